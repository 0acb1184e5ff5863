//! Gauss rules. The nodes are the certified roots of an orthogonal polynomial.
//!
//! `formula` writes a weight in terms of the nodes, `weights` bounds that from their intervals,
//! `round` finds the nearest float, and `rule` sharpens the nodes until both are decided.

mod formula;
mod interval;
mod round;
mod rule;
mod weights;

pub use rule::gauss;
