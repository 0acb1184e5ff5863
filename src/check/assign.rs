//! The assignment of points to places that makes the worst cost least.
//!
//! Edges are admitted level by level, and at each level the matching is grown along augmenting
//! paths until it is maximum. By Berge's theorem no assignment within that level pairs more points.
//! A pair is only broken when that lets one more point in.

use std::collections::{BTreeSet, VecDeque};

use crate::error::Stop;
use crate::runtime::progress::Monitor;

/// A place that a point could take, and the level of its cost.
#[derive(Clone, Copy)]
pub(super) struct Edge {
    pub place: usize,
    pub level: i64,
}

struct Assignment<'a> {
    edges: &'a [Vec<Edge>],
    place_of: Vec<Option<usize>>,
    holder_of: Vec<Option<usize>>,
}

/// The place of each point, given its edges in ascending order of cost.
pub(super) fn assign(
    edges: &[Vec<Edge>],
    places: usize,
    monitor: &Monitor,
) -> Result<Vec<Option<usize>>, Stop> {
    let mut assignment =
        Assignment { edges, place_of: vec![None; edges.len()], holder_of: vec![None; places] };
    let levels: BTreeSet<i64> = edges
        .iter()
        .flat_map(|own| own.chunk_by(|a, b| a.level == b.level).map(|run| run[0].level))
        .collect();
    for level in levels {
        while assignment.holder_of.contains(&None) && assignment.grow(level) {
            monitor.check()?;
        }
        monitor.check()?;
    }
    Ok(assignment.place_of)
}

impl Assignment<'_> {
    /// Searches in breadth from all the free points at once. Their trees are disjoint, so each can
    /// use one path. Returns whether any did.
    fn grow(&mut self, level: i64) -> bool {
        let free = (0..self.edges.len()).filter(|&point| self.place_of[point].is_none());
        let mut queue: VecDeque<(usize, usize)> = free.map(|point| (point, point)).collect();
        let mut reached_from = vec![None; self.holder_of.len()];
        let mut grown = false;
        while let Some((point, origin)) = queue.pop_front() {
            if self.place_of[origin].is_some() {
                continue;
            }
            let within = self.edges[point].iter().take_while(|edge| edge.level <= level);
            let mut places = within.map(|edge| edge.place);
            if let Some(vacant) = places.clone().find(|&place| self.holder_of[place].is_none()) {
                reached_from[vacant] = Some(point);
                self.shift(vacant, &reached_from);
                grown = true;
                continue;
            }
            for place in &mut places {
                if reached_from[place].is_none() {
                    reached_from[place] = Some(point);
                    queue.extend(self.holder_of[place].map(|holder| (holder, origin)));
                }
            }
        }
        grown
    }

    /// Moves each point on the path to `vacant` one place along.
    fn shift(&mut self, vacant: usize, reached_from: &[Option<usize>]) {
        let mut next = Some(vacant);
        while let Some(place) = next {
            let point = reached_from[place].expect("the path was searched");
            self.holder_of[place] = Some(point);
            next = self.place_of[point].replace(place);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn least_worst(costs: &[Vec<i64>], taken: &mut Vec<usize>) -> i64 {
        let Some(row) = costs.get(taken.len()) else { return 0 };
        let mut best = i64::MAX;
        for (place, &cost) in row.iter().enumerate() {
            if !taken.contains(&place) {
                taken.push(place);
                best = best.min(cost.max(least_worst(costs, taken)));
                taken.pop();
            }
        }
        best
    }

    #[test]
    fn agrees_with_trying_every_permutation() {
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..500 {
            let n = random.usize(1..7);
            let costs: Vec<Vec<i64>> =
                (0..n).map(|_| (0..n).map(|_| random.i64(0..12)).collect()).collect();
            let sorted = |row: &Vec<i64>| {
                let mut edges: Vec<_> =
                    (0..n).map(|place| Edge { place, level: row[place] }).collect();
                edges.sort_by_key(|edge| edge.level);
                edges
            };
            let edges: Vec<_> = costs.iter().map(sorted).collect();
            let places: Vec<usize> =
                assign(&edges, n, &Monitor::default()).unwrap().into_iter().flatten().collect();
            assert_eq!(places.iter().collect::<BTreeSet<_>>().len(), n);
            let worst = costs.iter().zip(&places).map(|(row, &place)| row[place]).max();
            assert_eq!(worst, Some(least_worst(&costs, &mut Vec::new())));
        }
    }
}
