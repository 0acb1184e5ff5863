//! The modulus of a polynomial at points that are known only approximately.

use rug::{Complex, Rational};

use super::term_sum::TermSum;
use crate::error::Stop;
use crate::evaluate::{Evaluator, Request};
use crate::number::{Gaussian, Magnitude, Pow2};
use crate::options::Options;
use crate::polynomial::ExactPolynomial;
use crate::runtime::progress::{Monitor, Stage};

/// A modulus is reported once its relative error is below `2^-GOOD_BITS`.
const GOOD_BITS: i64 = 14;

/// What is known of a polynomial near a point.
pub(crate) struct Probed {
    /// `|P|`, or `None` where the precision is too low. So a `Some` proves that `P` is not zero.
    pub value: Option<Magnitude>,
    /// `S = sum |a_k| |z|^k`.
    pub term_sum: Magnitude,
}

/// A non-zero polynomial with Gaussian-integer coefficients.
pub(crate) struct Probe {
    polynomial: ExactPolynomial,
    evaluator: Evaluator,
    term_sum: TermSum,
}

impl Probe {
    pub fn new(polynomial: ExactPolynomial, options: &Options) -> Self {
        let evaluator = Evaluator::new(&polynomial, options.arithmetic.engine(polynomial.degree()));
        Self { evaluator, term_sum: TermSum::of(&polynomial), polynomial }
    }

    /// What holds at all points `w` within `2^-bits |z|` of each non-zero `z`, with `bits >= 64`.
    ///
    /// Rounded to `bits + 2` bits, `z` is within `d = 2^(1 - bits) |z|` of `w`. Between them
    /// `|P'| <= N S(|z| + d) / |z| <= 2 N S(|z|) / |z|`, so `P` changes by at most
    /// `2^(2 - bits) N S(|z|)`. One more bit covers the error in `S`, and the evaluator is allowed
    /// as much again.
    pub fn at(
        &self,
        points: &[Complex],
        bits: u32,
        monitor: &Monitor,
    ) -> Result<Vec<Probed>, Stop> {
        let n = Pow2::above_count(self.polynomial.degree());
        let short: Vec<Complex> = points.iter().map(|z| Complex::with_val(bits + 2, z)).collect();
        let sums =
            self.term_sum.at(&short.iter().map(Magnitude::of).collect::<Vec<_>>(), monitor)?;
        let tolerances = sums.iter().map(|sum| (sum.ceil() * n) << (3 - i64::from(bits)));
        let requests: Vec<Request> = short
            .iter()
            .zip(tolerances)
            .map(|(point, tolerance)| Request { point, tolerance })
            .collect();
        monitor.begin(Stage::Certify, requests.len());
        let values = self.evaluator.values(&requests, monitor)?;
        let probed = values.iter().zip(&requests).zip(sums).map(|((value, request), term_sum)| {
            let is_good = Pow2::below(value) > Some(request.tolerance << GOOD_BITS);
            Probed { value: is_good.then(|| Magnitude::of(value)), term_sum }
        });
        Ok(probed.collect())
    }

    pub fn vanishes_at(&self, point: &Gaussian) -> bool {
        vanishes_at(&self.polynomial, point)
    }
}

/// Whether a non-zero polynomial with Gaussian-integer coefficients is exactly zero at `point`.
pub(super) fn vanishes_at(polynomial: &ExactPolynomial, point: &Gaussian) -> bool {
    let (lowest, highest) = (&polynomial.terms()[0], polynomial.leading().expect("not zero"));
    let Some(reciprocal) = point.recip() else { return lowest.power > 0 };
    // A rational root's denominator divides the highest coefficient, and its numerator the lowest.
    let products = [highest * point, &lowest.coefficient * &reciprocal];
    products.iter().flat_map(|z| [&z.re, &z.im]).all(Rational::is_integer)
        && polynomial.value_at(point).is_zero()
}
