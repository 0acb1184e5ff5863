//! The choice among the forms that roots are printed in.

use std::fmt::{self, Display};

use super::certificate::Certificate;
use super::listing::Listing;
use super::{code, csv, json, language, mpsolve, table};
use crate::error::Unfinished;
use crate::solution::Solution;

/// A form to print roots in. Every one keeps all the digits; docs/output.md shows each.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// An aligned table, closed by a line that says what was proved.
    #[default]
    Text,
    /// The certificate.
    Json,
    /// A header and one disc a row.
    Csv,
    /// A list of mpmath numbers.
    Python,
    /// A vector of `Complex{BigFloat}`.
    Julia,
    /// A cell array of strings, and their values as doubles. Octave reads it too.
    Matlab,
    /// A list of numbers with precision marks.
    Mathematica,
    /// A vector for PARI/GP.
    Pari,
    /// A constant array of strings.
    Rust,
    /// MPSolve's default output.
    Mpsolve,
}

impl Format {
    /// Every format.
    pub const ALL: &[Self] = &[
        Self::Text,
        Self::Json,
        Self::Csv,
        Self::Python,
        Self::Julia,
        Self::Matlab,
        Self::Mathematica,
        Self::Pari,
        Self::Rust,
        Self::Mpsolve,
    ];

    /// Returns the name that the command line uses.
    pub fn name(self) -> &'static str {
        match self {
            Self::Text => "text",
            Self::Json => "json",
            Self::Csv => "csv",
            Self::Python => "python",
            Self::Julia => "julia",
            Self::Matlab => "matlab",
            Self::Mathematica => "mathematica",
            Self::Pari => "pari",
            Self::Rust => "rust",
            Self::Mpsolve => "mpsolve",
        }
    }

    fn write(self, listing: Listing<'_>, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Text => table::write(listing, out),
            Self::Json => match listing {
                Listing::Certified(solution) => json::write(&Certificate::of(solution), out),
                Listing::Unproved(unfinished) => out.write_str(&unfinished.to_json()),
            },
            Self::Csv => csv::write(listing, out),
            Self::Python => code::write(&language::PYTHON, listing, out),
            Self::Julia => code::write(&language::JULIA, listing, out),
            Self::Matlab => code::write(&language::MATLAB, listing, out),
            Self::Mathematica => code::write(&language::MATHEMATICA, listing, out),
            Self::Pari => code::write(&language::PARI, listing, out),
            Self::Rust => code::write(&language::RUST, listing, out),
            Self::Mpsolve => mpsolve::write(listing, out),
        }
    }
}

impl Solution {
    /// Returns the roots for printing in `format`, with no final newline.
    ///
    /// ```
    /// use rootflow::{Format, Options};
    ///
    /// let solution = rootflow::solve(&"x^2".parse()?, &Options::new())?;
    /// assert_eq!(solution.display(Format::Mpsolve).to_string(), "(0, 0)\n(0, 0)");
    /// # Ok::<(), rootflow::Error>(())
    /// ```
    pub fn display(&self, format: Format) -> impl Display {
        fmt::from_fn(move |out| format.write(Listing::Certified(self), out))
    }
}

/// The table of [`Format::Text`].
impl Display for Solution {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.display(Format::Text).fmt(out)
    }
}

impl Unfinished {
    /// Returns the estimates for printing in `format`, marked as not certified, with no final
    /// newline.
    pub fn display(&self, format: Format) -> impl Display {
        fmt::from_fn(move |out| format.write(Listing::Unproved(self), out))
    }
}
