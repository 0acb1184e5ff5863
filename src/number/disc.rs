//! Discs, in whichever numbers their user works in.

use rug::Rational;

use super::gaussian::Gaussian;

/// A closed disc. Unless the types say otherwise, it is exact.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Disc<Centre = Gaussian, Radius = Rational> {
    pub centre: Centre,
    pub radius: Radius,
}

impl Disc {
    pub fn contains(&self, point: &Gaussian) -> bool {
        (point - &self.centre).norm() <= self.radius.clone().square()
    }
}
