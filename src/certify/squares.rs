//! Whether discs are disjoint, by a sweep over the squares around them.

use std::collections::BTreeMap;

use rug::float::{OrdFloat, Round};
use rug::{Complex, Float};

use crate::number::{OutOfRange, Pow2, exp2, precision};

/// The closed box `left..right` by `bottom..top`.
pub(super) struct Square<Side = OrdFloat> {
    left: Side,
    right: Side,
    bottom: Side,
    top: Side,
}

/// Whether the squares around these discs, each given as its centre and radius, are disjoint.
///
/// Most often boxes of doubles around them are, which takes far less time and memory to show.
pub(super) fn are_disjoint<'a>(
    discs: impl Iterator<Item = (&'a Complex, Pow2)> + Clone,
) -> Result<bool, OutOfRange> {
    let rough = discs.clone().map(|(centre, radius)| Square::roughly_around(centre, radius));
    if rough.collect::<Option<Vec<_>>>().is_some_and(|squares| overlaps(&squares).is_empty()) {
        return Ok(true);
    }
    let squares = discs.map(|(centre, radius)| Square::around(centre, radius));
    Ok(overlaps(&squares.collect::<Result<Vec<_>, _>>()?).is_empty())
}

impl Square<i64> {
    /// A box that holds the disc, with doubles for sides, as integers in the same order. Each sum is
    /// rounded to nearest, so one step outwards takes it past the exact one. That holds for infinite
    /// results too.
    fn roughly_around(centre: &Complex, radius: Pow2) -> Option<Self> {
        let half = (radius.log2().abs() < f64::MAX_EXP as i64 - 2).then(|| exp2(radius.log2()))?;
        let side = |edge: f64| edge.abs().to_bits() as i64 * if edge < 0.0 { -1 } else { 1 };
        let low = |x: &Float| side((x.to_f64_round(Round::Down) - half).next_down());
        let high = |x: &Float| side((x.to_f64_round(Round::Up) + half).next_up());
        let (x, y) = (centre.real(), centre.imag());
        Some(Self { left: low(x), right: high(x), bottom: low(y), top: high(y) })
    }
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
pub(super) fn overlaps<Side: Ord>(squares: &[Square<Side>]) -> Vec<[usize; 2]> {
    let mut by_left: Vec<usize> = (0..squares.len()).collect();
    by_left.sort_by_key(|&n| &squares[n].left);
    let mut kept: BTreeMap<&Side, usize> = BTreeMap::new();
    let mut found = Vec::new();
    'squares: for n in by_left {
        let new = &squares[n];
        // A square that the line has passed is dropped only when it is in the way.
        while let Some((&bottom, &other)) = kept.range::<&Side, _>(..=&new.top).next_back()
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
            // Far from the origin, or on a scale beyond doubles, only the exact boxes can tell.
            let (offset, scale) =
                (random.i64(0..2) << 58, [0, 1015, -1021, -5000][random.usize(..4)]);
            let centre = |&(x, y, _): &(i32, i32, i64)| {
                Complex::with_val(64, (offset + i64::from(x), y)) << scale
            };
            let centres: Vec<Complex> = discs.iter().map(centre).collect();
            let radii = discs.iter().map(|disc| Pow2::new(disc.2 + i64::from(scale)));
            assert_eq!(are_disjoint(centres.iter().zip(radii)), Ok(found.is_empty()));
            disjoint += usize::from(found.is_empty());
        }
        assert!((300..2700).contains(&disjoint));
    }
}
