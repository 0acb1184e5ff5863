//! Polynomials known to within a disc for each coefficient.
//!
//! All arithmetic here is exact, over the rationals. The one rounding, in [`Enclosure::rounded`],
//! adds its exact error to the radius.

use rug::float::Round;
use rug::{Float, Rational};

use crate::error::InputError;
use crate::number::Gaussian;
use crate::polynomial::exact::{ExactPolynomial, Term};
use crate::polynomial::expansion::budget::check_number;
use crate::polynomial::expansion::{Budget, expand};

/// Every polynomial whose coefficients lie in given discs.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Enclosure {
    /// The centres of the discs.
    pub midpoint: ExactPolynomial,
    /// Each positive radius with its power, in ascending order of power.
    pub radii: Vec<(usize, Rational)>,
}

impl From<ExactPolynomial> for Enclosure {
    fn from(midpoint: ExactPolynomial) -> Self {
        Self { midpoint, radii: Vec::new() }
    }
}

impl Enclosure {
    /// The radii are the coefficients of `radii`.
    fn new(midpoint: ExactPolynomial, radii: &ExactPolynomial) -> Self {
        let radii = radii.terms().iter().map(|term| (term.power, term.coefficient.re.clone()));
        Self { midpoint, radii: radii.collect() }
    }

    fn radii_as_polynomial(&self) -> ExactPolynomial {
        ExactPolynomial::from_terms(self.radii.iter().cloned())
    }

    /// The real numbers from `low` to `high`.
    pub(super) fn between(low: Rational, high: &Rational) -> Self {
        let radius = Rational::from(high - &low) >> 1u32;
        Self::around((low + &radius).into(), radius)
    }

    /// The constants within `radius` of `centre`.
    pub(super) fn around(centre: Gaussian, radius: Rational) -> Self {
        let [centre, radius] =
            [centre, radius.into()].map(|c| ExactPolynomial::from_ascending([c]));
        Self::new(centre, &radius)
    }

    /// The centre and the radius for one power.
    pub(crate) fn disc(&self, power: usize) -> (Gaussian, Rational) {
        let centre = self.midpoint.coefficient(power).cloned().unwrap_or_default();
        (centre, self.radius(power).cloned().unwrap_or_default())
    }

    fn radius(&self, power: usize) -> Option<&Rational> {
        let index = self.radii.binary_search_by_key(&power, |radius| radius.0).ok()?;
        Some(&self.radii[index].1)
    }

    /// Bounds on a real constant.
    pub(super) fn ends(&self) -> [Rational; 2] {
        let (centre, radius) = self.disc(0);
        [Rational::from(&centre.re - &radius), centre.re + radius]
    }

    /// Centres add and radii add.
    pub(super) fn sum(parts: &[Self], bits: u32, budget: &mut Budget) -> Result<Self, InputError> {
        let midpoint = total(parts.iter().map(|part| &part.midpoint), budget)?;
        let radii: Vec<_> = parts.iter().map(Self::radii_as_polynomial).collect();
        Self::new(midpoint, &total(radii.iter(), budget)?).rounded(bits)
    }

    /// With `|h| <= r` and `|k| <= s`, `|(a + h)(b + k) - ab| <= |a| s + r |b| + r s`. A coefficient
    /// of a product is a sum of such terms, so the bounds multiply as polynomials do.
    pub(super) fn times(
        &self,
        other: &Self,
        bits: u32,
        budget: &mut Budget,
    ) -> Result<Self, InputError> {
        let (r, s) = (self.radii_as_polynomial(), other.radii_as_polynomial());
        let errors = [
            expand::times(&moduli(&self.midpoint), &s, budget)?,
            expand::times(&r, &moduli(&other.midpoint), budget)?,
            expand::times(&r, &s, budget)?,
        ];
        let midpoint = expand::times(&self.midpoint, &other.midpoint, budget)?;
        Self::new(midpoint, &total(errors.iter(), budget)?).rounded(bits)
    }

    /// The reciprocal of a constant, unless that may be zero.
    ///
    /// With `|h| <= r < m <= |c|`, `|1/(c + h) - 1/c| = |h| / (|c| |c + h|) <= r / (m (m - r))`.
    pub(super) fn reciprocal(&self) -> Option<Self> {
        let (centre, radius) = self.disc(0);
        let least = centre.re.clone().abs().max(centre.im.clone().abs());
        let margin = Some(Rational::from(&least - &radius)).filter(Rational::is_positive)?;
        Some(Self::around(centre.recip()?, radius / least / margin))
    }

    /// Shortens every inexact centre to `bits` bits and widens its disc by the move.
    pub(super) fn rounded(self, bits: u32) -> Result<Self, InputError> {
        const RADIUS_BITS: u32 = 32;
        let is_exact = |term: &&Term| self.radius(term.power).is_none();
        let exact = self.midpoint.terms().iter().filter(is_exact);
        let mut centres: Vec<_> =
            exact.map(|term| (term.power, term.coefficient.clone())).collect();
        let mut radii = Vec::new();
        for &(power, _) in &self.radii {
            let (old, radius) = self.disc(power);
            let new = Gaussian::new(
                round(&old.re, bits, Round::Nearest)?,
                round(&old.im, bits, Round::Nearest)?,
            );
            let widened = modulus(&(&new - &old)) + radius;
            radii.push((power, round(&widened, RADIUS_BITS, Round::Up)?));
            centres.push((power, new));
        }
        Ok(Self { midpoint: ExactPolynomial::from_terms(centres), radii })
    }

    /// Whether the disc of `power` has a radius of at most `2^-bits` times its centre's modulus.
    pub(super) fn is_tight(&self, power: usize, bits: u32) -> bool {
        let (Gaussian { re, im }, radius) = self.disc(power);
        radius << bits <= re.abs().max(im.abs())
    }

    /// The highest power whose coefficient may not be zero.
    pub(super) fn degree(&self) -> usize {
        self.midpoint.degree().max(self.radii.last().map_or(0, |radius| radius.0))
    }
}

fn total<'a>(
    polynomials: impl Iterator<Item = &'a ExactPolynomial>,
    budget: &mut Budget,
) -> Result<ExactPolynomial, InputError> {
    let terms = polynomials.flat_map(ExactPolynomial::terms);
    expand::sum(terms.map(|term| (term.power, term.coefficient.clone())).collect(), budget)
}

/// `|re| + |im|`, which is at least the modulus.
fn modulus(value: &Gaussian) -> Rational {
    value.re.clone().abs() + &*value.im.as_abs()
}

fn moduli(polynomial: &ExactPolynomial) -> ExactPolynomial {
    ExactPolynomial::from_terms(
        polynomial.terms().iter().map(|t| (t.power, modulus(&t.coefficient))),
    )
}

fn round(value: &Rational, bits: u32, direction: Round) -> Result<Rational, InputError> {
    exact(&Float::with_val_round(bits, value, direction).0)
}

/// The value of a float, unless it overflowed or is too long to write out.
pub(super) fn exact(value: &Float) -> Result<Rational, InputError> {
    let size = value.get_exp().map_or(0.0, |exponent| f64::from(exponent).abs());
    check_number(if value.is_finite() { size } else { f64::INFINITY })?;
    Ok(value.to_rational().expect("it is finite"))
}
