//! From a matching to a grade for each point.

use std::f64::consts::{LOG2_10, LOG10_2};

use rug::Integer;

use super::backward::{Backward, backward_errors};
use super::forward::Separation;
use super::matching::{Nearest, pair};
use super::report::{Grade, Status};
use crate::certify::Root;
use crate::error::Error;
use crate::number::{Disc, Gaussian, Magnitude, Site};
use crate::options::Options;
use crate::query::{Oracle, depths};
use crate::runtime::progress::Monitor;
use crate::solution::{Condition, Solution};

/// A point in a cluster is a duplicate only if it has this many more digits of a root that is taken.
const DUPLICATE_DIGITS: f64 = 3.0;
/// The digits of a relative error of one half. With fewer a point is no approximation at all.
const LEAST_DIGITS: f64 = 0.3;

pub(super) struct Task<'a> {
    pub solution: &'a Solution,
    /// One for each root of the solution.
    pub conditions: Vec<Condition>,
    pub given: &'a [Gaussian],
    pub options: &'a Options,
    pub monitor: &'a Monitor,
}

impl Task<'_> {
    /// The grades, and whether all their bounds are sharp. `roots` are those of the solution.
    pub fn grade(&self, roots: &mut impl Oracle) -> Result<(Vec<Grade>, bool), Error> {
        let backward = backward_errors(self.solution, self.given, self.options, self.monitor)?;
        let centres: Vec<Gaussian> = (0..roots.len()).map(|n| self.disc(roots, n).centre).collect();
        let [points, sites] =
            [self.given, &centres].map(|list| list.iter().map(Site::new).collect::<Vec<_>>());
        let multiplicities = self.solution.roots.iter().map(Root::multiplicity).collect();
        let matching = pair(&points, &sites, multiplicities, self.monitor)?;

        let nearest = |point: usize| matching.nearest.get(point).copied();
        let against: Vec<Option<usize>> = (0..points.len())
            .map(|point| matching.root_of[point].or(nearest(point).map(|nearest| nearest.root)))
            .collect();
        let (separations, sharp) = self.separations(roots, &against, &backward)?;
        // Working with p digits, a solver can be expected to separate roots that agree to p/2.
        let resolution = written_digits(self.given) / 2.0;
        // Digits of the root 0 are absolute, so they mean nothing on the scale of another root.
        let least_root =
            sites.iter().filter_map(Site::modulus).fold(Magnitude::INFINITE, Magnitude::min);
        let strays_from_zero = |point: usize| {
            matching.root_of[point].is_some_and(|root| centres[root].is_zero())
                && points[point].modulus().is_some_and(|size| size > least_root >> 1.0)
        };
        let grade = |point: usize| {
            let separation = separations[point].as_ref();
            let digits = matching.root_of[point].and(separation).map(Separation::correct_digits);
            let rival = nearest(point).filter(|near| Some(near.root) != matching.root_of[point]);
            let stable = backward[point].size() < Magnitude::ONE >> (resolution * LOG2_10);
            Grade {
                status: status(
                    digits.filter(|_| !strays_from_zero(point)),
                    rival,
                    stable,
                    resolution,
                ),
                root: against[point],
                error_bound: separation.map(Separation::error_bound),
                correct_digits: digits.unwrap_or(0.0),
                backward_error: backward[point].to_decimal(),
                backward_error_is_bound: matches!(backward[point], Backward::AtMost(_)),
                condition: against[point].map(|root| self.conditions[root].clone()),
            }
        };
        let grades = (0..points.len()).map(|point| self.monitor.check().map(|()| grade(point)));
        Ok((grades.collect::<Result<_, _>>()?, sharp))
    }

    fn disc(&self, roots: &impl Oracle, index: usize) -> Disc {
        let printed = &self.solution.roots[index];
        if printed.radius().is_zero() { printed.disc() } else { roots.disc(index) }
    }

    /// Refines each root until the points that are measured `against` it are clear of its disc.
    fn separations(
        &self,
        roots: &mut impl Oracle,
        against: &[Option<usize>],
        backward: &[Backward],
    ) -> Result<(Vec<Option<Separation>>, bool), Error> {
        let mut separations: Vec<Option<Separation>> = against.iter().map(|_| None).collect();
        let mut open: Vec<(usize, usize)> = against
            .iter()
            .enumerate()
            .filter_map(|(point, root)| Some((point, (*root)?)))
            .collect();
        for bits in depths() {
            let (mut goals, mut still_open) = (Vec::new(), Vec::new());
            for (point, root) in open {
                self.monitor.check()?;
                let z = &self.given[point];
                // A root of the polynomial in a disc that holds one distinct root is that root.
                let is_the_root = self.solution.inexact.is_none()
                    && matches!(backward[point], Backward::Zero)
                    && self.solution.roots[root].disc().contains(z);
                let disc = match is_the_root {
                    true => Disc { centre: z.clone(), ..Disc::default() },
                    false => self.disc(roots, root),
                };
                if let Some(goal) = separations[point].insert(Separation::new(z, disc)).goal(bits) {
                    goals.push((root, goal));
                    still_open.push((point, root));
                }
            }
            open = still_open;
            if open.is_empty() || !roots.sharpen(&goals)? {
                break;
            }
        }
        Ok((separations, open.is_empty()))
    }
}

/// `digits` are those of the point's own root, if one was left for it. `rival` is its nearest root
/// if that is another, and `stable` says that its backward error is small.
fn status(digits: Option<f64>, rival: Option<Nearest>, stable: bool, resolution: f64) -> Status {
    let own = digits.unwrap_or(0.0);
    let copied =
        rival.filter(|rival| rival.plain || -rival.error.log2() * LOG10_2 > own + DUPLICATE_DIGITS);
    match copied {
        Some(rival) if own < resolution => Status::Duplicated(rival.root),
        _ if own >= 1.0 || (own >= LEAST_DIGITS && stable) => Status::Matched,
        _ => Status::Spurious,
    }
}

/// About the most significant digits in any of the numbers, and at least those of a double.
pub(super) fn written_digits(given: &[Gaussian]) -> f64 {
    let bits = given.iter().flat_map(|z| [&z.re, &z.im]).map(|part| {
        let odd = part.numer().clone().remove_factor(&Integer::from(2)).0;
        odd.remove_factor(&Integer::from(5)).0.significant_bits()
    });
    f64::from(bits.fold(53, u32::max)) * LOG10_2
}
