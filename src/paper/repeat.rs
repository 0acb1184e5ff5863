//! Repeating the paper's flow from other starts, more finely each time, until the ends agree.

use fastrand::Rng;
use rug::float::Round;
use rug::{Complex, Float, Rational};

use super::estimate::rounded;
use crate::error::{Error, Stop};
use crate::number::{Decimal, log2_modulus};
use crate::paper::{Collision, Halt, Pass, Sample, monic_coefficients, random_start};
use crate::polynomial::Polynomial;
use crate::runtime::progress::Monitor;

/// The tolerance of the first round, which cheaply measures how much errors are magnified.
const FIRST_BITS: u32 = 48;
/// The second start is followed more finely, so that no rounding error is common to both.
const EXTRA_BITS: u32 = 6;
/// Ends that agree to fewer bits say nothing about how many are missing.
const TELLING_BITS: f64 = 6.0;
/// Random starts collide almost never, so this many collisions are the polynomial's doing.
const MAX_COLLISIONS: usize = 8;

/// The passes made for one polynomial.
pub(super) struct Repeats<'a> {
    polynomial: &'a Polynomial,
    given: Option<&'a [Complex]>,
    monitor: &'a Monitor,
    /// The ends of the last whole pass, or else the points where the first stopped.
    reached: Vec<Complex>,
}

impl<'a> Repeats<'a> {
    pub fn new(
        polynomial: &'a Polynomial,
        given: Option<&'a [Complex]>,
        monitor: &'a Monitor,
    ) -> Self {
        Self { polynomial, given, monitor, reached: Vec::new() }
    }

    pub fn reached(&self) -> &[Complex] {
        &self.reached
    }

    /// Returns the pass from the first start, and its relative distance from the pass from the
    /// second, which is at most `2^-wanted`.
    pub fn until_they_agree(
        &mut self,
        wanted: u32,
        rng: &mut Rng,
    ) -> Result<(Vec<Sample>, Float), Error> {
        let most_bits = 4 * wanted + 8 * self.polynomial.degree() as u32 + 1024;
        let rough = self.monic(FIRST_BITS)?;
        let first = self.given.map_or_else(|| random_start(&rough, rng), <[_]>::to_vec);
        let mut starts = [first, random_start(&rough, rng)];
        let (mut bits, mut misses) = (FIRST_BITS, 0);
        let mut collisions: Vec<Collision> = Vec::new();
        while bits <= most_bits && collisions.len() < MAX_COLLISIONS {
            let (which, collision) = match self.pass(&starts[0], bits)? {
                Err(collision) => (0, collision),
                Ok(samples) => {
                    let ends = self.reached.clone();
                    if let Err(collision) = self.pass(&starts[1], bits + EXTRA_BITS)? {
                        (1, collision)
                    } else {
                        let agreed = agreed_bits(&ends, &self.reached, has_zero_root(&rough));
                        if agreed >= f64::from(wanted) {
                            return Ok((samples, Float::with_val(53, -agreed).exp2()));
                        }
                        bits = finer(bits, agreed, wanted, &mut misses);
                        continue;
                    }
                }
            };
            if which == 1 || self.given.is_none() {
                starts[which] = random_start(&rough, rng);
            } else if collisions.iter().any(|earlier| same_time(&earlier.t, &collision.t)) {
                return Err(explain(&collision).into());
            } else {
                // The errors of a coarse pass can themselves bring real paths together.
                bits += bits / 2;
            }
            collisions.push(collision);
        }
        let reason = if bits > most_bits {
            format!("flows from different starts would not agree within {most_bits} bits")
        } else {
            format!("paths collided in {MAX_COLLISIONS} attempts")
        };
        let cause = "the roots may be repeated, or far more sensitive than this start allows for";
        Err(Stop::GaveUp(format!("{reason}: {cause}; solve handles both")).into())
    }

    /// `c_1 .. c_N` for a pass of tolerance `2^-bits`. Forming `gamma(0)` can cancel `N` bits.
    fn monic(&self, bits: u32) -> Result<Vec<Complex>, Error> {
        let degree = self.polynomial.degree();
        let precision = bits + degree as u32 + 64;
        let midpoint = self.polynomial.enclose(precision)?.midpoint;
        if midpoint.is_zero() || midpoint.degree() != degree {
            return Err(Error::Invalid("the leading coefficient cannot be told from zero".into()));
        }
        Ok(monic_coefficients(&midpoint, precision))
    }

    fn pass(
        &mut self,
        start: &[Complex],
        bits: u32,
    ) -> Result<Result<Vec<Sample>, Collision>, Error> {
        let monic = self.monic(bits)?;
        let mut pass = Pass::new(&monic, start, bits);
        match pass.advance_to(&Rational::from(1), self.monitor) {
            Ok(()) => {}
            Err(Halt::Collision(collision)) => return Ok(Err(*collision)),
            Err(Halt::Stop(stop)) => {
                if self.reached.is_empty() {
                    self.reached.clone_from(&pass.now().y);
                }
                return Err(stop.into());
            }
        }
        let mut samples = pass.into_samples();
        if let Some(Sample { y: ends, .. }) = samples.last_mut() {
            // Only zero itself has any relative digits of zero.
            let least = ends.iter_mut().min_by(|a, b| log2_modulus(a).total_cmp(&log2_modulus(b)));
            if let Some(least) = least.filter(|_| has_zero_root(&monic)) {
                *least = Complex::new(least.prec());
            }
            self.reached.clone_from(ends);
        }
        Ok(Ok(samples))
    }
}

fn has_zero_root(monic: &[Complex]) -> bool {
    monic.last().is_some_and(Complex::is_zero)
}

/// The relative bits shared by the worst pair, when each of `ends` takes the nearest of `others`
/// that is still free.
fn agreed_bits(ends: &[Complex], others: &[Complex], zero_is_root: bool) -> f64 {
    let mut free: Vec<_> = others.iter().collect();
    let agreed = ends.iter().map(|end| {
        let distances = free.iter().map(|&other| log2_modulus(&Complex::with_val(53, end - other)));
        let nearest = distances.enumerate().min_by(|a, b| a.1.total_cmp(&b.1));
        let (index, distance) = nearest.expect("both passes have one end for each root");
        let other = free.swap_remove(index);
        match (end.is_zero(), zero_is_root && other.is_zero()) {
            (true, true) => f64::INFINITY,
            (true, false) => 0.0,
            (false, _) => log2_modulus(end) - distance,
        }
    });
    agreed.fold(f64::INFINITY, f64::min)
}

/// The tolerance to try after `bits` gave only `agreed`.
///
/// At a simple root a bit of tolerance buys a bit of agreement. In a cluster it buys less, so each
/// miss doubles the increase.
fn finer(bits: u32, agreed: f64, wanted: u32, misses: &mut u32) -> u32 {
    if agreed < TELLING_BITS {
        return 2 * bits;
    }
    *misses += 1;
    let increase = (wanted + 6 - agreed as u32) << (*misses - 1);
    bits + increase.min(bits.max(wanted))
}

fn same_time(a: &Rational, b: &Rational) -> bool {
    Rational::from(a - b).abs() << 16u32 < Rational::from(1 - a).min(a.clone())
}

fn explain(Collision { paths: [first, second], t, place }: &Collision) -> Stop {
    let short =
        |time: &Rational| Decimal::from_float(&Float::with_val(53, time), 4, Round::Nearest);
    let rest = Rational::from(1 - t);
    let time = if rest < 0.001 { format!("1 - {}", short(&rest)) } else { short(t).to_string() };
    let place = rounded(place, 2);
    Stop::GaveUp(format!(
        "the paths from starting points {} and {} collide at t = {time}, near ({}, {}), where the \
         flow's equation divides by zero; for a real polynomial, a start that is symmetric about \
         the real axis often must collide: move the points off any line of symmetry",
        first + 1,
        second + 1,
        place.re,
        place.im,
    ))
}
