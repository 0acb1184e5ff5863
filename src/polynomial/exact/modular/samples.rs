//! Seeded random images for the tests of this module.

use fastrand::Rng;

use super::field::Field;
use super::image::Image;

/// An image of the given degree: dense, with gaps, or with only a few terms.
pub(super) fn image(rng: &mut Rng, degree: usize, field: Field) -> Image {
    let (sparsity, size) = ([1, 1, 3, 40][rng.usize(..4)], [2, 1 << 21][rng.usize(..2)]);
    let residue = |power| match power == degree {
        true => rng.i32(1..size).into(),
        false => f64::from(rng.i32(1 - size..size) * i32::from(rng.u8(..sparsity) == 0)),
    };
    Image::from_residues((0..=degree).map(residue).collect(), field)
}
