//! One leg: the paths of all the points that are not yet at a root.

use rug::Complex;

use super::cells::{Cell, Leaves};
use super::field::{PathScalar, Poles};
use super::nodes::Nodes;
use super::survey::Surroundings;
use super::track::{self, End, Place, modulus};
use crate::error::Stop;
use crate::number::{Magnitude, Wide, sum_on_grid};
use crate::runtime::progress::{Monitor, Stage};

/// A traced place is kept to this fraction of the gap to the next point.
const TRAIL_LEEWAY: f64 = 1e-6;
/// A path that strays goes on in a cell with this many times the room that it has used.
const WIDENING: f64 = 3.0;

pub(super) struct Leg<'a> {
    pub nodes: &'a Nodes<'a>,
    pub surroundings: &'a [Surroundings],
    /// A move below this fraction of the gap to the next point is not worth making.
    pub negligible: f64,
    pub trace: bool,
}

/// Where one path led.
pub(super) struct Arrival {
    pub end: End,
    /// The new point, unless the path stayed.
    pub point: Option<Complex>,
    pub offset: Wide,
    /// How far the point can move without losing anything.
    pub leeway: Magnitude,
    pub steps: u32,
    pub rejected_steps: u32,
    /// The places on the way, if they were asked for.
    pub trail: Vec<Complex>,
}

impl Arrival {
    /// That of the conjugate point, which takes no steps of its own.
    pub fn reflected(&self) -> Self {
        let (point, offset) = (self.point.clone().map(Complex::conj), self.offset.conj());
        Self { point, offset, steps: 0, rejected_steps: 0, trail: Vec::new(), ..*self }
    }
}

impl Leg<'_> {
    /// Follows the ascending `paths`, in the arithmetic of `poles`.
    pub fn run<P: Poles>(
        &self,
        poles: &P,
        leaves: Leaves,
        paths: &[usize],
        monitor: &Monitor,
    ) -> Result<Vec<Arrival>, Stop> {
        monitor.begin(Stage::Flow, paths.len());
        Cell::root(self.nodes, poles).visit(
            paths,
            leaves,
            P::Scratch::default,
            |scratch, cell, n| {
                monitor.check()?;
                monitor.advance(1);
                self.follow(cell, n, scratch)
            },
        )
    }

    fn follow<P: Poles>(
        &self,
        mut cell: &Cell<P>,
        n: usize,
        scratch: &mut P::Scratch,
    ) -> Result<Arrival, Stop> {
        let unit = self.surroundings[n].gap.floor();
        let absolute = |leeway: f64| Magnitude::new(leeway.max(f64::MIN_POSITIVE)) * unit.into();
        // Short points keep the next residuals cheap.
        let moved = |offset: &P::Scalar, leeway: f64| {
            let offset = offset.to_complex() << unit.log2() as isize;
            sum_on_grid(&self.nodes.points[n], &offset, absolute(leeway).floor() >> 1)
        };
        let mut trail = Vec::new();
        let mut visit = |place: &Place<P::Scalar>| {
            trail.extend(self.trace.then(|| moved(&place.offset, TRAIL_LEEWAY).ok()).flatten());
        };
        let (mut strayed, mut room) = (None, cell.room(n, unit));
        let path = loop {
            let field = P::field(cell, n, unit, scratch);
            let path = track::follow(&field, strayed, room, self.negligible, &mut visit);
            if path.end != End::Strayed {
                break path;
            }
            let wanted = WIDENING * room.max(modulus(&path.offset));
            while let Some(parent) = cell.parent.filter(|_| room <= wanted) {
                (cell, room) = (parent, parent.room(n, unit));
            }
            strayed = Some(path);
        };
        let point =
            (path.end != End::Stayed).then(|| moved(&path.offset, path.leeway)).transpose()?;
        let offset = Wide::new(path.offset.to_double(), unit.log2());
        let (steps, rejected_steps) = (path.steps as u32, path.rejected_steps as u32);
        Ok(Arrival {
            end: path.end,
            point,
            offset,
            leeway: absolute(path.leeway),
            steps,
            rejected_steps,
            trail,
        })
    }
}
