//! Calogero's flow, which carries starting points to the roots.

pub(crate) mod paper;
pub(crate) mod richardson;
pub(crate) mod scalar;
