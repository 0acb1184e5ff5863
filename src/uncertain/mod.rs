//! Polynomials whose coefficients are uncertain, or are not rational.
//!
//! The polynomial of the midpoints is solved exactly. A search then finds circles about its roots
//! that no allowed change of the coefficients can push a root across.

mod cover;
mod landscape;
mod outline;

use std::f64::consts::{LOG2_10, LOG10_2};
use std::time::Instant;

use rug::Rational;

use crate::certify::{Family, Root};
use crate::error::{Error, Estimate, Obstacle, Stop};
use crate::limits::{MAX_DIGITS, MAX_EXPANDED_BITS};
use crate::number::Magnitude;
use crate::options::Options;
use crate::polynomial::{Enclosure, ExactPolynomial, Polynomial};
use crate::query::{order_discs, ordered_solution};
use crate::runtime::memory;
use crate::runtime::progress::Monitor;
use crate::solution::{Inexact, Solution};
use crate::solve::RootSet;

/// The further bits spent on telling a coefficient from zero.
const BITS_FOR_ZERO: u32 = 1 << 15;
/// The further bits spent on splitting a cluster that is already small enough.
const BITS_FOR_CLUSTER: u32 = 1 << 12;
/// Solving keeps at least so many numbers of the constants' length for each root, and besides.
const NUMBERS_PER_ROOT: u64 = 4;
const SCRATCH_NUMBERS: u64 = 12;

/// Solves a polynomial that has constants in it, or under a positive uncertainty.
pub(crate) fn solve(
    polynomial: &Polynomial,
    options: &Options,
    monitor: &Monitor,
) -> Result<Solution, Error> {
    if polynomial.exact().is_some_and(ExactPolynomial::is_zero) {
        return Err(Error::ZeroPolynomial);
    }
    let problem = Problem { polynomial, options, monitor };
    match options.uncertainty.as_ref().filter(|relative| !relative.is_zero()) {
        Some(relative) => problem.within(relative),
        None => {
            let mut solution = problem.to_digits()?;
            order_discs(&mut solution, options, monitor)?;
            Ok(solution)
        }
    }
}

struct Problem<'a> {
    polynomial: &'a Polynomial,
    options: &'a Options,
    monitor: &'a Monitor,
}

impl Problem<'_> {
    /// The data decide the radii, so one attempt is enough.
    fn within(&self, relative: &Rational) -> Result<Solution, Error> {
        if relative.is_negative() {
            return Err(Error::Invalid("the uncertainty must not be negative".into()));
        }
        if *relative >= 1 {
            let why =
                "with a relative uncertainty of 1 or more, the leading coefficient may be zero";
            return Err(Error::Invalid(why.into()));
        }
        // No root of degree n is known better than to a relative E / n.
        let known = relative.denom().significant_bits() - relative.numer().significant_bits();
        let bits = known + (self.polynomial.degree() + 1).ilog2() + 32;
        if bits > self.most_bits() {
            return Err(Error::Invalid("the uncertainty is too small to work with".into()));
        }
        self.attempt(self.enclose(bits)?, Some(relative), bits)
    }

    /// Encloses the constants ever more tightly, until the discs are as small as was asked.
    fn to_digits(&self) -> Result<Solution, Error> {
        let digits = self.options.digits;
        let mut bits = (f64::from(digits) * LOG2_10) as u32 + 64;
        loop {
            let (solution, used) = self.attempt_from(bits)?;
            if solution.digits == digits {
                let further = 2 * used + BITS_FOR_CLUSTER;
                if solution.roots.iter().all(Root::is_isolated) || further > self.most_bits() {
                    return Ok(solution);
                }
                let (finer, _) = self.attempt_from(further)?;
                let splits = finer.digits == digits && finer.roots.len() > solution.roots.len();
                return Ok(if splits { finer } else { solution });
            }
            bits = 2 * used;
            if bits > self.most_bits() {
                let why = format!("constants of {used} bits give only {} digits", solution.digits);
                return Err(Obstacle::TooLarge.stop(why).into());
            }
        }
    }

    /// Attempts with `bits` bits, or as many more as it takes to keep the roots off zero.
    fn attempt_from(&self, mut bits: u32) -> Result<(Solution, u32), Error> {
        let most = (bits + BITS_FOR_ZERO).min(self.most_bits());
        loop {
            let enclosure = self.enclose(bits)?;
            if !lowest_may_be_zero(&enclosure) {
                return Ok((self.attempt(enclosure, None, bits)?, bits));
            }
            if bits >= most {
                let why = "the lowest coefficient cannot be told from zero, so the least root has \
                    no relative accuracy; if that coefficient is zero, leave it out";
                return Err(Obstacle::Undecided.stop(why).into());
            }
            bits = most.min(4 * bits);
        }
    }

    fn enclose(&self, bits: u32) -> Result<Enclosure, Error> {
        self.monitor.check()?;
        // Long constants take minutes, so a lack of memory is found before them.
        let numbers = NUMBERS_PER_ROOT * self.polynomial.degree() as u64 + SCRATCH_NUMBERS;
        drop(memory::reserve(numbers * u64::from(bits) / 8)?);
        let mut enclosure = self.polynomial.enclose(bits)?;
        // With room to spare, a checker's own enclosure soon fits inside this one.
        enclosure.radii.iter_mut().for_each(|(_, radius)| *radius <<= 1);
        Ok(enclosure)
    }

    fn most_bits(&self) -> u32 {
        let memory = MAX_EXPANDED_BITS / (self.polynomial.degree() as u64 + 1);
        memory.min((f64::from(MAX_DIGITS) * LOG2_10) as u64) as u32
    }

    /// Solves the midpoint to `bits` bits, and covers its roots.
    fn attempt(
        &self,
        enclosure: Enclosure,
        uncertainty: Option<&Rational>,
        bits: u32,
    ) -> Result<Solution, Error> {
        let Self { polynomial, options, monitor } = *self;
        let mut inner =
            options.clone().digits(((f64::from(bits) * LOG10_2) as u32 + 1).min(MAX_DIGITS));
        inner.uncertainty = None;
        let mut set = RootSet::isolate(enclosure.midpoint.clone(), inner.digits, &inner, monitor)?;
        let (midpoint, _) =
            ordered_solution(&mut set, polynomial, |_| Some(inner.digits), &inner, monitor)?;

        let begun = Instant::now();
        let exact = Rational::new();
        let relative = uncertainty.unwrap_or(&exact);
        let real = polynomial.is_real();
        let family = Family::new(&enclosure, relative, real, &midpoint.roots, bits + 64)
            .ok_or_else(|| {
                let cause = if *relative > 0.5 {
                    "the uncertainty is too close to 1 to work with: to 18 digits, "
                } else {
                    ""
                };
                Error::Invalid(format!("{cause}the leading coefficient may be zero"))
            })?;
        // Constants could give many more digits than anyone asked to read.
        let ample =
            uncertainty.is_none().then(|| Magnitude::new(0.1).powf(f64::from(options.digits + 2)));
        let mut discs =
            cover::cover(&family, Magnitude::ONE >> f64::from(bits - 8), ample, monitor)
                .and_then(|discs| family.certify(discs, monitor))
                .map_err(|reason| unfinished(reason, &midpoint.roots))?;
        // Each disc takes the place of the first of the midpoint's roots that it holds.
        discs.sort_by_key(|(first, root)| (!root.im().is_zero(), *first, !root.im().is_negative()));
        let (ranks, roots): (_, Vec<Root>) =
            discs.into_iter().map(|(first, root)| (midpoint.ranks[first], root)).unzip();

        let digits = roots.iter().filter_map(Root::digits).fold(options.digits, u32::min);
        let Solution { roots: midpoint_roots, factors, paths, mut stats, .. } = midpoint;
        stats.certify_time += begun.elapsed();
        let inexact =
            Some(Inexact { enclosure, uncertainty: uncertainty.cloned(), midpoint_roots });
        Ok(Solution {
            ranks,
            inexact,
            paths,
            ..Solution::exact(polynomial.clone(), digits, roots, factors, stats)
        })
    }
}

fn unfinished(reason: Stop, midpoint_roots: &[Root]) -> Error {
    let estimate = |root: &Root| Estimate {
        re: root.re().clone(),
        im: root.im().clone(),
        multiplicity: root.multiplicity(),
    };
    let estimates = midpoint_roots.iter().map(estimate).collect();
    Error::stopped(reason, estimates)
}

/// Whether the lowest coefficient is within two of its radii of zero.
fn lowest_may_be_zero(Enclosure { midpoint, radii }: &Enclosure) -> bool {
    radii.first().zip(midpoint.terms().first()).is_some_and(|((power, radius), term)| {
        *power < term.power
            || *power == term.power && term.coefficient.norm() <= radius.clone().square() * 4
    })
}
