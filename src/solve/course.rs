//! Running the flow on one square-free factor `F(x) = G(x^k)`, which takes only the roots of `G`.

use std::time::Instant;

use rug::Complex;
use rug::ops::Pow;

use super::polish::polish;
use super::symmetry::{all_roots, representatives};
use crate::certify::Subject;
use crate::error::Stop;
use crate::evaluate::Evaluator;
use crate::flow::{Approximation, Search, Settings, best_starts, from_given, one_sector};
use crate::number::{Magnitude, Pow2};
use crate::options::Options;
use crate::polynomial::Scientific;
use crate::runtime::progress::Monitor;
use crate::runtime::stats::Stats;

/// Above this degree a picture of the paths shows nothing, so none are recorded.
const MOST_TRACED: usize = 2000;
/// From this `k` on, the roots of `G` are polished before those of `G(x^k)` are formed from them.
const LONG_STRIDE: usize = 8;
/// The bits below its gap that such a root is polished to, which serve for about 45 digits.
const EARLY_BITS: f64 = 96.0;
/// The flow ends when every point is within `2^-SETTLED_BITS / N` of its gap from a root.
const SETTLED_BITS: f64 = 8.0;
/// A larger `N` counts as this. The last step squares the distance, which is then ample for Newton's
/// method, and one leg in doubles could go no closer.
const MOST_COUNTED: usize = 1 << 11;
const BITS_PER_ATTEMPT: f64 = 10.0;
/// So many legs without a landing mean that the search creeps.
const PATIENCE: usize = 64;

/// What a solve has gathered, whether or not it ends in a proof.
#[derive(Default)]
pub(super) struct Record {
    pub stats: Stats,
    pub paths: Vec<Vec<Complex>>,
    /// The latest points of a factor that is not proved, each with its multiplicity.
    pub unproved: Vec<(Complex, usize)>,
}

pub(super) struct Course<'a> {
    subject: &'a Subject,
    multiplicity: usize,
    options: &'a Options,
    trace: bool,
    stride: usize,
    /// `G`, unless it is `F`.
    deflated: Option<(Scientific, Evaluator)>,
}

impl<'a> Course<'a> {
    pub fn new(subject: &'a Subject, multiplicity: usize, options: &'a Options) -> Self {
        let trace = options.trace && subject.polynomial().degree() <= MOST_TRACED;
        // Traced paths are shown among the roots of F itself.
        let stride = if trace { 1 } else { subject.polynomial().significands().stride() };
        let deflated = (stride > 1).then(|| {
            let exact = subject.polynomial().deflated(stride);
            let evaluator = subject.evaluator().for_polynomial(&exact);
            (exact, evaluator)
        });
        Self { subject, multiplicity, options, trace, stride, deflated }
    }

    fn polynomial(&self) -> (&Scientific, &Evaluator) {
        let whole = (self.subject.polynomial(), self.subject.evaluator());
        self.deflated.as_ref().map_or(whole, |(exact, evaluator)| (exact, evaluator))
    }

    /// Later attempts start elsewhere and go closer.
    fn settings(&self, attempt: u32) -> Settings {
        let degree = self.subject.polynomial().degree();
        let bits = SETTLED_BITS + BITS_PER_ATTEMPT * f64::from(attempt);
        Settings {
            in_mpc: self.options.arithmetic.is_mpc_at(degree),
            patience: PATIENCE,
            seed: self.options.seed.wrapping_add(attempt.into()),
            closeness: Magnitude::from(Pow2::ONE / Pow2::above_count(degree.min(MOST_COUNTED)))
                >> bits,
            in_pairs: attempt == 0 && !self.trace && self.options.start.is_none(),
            trace: self.trace,
        }
    }

    /// One start for each root of `G`.
    pub fn start(
        &self,
        attempt: u32,
        record: &mut Record,
        monitor: &Monitor,
    ) -> Result<Vec<Complex>, Stop> {
        let ((exact, evaluator), settings) = (self.polynomial(), self.settings(attempt));
        let (started, silent) = (Instant::now(), monitor.silent());
        let starts = match self.options.start.as_ref().filter(|_| attempt == 0) {
            Some(given) if self.stride == 1 => {
                from_given(evaluator, given.clone(), settings.seed, &silent)
            }
            Some(given) => {
                let chosen = one_sector(given, self.stride, exact.degree());
                let powers = chosen.into_iter().map(|x| x.clone().pow(self.stride as u32));
                from_given(evaluator, powers.collect(), settings.seed, &silent)
            }
            None => best_starts(exact, evaluator, settings, &mut record.stats, &silent),
        };
        record.stats.flow_time += started.elapsed();
        starts
    }

    /// Carries the starts to the roots, and returns one approximation for each orbit.
    pub fn flow(
        &self,
        starts: Vec<Complex>,
        attempt: u32,
        record: &mut Record,
        monitor: &Monitor,
    ) -> Result<Vec<Approximation>, Stop> {
        let (started, earlier_residuals) = (Instant::now(), record.stats.residual_time);
        let evaluator = self.polynomial().1;
        let mut search = Search::new(evaluator, starts, self.settings(attempt), &mut record.stats);
        let found = search.run(monitor);
        let (points, mut trails) = search.into_points_and_trails();
        record.stats.flow_time +=
            started.elapsed().saturating_sub(record.stats.residual_time - earlier_residuals);
        record.paths.append(&mut trails);
        let mut found = found.inspect_err(|_| {
            let points = points.iter().flat_map(|y| all_roots(y, self.stride, 64));
            record.unproved = points.map(|point| (point, self.multiplicity)).collect();
        })?;
        drop(points);
        if self.stride >= LONG_STRIDE {
            let started = Instant::now();
            let goals: Vec<_> = found.iter().map(|y| y.gap >> EARLY_BITS).collect();
            // This only saves time: a fault leaves the points usable, and a stop is met again.
            let _ =
                polish(evaluator, &mut found.iter_mut().zip(goals).collect::<Vec<_>>(), monitor);
            record.stats.polish_time += started.elapsed();
        }
        Ok(representatives(found, self.stride, self.subject.symmetry())?)
    }

    /// Keeps roots that were not proved, with their mirror images.
    pub fn remember(&self, roots: &[Approximation], record: &mut Record) {
        let images = roots.iter().flat_map(|Approximation { point, .. }| {
            self.subject
                .symmetry()
                .mirrors(point)
                .map(|mirror| (mirror.apply(point), self.multiplicity))
        });
        record.unproved = images.collect();
    }
}
