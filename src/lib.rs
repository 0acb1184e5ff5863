//! All complex roots of a polynomial, to any number of digits, with proof.

#![warn(missing_docs)]

mod number;

mod error;

pub mod limits;

mod progress;

mod simd;

mod stats;

mod polynomial;

mod region;

mod parallel;

mod evaluate;

mod flow;

mod polish;

mod certify;

mod solve;

mod check;

pub mod input;

mod output;

mod verify;

#[cfg(feature = "plot")]
pub mod plot;

#[cfg(feature = "kernel-rates")]
mod rates;
#[cfg(feature = "kernel-rates")]
pub use rates::kernel_rates;

pub use {num_complex, rug};

pub use certify::Root;
pub use check::{Grade, Missed, Report, Status, check};
pub use error::{Error, Estimate, InputError, Position, Stop, Unfinished};
pub use number::{Decimal, Gaussian};
pub use number::{FloatRange, FloatType, Rounded, RoundedPart};
pub use output::Format;
pub use polynomial::family;
pub use polynomial::{Coefficient, ExactPolynomial, Polynomial, Term};
pub use progress::{Cancel, Observer, Stage};
pub use region::{Count, Location, Region};
pub use solve::query::{Condition, count};
pub use solve::{Arithmetic, Options, Solution, solve};
pub use solve::{FlowEstimate, flow};
pub use verify::{Claim, Failure, Verdict, verify, verify_for};

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
pub use stats::Stats;
