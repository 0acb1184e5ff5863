//! All complex roots of a polynomial, to any number of digits, with proof.
//!
//! Calogero's flow carries starting points to the roots, Newton's method polishes them, and residual
//! bounds prove a disc around each. A call returns a proved answer or an [`Error`], never a guess.
//!
//! # Solve
//!
//! A [`Polynomial`] is exact: `0.1` is 1/10. Parse one, or see [`input`] for files, lists, ratios and
//! matrices. Every call takes [`Options`].
//!
//! ```
//! use rootflow::{Options, Polynomial};
//!
//! let polynomial: Polynomial = "x^2 - 2".parse()?;
//! let solution = rootflow::solve(&polynomial, &Options::new().digits(20))?;
//! assert!(solution.roots()[1].re().to_string().starts_with("1.41421356237309504880"));
//! # Ok::<(), rootflow::Error>(())
//! ```
//!
//! # Read the discs
//!
//! A [`Root`] is a closed disc, with an exact decimal centre and radius, that holds exactly its
//! multiplicity of roots. The discs are disjoint. Real roots come first, in ascending order.
//!
//! ```
//! use rootflow::Options;
//!
//! let solution = rootflow::solve(&"(x - 1)^3 (x^2 + 2)".parse()?, &Options::new())?;
//! let [triple, below, _] = solution.roots() else { panic!("three distinct roots") };
//! assert_eq!((triple.multiplicity(), triple.is_real()), (3, Some(true)));
//! assert_eq!(triple.radius().to_string(), "0");
//! assert_eq!(below.to_complex64().im, -std::f64::consts::SQRT_2);
//! # Ok::<(), rootflow::Error>(())
//! ```
//!
//! # Refine
//!
//! A [`Solver`] keeps the isolated roots, so more digits or another question need no new search.
//!
//! ```
//! use rootflow::{FloatType, Options, Solver};
//!
//! let mut solver = Solver::new("x^5 - x - 1".parse()?);
//! solver.solve(&Options::new().digits(10))?;
//! let finer = solver.solve(&Options::new().digits(1000).round(FloatType::F64))?;
//! assert_eq!((finer.digits(), finer.stats().legs), (1000, 0));
//! # Ok::<(), rootflow::Error>(())
//! ```
//!
//! # Count
//!
//! [`count()`] places every root inside a [`Region`], on its boundary or outside it, exactly.
//!
//! ```
//! use rootflow::{Options, Region};
//!
//! let marginal = "s^3 + s^2 + 2s + 2".parse()?;
//! let count = rootflow::count(&marginal, &Region::right_half_plane(), &Options::new())?;
//! assert_eq!((count.inside, count.on_boundary, count.outside), (0, 2, 1));
//! # Ok::<(), rootflow::Error>(())
//! ```
//!
//! # Check another solver
//!
//! [`check()`] matches its roots to the true ones, and proves how many digits each has.
//!
//! ```
//! use rootflow::{Options, input};
//!
//! let theirs = input::roots("[1.41421356, -1.414]")?;
//! let report = rootflow::check(&"x^2 - 2".parse()?, &theirs, &Options::new())?;
//! assert!(report.meets(3) && !report.meets(4));
//! # Ok::<(), rootflow::Error>(())
//! ```
//!
//! # Verify
//!
//! A [`Solution`] saves as a JSON certificate. [`verify()`] proves it again with numerical code of its
//! own, and [`to_coq`] leaves that to Coq.
//!
//! ```
//! use rootflow::Options;
//!
//! let options = Options::new().digits(10);
//! let certificate = rootflow::solve(&"x^2 - 2".parse()?, &options)?.to_json();
//! assert!(rootflow::verify(&certificate, &options)?.is_proved());
//! let forged = certificate.replace("1.41421", "1.41422");
//! assert!(!rootflow::verify(&forged, &options)?.is_proved());
//! # Ok::<(), rootflow::Error>(())
//! ```
//!
//! # Cancel
//!
//! A clone of a [`Cancel`] stops the work from any thread, and so does a
//! [time limit](Options::time_limit). [`Error::obstacle`] tells why a call gave up, and an [`Observer`]
//! sees its progress.
//!
//! ```
//! use rootflow::{Cancel, Obstacle, Options};
//!
//! let cancel = Cancel::new();
//! let options = Options::new().cancel(cancel.clone());
//! std::thread::spawn(move || cancel.cancel()).join().unwrap();
//! let error = rootflow::solve(&"x^500 - x - 1".parse()?, &options).unwrap_err();
//! assert_eq!(error.obstacle(), Some(Obstacle::Cancelled));
//! # Ok::<(), rootflow::Error>(())
//! ```
//!
//! # More
//!
//! [`Matrix`] gives eigenvalues, [`gauss()`] quadrature rules, [`family`] named polynomials, and
//! [`flow()`] integrates Calogero's equation as his paper writes it. The feature `plot` adds pictures,
//! and `cli`, which is on by default, the command.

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
