//! Which points need a new start between two legs.

use rug::Complex;

use super::cluster::{self, Cluster};
use super::nodes::{self, Nodes, Row};
use super::start::nudged;
use super::survey::Surroundings;
use super::track::End;
use crate::error::Stop;
use crate::evaluate::Evaluator;
use crate::number::{Magnitude, Polygon, Pow2, Wide};
use crate::runtime::parallel;
use crate::runtime::progress::Monitor;

/// A point's index and its new place.
pub(super) type Move = (usize, Complex);

/// What a point remembers of its last path.
#[derive(Clone, Default)]
pub(super) struct History {
    end: End,
    /// The uncertainty of its end, if it has had a path.
    blur: Option<Magnitude>,
    /// Where it began, and the gap there, unless that was already a second try. Two paths
    /// that end together twice may well have found two close roots.
    retreat: Option<(Complex, Magnitude)>,
    sent_back: bool,
    /// The reach and size of the last cluster tried with it. Only a smaller one is tried again, so
    /// reseeding cannot cycle.
    tried: Option<(Magnitude, usize)>,
}

impl History {
    pub fn record(&mut self, end: End, blur: Magnitude, start: Complex, gap: Magnitude) {
        let retreat = (end == End::Landed && !self.sent_back).then_some((start, gap));
        *self = Self { end, blur: Some(blur), retreat, sent_back: false, tried: self.tried };
    }
}

/// New starts for paths that met on the way, and for all but one of those that ended on one point.
/// The next leg leads them to the roots that were missed.
pub(super) fn after_collisions(
    polygon: &Polygon,
    nodes: &Nodes,
    surroundings: &[Surroundings],
    history: &mut [History],
    random: &mut fastrand::Rng,
) -> Result<Vec<Move>, Stop> {
    let coincident = Magnitude::from(Pow2::ZERO);
    let (mut moves, mut row): (Vec<Move>, Row) = Default::default();
    let mut moved = vec![false; history.len()];
    for (n, past) in history.iter_mut().enumerate() {
        let (point, gap) = (&nodes.points[n], surroundings[n].gap);
        let touching = past.retreat.as_ref().and(past.blur).map_or(coincident, |blur| blur << 3.0);
        let on_another = gap <= touching && {
            nodes.fill(n, &mut row);
            let mut others = row.size.iter().zip(&moved);
            others.any(|(&size, gone)| !gone && size as f64 / 2.0 <= touching.log2())
        };
        let new = if let Some((start, gap)) = past.retreat.take_if(|_| on_another) {
            past.sent_back = true;
            nudged(&start, gap >> 2.0, random)
        } else if on_another || point.is_zero() {
            let smallest_root =
                polygon.circles().next().map_or(Magnitude::ONE, |circle| circle.radius);
            let size = Magnitude::of(point).max(smallest_root);
            nudged(point, past.blur.unwrap_or(size >> 8.0), random)
        } else if past.end == End::Collided && gap > coincident {
            // After a meeting on the way, the path keeps its progress and only steps aside.
            nudged(point, gap.max(past.blur.unwrap_or(gap)) >> 1.0, random)
        } else {
            continue;
        };
        (past.end, moved[n]) = (End::Stayed, true);
        moves.push((n, new?));
    }
    Ok(moves)
}

/// New starts for each cluster whose paths faded far from its roots.
pub(super) fn clusters(
    polynomial: &Evaluator,
    nodes: &Nodes,
    surroundings: &[Surroundings],
    history: &mut [History],
    random: &mut fastrand::Rng,
    monitor: &Monitor,
) -> Result<Vec<Vec<Move>>, Stop> {
    let (mut found, mut row): (Vec<Cluster>, Row) = Default::default();
    let mut taken = vec![false; history.len()];
    for n in 0..history.len() {
        let Some(limit) =
            surroundings[n].cluster.filter(|_| history[n].end == End::Faded && !taken[n])
        else {
            continue;
        };
        monitor.check()?;
        nodes.fill(n, &mut row);
        let cluster = describe(polynomial, nodes, &row, n, limit, random.u64(..));
        let size = cluster.members.len();
        let fresh = history[n]
            .tried
            .is_none_or(|(reach, before)| cluster.reach < reach >> 2.0 || size < before);
        if size > 1 && fresh && cluster.members.iter().all(|&j| !taken[j]) {
            for &j in &cluster.members {
                (taken[j], history[j].tried) = (true, Some((cluster.reach, size)));
            }
            found.push(cluster);
        }
    }
    let silent = monitor.silent();
    let starts = parallel::map(&found, 1e5, |cluster| {
        cluster::reseed(polynomial, nodes.points, cluster, &silent)
    })?;
    let reseeded = found.iter().zip(starts).filter_map(|(cluster, starts)| {
        let (points, radius) = starts?;
        for &j in &cluster.members {
            history[j] = History {
                tried: Some((cluster.reach.min(radius << 3.0), points.len())),
                ..History::default()
            };
        }
        Some(cluster.members.iter().copied().zip(points).collect())
    });
    Ok(reseeded.collect())
}

/// The cluster of point `n` and of those whose size in its `row` is below `limit`.
fn describe(
    polynomial: &Evaluator,
    nodes: &Nodes,
    row: &Row,
    n: usize,
    limit: i64,
    seed: u64,
) -> Cluster {
    let origin = nodes::size(Wide::from_complex(&nodes.points[n]));
    let mut clearance = if origin < limit { nodes::NOWHERE } else { origin };
    let (mut members, mut curvature) = (vec![n], Magnitude::of(&polynomial.leading(53)).log2());
    for j in (0..nodes.points.len()).filter(|&j| j != n) {
        if row.size[j] < limit {
            members.push(j);
        } else {
            clearance = clearance.min(row.size[j]);
            curvature += row.size[j] as f64 / 2.0;
        }
    }
    Cluster {
        members,
        reach: Magnitude::from_log2(limit as f64 / 2.0),
        clearance: Magnitude::from_log2(clearance as f64 / 2.0),
        curvature: Magnitude::from_log2(curvature),
        seed,
    }
}
