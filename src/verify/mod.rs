//! Proves a saved certificate again, from its text alone.
//!
//! Nothing here computes with the solver's or the certifier's code: only with rug. `read` checks
//! the form, `proof` the discs, and `membership` that they are about the right polynomial.
//! The argument is set out in docs/certificate.md.

mod certificate;
mod claim;
mod evaluate;
mod integer;
mod membership;
mod number;
mod proof;
mod read;
mod verdict;

pub use claim::{Claim, Failure};
pub use verdict::Verdict;

use self::claim::Halt;
use crate::error::Error;
use crate::options::Options;
use crate::polynomial::Polynomial;
use crate::runtime::parallel;

/// Proves every claim of a JSON certificate again, or names the first that it cannot prove.
///
/// Of `options`, only the threads, time limit, observer and cancellation apply.
///
/// # Errors
///
/// [`Error::Input`] if the text is not a certificate or is too large to check, and
/// [`Error::NotCertified`] if the work was stopped. A false claim is no error: see the verdict.
///
/// # Examples
///
/// ```
/// let certificate = r#"{
///   "format": "rootflow-certificate", "version": 1, "status": "certified", "digits": 3,
///   "polynomial": {"degree": 1, "terms": [{"power": 1, "re": "3", "im": "0"},
///                                         {"power": 0, "re": "-1", "im": "0"}]},
///   "roots": [{"re": "0.33333", "im": "0", "radius": "1e-5",
///              "multiplicity": 1, "isolated": true, "real": true}]}"#;
/// let options = rootflow::Options::new();
/// assert!(rootflow::verify(certificate, &options)?.is_proved());
/// assert!(!rootflow::verify(&certificate.replace("1e-5", "1e-6"), &options)?.is_proved());
/// # Ok::<(), rootflow::Error>(())
/// ```
pub fn verify(json: &str, options: &Options) -> Result<Verdict, Error> {
    judge(json, None, options)
}

/// Does what [`verify`] does, and insists that the certificate is about `polynomial`.
///
/// # Errors
///
/// As for [`verify`].
pub fn verify_for(
    json: &str,
    polynomial: &Polynomial,
    options: &Options,
) -> Result<Verdict, Error> {
    judge(json, Some(polynomial), options)
}

fn judge(json: &str, expected: Option<&Polynomial>, options: &Options) -> Result<Verdict, Error> {
    options.run(|monitor| {
        parallel::install(|| {
            let Some(certificate) = read::certificate(json, monitor)? else {
                return Ok(Verdict::uncertified());
            };
            let covered = membership::prove(&certificate, expected, monitor);
            match covered.and_then(|()| proof::prove(&certificate, monitor)) {
                Ok(()) => Ok(Verdict::new(&certificate, None)),
                Err(Halt::Failed(failure)) => Ok(Verdict::new(&certificate, Some(failure))),
                Err(Halt::Error(error)) => Err(error),
            }
        })
    })
}
