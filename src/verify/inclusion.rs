//! Proves that each disc holds a root of its factor.
//!
//! F'/F at c is the sum of 1/(c - root) over the n roots. If every root were further than r from
//! c, then r |F'(c)| < n |F(c)|. So n |F(c)| <= r |F'(c)| puts a root in the disc.

use std::collections::HashSet;

use rug::float::Round;

use super::certificate::{Disc, Poly};
use super::evaluate::Evaluator;
use super::number::{BOUND_BITS, MAX_BITS, MAX_TABLE_BITS, down, size, up};
use super::{Claim, Proof, prove_each, require};
use crate::progress::{Monitor, Stage};

struct Factor {
    degree: usize,
    value: Evaluator,
    slope: Evaluator,
    /// The bits that it takes to write the factor down.
    size: u64,
    /// The highest precision that memory allows.
    most_bits: u64,
}

pub fn prove(groups: &[(&Poly, Vec<&Disc>)], monitor: &Monitor) -> Proof {
    monitor.begin(Stage::Verify, groups.iter().map(|group| group.1.len()).sum());
    for (poly, discs) in groups.iter().filter(|group| !group.1.is_empty()) {
        let value = Evaluator::new(poly.terms.clone());
        let factor = Factor {
            degree: poly.degree,
            slope: value.derivative(),
            value,
            size: poly.terms.iter().map(|term| term.1.size()).sum(),
            most_bits: (MAX_BITS / 2).min(MAX_TABLE_BITS / poly.terms.len() as u64),
        };
        // For a real factor, the proof for a disc serves its mirror image too.
        let real = poly.is_real();
        let upper = discs.iter().filter(|disc| real && disc.centre.im.is_positive());
        let mirrors: HashSet<_> =
            upper.map(|disc| (&disc.centre.re, -disc.centre.im.clone(), &disc.radius)).collect();
        prove_each(discs, |disc| {
            let key = (&disc.centre.re, disc.centre.im.clone(), &disc.radius);
            let holds = mirrors.contains(&key) || factor.has_root_in(disc, monitor)?;
            monitor.advance(1);
            require(holds, Claim::Inclusion, || {
                format!("{} is not proved to hold a root", disc.name)
            })
        })?;
    }
    Ok(())
}

impl Factor {
    /// Raises the precision until the inequality is seen to hold or to fail.
    fn has_root_in(&self, disc: &Disc, monitor: &Monitor) -> Proof<bool> {
        let Disc { centre, radius, .. } = disc;
        if radius.is_zero() {
            return self.value.vanishes(centre, monitor);
        }
        let (narrow, wide) = (down(BOUND_BITS, radius), up(BOUND_BITS, radius));
        let scale = centre.modulus(BOUND_BITS, Round::Up) / &narrow;
        let accuracy = scale.get_exp().unwrap_or(0).max(0) as u64;
        // Past the length of the exact values, only a tie is still undecided.
        let exact_length = self.degree as u64 * centre.size() + size(radius) + self.size;
        let most_bits = self.most_bits.min(4 * exact_length + 1024);

        let guards = (6..32).map(|doublings| 1 << doublings);
        for guard in guards.take_while(|guard| accuracy + guard <= most_bits) {
            let [least_slope, most_slope] = self.slope.bounds(centre, guard as u32, monitor)?;
            if least_slope.is_zero() && guard < accuracy {
                continue;
            }
            let [least, most] = self.value.bounds(centre, (accuracy + guard) as u32, monitor)?;
            if up(BOUND_BITS, &most * self.degree) <= down(BOUND_BITS, &least_slope * &narrow) {
                return Ok(true);
            }
            if down(BOUND_BITS, &least * self.degree) > up(BOUND_BITS, &most_slope * &wide) {
                return Ok(false);
            }
        }
        // A centre that is itself a root needs no inequality, however small its radius.
        self.value.vanishes(centre, monitor)
    }
}
