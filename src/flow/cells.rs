//! A tree of cells, which makes a sum over all the points cost as little as one over the near ones.
//!
//! Each cell is a disc around one of its points. It lists the points near it, and holds the sum over
//! all the others as a Taylor series. A child takes its parent's series, moves it to its own centre,
//! and adds the points that have become far. Every cell has its own centre and unit, so deep
//! clusters and wide ranges fit doubles. The root is near to everything: the direct sum.

use num_complex::Complex64;

use super::nodes::{Nodes, Row};
use crate::error::Stop;
use crate::number::{Pow2, exp2};
use crate::runtime::parallel;

/// A series is used within this fraction of the distance to the far points.
pub(super) const VALID: f64 = 0.4;
/// The starts of whole paths fill this fraction of that disc, and the rest is room for the paths.
pub(super) const WITH_ROOM: f64 = 0.8;
/// The same for points that stay, or nearly so.
pub(super) const SNUG: f64 = 0.99;
/// What a child costs for each near point of its parent.
const NARROWING_CYCLES: f64 = 70.0;
/// Targets with more near points each than this are scattered, and worth dividing however few.
const SCATTERED: usize = 40;
/// Below this many levels, cells are halved by their number of targets and not by their size.
const LEVELS_BY_SIZE: usize = 48;
/// Work of this many cycles is worth offering to another thread.
const WORTH_SHARING: f64 = 200_000.0;

/// The variable of a cell's series is `t = (z - b_anchor) / (radius * unit)`. Far points have `|t| >= 1`.
#[derive(Clone, Copy)]
pub(super) struct Frame {
    pub anchor: usize,
    pub radius: f64,
    pub unit: Pow2,
    filled: f64,
}

/// The step from a cell to its child.
pub(super) struct Narrowing<'a> {
    pub frame: Frame,
    pub parent: Option<Frame>,
    /// The parent's variable is `shift + ratio * t`.
    pub shift: Complex64,
    pub ratio: f64,
    /// The places, among the parent's near points, of those that stay near.
    pub near: &'a [u32],
    /// The places of the others, and their differences from the anchor.
    pub far: &'a [u32],
    pub differences: &'a Row,
    pub parent_nodes: &'a Nodes<'a>,
}

/// What a cell knows of a sum over the points.
pub(super) trait Summary: Sized + Sync {
    fn narrowed(&self, step: &Narrowing) -> Self;
}

pub(super) struct Cell<'a, S> {
    pub near: &'a Nodes<'a>,
    pub summary: &'a S,
    /// The root has neither.
    pub frame: Option<Frame>,
    pub parent: Option<&'a Cell<'a, S>>,
    all: &'a Nodes<'a>,
}

/// When a cell is small enough, by the cost of the work in it.
#[derive(Clone, Copy, Debug)]
pub(super) struct Leaves {
    pub targets: usize,
    pub near: usize,
    /// What a target costs for each near point.
    pub cycles_per_point: f64,
    /// The fraction of a series' disc that the targets fill.
    pub filled: f64,
}

impl Leaves {
    pub fn cycles_per_target(self, near: &Nodes) -> f64 {
        self.cycles_per_point * (near.members.len() as f64 + 100.0)
    }

    /// The fewest targets that are worth a cell of their own.
    fn fewest(self) -> usize {
        ((NARROWING_CYCLES / self.cycles_per_point) as usize).max(3)
    }
}

/// A point to visit, with its offset from the anchor of its cell in any one unit.
type Target = (u32, Complex64);

impl<'a, S: Summary> Cell<'a, S> {
    pub fn root(all: &'a Nodes<'a>, summary: &'a S) -> Self {
        Self { near: all, summary, frame: None, parent: None, all }
    }

    /// The value of the cell's variable at point `n`.
    pub fn variable_at(&self, n: usize) -> Complex64 {
        self.frame.map_or(Complex64::ZERO, |Frame { anchor, radius, unit, .. }| {
            self.all.difference(n, anchor).in_units(unit.log2()) / radius
        })
    }

    /// How far from point `n`, in units of `unit`, this cell's series and those in it hold.
    pub fn room(&self, n: usize, unit: Pow2) -> f64 {
        let (mut room, mut cell) = (f64::INFINITY, self);
        while let (Some(frame), Some(parent)) = (cell.frame, cell.parent) {
            let radius = frame.radius * exp2((frame.unit / unit).log2().min(900));
            if radius * VALID * (1.0 - frame.filled) >= room {
                break;
            }
            room = room.min(radius * (VALID - cell.variable_at(n).norm_sqr().sqrt()));
            cell = parent;
        }
        room
    }

    /// Visits each of the ascending `targets` in a small cell around it. The results keep their order.
    pub fn visit<Scratch, Out: Send>(
        &self,
        targets: &[usize],
        leaves: Leaves,
        scratch: impl Fn() -> Scratch + Sync + Send,
        work: impl Fn(&mut Scratch, &Cell<S>, usize) -> Result<Out, Stop> + Sync + Send,
    ) -> Result<Vec<Out>, Stop> {
        self.visit_leaves(targets, leaves, |cell, targets| {
            let cycles = leaves.cycles_per_target(cell.near);
            parallel::map_with(targets, cycles, &scratch, |scratch, &n| work(scratch, cell, n))
        })
    }

    /// The same, where `in_leaf` takes all the targets of a cell.
    pub fn visit_leaves<Out: Send>(
        &self,
        targets: &[usize],
        leaves: Leaves,
        in_leaf: impl Fn(&Cell<S>, &[usize]) -> Result<Vec<Out>, Stop> + Sync,
    ) -> Result<Vec<Out>, Stop> {
        if self.is_leaf(targets.len(), leaves) {
            return in_leaf(self, targets);
        }
        let mut placed: Vec<Target> =
            targets.iter().map(|&n| (n as u32, Complex64::ZERO)).collect();
        self.measure(targets[0], &mut placed, leaves, &mut Row::default());
        let mut results: Vec<Option<Out>> = targets.iter().map(|_| None).collect();
        parallel::install(|| self.divide(&mut placed, &mut results, leaves, 0, &in_leaf))?;
        // The results lie as the targets were left, so both are put back in order by cycles.
        let mut ranks = vec![0; self.all.points.len()];
        targets.iter().enumerate().for_each(|(rank, &n)| ranks[n] = rank as u32);
        for place in 0..placed.len() {
            while let rank = ranks[placed[place].0 as usize] as usize
                && rank != place
            {
                placed.swap(place, rank);
                results.swap(place, rank);
            }
        }
        Ok(results.into_iter().map(|result| result.expect("every target is in a leaf")).collect())
    }

    fn is_leaf(&self, targets: usize, leaves: Leaves) -> bool {
        let near = self.near.members.len();
        near <= leaves.near
            || targets < 2 * leaves.fewest()
            || (targets <= leaves.targets && near <= SCATTERED * targets)
    }

    /// Fills the row of `anchor`, and sets the targets' offsets from it. Returns the frame around
    /// them, unless they all coincide.
    fn measure(
        &self,
        anchor: usize,
        targets: &mut [Target],
        Leaves { filled, .. }: Leaves,
        row: &mut Row,
    ) -> Option<Frame> {
        let own = self.near.fill(anchor, row);
        let places: Vec<usize> =
            targets.iter().map(|&(n, _)| self.near.place(n as usize)).collect();
        let others = places.iter().filter(|&&place| place != own);
        let farthest = others.map(|&place| row.distance[place]).max()?.modulus().floor();
        if farthest <= Pow2::ZERO {
            return None;
        }
        let mut widest: f64 = 0.0;
        for ((_, offset), place) in targets.iter_mut().zip(places) {
            *offset = if place == own { Complex64::ZERO } else { -row.in_units(place, farthest) };
            widest = widest.max(offset.norm_sqr());
        }
        Some(Frame { anchor, radius: widest.sqrt() / (VALID * filled), unit: farthest, filled })
    }

    /// Divides the targets across the longer side of their box.
    fn divide<Out: Send>(
        &self,
        targets: &mut [Target],
        results: &mut [Option<Out>],
        leaves: Leaves,
        depth: usize,
        in_leaf: &(impl Fn(&Cell<S>, &[usize]) -> Result<Vec<Out>, Stop> + Sync),
    ) -> Result<(), Stop> {
        if self.is_leaf(targets.len(), leaves) {
            return self.finish(targets, results, in_leaf);
        }
        let [low, high] = bounding_box(targets);
        let across =
            if high.re - low.re >= high.im - low.im { Complex64::ONE } else { -Complex64::I };
        let along = |z: Complex64| (z * across).re;
        // Cutting in the middle sets an outlier apart, which would make every cell around it wide.
        // But the tree of a geometric sequence would be as deep as it is long.
        let cut = along(low).midpoint(along(high));
        let mut middle = targets.iter().filter(|target| along(target.1) < cut).count();
        if middle == 0 || depth > LEVELS_BY_SIZE {
            middle = targets.len() / 2;
        }
        targets.select_nth_unstable_by(middle, |a, b| along(a.1).total_cmp(&along(b.1)));
        let shared = leaves.cycles_per_point
            * (middle.min(targets.len() - middle) * leaves.near) as f64
            > WORTH_SHARING;
        let (left, right) = targets.split_at_mut(middle);
        let (left_results, right_results) = results.split_at_mut(middle);
        let mut first = || self.descend(left, left_results, leaves, depth + 1, in_leaf);
        let mut second = || self.descend(right, right_results, leaves, depth + 1, in_leaf);
        let (first, second) = if shared { rayon::join(first, second) } else { (first(), second()) };
        first.and(second)
    }

    /// Goes on in a child cell around `targets`.
    fn descend<Out: Send>(
        &self,
        targets: &mut [Target],
        results: &mut [Option<Out>],
        leaves: Leaves,
        depth: usize,
        in_leaf: &(impl Fn(&Cell<S>, &[usize]) -> Result<Vec<Out>, Stop> + Sync),
    ) -> Result<(), Stop> {
        if targets.len() < leaves.fewest() {
            return self.finish(targets, results, in_leaf);
        }
        let [low, high] = bounding_box(targets);
        let from_centre = |target: &&Target| (target.1 - (low + high) / 2.0).norm_sqr();
        let central = targets.iter().min_by(|a, b| from_centre(a).total_cmp(&from_centre(b)));
        let anchor = central.expect("a half is not empty").0 as usize;
        let mut row = Row::default();
        let Some(frame) = self.measure(anchor, targets, leaves, &mut row) else {
            return self.finish(targets, results, in_leaf);
        };
        let (near, far) = row.within(frame.radius, frame.unit, self.near.members.len());
        // A series has a cost of its own, so a few far points are left for a smaller cell to take.
        // Far from the leaves, there is sure to be one.
        let near_per_far = if targets.len() > 4 * leaves.targets { 2 } else { 8 };
        if near_per_far * far.len() < near.len() {
            drop((row, near, far));
            return self.divide(targets, results, leaves, depth, in_leaf);
        }
        let ratio = self.frame.map_or(0.0, |parent| {
            frame.radius / parent.radius * exp2((frame.unit / parent.unit).log2())
        });
        let summary = self.summary.narrowed(&Narrowing {
            frame,
            parent: self.frame,
            shift: self.variable_at(anchor),
            ratio,
            near: &near,
            far: &far,
            differences: &row.subset(&far),
            parent_nodes: self.near,
        });
        let nodes = self.near.subset(&near);
        drop((row, near, far));
        let child = Cell {
            near: &nodes,
            summary: &summary,
            frame: Some(frame),
            parent: Some(self),
            all: self.all,
        };
        child.divide(targets, results, leaves, depth, in_leaf)
    }

    fn finish<Out>(
        &self,
        targets: &[Target],
        results: &mut [Option<Out>],
        in_leaf: &impl Fn(&Cell<S>, &[usize]) -> Result<Vec<Out>, Stop>,
    ) -> Result<(), Stop> {
        let indices: Vec<usize> = targets.iter().map(|&(n, _)| n as usize).collect();
        results.iter_mut().zip(in_leaf(self, &indices)?).for_each(|(slot, out)| *slot = Some(out));
        Ok(())
    }
}

/// The lower left and upper right corners.
fn bounding_box(targets: &[Target]) -> [Complex64; 2] {
    targets.iter().fold([targets[0].1; 2], |[low, high], (_, z)| {
        [
            Complex64::new(low.re.min(z.re), low.im.min(z.im)),
            Complex64::new(high.re.max(z.re), high.im.max(z.im)),
        ]
    })
}
