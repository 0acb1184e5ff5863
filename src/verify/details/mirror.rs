//! The algebra that shows a root to lie exactly on a line or a circle.
//!
//! Let G be a factor in the boundary's variable y, and G* have the mirror images of its roots. If a
//! root of G is one of G* as well, its mirror image is a root too. If that lies in the root's own
//! disc, it is the same root; and only points of the boundary are their own image.
//!
//! The roots of the cofactor are those of G that G* lacks, and their conjugates. So none is on the
//! boundary, and every root there passes the test once its ball is small enough.

use rug::Integer;
use rug::ops::Pow;

use super::shared::{MAX_HEIGHT, Terms, cofactor};
use crate::runtime::progress::Monitor;
use crate::verify::annotation::Boundary;
use crate::verify::certificate::Poly;
use crate::verify::claim::Proof;
use crate::verify::integer::{Whole, cleared, norm};
use crate::verify::number::Exact;

/// The most bits in all the coefficients of G.
const MAX_TERM_BITS: u64 = 1 << 32;

/// The cofactor of G and G*, or `None` if it is beyond the limits.
pub fn mirror_cofactor(
    factor: &Poly,
    boundary: &Boundary,
    monitor: &Monitor,
) -> Proof<Option<Poly>> {
    let Some(g) = substituted(factor, boundary, monitor)? else { return Ok(None) };
    cofactor(&g, &reflected(&g, boundary.is_circle()), monitor)
}

/// A multiple of F(origin + unit y), with the power of y that divides it left out.
///
/// With origin = o / d and unit = u / d, that is the sum of f_k d^(n - k) (o + u y)^k.
fn substituted(factor: &Poly, boundary: &Boundary, monitor: &Monitor) -> Proof<Option<Terms>> {
    let ([origin, unit], degree) = (boundary.frame(), factor.degree);
    let one = Exact::from(rug::Rational::from(1));
    let frame = Poly::new(2, vec![(2, one), (1, unit), (0, origin)]);
    let (Some(frame), Some(mut terms)) =
        (cleared(&frame, MAX_HEIGHT, monitor)?, cleared(factor, MAX_HEIGHT, monitor)?)
    else {
        return Ok(None);
    };
    let [d, u, o] = [0, 1, 2].map(|index| &frame[index].1);
    let growth =
        if o.is_zero() { boundary.height() } else { norm(&frame).significant_bits().into() };
    let height = u64::from(norm(&terms).significant_bits()) + degree as u64 * growth;
    let count = if o.is_zero() { terms.len() } else { 8 * (degree + 1) };
    if height > MAX_HEIGHT || height * count as u64 > MAX_TERM_BITS {
        return Ok(None);
    }

    for (power, a) in &mut terms {
        monitor.check()?;
        *a = a.times(&d.re.clone().pow((degree - *power) as u32).into());
    }
    if !o.is_zero() {
        let mut dense = vec![Whole::default(); degree + 1];
        terms.into_iter().for_each(|(power, a)| dense[power] = a);
        for done in 0..degree {
            monitor.check()?;
            for power in (done..degree).rev() {
                let (lower, higher) = dense.split_at_mut(power + 1);
                lower[power].add_product(&higher[0], o);
            }
        }
        terms = dense.into_iter().enumerate().rev().filter(|term| !term.1.is_zero()).collect();
    }
    let (lowest, mut reached) = (terms[terms.len() - 1].0, 0);
    let mut scale = Whole::from(Integer::from(1));
    for (power, a) in terms.iter_mut().rev() {
        *power -= lowest;
        for _ in std::mem::replace(&mut reached, *power)..*power {
            monitor.check()?;
            scale = scale.times(u);
        }
        *a = a.times(&scale);
    }
    Ok(Some(terms))
}

/// G*: the conjugate coefficients, reversed for the circle, and with y negated for the line.
fn reflected(g: &Terms, in_circle: bool) -> Terms {
    let conjugate = g.iter().map(|(power, a)| (*power, a.conjugate()));
    if in_circle {
        return conjugate.rev().map(|(power, a)| (g[0].0 - power, a)).collect();
    }
    let sign = |power: usize| Whole::from(Integer::from(1 - 2 * (power % 2) as i32));
    conjugate.map(|(power, a)| (power, a.times(&sign(power)))).collect()
}
