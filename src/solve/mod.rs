//! The pipeline from a polynomial to its certified roots.

mod options;

pub use options::{Arithmetic, Options};
