//! The values at many points in near-linear time, by Gaussian interpolation on rings.
//!
//! `partition` finds the rings of points for which this costs less than summing the terms. For each,
//! `ring` chooses the sizes that keep the error within the tolerances, `grid` computes one Fourier
//! transform, and `interpolate` gets each value from the grid's nearest nodes.

mod circle;
mod grid;
mod interpolate;
mod partition;
mod ring;
#[cfg(test)]
mod tests;
mod values;

pub(super) use values::Rings;
