//! The paper's coupled equation, and one pass of integrating it.

mod equation;
mod field;
mod line;
mod pass;
mod place;
mod rule;
mod tableau;
#[cfg(test)]
mod tests;

pub(super) use line::Target;
pub(super) use pass::{Collision, Halt, Pace, Pass, Sample, time_size};
pub(super) use place::survey;
#[cfg(test)]
pub(crate) use tests::coupled_solution;
