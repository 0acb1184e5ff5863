//! From an exact polynomial to its certified roots. `pipeline` tells the whole story.

mod course;
mod factor;
mod footprint;
mod pipeline;
mod polish;
mod reduce;
mod root_set;
mod symmetry;

pub(crate) use root_set::RootSet;
