//! Proves that each disc holds a root of its factor.
//!
//! F'/F at c is the sum of 1/(c - root) over the n roots. If every root were further than r from
//! c, then r |F'(c)| < n |F(c)|. So n |F(c)| <= r |F'(c)| puts a root in the disc.

use std::collections::HashSet;
use std::sync::OnceLock;

use super::evaluate::{Rounded, vanishes};
use super::geometry::place;
use crate::runtime::progress::{Monitor, Stage};
use crate::verify::certificate::{Disc, Poly};
use crate::verify::claim::{Claim, Proof, prove_each, require, too_large};
use crate::verify::number::{BOUND_BITS, Exact, down, most_bits, size, up};

pub fn prove(groups: &[(&Poly, Vec<&Disc>)], monitor: &Monitor) -> Proof {
    monitor.begin(Stage::Verify, groups.iter().map(|group| group.1.len()).sum());
    for (poly, discs) in groups {
        // For a real factor, the proof for a disc serves its mirror image too.
        let real = poly.is_real();
        let upper = discs.iter().filter(|disc| real && disc.centre.im.is_positive());
        let mirrors: HashSet<_> = upper.map(|disc| place(disc, -1)).collect();
        let factor = Factor { poly, size: poly.size(), tables: Default::default() };
        prove_each(discs, |disc| {
            let holds = mirrors.contains(&place(disc, 1)) || factor.has_root_in(disc, monitor)?;
            monitor.advance(1);
            require(holds, Claim::Inclusion, || {
                format!("{} is not proved to hold a root", disc.name)
            })
        })?;
    }
    Ok(())
}

struct Factor<'a> {
    poly: &'a Poly,
    size: u64,
    /// At index k, F and F' rounded to 2^k bits, once a disc has needed them.
    tables: [OnceLock<[Rounded; 2]>; 32],
}

impl Factor<'_> {
    /// Raises the precision until the inequality is seen to hold or to fail.
    fn has_root_in(&self, disc: &Disc, monitor: &Monitor) -> Proof<bool> {
        let (Disc { centre, radius, .. }, degree) = (disc, self.poly.degree);
        let (narrow, wide) = (down(BOUND_BITS, radius), up(BOUND_BITS, radius));
        // So many bits cancel in F. A short centre cannot cancel many.
        let accuracy = centre.size().min(disc.accuracy().into()) as u32;
        // Past the length of the exact values, only a tie is still undecided.
        let exact_length = degree as u64 * centre.size() + size(radius) + self.size;
        for guard in (6..30).map(|doublings| (1 << doublings) - 1) {
            if radius.is_zero() || u64::from(guard) > 4 * exact_length + 1024 {
                break;
            }
            let [least_slope, most_slope] = self.table(guard)?[1].bounds(centre, guard, monitor)?;
            if least_slope.is_zero() && guard < accuracy {
                continue;
            }
            let bits = accuracy + guard;
            let [least, most] = self.table(bits)?[0].bounds(centre, bits, monitor)?;
            if up(BOUND_BITS, &most * degree) <= down(BOUND_BITS, &least_slope * &narrow) {
                return Ok(true);
            }
            if down(BOUND_BITS, &least * degree) > up(BOUND_BITS, &most_slope * &wide) {
                return Ok(false);
            }
        }
        // A centre that is itself a root needs no inequality, however small its radius.
        vanishes(self.poly, centre, monitor)
    }

    fn table(&self, bits: u32) -> Proof<&[Rounded; 2]> {
        let bits = bits.next_power_of_two();
        if u64::from(bits) > most_bits(self.poly.terms.len()) {
            return Err(too_large("a disc needs too high a precision").into());
        }
        Ok(self.tables[bits.ilog2() as usize].get_or_init(|| {
            let terms = self.poly.terms.iter().cloned();
            let varying = terms.clone().filter(|term| term.0 > 0);
            let slope = varying.map(|(k, a)| (k - 1, Exact { re: a.re * k, im: a.im * k }));
            [Rounded::new(terms, bits), Rounded::new(slope, bits)]
        }))
    }
}
