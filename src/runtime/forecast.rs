//! How much of a whole computation is done, from its passes, legs and evaluations.
//!
//! The work is a series of tasks, each given a share of what is left. Nothing is known for certain
//! beforehand, so within a task the estimate only approaches the task's end.

use std::time::Duration;

use super::observer::Stage;

/// Nothing is reported so early. Until then, work that has ended takes no share.
const WARM_UP: Duration = Duration::from_millis(100);
const REPORT_EVERY: Duration = Duration::from_millis(25);
/// Earlier than this, or with less done, the time left would be a wild guess.
const LEAST_HISTORY: (Duration, f64) = (Duration::from_secs(1), 0.02);
/// The share of the whole that is kept for printing and ordering the roots.
const FOR_PRINTING: f64 = 0.06;
/// The shares of a leg taken by the survey, the residuals and the paths.
const LEG_SHARES: [f64; 3] = [0.03, 0.07, 0.9];
/// A search is half done after this many legs, and one more for each `BITS_PER_LEG` that its
/// precision is above `USUAL_BITS`. So without cancellation the first leg is four fifths of it.
const USUAL_LEGS: f64 = 0.25;
const USUAL_BITS: f64 = 250.0;
const BITS_PER_LEG: f64 = 250.0;
/// Polishing and proving a root cost about this many evaluations at the full precision.
const EVALUATIONS_PER_ROOT: f64 = 2.2;
/// With no cancellation, they take as long as the search at this many bits.
const BREAK_EVEN_BITS: f64 = 700.0;

/// The relative cost of an evaluation.
pub(super) fn cost(bits: f64) -> f64 {
    (1.0 + bits / 64.0).powf(1.4)
}

/// The counts that workers raise without taking a lock.
#[derive(Clone, Copy, Default)]
pub(super) struct Counts {
    /// The units of the current pass that are done.
    pub units: u64,
    /// The [`cost`] of all the evaluations so far.
    pub work: f64,
    pub most_bits: f64,
}

#[derive(Default)]
pub(super) struct Forecast {
    /// Where the current task begins and ends.
    span: [f64; 2],
    /// The size of the current pass.
    total: u64,
    /// `None` if the task is one pass.
    roots: Option<Roots>,
    /// The share of the whole that is kept for questions about the roots.
    kept_back: f64,
    fraction: f64,
    reported_at: Option<Duration>,
}

/// The task of finding and proving the roots of a factor.
#[derive(Default)]
struct Roots {
    bits: f64,
    /// The legs that have begun.
    legs: f64,
    /// The place of the current pass in [`LEG_SHARES`].
    step: usize,
    /// The share of the points that were at a root when the last leg began.
    settled: f64,
    /// The precision that the search needed.
    search_bits: f64,
    /// Once polishing has begun: the work before it, and the work expected.
    proof: Option<[f64; 2]>,
}

impl Forecast {
    pub fn keep_back(&mut self, share: f64) {
        self.kept_back = share;
    }

    /// The next task finds roots to `bits` bits, and is this share of the roots' remaining cost.
    pub fn begin_roots(&mut self, share: f64, bits: f64) {
        let end = (1.0 - FOR_PRINTING) * (1.0 - self.kept_back);
        // Roots that are found again, to more digits, must leave room too.
        self.begin_task(share, end.max((1.0 + self.fraction) / 2.0));
        self.roots = Some(Roots { bits, ..Roots::default() });
    }

    pub fn end_roots(&mut self) {
        self.roots = None;
        self.total = 0;
        self.fraction = self.fraction.max(self.span[1]);
    }

    fn begin_task(&mut self, share: f64, end: f64) {
        if self.reported_at.is_none() {
            self.fraction = 0.0;
        }
        self.span = [self.fraction, self.fraction + share * (end - self.fraction)];
    }

    pub fn begin_pass(&mut self, stage: Stage, total: u64, counts: Counts) {
        self.total = total;
        let Some(roots) = &mut self.roots else {
            let share = match stage {
                Stage::Reduce => 0.03,
                Stage::Verify => 0.9,
                _ => 0.4,
            };
            return self.begin_task(share, 1.0);
        };
        match stage {
            Stage::Residuals => roots.step = 1,
            // The paths follow the report of their leg.
            Stage::Flow => roots.step = if roots.step == LEG_SHARES.len() { 2 } else { 0 },
            _ => {
                // The first pass takes a value and a slope for each root.
                let each = EVALUATIONS_PER_ROOT * cost(roots.bits + roots.search_bits);
                roots.proof.get_or_insert([counts.work, (total as f64 / 2.0).max(1.0) * each]);
            }
        }
    }

    pub fn begin_leg(&mut self, settled: f64, counts: Counts) {
        if let Some(roots) = &mut self.roots {
            (roots.legs, roots.step) = (roots.legs + 1.0, LEG_SHARES.len());
            (roots.settled, roots.search_bits) = (settled, counts.most_bits);
        }
    }

    /// The fraction done and the time left, if it is time for a report.
    pub fn report(&mut self, counts: Counts, elapsed: Duration) -> Option<(f64, Option<Duration>)> {
        let of_pass = (counts.units as f64 / self.total.max(1) as f64).min(1.0);
        let of_task = self.roots.as_ref().map_or(of_pass, |roots| roots.done(of_pass, counts));
        self.fraction = self.fraction.max(self.span[0] + of_task * (self.span[1] - self.span[0]));
        if elapsed < self.reported_at.map_or(WARM_UP, |last| last + REPORT_EVERY) {
            return None;
        }
        self.reported_at = Some(elapsed);
        let is_known = elapsed >= LEAST_HISTORY.0 && self.fraction >= LEAST_HISTORY.1;
        Some((self.fraction, is_known.then(|| elapsed.mul_f64(1.0 / self.fraction - 1.0))))
    }
}

impl Roots {
    fn done(&self, of_pass: f64, counts: Counts) -> f64 {
        let half_legs = USUAL_LEGS + (self.search_bits - USUAL_BITS).max(0.0) / BITS_PER_LEG;
        let proof = cost(self.bits + self.search_bits) / cost(BREAK_EVEN_BITS + self.search_bits);
        let search_share = half_legs.max(1.0) / (half_legs.max(1.0) + proof);
        if let Some([before, expected]) = self.proof {
            // Linear up to four fifths, and from there on ever slower.
            let done = (counts.work - before) / expected;
            let done = if done < 0.8 { done } else { 1.0 - 0.04 / (done - 0.6) };
            return search_share + done * (1.0 - search_share);
        }
        let step = self.step.min(2);
        let of_step = if self.step == step { of_pass } else { 0.0 };
        let of_leg = LEG_SHARES[..step].iter().sum::<f64>() + of_step * LEG_SHARES[step];
        let ended = self.legs - if step == 2 { 1.0 } else { 0.0 };
        let [before, after] = [ended, ended + 1.0].map(|legs| half_legs / (half_legs + legs));
        // The settled share is that of the leg's start, so it takes effect as the leg goes on.
        let settled = self.settled * if step == 2 { 0.5 + of_step / 2.0 } else { 1.0 };
        search_share * (1.0 - (1.0 - settled) * (before + of_leg * (after - before)))
    }
}
