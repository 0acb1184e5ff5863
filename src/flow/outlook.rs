//! Keeping each point's surroundings up to date, without a new survey when few others have moved.

use super::mirrors::Mirrors;
use super::nodes::{Log2Norm, Node, Nodes, Row};
use super::survey::{self, Surroundings, survey, view};
use crate::error::Stop;
use crate::number::{Magnitude, Wide};
use crate::runtime::parallel;
use crate::runtime::progress::Monitor;

/// Following this many moves costs a point as much as a survey does, through the cells or directly.
const MOST_MOVES: usize = 512;
/// A survey costs scattered points up to this many times as much each.
const SCATTERED_COST: usize = 8;
const POINTS_PER_MOVE: usize = 8;
/// A pair shares its survey while at most one point in this many is single.
const POINTS_PER_SINGLE: usize = 4;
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
        let unknown = Surroundings { product: Wide::ZERO, gap: Magnitude::ZERO, nearest: None };
        Self { surroundings: vec![unknown; count], journal: Vec::new(), seen: vec![None; count] }
    }

    /// The most moves that are worth following for so many points.
    fn most_moves(&self, followers: usize) -> usize {
        let count = self.seen.len();
        (MOST_MOVES * (count / followers).clamp(1, SCATTERED_COST)).min(count / POINTS_PER_MOVE)
    }

    /// Notes that these of all the `nodes` are about to move.
    pub fn leaving(&mut self, nodes: &Nodes, moving: &[usize]) {
        if moving.len() > self.most_moves(1) {
            self.journal.clear();
            return self.seen.fill(None);
        }
        for &n in moving {
            self.journal.push((n as u32, nodes.node(n)));
            self.seen[n] = None;
        }
    }

    /// Brings the surroundings of the ascending `watched` up to date.
    pub fn refresh(
        &mut self,
        nodes: &Nodes,
        watched: &[usize],
        mirrors: &Mirrors,
        monitor: &Monitor,
    ) -> Result<(), Stop> {
        let is_behind =
            |&n: &usize| Some((self.seen[n].filter(|_| self.seen[n] != self.now())?, n));
        let mut behind: Vec<(u32, usize)> = watched.iter().filter_map(is_behind).collect();
        behind.sort_unstable();
        for group in behind.chunk_by(|a, b| a.0 == b.0) {
            if let Some(moves) = self.since(group[0].0, nodes, group.len()) {
                let group: Vec<usize> = group.iter().map(|&(_, n)| n).collect();
                self.follow(&moves, nodes, &group, |all, n| all[n], monitor)?;
            }
        }
        let stale = self.stale(watched);
        monitor.advance(watched.len() - stale.len());
        let follows = |&n: &usize| mirrors.leader(n, watched).is_some();
        let (followers, others): (Vec<usize>, Vec<usize>) =
            stale.iter().copied().partition(follows);
        let Some(moves) = Moves::of_singles(nodes, mirrors, followers.len()) else {
            return self.survey(nodes, &stale, monitor);
        };
        self.survey(nodes, &others, monitor)?;
        let twin = |n: usize| mirrors.twin(n).unwrap_or(n);
        let reflected = |all: &[Surroundings], n: usize| {
            let Surroundings { product, gap, nearest } = all[twin(n)];
            let nearest = nearest.map(|j| twin(j as usize) as u32);
            Surroundings { product: product.conj(), gap, nearest }
        };
        self.follow(&moves, nodes, &followers, reflected, monitor)?;
        let stale = self.stale(&followers);
        monitor.advance(followers.len() - stale.len());
        self.survey(nodes, &stale, monitor)
    }

    fn now(&self) -> Option<u32> {
        Some(self.journal.len() as u32)
    }

    fn stale(&self, watched: &[usize]) -> Vec<usize> {
        watched.iter().copied().filter(|&n| self.seen[n] != self.now()).collect()
    }

    fn survey(&mut self, nodes: &Nodes, targets: &[usize], monitor: &Monitor) -> Result<(), Stop> {
        for (&n, around) in targets.iter().zip(survey(nodes, targets, survey::LEAVES, monitor)?) {
            (self.surroundings[n], self.seen[n]) = (around, self.now());
        }
        Ok(())
    }

    /// Brings up to date those `targets` that can follow the `moves` from what they saw `before`.
    fn follow(
        &mut self,
        moves: &Moves,
        nodes: &Nodes,
        targets: &[usize],
        before: impl Fn(&[Surroundings], usize) -> Surroundings + Sync,
        monitor: &Monitor,
    ) -> Result<(), Stop> {
        let cycles = CYCLES_PER_POINT + CYCLES_PER_MOVE * moves.after.members.len() as f64;
        let updates = parallel::map_with(targets, cycles, Row::default, |row, &n| {
            monitor.check()?;
            Ok::<_, Stop>(moves.followed(nodes.node(n), before(&self.surroundings, n), row))
        })?;
        for (&n, around) in targets.iter().zip(updates).filter_map(|(n, new)| Some((n, new?))) {
            (self.surroundings[n], self.seen[n]) = (around, self.now());
        }
        Ok(())
    }

    /// The moves after the first `seen`, unless they are too many.
    fn since<'a>(&self, seen: u32, nodes: &'a Nodes, followers: usize) -> Option<Moves<'a>> {
        let mut left = self.journal[seen as usize..].to_vec();
        left.sort_by_key(|&(n, _)| n);
        left.dedup_by_key(|&mut (n, _)| n);
        let (moved, before): (Vec<u32>, Vec<Node>) = left.into_iter().unzip();
        (moved.len() <= self.most_moves(followers))
            .then(|| Moves { before: Nodes::detached(&before), after: nodes.subset(&moved) })
    }
}

struct Moves<'a> {
    before: Nodes<'static>,
    after: Nodes<'a>,
}

impl<'a> Moves<'a> {
    /// From the mirror image of the points to the points themselves: only the single ones move.
    /// `None` unless that saves time for so many `followers`.
    fn of_singles(nodes: &'a Nodes, mirrors: &Mirrors, followers: usize) -> Option<Self> {
        let count = nodes.points.len();
        let singles = (0..count as u32).filter(|&n| mirrors.twin(n as usize).is_none());
        let singles: Vec<u32> = (followers > 0).then(|| singles.collect())?;
        let image = |&n: &u32| {
            let ([re, im, low_re, low_im], exponent) = nodes.node(n as usize);
            ([re, -im, low_re, -low_im], exponent)
        };
        (singles.len() <= MOST_MOVES.min(count / POINTS_PER_SINGLE)).then(|| Self {
            before: Nodes::detached(&singles.iter().map(image).collect::<Vec<_>>()),
            after: nodes.subset(&singles),
        })
    }

    /// What a point that stayed sees now, unless it has lost its neighbour or is too close to tell.
    fn followed(&self, own: Node, old: Surroundings, row: &mut Row) -> Option<Surroundings> {
        if old.nearest.is_some_and(|j| self.after.members.binary_search(&j).is_ok()) {
            return None;
        }
        let mut seen = |nodes: &Nodes| -> Option<(Wide, Log2Norm, usize)> {
            nodes.fill_from(own, row).then(|| view(row))
        };
        let ((before, ..), (after, distance, place)) = (seen(&self.before)?, seen(&self.after)?);
        let (gap, nearest) = (distance.modulus(), self.after.members.get(place).copied());
        let is_nearer =
            gap < old.gap || gap == old.gap && old.nearest.is_none_or(|j| Some(j) > nearest);
        let (gap, nearest) = if is_nearer { (gap, nearest) } else { (old.gap, old.nearest) };
        Some(Surroundings { product: old.product * after / before, gap, nearest })
    }
}
