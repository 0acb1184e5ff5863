//! Claims about the discs alone, decided exactly.

use std::collections::HashSet;

use rug::ops::Pow;
use rug::{Integer, Rational};

use crate::verify::certificate::Disc;
use crate::verify::claim::{Claim, Proof, require};
use crate::verify::number::size;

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
