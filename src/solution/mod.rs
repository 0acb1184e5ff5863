//! The answer to a solve.

use rug::{Complex, Rational};

use crate::certify::Root;
use crate::polynomial::{Enclosure, ExactPolynomial, Polynomial};
use crate::query::Details;
use crate::runtime::stats::Stats;

/// Disjoint discs that are proved to hold all the roots of a polynomial.
#[derive(Clone, Debug)]
pub struct Solution {
    pub(crate) polynomial: Polynomial,
    pub(crate) digits: u32,
    pub(crate) roots: Vec<Root>,
    /// The discs that a selection left out. They need not meet `digits`.
    pub(crate) omitted: Vec<Root>,
    /// How `roots` were chosen, if they are not all of them.
    pub(crate) selection: Option<String>,
    /// Factors with multiplicities, whose product is a constant multiple of the polynomial.
    /// Empty if the polynomial is its own only factor.
    pub(crate) factors: Vec<(ExactPolynomial, usize)>,
    /// Present if the coefficients are not exact. `factors` are then those of its midpoint.
    pub(crate) inexact: Option<Inexact>,
    /// Further keys for the certificate, each with one value for each of `roots`.
    pub(crate) annotations: Vec<(&'static str, Vec<serde_json::Value>)>,
    pub(crate) details: Details,
    pub(crate) paths: Vec<Vec<Complex>>,
    pub(crate) stats: Stats,
}

/// The family of polynomials that the discs hold for, and the roots that their proof rests on.
#[derive(Clone, Debug)]
pub(crate) struct Inexact {
    pub enclosure: Enclosure,
    /// The further relative error of each coefficient, if it is positive.
    pub uncertainty: Option<Rational>,
    pub midpoint_roots: Vec<Root>,
}

impl Solution {
    /// The solution of a polynomial with exact coefficients.
    pub(crate) fn exact(
        polynomial: Polynomial,
        digits: u32,
        roots: Vec<Root>,
        factors: Vec<(ExactPolynomial, usize)>,
        stats: Stats,
    ) -> Self {
        Self {
            polynomial,
            digits,
            roots,
            omitted: Vec::new(),
            selection: None,
            factors,
            inexact: None,
            annotations: Vec::new(),
            details: Details::default(),
            paths: Vec::new(),
            stats,
        }
    }

    /// Returns the polynomial that was solved.
    pub fn polynomial(&self) -> &Polynomial {
        &self.polynomial
    }

    /// Returns the discs: the real ones ascending, then the others by real part, with conjugates
    /// adjacent.
    pub fn roots(&self) -> &[Root] {
        &self.roots
    }

    /// Returns the discs, giving up the rest of the solution.
    pub fn into_roots(self) -> Vec<Root> {
        self.roots
    }

    /// Returns the digits proved for every root: `radius <= 10^-digits * |centre|`.
    ///
    /// Uncertain coefficients may support fewer digits than were asked for. Zero promises nothing.
    pub fn digits(&self) -> u32 {
        self.digits
    }

    /// Returns the relative error of the coefficients that the discs allow for, if any.
    pub fn uncertainty(&self) -> Option<&Rational> {
        self.inexact.as_ref()?.uncertainty.as_ref()
    }

    /// Returns the paths of the flow from start to root, if [`Options::trace`] asked for them.
    ///
    /// [`Options::trace`]: crate::Options::trace
    pub fn paths(&self) -> &[Vec<Complex>] {
        &self.paths
    }

    /// Returns what the solve cost.
    pub fn stats(&self) -> &Stats {
        &self.stats
    }
}
