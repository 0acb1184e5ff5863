//! The pipeline from an exact polynomial to its certified roots.

mod factor;
mod footprint;
pub(crate) mod locate;
mod polish;
mod reduce;
mod root_set;

pub(crate) use root_set::RootSet;
