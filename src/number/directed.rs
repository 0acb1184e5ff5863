//! Single operations, rounded in the direction that their name says.

use std::cmp::Ordering;

use rug::float::Round;
use rug::ops::AssignRound;
use rug::{Complex, Float, Rational};

use super::decimal::Decimal;
use super::gaussian::Gaussian;

/// The precision of every bound. Errors are stated in units of u = 2^-BITS.
pub const BITS: u32 = 63;

pub fn rounded<T>(operation: T, round: Round) -> Float
where
    Float: AssignRound<T, Round = Round, Ordering = Ordering>,
{
    Float::with_val_round(BITS, operation, round).0
}

pub fn up<T>(operation: T) -> Float
where
    Float: AssignRound<T, Round = Round, Ordering = Ordering>,
{
    rounded(operation, Round::Up)
}

pub fn down<T>(operation: T) -> Float
where
    Float: AssignRound<T, Round = Round, Ordering = Ordering>,
{
    rounded(operation, Round::Down)
}

pub fn decimal(number: &Decimal, round: Round) -> Float {
    rounded(Float::parse(number.to_string()).expect("decimals print as floats"), round)
}

/// Each step rises with its operands, so rounding them all one way bounds the result.
pub fn hypot(x: &Float, y: &Float, round: Round) -> Float {
    let [xx, yy] = [x, y].map(|part| rounded(part.square_ref(), round));
    rounded(rounded(&xx + &yy, round).sqrt_ref(), round)
}

pub fn length(z: &Complex, round: Round) -> Float {
    hypot(z.real(), z.imag(), round)
}

pub fn modulus(number: &Gaussian, round: Round) -> Float {
    let part = |part: &Rational| rounded(&*part.as_abs(), round);
    hypot(&part(&number.re), &part(&number.im), round)
}
