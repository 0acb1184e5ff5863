//! Roots by the paper's method alone, with their accuracy estimated and not proved.

use std::f64::consts::{LOG2_10, LOG10_2};

use fastrand::Rng;
use rug::float::Round;
use rug::ops::Pow;
use rug::{Complex, Float, Rational};

use super::repeat::Repeats;
use crate::error::{Error, Estimate, Stop, Unfinished};
use crate::limits::{MAX_FLOW_DEGREE, MAX_FLOW_DIGITS};
use crate::number::{Decimal, Gaussian, log2_modulus};
use crate::options::Options;
use crate::paper::{Sample, check_start};
use crate::polynomial::{ExactPolynomial, Polynomial};
use crate::runtime::progress::Monitor;

/// The digits shown beyond those asked for, so that rounding takes little of the allowed error.
const SPARE_DIGITS: u32 = 2;

/// The roots that [`flow`](crate::flow()) reached, and its paths. None of it is proved.
///
/// It displays as an aligned table.
#[derive(Clone, Debug)]
pub struct FlowEstimate {
    pub(crate) digits: u32,
    roots: Vec<Estimate>,
    disagreement: Decimal,
    error_estimate: Decimal,
    pub(crate) times: Vec<Rational>,
    paths: Vec<Vec<Complex>>,
}

/// Estimates all the roots by integrating Calogero's coupled equation from `t = 0` to 1.
///
/// The flow is repeated from other starting points, at a rising precision, until the two agree to
/// the digits asked for. It uses no Newton steps and proves nothing, and it is far slower than
/// `solve`. [`Options::start`] gives `y(0)`, which here must be one distinct point for each root.
///
/// # Errors
///
/// - [`Error::ZeroPolynomial`].
/// - [`Error::Invalid`] for a bad start, an uncertainty, or a request beyond the
///   [`limits`](crate::limits).
/// - [`Error::NotCertified`], with the reason and the points reached, for a repeated root, a start
///   whose paths collide, the time limit or cancellation.
///
/// ```
/// use rootflow::{ExactPolynomial, Options};
///
/// let polynomial = ExactPolynomial::from_ascending([-2, 0, 1]).into();
/// let estimate = rootflow::flow(&polynomial, &Options::new().digits(20))?;
/// assert_eq!(estimate.roots()[1].re.to_string(), "1.414213562373095048802");
/// assert!(estimate.error_estimate().to_f64() < 1e-20);
/// # Ok::<(), rootflow::Error>(())
/// ```
pub fn flow(polynomial: &Polynomial, options: &Options) -> Result<FlowEstimate, Error> {
    options.run(|monitor| {
        check_request(polynomial, options)?;
        polynomial.exact().map_or(Ok(()), |exact| refuse_repeated_roots(exact, monitor))?;
        // One digit more than is shown, so that a part which is truly zero shows as zero.
        let wanted = (f64::from(options.digits + SPARE_DIGITS + 1) * LOG2_10).ceil() as u32;
        let mut repeats = Repeats::new(polynomial, options.start.as_deref(), monitor);
        match repeats.until_they_agree(wanted, &mut Rng::with_seed(options.seed)) {
            Ok((samples, disagreement)) => Ok(FlowEstimate::new(samples, disagreement, options)),
            Err(Error::NotCertified(stopped)) => {
                let estimates = in_order(repeats.reached(), options.digits.min(15));
                Err(Error::NotCertified(Box::new(Unfinished { estimates, ..*stopped })))
            }
            Err(error) => Err(error),
        }
    })
}

fn check_request(polynomial: &Polynomial, options: &Options) -> Result<(), Error> {
    let refuse = |reason: String| Err(Error::Invalid(format!("{reason}; use solve")));
    if polynomial.exact().is_some_and(ExactPolynomial::is_zero) {
        Err(Error::ZeroPolynomial)
    } else if options.uncertainty.as_ref().is_some_and(|relative| !relative.is_zero()) {
        refuse("flow cannot allow for uncertain coefficients".into())
    } else if options.digits > MAX_FLOW_DIGITS {
        refuse(format!("flow gives at most {MAX_FLOW_DIGITS} digits"))
    } else if polynomial.degree() > MAX_FLOW_DEGREE {
        refuse(format!("flow takes degrees up to {MAX_FLOW_DEGREE}"))
    } else {
        options.start.iter().try_for_each(|start| check_start(start, polynomial.degree()))
    }
}

fn refuse_repeated_roots(exact: &ExactPolynomial, monitor: &Monitor) -> Result<(), Stop> {
    match exact.square_free_factors(monitor)?.last() {
        Some((_, multiplicity @ 2..)) => Err(Stop::GaveUp(format!(
            "the polynomial has a repeated root, of multiplicity {multiplicity}: from any start, \
             paths collide there at t = 1, where the flow's equation divides by zero; solve \
             handles repeated roots"
        ))),
        _ => Ok(()),
    }
}

impl FlowEstimate {
    fn new(samples: Vec<Sample>, disagreement: Float, options: &Options) -> Self {
        let digits = options.digits;
        let ends = samples.last().map_or(&[][..], |sample| &sample.y);
        let rounding = ends.iter().filter(|end| !end.is_zero()).map(|end| {
            let Estimate { re, im, .. } = rounded(end, digits);
            let shown = Gaussian::new(re.to_rational(), im.to_rational()).to_complex(end.prec().0);
            Float::with_val(53, ((shown - end) / end).abs_ref())
        });
        let error = rounding.fold(Float::new(53), |worst, next| worst.max(&next)) + &disagreement;
        let mut estimate = Self {
            digits,
            roots: in_order(ends, digits),
            disagreement: Decimal::from_float(&disagreement, 2, Round::Up),
            error_estimate: Decimal::from_float(&error, 2, Round::Up),
            times: Vec::new(),
            paths: vec![Vec::new(); ends.len()],
        };
        for Sample { t, y } in samples {
            estimate.times.push(t);
            estimate.paths.iter_mut().zip(y).for_each(|(path, point)| path.push(point));
        }
        estimate
    }

    /// Returns the roots: those that show as real ascending, then the others by real part.
    pub fn roots(&self) -> &[Estimate] {
        &self.roots
    }

    /// Returns the largest relative distance between the roots reached from different starts.
    pub fn disagreement(&self) -> &Decimal {
        &self.disagreement
    }

    /// Returns the estimated relative error of the worst root: the disagreement, plus the rounding
    /// to decimal.
    pub fn error_estimate(&self) -> &Decimal {
        &self.error_estimate
    }

    /// Returns each path from its start to its root, in the order of the starting points.
    pub fn paths(&self) -> &[Vec<Complex>] {
        &self.paths
    }
}

/// Rounds both parts at one decimal place, so that noise in the smaller shows as no digits.
pub(crate) fn rounded(point: &Complex, digits: u32) -> Estimate {
    let size = log2_modulus(point) * LOG10_2;
    let first = if size.is_finite() { (size + 1e-9).floor() as i32 } else { 0 };
    let last = first + 1 - (digits + SPARE_DIGITS) as i32;
    let bits = 4 * digits + 64;
    let scale = Float::with_val(bits, 10).pow(-last);
    let [re, im] = [point.real(), point.imag()].map(|part| {
        let units = Float::with_val(bits, part * &scale).to_integer().unwrap_or_default();
        Decimal::new(&units, last.into())
    });
    Estimate { re, im, multiplicity: 1 }
}

fn in_order(points: &[Complex], digits: u32) -> Vec<Estimate> {
    let mut roots: Vec<_> = points.iter().map(|point| rounded(point, digits)).collect();
    roots.sort_by_cached_key(|Estimate { re, im, .. }| {
        (!im.is_zero(), re.to_rational(), im.to_rational().abs(), !im.is_negative())
    });
    roots
}
