//! Polynomials known to within a disc for each coefficient.
//!
//! All arithmetic here is exact, over the rationals. The one rounding, in [`Ball::rounded`], adds
//! its exact error to the radius.

use rug::float::Round;
use rug::{Float, Rational};

use crate::error::InputError;
use crate::number::Gaussian;
use crate::polynomial::budget::check_number;
use crate::polynomial::{Budget, Enclosure, ExactPolynomial, Term, expand};

/// The coefficient of each power is within that of `radius` of that of `centre`.
#[derive(Clone, Debug)]
pub(super) struct Ball {
    pub centre: ExactPolynomial,
    pub radius: ExactPolynomial,
}

impl From<ExactPolynomial> for Ball {
    fn from(centre: ExactPolynomial) -> Self {
        Self { centre, radius: ExactPolynomial::default() }
    }
}

impl From<Ball> for Enclosure {
    fn from(Ball { centre, radius }: Ball) -> Self {
        let radii = radius.terms().iter().map(|term| (term.power, term.coefficient.re.clone()));
        Self { midpoint: centre, radii: radii.collect() }
    }
}

impl Ball {
    /// The real numbers from `low` to `high`.
    pub fn between(low: Rational, high: &Rational) -> Self {
        let radius = Rational::from(high - &low) >> 1u32;
        let centre = ExactPolynomial::from_ascending([low + &radius]);
        Self { centre, radius: ExactPolynomial::from_ascending([radius]) }
    }

    /// Bounds on a real constant.
    pub fn ends(&self) -> [Rational; 2] {
        let (centre, radius) = (coefficient(&self.centre, 0).re, coefficient(&self.radius, 0).re);
        [Rational::from(&centre - &radius), centre + radius]
    }

    /// Centres add and radii add.
    pub fn sum(balls: &[Self], bits: u32, budget: &mut Budget) -> Result<Self, InputError> {
        let centre = total(balls.iter().map(|ball| &ball.centre), budget)?;
        Self { centre, radius: total(balls.iter().map(|ball| &ball.radius), budget)? }.rounded(bits)
    }

    /// With `|h| <= r` and `|k| <= s`, `|(a + h)(b + k) - ab| <= |a| s + r |b| + r s`. A coefficient
    /// of a product is a sum of such terms, so the bounds multiply as polynomials do.
    pub fn times(&self, other: &Self, bits: u32, budget: &mut Budget) -> Result<Self, InputError> {
        let (r, s) = (&self.radius, &other.radius);
        let errors = [
            expand::times(&moduli(&self.centre), s, budget)?,
            expand::times(r, &moduli(&other.centre), budget)?,
            expand::times(r, s, budget)?,
        ];
        let centre = expand::times(&self.centre, &other.centre, budget)?;
        Self { centre, radius: total(errors.iter(), budget)? }.rounded(bits)
    }

    /// Shortens every inexact centre to `bits` bits and widens its disc by the move.
    pub fn rounded(self, bits: u32) -> Result<Self, InputError> {
        const RADIUS_BITS: u32 = 32;
        let is_exact = |term: &&Term| find(&self.radius, term.power).is_none();
        let exact = self.centre.terms().iter().filter(is_exact);
        let mut centres: Vec<_> =
            exact.map(|term| (term.power, term.coefficient.clone())).collect();
        let mut radii = Vec::new();
        for Term { power, coefficient: radius } in self.radius.terms() {
            let old = coefficient(&self.centre, *power);
            let new = Gaussian::new(
                round(&old.re, bits, Round::Nearest)?,
                round(&old.im, bits, Round::Nearest)?,
            );
            radii.push((
                *power,
                round(&(modulus(&(&new - &old)) + &radius.re), RADIUS_BITS, Round::Up)?,
            ));
            centres.push((*power, new));
        }
        Ok(Self {
            centre: ExactPolynomial::from_terms(centres),
            radius: ExactPolynomial::from_terms(radii),
        })
    }

    /// Whether the disc of `power` has a radius of at most `2^-bits` times its centre's modulus.
    pub fn is_tight(&self, power: usize, bits: u32) -> bool {
        let Gaussian { re, im } = coefficient(&self.centre, power);
        coefficient(&self.radius, power).re << bits <= re.abs().max(im.abs())
    }

    pub fn degree(&self) -> usize {
        self.centre.degree().max(self.radius.degree())
    }
}

fn find(polynomial: &ExactPolynomial, power: usize) -> Option<&Gaussian> {
    let index = polynomial.terms().binary_search_by_key(&power, |term| term.power).ok()?;
    Some(&polynomial.terms()[index].coefficient)
}

fn coefficient(polynomial: &ExactPolynomial, power: usize) -> Gaussian {
    find(polynomial, power).cloned().unwrap_or_default()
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
