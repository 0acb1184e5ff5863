//! Proves a saved certificate again, from its text alone.
//!
//! Nothing here computes with the solver's or the certifier's code: only with rug. `read` checks
//! the form, `proof` the discs, `membership` that they are about the right polynomial, and
//! `details` what options add to them. The argument is set out in docs/certificate.md.

mod annotation;
mod certificate;
mod claim;
mod details;
mod evaluate;
mod integer;
mod judge;
mod lines;
mod membership;
mod number;
mod proof;
mod read;
mod verdict;

pub(crate) use {
    certificate::{Certificate, Disc, Poly},
    read::certificate as read_certificate,
};

pub use claim::{Claim, Failure};
pub use lines::{FailedLine, Verdicts};
pub use verdict::Verdict;

use self::judge::judge;
use crate::error::Error;
use crate::options::Options;
use crate::polynomial::Polynomial;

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
    options.run(|monitor| judge(json, None, monitor))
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
    options.run(|monitor| judge(json, Some(polynomial), monitor))
}

/// Does what [`verify`] does for each line of JSON Lines, such as the output of a batch, in
/// parallel. With a `polynomial`, it does what [`verify_for`] does.
///
/// The lines are taken a few at a time, and are numbered from 1. Blank lines and comments are passed
/// over. A line that is no certificate fails, and the others go on.
///
/// # Errors
///
/// [`Error::Input`] if every line is passed over, and [`Error::NotCertified`] if the work was stopped.
///
/// # Examples
///
/// ```
/// let options = rootflow::Options::new();
/// let line = rootflow::solve(&"x^2 - 2".parse()?, &options)?.to_json_line();
/// let verdicts = rootflow::verify_lines([&line, &line.replace("1.41", "1.42")], None, &options)?;
/// assert_eq!(verdicts.failures()[0].line, 2);
/// # Ok::<(), rootflow::Error>(())
/// ```
pub fn verify_lines(
    lines: impl IntoIterator<Item: AsRef<str> + Sync>,
    polynomial: Option<&Polynomial>,
    options: &Options,
) -> Result<Verdicts, Error> {
    options.run(|monitor| lines::judge_all(lines.into_iter(), polynomial, monitor))
}
