//! Proves each modulus and angle for every point that its disc allows the root to be.

use rug::float::{Constant, Round};
use rug::{Float, Rational};

use crate::runtime::progress::Monitor;
use crate::verify::annotation::Within;
use crate::verify::certificate::{Certificate, Disc};
use crate::verify::claim::{Claim, Proof, prove_each, require};
use crate::verify::number::{BOUND_BITS, down, size, up};

pub fn prove(certificate: &Certificate, monitor: &Monitor) -> Proof {
    // In any other family, a real root may leave the axis with the coefficients.
    let stays_real = certificate.uncertainty.is_zero()
        && (certificate.radii.is_empty() || certificate.expression.is_some());
    prove_each(certificate.listed(), |disc| {
        let Some([modulus, angle]) = disc.annotations().polar.as_deref() else { return Ok(()) };
        monitor.check()?;
        let wrong =
            |what| move || format!("the {what} of {} is not proved to its radius", disc.name);
        require(has_modulus(disc, modulus), Claim::Polar, wrong("modulus"))?;
        let is_real = stays_real && disc.real == Some(true);
        require(has_angle(disc, angle, is_real), Claim::Polar, wrong("angle"))
    })
}

/// The moduli of the points run from |c| - r, or from 0, to |c| + r.
fn has_modulus(Disc { centre, radius: r, .. }: &Disc, Within { middle, radius }: &Within) -> bool {
    let (least, most) = (Rational::from(middle - radius), Rational::from(middle + radius));
    centre.compare_modulus(&(most - r)).is_le()
        && (!least.is_positive() || centre.compare_modulus(&(least + r)).is_ge())
}

/// The angles of the points are within asin(r / |c|) of the centre's, modulo 2 pi.
fn has_angle(disc: &Disc, Within { middle, radius }: &Within, is_real: bool) -> bool {
    let centre = &disc.centre;
    if disc.is_exact_zero() {
        return middle.is_zero();
    }
    let bits = 128 + u32::try_from(size(radius)).expect("numbers are limited in length");
    let pi = up(bits, Constant::Pi);
    if *radius >= pi {
        return true;
    }
    if centre.compare_modulus(&disc.radius).is_le() || *middle.as_abs() > 7 {
        return false;
    }
    let mut spread = Float::new(BOUND_BITS);
    if !is_real {
        let modulus = centre.modulus(BOUND_BITS, Round::Down);
        let sine = up(BOUND_BITS, &up(BOUND_BITS, &disc.radius) / &modulus);
        spread = up(BOUND_BITS, sine.asin_ref());
    }
    if middle.is_zero() && centre.im.is_zero() && centre.re.is_positive() {
        return spread <= *radius;
    }
    // With u = 2^-bits, rounding the centre turns it by less than 2u. Each of the other roundings
    // is of a number below 32, and pi is used twice: all together they are less than 128u.
    let offset = Float::with_val(bits, centre.nearest(bits).arg_ref()) - middle;
    let error = Float::with_val(BOUND_BITS, 128) >> bits;
    [-2i32, 0, 2].into_iter().any(|turns| {
        let distance = (pi.clone() * turns + &offset).abs();
        up(BOUND_BITS, &up(BOUND_BITS, &distance + &error) + &spread) <= down(BOUND_BITS, radius)
    })
}
