//! What a caller can ask of a computation.

use std::fmt;
use std::sync::Arc;
use std::time::{Duration, Instant};

use rug::{Complex, Rational};

use crate::error::Error;
use crate::evaluate::Engine;
use crate::limits::MAX_DIGITS;
use crate::number::FloatType;
use crate::polynomial::{Polynomial, Scientific};
use crate::region::Region;
use crate::runtime::progress::{Cancel, Monitor, Observer};
use crate::runtime::simd::{InstructionSet, rounds_to_nearest};
use crate::runtime::threads::with_threads;

/// The digits that every root gets before it is known whether it will be printed.
pub(crate) const LOCATING_DIGITS: u32 = 10;
/// The further digits that most roots need for their modulus and angle.
const POLAR_DIGITS: u32 = 3;
const MAX_THREADS: usize = 1024;

/// The numbers that the flow is integrated in.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Arithmetic {
    /// MPC for a square-free factor of degree up to 20, and [`Self::Doubles`] for a larger one.
    #[default]
    Auto,
    /// MPC for every step. The result is the same on every instruction set.
    Mpc,
    /// Vectors of doubles, the fast path, with a leg in MPC wherever they stall.
    Doubles,
}

impl Arithmetic {
    /// Up to this degree nobody notices what MPC costs.
    const MOST_IN_MPC: usize = 20;

    pub(crate) fn is_mpc_at(self, degree: usize) -> bool {
        self == Self::Mpc || (self == Self::Auto && degree <= Self::MOST_IN_MPC)
    }

    /// The engine for a polynomial's values. Beside MPC it is the one that every processor has.
    pub(crate) fn engine(self, degree: usize) -> Engine {
        Engine::FixedPoint(if self.is_mpc_at(degree) {
            InstructionSet::PORTABLE
        } else {
            InstructionSet::current()
        })
    }
}

/// What a solve is to find out beyond the discs.
#[derive(Clone, Debug, Default)]
pub(crate) struct Wishes {
    pub region: Option<Region>,
    pub round: Option<FloatType>,
    pub condition: bool,
    pub polar: bool,
}

/// Settings for a computation. The default asks for 30 digits.
///
/// ```
/// let options = rootflow::Options::new().digits(100).threads(2);
/// ```
#[derive(Clone)]
pub struct Options {
    pub(crate) digits: u32,
    pub(crate) arithmetic: Arithmetic,
    pub(crate) seed: u64,
    pub(crate) start: Option<Vec<Complex>>,
    pub(crate) uncertainty: Option<Rational>,
    pub(crate) trace: bool,
    pub(crate) single_pass: bool,
    pub(crate) wishes: Wishes,
    threads: Option<usize>,
    time_limit: Option<Duration>,
    observer: Option<Arc<dyn Observer>>,
    cancel: Cancel,
}

impl Options {
    /// Returns the default settings.
    pub fn new() -> Self {
        Self {
            digits: 30,
            arithmetic: Arithmetic::Auto,
            seed: 0,
            start: None,
            uncertainty: None,
            trace: false,
            single_pass: false,
            wishes: Wishes::default(),
            threads: None,
            time_limit: None,
            observer: None,
            cancel: Cancel::new(),
        }
    }

    /// Asks for `radius <= 10^-digits * |centre|`.
    #[must_use]
    pub fn digits(self, digits: u32) -> Self {
        Self { digits, ..self }
    }

    /// Chooses the arithmetic of the flow.
    #[must_use]
    pub fn arithmetic(self, arithmetic: Arithmetic) -> Self {
        Self { arithmetic, ..self }
    }

    /// Picks the starting points. One seed gives one result, at any number of threads.
    #[must_use]
    pub fn seed(self, seed: u64) -> Self {
        Self { seed, ..self }
    }

    /// Starts the flow from approximate roots. They need not be right, distinct or complete.
    #[must_use]
    pub fn start(self, points: impl IntoIterator<Item = Complex>) -> Self {
        Self { start: Some(points.into_iter().collect()), ..self }
    }

    /// Makes the discs hold for every polynomial whose coefficients are within this relative error.
    #[must_use]
    pub fn uncertainty(self, relative: Rational) -> Self {
        Self { uncertainty: Some(relative), ..self }
    }

    /// Records the paths of the flow, for factors up to degree 2,000; see [`Solution::paths`].
    ///
    /// For [`flow`](crate::flow()), it gives the paths their digits within the call.
    ///
    /// [`Solution::paths`]: crate::Solution::paths
    #[must_use]
    pub fn trace(self, trace: bool) -> Self {
        Self { trace, ..self }
    }

    /// Makes [`flow`](crate::flow()) get all its digits from one uninterrupted pass, as the paper
    /// writes it, and not from repeated passes. It is far slower.
    #[must_use]
    pub fn single_pass(self, single_pass: bool) -> Self {
        Self { single_pass, ..self }
    }

    /// Makes [`solve`] polish and return only the roots inside a region or on its boundary.
    ///
    /// [`Solution::locations`] tells the two apart.
    ///
    /// ```
    /// let options = rootflow::Options::new().region("interval:0,1".parse()?);
    /// let solution = rootflow::solve(&"(x^2 - 1)(x^2 - 1/2)".parse()?, &options)?;
    /// assert_eq!(solution.roots().len(), 2);
    /// # Ok::<(), rootflow::Error>(())
    /// ```
    ///
    /// [`solve`]: crate::solve()
    /// [`Solution::locations`]: crate::Solution::locations
    #[must_use]
    pub fn region(mut self, region: Region) -> Self {
        self.wishes.region = Some(region);
        self
    }

    /// Makes [`solve`] also round each root correctly; see [`Solution::rounded`].
    ///
    /// ```
    /// let options = rootflow::Options::new().round(rootflow::FloatType::F64);
    /// let solution = rootflow::solve(&"x^2 - 2".parse()?, &options)?;
    /// assert_eq!(solution.rounded().unwrap()[1].re.hex(), "0x1.6a09e667f3bcdp+0");
    /// # Ok::<(), rootflow::Error>(())
    /// ```
    ///
    /// [`solve`]: crate::solve()
    /// [`Solution::rounded`]: crate::Solution::rounded
    #[must_use]
    pub fn round(mut self, to: FloatType) -> Self {
        self.wishes.round = Some(to);
        self
    }

    /// Makes [`solve`] also find each root's condition number; see [`Solution::conditions`].
    ///
    /// [`solve`]: crate::solve()
    /// [`Solution::conditions`]: crate::Solution::conditions
    #[must_use]
    pub fn condition(mut self, condition: bool) -> Self {
        self.wishes.condition = condition;
        self
    }

    /// Makes [`solve`] also give each root's modulus and angle; see [`Solution::polar`].
    ///
    /// ```
    /// let options = rootflow::Options::new().digits(10).polar(true);
    /// let solution = rootflow::solve(&"x^2 - 6x + 25".parse()?, &options)?;
    /// let upper = &solution.polar().unwrap()[1];
    /// assert_eq!(upper.modulus.value.to_string(), "5");
    /// assert!(upper.angle.value.to_string().starts_with("0.927295218"));
    /// # Ok::<(), rootflow::Error>(())
    /// ```
    ///
    /// [`solve`]: crate::solve()
    /// [`Solution::polar`]: crate::Solution::polar
    #[must_use]
    pub fn polar(mut self, polar: bool) -> Self {
        self.wishes.polar = polar;
        self
    }

    /// Works on this many threads, in place of rayon's current pool.
    ///
    /// Threads start only when there is enough work to share, and are kept for later calls. If the
    /// system gives none, the caller's thread does the work. A child made by `fork` starts its own.
    #[must_use]
    pub fn threads(self, threads: usize) -> Self {
        Self { threads: Some(threads), ..self }
    }

    /// Stops with [`Error::NotCertified`] after this long.
    #[must_use]
    pub fn time_limit(self, limit: Duration) -> Self {
        Self { time_limit: Some(limit), ..self }
    }

    /// Reports progress to `observer`.
    #[must_use]
    pub fn observer(self, observer: Arc<dyn Observer>) -> Self {
        Self { observer: Some(observer), ..self }
    }

    /// Stops with [`Error::NotCertified`] once `cancel` is raised.
    #[must_use]
    pub fn cancel(self, cancel: Cancel) -> Self {
        Self { cancel, ..self }
    }

    /// The digits to aim at before anything is known of the roots.
    pub(crate) fn first_digits(&self) -> u32 {
        self.digits + if self.wishes.polar { POLAR_DIGITS } else { 0 }
    }

    /// The coefficients, unless they are irrational or these settings make them uncertain.
    pub(crate) fn exact_coefficients(&self, of: &Polynomial) -> Option<Scientific> {
        of.rational().filter(|_| self.uncertainty.as_ref().is_none_or(Rational::is_zero)).cloned()
    }

    /// Checks the settings, starts the clock and runs `work` on the threads asked for.
    pub(crate) fn run<T>(
        &self,
        work: impl FnOnce(&Monitor) -> Result<T, Error>,
    ) -> Result<T, Error> {
        if !(1..=MAX_DIGITS).contains(&self.digits) {
            return Err(Error::Invalid(format!("digits must be from 1 to {MAX_DIGITS}")));
        }
        InstructionSet::requested().map_err(|fault| Error::Invalid(fault.into()))?;
        if !rounds_to_nearest() {
            let why = "the processor was set to another rounding mode, and the proofs need rounding to nearest";
            return Err(Error::Invalid(why.into()));
        }
        let monitor = Monitor {
            observer: self.observer.clone(),
            cancel: self.cancel.clone(),
            deadline: self.time_limit.and_then(|limit| Instant::now().checked_add(limit)),
            tally: Arc::default(),
        };
        if self.threads.is_some_and(|threads| !(1..=MAX_THREADS).contains(&threads)) {
            return Err(Error::Invalid(format!("threads must be from 1 to {MAX_THREADS}")));
        }
        with_threads(self.threads, || work(&monitor)).inspect(|_| monitor.finish())
    }
}

impl std::str::FromStr for FloatType {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        match text {
            "f64" => Ok(Self::F64),
            "f32" => Ok(Self::F32),
            _ => Err(Error::Invalid("the types to round to are f64 and f32".into())),
        }
    }
}

impl Default for Options {
    fn default() -> Self {
        Self::new()
    }
}

impl fmt::Debug for Options {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("Options")
            .field("digits", &self.digits)
            .field("arithmetic", &self.arithmetic)
            .field("seed", &self.seed)
            .field("uncertainty", &self.uncertainty)
            .field("single_pass", &self.single_pass)
            .field("wishes", &self.wishes)
            .field("threads", &self.threads)
            .field("time_limit", &self.time_limit)
            .finish_non_exhaustive()
    }
}
