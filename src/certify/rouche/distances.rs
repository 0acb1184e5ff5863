//! A lower bound on the product of the distances from an arc of a circle to the roots.
//!
//! A crowded circle needs thousands of arcs, so simple roots are handled in doubles, in units of a
//! power of two `U` with `U/2 <= radius < U`. Write `e = 2^-53`.
//!
//! - Rounding a root's offset `w` and the arc's middle to doubles, and computing their distance,
//!   errs by less than `6e (|w| + 1)`. The root's `slack` allows `32e (|w| + 2)`, which covers the
//!   two subtractions that follow as well, since a positive result is below `|w| + 1`.
//! - Each factor is between `2^-RANGE` and `2^(RANGE + 2)`, and the running product is kept between
//!   `2^(±2 RANGE)`. So a product errs only by a relative `e`, and `n` of them by less than `2 n e`.

use num_complex::Complex64;
use rug::float::Round;
use rug::ops::Pow;
use rug::{Complex, Float};

use crate::number::directed::{BITS, down, length, up};
use crate::number::exp2;

const RANGE: i64 = 200;

/// A root of P, as seen from the centre of a circle.
pub(super) struct Seen {
    pub offset: Complex,
    /// Bounds the error of `offset`, and of a rounded difference from a point of the circle.
    pub error: Float,
    /// A lower bound on its distance from the circle.
    pub clearance: Float,
    pub exponent: u32,
}

/// The same for a simple root, in doubles.
struct Scaled {
    offset: Complex64,
    slack: f64,
    clearance: f64,
}

pub(super) struct Distances<'a> {
    /// `log2 U`.
    unit: i32,
    scaled: Vec<Scaled>,
    others: Vec<&'a Seen>,
}

/// Holds on the whole circle.
pub(super) fn least_product(seen: &[Seen]) -> Float {
    seen.iter().fold(down(1), |product, root| times(product, &root.clearance, root.exponent))
}

fn times(product: Float, distance: &Float, exponent: u32) -> Float {
    if exponent == 1 {
        down(&product * distance)
    } else {
        down(&product * &down(distance.pow(exponent)))
    }
}

impl<'a> Distances<'a> {
    pub fn new(seen: &'a [Seen], radius: &Float) -> Self {
        let unit = radius.get_exp().expect("the radius is positive");
        let (mut scaled, mut others) = (Vec::new(), Vec::new());
        for root in seen {
            let in_units = |x: &Float, round| (x.clone() >> unit).to_f64_round(round);
            let offset = point_in_units(&root.offset, unit);
            let (size, clearance) = (offset.l1_norm(), in_units(&root.clearance, Round::Down));
            if root.exponent == 1 && size < exp2(RANGE) && clearance > exp2(-RANGE) {
                let slack = in_units(&root.error, Round::Up) + exp2(-48) * (size + 2.0);
                scaled.push(Scaled { offset, slack: slack.next_up(), clearance });
            } else {
                others.push(root);
            }
        }
        Self { unit, scaled, others }
    }

    /// Holds on the part of the circle within `spread` of `middle`, which is measured from its centre.
    pub fn least_near(&self, middle: &Complex, spread: &Float) -> Float {
        let point = point_in_units(middle, self.unit);
        let reach = (spread.clone() >> self.unit).to_f64_round(Round::Up);
        let (mut product, mut shift) = (1.0, i64::from(self.unit) * self.scaled.len() as i64);
        for root in &self.scaled {
            let distance = (root.offset - point).norm_sqr().sqrt() - reach - root.slack;
            product *= distance.max(root.clearance);
            if !(exp2(-2 * RANGE)..exp2(2 * RANGE)).contains(&product) {
                let bits = if product > 1.0 { 2 * RANGE } else { -2 * RANGE };
                (product, shift) = (product * exp2(-bits), shift + bits);
            }
        }
        let rounding = down(1.0 - self.scaled.len() as f64 * exp2(-52));
        let product = down(&down(&rounding * product) << shift as isize);
        self.others.iter().fold(product, |product, root| {
            times(product, &exactly(root, middle, spread), root.exponent)
        })
    }
}

fn point_in_units(z: &Complex, unit: i32) -> Complex64 {
    let [re, im] = [z.real(), z.imag()].map(|part| (part.clone() >> unit).to_f64());
    Complex64::new(re, im)
}

/// The bound on one distance, with directed rounding.
fn exactly(root: &Seen, middle: &Complex, spread: &Float) -> Float {
    let distance = length(&Complex::with_val(BITS, &root.offset - middle), Round::Down);
    down(&distance - &up(spread + &root.error)).max(&root.clearance)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn doubles_stay_just_below_directed_rounding() {
        let mut random = fastrand::Rng::with_seed(5);
        for _ in 0..200 {
            let radius = up(1.0 + random.f64()) << random.i32(-3000..3000);
            let mut at = |size: Float| {
                let angle = random.f64() * 7.0;
                Complex::with_val(BITS, (angle.cos(), angle.sin())) * size
            };
            let middle = at(radius.clone());
            let seen = (0..300).map(|k| {
                let size: Float =
                    (radius.clone() * 1.01_f64) << [0_i32, 1, -2, 40, 190, -900, 900][k % 7];
                let clearance = down(&size - &radius).abs() * 0.999;
                let (error, exponent) = (size.clone() >> 60, 1 + u32::from(k % 50 == 0));
                Seen { offset: at(size), error, clearance, exponent }
            });
            let (seen, spread) = (seen.collect::<Vec<_>>(), radius.clone() >> random.i32(0..12));
            let quick = Distances::new(&seen, &radius).least_near(&middle, &spread);
            let direct = Distances { unit: 0, scaled: Vec::new(), others: seen.iter().collect() };
            let ratio = quick / direct.least_near(&middle, &spread);
            assert!(ratio < 1 && ratio > 1.0 - 1e-9, "{ratio}");
        }
    }
}
