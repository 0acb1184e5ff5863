//! The proof that each root of a square-free polynomial has a ball of its own.
//!
//! Each candidate point brings a guard disc around itself. The residuals show that every guard
//! holds a root (`newton`, fact 1). If the guards and their mirror images are `N` disjoint discs,
//! each holds exactly one, and no root is left over. That gives fact 2 its clearance, now and for
//! any later point near the middle of a guard.
//!
//! Only the candidates' own guards are compared. Each is centred on an axis of symmetry or lies on
//! its positive side, so a mirror image can meet a guard only if the original does. A guard centred
//! on such an axis holds its root's mirror image too, so that root is on the axis.

use std::sync::Arc;

use rug::{Assign, Complex};

use super::newton::{Ball, Computed, newton_ball};
use super::squares::are_disjoint;
use super::symmetry::{Mirror, Symmetry};
use crate::error::{Obstacle, Stop};
use crate::evaluate::{Engine, Evaluator, Request};
use crate::number::{Magnitude, Pow2};
use crate::polynomial::Scientific;
use crate::runtime::parallel;
use crate::runtime::progress::{Monitor, Stage};

/// The bits by which `F` and `F'` are computed more finely than the goal needs. Those of `F'` also
/// allow for a point that is farther from its root than was guessed.
const VALUE_MARGIN: i64 = 3;
const SLOPE_MARGIN: i64 = 8;

/// A polynomial with Gaussian-integer coefficients, together with its own evaluator.
pub(crate) struct Subject {
    polynomial: Scientific,
    evaluator: Evaluator,
    symmetry: Symmetry,
}

impl Subject {
    pub fn new(polynomial: Scientific, engine: Engine) -> Self {
        Self {
            evaluator: Evaluator::of_scientific(&polynomial, engine),
            symmetry: Symmetry::of(polynomial.significands()),
            polynomial,
        }
    }

    pub fn polynomial(&self) -> &Scientific {
        &self.polynomial
    }

    pub fn evaluator(&self) -> &Evaluator {
        &self.evaluator
    }

    pub fn symmetry(&self) -> Symmetry {
        self.symmetry
    }
}

/// A point with guesses that only choose precisions: wrong ones give a wide ball or a refusal.
#[derive(Clone, Copy)]
pub(crate) struct Candidate<'a> {
    pub point: &'a Complex,
    /// The distance to the root.
    pub error: Magnitude,
    /// `|F'|`.
    pub slope: Magnitude,
    /// The radius wanted.
    pub goal: Pow2,
}

/// A root, standing also for its mirror images.
pub(crate) struct Orbit {
    /// Holds this root and no other.
    guard: Ball,
    /// Holds this root.
    ball: Ball,
}

impl Orbit {
    pub fn guard(&self) -> &Ball {
        &self.guard
    }

    pub fn ball(&self) -> &Ball {
        &self.ball
    }
}

/// All the roots of a polynomial, proved to be simple and to lie one in each ball.
pub(crate) struct Isolation {
    subject: Arc<Subject>,
    orbits: Vec<Orbit>,
}

pub(super) fn refusal(reason: &str) -> Stop {
    Obstacle::ProofFailed.stop(format!("the proof failed: {reason}"))
}

impl Isolation {
    /// Proves that the candidates, with their mirror images, stand for all the roots. Each comes
    /// with the radius of its guard.
    pub fn prove(
        subject: Arc<Subject>,
        candidates: &[(Candidate, Pow2)],
        monitor: &Monitor,
    ) -> Result<Self, Stop> {
        let symmetry = subject.symmetry;
        let images: usize = candidates.iter().map(|(c, _)| symmetry.mirrors(c.point).count()).sum();
        if images != subject.polynomial.degree() {
            return Err(refusal("the number of points is not the degree"));
        }
        if !candidates.iter().all(|(c, guard)| symmetry.is_respected_by(c.point, *guard)) {
            return Err(refusal("a disc meets its mirror image"));
        }
        if !are_disjoint(candidates.iter().map(|(c, guard)| (c.point, *guard)))? {
            return Err(refusal("two discs overlap"));
        }
        let balls = balls(&subject, candidates, monitor)?;
        let orbits = candidates.iter().zip(balls).map(|((candidate, radius), ball)| {
            let guard = Ball { centre: candidate.point.clone(), radius: *radius };
            let ball = ball.ok_or_else(|| refusal("a residual is too large"))?;
            Ok(Orbit { ball: onto_axes(ball, &guard, symmetry), guard })
        });
        Ok(Self { orbits: orbits.collect::<Result<_, Stop>>()?, subject })
    }

    /// Replaces the balls of the orbits with these indices by smaller ones, where it can.
    pub fn tighten(
        &mut self,
        candidates: &[(usize, Candidate)],
        monitor: &Monitor,
    ) -> Result<(), Stop> {
        // From the inner half of a guard, the other roots are more than half its radius away.
        let mut cleared = Vec::with_capacity(candidates.len());
        for &(index, candidate) in candidates {
            let guard = &self.orbits[index].guard;
            if Pow2::above_distance(candidate.point, &guard.centre) > guard.radius >> 1 {
                return Err(refusal("a point has left its root"));
            }
            cleared.push((candidate, guard.radius >> 1));
        }
        for ((index, _), ball) in candidates.iter().zip(balls(&self.subject, &cleared, monitor)?) {
            let orbit = &mut self.orbits[*index];
            if let Some(ball) = ball.filter(|ball| ball.radius < orbit.ball.radius) {
                orbit.ball = onto_axes(ball, &orbit.guard, self.subject.symmetry);
            }
        }
        Ok(())
    }

    pub fn subject(&self) -> &Subject {
        &self.subject
    }

    pub fn orbits(&self) -> &[Orbit] {
        &self.orbits
    }

    /// The reflections that give the roots of an orbit.
    pub fn mirrors(&self, orbit: usize) -> impl Iterator<Item = Mirror> + use<> {
        self.subject.symmetry.mirrors(&self.orbits[orbit].guard.centre)
    }

    /// Whether the polynomial is real and the roots of this orbit are too.
    pub fn is_real(&self, orbit: usize) -> bool {
        self.subject.symmetry.in_im && self.orbits[orbit].guard.centre.imag().is_zero()
    }
}

/// The Newton ball of each candidate, given its clearance.
fn balls<'a>(
    subject: &Subject,
    candidates: &[(Candidate<'a>, Pow2)],
    monitor: &Monitor,
) -> Result<Vec<Option<Ball>>, Stop> {
    let tolerances = |(c, _): &(Candidate<'a>, Pow2)| {
        let tolerance = (c.slope.floor() * c.goal) >> VALUE_MARGIN;
        let for_slope = c.slope.floor() * (c.goal / c.error.ceil()).min(Pow2::ONE);
        (Request { point: c.point, tolerance }, for_slope >> SLOPE_MARGIN)
    };
    let (for_value, for_slope): (Vec<Request>, Vec<Pow2>) =
        candidates.iter().map(tolerances).unzip();
    monitor.begin(Stage::Certify, 2 * candidates.len());
    let [values, slopes] = subject.evaluator.values_and_slopes(&for_value, &for_slope, monitor)?;
    let n = Pow2::above_count(subject.polynomial.degree());
    let indices: Vec<usize> = (0..candidates.len()).collect();
    let bits = candidates.first().map_or(0.0, |(c, _)| c.error.bits_above(c.goal.into()));
    parallel::map(&indices, 2000.0 + 4.0 * bits, |&k| {
        monitor.check()?;
        let (candidate, clearance) = candidates[k];
        let value = Computed { value: &values[k], tolerance: for_value[k].tolerance };
        let slope = Computed { value: &slopes[k], tolerance: for_slope[k] };
        Ok(newton_ball(candidate.point, [value, slope], n, clearance, candidate.goal)?)
    })
}

/// Projects the centre onto each axis that the root is known to be on, which only brings it nearer.
fn onto_axes(mut ball: Ball, guard: &Ball, symmetry: Symmetry) -> Ball {
    if symmetry.in_re && guard.centre.real().is_zero() {
        ball.centre.mut_real().assign(0);
    }
    if symmetry.in_im && guard.centre.imag().is_zero() {
        ball.centre.mut_imag().assign(0);
    }
    ball
}
