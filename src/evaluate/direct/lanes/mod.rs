//! The kernel for several points at once, one in each lane of a vector of doubles.

mod balanced;
mod call;
mod column;
mod kernel;
mod recurrence;
mod sum;
#[cfg(test)]
mod tests;

pub(super) use balanced::Balanced;
pub(super) use call::{Call, MOST_POINTS, capacity, evaluate};
pub(super) use column::LIMB_BITS;
pub(super) use recurrence::steps;
pub(super) use sum::WIDEST;
