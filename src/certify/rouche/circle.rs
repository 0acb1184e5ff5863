//! Rouché's inequality on one circle.

use rayon::prelude::*;
use rug::float::Round;
use rug::{Complex, Float};

use super::family::{Family, nearest};
use crate::error::Stop;
use crate::number::Decimal;
use crate::number::directed::{BITS, decimal, down, hypot, up};
use crate::runtime::progress::Monitor;

const FIRST_ARCS: u32 = 8;
/// The shortest arc, as a part of the circle. `verify` divides further, so it can follow.
const MOST_ARCS: u32 = 1 << 14;

/// A circle as it will be printed.
#[derive(Clone, Debug)]
pub(crate) struct Circle {
    pub re: Decimal,
    pub im: Decimal,
    pub radius: Decimal,
}

/// A disc in which every member of the family has `count` roots.
#[derive(Clone, Debug)]
pub(crate) struct Counted {
    pub(super) circle: Circle,
    pub(super) count: usize,
    /// The index of the first anchor in it.
    pub(super) first: usize,
}

/// A point of the circle near which the inequality could not be proved.
pub(crate) struct Refusal(pub Complex);

/// A root of P, as seen from the centre of a circle.
struct Seen {
    offset: Complex,
    /// Bounds the error of `offset`, and of a rounded difference from a point of the circle.
    blur: Float,
    /// A lower bound on its distance from the circle.
    clearance: Float,
}

impl Family<'_> {
    /// The point zero, which holds at least the roots that every member has there. It holds no
    /// more once other discs account for the rest of the degree.
    pub fn zero(&self) -> Counted {
        let [re, im, radius] = [(); 3].map(|()| Decimal::zero());
        let first = self.anchors.iter().position(|anchor| anchor.point.is_zero()).unwrap_or(0);
        Counted { circle: Circle { re, im, radius }, count: self.zeros, first }
    }

    /// Counts the roots that every member has inside a circle of positive radius.
    pub fn count(
        &self,
        circle: Circle,
        monitor: &Monitor,
    ) -> Result<Result<Counted, Refusal>, Stop> {
        let (centre, centre_error) = nearest(&circle.re, &circle.im, self.bits);
        let [inner, outer] = [Round::Down, Round::Up].map(|round| decimal(&circle.radius, round));
        let (mut count, mut seen) = (0, Vec::with_capacity(self.anchors.len()));
        let mut first = None;
        for (index, anchor) in self.anchors.iter().enumerate() {
            let offset = Complex::with_val(BITS, &anchor.point - &centre);
            let [near, far] = [Round::Down, Round::Up].map(|round| length(&offset, round));
            // `offset` errs by u far, and a difference from it by u (far + 2 outer).
            let rounding = up(&far + &outer) >> (BITS - 2);
            let blur = up(&up(&anchor.blur + &centre_error) + &rounding);
            let within = down(&down(&inner - &far) - &blur);
            let beyond = down(&down(&near - &outer) - &blur);
            if !(far.is_finite() && (within > 0 || beyond > 0)) {
                return Ok(Err(Refusal(anchor.point.clone())));
            }
            count += if within > 0 { anchor.root.multiplicity } else { 0 };
            first = first.or((within > 0).then_some(index));
            seen.push(Seen { offset, blur, clearance: within.max(&beyond) });
        }
        let first = first.unwrap_or(0);
        let reach = up(&up(&length(&centre, Round::Up) + &centre_error) + &outer);

        // Arc k of n has its middle at the angle (2k + 1) pi / n, and lies within pi r / n of it.
        // Taking 4 for pi covers the rounding of that middle, about 4 u r, many times over.
        let middle = |k: u32, n: u32| {
            let angle = Float::with_val(BITS, 2 * k + 1) / n;
            Complex::from((angle.clone().cos_pi(), angle.sin_pi())) * &outer
        };
        let is_clear = |k: u32, n: u32| {
            let (middle, spread) = (middle(k, n), up(&up(&outer * 4) / n));
            let distances = seen.iter().map(|root| {
                let distance =
                    length(&Complex::with_val(BITS, &root.offset - &middle), Round::Down);
                down(&distance - &up(&spread + &root.blur)).max(&root.clearance)
            });
            let sum = Complex::with_val_round(
                BITS,
                &centre + &middle,
                (Round::AwayZero, Round::AwayZero),
            );
            let modulus = up(&length(&sum.0, Round::Up) + &up(&spread + &centre_error));
            self.dominates(distances, &modulus.min(&reach))
        };
        if self.dominates(seen.iter().map(|root| root.clearance.clone()), &reach) {
            return Ok(Ok(Counted { circle, count, first }));
        }
        let doubtful_arc = (0..FIRST_ARCS).into_par_iter().find_map_first(|first| {
            let mut arcs = vec![(first, FIRST_ARCS)];
            while let Some((k, n)) = arcs.pop() {
                if is_clear(k, n) {
                    continue;
                }
                if n == MOST_ARCS || monitor.check().is_err() {
                    return Some(middle(k, n));
                }
                arcs.extend([(2 * k, 2 * n), (2 * k + 1, 2 * n)]);
            }
            None
        });
        monitor.check()?;
        Ok(doubtful_arc
            .map_or(Ok(Counted { circle, count, first }), |arc| Err(Refusal(centre + arc))))
    }
}

fn length(z: &Complex, round: Round) -> Float {
    hypot(z.real(), z.imag(), round)
}
