//! All the roots of an exact polynomial, isolated, and as accurate as anyone has asked for so far.

use std::time::Instant;

use rug::Complex;
use rug::float::Round;

use super::course::Record;
use super::factor::FactorRoots;
use super::footprint::Footprint;
use super::pipeline::{self, Found};

use crate::certify::{self, Ball, Format, Part, Printed, Root, RootId, goal_for};
use crate::error::{Error, Estimate, Obstacle, Stop, Unfinished};
use crate::number::{Decimal, Pow2};
use crate::options::Options;
use crate::polynomial::{ExactPolynomial, Polynomial, Scientific};
use crate::runtime::progress::Monitor;
use crate::solution::Solution;

/// Each round doubles the digits of the roots that it cannot tell apart.
const MOST_ROUNDS: usize = 200;
/// The digits of a point that is reported without proof.
const ESTIMATE_DIGITS: usize = 17;

pub(crate) struct RootSet {
    zeros: usize,
    factors: Vec<FactorRoots>,
    record: Record,
}

impl RootSet {
    /// Isolates the roots within their factors, to about `digits` digits.
    pub fn isolate(
        polynomial: impl Into<Scientific>,
        digits: u32,
        options: &Options,
        monitor: &Monitor,
    ) -> Result<Self, Error> {
        let polynomial = &polynomial.into();
        if polynomial.significands().is_zero() {
            return Err(Error::ZeroPolynomial);
        }
        let mut found = Found::default();
        let outcome = pipeline::isolate(polynomial, digits, options, &mut found, monitor);
        let set = Self { zeros: found.zeros, factors: found.factors, record: found.record };
        match outcome {
            Ok(()) => Ok(set),
            Err(Error::NotCertified(stopped)) => Err(Error::NotCertified(Box::new(Unfinished {
                estimates: set.estimates(),
                ..*stopped
            }))),
            Err(error) => Err(error),
        }
    }

    /// The multiplicity of the root 0.
    pub fn zeros(&self) -> usize {
        self.zeros
    }

    /// Every distinct root but 0.
    pub fn ids(&self) -> impl Iterator<Item = RootId> {
        self.factors.iter().enumerate().flat_map(|(factor, roots)| {
            (0..roots.isolation.orbits().len()).flat_map(move |orbit| {
                roots.isolation.mirrors(orbit).map(move |mirror| RootId { factor, orbit, mirror })
            })
        })
    }

    /// The square-free factor with this root. It is real or has no real root, and 0 is no root of it.
    pub fn factor(&self, id: RootId) -> &Scientific {
        self.factors[id.factor].isolation.subject().polynomial()
    }

    /// The square-free factors, without `x`.
    pub fn factors(&self) -> impl Iterator<Item = &Scientific> {
        self.factors.iter().map(|roots| roots.isolation.subject().polynomial())
    }

    /// Whether the root's factor is real.
    pub fn has_conjugate(&self, id: RootId) -> bool {
        self.factors[id.factor].isolation.subject().symmetry().in_im
    }

    /// Whether symmetry proves the root to be on the imaginary axis.
    pub fn is_imaginary(&self, id: RootId) -> bool {
        self.factors[id.factor].isolation.subject().symmetry().in_re
            && self.guard(id).centre.real().is_zero()
    }

    pub fn multiplicity(&self, id: RootId) -> usize {
        self.factors[id.factor].multiplicity
    }

    /// Whether the root is real. Both answers are proved.
    pub fn is_real(&self, id: RootId) -> bool {
        self.factors[id.factor].isolation.is_real(id.orbit)
    }

    /// The smallest known disc that holds the root.
    pub fn ball(&self, id: RootId) -> Ball {
        let ball = self.factors[id.factor].isolation.orbits()[id.orbit].ball();
        Ball { centre: id.mirror.apply(&ball.centre), radius: ball.radius }
    }

    /// A wide disc that holds the root and no other root of its factor.
    pub fn guard(&self, id: RootId) -> Ball {
        let guard = self.factors[id.factor].isolation.orbits()[id.orbit].guard();
        Ball { centre: id.mirror.apply(&guard.centre), radius: guard.radius }
    }

    /// Brings the radius of each of these roots' balls down to its goal.
    pub fn refine(
        &mut self,
        goals: impl IntoIterator<Item = (RootId, Pow2)>,
        monitor: &Monitor,
    ) -> Result<(), Error> {
        let mut by_orbit = self.for_each_orbit(Pow2::new(i64::MAX));
        for (id, goal) in goals {
            let least = &mut by_orbit[id.factor][id.orbit];
            *least = goal.min(*least);
        }
        let mut footprint = Footprint::default();
        for (roots, goals) in self.factors.iter().zip(&by_orbit) {
            let balls = roots.isolation.orbits().iter().map(|orbit| orbit.ball());
            for (ball, &goal) in balls.zip(goals).filter(|(ball, goal)| ball.radius > **goal) {
                let bits = (Pow2::above(&ball.centre) / goal).log2() as f64;
                footprint.add_orbits(
                    1,
                    roots.isolation.subject().polynomial().significands(),
                    bits,
                );
            }
        }
        let _memory = footprint.reserve()?;
        let stats = &mut self.record.stats;
        let mut work = self.factors.iter_mut().zip(&by_orbit);
        let refined = work.try_for_each(|(roots, goals)| roots.refine(goals, stats, monitor));
        refined.map_err(|stop| self.unfinished(stop))
    }

    /// Prints each root to the digits that `digits_of` gives it, at least `digits`; or omits it, and
    /// prints it just well enough to be told apart. `None` stands for the root 0. Also returns the
    /// identity of each kept root. They are in no particular order.
    pub fn solution(
        &mut self,
        polynomial: Polynomial,
        digits: u32,
        digits_of: impl Fn(Option<RootId>) -> Option<u32>,
        monitor: &Monitor,
    ) -> Result<(Solution, Vec<Option<RootId>>), Error> {
        let mut wanted = self.for_each_orbit(1);
        for id in self.ids() {
            let most = &mut wanted[id.factor][id.orbit];
            *most = digits_of(Some(id)).unwrap_or(1).max(*most);
        }
        let mut roots = self.print(wanted, monitor)?;
        let started = Instant::now();
        // In place throughout: for a quick solve, touching fresh memory is much of the cost.
        let omitted = roots.extract_if(.., |(id, _)| digits_of(*id).is_none());
        let mut omitted: Vec<Root> = omitted.map(|(_, root)| root).collect();
        omitted.sort_unstable_by(Root::order);
        let ids = roots.iter().map(|(id, _)| *id).collect();
        let roots = roots.into_iter().map(|(_, root)| root).collect();
        let mut stats = std::mem::take(&mut self.record.stats);
        (stats.evaluations, stats.precision) = monitor.tally.read();
        stats.certify_time += started.elapsed();
        let factors = self.listed_factors(&polynomial);
        let mut solution = Solution::exact(polynomial, digits, roots, factors, stats);
        solution.omitted = omitted;
        solution.paths = std::mem::take(&mut self.record.paths);
        Ok((solution, ids))
    }

    fn print(
        &mut self,
        mut digits: Vec<Vec<u32>>,
        monitor: &Monitor,
    ) -> Result<Vec<(Option<RootId>, Root)>, Error> {
        for _ in 0..MOST_ROUNDS {
            let formats_of = |(roots, digits): (&FactorRoots, &Vec<u32>)| -> Vec<Format> {
                let format = |(orbit, &digits): (usize, &u32)| Format {
                    grid: roots.grid(orbit, digits),
                    digits,
                };
                digits.iter().enumerate().map(format).collect()
            };
            let formats: Vec<Vec<Format>> =
                self.factors.iter().zip(&digits).map(formats_of).collect();
            let goal = |id: RootId| (id, goal_for(formats[id.factor][id.orbit].grid));
            self.refine(self.ids().map(goal).collect::<Vec<_>>(), monitor)?;
            let parts: Vec<Part> = (self.factors.iter().zip(&formats))
                .map(|(roots, formats)| Part {
                    isolation: &roots.isolation,
                    multiplicity: roots.multiplicity,
                    formats,
                })
                .collect();
            let started = Instant::now();
            let printed = certify::print(&parts, self.zeros, monitor)
                .map_err(|stop| self.unfinished(stop))?;
            self.record.stats.certify_time += started.elapsed();
            match printed {
                Printed::Roots(roots) => return Ok(roots),
                Printed::Crowded(ids) => {
                    ids.into_iter().for_each(|RootId { factor, orbit, .. }| {
                        digits[factor][orbit] = formats[factor][orbit].digits.saturating_mul(2);
                    })
                }
            }
        }
        Err(self.unfinished(Obstacle::TooLarge.stop("two roots could not be told apart")))
    }

    fn for_each_orbit<T: Clone>(&self, value: T) -> Vec<Vec<T>> {
        self.factors
            .iter()
            .map(|roots| vec![value.clone(); roots.isolation.orbits().len()])
            .collect()
    }

    /// The factors that a certificate must name: none if the polynomial is its own only factor.
    fn listed_factors(&self, polynomial: &Polynomial) -> Vec<(Scientific, usize)> {
        // A factor that has shed a common power of ten may have exact roots, which only it can show.
        let has_tens = |polynomial: &Scientific| polynomial.written_out().is_none();
        let is_own = |only: &FactorRoots| {
            only.multiplicity == 1
                && has_tens(only.isolation.subject().polynomial())
                    == polynomial.rational().is_some_and(has_tens)
        };
        if self.zeros == 0 && matches!(&self.factors[..], [only] if is_own(only)) {
            return Vec::new();
        }
        let factors = self
            .factors
            .iter()
            .map(|roots| (roots.isolation.subject().polynomial().clone(), roots.multiplicity));
        factors
            .chain(
                (self.zeros > 0)
                    .then(|| (ExactPolynomial::from_terms([(1, 1)]).into(), self.zeros)),
            )
            .collect()
    }

    /// The error for a stop, with the best points so far.
    fn unfinished(&self, reason: Stop) -> Error {
        Error::stopped(reason, self.estimates())
    }

    fn estimates(&self) -> Vec<Estimate> {
        let estimate = |point: &Complex, multiplicity: usize| {
            let [re, im] = [point.real(), point.imag()]
                .map(|x| Decimal::from_float(x, ESTIMATE_DIGITS, Round::Nearest));
            Estimate { re, im, multiplicity }
        };
        let zero = (self.zeros > 0).then(|| estimate(&Complex::new(2), self.zeros));
        let isolated = self.ids().map(|id| estimate(&self.ball(id).centre, self.multiplicity(id)));
        let moving = self.record.unproved.iter().map(|(point, m)| estimate(point, *m));
        zero.into_iter().chain(isolated).chain(moving).collect()
    }
}
