//! All complex roots of a polynomial, to any number of digits, with proof.

#![warn(missing_docs)]

// The command line names the library as any other program does.
#[cfg(feature = "cli")]
extern crate self as rootflow;

mod answer;
mod certify;
mod check;
#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod cli;
mod coq;
mod error;
mod evaluate;
mod flow;
mod gauss;
pub mod input;
pub mod limits;
mod matrix;
mod number;
mod options;
mod output;
mod paper;
#[cfg(feature = "plot")]
pub mod plot;
mod polynomial;
mod query;
mod region;
mod runtime;
mod solution;
mod solve;
mod uncertain;
mod verify;

pub use {num_complex, rug};

pub use answer::{Solver, count, solve};
pub use certify::Root;
pub use check::{Grade, Missed, Report, Status, check};
pub use coq::{CoqFile, to_coq};
pub use error::{Error, Estimate, InputError, Obstacle, Position, Stop, Unfinished};
#[cfg(feature = "kernel-rates")]
pub use flow::kernel_rates;
pub use gauss::gauss;
pub use matrix::{Characteristic, Matrix};
pub use number::{Decimal, FloatRange, FloatType, Gaussian, Rounded, RoundedPart};
pub use options::{Arithmetic, Options};
pub use output::Format;
#[doc(hidden)]
pub use output::is_answer_to;
pub use paper::{FlowEstimate, flow};
pub use polynomial::{Coefficient, ExactPolynomial, Polynomial, Term, family};
pub use region::{Count, Location, Region};
pub use runtime::progress::{Cancel, Observer, Stage};
pub use runtime::stats::Stats;
pub use solution::{Condition, Enclosed, GaussRule, Polar, Solution};
pub use verify::{Claim, FailedLine, Failure, Verdict, Verdicts, verify, verify_for, verify_lines};

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
