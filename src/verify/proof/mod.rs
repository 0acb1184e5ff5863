//! The whole argument, claim by claim.

mod disjoint;
mod family;
mod geometry;
mod inclusion;
mod product;

use super::certificate::{Certificate, Disc, Poly};
use super::claim::{Claim, Proof, prove_each, require};
use super::number::Exact;
use crate::runtime::progress::Monitor;

pub fn prove(certificate: &Certificate, monitor: &Monitor) -> Proof {
    let Certificate { polynomial, factors, discs, .. } = certificate;
    degree("the polynomial", polynomial)?;
    let real = if let Some(midpoint_roots) = &certificate.midpoint_roots {
        inexact_roots(certificate, midpoint_roots, monitor)?;
        certificate.real_coefficients
    } else {
        exact_roots(polynomial, factors, discs, monitor)?;
        polynomial.is_real()
    };
    if real && certificate.omitted == 0 { geometry::conjugates(discs) } else { Ok(()) }
}

/// Proves that each disc holds its number of roots of every polynomial of the family.
fn inexact_roots(certificate: &Certificate, midpoint_roots: &[Disc], monitor: &Monitor) -> Proof {
    let Certificate { polynomial, factors, discs, .. } = certificate;
    layout(polynomial, discs, monitor)?;
    exact_roots(polynomial, factors, midpoint_roots, monitor)?;
    family::prove(certificate, midpoint_roots, monitor)?;
    for disc in discs {
        // Only two kinds of disc hold one distinct root whatever the coefficients are.
        let single = disc.multiplicity == 1 || disc.radius.is_zero();
        require(single || !disc.isolated, Claim::Isolation, || {
            format!("the {} roots in {} need not coincide", disc.multiplicity, disc.name)
        })?;
        realness(disc, certificate.real_coefficients && single)?;
    }
    Ok(())
}

/// Proves that each disc holds one distinct root of `polynomial`, of the stated multiplicity.
///
/// A factor of degree n has n disjoint discs that each hold a root of it. So each holds exactly
/// one, it is simple, and the factor has no root in any other disc. The polynomial is the product
/// of its factors, so that root's multiplicity is the factor's.
fn exact_roots(
    polynomial: &Poly,
    factors: &[(Poly, usize)],
    discs: &[Disc],
    monitor: &Monitor,
) -> Proof {
    layout(polynomial, discs, monitor)?;
    let groups = by_factor(polynomial, factors, discs)?;
    if !factors.is_empty() {
        product::prove(polynomial, factors, monitor)?;
    }
    groups.iter().try_for_each(|(factor, discs)| inclusion::prove(factor, discs, monitor))?;
    for (factor, discs) in &groups {
        let real = is_multiple_of_real(factor);
        discs.iter().try_for_each(|disc| realness(disc, real))?;
    }
    let exact_zero = discs.iter().any(Disc::is_exact_zero);
    require(exact_zero || polynomial.lowest_power() == 0, Claim::Digits, || {
        "zero is a root, but is not given exactly".into()
    })
}

/// The claims that need no evaluation.
fn layout(polynomial: &Poly, discs: &[Disc], monitor: &Monitor) -> Proof {
    let total: u64 = discs.iter().map(|disc| disc.multiplicity as u64).sum();
    require(total == polynomial.degree as u64, Claim::Multiplicity, || {
        format!("the multiplicities add up to {total}, but the degree is {}", polynomial.degree)
    })?;
    disjoint::prove(discs, monitor)?;
    prove_each(discs, |disc| {
        monitor.check()?;
        geometry::digits(disc)
    })
}

fn degree(name: &str, polynomial: &Poly) -> Proof {
    let highest = polynomial.terms.first().map(|term| term.0);
    require(highest == Some(polynomial.degree), Claim::Degree, || {
        format!("{name} does not have degree {}", polynomial.degree)
    })
}

/// Gives each factor its discs: as many as its degree, each with its multiplicity.
fn by_factor<'a>(
    polynomial: &'a Poly,
    factors: &'a [(Poly, usize)],
    discs: &'a [Disc],
) -> Proof<Vec<(&'a Poly, Vec<&'a Disc>)>> {
    let implied = factors.is_empty().then_some((polynomial, 1));
    let factors: Vec<_> =
        factors.iter().map(|(poly, times)| (poly, *times)).chain(implied).collect();
    let mut groups: Vec<_> = factors.iter().map(|factor| (factor.0, Vec::new())).collect();
    for disc in discs {
        let index = disc.factor.unwrap_or(if implied.is_some() { 0 } else { usize::MAX });
        require(index < factors.len(), Claim::Factors, || {
            format!("{} does not name one of the factors", disc.name)
        })?;
        require(disc.multiplicity == factors[index].1, Claim::Multiplicity, || {
            let (name, stated, proved) = (&disc.name, disc.multiplicity, factors[index].1);
            format!("{name} has multiplicity {stated}, but its factor has {proved}")
        })?;
        groups[index].1.push(disc);
    }
    for (index, (factor, discs)) in groups.iter().enumerate() {
        degree(&format!("factors[{index}]"), factor)?;
        require(discs.len() == factor.degree, Claim::Multiplicity, || {
            format!("factors[{index}] has degree {}, but {} discs", factor.degree, discs.len())
        })?;
    }
    Ok(groups)
}

/// `mirrored` says that the disc holds one distinct root, whose conjugate is a root too. If the
/// disc is its own mirror image, it holds the conjugate as well, so the two are equal.
fn realness(disc: &Disc, mirrored: bool) -> Proof {
    let holds = match disc.real {
        None => true,
        Some(true) => disc.centre.im.is_zero() && (mirrored || disc.radius.is_zero()),
        Some(false) => geometry::misses_axis(disc),
    };
    require(holds, Claim::Realness, || {
        let claim = if disc.real == Some(true) { "real" } else { "off the real axis" };
        format!("{} is not proved to be {claim}", disc.name)
    })
}

fn is_multiple_of_real(polynomial: &Poly) -> bool {
    let leading = &polynomial.terms[0].1;
    let aligned =
        |(_, term): &(usize, Exact)| term.re.clone() * &leading.im == term.im.clone() * &leading.re;
    polynomial.is_real() || polynomial.terms.iter().all(aligned)
}
