//! Which points need a new start between two legs.

use pulp::{Simd, WithSimd};
use rug::Complex;

use super::cluster::{self, Cluster};
use super::nodes::{Log2Norm, Nodes, Row};
use super::scatter::{SHORT_BITS, nudged};
use super::survey::Surroundings;
use super::track::End;
use crate::error::Stop;
use crate::evaluate::Evaluator;
use crate::number::{Magnitude, Polygon, Pow2, Wide, sum_on_grid};
use crate::runtime::progress::Monitor;
use crate::runtime::{parallel, simd};

/// Two paths have landed on one zero if their ends are within this many bits of their leeway.
const TOUCHING_BITS: f64 = 3.0;
/// The leeway of a long path may be this many bits too small. That is allowed for where two ends are
/// also `RESOLVED_BITS` closer than their starts were to any other, as two zeros seldom are.
const DOUBTFUL_BITS: f64 = 16.0;
const RESOLVED_BITS: f64 = 24.0;
/// A point goes back at most this many times in a row.
const MOST_RETREATS: u8 = 4;
/// Coincident starts are parted by this many bits less than their modulus.
const PARTING_BITS: f64 = 8.0;
/// A ring that is free of points for this many half octaves sets the points inside it apart.
const EMPTY_RING: u32 = 5;
/// Looking for a cluster around a point takes all the others, so among many only a sample is tried.
const MOST_PAIRS: usize = 1 << 24;
/// A stray point sees all the landed ones as a cluster, and new starts would undo their work.
const MOST_MEMBERS_PER_UNLANDED: usize = 16;

/// A point's index and its new place.
pub(super) type Move = (usize, Complex);

/// What a point remembers of its last path.
#[derive(Clone, Default)]
pub(super) struct History {
    end: End,
    /// The uncertainty of its end, if it has had a path.
    leeway: Option<Magnitude>,
    /// The way back to where it began, and the gap there, if it may still be sent back.
    retreat: Option<(Wide, Magnitude)>,
    sent_back: bool,
    /// How many of its last paths in a row began with a retreat.
    retreats: u8,
    /// The reach and size of the last cluster tried with it. Only a smaller one is tried again, so
    /// reseeding cannot cycle.
    tried: Option<(Magnitude, usize)>,
}

impl History {
    pub fn record(&mut self, end: End, leeway: Magnitude, travelled: Wide, gap: Magnitude) {
        let retreats = if self.sent_back { self.retreats + 1 } else { 0 };
        let retreat = (end == End::Landed && retreats < MOST_RETREATS).then_some((-travelled, gap));
        *self = Self { end, leeway: Some(leeway), retreat, sent_back: false, retreats, ..*self };
    }

    /// Its weight shows that it is not at a root, wherever it seemed to be.
    pub fn unsettle(&mut self) {
        (self.end, self.retreat) = (End::Stayed, None);
    }

    /// It is then seldom at a root, however small its weight.
    pub fn was_sent_back(&self) -> bool {
        self.sent_back
    }

    pub fn has_landed(&self) -> bool {
        self.end == End::Landed
    }

    /// Whether it has landed alone, to within a fraction `closeness` of its `gap`.
    pub fn is_at_a_root(&self, gap: Magnitude, closeness: Magnitude) -> bool {
        self.has_landed()
            && self.leeway.is_some_and(|leeway| leeway << TOUCHING_BITS < gap * closeness)
    }

    /// Whether another point at this distance stands on the same zero.
    fn touches(&self, gap: Magnitude) -> bool {
        let reach = |((_, before), leeway): ((Wide, Magnitude), Magnitude)| {
            let resolved = (leeway << DOUBTFUL_BITS).min(before >> RESOLVED_BITS);
            // Two paths that end together twice may well have found two close roots.
            if self.retreats == 0 { resolved.max(leeway << TOUCHING_BITS) } else { resolved }
        };
        gap <= self.retreat.zip(self.leeway).map_or(Pow2::ZERO.into(), reach)
    }
}

/// New starts for paths that met on the way, and for all but one of those that ended on one point.
/// The next leg leads them to the roots that were missed. Only the ascending `watched` may move.
pub(super) fn after_collisions(
    polygon: &Polygon,
    points: &[Complex],
    surroundings: &[Surroundings],
    watched: &[usize],
    history: &mut [History],
    random: &mut fastrand::Rng,
) -> Result<Vec<Move>, Stop> {
    let touching: Vec<usize> =
        watched.iter().copied().filter(|&n| history[n].touches(surroundings[n].gap)).collect();
    let is_touching = |n: usize| touching.binary_search(&n).is_ok();
    let mut moves = Vec::new();
    for &n in watched {
        let (point, past, Surroundings { gap, nearest, .. }) =
            (&points[n], &mut history[n], surroundings[n]);
        let on_another = is_touching(n)
            && nearest.is_some_and(|j| rank(j as usize) < rank(n) || !is_touching(j as usize));
        let new = if let Some((back, gap)) = past.retreat.take_if(|_| on_another) {
            past.sent_back = true;
            nudged(
                &sum_on_grid(point, &back.to_complex(), gap.floor() >> SHORT_BITS)?,
                gap >> 2.0,
                random,
            )
        } else if on_another || point.is_zero() {
            let smallest_root =
                polygon.circles().next().map_or(Magnitude::ONE, |circle| circle.radius);
            let size = Magnitude::of(point).max(smallest_root);
            nudged(point, past.leeway.unwrap_or(size >> PARTING_BITS), random)
        } else if past.end == End::Collided && gap > Pow2::ZERO.into() {
            // After a meeting on the way, the path keeps its progress and only steps aside.
            nudged(point, gap.max(past.leeway.unwrap_or(gap)) >> 1.0, random)
        } else {
            continue;
        };
        past.end = End::Stayed;
        moves.push((n, new?));
    }
    Ok(moves)
}

/// Of two points that could both give way, the one of higher rank does. By their order, it would always
/// be the outer one, and many such shifts in one direction add up to a large misfit.
fn rank(n: usize) -> u64 {
    fastrand::Rng::with_seed(n as u64).u64(..)
}

/// New starts for each cluster whose paths faded far from its roots.
pub(super) fn clusters(
    polynomial: &Evaluator,
    nodes: &Nodes,
    history: &mut [History],
    random: &mut fastrand::Rng,
    monitor: &Monitor,
) -> Result<Vec<Vec<Move>>, Stop> {
    let mut faded: Vec<usize> =
        (0..history.len()).filter(|&n| history[n].end == End::Faded).collect();
    if let most = MOST_PAIRS / history.len()
        && faded.len() > most
    {
        faded = random.choose_multiple(faded, most);
    }
    let rings = parallel::map_with(&faded, 3.0 * history.len() as f64, Row::default, |row, &n| {
        nodes.fill(n, row);
        monitor.check().map(|()| empty_ring(row, Log2Norm::of(nodes.point(n))))
    })?;
    let (mut found, mut row): (Vec<Cluster>, Row) = Default::default();
    let mut taken = vec![false; history.len()];
    for (n, ring) in faded.into_iter().zip(rings) {
        let Some(ring) = ring.filter(|_| !taken[n]) else { continue };
        monitor.check()?;
        nodes.fill(n, &mut row);
        let cluster = describe(polynomial, nodes, &row, n, ring, random.u64(..));
        let size = cluster.members.len();
        let is_smaller =
            |(reach, before): (Magnitude, usize)| cluster.reach < reach >> 2.0 || size < before;
        let unlanded = cluster.members.iter().filter(|&&j| !history[j].has_landed()).count();
        if size > 1
            && size <= MOST_MEMBERS_PER_UNLANDED * unlanded
            && history[n].tried.is_none_or(is_smaller)
            && cluster.members.iter().all(|&j| !taken[j])
        {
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
        let tried = Some((cluster.reach.min(radius << 3.0), points.len()));
        cluster.members.iter().for_each(|&j| history[j] = History { tried, ..History::default() });
        Some(cluster.members.iter().copied().zip(points).collect())
    });
    Ok(reseeded.collect())
}

/// The inner edge of the nearest empty ring that has a point, or the origin, beyond it.
fn empty_ring(row: &Row, origin: Log2Norm) -> Option<Log2Norm> {
    let (nearest, occupied) = simd::dispatch(Occupied { row, origin });
    let ring =
        (1..EMPTY_RING).fold(occupied, |bits, shift| bits | occupied >> shift).trailing_ones();
    (ring < occupied.ilog2()).then_some(Log2Norm(nearest + i64::from(ring)))
}

struct Occupied<'a> {
    row: &'a Row,
    origin: Log2Norm,
}

impl WithSimd for Occupied<'_> {
    /// The least distance, and a bit for each half octave from there on that holds one.
    type Output = (i64, u64);

    // The compiler vectorises these loops for the instruction set in use.
    #[inline(always)]
    fn with_simd<S: Simd>(self, _: S) -> (i64, u64) {
        let mut nearest = self.origin.0;
        for distance in &self.row.distance {
            nearest = nearest.min(distance.0);
        }
        let mut occupied = 1 << (self.origin.0 - nearest).min(63);
        for &distance in &self.row.distance {
            occupied |= u64::from(distance != Log2Norm::NOWHERE) << (distance.0 - nearest).min(63);
        }
        (nearest, occupied)
    }
}

/// The cluster of point `n` and of those that its `row` shows inside `ring`.
fn describe(
    polynomial: &Evaluator,
    nodes: &Nodes,
    row: &Row,
    n: usize,
    ring: Log2Norm,
    seed: u64,
) -> Cluster {
    let origin = Log2Norm::of(nodes.point(n));
    let (inside, outside): (Vec<u32>, Vec<u32>) =
        (0..nodes.points.len() as u32).partition(|&j| row.distance[j as usize] < ring);
    let members = [n].into_iter().chain(inside.into_iter().map(|j| j as usize)).collect();
    let outside = row.subset(&outside);
    let beyond = outside.distance.iter().copied().chain((origin >= ring).then_some(origin));
    let clearance = beyond.min().unwrap_or(Log2Norm::NOWHERE);
    let curvature = Magnitude::of(&polynomial.leading(53)) * outside.product().into();
    Cluster { members, reach: ring.modulus(), clearance: clearance.modulus(), curvature, seed }
}
