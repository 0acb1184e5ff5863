//! Proves discs for every polynomial whose coefficients are near those of the midpoint P.
//!
//! Each member Q has |Q - P| <= T(|z|), where T is the polynomial of the tolerances. If |P| > T
//! on a circle, Q has as many roots inside as P (Rouché). The roots of P are already proved, so
//! they give that number, and bound |P| as a product of distances. The power of z that divides
//! every member is left out of both sides.

use std::collections::BTreeMap;

use rug::float::Round;
use rug::ops::Pow;
use rug::{Complex, Float};

use crate::runtime::progress::{Monitor, Stage};
use crate::verify::certificate::{Certificate, Disc};
use crate::verify::claim::{Claim, Proof, prove_each, require, too_large};
use crate::verify::number::{down, most_bits, sum_up, up};

/// The precision of distances and products. Below, u is 2^-BITS.
const BITS: u32 = 120;
/// The half side of the smallest square that covers part of a circle of radius 1.
const FINEST: f64 = 1.0 / 65536.0;

struct Family<'a> {
    /// The precision of centres, whose error is then at most u times any radius about them.
    centre_bits: u32,
    /// A lower bound on the leading coefficient of P.
    leading: Float,
    /// The number of roots that every member has at zero.
    zeros: usize,
    /// Upper bounds on the terms of T / z^zeros, highest first.
    tolerances: Vec<(usize, Float)>,
    roots: Vec<(Complex, &'a Disc)>,
}

/// A root of P, as seen from the centre of a circle.
struct Seen {
    offset: Complex,
    /// Bounds the radius of the root's disc plus the rounding errors in a distance from it.
    doubt: Float,
    /// A lower bound on its distance from the circle.
    clearance: Float,
    exponent: u32,
}

pub fn prove(certificate: &Certificate, midpoint_roots: &[Disc], monitor: &Monitor) -> Proof {
    let family = Family::new(certificate, midpoint_roots)?;
    monitor.begin(Stage::Verify, certificate.discs.len());
    prove_each(&certificate.discs, |disc| {
        let count = family.count(disc, monitor)?;
        monitor.advance(1);
        require(count.is_some(), Claim::Inclusion, || {
            format!("the roots of {} are not proved to stay inside it", disc.name)
        })?;
        require(count == Some(disc.multiplicity), Claim::Multiplicity, || {
            format!("{} holds {} roots, not {}", disc.name, count.unwrap_or(0), disc.multiplicity)
        })
    })
}

impl<'a> Family<'a> {
    fn new(certificate: &Certificate, midpoint_roots: &'a [Disc]) -> Proof<Self> {
        let Certificate { polynomial, radii, uncertainty, discs, .. } = certificate;
        let centre_bits = BITS + discs.iter().map(|disc| disc.ball().accuracy()).max().unwrap_or(0);
        let entries = midpoint_roots.len() + polynomial.terms.len() + radii.len();
        if u64::from(centre_bits) > most_bits(entries) {
            return Err(too_large("its discs need too high a precision").into());
        }

        // A coefficient within r of m, then changed by a relative E, is within r + E (|m| + r).
        let relative = up(BITS, uncertainty);
        let mut tolerances = BTreeMap::new();
        for (power, coefficient) in &polynomial.terms {
            tolerances.insert(*power, up(BITS, &coefficient.modulus(BITS, Round::Up) * &relative));
        }
        for (power, radius) in radii {
            let (radius, sum) = (up(BITS, radius), tolerances.entry(*power));
            let sum = sum.or_insert_with(|| Float::new(BITS));
            *sum = up(BITS, &*sum + &up(BITS, radius.mul_add_ref(&relative, &radius)));
        }
        let leading = polynomial.terms[0].1.modulus(BITS, Round::Down);
        let top = tolerances.last_key_value();
        let keeps_degree = top.is_some_and(|top| *top.0 == polynomial.degree && *top.1 < leading);
        require(keeps_degree, Claim::Degree, || "the leading coefficient may be zero".into())?;

        let zeros = tolerances.first_key_value().map_or(0, |lowest| *lowest.0);
        let tolerances = tolerances.into_iter().rev().map(|(k, t)| (k - zeros, t)).collect();
        let roots = midpoint_roots.iter().map(|root| (root.centre.nearest(centre_bits), root));
        Ok(Self { centre_bits, leading, zeros, tolerances, roots: roots.collect() })
    }

    /// The number of roots that every member has in the disc, if that can be proved.
    fn count(&self, disc: &Disc, monitor: &Monitor) -> Proof<Option<usize>> {
        monitor.check()?;
        if disc.radius.is_zero() {
            // At least so many. The other discs account for all the other roots.
            return Ok(disc.centre.is_zero().then_some(self.zeros));
        }
        let (centre, radius) = (disc.centre.nearest(self.centre_bits), up(BITS, &disc.radius));
        let (mut inside, mut seen) = (0, Vec::new());
        for (point, root) in &self.roots {
            let offset = Complex::with_val(BITS, point - &centre);
            let distance = length(&offset);
            // The two centres, the radius, their differences and `length` each err by at most
            // 4u (distance + radius), here and in `clear_on`. Together they stay below 32u.
            let rounding = up(BITS, &distance + &radius) >> (BITS - 5);
            let doubt = up(BITS, &up(BITS, &root.radius) + &rounding);
            let gap = Float::with_val_round(BITS, &distance - &radius, Round::Zero).0.abs();
            let clearance = down(BITS, &gap - &doubt);
            if !(clearance.is_finite() && clearance > 0) {
                return Ok(None);
            }
            inside += if distance < radius { root.multiplicity } else { 0 };
            let shared = if root.is_exact_zero() { self.zeros } else { 0 };
            seen.push(Seen {
                offset,
                doubt,
                clearance,
                exponent: (root.multiplicity - shared) as u32,
            });
        }
        let reach = up(BITS, &disc.centre.modulus(BITS, Round::Up) + &radius);
        if self.dominates(seen.iter().map(|root| (root.clearance.clone(), root.exponent)), &reach) {
            return Ok(Some(inside));
        }

        // Cover the circle with ever smaller squares, in units of the radius. These doubles are
        // short binary fractions, so their arithmetic is exact.
        let mut squares = vec![(0.0, 0.0, 1.0)];
        while let Some((x, y, half)) = squares.pop() {
            monitor.check()?;
            let norm = |by: f64| [x, y].map(|t: f64| (t.abs() + by).max(0.0)).map(|t| t * t);
            let [nearest, furthest] = [-half, half].map(|by| norm(by).iter().sum::<f64>());
            if nearest > 1.0 || furthest < 1.0 {
                continue;
            }
            // 1.42 exceeds the square root of 2 by far more than the rounding of these two.
            let middle = Complex::with_val(BITS, (x, y)) * &radius;
            if self.clear_on(&middle, &(radius.clone() * (1.42 * half)), &seen, &centre, &reach) {
                continue;
            }
            if half <= FINEST {
                return Ok(None);
            }
            let h = half / 2.0;
            squares.extend([(-h, -h), (-h, h), (h, -h), (h, h)].map(|(a, b)| (x + a, y + b, h)));
        }
        Ok(Some(inside))
    }

    /// Whether |P| > T on the part of the circle within `spread` of `centre + middle`.
    fn clear_on(
        &self,
        middle: &Complex,
        spread: &Float,
        seen: &[Seen],
        centre: &Complex,
        reach: &Float,
    ) -> bool {
        let distances = seen.iter().map(|root| {
            let distance = length(&Complex::with_val(BITS, &root.offset - middle));
            let distance = down(BITS, &distance - &up(BITS, spread + &root.doubt));
            (distance.max(&root.clearance), root.exponent)
        });
        let point = Complex::with_val(self.centre_bits, centre + middle);
        let modulus = up(BITS, &up(BITS, point.abs_ref()) + spread);
        self.dominates(distances, &modulus.min(reach))
    }

    /// Whether |P| > T at points with at least these distances and at most this modulus.
    /// Each side is rounded its own way, which is safe in overflow and underflow too.
    fn dominates(&self, distances: impl Iterator<Item = (Float, u32)>, modulus: &Float) -> bool {
        let product = distances.fold(self.leading.clone(), |product, (distance, exponent)| {
            down(BITS, &product * &down(BITS, (&distance).pow(exponent)))
        });
        product > sum_up(&self.tolerances, modulus)
    }
}

/// The modulus, with a relative error of at most 3u.
fn length(z: &Complex) -> Float {
    (z.real().clone().square() + z.imag().clone().square()).sqrt()
}
