//! What a certificate claims, in exact numbers.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt;

use rug::Rational;

use super::annotation::{Annotations, Gauss, Region, UNANNOTATED};
use super::number::{Ball, Exact};

pub struct Certificate {
    pub digits: u32,
    pub polynomial: Poly,
    /// Each positive radius of a coefficient, by power.
    pub radii: BTreeMap<usize, Rational>,
    pub uncertainty: Rational,
    pub expression: Option<String>,
    pub real_coefficients: bool,
    pub factors: Vec<(Poly, usize)>,
    /// The discs of `roots`, then those of `omitted`.
    pub discs: Vec<Disc>,
    /// How many of `discs` come from `omitted`.
    pub omitted: usize,
    /// The roots of `polynomial` itself, where the discs are claimed for a family around it.
    pub midpoint_roots: Option<Vec<Disc>>,
    /// The region that `roots` were chosen from, with its name.
    pub selection: Option<(String, Region)>,
    /// The rule whose nodes the roots are.
    pub gauss: Option<Gauss>,
    /// The parts of the file that this checker gives no meaning to, or could not decide.
    pub unproved: BTreeSet<String>,
}

impl Certificate {
    /// The discs of `roots`.
    pub fn listed(&self) -> &[Disc] {
        &self.discs[..self.discs.len() - self.omitted]
    }

    /// The keys in the file that make claims beyond the discs.
    pub fn detail_keys(&self) -> Vec<&'static str> {
        let any =
            |has: fn(&Annotations) -> bool| self.listed().iter().map(Disc::annotations).any(has);
        let keys = [
            ("selection", self.selection.is_some()),
            ("location", any(|stated| stated.location.is_some())),
            ("rounded", any(|stated| stated.rounded.is_some())),
            ("condition", any(|stated| stated.condition.is_some())),
            ("holder_condition", any(|stated| stated.holder_condition.is_some())),
            ("modulus", any(|stated| stated.polar.is_some())),
            ("angle", any(|stated| stated.polar.is_some())),
            ("weight", self.gauss.is_some()),
        ];
        keys.into_iter().filter_map(|(key, is_there)| is_there.then_some(key)).collect()
    }
}

pub struct Poly {
    /// The degree as stated.
    pub degree: usize,
    /// The non-zero terms, highest power first.
    pub terms: Vec<(usize, Exact)>,
    /// Empty, unless the coefficients are too large to write out. Each is then that of `terms` times
    /// ten to this power, and only their values and comparisons of single terms can be computed.
    pub tens: Vec<i32>,
}

impl Poly {
    pub fn new(degree: usize, terms: Vec<(usize, Exact)>) -> Self {
        Self { degree, terms, tens: Vec::new() }
    }

    pub fn is_written_out(&self) -> bool {
        self.tens.is_empty()
    }

    pub fn ten(&self, index: usize) -> i32 {
        self.tens.get(index).copied().unwrap_or(0)
    }

    pub fn is_real(&self) -> bool {
        self.terms.iter().all(|(_, coefficient)| coefficient.im.is_zero())
    }

    /// The bits that it takes to write the coefficients out, or more.
    pub fn size(&self) -> u64 {
        let tens: u64 = self.tens.iter().map(|ten| 4 * u64::from(ten.unsigned_abs())).sum();
        self.terms.iter().map(|term| term.1.size()).sum::<u64>() + tens
    }

    pub fn lowest_power(&self) -> usize {
        self.terms.last().map_or(0, |term| term.0)
    }

    /// Whether one is a constant times a power of x times the other. Neither may be zero.
    pub fn is_like(&self, other: &Self) -> bool {
        let ((degree, lead), (other_degree, other_lead)) = (&self.terms[0], &other.terms[0]);
        let agree = |index: usize| {
            let ((j, a), (k, b)) = (&self.terms[index], &other.terms[index]);
            let places = (self.ten(index) - self.ten(0)) - (other.ten(index) - other.ten(0));
            degree - j == other_degree - k && a.times(other_lead).shifts_to(&b.times(lead), places)
        };
        self.terms.len() == other.terms.len() && (0..self.terms.len()).all(agree)
    }
}

/// A place in the file. It prints as, say, `roots[3]`.
#[derive(Clone, Copy, Default)]
pub struct Name {
    pub list: &'static str,
    pub index: usize,
}

impl fmt::Display for Name {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{}[{}]", self.list, self.index)
    }
}

#[derive(Default)]
pub struct Disc {
    pub name: Name,
    pub centre: Exact,
    pub radius: Rational,
    pub multiplicity: usize,
    pub isolated: bool,
    pub real: Option<bool>,
    pub factor: Option<usize>,
    /// The most digits claimed for it, by the certificate or by itself.
    pub digits: u32,
    pub annotations: Option<Box<Annotations>>,
}

impl Disc {
    pub fn is_exact_zero(&self) -> bool {
        self.centre.is_zero() && self.radius.is_zero()
    }

    pub fn ball(&self) -> Ball<'_> {
        Ball { centre: &self.centre, radius: &self.radius }
    }

    pub fn annotations(&self) -> &Annotations {
        self.annotations.as_deref().unwrap_or(&UNANNOTATED)
    }
}
