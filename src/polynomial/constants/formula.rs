//! A polynomial with constants, as a sum of products of atoms.

use std::cmp::Ordering;
use std::collections::BTreeMap;
use std::fmt::{self, Display, Formatter};
use std::sync::Arc;

use rug::{Integer, Rational};

use super::function::Function;
use crate::error::InputError;
use crate::limits::MAX_NESTING;
use crate::number::Gaussian;
use crate::polynomial::display::{Summand, write_in_full};
use crate::polynomial::exact::ExactPolynomial;
use crate::polynomial::expansion::{Budget, expand};

pub(super) type Outcome = Result<Formula, InputError>;

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Formula {
    /// No polynomial is zero.
    pub(super) parts: BTreeMap<Product, ExactPolynomial>,
}

/// `sqrt(radicand)` times non-zero powers of atoms.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Product {
    pub atoms: BTreeMap<Arc<Atom>, i32>,
    pub radicand: Integer,
}

/// What algebra does not look into. Two atoms are the same if they print the same.
#[derive(Debug)]
pub(super) struct Atom {
    pub text: String,
    pub kind: Kind,
    pub argument: Formula,
    pub degree: usize,
    is_real: bool,
    depth: usize,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Kind {
    Pi,
    Call(Function),
    /// A sum kept in brackets, as a divisor or because it is too long to multiply out.
    Group,
}

impl Ord for Atom {
    fn cmp(&self, other: &Self) -> Ordering {
        self.text.cmp(&other.text)
    }
}

impl PartialOrd for Atom {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Atom {
    fn eq(&self, other: &Self) -> bool {
        self.text == other.text
    }
}

impl Eq for Atom {}

impl Product {
    pub(super) fn one() -> Self {
        Self { atoms: BTreeMap::new(), radicand: 1.into() }
    }

    pub fn is_one(&self) -> bool {
        self.atoms.is_empty() && self.radicand == 1
    }

    pub fn degree(&self) -> usize {
        self.atoms.iter().map(|(atom, &power)| atom.degree * power.unsigned_abs() as usize).sum()
    }

    /// The memory that it takes, and takes to print.
    pub(super) fn bits(&self) -> f64 {
        let text: usize = self.atoms.keys().map(|atom| atom.text.len() + 32).sum();
        (8 * text + self.radicand.significant_digits::<bool>()) as f64
    }
}

impl From<ExactPolynomial> for Formula {
    fn from(exact: ExactPolynomial) -> Self {
        Self::single(Product::one(), exact)
    }
}

impl Formula {
    pub(super) fn single(product: Product, exact: ExactPolynomial) -> Self {
        Self { parts: (!exact.is_zero()).then_some((product, exact)).into_iter().collect() }
    }

    pub(super) fn number(re: impl Into<Rational>, im: impl Into<Rational>) -> Self {
        ExactPolynomial::from_ascending([Gaussian::new(re, im)]).into()
    }

    pub fn pi(budget: &mut Budget) -> Outcome {
        Self::default().into_atom(Kind::Pi, budget)
    }

    pub(super) fn into_atom(self, kind: Kind, budget: &mut Budget) -> Outcome {
        budget.work(2.0 * self.bits())?;
        let depth = 1 + self.atoms().map(|atom| atom.depth).max().unwrap_or(0);
        // Printed, an atom may hold a bracketed complex number or a power, and must parse again.
        if depth + 2 > MAX_NESTING {
            return Err(InputError::new(format!(
                "the nesting is deeper than the limit of {MAX_NESTING}"
            )));
        }
        let text = match kind {
            Kind::Pi => "pi".into(),
            Kind::Call(function) => format!("{}({self})", function.name()),
            Kind::Group => format!("({self})"),
        };
        let (degree, is_real) = (self.degree_bound(), kind != Kind::Group || self.is_real());
        let atom = Arc::new(Atom { text, kind, argument: self, degree, is_real, depth });
        Ok(Self::single(
            Product { atoms: [(atom, 1)].into(), ..Product::one() },
            ExactPolynomial::one(),
        ))
    }

    fn atoms(&self) -> impl Iterator<Item = &Arc<Atom>> {
        self.parts.keys().flat_map(|product| product.atoms.keys())
    }

    pub fn bits(&self) -> f64 {
        let part = |(product, exact): (&Product, &ExactPolynomial)| {
            (1024.0 + product.bits()) * exact.terms().len() as f64 + expand::bits_of(exact)
        };
        self.parts.iter().map(part).sum()
    }

    /// The degree, unless the leading terms cancel.
    pub fn degree_bound(&self) -> usize {
        self.parts
            .iter()
            .map(|(product, exact)| product.degree() + exact.degree())
            .max()
            .unwrap_or(0)
    }

    /// Whether every coefficient is known to be real.
    pub fn is_real(&self) -> bool {
        self.parts.values().all(ExactPolynomial::is_real) && self.atoms().all(|atom| atom.is_real)
    }

    /// Returns the polynomial if no constant is left in it.
    pub fn into_exact(mut self) -> Result<ExactPolynomial, Self> {
        if !self.parts.keys().all(Product::is_one) {
            return Err(self);
        }
        Ok(self.parts.pop_first().map(|part| part.1).unwrap_or_default())
    }

    /// For a constant that is one number times one product, those two.
    pub(super) fn as_multiple(&self) -> Option<(&Gaussian, &Product)> {
        let (product, exact) = self.parts.first_key_value().filter(|_| self.parts.len() == 1)?;
        Some((exact.leading().filter(|_| exact.degree() == 0)?, product))
    }

    pub(super) fn as_rational(&self) -> Option<&Rational> {
        let (number, product) = self.as_multiple()?;
        (product.is_one() && number.is_real()).then_some(&number.re)
    }

    /// For a rational multiple of one atom of this kind, the multiple and the atom's argument.
    pub(super) fn as_multiple_of(&self, kind: Kind) -> Option<(&Rational, &Self)> {
        let (number, product) = self.as_multiple()?;
        let (atom, &power) = product.atoms.first_key_value()?;
        let is_alone = product.atoms.len() == 1 && product.radicand == 1 && power == 1;
        (is_alone && number.is_real() && atom.kind == kind).then_some((&number.re, &atom.argument))
    }

    /// Applies a linear map to the exact polynomial of each part.
    pub fn map(&self, map: impl Fn(&ExactPolynomial) -> ExactPolynomial) -> Self {
        let parts = self.parts.iter().map(|(product, exact)| (product.clone(), map(exact)));
        Self { parts: parts.filter(|part| !part.1.is_zero()).collect() }
    }

    pub(super) fn scaled(&self, re: impl Into<Rational>, im: impl Into<Rational>) -> Self {
        let factor = Gaussian::new(re, im);
        self.map(|exact| exact.scaled(&factor))
    }

    pub fn negated(&self) -> Self {
        self.map(|exact| -exact)
    }

    /// The real and imaginary parts of a constant.
    pub(super) fn split(&self) -> (Self, Self) {
        (self.map(ExactPolynomial::real_part), self.map(ExactPolynomial::imaginary_part))
    }
}

impl Formula {
    /// Every term with its constants, the lowest degree first.
    pub fn summands(&self) -> Vec<Summand<'_>> {
        let parts = self.parts.iter().rev();
        let terms =
            parts.flat_map(|(product, exact)| exact.terms().iter().map(move |t| (t, product)));
        let mut terms: Vec<_> = terms.collect();
        terms.sort_by_key(|(term, product)| term.power + product.degree());
        terms
            .into_iter()
            .map(|(t, product)| (t, (!product.is_one()).then_some(product as _)))
            .collect()
    }
}

impl Display for Formula {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        write_in_full(&self.summands(), out)
    }
}

impl Display for Product {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        let mut separator = "";
        if self.radicand != 1 {
            write!(out, "sqrt({})", self.radicand)?;
            separator = "*";
        }
        self.atoms.iter().try_for_each(|(atom, &power)| {
            write!(out, "{}{}", std::mem::replace(&mut separator, "*"), atom.text)?;
            // Without its power, a lone bracket would merge into the sum when it is read again.
            if power == 1 && atom.kind != Kind::Group { Ok(()) } else { write!(out, "^{power}") }
        })
    }
}
