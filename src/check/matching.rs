//! Pairs the given points with the roots, one to one with multiplicity.
//!
//! First each root takes the nearest of the points that plainly belong to it. So one lost root
//! cannot shift a whole row of good answers along. The rest are assigned so that the worst relative
//! error is least, which is what a cluster needs. Points with no root in reach take what is left.

use std::f64::consts::LOG10_2;

use super::assign::{Edge, assign};
use crate::error::Stop;
use crate::number::{Magnitude, Site, SiteTree};
use crate::runtime::parallel;
use crate::runtime::progress::Monitor;

/// A point belongs to its nearest root if every other is this many bits further away.
const PLAIN_BITS: f64 = 3.0;
/// The most edges held at once. Beyond that, each point is offered only its nearest roots.
const MOST_EDGES: usize = 1 << 21;
const FEWEST_OFFERS: usize = 16;
/// Points that crowd round the same few roots are offered others this often, and then take the
/// nearest that is left. One round is enough where every point can be offered every root.
const MOST_ROUNDS: usize = 16;
/// The cycles that a search of the tree takes for each root that it returns.
const SEARCH_CYCLES: f64 = 1000.0;

/// The root that is nearest to a point.
#[derive(Clone, Copy)]
pub(super) struct Nearest {
    pub root: usize,
    /// The relative error.
    pub error: Magnitude,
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
    /// What each root's errors are relative to.
    scales: Vec<Magnitude>,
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
    let scales = roots.iter().map(|root| root.modulus().unwrap_or(Magnitude::ONE)).collect();
    let mut matcher = Matcher { points, roots, scales, room: multiplicities, root_of, monitor };
    let nearest = matcher.nearest()?;
    let mut best_first: Vec<usize> = (0..points.len()).collect();
    best_first.sort_by(|&a, &b| nearest[a].error.total_cmp(&nearest[b].error));
    for &point in best_first.iter().filter(|&&point| nearest[point].plain) {
        matcher.place(point, nearest[point].root);
    }
    let mut rounds = 0..MOST_ROUNDS;
    while rounds.next().is_some() && matcher.assign_in_reach()? {}
    matcher.place_the_rest(&best_first)?;
    Ok(Matching { nearest, root_of: matcher.root_of })
}

impl Matcher<'_> {
    fn nearest(&self) -> Result<Vec<Nearest>, Stop> {
        let tree = SiteTree::new(self.roots);
        parallel::map(self.points, 2.0 * SEARCH_CYCLES, |point| {
            self.monitor.check()?;
            let near = tree.nearest(point, 2, Magnitude::INFINITE);
            let (root, distance) = (near[0].index, near[0].distance);
            let error = distance / self.scales[root];
            let is_alone = near.get(1).is_none_or(|next| distance << PLAIN_BITS < next.distance);
            Ok(Nearest { root, error, plain: error < Magnitude::new(0.1) && is_alone })
        })
    }

    fn place(&mut self, point: usize, root: usize) {
        if self.room[root] > 0 {
            self.room[root] -= 1;
            self.root_of[point] = Some(root);
        }
    }

    fn vacant_roots(&self) -> impl Iterator<Item = usize> {
        (0..self.roots.len()).filter(|&root| self.room[root] > 0)
    }

    /// Assigns free points to roots within a relative error of 0.8. Returns whether any were.
    fn assign_in_reach(&mut self) -> Result<bool, Stop> {
        let free: Vec<usize> =
            (0..self.points.len()).filter(|&n| self.root_of[n].is_none()).collect();
        // A root has one place for each point that it can still take.
        let (mut owners, mut places_of) = (Vec::new(), vec![0..0; self.roots.len()]);
        for root in self.vacant_roots() {
            places_of[root] = owners.len()..owners.len() + self.room[root].min(free.len());
            owners.resize(places_of[root].end, root);
        }
        let vacant = self.vacant_roots().map(|root| (root, self.scales[root])).collect();
        let tree = SiteTree::scaled(self.roots, vacant);
        let offers = (MOST_EDGES / free.len().max(1)).max(FEWEST_OFFERS);
        let edges =
            parallel::map(&free, SEARCH_CYCLES * offers.min(owners.len()) as f64, |&point| {
                self.monitor.check()?;
                let reach = Magnitude::new(10.0).powf(-0.1);
                let edges =
                    tree.nearest(&self.points[point], offers, reach).into_iter().flat_map(|near| {
                        // In tenths of a digit, as they are reported, so that no pair is broken for less.
                        let level = (10.0 * LOG10_2 * near.distance.log2()).ceil() as i64;
                        places_of[near.index].clone().map(move |place| Edge { place, level })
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
        let vacant = self.vacant_roots().map(|root| (root, Magnitude::ONE)).collect();
        let mut tree = SiteTree::scaled(self.roots, vacant);
        for &point in order {
            if self.root_of[point].is_none() {
                self.monitor.check()?;
                let Some(root) = tree.closest(&self.points[point]) else { break };
                self.place(point, root);
                if self.room[root] == 0 {
                    tree.remove(root);
                }
            }
        }
        Ok(())
    }
}
