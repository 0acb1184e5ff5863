//! Following the flow from two starts, more finely each time, until their ends agree.

use fastrand::Rng;
use rug::float::Round;
use rug::{Complex, Float, Rational};

use super::coupled::{Collision, Halt, Sample, Target};
use super::course::{Course, Plan};
use super::shown::{in_order, rounded};
use super::start::random_start;
use crate::error::{Error, Obstacle};
use crate::number::{Decimal, Magnitude};
use crate::options::Options;
use crate::polynomial::Polynomial;
use crate::runtime::parallel;
use crate::runtime::progress::Monitor;

/// The tolerance of the first single pass, which cheaply measures how much errors are magnified.
const TRIAL_BITS: u32 = 48;
/// The second start is followed more finely, so that no rounding error is common to both.
const EXTRA_BITS: u32 = 6;
/// A tolerance is set this far beyond what should just do.
const MARGIN_BITS: u32 = 6;
/// Ends that agree to fewer bits say nothing about how many are missing.
const TELLING_BITS: f64 = 6.0;
/// Random starts collide almost never, so this many collisions are the polynomial's doing.
const MAX_COLLISIONS: usize = 8;
/// Two collisions are one if their times agree to this many bits.
const SAME_TIME_BITS: u32 = 16;
/// The most digits shown of the points reached by an unfinished run.
const UNFINISHED_DIGITS: u32 = 15;

/// The course from the first start, and how well the second bears it out.
pub(super) struct Agreement {
    pub samples: Vec<Sample>,
    /// The largest relative distance between their ends.
    pub disagreement: Magnitude,
}

/// Flows from two starts until the ends agree to `wanted` bits.
pub(super) fn agree(
    polynomial: &Polynomial,
    options: &Options,
    wanted: u32,
    monitor: &Monitor,
) -> Result<Agreement, Error> {
    let rough = Target::new(polynomial).coefficients(f64::MANTISSA_DIGITS)?;
    let most_bits = most_bits(wanted, polynomial.degree());
    // An exact polynomial is known by now to have simple roots.
    let depth = if polynomial.exact().is_some() { f64::INFINITY } else { most_bits.into() };
    let plan = Plan {
        polynomial,
        has_zero_root: rough.last().is_some_and(Complex::is_zero),
        single_pass: options.single_pass,
        least_time_left: Magnitude::ONE >> depth,
    };
    let mut rng = Rng::with_seed(options.seed);
    let mut random = || Course::new(plan, random_start(&rough, &mut rng));
    let mut first = options.start.clone().map_or_else(&mut random, |at| Course::new(plan, at));
    let mut second = random();
    let mut bits = if plan.single_pass { TRIAL_BITS } else { wanted + MARGIN_BITS };
    let (mut misses, mut collisions) = (0, Vec::<Rational>::new());
    let failure = loop {
        if bits > most_bits {
            let what =
                format!("flows from different starts would not agree within {most_bits} bits");
            break with_causes(Obstacle::NoConvergence, &what);
        }
        if collisions.len() == MAX_COLLISIONS {
            let what = format!("paths collided in {MAX_COLLISIONS} attempts");
            break with_causes(Obstacle::Collision, &what);
        }
        let silent = monitor.silent();
        let outcomes = parallel::install(|| {
            rayon::join(|| first.reach(bits, monitor), || second.reach(bits + EXTRA_BITS, &silent))
        });
        match outcomes {
            (Ok(()), Ok(())) => {
                let disagreement = disagreement(first.reached(), second.reached(), plan);
                let agreed = Magnitude::ONE.bits_above(disagreement);
                if agreed >= f64::from(wanted) {
                    return Ok(Agreement { samples: first.into_samples(), disagreement });
                }
                bits = finer(bits, agreed, wanted, &mut misses);
            }
            (Err(Halt::Collision(collision)), _) if options.start.is_some() => {
                if collisions.iter().any(|earlier| same_time(earlier, &collision.t)) {
                    break explain(&collision);
                }
                // The errors of a coarse pass can themselves bring real paths together.
                first = first.finer();
                collisions.push(collision.t);
            }
            (Err(Halt::Collision(collision)), _) => {
                first = random();
                collisions.push(collision.t);
            }
            (Ok(()), Err(Halt::Collision(collision))) => {
                second = random();
                collisions.push(collision.t);
            }
            (Err(Halt::Error(error)), _) | (_, Err(Halt::Error(error))) => break error,
        }
    };
    Err(match failure {
        Error::NotCertified(mut unfinished) => {
            unfinished.estimates = in_order(first.reached(), options.digits.min(UNFINISHED_DIGITS));
            Error::NotCertified(unfinished)
        }
        other => other,
    })
}

/// The finest tolerance worth trying. It allows for a cluster of four roots, for the cancellation
/// in a polynomial like Wilkinson's, and for a start that is wrong by the range of doubles.
fn most_bits(wanted: u32, degree: usize) -> u32 {
    4 * wanted + 8 * degree as u32 + f64::MAX_EXP as u32
}

/// The relative distance of the worst pair, when each of `ends` takes the nearest of `others` that
/// is still free.
fn disagreement(ends: &[Complex], others: &[Complex], plan: Plan) -> Magnitude {
    let mut free: Vec<_> = others.iter().collect();
    let relative = ends.iter().map(|end| {
        let distance = |other| Magnitude::of(&Complex::with_val(f64::MANTISSA_DIGITS, end - other));
        let distances = free.iter().copied().map(distance);
        let nearest = distances.enumerate().min_by(|a, b| a.1.total_cmp(&b.1));
        let (index, distance) = nearest.expect("both courses have one end for each root");
        let other = free.swap_remove(index);
        match (end.is_zero(), plan.has_zero_root && other.is_zero()) {
            (true, true) => Magnitude::ZERO,
            (true, false) => Magnitude::ONE,
            (false, _) => distance / Magnitude::of(end),
        }
    });
    relative.fold(Magnitude::ZERO, Magnitude::max)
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
    let increase =
        (wanted + MARGIN_BITS - agreed as u32).saturating_mul(2u32.saturating_pow(*misses - 1));
    bits + increase.min(bits.max(wanted))
}

fn same_time(a: &Rational, b: &Rational) -> bool {
    Rational::from(a - b).abs() << SAME_TIME_BITS <= Rational::from(1 - a).min(a.clone())
}

fn with_causes(obstacle: Obstacle, what: &str) -> Error {
    let causes = "the roots may be repeated, or far more sensitive than this start allows for";
    obstacle.stop(format!("{what}: {causes}; solve handles both")).into()
}

fn explain(Collision { paths: [first, second], t, place }: &Collision) -> Error {
    let short =
        |time: &Rational| Decimal::from_float(&Float::with_val(53, time), 4, Round::Nearest);
    let rest = Rational::from(1 - t);
    let time = if rest < 0.001 { format!("1 - {}", short(&rest)) } else { short(t).to_string() };
    let place = rounded(place, 2);
    let why = format!(
        "the paths from starting points {} and {} collide at t = {time}, near ({}, {}), where the \
         flow's equation divides by zero; for a real polynomial, a start that is symmetric about \
         the real axis often must collide: move the points off any line of symmetry",
        first + 1,
        second + 1,
        place.re,
        place.im,
    );
    Obstacle::Collision.stop(why).into()
}
