//! How far a root moves when the coefficients do.
//!
//! Changing each coefficient by a relative `e` changes `P(r)` by at most `e S`, where
//! `S = sum |a_k| |r|^k`. Next to a root of multiplicity `m`, `P(r + d)` is about `T d^m`, with
//! `T = P^(m)(r) / m!`. So to first order `|d / r| <= (e S / |T r^m|)^(1/m)`.

use std::collections::BTreeMap;

use rug::float::Round;
use rug::{Complex, Integer};

use super::exact::ExactRoots;
use super::oracle::{Oracle, depths, too_deep};
use super::probe::Probe;
use super::term_sum::TermSum;
use crate::certify::{Root, RootId};
use crate::error::Error;
use crate::number::{Decimal, Gaussian, Magnitude, Site, SiteTree};
use crate::options::Options;
use crate::polynomial::ExactPolynomial;
use crate::runtime::progress::Monitor;
use crate::solution::{Condition, Solution};
use crate::solve::RootSet;

/// The condition of each of `roots`, which are roots of `polynomial`.
pub(crate) fn conditions(
    polynomial: &ExactPolynomial,
    roots: &mut ExactRoots,
) -> Result<Vec<Condition>, Error> {
    let mut by_multiplicity = BTreeMap::<usize, Vec<(usize, RootId)>>::new();
    for (index, id) in roots.ids.iter().enumerate() {
        by_multiplicity
            .entry(roots.multiplicity(index))
            .or_default()
            .extend(id.map(|id| (index, id)));
    }
    let integral = polynomial.primitive();
    let whole = TermSum::of(&integral);
    let mut found = vec![Condition::Finite(Decimal::zero()); roots.len()];
    for (m, mut open) in by_multiplicity.into_iter().filter(|(_, open)| !open.is_empty()) {
        let taylor = Probe::new(taylor_coefficient(&integral, m), roots.options);
        let kind = if m == 1 { Condition::Finite } else { Condition::Multiple };
        let mut depths = depths();
        while !open.is_empty() {
            let bits = depths.next().ok_or_else(too_deep)?;
            roots.deepen(open.iter().map(|&(_, id)| id), bits)?;
            let centres: Vec<Complex> =
                open.iter().map(|&(_, id)| roots.set.ball(id).centre).collect();
            let moduli: Vec<Magnitude> = centres.iter().map(Magnitude::of).collect();
            let (sums, values) =
                (whole.at(&moduli, roots.monitor)?, taylor.at(&centres, bits, roots.monitor)?);
            let mut results =
                values.into_iter().map(|probed| probed.value).zip(sums.into_iter().zip(moduli));
            open.retain(|&(index, _)| {
                let Some((Some(value), (sum, modulus))) = results.next() else { return true };
                let condition = (sum / value).powf(1.0 / m as f64) / modulus;
                found[index] = kind(Decimal::from_magnitude(condition, Round::Nearest));
                false
            });
        }
    }
    Ok(found)
}

/// `P^(order) / order!`.
fn taylor_coefficient(polynomial: &ExactPolynomial, order: usize) -> ExactPolynomial {
    let terms = polynomial.terms().iter().filter(|term| term.power >= order);
    ExactPolynomial::from_terms(terms.map(|term| {
        let binomial = Integer::from(term.power).binomial(order as u32);
        (term.power - order, term.coefficient.scaled(&binomial.into()))
    }))
}

/// The conditions in a solution with inexact coefficients: those of the midpoint's roots.
pub(crate) fn conditions_of_discs(
    solution: &Solution,
    options: &Options,
    monitor: &Monitor,
) -> Result<Vec<Condition>, Error> {
    let inexact = solution.inexact.as_ref().expect("the coefficients are inexact");
    let midpoint = &inexact.enclosure.midpoint;
    let options = options.clone().trace(false).start(solution.starts());
    let mut set = RootSet::isolate(midpoint.clone(), solution.digits.max(20), &options, monitor)?;
    let mut roots = ExactRoots::all(&mut set, &options, monitor);
    let centres: Vec<Gaussian> = (0..roots.len()).map(|index| roots.disc(index).centre).collect();
    let sites: Vec<Site> = centres.iter().map(Site::new).collect();
    let (tree, mut ids) = (SiteTree::new(&sites), Vec::new());
    for root in solution.roots.iter().filter(|root| root.is_isolated()) {
        monitor.check()?;
        let nearest = tree.closest(&Site::new(&root.centre())).expect("the disc holds a root");
        ids.push(roots.ids[nearest]);
    }
    roots.ids = ids;
    let mut isolated = conditions(midpoint, &mut roots)?.into_iter();
    let of_disc = |root: &Root| root.is_isolated().then(|| isolated.next()).flatten();
    Ok(solution
        .roots
        .iter()
        .map(of_disc)
        .map(|found| found.unwrap_or(Condition::Cluster))
        .collect())
}
