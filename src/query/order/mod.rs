//! The order of a solution, which depends on the polynomial alone.
//!
//! Real roots come first, ascending. The others follow by real part, then by distance from the
//! axis, and of two conjugates the lower is first.
//!
//! Whether two irrational parts are equal cannot be decided at a bearable cost. So parts are
//! compared after rounding to a very fine grid, which the polynomial fixes. The rounded part is a
//! property of the true root, and is found only where the discs leave the order open.

mod discs;
mod exact;
mod grid;

pub(crate) use discs::order_discs;
pub(crate) use exact::ordered_solution;
