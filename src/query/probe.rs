//! The modulus of a polynomial at points that are known only approximately.

use rug::float::Round;
use rug::{Complex, Float, Rational};

use crate::error::{Error, Stop};
use crate::evaluate::{Evaluator, Request};
use crate::number::{Decimal, Gaussian, Pow2, log2_modulus};
use crate::options::Options;
use crate::polynomial::ExactPolynomial;
use crate::runtime::parallel;
use crate::runtime::progress::{Monitor, Stage};
use crate::solve::locate::engine;

/// A modulus is reported once its relative error is below `2^-GOOD_BITS`.
const GOOD_BITS: i64 = 14;

/// The precisions to try in turn. The last is beyond the most digits that can be asked for.
pub(crate) fn depths() -> impl Iterator<Item = u32> {
    (6..=26).map(|doublings| 1 << doublings)
}

/// The error when all of [`depths`] leave a question open.
pub(crate) fn too_deep() -> Error {
    Stop::GaveUp("twenty million digits do not settle a question about a root".into()).into()
}

/// `2^log2` to three digits.
pub(crate) fn rough_decimal(log2: f64) -> Decimal {
    Decimal::from_float(&Float::with_val(53, log2).exp2(), 3, Round::Nearest)
}

/// A non-zero polynomial with Gaussian-integer coefficients.
pub(crate) struct Probe {
    polynomial: ExactPolynomial,
    evaluator: Evaluator,
    /// Each power with `log2` of its coefficient's modulus.
    sizes: Vec<(f64, f64)>,
}

impl Probe {
    pub fn new(polynomial: ExactPolynomial, options: &Options) -> Self {
        let terms = polynomial.terms().iter();
        let sizes =
            terms.map(|t| (t.power as f64, log2_modulus(&t.coefficient.to_complex(53)))).collect();
        Self { evaluator: Evaluator::new(&polynomial, engine(options)), polynomial, sizes }
    }

    /// `log2 S(|z|)` for `z` other than 0, where `S(x) = sum |a_k| x^k`.
    ///
    /// Wherever the evaluator accepts `z`, each term's logarithm is below `2^30` and so is computed
    /// to `2^-20`. The terms left out change the sum by less than that.
    pub fn log2_sum(&self, z: &Complex) -> f64 {
        let modulus = log2_modulus(z);
        let terms = self.sizes.iter().map(|(power, size)| size + power * modulus);
        let largest = terms.clone().fold(f64::NEG_INFINITY, f64::max);
        let ratios = terms.map(|term| term - largest).filter(|&ratio| ratio > -48.0);
        largest + ratios.map(f64::exp2).sum::<f64>().log2()
    }

    /// `log2 |P(w)|` for points `w` within `2^-bits |z|` of each non-zero `z`, with `bits >= 64`.
    /// It is `None` where that precision is too low, and so a `Some` proves that `P(w) != 0`.
    ///
    /// Rounded to `bits + 2` bits, `z` is within `d = 2^(1 - bits) |z|` of `w`. Between them
    /// `|P'| <= N S(|z| + d) / |z| <= 2 N S(|z|) / |z|`, so `P` changes by at most
    /// `2^(2 - bits) N S(|z|)`. One more bit covers the error in `S`, and the evaluator is allowed
    /// as much again.
    pub fn log2_moduli(
        &self,
        points: &[Complex],
        bits: u32,
        monitor: &Monitor,
    ) -> Result<Vec<Option<f64>>, Stop> {
        let n = Pow2::above_count(self.polynomial.degree());
        let short = parallel::map(points, 20.0 * self.sizes.len() as f64, |z| {
            monitor.check()?;
            let z = Complex::with_val(bits + 2, z);
            let tolerance =
                (Pow2::new(self.log2_sum(&z).ceil() as i64) * n) << (3 - i64::from(bits));
            Ok::<_, Stop>((z, tolerance))
        })?;
        let requests: Vec<Request> = short
            .iter()
            .map(|(point, tolerance)| Request { point, tolerance: *tolerance })
            .collect();
        monitor.begin(Stage::Certify, requests.len());
        let values = self.evaluator.values(&requests, monitor)?;
        let modulus = |(value, request): (&Complex, &Request)| {
            (Pow2::below(value)? > request.tolerance << GOOD_BITS).then(|| log2_modulus(value))
        };
        Ok(values.iter().zip(&requests).map(modulus).collect())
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
