//! The answer to a solve.

mod condition;
mod details;
mod rule;

use rug::{Complex, Rational};

pub use self::condition::Condition;
pub(crate) use self::details::{Details, Selection, Weights};
pub use self::details::{Enclosed, Polar};
pub use self::rule::GaussRule;
pub(crate) use self::rule::WeightFunction;
use crate::certify::Root;
use crate::number::{Rounded, RoundedPart};
use crate::polynomial::{Enclosure, Polynomial, Scientific};
use crate::region::{Count, Location, Region};
use crate::runtime::stats::Stats;

/// Disjoint discs that are proved to hold all the roots of a polynomial.
#[derive(Clone, Debug)]
pub struct Solution {
    pub(crate) polynomial: Polynomial,
    pub(crate) digits: u32,
    pub(crate) roots: Vec<Root>,
    /// For each of `roots`, a number that rises with its real part and is equal for equal ones.
    pub(crate) ranks: Vec<usize>,
    /// The discs that a selection left out. They need not meet `digits`.
    pub(crate) omitted: Vec<Root>,
    /// Factors with multiplicities, whose product is a constant multiple of the polynomial.
    /// Empty if the polynomial is its own only factor.
    pub(crate) factors: Vec<(Scientific, usize)>,
    /// Present if the coefficients are not exact. `factors` are then those of its midpoint.
    pub(crate) inexact: Option<Inexact>,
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
        factors: Vec<(Scientific, usize)>,
        stats: Stats,
    ) -> Self {
        Self {
            polynomial,
            digits,
            roots,
            ranks: Vec::new(),
            omitted: Vec::new(),
            factors,
            inexact: None,
            details: Details::default(),
            paths: Vec::new(),
            stats,
        }
    }

    /// Puts the roots with the indices `order` in that order. `ranks` go with the present order.
    pub(crate) fn arrange(&mut self, order: &[usize], ranks: &[usize]) {
        self.ranks = order.iter().map(|&index| ranks[index]).collect();
        // In place, a cycle at a time: a million roots are too many to copy.
        let mut sources = order.to_vec();
        for start in 0..sources.len() {
            let mut place = start;
            while sources[place] != start {
                let source = std::mem::replace(&mut sources[place], place);
                self.roots.swap(place, source);
                place = source;
            }
            sources[place] = place;
        }
    }

    /// Moves the roots with the chosen indices to `omitted`.
    pub(crate) fn omit(&mut self, is_chosen: impl Fn(usize) -> bool) {
        let [mut for_roots, mut for_ranks] = [(); 2].map(|()| (0..).map(&is_chosen));
        self.omitted.extend(self.roots.extract_if(.., |_| for_roots.next() == Some(true)));
        self.ranks.retain(|_| for_ranks.next() == Some(false));
    }

    /// The roots of the midpoints of inexact coefficients, from which another solve can start.
    pub(crate) fn starts(&self) -> impl Iterator<Item = Complex> {
        self.inexact.iter().flat_map(|inexact| &inexact.midpoint_roots).map(Root::to_complex)
    }

    /// Returns the polynomial that was solved.
    pub fn polynomial(&self) -> &Polynomial {
        &self.polynomial
    }

    /// Returns the discs: the real ones ascending, then the others by real part, with conjugates
    /// adjacent. The order is the same whatever the digits, seed or arithmetic.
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

    /// Returns the region that [`Options::region`](crate::Options::region) chose the roots from.
    pub fn region(&self) -> Option<&Region> {
        Some(&self.details.selection.as_ref()?.region)
    }

    /// Returns the count of all the roots with respect to that region.
    pub fn count(&self) -> Option<Count> {
        Some(self.details.selection.as_ref()?.count)
    }

    /// Returns for each of [`Self::roots`] whether it is inside that region or on its boundary.
    pub fn locations(&self) -> Option<&[Location]> {
        Some(&self.details.selection.as_ref()?.locations)
    }

    /// Returns each of [`Self::roots`] correctly rounded, if
    /// [`Options::round`](crate::Options::round) asked for that.
    pub fn rounded(&self) -> Option<&[Rounded]> {
        Some(&self.details.rounded.as_ref()?.1)
    }

    /// Returns the condition of each of [`Self::roots`], if
    /// [`Options::condition`](crate::Options::condition) asked for it.
    pub fn conditions(&self) -> Option<&[Condition]> {
        self.details.conditions.as_deref()
    }

    /// Returns the modulus and angle of each of [`Self::roots`], if
    /// [`Options::polar`](crate::Options::polar) asked for them.
    pub fn polar(&self) -> Option<&[Polar]> {
        self.details.polar.as_deref()
    }

    /// Returns the weight at each root, if these are the nodes from [`gauss`](crate::gauss()).
    ///
    /// Each radius is at most `10^-digits` of its weight.
    pub fn weights(&self) -> Option<&[Enclosed]> {
        Some(&self.details.weights.as_ref()?.enclosed)
    }

    /// Returns each weight correctly rounded, if [`Options::round`] asked for that too.
    ///
    /// [`Options::round`]: crate::Options::round
    pub fn rounded_weights(&self) -> Option<&[RoundedPart]> {
        self.details.weights.as_ref()?.rounded.as_deref()
    }

    pub(crate) fn rule(&self) -> Option<&GaussRule> {
        Some(&self.details.weights.as_ref()?.rule)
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
