//! A certified root.

use num_complex::Complex64;
use rug::Complex;
use rug::float::Round;

use crate::limits::MAX_DIGITS;
use crate::number::directed::{decimal, down, hypot};
use crate::number::{Decimal, Disc, Gaussian};

/// A closed disc, given in decimal, that is proved to hold exactly `multiplicity` roots.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Root {
    pub(super) re: Decimal,
    pub(super) im: Decimal,
    pub(super) radius: Decimal,
    pub(super) multiplicity: usize,
    pub(super) isolated: bool,
    pub(super) real: Option<bool>,
    pub(super) factor: Option<usize>,
}

impl Root {
    /// Returns the real part of the centre.
    pub fn re(&self) -> &Decimal {
        &self.re
    }

    /// Returns the imaginary part of the centre.
    pub fn im(&self) -> &Decimal {
        &self.im
    }

    /// Returns the radius.
    pub fn radius(&self) -> &Decimal {
        &self.radius
    }

    /// Returns the number of roots in the disc, counted with multiplicity.
    pub fn multiplicity(&self) -> usize {
        self.multiplicity
    }

    /// Returns whether the disc is proved to hold one distinct root.
    pub fn is_isolated(&self) -> bool {
        self.isolated
    }

    /// Returns whether the root is real, or `None` where that is not decided.
    pub fn is_real(&self) -> Option<bool> {
        self.real
    }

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

    /// Returns the exact centre.
    pub fn centre(&self) -> Gaussian {
        Gaussian::new(self.re.to_rational(), self.im.to_rational())
    }

    /// Returns the centre, rounded to enough bits to keep every printed digit.
    pub fn to_complex(&self) -> Complex {
        let digits = self.re.significant_digits().max(self.im.significant_digits());
        let bits = (digits as f64 * std::f64::consts::LOG2_10) as u32 + 64;
        Complex::with_val(bits, (self.re.to_float(bits), self.im.to_float(bits)))
    }

    /// Returns the centre, rounded to doubles.
    pub fn to_complex64(&self) -> Complex64 {
        Complex64::new(self.re.to_f64(), self.im.to_f64())
    }

    pub(crate) fn disc(&self) -> Disc {
        Disc { centre: self.centre(), radius: self.radius.to_rational() }
    }

    /// The order of the centres: real roots ascending, then the others by real part, by distance
    /// from the axis, and the lower of two conjugates first.
    pub(crate) fn order(&self, other: &Self) -> std::cmp::Ordering {
        (other.im.is_zero().cmp(&self.im.is_zero()))
            .then_with(|| self.re.compare(&other.re))
            .then_with(|| self.im.compare_abs(&other.im))
            .then_with(|| self.im.compare(&other.im))
    }

    /// The index, among the solution's factors, of the one that vanishes here.
    pub(crate) fn factor(&self) -> Option<usize> {
        self.factor
    }
}
