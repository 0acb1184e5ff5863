//! Shows that a root of one polynomial G, other than zero, is a root of another, H.
//!
//! We find polynomials with Q H = W G. Where G is zero and the cofactor Q is not, H is zero. Only
//! that identity is trusted. For Q we take the real denominator of H / G in lowest terms.

use rug::Integer;
use rug::integer::Order;

use crate::runtime::progress::Monitor;
use crate::verify::certificate::Poly;
use crate::verify::claim::Proof;
use crate::verify::evaluate::{self, Request, values};
use crate::verify::integer::{Whole, at_power_of_two, norm};
use crate::verify::number::{BOUND_BITS, Ball, Exact};

/// The most bits in one coefficient of G or H.
pub const MAX_HEIGHT: u64 = 1 << 24;
/// The most bits in a number whose gcd is taken.
const MAX_GCD_BITS: usize = 1 << 29;

/// At least one non-zero term, highest power first.
pub type Terms = Vec<(usize, Whole)>;

/// Returns Q, or `None` if it is beyond the limits.
pub fn cofactor(g: &Terms, h: &Terms, monitor: &Monitor) -> Proof<Option<Poly>> {
    if to_poly(g).is_like(&to_poly(h)) {
        return Ok(Some(to_poly(&[(0, Integer::from(1).into())])));
    }
    // A complex G is multiplied by its conjugate, which doubles the degree and the height.
    let copies = if g.iter().all(|term| term.1.im.is_zero()) { 1 } else { 2 };
    let (height, degree) = (norm(g).max(norm(h)).significant_bits() as usize, g[0].0.max(h[0].0));
    let mut bits = (copies * height + 24).next_multiple_of(8);
    while bits * copies * (degree + 1) <= MAX_GCD_BITS && bits as u64 <= 4 * MAX_HEIGHT {
        monitor.check()?;
        let [q, w] = lowest_terms(g, h, bits);
        monitor.check()?;
        if !q.is_empty() && !w.is_empty() && products_agree([&q, h], [&w, g]) {
            return Ok(Some(to_poly(&q)));
        }
        bits *= 2;
    }
    Ok(None)
}

/// Whether the cofactor is seen to have no zero on each ball.
pub fn is_clear<'a>(
    cofactor: &Poly,
    balls: impl IntoIterator<Item = Ball<'a>>,
    monitor: &Monitor,
) -> Proof<Vec<bool>> {
    let requests = balls.into_iter().map(|ball| Request { ball, bits: ball.accuracy() + 32 });
    let found = values(evaluate::Terms::taylor(cofactor, 0), &Vec::from_iter(requests), monitor)?;
    Ok(found.iter().map(|value| value.moduli(BOUND_BITS)[0] > 0).collect())
}

/// Guesses Q and W from one integer gcd at y = 2^bits, where the digits of a value are the
/// coefficients of its polynomial, if those are small enough.
fn lowest_terms(g: &Terms, h: &Terms, bits: usize) -> [Terms; 2] {
    let [mut below, mut above] = [g, h].map(|terms| at_power_of_two(terms, bits, &|_| 1));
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
    Poly::new(terms[0].0, terms.iter().map(|(power, a)| (*power, exact(a))).collect())
}
