//! Proves discs that hold for every polynomial of a family.
//!
//! Each member Q differs from the midpoint P by at most T(|z|), where T is the polynomial of the
//! coefficients' tolerances. If |P| > T on a circle, Q has as many roots inside it as P (Rouché).
//! The roots of P are already certified. They give that number, and they bound |P| from below as
//! a product of distances, in which nothing cancels.

mod circle;
mod directed;
mod family;

use rug::Rational;
use rug::float::Round;

pub(crate) use self::circle::{Circle, Counted, Refusal};
use self::directed::{decimal, down, hypot};
pub(crate) use self::family::Family;
use super::Root;
use crate::error::{Obstacle, Stop};
use crate::limits::MAX_DIGITS;
use crate::runtime::progress::Monitor;

impl Family<'_> {
    /// Turns counted discs into the roots of the family. For a real family, the mirror image of
    /// each disc that is off the axis is added.
    ///
    /// Fails unless they are disjoint and account for the whole degree.
    pub fn certify(&self, discs: Vec<Counted>, monitor: &Monitor) -> Result<Vec<Root>, Stop> {
        let mut roots = Vec::new();
        for Counted { circle: Circle { re, im, radius }, count } in discs {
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
                roots.push(Root { im: root.im.negated(), ..root.clone() });
            }
            roots.push(root);
        }
        let total: usize = roots.iter().map(|root| root.multiplicity).sum();
        if total != self.degree || !disjoint(&roots, monitor)? {
            return Err(Obstacle::ProofFailed.stop("the discs do not share out the roots"));
        }
        Ok(roots)
    }
}

fn disjoint(roots: &[Root], monitor: &Monitor) -> Result<bool, Stop> {
    let exact = |root: &Root| {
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

impl Root {
    /// Returns the digits proved for this disc alone: `radius <= 10^-digits * |centre|`.
    ///
    /// Zero promises nothing. An exact root, whose radius is zero, gives `None`.
    pub fn digits(&self) -> Option<u32> {
        if self.radius.is_zero() {
            return None;
        }
        let [re, im] = [&self.re, &self.im].map(|part| decimal(part, Round::Zero));
        let ratio = down(&hypot(&re, &im, Round::Down) / &decimal(&self.radius, Round::Up));
        let digits = down(ratio.log10_ref()).to_u32_saturating_round(Round::Down);
        Some(digits.unwrap_or(0).min(MAX_DIGITS))
    }
}
