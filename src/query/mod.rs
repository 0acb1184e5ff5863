//! Questions about roots that no fixed number of digits answers: which side of a boundary a root
//! is on, which float is nearest to it, and how sensitive it is.

mod answer;
mod condition;
mod count;
mod details;
mod discs;
mod exact;
mod locate;
mod probe;
mod round;

use std::cmp::Ordering;

pub use self::answer::solve;
pub(crate) use self::condition::{conditions, conditions_of_discs};
pub use self::count::count;
pub(crate) use self::details::{answer_exact, answer_inexact};
pub(crate) use self::discs::{Discs, disc_of};
pub(crate) use self::exact::ExactRoots;
pub(crate) use self::probe::{Probe, depths, rough_decimal, too_deep};
use crate::error::Error;
use crate::region::{Boundary, Disc};

/// A numbered list of roots that can be questioned. Every answer is proved.
pub(crate) trait Oracle {
    fn len(&self) -> usize;

    /// The smallest known disc that holds a root.
    fn disc(&self, index: usize) -> Disc;

    /// Brings each of these roots' radii down to `2^goal`. Returns false if they cannot shrink.
    fn sharpen(&mut self, goals: &[(usize, i64)]) -> Result<bool, Error>;

    /// The side of its boundary that each root is on, or an error if one cannot be decided.
    fn sides(&mut self, questions: &[(usize, &Boundary)]) -> Result<Vec<Ordering>, Error>;
}
