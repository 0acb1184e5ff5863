//! From proved balls to the discs as they are printed.
//!
//! A ball has a radius of at most a quarter of the grid's step `g`, and rounding moves its centre
//! by at most `g / sqrt 2`. So the root is within `g` of the printed centre, and in the printed
//! disc of `m >= 2` steps. That disc lies within `(m + 1) g` of the ball's centre; it is checked to
//! stay inside the guard, and clear of the discs of other factors.

use std::collections::BTreeMap;

use rug::Integer;
use rug::ops::Pow;

use super::exact::mark_exact;
use super::grid::{Grid, radius_in_steps};
use super::isolation::{Isolation, refusal};
use super::root::Root;
use super::squares::{Square, overlaps};
use super::symmetry::Mirror;
use crate::error::Stop;
use crate::number::{Decimal, OutOfRange, Pow2};
use crate::runtime::parallel;
use crate::runtime::progress::{Monitor, Stage};

/// How to print the roots of one orbit.
#[derive(Clone, Copy)]
pub(crate) struct Format {
    /// The power of ten of the last digit.
    pub grid: i64,
    /// The digits to prove.
    pub digits: u32,
}

/// One of the pairwise coprime factors of a polynomial, none with a zero root.
pub(crate) struct Part<'a> {
    pub isolation: &'a Isolation,
    pub multiplicity: usize,
    /// One for each orbit.
    pub formats: &'a [Format],
}

/// One distinct root that is not zero.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct RootId {
    pub factor: usize,
    pub orbit: usize,
    pub mirror: Mirror,
}

pub(crate) enum Printed {
    /// `None` stands for the root 0.
    Roots(Vec<(Option<RootId>, Root)>),
    /// These need a finer grid, to be told from another factor's root or from the real axis.
    Crowded(Vec<RootId>),
}

/// The exact root 0 of the factor `x`. No other disc holds 0: its radius is below its modulus.
fn zero_root(multiplicity: usize, factor: usize) -> Root {
    let (re, im, radius) = (Decimal::zero(), Decimal::zero(), Decimal::zero());
    Root { re, im, radius, multiplicity, isolated: true, real: Some(true), factor: Some(factor) }
}

/// The discs of `x^zeros` times the parts. The factor `x` counts as the last.
pub(crate) fn print(parts: &[Part], zeros: usize, monitor: &Monitor) -> Result<Printed, Stop> {
    let (mut grids, mut powers_of_ten) = (BTreeMap::new(), BTreeMap::new());
    let mut orbits: Vec<(usize, usize)> = Vec::new();
    for (factor, part) in parts.iter().enumerate() {
        assert_eq!(part.formats.len(), part.isolation.orbits().len(), "every orbit has a format");
        for (orbit, &Format { grid, digits }) in part.formats.iter().enumerate() {
            monitor.check()?;
            grids.entry(grid).or_insert_with(|| Grid::new(grid));
            powers_of_ten.entry(digits).or_insert_with(|| Integer::from(10).pow(digits));
            orbits.push((factor, orbit));
        }
    }
    let crowded = crowded(parts, &orbits, &grids)?;
    if !crowded.is_empty() {
        return Ok(Printed::Crowded(crowded));
    }
    monitor.begin(Stage::Certify, orbits.len());
    let cycles = 2000.0 + 20.0 * f64::from(powers_of_ten.keys().copied().max().unwrap_or(0));
    let mut roots = parallel::map(&orbits, cycles, |&(factor, orbit)| {
        monitor.check()?;
        monitor.advance(1);
        let Format { grid, digits } = parts[factor].formats[orbit];
        disc(&parts[factor], factor, orbit, &grids[&grid], &powers_of_ten[&digits])
    })?;
    let mut rest = &mut roots[..];
    for part in parts {
        let own = rest.split_off_mut(..part.formats.len()).expect("every orbit has a root");
        mark_exact(part.isolation.subject(), own, monitor)?;
    }
    let images = orbits.into_iter().zip(roots).flat_map(|((factor, orbit), root)| {
        parts[factor].isolation.mirrors(orbit).map(move |mirror| {
            let signed = |x: &Decimal, negate: bool| if negate { x.negated() } else { x.clone() };
            let (re, im) = (signed(&root.re, mirror.negate_re), signed(&root.im, mirror.negate_im));
            (
                Some(RootId { factor, orbit, mirror }),
                Root { re, im, radius: root.radius.clone(), ..root },
            )
        })
    });
    let count: usize =
        parts.iter().map(|part| part.isolation.subject().polynomial().degree()).sum();
    let mut all = Vec::with_capacity(count + 1);
    all.extend(images.chain((zeros > 0).then(|| (None, zero_root(zeros, parts.len())))));
    Ok(Printed::Roots(all))
}

/// A bound on `(m + 1) g`: the printed disc is that near to the ball's centre.
fn extent(isolation: &Isolation, grid: &Grid) -> Pow2 {
    let steps = radius_in_steps(isolation.subject().polynomial().degree());
    Pow2::above_count(steps as usize + 1) * (grid.below_step() << 1)
}

fn crowded(
    parts: &[Part],
    orbits: &[(usize, usize)],
    grids: &BTreeMap<i64, Grid>,
) -> Result<Vec<RootId>, OutOfRange> {
    let (mut crowded, mut ids, mut squares) = (Vec::new(), Vec::new(), Vec::new());
    for &(factor, orbit) in orbits {
        let Part { isolation, formats, .. } = parts[factor];
        let centre = &isolation.orbits()[orbit].ball().centre;
        let extent = extent(isolation, &grids[&formats[orbit].grid]);
        // For a real factor, the guard has settled which side of the axis the disc is on.
        if !isolation.subject().symmetry().in_im && *centre.imag().as_abs() <= extent.to_float() {
            crowded.push(RootId { factor, orbit, mirror: Mirror::default() });
        }
        for mirror in isolation.mirrors(orbit).filter(|_| parts.len() > 1) {
            ids.push((extent, RootId { factor, orbit, mirror }));
            squares.push(Square::around(&mirror.apply(centre), extent)?);
        }
    }
    for pair in overlaps(&squares) {
        // Only the wider disc is in the way; the other may have many more digits already.
        let widest = ids[pair[0]].0.max(ids[pair[1]].0);
        crowded.extend(pair.map(|n| ids[n]).into_iter().filter(|id| id.0 == widest).map(|id| id.1));
    }
    Ok(crowded)
}

fn disc(
    part: &Part,
    factor: usize,
    orbit: usize,
    grid: &Grid,
    ten_to_digits: &Integer,
) -> Result<Root, Stop> {
    let (guard, ball) =
        (part.isolation.orbits()[orbit].guard(), part.isolation.orbits()[orbit].ball());
    let polynomial = part.isolation.subject().polynomial();
    if ball.radius > grid.below_step() >> 2 {
        return Err(refusal("a root is not known to the last printed digit"));
    }
    if extent(part.isolation, grid).max(Pow2::above_distance(&ball.centre, &guard.centre))
        > guard.radius >> 1
    {
        return Err(refusal("a printed disc leaves its guard"));
    }
    let (re, im) = (grid.steps(ball.centre.real()), grid.steps(ball.centre.imag()));
    let steps = radius_in_steps(polynomial.degree());
    // radius * 10^digits <= max(|re|, |im|) <= |centre|, in steps.
    let least = Integer::from(ten_to_digits * steps);
    if *ten_to_digits < 10 || (*re.as_abs() < least && *im.as_abs() < least) {
        return Err(refusal("a disc is too wide for the digits asked for"));
    }
    let radius = Decimal::new(&Integer::from(steps), grid.exponent).without_trailing_zeros();
    let [re, im] = [re, im].map(|part| Decimal::new(&part, grid.exponent));
    let (multiplicity, real) = (part.multiplicity, Some(part.isolation.is_real(orbit)));
    Ok(Root { re, im, radius, multiplicity, isolated: true, real, factor: Some(factor) })
}
