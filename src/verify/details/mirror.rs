//! The algebra that shows a root to lie exactly on a line or a circle.
//!
//! Let G be a factor in the boundary's variable y, and G* have the mirror images of its roots. We
//! find polynomials with Q G* = W G. Where G is zero and Q is not, G* is zero, so the mirror image
//! of that root is a root too. If it lies in the root's own disc, it is the same root; and only
//! points of the boundary are their own image.
//!
//! Only the identity is trusted. For Q we take the real denominator of G* / G in lowest terms. Its
//! roots are those of G that G* lacks, and their conjugates, so none is on the boundary.

use rug::Integer;
use rug::integer::Order;
use rug::ops::Pow;

use crate::runtime::progress::Monitor;
use crate::verify::annotation::Boundary;
use crate::verify::certificate::Poly;
use crate::verify::claim::Proof;
use crate::verify::integer::{Whole, at_power_of_two, cleared, norm};
use crate::verify::number::Exact;

/// The most bits in all the coefficients of G.
const MAX_TERM_BITS: u64 = 1 << 32;
/// The most bits in one of them.
const MAX_HEIGHT: u64 = 1 << 24;
/// The most bits in a number whose gcd is taken.
const MAX_GCD_BITS: usize = 1 << 29;

/// Non-zero terms, highest power first.
type Terms = Vec<(usize, Whole)>;

/// Returns Q, or `None` if it is beyond the limits.
pub fn cofactor(factor: &Poly, boundary: &Boundary, monitor: &Monitor) -> Proof<Option<Poly>> {
    let Some(g) = substituted(factor, boundary, monitor)? else { return Ok(None) };
    let image = reflected(&g, boundary.is_circle());
    if to_poly(&g).is_like(&to_poly(&image)) {
        return Ok(Some(to_poly(&[(0, Integer::from(1).into())])));
    }
    let real_factors = if g.iter().all(|term| term.1.im.is_zero()) { 1 } else { 2 };
    let mut bits = (real_factors * norm(&g).significant_bits() as usize + 24).next_multiple_of(8);
    while bits * real_factors * (factor.degree + 1) <= MAX_GCD_BITS && bits as u64 <= 4 * MAX_HEIGHT
    {
        monitor.check()?;
        let [q, w] = lowest_terms(&g, &image, bits);
        monitor.check()?;
        if !q.is_empty() && !w.is_empty() && products_agree([&q, &image], [&w, &g]) {
            return Ok(Some(to_poly(&q)));
        }
        bits *= 2;
    }
    Ok(None)
}

/// A multiple of F(origin + unit y), with the power of y that divides it left out.
///
/// With origin = o / d and unit = u / d, that is the sum of f_k d^(n - k) (o + u y)^k.
fn substituted(factor: &Poly, boundary: &Boundary, monitor: &Monitor) -> Proof<Option<Terms>> {
    let ([origin, unit], degree) = (boundary.frame(), factor.degree);
    let one = Exact::from(rug::Rational::from(1));
    let frame = Poly { degree: 2, terms: vec![(2, one), (1, unit), (0, origin)] };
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

/// Guesses Q and W from one integer gcd at y = 2^bits, where the digits of a value are the
/// coefficients of its polynomial, if those are small enough.
fn lowest_terms(g: &Terms, image: &Terms, bits: usize) -> [Terms; 2] {
    let [mut below, mut above] = [g, image].map(|terms| at_power_of_two(terms, bits, &|_| 1));
    if !below.im.is_zero() {
        [below, above] = [&below, &above].map(|value| value.times(&below.conjugate()));
    }
    let common = below.re.clone().gcd(&above.re).gcd(&above.im);
    // The values may share a small factor that the polynomials do not. It divides every digit.
    let content = digits(&common, bits).iter().fold(Integer::new(), |gcd, digit| gcd.gcd(digit));
    let common = common / content;
    [below, above].map(|Whole { re, im }| {
        let [mut re, mut im] = [re, im].map(|part| digits(&(part / &common), bits));
        let length = re.len().max(im.len());
        [&mut re, &mut im].into_iter().for_each(|part| part.resize(length, Integer::new()));
        let coefficients = re.into_iter().zip(im).map(|(re, im)| Whole { re, im });
        coefficients.enumerate().rev().filter(|term| !term.1.is_zero()).collect()
    })
}

/// The digits in base 2^bits that are least in size, lowest first. `bits` is a multiple of 8.
fn digits(number: &Integer, bits: usize) -> Vec<Integer> {
    let (bytes, mut carry) = (number.to_digits::<u8>(Order::Lsf), false);
    let digit = |bytes: &[u8]| {
        let digit = Integer::from_digits(bytes, Order::Lsf) + u8::from(carry);
        carry = digit.significant_bits() as usize >= bits;
        (digit - (Integer::from(carry) << bits)) * number.cmp0() as i32
    };
    bytes.chunks(bits / 8).chain([&[0][..]]).map(digit).collect()
}

/// Whether two products agree, but for a power of y.
///
/// The parts of the coefficients of their difference are below 2^bits in size. So it is zero if its
/// value at 2^bits is: the lowest non-zero coefficient would have to be a multiple of 2^bits.
fn products_agree(left: [&Terms; 2], right: [&Terms; 2]) -> bool {
    let size = |[a, b]: [&Terms; 2]| norm(a) * norm(b);
    let bits = (size(left) + size(right)).significant_bits() as usize;
    let value = |[a, b]: [&Terms; 2]| {
        at_power_of_two(a, bits, &|_| 1).times(&at_power_of_two(b, bits, &|_| 1))
    };
    value(left) == value(right)
}

fn to_poly(terms: &[(usize, Whole)]) -> Poly {
    let exact = |Whole { re, im }: &Whole| Exact { re: re.into(), im: im.into() };
    Poly { degree: terms[0].0, terms: terms.iter().map(|(power, a)| (*power, exact(a))).collect() }
}
