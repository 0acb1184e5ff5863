//! The kernel for several points at once, one in each lane of a vector of doubles.

mod balanced;
mod kernel;
mod sum;
#[cfg(test)]
mod tests;

pub(super) use balanced::Balanced;
pub(super) use kernel::{MOST_POINTS, capacity, evaluate};
pub(super) use sum::{LIMB_BITS, WIDEST};
