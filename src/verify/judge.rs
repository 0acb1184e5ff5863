//! From the text of one certificate to its verdict.

use super::claim::Halt;
use super::verdict::Verdict;
use super::{details, membership, proof, read};
use crate::error::Error;
use crate::polynomial::Polynomial;
use crate::runtime::parallel;
use crate::runtime::progress::Monitor;

pub fn judge(
    json: &str,
    expected: Option<&Polynomial>,
    monitor: &Monitor,
) -> Result<Verdict, Error> {
    let Some(mut certificate) = read::certificate(json, monitor)? else {
        return Ok(Verdict::uncertified());
    };
    let outcome = parallel::install(|| {
        membership::prove(&certificate, expected, monitor)?;
        proof::prove(&certificate, monitor)?;
        details::prove(&certificate, monitor)
    });
    match outcome {
        Ok(undecided) => {
            certificate.unproved.extend(undecided.into_iter().map(String::from));
            Ok(Verdict::new(&certificate, None))
        }
        Err(Halt::Failed(failure)) => Ok(Verdict::new(&certificate, Some(failure))),
        Err(Halt::Error(error)) => Err(error),
    }
}
