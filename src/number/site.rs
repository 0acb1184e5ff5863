//! Quick distances between exact points, at any scale. They guide searches and never enter a bound.

use super::gaussian::Gaussian;
use super::magnitude::Magnitude;
use super::pow2::Pow2;
use super::wide::{Wide, exp2};

/// A difference of doubles near 1 whose square is below this has too few bits left.
const LEAST_SQUARE: i64 = -88;

pub(crate) struct Site<'a> {
    exact: Option<&'a Gaussian>,
    pub(super) rough: Wide,
}

/// About `sqrt(square) 2^unit`, rising with `square`; or `None` if doubles cannot tell.
#[inline]
pub(super) fn rough_length(square: f64, unit: i64) -> Option<Magnitude> {
    // Read as an integer, a double is a piecewise linear logarithm of itself.
    let log2 = square.to_bits() as i64 as f64 * exp2(-52) - 1023.0;
    (square >= exp2(LEAST_SQUARE)).then(|| Magnitude::from_log2(0.5 * log2 + unit as f64))
}

impl<'a> Site<'a> {
    pub fn new(exact: &'a Gaussian) -> Self {
        Self { exact: Some(exact), rough: Wide::from_complex(&exact.to_complex(53)) }
    }

    /// A site that is at no distance from those that doubles cannot tell from it.
    pub fn rough(rough: Wide) -> Self {
        Self { exact: None, rough }
    }

    /// `None` at 0.
    pub fn modulus(&self) -> Option<Magnitude> {
        (self.rough != Wide::ZERO).then(|| self.rough.into())
    }

    /// The distance, to within 0.05 bits. It is positive even for equal points.
    #[inline]
    pub fn distance(&self, other: &Self) -> Magnitude {
        let unit = self.rough.exponent.max(other.rough.exponent);
        let square = (self.rough.in_units(unit) - other.rough.in_units(unit)).norm_sqr();
        rough_length(square, unit).unwrap_or_else(|| {
            let exact = self.exact.zip(other.exact).map(|(a, b)| (a - b).to_complex(32));
            exact.as_ref().map_or(Magnitude::ZERO, Magnitude::of).max(Pow2::ZERO.into())
        })
    }
}
