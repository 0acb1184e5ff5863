//! The backward error `|P(z)| / S(|z|)`, with `S(x) = sum |a_k| x^k`: the least relative change of
//! the coefficients that makes `z` a root.
//!
//! Irrational coefficients are known only within radii `r_k` of a midpoint polynomial. With
//! `T(x) = sum r_k x^k`, the true `|P(z)|` and `S` are each within `T(|z|)` of the midpoint's.

use rug::float::Round;
use rug::{Complex, Float};

use crate::error::Error;
use crate::limits::MAX_EXPANDED_BITS;
use crate::number::{Decimal, Gaussian, Magnitude, Site};
use crate::options::Options;
use crate::polynomial::{Enclosure, ExactPolynomial};
use crate::query::{Probe, TermSum, depths, too_deep};
use crate::runtime::progress::Monitor;
use crate::solution::Solution;

/// The midpoint's backward error is the true one to three digits if `T / S` is this many bits smaller.
const GOOD_BITS: f64 = 14.0;
/// Where it is not, the constants are enclosed to these bits in turn.
const FURTHER_BITS: [u32; 3] = [1 << 11, 1 << 13, 1 << 15];

#[derive(Clone, Copy)]
pub(super) enum Backward {
    /// The point is a root.
    Zero,
    About(Magnitude),
    /// It cannot be told from zero.
    AtMost(Magnitude),
}

impl Backward {
    pub fn size(self) -> Magnitude {
        match self {
            Self::Zero => Magnitude::ZERO,
            Self::About(size) | Self::AtMost(size) => size,
        }
    }

    pub fn to_decimal(self) -> Decimal {
        let round = if matches!(self, Self::AtMost(_)) { Round::Up } else { Round::Nearest };
        Decimal::from_magnitude(self.size(), round)
    }
}

pub(super) fn backward_errors(
    solution: &Solution,
    points: &[Gaussian],
    options: &Options,
    monitor: &Monitor,
) -> Result<Vec<Backward>, Error> {
    let (polynomial, points) = (&solution.polynomial, points.iter().collect::<Vec<_>>());
    let Some(inexact) = &solution.inexact else {
        return of_exact(
            polynomial.exact().expect("it has no enclosure"),
            &points,
            options,
            monitor,
        );
    };
    let mut errors = of_enclosure(&inexact.enclosure, &points, options, monitor)?;
    let affordable = MAX_EXPANDED_BITS / (polynomial.degree() as u64 + 1);
    for bits in FURTHER_BITS.into_iter().filter(|&bits| u64::from(bits) <= affordable) {
        let is_open = |&index: &usize| matches!(errors[index], Backward::AtMost(_));
        let open: Vec<usize> = (0..points.len()).filter(is_open).collect();
        let Some(Ok(enclosure)) = (!open.is_empty()).then(|| polynomial.enclose(bits)) else {
            break;
        };
        let again: Vec<&Gaussian> = open.iter().map(|&index| points[index]).collect();
        for (index, error) in
            open.into_iter().zip(of_enclosure(&enclosure, &again, options, monitor)?)
        {
            if !matches!(error, Backward::AtMost(bound) if bound > errors[index].size()) {
                errors[index] = error;
            }
        }
    }
    Ok(errors)
}

fn of_enclosure(
    Enclosure { midpoint, radii }: &Enclosure,
    points: &[&Gaussian],
    options: &Options,
    monitor: &Monitor,
) -> Result<Vec<Backward>, Error> {
    let size = |radius| Magnitude::of(&Complex::from(Float::with_val(53, radius)));
    let sizes: Vec<_> = radii.iter().map(|(power, radius)| (*power, size(radius))).collect();
    let moduli: Vec<_> =
        points.iter().map(|z| Site::new(z).modulus().unwrap_or(Magnitude::ONE)).collect();
    let sums = TermSum::of(midpoint).at(&moduli, monitor)?;
    let doubts = TermSum::new(sizes.iter().copied()).at(&moduli, monitor)?;
    // At 0 the error is 1, unless the constant term is 0.
    let constant = midpoint.terms().first().filter(|term| term.power == 0);
    let constant =
        constant.map_or(Magnitude::ZERO, |term| Magnitude::of(&term.coefficient.to_complex(53)));
    let doubt_at_zero =
        sizes.first().filter(|term| term.0 == 0).map_or(Magnitude::ZERO, |term| term.1 / constant);
    let judge = |(index, error): (usize, Backward)| {
        let doubt =
            if points[index].is_zero() { doubt_at_zero } else { doubts[index] / sums[index] };
        if doubt <= error.size() >> GOOD_BITS {
            return error;
        }
        // (error + doubt) / (1 - doubt) is below 4 times the larger while that is below 1/4.
        Backward::AtMost((error.size().max(doubt) << 2.0).min(Magnitude::ONE))
    };
    Ok(of_exact(midpoint, points, options, monitor)?.into_iter().enumerate().map(judge).collect())
}

fn of_exact(
    polynomial: &ExactPolynomial,
    points: &[&Gaussian],
    options: &Options,
    monitor: &Monitor,
) -> Result<Vec<Backward>, Error> {
    let probe = Probe::new(polynomial.primitive(), options);
    let (mut errors, mut open) = (vec![Backward::Zero; points.len()], Vec::new());
    for (index, point) in points.iter().enumerate() {
        monitor.check()?;
        match probe.vanishes_at(point) {
            true => {}
            false if point.is_zero() => errors[index] = Backward::About(Magnitude::ONE),
            false => open.push(index),
        }
    }
    for bits in depths().skip(1) {
        let rounded: Vec<Complex> = open.iter().map(|&n| points[n].to_complex(bits + 1)).collect();
        for (&index, probed) in open.iter().zip(probe.at(&rounded, bits, monitor)?) {
            errors[index] = probed
                .value
                .map_or(Backward::Zero, |value| Backward::About(value / probed.term_sum));
        }
        open.retain(|&index| matches!(errors[index], Backward::Zero));
        if open.is_empty() {
            return Ok(errors);
        }
    }
    Err(too_deep())
}
