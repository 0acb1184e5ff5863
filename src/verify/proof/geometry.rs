//! Claims about the discs alone, decided exactly.

use std::collections::HashSet;

use rug::ops::Pow;
use rug::{Float, Integer, Rational};

use crate::runtime::progress::Monitor;
use crate::verify::certificate::Disc;
use crate::verify::claim::{Claim, Proof, prove_each, require};
use crate::verify::number::{down, size, up};

/// Sweeps from left to right, so that only discs whose bounding boxes meet are compared.
pub fn disjoint(discs: &[Disc], monitor: &Monitor) -> Proof {
    let mut boxes: Vec<_> = discs
        .iter()
        .map(|disc| (span(&disc.centre.re, disc), span(&disc.centre.im, disc), disc))
        .collect();
    boxes.sort_by(|a, b| a.0[0].total_cmp(&b.0[0]));
    prove_each(0..boxes.len(), |index| {
        monitor.check()?;
        let ([_, right], [bottom, top], disc) = &boxes[index];
        let beside = boxes[index + 1..].iter().take_while(|([left, _], ..)| left <= right);
        for (.., other) in beside.filter(|(_, [low, high], _)| low <= top && bottom <= high) {
            monitor.check()?;
            let reach = disc.radius.clone() + &other.radius;
            let apart = disc.centre.minus(&other.centre).norm() > reach.square();
            require(apart, Claim::Disjointness, || {
                format!("{} and {} overlap", disc.name, other.name)
            })?;
        }
        Ok(())
    })
}

/// An interval that holds `middle - radius` and `middle + radius`.
fn span(middle: &Rational, disc: &Disc) -> [Float; 2] {
    let bits = middle.numer().significant_bits() + 64;
    let radius = up(64, &disc.radius);
    [down(bits, &down(bits, middle) - &radius), up(bits, &up(bits, middle) + &radius)]
}

/// Proves `radius <= 10^-digits * |centre|`. Zero digits claim nothing.
pub fn digits(disc: &Disc) -> Proof {
    let Disc { centre, radius, digits, .. } = disc;
    // A ratio has fewer digits than its terms have bits, which spares forming a huge power.
    let holds = *digits == 0
        || radius.is_zero()
        || u64::from(*digits) <= (centre.size() + size(radius)) / 3 + 1
            && (radius.clone() * Integer::from(10).pow(*digits)).square() <= centre.norm();
    require(holds, Claim::Digits, || format!("{} is too wide for {digits} digits", disc.name))
}

pub fn misses_axis(disc: &Disc) -> bool {
    *disc.centre.im.as_abs() > disc.radius
}

/// Proves that each disc is centred on the real axis, or misses it and has an exact mirror image.
pub fn conjugates(discs: &[Disc]) -> Proof {
    let all: HashSet<_> = discs.iter().map(|disc| (place(disc, 1), disc.multiplicity)).collect();
    discs.iter().filter(|disc| !disc.centre.im.is_zero()).try_for_each(|disc| {
        let paired = misses_axis(disc) && all.contains(&(place(disc, -1), disc.multiplicity));
        require(paired, Claim::Conjugates, || {
            format!("{} is neither on the real axis nor one of an exact pair off it", disc.name)
        })
    })
}

/// The disc as a key, mirrored in the real axis if `side` is -1.
pub fn place(disc: &Disc, side: i32) -> (&Rational, Rational, &Rational) {
    (&disc.centre.re, disc.centre.im.clone() * side, &disc.radius)
}
