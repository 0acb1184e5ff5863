//! The points between two legs, and what is known of them.

use super::mirrors::Mirrors;
use super::nodes::Nodes;
use super::survey::Surroundings;
use crate::evaluate::Evaluator;

#[derive(Clone, Copy)]
pub(super) struct Scene<'a> {
    pub polynomial: &'a Evaluator,
    pub nodes: &'a Nodes<'a>,
    pub surroundings: &'a [Surroundings],
    pub mirrors: &'a Mirrors,
}
