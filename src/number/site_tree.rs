//! The sites nearest to a point, by a k-d tree whose boxes each have their own unit of length.

use std::collections::BinaryHeap;
use std::ops::Range;

use super::magnitude::Magnitude;
use super::site::{Site, rough_length};
use super::wide::exp2;

const LEAF_SITES: usize = 8;
/// From the centre of a circle of sites no box can be ruled out. So once a search has seen this
/// many more leaves than it wants sites, it passes over boxes that would gain under `SLACK_BITS`.
const PATIENT_LEAVES: usize = 256;
const SLACK_BITS: f64 = 0.2;

/// A site, and its distance in units of its own scale.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Near {
    pub index: usize,
    pub distance: Magnitude,
}

impl Eq for Near {}

impl Ord for Near {
    fn cmp(&self, other: &Self) -> std::cmp::Ordering {
        self.distance.total_cmp(&other.distance).then(self.index.cmp(&other.index))
    }
}

impl PartialOrd for Near {
    fn partial_cmp(&self, other: &Self) -> Option<std::cmp::Ordering> {
        Some(self.cmp(other))
    }
}

pub(crate) struct SiteTree<'a> {
    sites: &'a [Site<'a>],
    /// Each member's index and scale, grouped by node.
    members: Vec<(usize, Magnitude)>,
    /// The children of a node follow it: the first at once, the second at `second_child`.
    nodes: Vec<Node>,
    /// For each site that is a member, its place in `members`.
    places: Vec<Option<usize>>,
}

struct Node {
    members: Range<usize>,
    second_child: Option<usize>,
    /// The members that have not been removed.
    remaining: usize,
    unit: i64,
    /// The least and the greatest real part, then imaginary part, in units of `2^unit`.
    sides: [[f64; 2]; 2],
    largest_scale: Magnitude,
}

struct Search<'a> {
    point: &'a Site<'a>,
    count: usize,
    reach: Magnitude,
    found: BinaryHeap<Near>,
    leaves: usize,
}

impl<'a> SiteTree<'a> {
    /// A tree of all the sites, for plain distances.
    pub fn new(sites: &'a [Site<'a>]) -> Self {
        Self::scaled(sites, (0..sites.len()).map(|index| (index, Magnitude::ONE)).collect())
    }

    /// A tree of some sites, each with the length that distances from it are divided by.
    pub fn scaled(sites: &'a [Site<'a>], members: Vec<(usize, Magnitude)>) -> Self {
        let mut tree = Self { sites, members, nodes: Vec::new(), places: vec![None; sites.len()] };
        tree.build(0..tree.members.len());
        (0..).zip(&tree.members).for_each(|(place, member)| tree.places[member.0] = Some(place));
        tree
    }

    fn build(&mut self, range: Range<usize>) {
        let (sites, members) = (self.sites, &mut self.members[range.clone()]);
        let unit = members.iter().map(|member| sites[member.0].rough.exponent).max().unwrap_or(0);
        let part = |member: &(usize, Magnitude), axis: usize| {
            let z = sites[member.0].rough.in_units(unit);
            [z.re, z.im][axis]
        };
        let sides = [0, 1].map(|axis| {
            let parts = members.iter().map(|member| part(member, axis));
            parts.fold([f64::MAX, f64::MIN], |[low, high], x| [low.min(x), high.max(x)])
        });
        let largest_scale =
            members.iter().map(|member| member.1).fold(Magnitude::ZERO, Magnitude::max);
        let (node, remaining, second_child) = (self.nodes.len(), range.len(), None);
        self.nodes.push(Node {
            members: range.clone(),
            second_child,
            remaining,
            unit,
            sides,
            largest_scale,
        });
        if remaining > LEAF_SITES {
            let axis = usize::from(sides[1][1] - sides[1][0] > sides[0][1] - sides[0][0]);
            members.select_nth_unstable_by(remaining / 2, |a, b| {
                part(a, axis).total_cmp(&part(b, axis))
            });
            let middle = range.start + remaining / 2;
            self.build(range.start..middle);
            self.nodes[node].second_child = Some(self.nodes.len());
            self.build(middle..range.end);
        }
    }

    /// Leaves a site out of later searches.
    pub fn remove(&mut self, index: usize) {
        let Some(place) = self.places[index].take() else { return };
        let mut next = Some(0);
        while let Some(node) = next {
            self.nodes[node].remaining -= 1;
            next = self.nodes[node].second_child.map(|second| {
                if self.nodes[second].members.contains(&place) { second } else { node + 1 }
            });
        }
    }

    /// Up to `count` members within `reach`, the nearest first, and of equals the lowest index.
    pub fn nearest(&self, point: &Site, count: usize, reach: Magnitude) -> Vec<Near> {
        let mut search = Search { point, count, reach, found: BinaryHeap::new(), leaves: 0 };
        self.visit(0, &mut search);
        search.found.into_sorted_vec()
    }

    /// The index of the nearest member, if there is one.
    pub fn closest(&self, point: &Site) -> Option<usize> {
        self.nearest(point, 1, Magnitude::INFINITE).first().map(|near| near.index)
    }

    fn visit(&self, node: usize, search: &mut Search) {
        let Some(second) = self.nodes[node].second_child else {
            search.leaves += 1;
            let members = self.members[self.nodes[node].members.clone()].iter();
            for &(index, scale) in members.filter(|member| self.places[member.0].is_some()) {
                search.offer(Near {
                    index,
                    distance: search.point.distance(&self.sites[index]) / scale,
                });
            }
            return;
        };
        let mut children =
            [node + 1, second].map(|child| (self.nodes[child].least_distance(search.point), child));
        if children[1].0 < children[0].0 {
            children.reverse();
        }
        for (least, child) in children {
            if self.nodes[child].remaining > 0 && search.may_gain(least) {
                self.visit(child, search);
            }
        }
    }
}

impl Node {
    /// No member is nearer.
    fn least_distance(&self, point: &Site) -> Magnitude {
        let unit = self.unit.max(point.rough.exponent);
        let (z, shrink) = (point.rough.in_units(unit), exp2(self.unit - unit));
        // The last term covers the rounding of both points and of their difference.
        let gap = |x: f64, [low, high]: [f64; 2]| {
            ((low * shrink - x).max(x - high * shrink) - exp2(-48)).max(0.0)
        };
        let square = gap(z.re, self.sides[0]).powi(2) + gap(z.im, self.sides[1]).powi(2);
        rough_length(square, unit).map_or(Magnitude::ZERO, |length| length / self.largest_scale)
    }
}

impl Search<'_> {
    fn offer(&mut self, near: Near) {
        if near.distance <= self.reach {
            self.found.push(near);
            if self.found.len() > self.count {
                self.found.pop();
            }
        }
    }

    fn may_gain(&self, least: Magnitude) -> bool {
        let slack = if self.leaves > PATIENT_LEAVES + self.count { SLACK_BITS } else { 0.0 };
        let worst = self.found.peek().filter(|_| self.found.len() == self.count);
        least <= worst.map_or(self.reach, |worst| worst.distance >> slack)
    }
}

#[cfg(test)]
mod tests {
    use rug::Rational;

    use super::*;
    use crate::number::Gaussian;

    /// A point of one of a few clusters, whose sizes and depths span far more than doubles do.
    fn point(random: &mut fastrand::Rng) -> Gaussian {
        let (size, depth) =
            ([0, 0, 3, -2000, 3000][random.usize(..5)], [0, 0, 30, 200][random.usize(..4)]);
        let mut part = || ((Rational::from(random.i32(-40..40)) >> depth) + 1) << size as isize;
        Gaussian::new(part(), part())
    }

    #[test]
    fn agrees_with_measuring_every_site() {
        let mut random = fastrand::Rng::with_seed(2);
        for round in 0..12 {
            let exact: Vec<_> = (0..random.usize(..400)).map(|_| point(&mut random)).collect();
            let sites: Vec<_> = exact.iter().map(Site::new).collect();
            let scale =
                |site: &Site| site.modulus().filter(|_| round % 2 == 0).unwrap_or(Magnitude::ONE);
            let mut members: Vec<_> = sites.iter().map(scale).enumerate().collect();
            let mut tree = SiteTree::scaled(&sites, members.clone());
            for _ in 0..60 {
                let (from, count) = (point(&mut random), random.usize(1..20));
                let (from, reach) =
                    (Site::new(&from), [Magnitude::INFINITE, Magnitude::new(0.8)][round % 3 % 2]);
                let measure = |&(index, scale)| Near {
                    index,
                    distance: from.distance(&sites[index]) / scale,
                };
                let mut all: Vec<_> =
                    members.iter().map(measure).filter(|near| near.distance <= reach).collect();
                all.sort();
                all.truncate(count);
                assert_eq!(tree.nearest(&from, count, reach), all);
                if !members.is_empty() {
                    tree.remove(members.swap_remove(random.usize(..members.len())).0);
                }
            }
        }
    }

    #[test]
    fn the_centre_of_a_circle_does_not_visit_all_of_it() {
        let on_circle = |k| rug::Complex::with_val(53, rug::Complex::root_of_unity(20_000, k));
        let exact: Vec<_> =
            (0..20_000).filter_map(|k| Gaussian::from_complex(&on_circle(k))).collect();
        let (sites, centre) =
            (exact.iter().map(Site::new).collect::<Vec<_>>(), Gaussian::default());
        let (point, found) = (&Site::new(&centre), BinaryHeap::new());
        let mut search = Search { point, count: 2, reach: Magnitude::INFINITE, found, leaves: 0 };
        SiteTree::new(&sites).visit(0, &mut search);
        assert!(search.leaves < 2 * PATIENT_LEAVES && search.found.len() == 2);
    }
}
