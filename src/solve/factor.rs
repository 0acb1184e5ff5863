//! The roots of one square-free factor: polished, proved, and refined on request.

use std::sync::Arc;
use std::time::Instant;

use super::polish::polish;
use crate::certify::{Candidate, Isolation, Subject, goal_for, grid_for};
use crate::error::{Obstacle, Stop};
use crate::flow::Approximation;
use crate::number::{Magnitude, Pow2, Wide};

use crate::runtime::progress::Monitor;
use crate::runtime::stats::Stats;

/// A ball that comes out wider than planned is tightened again, at most this often.
const MOST_ROUNDS: usize = 8;

/// A printed disc is this many bits narrower than its guard.
const BITS_INSIDE_GUARD: i64 = 5;
/// The certifier's radius is about `step^2 N / guard`, and its roundings take as much again.
const RADIUS_BITS: i64 = 1;
/// The step must be this many bits inside `guard / N`.
const BASIN_BITS: i64 = 4;
/// A point's error is only an estimate.
const SPARE_BITS: f64 = 1.0;
/// Polishing moves a point, so its first grid is chosen for a modulus this many bits smaller.
const DRIFT_BITS: f64 = 0.02;

pub(super) struct FactorRoots {
    pub isolation: Isolation,
    pub multiplicity: usize,
    /// For each orbit, the search's estimates, which choose its precisions.
    pub approximations: Vec<Approximation>,
}

/// A third of the gap: such squares cannot meet, even corner to corner.
fn guard(root: &Approximation) -> Pow2 {
    (root.gap / Magnitude::new(3.03)).floor()
}

/// The widest printed radius that gives `digits` and stays well inside the guard.
fn widest(root: &Approximation, digits: u32) -> Magnitude {
    let Wide { mantissa, exponent } = Wide::from_complex(&root.point);
    let larger_part = Magnitude::new(mantissa.re.abs().max(mantissa.im.abs())) << exponent as f64;
    let by_digits = larger_part >> (f64::from(digits) * std::f64::consts::LOG2_10);
    by_digits.min((guard(root) >> BITS_INSIDE_GUARD).into())
}

fn candidate(root: &Approximation, goal: Pow2) -> Candidate<'_> {
    Candidate { point: &root.point, error: root.error, slope: root.slope, goal }
}

/// Polishes each root until the certifier's own Newton step will reach its goal.
fn prepare<'a>(
    subject: &Subject,
    work: impl Iterator<Item = (&'a mut Approximation, Pow2)>,
    stats: &mut Stats,
    monitor: &Monitor,
) -> Result<(), Stop> {
    let started = Instant::now();
    let n = Pow2::above_count(subject.polynomial().degree());
    let halfway = |(root, goal): (&'a mut Approximation, Pow2)| {
        let basin = guard(root) / n;
        let step = Magnitude::from((goal >> RADIUS_BITS) * basin).sqrt();
        (root, step.min((basin >> BASIN_BITS).into()) >> SPARE_BITS)
    };
    let polished = polish(subject.evaluator(), &mut work.map(halfway).collect::<Vec<_>>(), monitor);
    stats.polish_time += started.elapsed();
    polished
}

/// Polishes the roots for balls that are small enough to print `digits` digits, and returns those
/// goals.
pub(super) fn polish_for(
    subject: &Subject,
    roots: &mut [Approximation],
    digits: u32,
    stats: &mut Stats,
    monitor: &Monitor,
) -> Result<Vec<Pow2>, Stop> {
    let degree = subject.polynomial().degree();
    let goal =
        |root: &Approximation| goal_for(grid_for(degree, widest(root, digits) >> DRIFT_BITS));
    let goals: Vec<Pow2> = roots.iter().map(goal).collect();
    prepare(subject, roots.iter_mut().zip(goals.iter().copied()), stats, monitor)?;
    Ok(goals)
}

/// Proves that each of the polished `roots` has a ball of its own.
pub(super) fn certify(
    subject: &Arc<Subject>,
    roots: &[Approximation],
    goals: Vec<Pow2>,
    stats: &mut Stats,
    monitor: &Monitor,
) -> Result<Isolation, Stop> {
    let started = Instant::now();
    let candidates: Vec<_> =
        roots.iter().zip(goals).map(|(root, goal)| (candidate(root, goal), guard(root))).collect();
    let isolation = Isolation::prove(subject.clone(), &candidates, monitor);
    stats.certify_time += started.elapsed();
    isolation
}

impl FactorRoots {
    /// The decimal grid that gives an orbit `digits` digits.
    pub fn grid(&self, orbit: usize, digits: u32) -> i64 {
        grid_for(
            self.isolation.subject().polynomial().degree(),
            widest(&self.approximations[orbit], digits),
        )
    }

    /// Brings the radius of each orbit's ball down to its goal.
    pub fn refine(
        &mut self,
        goals: &[Pow2],
        stats: &mut Stats,
        monitor: &Monitor,
    ) -> Result<(), Stop> {
        for _ in 0..MOST_ROUNDS {
            let orbits = self.isolation.orbits();
            let wide: Vec<bool> =
                orbits.iter().zip(goals).map(|(orbit, &goal)| orbit.ball().radius > goal).collect();
            if !wide.contains(&true) {
                return Ok(());
            }
            let pending = self.approximations.iter_mut().enumerate().filter(|(n, _)| wide[*n]);
            let work = pending.map(|(n, root)| {
                (root.point, root.error) =
                    (orbits[n].ball().centre.clone(), orbits[n].ball().radius.into());
                (root, goals[n])
            });
            prepare(self.isolation.subject(), work, stats, monitor)?;
            let pending = self.approximations.iter().enumerate().filter(|(n, _)| wide[*n]);
            let candidates: Vec<_> =
                pending.map(|(n, root)| (n, candidate(root, goals[n]))).collect();
            let started = Instant::now();
            self.isolation.tighten(&candidates, monitor)?;
            stats.certify_time += started.elapsed();
        }
        Err(Obstacle::ProofFailed.stop("a root's disc would not shrink"))
    }
}
