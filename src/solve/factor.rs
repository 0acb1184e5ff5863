//! The roots of one square-free factor: found, polished, proved, and refined on request.

use std::sync::Arc;
use std::time::Instant;

use super::locate::{Record, engine, locate};
use super::polish::polish;
use crate::certify::{Candidate, Isolation, Subject, goal_for, grid_for};
use crate::error::Stop;
use crate::flow::Approximation;
use crate::number::Wide;
use crate::number::binade::above_count;
use crate::options::Options;
use crate::polynomial::ExactPolynomial;
use crate::runtime::progress::Monitor;
use crate::runtime::stats::Stats;

/// A refused proof is tried again from other starts, this many times in all.
const ATTEMPTS: u32 = 3;
/// A ball that comes out wider than planned is tightened again, at most this often.
const MOST_ROUNDS: usize = 8;

pub(super) struct FactorRoots {
    pub isolation: Isolation,
    pub multiplicity: usize,
    /// The unproved companion of each orbit, which chooses its precisions.
    approximations: Vec<Approximation>,
}

/// `log2` of a guard's radius. Squares of a third of the gap cannot meet, even corner to corner.
fn guard(root: &Approximation) -> i64 {
    (root.gap - 1.6).floor() as i64
}

/// `log2` of the widest printed radius that gives `digits` and stays well inside the guard.
fn widest(root: &Approximation, digits: u32) -> f64 {
    let larger_part =
        |z: Wide| z.mantissa.re.abs().max(z.mantissa.im.abs()).log2() + z.exponent as f64;
    let by_digits = larger_part(Wide::from_complex(&root.point))
        - f64::from(digits) * std::f64::consts::LOG2_10;
    by_digits.min(guard(root) as f64 - 5.0)
}

fn candidate(root: &Approximation, goal: i64) -> Candidate<'_> {
    Candidate { point: &root.point, error: root.error as i64, slope: root.slope as i64, goal }
}

/// Polishes each root until the certifier's own Newton step will reach its goal.
fn prepare<'a>(
    subject: &Subject,
    work: impl Iterator<Item = (&'a mut Approximation, i64)>,
    stats: &mut Stats,
    monitor: &Monitor,
) -> Result<(), Stop> {
    let started = Instant::now();
    let n = above_count(subject.polynomial().degree());
    let halfway = |(root, goal): (&'a mut Approximation, i64)| {
        let basin = guard(root) - n - 2;
        // The certifier's powers of two overstate the step by up to 5 bits.
        (root, ((goal - 4 + basin) / 2).min(basin) as f64 - 6.0)
    };
    let polished = polish(subject.evaluator(), &mut work.map(halfway).collect::<Vec<_>>(), monitor);
    stats.polish_time += started.elapsed();
    polished
}

impl FactorRoots {
    /// Isolates the roots, aiming at balls that are small enough to print `digits` digits.
    pub fn find(
        (polynomial, multiplicity): (ExactPolynomial, usize),
        digits: u32,
        options: &Options,
        record: &mut Record,
        monitor: &Monitor,
    ) -> Result<Self, Stop> {
        let subject = Arc::new(Subject::new(polynomial, engine(options)));
        record.points.push((multiplicity, Vec::new()));
        let mut attempt = 0;
        loop {
            let mut approximations = locate(&subject, options, attempt, record, monitor)?;
            attempt += 1;
            match prove(&subject, &mut approximations, digits, &mut record.stats, monitor) {
                Ok(isolation) => return Ok(Self { isolation, multiplicity, approximations }),
                Err(Stop::GaveUp(_)) if attempt < ATTEMPTS => {}
                Err(stop) => {
                    let images = approximations.iter().flat_map(|root| {
                        subject
                            .symmetry()
                            .mirrors(&root.point)
                            .map(|mirror| mirror.apply(&root.point))
                    });
                    record.points.last_mut().expect("pushed above").1 = images.collect();
                    return Err(stop);
                }
            }
        }
    }

    /// The decimal grid that gives an orbit `digits` digits.
    pub fn grid(&self, orbit: usize, digits: u32) -> i64 {
        grid_for(
            self.isolation.subject().polynomial().degree(),
            widest(&self.approximations[orbit], digits),
        )
    }

    /// Brings the radius of each orbit's ball down to `2^goal`.
    pub fn refine(
        &mut self,
        goals: &[i64],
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
                    (orbits[n].ball().centre.clone(), orbits[n].ball().radius as f64);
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
        Err(Stop::GaveUp("a root's disc would not shrink".into()))
    }
}

fn prove(
    subject: &Arc<Subject>,
    roots: &mut [Approximation],
    digits: u32,
    stats: &mut Stats,
    monitor: &Monitor,
) -> Result<Isolation, Stop> {
    let degree = subject.polynomial().degree();
    let goals: Vec<i64> =
        roots.iter().map(|root| goal_for(grid_for(degree, widest(root, digits) - 0.02))).collect();
    prepare(subject, roots.iter_mut().zip(goals.iter().copied()), stats, monitor)?;
    let started = Instant::now();
    let candidates: Vec<_> =
        roots.iter().zip(goals).map(|(root, goal)| (candidate(root, goal), guard(root))).collect();
    let isolation = Isolation::prove(subject.clone(), &candidates, monitor);
    stats.certify_time += started.elapsed();
    isolation
}
