//! The polynomial that a user hands over.

use std::collections::BTreeSet;
use std::fmt::{self, Display, Formatter};

use rug::Rational;

use super::coefficient::Coefficient;
use super::constants::{Enclosure, Formula};
use super::display::{Summand, summary, write_in_full};
use super::exact::{ExactPolynomial, Scientific};
use super::expansion::budget::{check_degree, too_large};
use crate::error::{Error, InputError};
use crate::number::{FloatType, Gaussian};

/// A polynomial in one variable.
///
/// It is parsed from any form that [`input::read`](crate::input::read) accepts, and prints as an
/// expression that parses back to it.
///
/// ```
/// use rootflow::Polynomial;
///
/// let p: Polynomial = "(t - 1)(t + 0.5)".parse()?;
/// assert_eq!(p.to_string(), "x^2 - 1/2*x - 1/2");
/// assert_eq!(p, Polynomial::from_descending([1.0, -0.5, -0.5])?);
/// # Ok::<(), rootflow::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Polynomial(pub(super) Form);

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Form {
    /// It keeps powers of ten only if they are too large to write out.
    Rational(Scientific),
    /// The coefficient of `x^degree` is proved not to be zero.
    Formula { formula: Formula, degree: usize },
}

impl Polynomial {
    /// Builds a polynomial from its exact coefficients, the highest power first.
    ///
    /// # Errors
    ///
    /// Fails on NaN or infinity, and beyond the [limits](crate::limits).
    pub fn from_descending(
        coefficients: impl IntoIterator<Item = impl Coefficient>,
    ) -> Result<Self, Error> {
        Ok(ExactPolynomial::from_ascending(exact_values(coefficients)?.into_iter().rev()).into())
    }

    /// Builds a polynomial from its exact coefficients, the constant term first.
    ///
    /// # Errors
    ///
    /// Fails on NaN or infinity, and beyond the [limits](crate::limits).
    pub fn from_ascending(
        coefficients: impl IntoIterator<Item = impl Coefficient>,
    ) -> Result<Self, Error> {
        Ok(ExactPolynomial::from_ascending(exact_values(coefficients)?).into())
    }

    /// Rounds both parts of every coefficient to the nearest double, ties to even.
    ///
    /// # Errors
    ///
    /// Fails if a coefficient is too large for a double. One that is too small becomes zero.
    pub fn rounded_to_f64(&self) -> Result<Self, Error> {
        // The later precisions reach below the least double, which settles a part that is zero.
        for bits in [128, 2200, 20_000] {
            if let Some(rounded) = nearest_doubles(&self.enclose(bits)?)? {
                return Ok(rounded.into());
            }
        }
        Err(Error::Invalid("a coefficient is too near a tie between two doubles to round".into()))
    }

    pub(super) fn from_formula(formula: Formula) -> Result<Self, InputError> {
        let degree = formula.enclose(1)?.midpoint.degree();
        Ok(Self(Form::Formula { formula, degree }))
    }

    /// Returns the coefficients if they are all known to be Gaussian rationals, and are within the
    /// [limit](crate::limits::MAX_EXPANDED_BITS) once their powers of ten are written out.
    pub fn exact(&self) -> Option<&ExactPolynomial> {
        self.rational()?.written_out()
    }

    /// The coefficients if they are all known to be Gaussian rationals.
    pub(crate) fn rational(&self) -> Option<&Scientific> {
        match &self.0 {
            Form::Rational(rational) => Some(rational),
            Form::Formula { .. } => None,
        }
    }

    /// Fails if `purpose` needs the coefficients written out, and they are too large for that.
    pub(crate) fn require_written_out(&self, purpose: &str) -> Result<(), Error> {
        match &self.0 {
            Form::Rational(rational) if rational.written_out().is_none() => Err(Error::Invalid(
                format!("{purpose} needs the powers of ten written out; {}", too_large().message),
            )),
            _ => Ok(()),
        }
    }

    /// Returns the degree, which is 0 for every constant.
    pub fn degree(&self) -> usize {
        match &self.0 {
            Form::Rational(rational) => rational.degree(),
            Form::Formula { degree, .. } => *degree,
        }
    }

    /// Returns whether every coefficient is known to be real.
    pub fn is_real(&self) -> bool {
        match &self.0 {
            Form::Rational(rational) => rational.significands().is_real(),
            Form::Formula { formula, .. } => formula.is_real(),
        }
    }

    /// Returns the expression for a person to read, with `...` for the middle terms of a long
    /// polynomial and for the later digits of a long number.
    ///
    /// ```
    /// let p: rootflow::Polynomial = "(x + 1)^50".parse()?;
    /// assert_eq!(p.summary(), "x^50 + 50*x^49 + 1225*x^48 + ... + 50*x + 1");
    /// # Ok::<(), rootflow::Error>(())
    /// ```
    pub fn summary(&self) -> String {
        summary(&self.summands())
    }

    fn summands(&self) -> Vec<Summand<'_>> {
        match &self.0 {
            Form::Rational(rational) => rational.summands(),
            Form::Formula { formula, .. } => formula.summands(),
        }
    }

    /// Encloses each coefficient within `2^-bits` of its size. Exact ones get no radius.
    ///
    /// One that is zero in disguise, as `sin(1)^2 + cos(1)^2 - 1`, gets a disc around zero that
    /// shrinks as `bits` grows. The leading disc never holds zero. If [`Self::is_real`], the
    /// centres are real.
    pub(crate) fn enclose(&self, bits: u32) -> Result<Enclosure, Error> {
        check_degree(self.degree() as f64)?;
        match &self.0 {
            Form::Rational(rational) => {
                Ok(rational.written_out().ok_or_else(too_large)?.clone().into())
            }
            Form::Formula { formula, .. } => Ok(formula.enclose(bits)?),
        }
    }
}

impl Display for Polynomial {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        write_in_full(&self.summands(), out)
    }
}

/// Rounds the coefficients, or returns `None` if the ends of a disc round apart.
fn nearest_doubles(discs: &Enclosure) -> Result<Option<ExactPolynomial>, Error> {
    let centres = discs.midpoint.terms().iter().map(|term| term.power);
    let powers: BTreeSet<usize> =
        centres.chain(discs.radii.iter().map(|radius| radius.0)).collect();
    let mut terms = Vec::new();
    for power in powers {
        let (Gaussian { re, im }, radius) = discs.disc(power);
        let ends = |part: Rational| [part.clone() - &radius, part + &radius].map(nearest_double);
        match (ends(re), ends(im)) {
            ([Some(re), Some(a)], [Some(im), Some(b)]) if re == a && im == b => {
                terms.push((power, Gaussian { re, im }));
            }
            ([None, None], _) | (_, [None, None]) => {
                let message = format!("the coefficient of x^{power} is too large for a double");
                return Err(Error::Invalid(message));
            }
            _ => return Ok(None),
        }
    }
    Ok(Some(ExactPolynomial::from_terms(terms)))
}

/// The nearest double, ties to even, or `None` if that is infinite.
fn nearest_double(value: Rational) -> Option<Rational> {
    if value.is_zero() {
        return Some(value);
    }
    let size = f64::from_bits(FloatType::F64.nearest(&value.as_abs()));
    Rational::from_f64(if value.is_negative() { -size } else { size })
}

fn exact_values(
    coefficients: impl IntoIterator<Item = impl Coefficient>,
) -> Result<Vec<Gaussian>, InputError> {
    let values = coefficients.into_iter().enumerate().map(|(index, coefficient)| {
        check_degree(index as f64)?;
        let fault =
            || InputError::new(format!("the coefficient at index {index} is NaN or infinite"));
        coefficient.to_exact().ok_or_else(fault)
    });
    values.collect()
}

impl From<ExactPolynomial> for Polynomial {
    fn from(exact: ExactPolynomial) -> Self {
        Self(Form::Rational(exact.into()))
    }
}
