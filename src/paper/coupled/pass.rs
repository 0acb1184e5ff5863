//! The paper's third step: one adaptive pass along `t`.

use rug::{Complex, Float, Rational};

use super::equation::Equation;
use super::field::Field;
use super::line::Target;
use super::place::{Place, survey};
use super::rule::Rule;
use super::tableau::Tableau;
use crate::error::{Error, Obstacle, Stop};
use crate::number::Magnitude;
use crate::runtime::progress::Monitor;

/// Steps are sized to meet the tolerance after one halving, and are rejected after this many.
const MAX_HALVINGS: u32 = 3;
/// The bits of tolerance for each two orders of the rule, which is the cheapest as measured.
const BITS_PER_WEIGHT: u32 = 9;
/// A long pass takes no step above an eighth, so that its samples show the shape of the paths.
const LONGEST_DRAWN_STEP: Magnitude = Magnitude::from_log2(-3.0);
/// One step's error may shorten the next by this many bits, and so may the crossing time.
const MOST_SHRINKING: f64 = 3.0;
/// The error may lengthen it by this many,
const MOST_GROWTH: f64 = 2.0;
/// and the crossing time by this many.
const MOST_FORESEEN_GROWTH: f64 = 1.0;
/// A step is this many bits shorter than the error allows, since a rejection wastes it whole.
const CAUTION: f64 = 0.3;
/// The bits in a step's length. Few keep the exact times short.
const LENGTH_BITS: u32 = 8;
/// Paths collide when the step falls this many bits below the time to the nearer end. Both ends
/// have fine structure of their own, from close starting points and from close roots.
const COLLISION_BITS: f64 = 32.0;
/// A pass that has tried this many steps gives up.
const MAX_STEPS: usize = 100_000;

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
    Error(Error),
}

impl<Cause: Into<Error>> From<Cause> for Halt {
    fn from(cause: Cause) -> Self {
        Self::Error(cause.into())
    }
}

/// The paths that a pass is to expect.
#[derive(Clone, Copy)]
pub(crate) enum Pace {
    /// Any: the order of the rule grows with the bits.
    Long,
    /// So short that one step of the midpoint rule, with its halvings, is likely to do.
    Short,
}

/// The solution of the coupled equation from one start, as far as it has been followed.
///
/// Times are exact, and step lengths are magnitudes, since the paths may do most of their moving
/// within `1e-1000` of either end.
pub(crate) struct Pass<'a> {
    equation: Equation<'a>,
    rule: Rule,
    /// Each step's relative error is kept below `2^-bits`.
    bits: u32,
    longest_step: Magnitude,
    next_step: Magnitude,
    last_crossing: Option<Magnitude>,
    steps: usize,
    /// In order of time, and never empty.
    samples: Vec<Sample>,
}

impl<'a> Pass<'a> {
    /// Stands at `t = 0`. `start` is `N` distinct finite points.
    pub fn new(target: Target<'a>, start: &[Complex], bits: u32, pace: Pace) -> Self {
        let (weights, longest_step) = match pace {
            Pace::Long => (bits.div_ceil(BITS_PER_WEIGHT), LONGEST_DRAWN_STEP),
            Pace::Short => (1, Magnitude::ONE),
        };
        Self {
            equation: Equation::new(target, start),
            rule: Rule::new(weights),
            bits,
            longest_step,
            next_step: longest_step,
            last_crossing: None,
            steps: 0,
            samples: vec![Sample { t: Rational::new(), y: start.to_vec() }],
        }
    }

    /// The latest points.
    pub fn now(&self) -> &Sample {
        &self.samples[self.samples.len() - 1]
    }

    /// Replaces the latest points by better ones for the same time.
    pub fn correct(&mut self, y: Vec<Complex>) {
        let last = self.samples.len() - 1;
        self.samples[last].y = y;
    }

    pub fn into_samples(self) -> Vec<Sample> {
        self.samples
    }

    /// Takes one step, which does not pass `end`, and returns its length. `end` is at most 1.
    pub fn step_towards(&mut self, end: &Rational, monitor: &Monitor) -> Result<Magnitude, Halt> {
        let Sample { t, y } = self.now().clone();
        let places = survey(&y);
        let bits = self.bits + self.rule.lost_bits();
        let at_most = self.longest_step.min(self.next_step << MOST_FORESEEN_GROWTH);
        let field = self.equation.field(&places, at_most, bits, monitor)?;
        let y: Vec<_> = y.iter().map(|point| Complex::with_val(field.bits(), point)).collect();
        let slope = field.velocity(&y)?;
        let fastest = self.foresee(&places, &slope);
        while self.steps < MAX_STEPS {
            self.steps += 1;
            let to_nearer_end = time_size(&t).min(time_size(&Rational::from(1 - &t)));
            if self.next_step < to_nearer_end >> COLLISION_BITS {
                let other = places[fastest].neighbour;
                let paths = [fastest.min(other), fastest.max(other)];
                let place = (y[fastest].clone() + &y[other]) / 2u32;
                return Err(Halt::Collision(Box::new(Collision { paths, t, place })));
            }
            let h = exact_length(self.next_step).min(Rational::from(end - &t));
            if let Some(parts) = self.try_step(&field, &y, &slope, &places, &h)? {
                let part = Rational::from(&h / parts.len());
                let sample = |(y, k): (_, u32)| Sample { t: part.clone() * k + &t, y };
                self.samples.extend(parts.into_iter().zip(1..).map(sample));
                return Ok(time_size(&h));
            }
        }
        let why = format!("the flow did not reach t = {end} in {MAX_STEPS} steps");
        Err(Obstacle::NoConvergence.stop(why).into())
    }

    /// Fits the next step to the least time in which a point would cross its gap, and returns that
    /// point. This foresees a singularity, which the last error cannot.
    fn foresee(&mut self, places: &[Place], slope: &[Complex]) -> usize {
        let crossings = places.iter().zip(slope).map(|(place, v)| place.gap / Magnitude::of(v));
        let least = crossings.enumerate().min_by(|a, b| a.1.total_cmp(&b.1));
        let (fastest, crossing) = least.unwrap_or((0, Magnitude::INFINITE));
        let trend = self.last_crossing.replace(crossing).map(|last| crossing.bits_above(last));
        let trend = trend.filter(|trend| trend.is_finite()).unwrap_or(0.0);
        let step = self.next_step << trend.clamp(-MOST_SHRINKING, MOST_FORESEEN_GROWTH);
        self.next_step = step.min(crossing >> 1.0).min(self.longest_step);
        fastest
    }

    /// Sizes the next step by one of length `h`, and returns the points along this one if it meets
    /// the tolerance.
    fn try_step(
        &mut self,
        field: &Field,
        y: &[Complex],
        slope: &[Complex],
        places: &[Place],
        h: &Rational,
    ) -> Result<Option<Vec<Vec<Complex>>>, Stop> {
        let (step, length) = (time_size(h), Float::with_val(field.bits(), h));
        let scale = |(place, v): (&Place, _)| place.scale(Magnitude::of(v) * step);
        let scales: Vec<_> = places.iter().zip(slope).map(scale).collect();
        let order = f64::from(self.rule.order());
        let mut tableau = Tableau::new(&self.rule, field, y, slope, &length)?;
        let mut halvings = 0.0;
        let excess = loop {
            halvings += 1.0;
            let errors = tableau.halve()?;
            let relative = errors.iter().zip(&scales).map(|(e, &scale)| Magnitude::of(e) / scale);
            let excess =
                (relative.fold(Magnitude::ZERO, Magnitude::max) << self.bits.into()).log2();
            // Halving number `k + 1` gains about `order + k` bits.
            if excess <= 0.0 || excess > (f64::from(MAX_HALVINGS) - halvings) * (order + halvings) {
                break excess;
            }
        };
        let change = 1.0 - halvings - excess / (order + halvings) - CAUTION;
        let most = if excess <= 0.0 { MOST_GROWTH } else { -CAUTION };
        self.next_step = step << change.clamp(-MOST_SHRINKING, most);
        Ok((excess <= 0.0).then(|| tableau.into_parts()))
    }
}

/// The size of an exact time.
pub(crate) fn time_size(time: &Rational) -> Magnitude {
    Magnitude::of(&Complex::with_val(f64::MANTISSA_DIGITS, time))
}

fn exact_length(step: Magnitude) -> Rational {
    let log2 = Float::with_val(f64::MANTISSA_DIGITS, step.log2());
    Float::with_val(LENGTH_BITS, log2.exp2_ref()).to_rational().unwrap_or_default()
}
