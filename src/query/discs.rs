//! What fixed discs decide about the roots in them, when the coefficients are not exact.

use std::cmp::Ordering;

use rug::float::Round;
use rug::{Float, Rational};

use super::oracle::Oracle;
use crate::certify::Root;
use crate::error::{Error, Obstacle};
use crate::number::{Decimal, Disc, Pow2};
use crate::region::Boundary;
use crate::solution::Solution;

/// The roots of a solution with inexact coefficients. Its only error says that a disc is too wide.
pub(crate) struct Discs<'a>(pub &'a Solution);

impl Discs<'_> {
    /// Whether every polynomial of the family is real, and even or odd. The reflection in the
    /// imaginary axis then keeps its roots, and so fixes the only root of a disc centred there.
    fn is_mirrored(&self) -> bool {
        let Some(inexact) = &self.0.inexact else { return false };
        let (centres, radii) = (inexact.enclosure.midpoint.terms(), &inexact.enclosure.radii);
        let mut powers = centres.iter().map(|term| term.power).chain(radii.iter().map(|r| r.0));
        self.0.polynomial.is_real() && powers.all(|k| k % 2 == self.0.polynomial.degree() % 2)
    }

    fn undecided(&self, root: &Root, boundary: &Boundary) -> Error {
        let short = |x: &Rational| Decimal::from_float(&Float::with_val(64, x), 17, Round::Nearest);
        let place = match boundary {
            Boundary::Re(level) => format!("the line Re = {}", short(level)),
            Boundary::Im(level) => format!("the line Im = {}", short(level)),
            Boundary::Circle(_) => "the circle".into(),
        };
        let cause = match self.0.uncertainty() {
            Some(_) => "the uncertainty of the coefficients leaves its side open",
            None => "only rational coefficients can prove a root to lie there",
        };
        let [re, im] =
            [root.re(), root.im()].map(|x| Decimal::from_float(&x.to_float(64), 6, Round::Nearest));
        let radius = root.radius();
        Obstacle::Undecided
            .stop(format!("the disc of radius {radius} at ({re}, {im}) meets {place}: {cause}"))
            .into()
    }
}

impl Oracle for Discs<'_> {
    fn len(&self) -> usize {
        self.0.roots.len()
    }

    fn disc(&self, index: usize) -> Disc {
        self.0.roots[index].disc()
    }

    fn sharpen(&mut self, _: &[(usize, Pow2)]) -> Result<bool, Error> {
        Ok(false)
    }

    fn sides(&mut self, questions: &[(usize, &Boundary)]) -> Result<Vec<Ordering>, Error> {
        let mirrored = self.is_mirrored();
        let side = |&(index, boundary): &(usize, &Boundary)| {
            let root = &self.0.roots[index];
            let on_axis = match boundary {
                Boundary::Im(level) => level.is_zero() && root.is_real() == Some(true),
                Boundary::Re(level) => {
                    level.is_zero() && mirrored && root.is_isolated() && root.re().is_zero()
                }
                Boundary::Circle(_) => false,
            };
            let side = on_axis.then_some(Ordering::Equal).or_else(|| boundary.side(&root.disc()));
            side.ok_or_else(|| self.undecided(root, boundary))
        };
        questions.iter().map(side).collect()
    }
}
