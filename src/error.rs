//! Why a call returned no answer.

use std::fmt;

use crate::number::{Decimal, OutOfRange};

/// Why a call returned no answer.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// Text or numbers could not be read as what they were meant to be.
    #[error(transparent)]
    Input(#[from] InputError),
    /// Every number is a root of the zero polynomial.
    #[error("the polynomial is zero, so every number is a root")]
    ZeroPolynomial,
    /// The request is out of range, or does not apply to this polynomial.
    #[error("{0}")]
    Invalid(String),
    /// The work stopped before the answer was proved.
    #[error("not certified: {}", .0.reason)]
    NotCertified(Box<Unfinished>),
    /// The work would need more memory than the process can get, so it was not begun.
    #[error(
        "not enough memory: this needs about {} MB more; ask for fewer digits, or allow more memory",
        bytes.div_ceil(1_000_000)
    )]
    #[non_exhaustive]
    OutOfMemory {
        /// The estimate of what it needs.
        bytes: u64,
    },
}

impl Error {
    /// Returns what kind of thing stopped the work, if this is [`Error::NotCertified`].
    ///
    /// ```
    /// use rootflow::{Obstacle, Options};
    ///
    /// let vague = Options::new().uncertainty((1, 10).into());
    /// let error = rootflow::count(&"x - 1".parse()?, &"unit-disc".parse()?, &vague).unwrap_err();
    /// assert_eq!(error.obstacle(), Some(Obstacle::Undecided));
    /// # Ok::<(), rootflow::Error>(())
    /// ```
    pub fn obstacle(&self) -> Option<Obstacle> {
        match self {
            Self::NotCertified(unfinished) => Some(unfinished.obstacle),
            _ => None,
        }
    }
}

/// Names a setting in a message or a note: "the option `as_f64`", "the option `basis = legendre`".
///
/// A front end can find this form and put its own spelling there, as the command line does.
pub(crate) fn option(setting: impl fmt::Display) -> String {
    format!("the option `{setting}`")
}

/// A fault in the input, with its place and a way to mend it where they are known.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct InputError {
    /// What is wrong.
    pub message: String,
    /// Where it is.
    pub position: Option<Position>,
    /// What to do about it.
    pub hint: Option<String>,
}

/// A place in a text.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Position {
    /// The line, counted from 1.
    pub line: usize,
    /// The character in that line, counted from 1.
    pub column: usize,
    /// The text around the place, on one line.
    pub excerpt: String,
    /// The number of characters of `excerpt` before the place.
    pub offset: usize,
}

impl InputError {
    pub(crate) fn new(message: impl Into<String>) -> Self {
        Self { message: message.into(), position: None, hint: None }
    }

    pub(crate) fn hint(self, hint: impl Into<String>) -> Self {
        Self { hint: Some(hint.into()), ..self }
    }

    /// Places the fault at a byte offset of `text`.
    pub(crate) fn at(self, text: &str, byte: usize) -> Self {
        const CONTEXT: usize = 36;
        let (before, after) = text.split_at(text.floor_char_boundary(byte));
        let lead = before.rsplit('\n').next().unwrap_or("");
        let column = lead.chars().count();
        let offset = column.min(CONTEXT);
        let rest = after.lines().next().unwrap_or("").chars().take(CONTEXT);
        let excerpt = lead.chars().skip(column - offset).chain(rest);
        let position = Position {
            line: before.matches('\n').count() + 1,
            column: column + 1,
            excerpt: excerpt.map(|c| if c.is_control() { ' ' } else { c }).collect(),
            offset,
        };
        Self { position: Some(position), ..self }
    }
}

impl fmt::Display for InputError {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.message)?;
        if let Some(Position { line, column, excerpt, offset }) = &self.position {
            write!(out, " (line {line}, column {column})\n  {excerpt}\n  {:offset$}^", "")?;
        }
        self.hint.iter().try_for_each(|hint| write!(out, "\nhint: {hint}"))
    }
}

impl std::error::Error for InputError {}

/// Why work stopped early.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Stop {
    /// The time limit ran out.
    #[error("the time limit ran out")]
    TimeLimit,
    /// The caller cancelled.
    #[error("cancelled")]
    Cancelled,
    /// A bounded search ended without success, for the reason given. [`Unfinished::obstacle`] has
    /// the kind of reason.
    #[error("{0}")]
    GaveUp(String),
    /// `GaveUp` inside the library. No caller sees it, since [`Unfinished`] takes it apart.
    #[doc(hidden)]
    #[error("{1}")]
    Blocked(Obstacle, String),
}

impl Stop {
    /// Whether the work itself failed, so that another way may still be tried.
    pub(crate) fn is_failure(&self) -> bool {
        !matches!(self, Self::TimeLimit | Self::Cancelled)
    }
}

/// The kind of reason that work stopped for, which tells a program what to try next.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Obstacle {
    /// The time limit ran out.
    TimeLimit,
    /// The caller cancelled.
    Cancelled,
    /// The search did not reach the roots. Another seed may.
    NoConvergence,
    /// Paths of the paper's flow met. Another start may keep them apart.
    Collision,
    /// The paper's flow cannot reach a repeated root; [`solve`](crate::solve()) can.
    RepeatedRoot,
    /// The points that were found did not pass the proof. Another seed may find better ones.
    ProofFailed,
    /// The coefficients are not known well enough to settle the question.
    Undecided,
    /// The answer needs more precision, exponent range or memory than rootflow allows itself.
    TooLarge,
    /// None of these.
    Other,
}

impl Obstacle {
    /// Gives up, with a sentence for people.
    pub(crate) fn stop(self, why: impl Into<String>) -> Stop {
        Stop::Blocked(self, why.into())
    }
}

/// What was known when work stopped. None of it is proved.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Unfinished {
    /// Why it stopped.
    pub reason: Stop,
    /// The points reached so far, which may be few or none.
    pub estimates: Vec<Estimate>,
    /// The kind of `reason`, for a program to match on.
    pub obstacle: Obstacle,
}

/// An unproved approximation to a root.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Estimate {
    /// The real part.
    pub re: Decimal,
    /// The imaginary part.
    pub im: Decimal,
    /// The number of roots that it stands for.
    pub multiplicity: usize,
}

impl Error {
    /// The error for a stop, with the points reached.
    pub(crate) fn stopped(reason: Stop, estimates: Vec<Estimate>) -> Self {
        let (obstacle, reason) = match reason {
            Stop::TimeLimit => (Obstacle::TimeLimit, reason),
            Stop::Cancelled => (Obstacle::Cancelled, reason),
            Stop::GaveUp(_) => (Obstacle::Other, reason),
            Stop::Blocked(obstacle, why) => (obstacle, Stop::GaveUp(why)),
        };
        Self::NotCertified(Box::new(Unfinished { reason, estimates, obstacle }))
    }
}

impl From<OutOfRange> for Stop {
    fn from(_: OutOfRange) -> Self {
        Obstacle::TooLarge.stop("the numbers exceed the range of the arithmetic")
    }
}

impl From<Stop> for Error {
    fn from(reason: Stop) -> Self {
        Self::stopped(reason, Vec::new())
    }
}
