//! The course of the flow from one start to the roots.

use rug::{Complex, Rational};

use super::coupled::{Collision, Halt, Pace, Pass, Sample, Target, time_size};
use super::repeat::{LOOSE_BITS, settle};
use crate::error::Obstacle;
use crate::number::Magnitude;
use crate::polynomial::Polynomial;
use crate::runtime::progress::{Monitor, Stage};

/// An error made in a long step is magnified about as much as the steps shrink afterwards. Once
/// they have shrunk by this many bits, a loose pass puts its points back on their paths.
const DRIFT_BITS: f64 = 3.0;
const PROGRESS_UNITS: usize = 1000;
/// Half of the progress is counted while `t / (1 - t)` is within this many bits of 1.
const PROGRESS_SPREAD: f64 = 12.0;

/// What the courses from all starts have in common.
#[derive(Clone, Copy)]
pub(super) struct Plan<'a> {
    pub polynomial: &'a Polynomial,
    pub has_zero_root: bool,
    /// Whether the digits must come from one uninterrupted pass.
    pub single_pass: bool,
    /// Paths that still move this near to `t = 1` are taken to head for a repeated root.
    pub least_time_left: Magnitude,
}

pub(super) struct Course<'a> {
    plan: Plan<'a>,
    /// The tolerance along the paths, unless a single pass needs more.
    path_bits: u32,
    /// The tolerance that the ends were reached with, or 0.
    end_bits: u32,
    /// The last whole pass, or else the first as far as it came. It begins with the start.
    samples: Vec<Sample>,
}

impl<'a> Course<'a> {
    pub fn new(plan: Plan<'a>, start: Vec<Complex>) -> Self {
        let samples = vec![Sample { t: Rational::new(), y: start }];
        Self { plan, path_bits: LOOSE_BITS, end_bits: 0, samples }
    }

    /// The same start, to be followed half as finely again.
    pub fn finer(&self) -> Self {
        let again = Self::new(self.plan, self.samples[0].y.clone());
        Self { path_bits: self.path_bits * 3 / 2, ..again }
    }

    /// The latest points.
    pub fn reached(&self) -> &[Complex] {
        &self.samples[self.samples.len() - 1].y
    }

    pub fn into_samples(self) -> Vec<Sample> {
        self.samples
    }

    /// Reaches `t = 1` with a tolerance of `2^-bits`.
    pub fn reach(&mut self, bits: u32, monitor: &Monitor) -> Result<(), Halt> {
        if bits <= self.end_bits {
            return Ok(());
        }
        if self.plan.single_pass {
            self.path_bits = self.path_bits.max(bits);
            self.follow(monitor)?;
        } else {
            if self.end_bits == 0 {
                self.follow(monitor)?;
            }
            let last = self.samples.len() - 1;
            self.samples[last].y = self.settled(&self.samples[last], bits, monitor)?;
        }
        self.end_bits = bits;
        Ok(())
    }

    /// Follows the whole paths from the start.
    fn follow(&mut self, monitor: &Monitor) -> Result<(), Halt> {
        let target = Target::new(self.plan.polynomial);
        let mut pass = Pass::new(target, &self.samples[0].y, self.path_bits, Pace::Long);
        let outcome = self.run(&mut pass, monitor);
        if outcome.is_ok() && self.plan.has_zero_root {
            // Only zero itself has any relative digits of zero.
            let mut ends = pass.now().y.clone();
            let least =
                ends.iter_mut().min_by(|a, b| Magnitude::of(a).total_cmp(&Magnitude::of(b)));
            least.into_iter().for_each(|least| *least = Complex::new(least.prec()));
            pass.correct(ends);
        }
        if outcome.is_ok() || self.end_bits == 0 {
            self.samples = pass.into_samples();
        }
        outcome
    }

    fn run(&self, pass: &mut Pass, monitor: &Monitor) -> Result<(), Halt> {
        monitor.begin(Stage::Flow, PROGRESS_UNITS);
        let (end, mut reported) = (Rational::from(1), 0);
        let mut longest = Magnitude::ZERO;
        loop {
            let step = pass.step_towards(&end, monitor)?;
            let now = pass.now();
            let time_left = time_size(&Rational::from(&end - &now.t));
            let done = progress(time_size(&now.t) / time_left).max(reported);
            monitor.advance(done - std::mem::replace(&mut reported, done));
            if now.t == end {
                return Ok(());
            }
            if time_left < self.plan.least_time_left {
                let why = "paths seem to collide at t = 1, where the flow's equation divides by \
                           zero: the roots may be repeated; solve handles repeated roots";
                return Err(Obstacle::RepeatedRoot.stop(why).into());
            }
            longest = longest.max(step);
            if !self.plan.single_pass && step < longest >> DRIFT_BITS {
                pass.correct(self.settled(now, LOOSE_BITS, monitor)?);
                longest = step;
            }
        }
    }

    /// The points of a sample, brought to within `2^-bits` of their paths.
    fn settled(&self, sample: &Sample, bits: u32, monitor: &Monitor) -> Result<Vec<Complex>, Halt> {
        let target = Target::on_the_way(self.plan.polynomial, &self.samples[0].y, &sample.t);
        settle(target, &sample.y, bits, monitor).map_err(|halt| match halt {
            Halt::Collision(collision) => {
                Halt::Collision(Box::new(Collision { t: sample.t.clone(), ..*collision }))
            }
            other => other,
        })
    }
}

/// The work done at these odds `t / (1 - t)`. Steps are about even in their logarithm, which has
/// no bounds.
fn progress(odds: Magnitude) -> usize {
    let share = (odds.log2() / PROGRESS_SPREAD).atan() / std::f64::consts::PI + 0.5;
    (share * PROGRESS_UNITS as f64).round() as usize
}
