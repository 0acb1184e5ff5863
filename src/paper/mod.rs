//! The paper's method: one coupled equation, integrated from `t = 0` to 1 in MPC.
//!
//! `coupled` is the equation and its integrator. The other files drive it, each using those after
//! it: `request`, `estimate`, `paths`, `agree`, `course`, `repeat`.

mod agree;
mod coupled;
mod course;
mod estimate;
mod paths;
mod repeat;
mod request;
mod shown;
mod start;

#[cfg(test)]
pub(crate) use coupled::coupled_solution;
pub use estimate::FlowEstimate;
pub use request::flow;
pub(crate) use shown::rounded;
