//! Putting the Coq file together.

use super::data::Data;
use crate::error::Error;
use crate::options::Options;
use crate::verify::{Certificate, Poly, read_certificate};

const STATEMENT: &str = include_str!("statement.v");
const CHECKER: &str = include_str!("checker.v");
const THEOREM: &str = include_str!("theorem.v");

/// A certificate as Coq source.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct CoqFile {
    /// The whole file.
    pub source: String,
    /// The keys of the certificate that the theorem says nothing about, such as `rounded`.
    pub uncovered_keys: Vec<String>,
}

/// Writes a JSON certificate as one Coq file, which `coqc` accepts only if its discs are true.
///
/// This judges nothing: a false certificate is written too, and Coq rejects it. Of `options`, only
/// the threads, time limit and cancellation apply.
///
/// # Errors
///
/// - [`Error::Input`] if the text is not a certificate.
/// - [`Error::Invalid`] if it claims nothing, or its coefficients are uncertain or hold constants.
/// - [`Error::NotCertified`] if the work was stopped.
///
/// # Examples
///
/// ```
/// let options = rootflow::Options::new();
/// let certificate = rootflow::solve(&"x^2 - 2".parse()?, &options)?.to_json();
/// let file = rootflow::to_coq(&certificate, &options)?;
/// assert!(file.source.contains("Theorem roots"));
/// # Ok::<(), rootflow::Error>(())
/// ```
pub fn to_coq(json: &str, options: &Options) -> Result<CoqFile, Error> {
    options.run(|monitor| {
        let certificate = read_certificate(json, monitor)?.ok_or_else(|| {
            Error::Invalid("the file's status is \"not-certified\", so it claims nothing".into())
        })?;
        require_exact(&certificate)?;
        let data = Data::new(&certificate, monitor)?;
        let source = format!("{STATEMENT}\n{CHECKER}\n{data}\n{THEOREM}");
        let details = certificate.detail_keys().into_iter().map(String::from);
        Ok(CoqFile { source, uncovered_keys: details.chain(certificate.unproved).collect() })
    })
}

fn require_exact(certificate: &Certificate) -> Result<(), Error> {
    let factors = certificate.factors.iter().map(|factor| &factor.0);
    let mut polynomials = factors.chain([&certificate.polynomial]);
    let reason = if certificate.expression.is_some() {
        "constants such as pi or sqrt(2)"
    } else if certificate.midpoint_roots.is_some() {
        "uncertainty"
    } else if !polynomials.all(Poly::is_written_out) {
        return Err(Error::Invalid("the certificate's powers of ten are too large for Coq".into()));
    } else {
        return Ok(());
    };
    Err(Error::Invalid(format!(
        "the certificate's coefficients have {reason}, and the Coq theorem covers only exact \
         rational ones; verify checks such a certificate"
    )))
}
