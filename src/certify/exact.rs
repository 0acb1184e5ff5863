//! Printed centres that are exactly roots, and so get the radius 0.
//!
//! For `c = a / q` with a Gaussian integer `a`, `q^N F(c)` is a Gaussian integer. If it is computed
//! to within 1/4 and comes out below 1/2, it is 0.
//!
//! With `q = 2^j d` and `G(x) = d^N F(x / d)`, that integer is `2^(jN) G(a / 2^j)`. The point is a
//! binary fraction, so all centres with the same odd `d` share one `G`.

use std::collections::BTreeMap;

use rug::ops::Pow;
use rug::{Complex, Integer, Rational};

use super::isolation::Subject;
use super::root::Root;
use crate::error::Stop;
use crate::evaluate::Request;
use crate::number::{Decimal, Gaussian, Pow2, exact_float};
use crate::polynomial::ExactPolynomial;
use crate::runtime::progress::Monitor;

/// A root keeps its positive radius if proving it exact would take longer numbers than this.
const MOST_BITS: u64 = 1 << 18;
/// The same for all the coefficients of `G` together.
const MOST_SCALED_BITS: u64 = 1 << 26;

/// A centre that may be a root.
struct Suspect {
    /// `a / 2^j`.
    point: Complex,
    /// `2^(-jN)`: the value of `G` at the point is a Gaussian integer times this.
    unit: Pow2,
}

/// Gives the radius 0 and a short centre to each of `roots` whose centre is a root of `subject`.
///
/// Such a disc is part of the one it replaces, which holds one root, so nothing else changes.
pub(super) fn mark_exact(
    subject: &Subject,
    roots: &mut [Root],
    monitor: &Monitor,
) -> Result<(), Stop> {
    let Some(polynomial) = subject.polynomial().written_out() else { return Ok(()) };
    let mut by_odd_part: BTreeMap<Integer, Vec<(usize, Suspect)>> = BTreeMap::new();
    let round =
        |root: &&Root| [&root.re, &root.im].iter().all(|x| x.is_zero() || x.trailing_zeros() >= 2);
    for (index, root) in roots.iter().enumerate().filter(|(_, root)| round(root)) {
        monitor.check()?;
        if let Some((odd, suspect)) = suspect(polynomial, root) {
            by_odd_part.entry(odd).or_default().push((index, suspect));
        }
    }
    for (odd, suspects) in by_odd_part {
        let scaled = (odd != 1)
            .then(|| subject.evaluator().for_polynomial(&homogenised(polynomial, &odd).into()));
        let requests: Vec<Request> = suspects
            .iter()
            .map(|(_, Suspect { point, unit })| Request { point, tolerance: *unit >> 2 })
            .collect();
        let values =
            scaled.as_ref().unwrap_or(subject.evaluator()).values(&requests, &monitor.silent())?;
        let results = suspects.iter().zip(values);
        for ((index, _), _) in
            results.filter(|((_, suspect), value)| Pow2::above(value) < suspect.unit)
        {
            let root = &mut roots[*index];
            (root.re, root.im, root.radius) =
                (root.re.shortest(), root.im.shortest(), Decimal::zero());
        }
    }
    Ok(())
}

/// A centre that passes the rational root test, with the odd part of its denominator.
fn suspect(polynomial: &ExactPolynomial, root: &Root) -> Option<(Integer, Suspect)> {
    let centre = [&root.re, &root.im].map(|part| part.shortest().to_rational());
    let denominator = centre[0].denom().clone().lcm(centre[1].denom());
    let [re, im] = centre.map(|part| (part * &denominator).into_numer_denom().0);
    // For a root c, both `leading * c` and `last / c` are Gaussian integers.
    let numerator = Gaussian::new(&re, &im);
    let divides = |divisor: &Integer, z: Gaussian| {
        [z.re, z.im].iter().all(|x| x.numer().is_divisible(divisor))
    };
    let last = &polynomial.terms()[0].coefficient;
    if !divides(&denominator, polynomial.leading()? * &numerator)
        || !divides(
            numerator.norm().numer(),
            last * &numerator.conj().scaled(&(&denominator).into()),
        )
    {
        return None;
    }
    let bits = [&re, &im, &denominator].into_iter().map(Integer::significant_bits).max()?;
    let length = u64::from(bits - 1) * polynomial.degree() as u64;
    let twos = denominator.find_one(0)?;
    let odd = denominator >> twos;
    let scaled_terms = if odd == 1 { 0 } else { polynomial.terms().len() as u64 };
    let affordable = length <= MOST_BITS && length * scaled_terms <= MOST_SCALED_BITS;
    affordable.then(|| {
        let shift = -i64::from(twos);
        let point = Complex::from((exact_float(&re, shift), exact_float(&im, shift)));
        (odd, Suspect { point, unit: Pow2::new(shift * polynomial.degree() as i64) })
    })
}

/// `q^N F(x / q)`.
fn homogenised(polynomial: &ExactPolynomial, q: &Integer) -> ExactPolynomial {
    let (mut scale, mut reached) = (Rational::from(1), polynomial.degree());
    ExactPolynomial::from_terms(polynomial.terms().iter().rev().map(|term| {
        scale *= Integer::from(q.pow((reached - term.power) as u32));
        reached = term.power;
        (term.power, term.coefficient.scaled(&scale))
    }))
}
