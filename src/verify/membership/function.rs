//! Functions of a constant whose real and imaginary parts lie in intervals.

use rug::Float;
use rug::float::Round;

use super::interval::Interval;
use crate::verify::claim::Proof;

/// Whether the argument is in the domain, and narrow enough to be worth the work.
pub fn is_defined(name: &str, [re, im]: &[Interval; 2], bits: u32) -> bool {
    match name {
        "arg(" => im.excludes_zero(),
        _ if !im.is_zero() => false,
        "sqrt(" | "log(" => re.low.is_positive(),
        "1/" => re.excludes_zero(),
        "exp(" => re.high.clone() - &re.low < 1,
        _ => re.ends(bits)[0].get_exp() < Some(bits as i32),
    }
}

/// Encloses the values of a function that is defined on the argument.
pub fn apply(name: &str, [re, im]: &[Interval; 2], bits: u32) -> Proof<Interval> {
    let [low, high] = re.ends(bits);
    let value = |x: &Float, round: Round| {
        let mut x = x.clone();
        match name {
            "sqrt(" => x.sqrt_round(round),
            "exp(" => x.exp_round(round),
            "log(" => x.ln_round(round),
            "sin(" => x.sin_round(round),
            "cos(" => x.cos_round(round),
            _ => x.recip_round(round),
        };
        x
    };
    match name {
        // Off the real axis, the angle is monotone along each side of a rectangle.
        "arg(" => {
            let corners = im.ends(bits).map(|y| [(y.clone(), &low), (y, &high)]);
            let angle = |(y, x): &(Float, &Float), round| {
                Float::with_val_round(bits, y.atan2_ref(x), round).0
            };
            Interval::spanning(corners.as_flattened(), angle)
        }
        // With a slope of at most 1, they stay within the width of their value at one end.
        "sin(" | "cos(" => {
            let width = Interval::spanning(&[&low, &high], |end, _| (*end).clone())?;
            let width = width.high - width.low;
            let around = Interval { low: -width.clone(), high: width };
            Ok(Interval::spanning(&[low], value)?.plus(&around))
        }
        // The others are monotone.
        _ => Interval::spanning(&[low, high], value),
    }
}
