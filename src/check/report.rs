//! The result of grading.

use crate::number::{Decimal, Gaussian};
use crate::solution::{Condition, Solution};

/// What a given point turned out to be.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Status {
    /// It approximates a root of its own.
    Matched,
    /// It approximates the root with this index, which other points have already used up.
    Duplicated(usize),
    /// It approximates no root.
    Spurious,
}

/// The grade of one given point.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Grade {
    /// What the point is.
    pub status: Status,
    /// The root that it is measured against, as an index into the roots of [`Report::solution`].
    ///
    /// A point that is not matched is measured against a missed root, or against the nearest if
    /// none is left. This, the error bound and the condition are `None` only if there are no roots.
    pub root: Option<usize>,
    /// A proved upper bound on the distance to that root.
    pub error_bound: Option<Decimal>,
    /// A proved lower bound on `-log10` of the relative error, in tenths and never below 0.
    ///
    /// It is within 0.11 of the truth, and infinite for an exact root. For the root 0 the error is
    /// absolute. A point for which no root is left has 0. With irrational coefficients, a point
    /// that is right to 16 times the digits written may get less than its due.
    pub correct_digits: f64,
    /// The least relative change of each coefficient that makes the point a root, to three digits.
    pub backward_error: Decimal,
    /// Whether `backward_error` is only an upper bound, because irrational coefficients leave open
    /// whether the point is a root.
    pub backward_error_is_bound: bool,
    /// The condition of the root.
    pub condition: Option<Condition>,
}

/// A root with fewer matched points than its multiplicity.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Missed {
    /// An index into the roots of [`Report::solution`].
    pub root: usize,
    /// How many points it lacks.
    pub times: usize,
}

/// How well some points approximate the roots of a polynomial. See [`check`](crate::check()).
#[derive(Clone, Debug)]
pub struct Report {
    solution: Solution,
    given: Vec<Gaussian>,
    grades: Vec<Grade>,
    missed: Vec<Missed>,
}

impl Report {
    pub(super) fn new(solution: Solution, given: &[Gaussian], grades: Vec<Grade>) -> Self {
        let roots = solution.roots().iter().enumerate();
        let mut missed: Vec<Missed> =
            roots.map(|(root, disc)| Missed { root, times: disc.multiplicity() }).collect();
        let matched = grades.iter().filter(|grade| grade.status == Status::Matched);
        matched.filter_map(|grade| grade.root).for_each(|root| missed[root].times -= 1);
        missed.retain(|missed| missed.times > 0);
        Self { solution, given: given.to_vec(), grades, missed }
    }

    /// Returns the certified roots.
    pub fn solution(&self) -> &Solution {
        &self.solution
    }

    /// Returns the points that were graded.
    pub fn given(&self) -> &[Gaussian] {
        &self.given
    }

    /// Returns the grade of each point, in the order given.
    pub fn grades(&self) -> &[Grade] {
        &self.grades
    }

    /// Returns the roots that lack a point.
    pub fn missed(&self) -> &[Missed] {
        &self.missed
    }

    /// Returns whether no root is missed and no point is duplicated or spurious.
    pub fn is_one_to_one(&self) -> bool {
        self.missed.is_empty() && self.grades.iter().all(|grade| grade.status == Status::Matched)
    }

    /// Returns the fewest correct digits of any point, or 0 if the answer is not one to one.
    pub fn correct_digits(&self) -> f64 {
        let most = if self.is_one_to_one() { f64::INFINITY } else { 0.0 };
        self.grades.iter().map(|grade| grade.correct_digits).fold(most, f64::min)
    }

    /// Returns whether the answer is one to one, with every point proved to have `digits` digits.
    pub fn meets(&self, digits: u32) -> bool {
        self.is_one_to_one() && self.correct_digits() >= f64::from(digits)
    }
}
