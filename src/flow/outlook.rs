//! Keeping each point's surroundings up to date, without a new survey when few others have moved.

use super::nodes::{Log2Norm, Node, Nodes, Row};
use super::survey::{self, Surroundings, survey, view};
use crate::error::Stop;
use crate::number::Wide;
use crate::runtime::parallel;
use crate::runtime::progress::Monitor;

/// Following this many moves costs a point as much as a survey does, through the cells or directly.
const MOST_MOVES: usize = 512;
const POINTS_PER_MOVE: usize = 8;
const CYCLES_PER_MOVE: f64 = 8.0;
const CYCLES_PER_POINT: f64 = 500.0;

pub(super) struct Outlook {
    /// Up to date for the points that were last refreshed.
    pub surroundings: Vec<Surroundings>,
    /// The recent moves, each with the place that was left.
    journal: Vec<(u32, Node)>,
    /// How many of them each point has seen, or `None` if it needs a survey.
    seen: Vec<Option<u32>>,
}

impl Outlook {
    pub fn new(count: usize) -> Self {
        Self { surroundings: Vec::new(), journal: Vec::new(), seen: vec![None; count] }
    }

    fn most_moves(&self) -> usize {
        MOST_MOVES.min(self.seen.len() / POINTS_PER_MOVE)
    }

    /// Notes that these of all the `nodes` are about to move.
    pub fn leaving(&mut self, nodes: &Nodes, moving: &[usize]) {
        if moving.len() > self.most_moves() {
            self.journal.clear();
            return self.seen.fill(None);
        }
        for &n in moving {
            self.journal.push((n as u32, nodes.node(n)));
            self.seen[n] = None;
        }
    }

    /// Brings the surroundings of the ascending `watched` up to date. The first call takes all points.
    pub fn refresh(
        &mut self,
        nodes: &Nodes,
        watched: &[usize],
        monitor: &Monitor,
    ) -> Result<(), Stop> {
        let now = Some(self.journal.len() as u32);
        let mut behind: Vec<usize> = (watched.iter().copied())
            .filter(|&n| self.seen[n].is_some() && self.seen[n] != now)
            .collect();
        behind.sort_by_key(|&n| self.seen[n]);
        let mut updates = Vec::with_capacity(behind.len());
        for group in behind.chunk_by(|&a, &b| self.seen[a] == self.seen[b]) {
            let Some(moves) = self.seen[group[0]].and_then(|seen| self.since(seen, nodes)) else {
                continue;
            };
            let cycles = CYCLES_PER_POINT + CYCLES_PER_MOVE * moves.after.members.len() as f64;
            updates.extend(parallel::map_with(group, cycles, Row::default, |row, &n| {
                monitor.check()?;
                Ok::<_, Stop>(
                    moves.followed(nodes.node(n), self.surroundings[n], row).map(|s| (n, s)),
                )
            })?);
        }
        for (n, around) in updates.into_iter().flatten() {
            (self.surroundings[n], self.seen[n]) = (around, now);
        }
        let stale: Vec<usize> = watched.iter().copied().filter(|&n| self.seen[n] != now).collect();
        monitor.advance(watched.len() - stale.len());
        let found = survey(nodes, &stale, survey::LEAVES, monitor)?;
        stale.iter().for_each(|&n| self.seen[n] = now);
        if stale.len() == nodes.points.len() {
            self.surroundings = found;
        } else {
            stale.into_iter().zip(found).for_each(|(n, around)| self.surroundings[n] = around);
        }
        Ok(())
    }

    /// The moves after the first `seen`, unless they are too many.
    fn since<'a>(&self, seen: u32, nodes: &'a Nodes) -> Option<Moves<'a>> {
        let mut left = self.journal[seen as usize..].to_vec();
        left.sort_by_key(|&(n, _)| n);
        left.dedup_by_key(|&mut (n, _)| n);
        let (moved, before): (Vec<u32>, Vec<Node>) = left.into_iter().unzip();
        (moved.len() <= self.most_moves())
            .then(|| Moves { before: Nodes::detached(&before), after: nodes.subset(&moved) })
    }
}

struct Moves<'a> {
    before: Nodes<'static>,
    after: Nodes<'a>,
}

impl Moves<'_> {
    /// What a point that stayed sees now, unless it has lost its neighbour or is too close to tell.
    fn followed(&self, own: Node, old: Surroundings, row: &mut Row) -> Option<Surroundings> {
        if old.nearest.is_some_and(|j| self.after.members.binary_search(&j).is_ok()) {
            return None;
        }
        let mut seen = |nodes: &Nodes| -> Option<(Wide, Log2Norm, usize)> {
            nodes.fill_from(own, row).then(|| view(row))
        };
        let ((before, ..), (after, distance, place)) = (seen(&self.before)?, seen(&self.after)?);
        let (gap, nearest) = (distance.modulus(), Some(self.after.members[place]));
        let is_nearer =
            gap < old.gap || gap == old.gap && old.nearest.is_none_or(|j| Some(j) > nearest);
        let (gap, nearest) = if is_nearer { (gap, nearest) } else { (old.gap, old.nearest) };
        Some(Surroundings { product: old.product * after / before, gap, nearest })
    }
}
