//! The kinds of claim, and how the proof of one ends.

use std::fmt;

use rayon::prelude::*;
use serde::Serialize;

use crate::error::{Error, InputError, Stop};

/// A kind of claim that a certificate makes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Claim {
    /// The file reports a certified result at all.
    Status,
    /// The terms are those of the recorded expression, and of the polynomial insisted on.
    Polynomial,
    /// The degrees are as stated, for every coefficient allowed.
    Degree,
    /// Each disc holds as many roots as it says, and they add up to the degree.
    Multiplicity,
    /// No two discs meet.
    Disjointness,
    /// The discs are as small as the digits say, and an exact polynomial's root 0 is exact.
    Digits,
    /// The factors multiply to the polynomial.
    Factors,
    /// Each disc holds its roots.
    Inclusion,
    /// An isolated disc holds one distinct root.
    Isolation,
    /// Roots are real, or not, as marked.
    Realness,
    /// The discs of a real polynomial are symmetric about the real axis.
    Conjugates,
    /// The listed roots are those in the region or on its boundary, and the omitted ones are not.
    Selection,
    /// Each root is inside the region, or on its boundary, as marked.
    Location,
    /// The rounded values are the nearest floating-point numbers.
    Rounding,
    /// The condition numbers are right to three digits.
    Condition,
    /// Each modulus and angle is within its radius.
    Polar,
    /// The roots are the nodes of the Gauss rule, and each weight is within its radius.
    Weights,
}

impl fmt::Display for Claim {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.pad(&format!("{self:?}").to_lowercase())
    }
}

/// The first claim that could not be proved.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Failure {
    /// Its kind.
    pub claim: Claim,
    /// What is wrong, and where in the file.
    pub reason: String,
}

/// Why a proof ended early.
pub enum Halt {
    Failed(Failure),
    Error(Error),
}

pub type Proof<T = ()> = Result<T, Halt>;

impl From<Stop> for Halt {
    fn from(stop: Stop) -> Self {
        Self::Error(stop.into())
    }
}

impl From<InputError> for Halt {
    fn from(fault: InputError) -> Self {
        Self::Error(fault.into())
    }
}

pub fn require(holds: bool, claim: Claim, reason: impl FnOnce() -> String) -> Proof {
    if holds { Ok(()) } else { Err(Halt::Failed(Failure { claim, reason: reason() })) }
}

pub fn too_large(what: &str) -> InputError {
    InputError::new(format!("the certificate is too large to check: {what}"))
}

/// Proves something of each item, in parallel, and reports the failure that comes first.
pub fn prove_each<I: IntoParallelIterator>(
    items: I,
    prove: impl Fn(I::Item) -> Proof + Send + Sync,
) -> Proof {
    items.into_par_iter().find_map_first(|item| prove(item).err()).map_or(Ok(()), Err)
}
