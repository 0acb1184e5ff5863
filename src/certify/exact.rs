//! Printed centres that are exactly roots, and so get the radius 0.
//!
//! For `c = a / q` with a Gaussian integer `a`, `G(a) = q^N F(c)` is a Gaussian integer. If it is
//! computed to within 1/4 and comes out below 1/2, it is 0.

use std::collections::BTreeMap;

use rug::ops::Pow;
use rug::{Complex, Integer, Rational};

use super::isolation::Subject;
use super::root::Root;
use crate::error::Stop;
use crate::evaluate::Request;
use crate::number::binade::above;
use crate::number::{Decimal, Gaussian, exact_float};
use crate::polynomial::ExactPolynomial;
use crate::progress::Monitor;

/// A root keeps its positive radius if proving it exact would take longer numbers than this.
const MOST_BITS: u64 = 1 << 18;

/// Gives the radius 0 and a short centre to each of `roots` whose centre is a root of `subject`.
///
/// Such a disc is part of the one it replaces, which holds one root, so nothing else changes.
pub(super) fn mark_exact(
    subject: &Subject,
    roots: &mut [Root],
    monitor: &Monitor,
) -> Result<(), Stop> {
    let polynomial = subject.polynomial();
    let mut by_denominator: BTreeMap<Integer, Vec<(usize, Complex)>> = BTreeMap::new();
    for (index, root) in roots.iter().enumerate() {
        monitor.check()?;
        if let Some((numerator, denominator)) = suspect(polynomial, root) {
            by_denominator.entry(denominator).or_default().push((index, numerator));
        }
    }
    for (denominator, suspects) in by_denominator {
        let scaled = (denominator != 1)
            .then(|| subject.evaluator().for_polynomial(&homogenised(polynomial, &denominator)));
        let requests: Vec<Request> =
            suspects.iter().map(|(_, point)| Request { point, tolerance: -2 }).collect();
        let values =
            scaled.as_ref().unwrap_or(subject.evaluator()).values(&requests, &monitor.silent())?;
        for ((index, _), _) in suspects.iter().zip(values).filter(|(_, value)| above(value) <= -1) {
            let root = &mut roots[*index];
            (root.re, root.im, root.radius) =
                (root.re.shortest(), root.im.shortest(), Decimal::zero());
        }
    }
    Ok(())
}

/// The numerator and denominator of a centre that ends in zeros and passes the rational root test.
fn suspect(polynomial: &ExactPolynomial, root: &Root) -> Option<(Complex, Integer)> {
    if ![&root.re, &root.im].iter().all(|part| part.is_zero() || part.trailing_zeros() >= 2) {
        return None;
    }
    let centre = Gaussian::new(root.re.shortest().to_rational(), root.im.shortest().to_rational());
    let integral = |z: Gaussian| [z.re, z.im].iter().all(Rational::is_integer);
    if !integral(polynomial.leading()? * &centre)
        || !integral(&polynomial.terms()[0].coefficient * &centre.recip()?)
    {
        return None;
    }
    let denominator = centre.re.denom().clone().lcm(centre.im.denom());
    let [re, im] = [centre.re, centre.im].map(|part| (part * &denominator).into_numer_denom().0);
    let bits = [&re, &im, &denominator].into_iter().map(Integer::significant_bits).max()?;
    let affordable = u64::from(bits - 1) * polynomial.degree() as u64 <= MOST_BITS;
    affordable.then(|| (Complex::from((exact_float(&re, 0), exact_float(&im, 0))), denominator))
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
