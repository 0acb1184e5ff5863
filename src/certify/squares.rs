//! Whether discs are disjoint, by a sweep over the squares around them.

use std::collections::BTreeMap;

use rug::float::{OrdFloat, Round};
use rug::{Complex, Float};

use crate::number::{OutOfRange, Pow2, precision};

/// The closed box `left..right` by `bottom..top`.
pub(super) struct Square {
    left: OrdFloat,
    right: OrdFloat,
    bottom: OrdFloat,
    top: OrdFloat,
}

impl Square {
    /// A box that holds the disc of this radius: its sides are rounded outwards.
    pub fn around(centre: &Complex, radius: Pow2) -> Result<Self, OutOfRange> {
        let (half, bits) =
            (radius.to_float(), precision((Pow2::above(centre) / radius).log2().max(0) + 8)?);
        // The total order would put -0 below 0.
        let side = |(edge, _): (Float, _)| {
            OrdFloat::from(if edge.is_zero() { Float::new(2) } else { edge })
        };
        let low = |x: &Float| side(Float::with_val_round(bits, x - &half, Round::Down));
        let high = |x: &Float| side(Float::with_val_round(bits, x + &half, Round::Up));
        let (x, y) = (centre.real(), centre.imag());
        Ok(Self { left: low(x), right: high(x), bottom: low(y), top: high(y) })
    }
}

/// Some pairs of squares that meet. There are none exactly when all are disjoint.
///
/// The squares are taken from left to right. Those kept all reach the sweep line and are disjoint,
/// so their vertical ranges are too, and of those that start at or below a new square's top, only
/// the highest can meet it without the others being clear.
pub(super) fn overlaps(squares: &[Square]) -> Vec<[usize; 2]> {
    let mut by_left: Vec<usize> = (0..squares.len()).collect();
    by_left.sort_by_key(|&n| &squares[n].left);
    let mut kept: BTreeMap<&OrdFloat, usize> = BTreeMap::new();
    let mut found = Vec::new();
    'squares: for n in by_left {
        let new = &squares[n];
        // A square that the line has passed is dropped only when it is in the way.
        while let Some((&bottom, &other)) = kept.range::<&OrdFloat, _>(..=&new.top).next_back()
            && squares[other].top >= new.bottom
        {
            if squares[other].right >= new.left {
                found.push([other, n]);
                continue 'squares;
            }
            kept.remove(bottom);
        }
        kept.insert(&new.bottom, n);
    }
    found
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn agrees_with_testing_all_pairs() {
        let mut random = fastrand::Rng::with_seed(4);
        let mut disjoint = 0;
        for _ in 0..3000 {
            let mut draw = |_| (random.i32(-30..30), random.i32(-30..30), random.i64(0..4));
            let discs: Vec<_> = (0..7).map(&mut draw).collect();
            let meet = |a: usize, b: usize| {
                let ((x, y, r), (u, v, s)) = (discs[a], discs[b]);
                (x - u).abs().max((y - v).abs()) <= (1 << r) + (1 << s)
            };
            let square =
                |&(x, y, r)| Square::around(&Complex::with_val(9, (x, y)), Pow2::new(r)).unwrap();
            let found = overlaps(&discs.iter().map(square).collect::<Vec<_>>());
            assert!(found.iter().all(|&[a, b]| a != b && meet(a, b)));
            assert_eq!(found.is_empty(), (0..7).all(|a| (0..a).all(|b| !meet(a, b))));
            disjoint += usize::from(found.is_empty());
        }
        assert!((300..2700).contains(&disjoint));
    }
}
