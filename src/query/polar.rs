//! The modulus and the angle of every point of a printed disc, so that a checker needs only the disc.
//!
//! If `|z - c| <= r`, then `|z|` is within `r` of `|c|`. If also `r < |c|`, the disc is seen from 0
//! within the angle `asin(r / |c|)` of its centre.

use std::f64::consts::{LOG2_10, LOG10_2};

use rug::float::Round;
use rug::ops::Pow;
use rug::{Float, Integer};

use crate::certify::Root;
use crate::number::{Decimal, Disc, floor_log2};
use crate::solution::{Enclosed, Polar};

/// The precision of radii.
const BITS: u32 = 64;
/// An angle's radius is widened by this factor, so that a checker's own rounding fits inside it.
const ROOM: f64 = 1.02;

/// The digits that a root's disc needs for its modulus and angle to have `digits` digits.
///
/// Their radii are below twice `r` and `r / |c|`, which one digit pays for. To the right of the
/// imaginary axis the angle may be small, but it is at least `|Im z| / |z|`.
pub(crate) fn polar_digits(Disc { centre, radius }: &Disc, digits: u32) -> u32 {
    let height = centre.im.clone().abs() - radius;
    if centre.re < *radius || !height.is_positive() {
        return digits + 1;
    }
    let reach = centre.im.clone().abs() + &centre.re + radius.clone() * 2;
    digits + 1 + ((floor_log2(&(reach / height)) + 1) as f64 * LOG10_2).floor() as u32 + 1
}

/// `is_on_axis` says that only the real points of the disc count. Exact roots get `digits` digits.
pub(crate) fn polar(root: &Root, is_on_axis: bool, digits: u32) -> Polar {
    // Everything is a whole number of steps of `10^place`.
    let numbers = [root.re(), root.im(), root.radius()];
    let place = numbers.iter().filter(|x| !x.is_zero()).map(|x| x.last_place()).min().unwrap_or(0);
    let [re, im, radius] = numbers.map(|x| x.in_steps(place));
    let norm = re.clone().square() + im.clone().square();
    let spread = match () {
        () if radius.is_zero() || is_on_axis && *re.as_abs() > radius => Some(Float::new(BITS)),
        () => sight(&radius, &norm),
    };
    let angle = match spread {
        Some(spread) => angle(&re, &im, spread, digits),
        None => Enclosed { value: Decimal::zero(), radius: Decimal::new(&32.into(), -1) },
    };
    Polar { modulus: modulus(norm, root.radius(), place, digits), angle }
}

/// The whole square root is less than one step below the true one.
fn modulus(norm: Integer, radius: &Decimal, place: i64, digits: u32) -> Enclosed {
    if norm.is_perfect_square() {
        return Enclosed { value: Decimal::new(&norm.sqrt(), place), radius: radius.clone() };
    }
    let further = if radius.is_zero() { digits + 1 } else { 0 };
    let (norm, place) = (norm * Integer::from(100).pow(further), place - i64::from(further));
    let radius = Decimal::new(&(radius.in_steps(place) + 1), place).rounded_up(2);
    Enclosed { value: Decimal::new(&norm.sqrt(), place), radius }
}

/// An upper bound on `asin(radius / sqrt norm)`, unless the disc may hold 0.
fn sight(radius: &Integer, norm: &Integer) -> Option<Float> {
    let mut distance = Float::with_val_round(BITS, norm, Round::Down).0;
    distance.sqrt_round(Round::Down);
    let mut sine = Float::with_val_round(BITS, radius / &distance, Round::Up).0;
    (sine < 1).then(|| {
        sine.asin_round(Round::Up);
        sine
    })
}

/// The angle is printed in steps of `g`, to within `g / 2`. Working to `2^-bits <= g / 256`, the
/// roundings of both parts, of the arc tangent, of the step and of the quotient add under `g / 8`.
fn angle(re: &Integer, im: &Integer, spread: Float, digits: u32) -> Enclosed {
    let to_bits = |bits: u32| Float::with_val(bits, im).atan2(&Float::with_val(bits, re));
    let decade = |x: Float| (f64::from(x.get_exp().unwrap_or(0) - 1) * LOG10_2).floor() as i32;
    let place = match to_bits(BITS) {
        _ if !spread.is_zero() => decade(spread.clone()) - 1,
        rough if rough.is_zero() => {
            return Enclosed { value: Decimal::zero(), radius: Decimal::zero() };
        }
        rough => decade(rough) - digits as i32 - 1,
    };
    let bits = BITS.max((f64::from(-place) * LOG2_10) as u32 + 9);
    let step = |bits: u32, round| {
        Float::with_val_round(bits, (&Float::with_val(4, 10)).pow(place), round).0
    };
    let steps =
        (to_bits(bits) / step(bits, Round::Nearest)).to_integer().expect("angles are finite");
    let error = Float::with_val_round(BITS, &spread + &step(BITS, Round::Up), Round::Up).0;
    let radius = Decimal::from_float(&(error * ROOM), 2, Round::Up);
    Enclosed { value: Decimal::new(&steps, place.into()), radius }
}
