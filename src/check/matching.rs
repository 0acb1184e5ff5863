//! Pairs the given points with the roots, one to one with multiplicity.
//!
//! First each root takes the nearest of the points that plainly belong to it. So one lost root
//! cannot shift a whole row of good answers along. The rest are assigned so that the worst relative
//! error is least, which is what a cluster needs. Points with no root in reach take what is left.

use std::f64::consts::{LOG2_10, LOG10_2};

use super::assign::{Edge, assign};
use crate::error::Stop;
use crate::number::Site;
use crate::runtime::parallel;
use crate::runtime::progress::Monitor;

/// A point belongs to its nearest root if every other is this many bits further away.
const PLAIN_BITS: f64 = 3.0;
/// The most edges held at once. Beyond that, each point is offered only its nearest roots.
const MOST_EDGES: usize = 1 << 21;
const FEWEST_OFFERS: usize = 16;

/// The root that is nearest to a point.
#[derive(Clone, Copy)]
pub(super) struct Nearest {
    pub root: usize,
    /// `log2` of the relative error.
    pub cost: f64,
    /// Whether the point has a digit of this root, and no other root is near.
    pub plain: bool,
}

pub(super) struct Matching {
    /// Empty if there are no roots.
    pub nearest: Vec<Nearest>,
    pub root_of: Vec<Option<usize>>,
}

struct Matcher<'a> {
    points: &'a [Site<'a>],
    roots: &'a [Site<'a>],
    /// `log2` of what each root's errors are relative to.
    scales: Vec<f64>,
    /// How many more points each root takes.
    room: Vec<usize>,
    root_of: Vec<Option<usize>>,
    monitor: &'a Monitor,
}

pub(super) fn pair(
    points: &[Site],
    roots: &[Site],
    multiplicities: Vec<usize>,
    monitor: &Monitor,
) -> Result<Matching, Stop> {
    let root_of = vec![None; points.len()];
    if roots.is_empty() {
        return Ok(Matching { nearest: Vec::new(), root_of });
    }
    let scales = roots.iter().map(|root| root.log2_modulus().unwrap_or(0.0)).collect();
    let mut matcher = Matcher { points, roots, scales, room: multiplicities, root_of, monitor };
    let nearest = matcher.nearest()?;
    let mut best_first: Vec<usize> = (0..points.len()).collect();
    best_first.sort_by(|&a, &b| nearest[a].cost.total_cmp(&nearest[b].cost));
    for &point in best_first.iter().filter(|&&point| nearest[point].plain) {
        matcher.place(point, nearest[point].root);
    }
    while matcher.assign_in_reach()? {}
    matcher.place_the_rest(&best_first)?;
    Ok(Matching { nearest, root_of: matcher.root_of })
}

impl Matcher<'_> {
    fn nearest(&self) -> Result<Vec<Nearest>, Stop> {
        parallel::map(self.points, 10.0 * self.roots.len() as f64, |point| {
            self.monitor.check()?;
            let (root, [first, second]) = point.nearest(self.roots).expect("there are roots");
            let cost = first - self.scales[root];
            Ok(Nearest { root, cost, plain: cost < -LOG2_10 && first + PLAIN_BITS < second })
        })
    }

    fn place(&mut self, point: usize, root: usize) {
        if self.room[root] > 0 {
            self.room[root] -= 1;
            self.root_of[point] = Some(root);
        }
    }

    fn vacant_roots(&self) -> Vec<usize> {
        (0..self.roots.len()).filter(|&root| self.room[root] > 0).collect()
    }

    /// Assigns free points to roots within a relative error of 0.8. Returns whether any were.
    fn assign_in_reach(&mut self) -> Result<bool, Stop> {
        let free: Vec<usize> =
            (0..self.points.len()).filter(|&n| self.root_of[n].is_none()).collect();
        // A root has one place for each point that it can still take.
        let (mut owners, mut vacant) = (Vec::new(), Vec::new());
        for root in self.vacant_roots() {
            let places = owners.len()..owners.len() + self.room[root].min(free.len());
            owners.resize(places.end, root);
            vacant.push((root, places));
        }
        let offers = (MOST_EDGES / free.len().max(1)).max(FEWEST_OFFERS);
        let edges = parallel::map(&free, 20.0 * vacant.len() as f64, |&point| {
            self.monitor.check()?;
            // In tenths of a digit, as they are reported, so that no pair is broken for less.
            let level = |root: usize| {
                let cost = self.points[point].log2_distance(&self.roots[root]) - self.scales[root];
                10.0 * LOG10_2 * cost
            };
            let levels = vacant.iter().map(|(root, places)| (level(*root), places));
            let mut near: Vec<_> = levels.filter(|(level, _)| *level <= -1.0).collect();
            if near.len() > offers {
                near.select_nth_unstable_by(offers, |a, b| a.0.total_cmp(&b.0));
                near.truncate(offers);
            }
            near.sort_by(|a, b| a.0.total_cmp(&b.0));
            let edges = near.iter().flat_map(|&(level, places)| {
                places.clone().map(move |place| Edge { place, level: level.ceil() as i64 })
            });
            Ok::<Vec<Edge>, Stop>(edges.take(offers).collect())
        })?;
        let places = assign(&edges, owners.len(), self.monitor)?;
        for (&point, place) in free.iter().zip(&places) {
            place.iter().for_each(|&place| self.place(point, owners[place]));
        }
        Ok(places.iter().any(Option::is_some))
    }

    fn place_the_rest(&mut self, order: &[usize]) -> Result<(), Stop> {
        for &point in order {
            if self.root_of[point].is_none() {
                self.monitor.check()?;
                let distance = |root| (self.points[point].log2_distance(&self.roots[root]), root);
                let distances = self.vacant_roots().into_iter().map(distance);
                let Some((_, root)) = distances.min_by(|a, b| a.0.total_cmp(&b.0)) else { break };
                self.place(point, root);
            }
        }
        Ok(())
    }
}
