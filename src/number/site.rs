//! Quick distances between exact points, at any scale. They guide searches and never enter a bound.

use super::pow2::Pow2;
use super::{Gaussian, Wide, exp2, log2_modulus};

pub(crate) struct Site<'a> {
    exact: &'a Gaussian,
    rough: Wide,
}

impl<'a> Site<'a> {
    pub fn new(exact: &'a Gaussian) -> Self {
        Self { exact, rough: Wide::from_complex(&exact.to_complex(53)) }
    }

    /// `log2` of the modulus, or `None` at 0.
    pub fn log2_modulus(&self) -> Option<f64> {
        (!self.exact.is_zero()).then(|| self.rough.log2())
    }

    /// `log2` of the distance, to within 0.05. It is finite even for equal points.
    #[inline]
    pub fn log2_distance(&self, other: &Self) -> f64 {
        let unit = self.rough.exponent.max(other.rough.exponent);
        let square = (self.rough.in_units(unit) - other.rough.in_units(unit)).norm_sqr();
        if square < exp2(-88) {
            return log2_modulus(&(self.exact - other.exact).to_complex(32))
                .max(Pow2::ZERO.log2() as f64);
        }
        // Read as an integer, a double is a piecewise linear logarithm of itself.
        0.5 * (square.to_bits() as i64 as f64 * exp2(-52) - 1023.0) + unit as f64
    }

    /// The index of the nearest of `sites`, with `log2` of the least two distances.
    pub fn nearest(&self, sites: &[Self]) -> Option<(usize, [f64; 2])> {
        let (mut found, mut least) = (None, [f64::INFINITY; 2]);
        for (index, site) in sites.iter().enumerate() {
            let distance = self.log2_distance(site);
            if distance < least[0] {
                (found, least) = (Some(index), [distance, least[0]]);
            } else if distance < least[1] {
                least[1] = distance;
            }
        }
        Some((found?, least))
    }
}
