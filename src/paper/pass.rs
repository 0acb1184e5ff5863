//! The paper's third step: one adaptive pass along `t`.

use rug::{Complex, Float, Rational};

use super::equation::{Equation, Sizes};
use super::rule::Rule;
use super::tableau::Tableau;
use crate::error::Stop;
use crate::number::log2_modulus;
use crate::runtime::progress::{Monitor, Stage};

/// Steps are sized to meet the tolerance after this many halvings.
const AIMED_HALVINGS: u32 = 2;
/// A step that misses it after this many is rejected.
const MAX_HALVINGS: u32 = 3;
/// The bits of tolerance for each two orders of the rule, which is the cheapest as measured.
const BITS_PER_WEIGHT: u32 = 9;
/// Paths collide when the step falls this many bits below the time to the nearer end. Both ends
/// have fine structure of their own, from close starting points and from close roots.
const COLLISION_BITS: f64 = 32.0;
const MAX_STEPS: usize = 100_000;
const PROGRESS_UNITS: usize = 1000;

/// The points `y(t)` at one time.
#[derive(Clone, Debug)]
pub(crate) struct Sample {
    pub t: Rational,
    pub y: Vec<Complex>,
}

/// Two paths that meet, or pass too near to be told from meeting.
#[derive(Debug)]
pub(crate) struct Collision {
    /// The indices of their starting points, ascending.
    pub paths: [usize; 2],
    pub t: Rational,
    pub place: Complex,
}

/// Why a pass ended early.
#[derive(Debug)]
pub(crate) enum Halt {
    Collision(Box<Collision>),
    Stop(Stop),
}

impl From<Stop> for Halt {
    fn from(stop: Stop) -> Self {
        Self::Stop(stop)
    }
}

/// The solution of the coupled equation from one start, as far as it has been followed.
pub(crate) struct Pass {
    equation: Equation,
    rule: Rule,
    /// Each step's relative error is kept below `2^-bits`.
    bits: u32,
    /// In order of time, and never empty.
    samples: Vec<Sample>,
}

impl Pass {
    /// Stands at `t = 0`. `monic` is `c_1 .. c_N`, and `start` is `N` distinct finite points.
    pub fn new(monic: &[Complex], start: &[Complex], bits: u32) -> Self {
        Self {
            equation: Equation::new(monic, start),
            rule: Rule::new(bits.div_ceil(BITS_PER_WEIGHT)),
            bits,
            samples: vec![Sample { t: Rational::new(), y: start.to_vec() }],
        }
    }

    /// The latest points.
    pub fn now(&self) -> &Sample {
        &self.samples[self.samples.len() - 1]
    }

    pub fn into_samples(self) -> Vec<Sample> {
        self.samples
    }

    /// Integrates up to `end`, which is at most 1.
    ///
    /// Times are exact, and step lengths are kept as logarithms, since the paths may do most of
    /// their moving within `1e-1000` of either end.
    pub fn advance_to(&mut self, end: &Rational, monitor: &Monitor) -> Result<(), Halt> {
        monitor.begin(Stage::Flow, PROGRESS_UNITS);
        let (mut step, mut reported) = (-3f64, 0);
        let mut last_crossing = f64::NAN;
        for _ in 0..MAX_STEPS {
            let Sample { t, y } = self.now();
            let done = progress(t);
            monitor.advance(done.saturating_sub(reported));
            reported = reported.max(done);
            if t >= end {
                return Ok(());
            }
            let sizes = self.equation.sizes(y, monitor)?;
            let crossings = sizes.iter().map(Sizes::crossing_time).enumerate();
            let (n, crossing) =
                crossings.min_by(|a, b| a.1.total_cmp(&b.1)).unwrap_or((0, f64::INFINITY));
            // Following the crossing time foresees a singularity, which the last error cannot.
            let trend = crossing - std::mem::replace(&mut last_crossing, crossing);
            step += if trend.is_finite() { trend.clamp(-3.0, 1.0) } else { 0.0 };
            step = step.min(crossing - 1.0).min(-3.0);
            if step < log2_to_nearer_end(t) - COLLISION_BITS {
                let other = sizes[n].neighbour;
                return Err(Halt::Collision(Box::new(Collision {
                    paths: [n.min(other), n.max(other)],
                    t: t.clone(),
                    place: (y[n].clone() + &y[other]) / 2u32,
                })));
            }
            let wanted = Float::with_val(8, Float::with_val(53, step).exp2_ref()).to_rational();
            let h = wanted.unwrap_or_default().min(Rational::from(end - t));
            step += self.try_step(&h, &sizes, monitor)?;
        }
        Err(Stop::GaveUp(format!("the flow did not reach t = {end} in {MAX_STEPS} steps")).into())
    }

    /// Takes a step of length `h` if it meets the tolerance, and returns log2 of the factor for
    /// the next length.
    fn try_step(&mut self, h: &Rational, sizes: &[Sizes], monitor: &Monitor) -> Result<f64, Stop> {
        let step = log2(h);
        let bits = self.precision(sizes, step)?;
        let equation = self.equation.rounded(bits);
        let field = |y: &[Complex]| equation.velocity(y, monitor);
        let Sample { t, y } = self.now();
        let (t, length) = (t.clone(), Float::with_val(bits, h));
        let y: Vec<_> = y.iter().map(|point| Complex::with_val(bits, point)).collect();
        let order = f64::from(self.rule.order());
        let mut tableau = Tableau::new(&self.rule, &field, &y, &length)?;
        let mut halvings = 0.0;
        let excess = loop {
            halvings += 1.0;
            let excess = worst_error(&tableau.halve()?, sizes, step) + f64::from(self.bits);
            // A halving gains about `order` bits.
            if excess <= 0.0 || excess > (f64::from(MAX_HALVINGS) - halvings) * order {
                break excess;
            }
        };
        if excess <= 0.0 {
            let parts = tableau.into_parts();
            let part = Rational::from(h / parts.len());
            let sample = |(y, k): (_, u32)| Sample { t: part.clone() * k + &t, y };
            self.samples.extend(parts.into_iter().zip(1..).map(sample));
        }
        let change = f64::from(AIMED_HALVINGS) - halvings - excess / order;
        Ok((change - 0.3).clamp(-3.0, 2.0))
    }

    /// The working precision that keeps rounding far below the tolerance over one step.
    fn precision(&self, sizes: &[Sizes], step: f64) -> Result<u32, Stop> {
        let lost = sizes.iter().map(|sizes| sizes.lost_bits(step)).fold(0.0, f64::max);
        if lost > 1e6 || sizes.iter().any(|sizes| sizes.speed == f64::INFINITY) {
            return Err(Stop::GaveUp("the flow left the range of its arithmetic".into()));
        }
        // MPFR has fast code for precisions just short of whole limbs.
        Ok((self.bits + self.rule.lost_bits() + lost as u32 + 12) | 63)
    }
}

/// log2 of the largest relative error.
fn worst_error(errors: &[Complex], sizes: &[Sizes], step: f64) -> f64 {
    let relative = errors.iter().zip(sizes).map(|(e, sizes)| log2_modulus(e) - sizes.scale(step));
    relative.fold(f64::NEG_INFINITY, f64::max)
}

fn log2(time: &Rational) -> f64 {
    log2_modulus(&Complex::with_val(53, time))
}

fn log2_to_nearer_end(t: &Rational) -> f64 {
    log2(t).min(log2(&Rational::from(1 - t)))
}

/// The work done by time `t`. Steps are about even in `log(t / (1 - t))`, which has no bounds.
fn progress(t: &Rational) -> usize {
    let odds = log2(t) - log2(&Rational::from(1 - t));
    (((odds / 12.0).atan() / std::f64::consts::PI + 0.5) * PROGRESS_UNITS as f64).round() as usize
}
