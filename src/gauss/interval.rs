//! Intervals whose ends are rounded outwards. That stays true when an end overflows or underflows.

use std::cmp::Ordering;

use rug::float::Round;
use rug::ops::{AssignRound, DivAssignRound, MulAssignRound};
use rug::{Float, Rational};

#[derive(Clone, Debug)]
pub(super) struct Interval {
    pub low: Float,
    pub high: Float,
}

impl Interval {
    /// Encloses anything that MPFR rounds as it is told.
    pub fn of<T: Copy>(value: T, bits: u32) -> Self
    where
        Float: AssignRound<T, Round = Round, Ordering = Ordering>,
    {
        let [low, high] =
            [Round::Down, Round::Up].map(|round| Float::with_val_round(bits, value, round).0);
        Self { low, high }
    }

    /// The values of a function that increases throughout the interval.
    pub fn through(mut self, function: fn(&mut Float, Round) -> Ordering) -> Self {
        function(&mut self.low, Round::Down);
        function(&mut self.high, Round::Up);
        self
    }

    /// Becomes `above - below`, and returns whether that is proved positive.
    pub fn set_to_gap(&mut self, above: &Self, below: &Self) -> bool {
        self.low.assign_round(&above.low - &below.high, Round::Down);
        self.high.assign_round(&above.high - &below.low, Round::Up);
        self.low > 0
    }

    /// The product of two intervals with no negative number.
    pub fn times(mut self, other: &Self) -> Self {
        self.low.mul_assign_round(&other.low, Round::Down);
        self.high.mul_assign_round(&other.high, Round::Up);
        self
    }

    /// The quotient of two intervals with no negative number.
    pub fn over(mut self, other: &Self) -> Self {
        self.low.div_assign_round(&other.high, Round::Down);
        self.high.div_assign_round(&other.low, Round::Up);
        self
    }

    /// Whether it is positive and finite, and its width is at most `2^-bits` of its lower end.
    pub fn is_tight(&self, bits: u32) -> bool {
        let width = Float::with_val_round(32, &self.high - &self.low, Round::Up).0;
        self.low > 0 && self.high.is_finite() && width << bits <= self.low
    }

    /// The ends of a finite interval.
    pub fn ends(&self) -> [Rational; 2] {
        [&self.low, &self.high].map(|end| end.to_rational().expect("the interval is finite"))
    }
}
