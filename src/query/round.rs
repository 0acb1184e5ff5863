//! Correct rounding of both parts of a root.
//!
//! A part's sign is its side of an axis. Rounding is monotone, so if the least and the greatest size
//! that its disc allows round alike, so does the part. If they round to neighbours, the side of the
//! tie between them decides.

use std::cmp::Ordering;

use rug::Rational;

use super::oracle::{Oracle, depths, too_deep};
use crate::error::{Error, Obstacle};
use crate::number::{Disc, FloatType, Gaussian, Pow2, Rounded, RoundedPart, floor_log2};
use crate::region::Boundary;

/// A disc this many bits smaller than a part holds at most one tie.
const SHARP_BITS: i64 = 60;

pub(crate) fn round(roots: &mut impl Oracle, to: FloatType) -> Result<Vec<Rounded>, Error> {
    let re = round_part(roots, to, Boundary::Re, |z| z.re)?;
    let im = round_part(roots, to, Boundary::Im, |z| z.im)?;
    Ok(re.into_iter().zip(im).map(|(re, im)| Rounded { re, im }).collect())
}

fn round_part<Roots: Oracle>(
    roots: &mut Roots,
    to: FloatType,
    line: fn(Rational) -> Boundary,
    part: fn(Gaussian) -> Rational,
) -> Result<Vec<RoundedPart>, Error> {
    let axis = line(Rational::new());
    let signs = roots.sides(&(0..roots.len()).map(|index| (index, &axis)).collect::<Vec<_>>())?;
    let non_zero: Vec<usize> = (0..signs.len()).filter(|&index| signs[index].is_ne()).collect();
    let sizes = |roots: &Roots, index: usize| {
        let Disc { centre, radius } = roots.disc(index);
        let size = part(centre).abs();
        [size.clone() - &radius, size + radius]
    };
    let binade = |size: &Rational| Pow2::new(floor_log2(size));
    // A mirror image's refinement can move a disc back over the axis, but not for long.
    for bits in depths() {
        let goal = |&index: &usize| {
            let [least, most] = sizes(roots, index);
            let spread = most - &least;
            if least.is_positive() {
                let goal = binade(&least) >> SHARP_BITS;
                (!spread.is_zero() && binade(&spread) > goal << 2).then_some((index, goal))
            } else {
                Some((index, binade(&spread) >> bits.into()))
            }
        };
        let goals: Vec<_> = non_zero.iter().filter_map(goal).collect();
        if goals.is_empty() || !roots.sharpen(&goals)? {
            break;
        }
    }

    let mut rounded = vec![RoundedPart::zero(to); signs.len()];
    let mut near_ties = Vec::new();
    for index in non_zero {
        let negative = signs[index].is_lt();
        let sizes = Some(sizes(roots, index)).filter(|[least, _]| least.is_positive());
        let [low, high] = sizes.ok_or_else(too_deep)?.map(|size| to.nearest(&size));
        rounded[index] = RoundedPart::new(to, negative, low);
        if low != high {
            let tie = to.tie_above(low);
            near_ties.push((index, line(if negative { -tie } else { tie }), [low, high]));
        }
    }
    let questions: Vec<_> = near_ties.iter().map(|(index, tie, _)| (*index, tie)).collect();
    for (&(index, _, [low, high]), side) in near_ties.iter().zip(roots.sides(&questions)?) {
        let pattern = match side {
            Ordering::Equal => low + low % 2,
            _ if side != signs[index] => low,
            _ if high == low + 1 => high,
            _ => {
                return Err(Obstacle::Undecided
                    .stop("a disc is too wide to round its root")
                    .into());
            }
        };
        rounded[index] = RoundedPart::new(to, signs[index].is_lt(), pattern);
    }
    Ok(rounded)
}
