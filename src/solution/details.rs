//! What a solution holds beyond its discs.

use super::condition::Condition;
use super::rule::GaussRule;
use crate::number::{Decimal, FloatType, Rounded, RoundedPart};
use crate::region::{Count, Location, Region};

/// The answers to what the options asked. Each list has one entry for each printed root.
#[derive(Clone, Debug, Default)]
pub(crate) struct Details {
    pub selection: Option<Selection>,
    pub rounded: Option<(FloatType, Vec<Rounded>)>,
    pub conditions: Option<Vec<Condition>>,
    pub polar: Option<Vec<Polar>>,
    pub weights: Option<Weights>,
}

/// The weights of the rule whose nodes are the roots.
#[derive(Clone, Debug)]
pub(crate) struct Weights {
    pub rule: GaussRule,
    pub enclosed: Vec<Enclosed>,
    pub rounded: Option<Vec<RoundedPart>>,
}

/// The region that the printed roots were chosen from.
#[derive(Clone, Debug)]
pub(crate) struct Selection {
    pub region: Region,
    /// Of all the roots.
    pub count: Count,
    pub locations: Vec<Location>,
}

/// A real number that is proved to be within `radius` of `value`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Enclosed {
    /// The middle of the interval.
    pub value: Decimal,
    /// Half its width. Zero means that `value` is exact.
    pub radius: Decimal,
}

/// A root as `modulus * e^(i angle)`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Polar {
    /// The distance from 0.
    pub modulus: Enclosed,
    /// In radians, above `-pi` and up to `pi`. The root 0 has the angle 0.
    pub angle: Enclosed,
}
