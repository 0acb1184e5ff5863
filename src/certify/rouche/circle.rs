//! Rouché's inequality on one circle.

use std::collections::BTreeMap;

use rug::float::Round;
use rug::{Complex, Float};

use super::distances::{Distances, Seen, least_product};
use super::family::{Family, nearest};
use crate::error::Stop;
use crate::number::directed::{BITS, decimal, down, length, up};
use crate::number::{Decimal, Disc};
use crate::runtime::progress::Monitor;

const FIRST_ARCS: u32 = 8;
/// The shortest arc, as a part of the circle. `verify` divides further, so it can follow.
const MOST_ARCS: u32 = 1 << 14;
/// The outermost circle is tried up to `2^BITS` times the largest root, in steps of this factor.
const GROWTH: f64 = 1.5;
const MOST_GROWTHS: usize = 108;

/// A circle as it will be printed.
pub(crate) type Circle = Disc<[Decimal; 2], Decimal>;

/// A disc in which every member of the family has `count` roots.
#[derive(Clone, Debug)]
pub(crate) struct Counted {
    pub(super) circle: Circle,
    pub(super) count: usize,
    /// The index of the first anchor in it.
    pub(super) first: usize,
}

impl Counted {
    pub fn radius(&self) -> &Decimal {
        &self.circle.radius
    }
}

/// A point of the circle near which the inequality could not be proved.
pub(crate) struct Refusal(pub Complex);

/// A circle that passes through no root's disc.
struct Survey {
    /// What holds if the inequality does.
    claim: Counted,
    centre: Complex,
    centre_error: Float,
    /// An upper bound on the radius.
    outer: Float,
    /// An upper bound on `|z|` on the circle.
    reach: Float,
    seen: Vec<Seen>,
}

/// `e^(i pi k / n)`, for `n` a power of two.
fn half_turn(k: u32, n: u32) -> Complex {
    let angle = Float::with_val(BITS, k) / n;
    Complex::from((angle.clone().cos_pi(), angle.sin_pi()))
}

fn about_zero(radius: Decimal) -> Circle {
    Circle { centre: [Decimal::zero(), Decimal::zero()], radius }
}

impl Family<'_> {
    /// The point zero, which holds at least the roots that every member has there. It holds no
    /// more once other discs account for the rest of the degree.
    pub fn zero(&self) -> Counted {
        let first = self.anchors.iter().position(|anchor| anchor.point.is_zero()).unwrap_or(0);
        Counted { circle: about_zero(Decimal::zero()), count: self.zeros, first }
    }

    /// A disc about zero that holds all the roots, and is wide enough to need no arcs.
    pub fn outermost(&self, monitor: &Monitor) -> Result<Option<Counted>, Stop> {
        let moduli = self.anchors.iter().map(|anchor| length(&anchor.point, Round::Up));
        let mut radius = moduli.fold(up(0), |most, modulus| most.max(&modulus));
        for _ in 0..MOST_GROWTHS {
            monitor.check()?;
            radius *= GROWTH;
            if let Ok(survey) = self.survey(about_zero(Decimal::from_float(&radius, 2, Round::Up)))
                && self.least_value(&least_product(&survey.seen)) > self.tolerance(&survey.reach)
            {
                return Ok(Some(survey.claim));
            }
        }
        Ok(None)
    }

    /// Counts the roots that every member has inside a circle of positive radius.
    pub fn count(
        &self,
        circle: Circle,
        monitor: &Monitor,
    ) -> Result<Result<Counted, Refusal>, Stop> {
        let Survey { claim, centre, centre_error, outer, reach, seen } = match self.survey(circle) {
            Ok(survey) => survey,
            Err(refusal) => return Ok(Err(refusal)),
        };
        let most_tolerance = self.tolerance(&reach);
        if self.least_value(&least_product(&seen)) > most_tolerance {
            return Ok(Ok(claim));
        }
        let distances = Distances::new(&seen, &outer);
        // One of n arcs lies within pi r / n of its middle. Taking 4 for pi covers the rounding of
        // that middle, at most 4 u r for each halving, many times over.
        let first = |k| (half_turn(2 * k + 1, FIRST_ARCS) * &outer, FIRST_ARCS);
        let mut arcs: Vec<(Complex, u32)> = (0..FIRST_ARCS).rev().map(first).collect();
        let mut turns = BTreeMap::new();
        while let Some((middle, n)) = arcs.pop() {
            monitor.check()?;
            let spread = up(&up(&outer * 4) / n);
            let least = self.least_value(&distances.least_near(&middle, &spread));
            let away = (Round::AwayZero, Round::AwayZero);
            let point = Complex::with_val_round(BITS, &centre + &middle, away).0;
            let modulus = up(&length(&point, Round::Up) + &up(&spread + &centre_error));
            if least > most_tolerance || modulus < reach && least > self.tolerance(&modulus) {
                continue;
            }
            if n == MOST_ARCS {
                return Ok(Err(Refusal(centre + middle)));
            }
            let turn = turns.entry(n).or_insert_with(|| half_turn(1, 2 * n));
            arcs.extend([(middle.clone() * &*turn.as_conj(), 2 * n), (middle * &*turn, 2 * n)]);
        }
        Ok(Ok(claim))
    }

    fn survey(&self, circle: Circle) -> Result<Survey, Refusal> {
        let (centre, centre_error) = nearest(&circle.centre[0], &circle.centre[1], self.bits);
        let [inner, outer] = [Round::Down, Round::Up].map(|round| decimal(&circle.radius, round));
        let (mut count, mut first, mut seen) = (0, None, Vec::with_capacity(self.anchors.len()));
        for (index, anchor) in self.anchors.iter().enumerate() {
            let offset = Complex::with_val(BITS, &anchor.point - &centre);
            let [near, far] = [Round::Down, Round::Up].map(|round| length(&offset, round));
            // `offset` errs by u far, and a difference from it by u (far + 2 outer).
            let rounding = up(&far + &outer) >> (BITS - 2);
            let error = up(&up(&anchor.error + &centre_error) + &rounding);
            let within = down(&down(&inner - &far) - &error);
            let beyond = down(&down(&near - &outer) - &error);
            if !(far.is_finite() && (within > 0 || beyond > 0)) {
                return Err(Refusal(anchor.point.clone()));
            }
            if within > 0 {
                count += anchor.root.multiplicity;
                first.get_or_insert(index);
            }
            seen.push(Seen {
                offset,
                error,
                clearance: within.max(&beyond),
                exponent: anchor.exponent,
            });
        }
        let reach = up(&up(&length(&centre, Round::Up) + &centre_error) + &outer);
        let claim = Counted { circle, count, first: first.unwrap_or(0) };
        Ok(Survey { claim, centre, centre_error, outer, reach, seen })
    }
}
