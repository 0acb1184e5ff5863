//! Clearing the denominators of each row, and bounding the determinant that results.
//!
//! A coefficient of `det M(x)` is the mean of `det M(z) z^-k` over the circle `|z| = 1`, so it is
//! at most the greatest `|det M(z)|` there. By Hadamard's inequality that is at most the product
//! of the rows' Euclidean lengths. On the circle an entry is at most the sum of `|re| + |im|` over
//! its coefficients. Every operation on the bound rounds up.

use rug::float::Round;
use rug::ops::{AddAssignRound, MulAssignRound};
use rug::{Float, Integer, Rational};

use crate::error::Stop;
use crate::polynomial::ExactPolynomial;
use crate::runtime::progress::Monitor;

const BOUND_BITS: u32 = 64;

/// The entries of a row, each with its column. Those of one column are neighbours, and add up.
pub(super) type Row<'a> = Vec<(usize, &'a ExactPolynomial)>;

pub(super) struct Scaling {
    /// For each row, the least common denominator.
    pub factors: Vec<Integer>,
    /// At least the modulus of every coefficient of the determinant of the scaled rows.
    pub bound: Float,
}

impl Scaling {
    /// Gives up as soon as the factors together, or the bound, have more than `most_bits`.
    pub fn new(rows: &[Row], most_bits: f64, monitor: &Monitor) -> Result<Option<Self>, Stop> {
        let (mut factors, mut bound) = (Vec::new(), Float::with_val(BOUND_BITS, 1));
        let mut bits_left = most_bits;
        for row in rows {
            monitor.check()?;
            let mut factor = Integer::from(1);
            for part in row.iter().flat_map(|(_, entry)| entry.parts()) {
                if !factor.is_divisible(part.denom()) {
                    factor.lcm_mut(part.denom());
                }
                if f64::from(factor.significant_bits()) > bits_left {
                    return Ok(None);
                }
            }
            bits_left -= f64::from(factor.significant_bits());
            let mut length = length(row);
            length.mul_assign_round(&factor, Round::Up);
            bound.mul_assign_round(length, Round::Up);
            factors.push(factor);
        }
        let is_short = bound.is_finite() && f64::from(bound.get_exp().unwrap_or(0)) <= most_bits;
        Ok(is_short.then_some(Self { factors, bound }))
    }
}

/// At least the Euclidean length of the row anywhere on the unit circle.
fn length(row: &Row) -> Float {
    let mut squares = Float::new(BOUND_BITS);
    for place in row.chunk_by(|a, b| a.0 == b.0) {
        let mut size = Float::new(BOUND_BITS);
        for part in place
            .iter()
            .flat_map(|(_, entry)| entry.parts())
            .filter(|part| !Rational::is_zero(part))
        {
            size.add_assign_round(&*part.as_abs(), Round::Up);
        }
        size.square_round(Round::Up);
        squares.add_assign_round(size, Round::Up);
    }
    squares.sqrt_round(Round::Up);
    squares
}
