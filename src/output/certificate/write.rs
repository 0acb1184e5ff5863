//! From a solution to its certificate. Terms and roots are looked up only as they are written.

use std::collections::BTreeMap;

use super::keys::{
    Certificate, EstimateEntry, Factor, NotCertified, PolarEntry, RootDetails, RootEntry,
    RoundedEntry, RoundedWeight, Rule, Subject, TermEntry, WeightEntry,
};
use crate::certify::Root;
use crate::error::{Estimate, Unfinished};
use crate::number::{FloatType, Gaussian, Rounded};
use crate::output::json::{self, Lines, List, Text, owned, shown};
use crate::polynomial::{Enclosure, Scientific, Ten, Term};
use crate::solution::{GaussRule, Polar, Solution};

const FORMAT: &str = "rootflow-certificate";
const VERSION: u32 = 1;

impl Solution {
    /// Returns the certificate as indented JSON, one root or term a line, with no final newline.
    ///
    /// [`Self::display`] writes the same without holding it in memory.
    pub fn to_json(&self) -> String {
        json::to_string(&Certificate::of(self), Lines::Many)
    }

    /// Returns the certificate as JSON on a single line.
    pub fn to_json_line(&self) -> String {
        json::to_string(&Certificate::of(self), Lines::One)
    }
}

impl Unfinished {
    /// Returns the reason and the unproved estimates as indented JSON, with no final newline.
    pub fn to_json(&self) -> String {
        json::to_string(&not_certified(self), Lines::Many)
    }

    /// Returns the reason and the unproved estimates as JSON on a single line.
    pub fn to_json_line(&self) -> String {
        json::to_string(&not_certified(self), Lines::One)
    }
}

impl<'a> Certificate<'a> {
    pub fn of(solution: &'a Solution) -> Self {
        let Solution { roots, factors, omitted, inexact, .. } = solution;
        let names_factors = !factors.is_empty();
        let entry = move |root: &'a Root, details| RootEntry {
            re: shown(root.re()),
            im: shown(root.im()),
            radius: shown(root.radius()),
            multiplicity: root.multiplicity(),
            isolated: root.is_isolated(),
            real: root.is_real(),
            factor: root.factor().filter(|_| names_factors),
            details,
        };
        let plain = |roots: &'a [Root]| {
            List::lazy(roots.len(), move |index| entry(&roots[index], RootDetails::default()))
        };
        let factor = |index: usize| {
            let (factor, multiplicity) = &factors[index];
            Factor { multiplicity: *multiplicity, degree: factor.degree(), terms: terms(factor) }
        };
        let details = details(solution);
        Self {
            format: shown(&FORMAT),
            version: VERSION,
            status: shown(&"certified"),
            digits: solution.digits,
            gauss: solution.rule().map(rule),
            polynomial: subject(solution),
            factors: names_factors.then(|| List::lazy(factors.len(), factor)),
            selection: solution.region().map(shown),
            roots: List::lazy(roots.len(), move |index| entry(&roots[index], details(index))),
            omitted: solution.region().map(|_| plain(omitted)),
            midpoint_roots: inexact.as_ref().map(|inexact| plain(&inexact.midpoint_roots)),
        }
    }
}

fn details<'a>(solution: &'a Solution) -> impl Fn(usize) -> RootDetails<'a> {
    let conditions = solution.conditions();
    let with_holders = conditions.filter(|all| all.iter().any(|one| one.holder().is_some()));
    move |index| RootDetails {
        digits: solution.uncertainty().and_then(|_| solution.roots[index].digits()),
        location: solution.locations().map(|all| shown(&all[index])),
        rounded: solution.rounded().map(|all| rounded(&all[index])),
        condition: conditions.map(|all| shown(&all[index])),
        holder_condition: with_holders.map(|all| all[index].holder().map(shown)),
        polar: solution.polar().map(|all| polar(&all[index])),
        weight: weight(solution, index),
    }
}

fn rounded(root @ Rounded { re, im }: &Rounded) -> RoundedEntry<'_> {
    RoundedEntry {
        r#type: owned(root.float_type()),
        re: shown(re),
        im: shown(im),
        re_hex: Text::Owned(re.hex()),
        im_hex: Text::Owned(im.hex()),
        re_range: owned(re.range()),
        im_range: owned(im.range()),
    }
}

fn polar(Polar { modulus, angle }: &Polar) -> PolarEntry<'_> {
    PolarEntry {
        modulus: shown(&modulus.value),
        modulus_radius: shown(&modulus.radius),
        angle: shown(&angle.value),
        angle_radius: shown(&angle.radius),
    }
}

fn rule(rule: &GaussRule) -> Rule<'_> {
    let [alpha, beta] = [0, 1].map(|index| rule.parameters().get(index).map(shown));
    Rule { family: owned(rule.family()), points: rule.points, alpha, beta }
}

fn weight(solution: &Solution, index: usize) -> Option<WeightEntry<'_>> {
    let weight = &solution.weights()?[index];
    let [weight_f64, weight_f32] = [FloatType::F64, FloatType::F32].map(|to| {
        let is_asked = solution.rounded()?[index].float_type() == to;
        let part = &solution.rounded_weights().filter(|_| is_asked)?[index];
        Some(RoundedWeight {
            value: shown(part),
            hex: Text::Owned(part.hex()),
            range: owned(part.range()),
        })
    });
    Some(WeightEntry {
        weight: shown(&weight.value),
        weight_radius: shown(&weight.radius),
        weight_f64,
        weight_f32,
    })
}

fn subject(solution: &Solution) -> Subject<'_> {
    let given = &solution.polynomial;
    Subject {
        expression: given.rational().is_none().then(|| shown(given)),
        uncertainty: solution.uncertainty().map(shown),
        real_coefficients: solution.inexact.as_ref().map(|_| given.is_real()),
        degree: given.degree(),
        terms: match &solution.inexact {
            Some(inexact) => enclosed_terms(&inexact.enclosure),
            None => terms(given.rational().expect("other solutions have an enclosure")),
        },
    }
}

fn term(power: usize, Gaussian { re, im }: &Gaussian) -> TermEntry<'_> {
    TermEntry { power, re: shown(re), im: shown(im), radius: None }
}

/// The highest power comes first.
pub(super) fn terms(polynomial: &Scientific) -> List<'_, TermEntry<'_>> {
    let count = polynomial.terms().len();
    List::lazy(count, move |index| match polynomial.term(count - 1 - index) {
        (Term { power, coefficient }, Ten(0)) => term(*power, coefficient),
        (Term { power, coefficient: Gaussian { re, im } }, Ten(ten)) => {
            let [re, im] = [re, im].map(|part| match part.is_zero() {
                true => shown(part),
                false => Text::Owned(format!("{part}e{ten}")),
            });
            TermEntry { power: *power, re, im, radius: None }
        }
    })
}

/// A coefficient may have a radius and yet the midpoint 0, which is no term of the midpoints.
fn enclosed_terms(Enclosure { midpoint, radii }: &Enclosure) -> List<'_, TermEntry<'_>> {
    let centres = midpoint.terms().iter();
    let mut terms: BTreeMap<_, _> =
        centres.map(|Term { power, coefficient }| (*power, term(*power, coefficient))).collect();
    for &(power, ref radius) in radii {
        let zero = TermEntry { power, re: shown(&0), im: shown(&0), radius: None };
        terms.entry(power).or_insert(zero).radius = Some(shown(radius));
    }
    List::Held(terms.into_values().rev().collect())
}

fn not_certified(Unfinished { reason, estimates, .. }: &Unfinished) -> NotCertified<'_> {
    NotCertified {
        format: shown(&FORMAT),
        version: VERSION,
        status: shown(&"not-certified"),
        reason: shown(reason),
        unproved_estimates: List::lazy(estimates.len(), |index| {
            let Estimate { re, im, multiplicity } = &estimates[index];
            EstimateEntry { re: shown(re), im: shown(im), multiplicity: *multiplicity }
        }),
    }
}
