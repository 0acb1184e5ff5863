//! Correctly rounded roots of a small polynomial of doubles, without a single big number.
//!
//! The library's fixed cost is several times that of `numpy.roots`. This does the same three things,
//! flow, Newton's method and a proof from residuals, in machine arithmetic. It declines whatever it
//! cannot prove, such as a multiple root, a part that is exactly zero or a tie.

mod flow;
mod proof;
mod solve;

pub use solve::rounded_roots;
