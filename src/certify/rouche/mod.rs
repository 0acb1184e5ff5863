//! Proves discs that hold for every polynomial of a family.
//!
//! Each member Q differs from the midpoint P by at most T(|z|), where T is the polynomial of the
//! coefficients' tolerances. If |P| > T on a circle, Q has as many roots inside it as P (Rouché).
//! The roots of P are already certified. They give that number, and they bound |P| from below as
//! a product of distances, in which nothing cancels.

mod circle;
mod distances;
mod family;

use rug::Rational;

pub(crate) use self::circle::{Circle, Counted, Refusal};
pub(crate) use self::family::Family;
use super::root::Root;
use crate::error::{Obstacle, Stop};
use crate::runtime::progress::Monitor;

impl Family<'_> {
    /// Turns counted discs into the roots of the family. For a real family, the mirror image of
    /// each disc that is off the axis is added. Each comes with the index of an anchor for ordering.
    ///
    /// Fails unless they are disjoint and account for the whole degree.
    pub fn certify(
        &self,
        discs: Vec<Counted>,
        monitor: &Monitor,
    ) -> Result<Vec<(usize, Root)>, Stop> {
        let mut roots = Vec::new();
        for Counted { circle: Circle { centre: [re, im], radius }, count, first } in discs {
            // Only these hold one distinct root whatever the coefficients are. On the axis, that
            // root's conjugate is a root in the same disc, so the two are equal.
            let isolated = count == 1 || radius.is_zero();
            let real = if im.is_zero() {
                (radius.is_zero() || isolated && self.real).then_some(true)
            } else {
                (im.to_rational().abs() > radius.to_rational()).then_some(false)
            };
            let root = Root { re, im, radius, multiplicity: count, isolated, real, factor: None };
            // P is real and T depends on |z| alone, so the proof holds for the mirror image.
            if self.real && !root.im.is_zero() {
                roots.push((first, Root { im: root.im.negated(), ..root.clone() }));
            }
            roots.push((first, root));
        }
        let total: usize = roots.iter().map(|(_, root)| root.multiplicity).sum();
        if total != self.degree || !disjoint(&roots, monitor)? {
            return Err(Obstacle::ProofFailed.stop("the discs do not share out the roots"));
        }
        Ok(roots)
    }
}

fn disjoint(roots: &[(usize, Root)], monitor: &Monitor) -> Result<bool, Stop> {
    let exact = |(_, root): &(usize, Root)| {
        let (centre, radius) = (root.centre(), root.radius.to_rational());
        (Rational::from(&centre.re - &radius), centre, radius)
    };
    let mut discs: Vec<_> = roots.iter().map(exact).collect();
    discs.sort_by(|a, b| a.0.cmp(&b.0));
    for (index, (_, centre, radius)) in discs.iter().enumerate() {
        monitor.check()?;
        let right = Rational::from(&centre.re + radius);
        let mut beside = discs[index + 1..].iter().take_while(|other| other.0 <= right);
        if beside.any(|other| (centre - &other.1).norm() <= (radius.clone() + &other.2).square()) {
            return Ok(false);
        }
    }
    Ok(true)
}
