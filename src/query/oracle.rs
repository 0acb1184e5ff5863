//! What a question needs of the roots, whether or not they can be refined.

use std::cmp::Ordering;

use crate::error::{Error, Obstacle};
use crate::number::{Disc, Pow2};
use crate::region::Boundary;

/// A numbered list of roots that can be questioned. Every answer is proved.
pub(crate) trait Oracle {
    fn len(&self) -> usize;

    /// The smallest known disc that holds a root.
    fn disc(&self, index: usize) -> Disc;

    /// Brings each of these roots' radii down to its goal. Returns false if they cannot shrink.
    fn sharpen(&mut self, goals: &[(usize, Pow2)]) -> Result<bool, Error>;

    /// The side of its boundary that each root is on, or an error if one cannot be decided.
    fn sides(&mut self, questions: &[(usize, &Boundary)]) -> Result<Vec<Ordering>, Error>;
}

/// The precisions to try in turn, in bits. The last is beyond the most digits that can be asked for.
pub(crate) fn depths() -> impl Iterator<Item = u32> {
    (6..=26).map(|doublings| 1 << doublings)
}

/// The error when all of [`depths`] leave a question open.
pub(crate) fn too_deep() -> Error {
    Obstacle::TooLarge.stop("twenty million digits do not settle a question about a root").into()
}
