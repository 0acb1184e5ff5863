//! `flow`: checks a request, and answers it by the paper's method alone.

use std::f64::consts::LOG2_10;

use super::agree::agree;
use super::estimate::FlowEstimate;
use super::paths::Paths;
use super::shown::SPARE_DIGITS;
use super::start::check_start;
use crate::error::{Error, Obstacle, Stop};
use crate::limits::{MAX_FLOW_DEGREE, MAX_FLOW_DIGITS};
use crate::options::Options;
use crate::polynomial::{ExactPolynomial, Polynomial};
use crate::runtime::progress::Monitor;

/// Estimates all the roots by integrating Calogero's coupled equation from `t = 0` to 1.
///
/// A loose pass follows the whole paths, and short passes from its end points add the digits, unless
/// [`Options::single_pass`] is set. The same is done from a second start, until the two agree to the
/// digits asked for. It uses no Newton steps and proves nothing, and it is far slower than `solve`.
/// [`Options::start`] gives `y(0)`, which here must be one distinct point for each root.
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
        let agreement = agree(polynomial, options, wanted, monitor)?;
        let missing_bits = Some(wanted).filter(|_| !options.single_pass);
        let paths = Paths::new(polynomial, agreement.samples, missing_bits);
        let estimate = FlowEstimate::new(paths, agreement.disagreement, wanted, options.digits);
        if options.trace {
            let stopped = |stop| Error::stopped(stop, estimate.roots().to_vec());
            estimate.paths.settled(monitor).map_err(stopped)?;
        }
        Ok(estimate)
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
        Some((_, multiplicity @ 2..)) => Err(Obstacle::RepeatedRoot.stop(format!(
            "the polynomial has a repeated root, of multiplicity {multiplicity}: from any start, \
             paths collide there at t = 1, where the flow's equation divides by zero; solve \
             handles repeated roots"
        ))),
        _ => Ok(()),
    }
}
