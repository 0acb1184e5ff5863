//! Proved bounds on the distance from a point to a root.
//!
//! If the root is within `rho` of `c`, then `|z - root| <= |z - c| + rho` and
//! `|root| >= |c| - rho`. The bounds are sharp once `rho` is small beside `|z - c|`.

use rug::float::Round;
use rug::{Float, Rational};

use crate::number::{Decimal, Disc, Gaussian, Pow2, floor_log2};

/// A radius this many bits below the distance changes the digits by less than 0.002.
const SHARP_BITS: u32 = 10;

pub(super) struct Separation {
    disc: Disc,
    /// The square of the distance from the point to the disc's centre.
    square: Rational,
}

fn square_root(square: &Rational, round: Round) -> Float {
    let mut root = Float::with_val_round(64, square, round).0;
    root.sqrt_round(round);
    root
}

impl Separation {
    pub fn new(point: &Gaussian, disc: Disc) -> Self {
        Self { square: (point - &disc.centre).norm(), disc }
    }

    /// The radius to aim at, or `None` if the bounds are sharp. A point that the disc
    /// does not yet tell from its root asks for `bits` more bits.
    pub fn goal(&self, bits: u32) -> Option<Pow2> {
        let radius_squared = self.disc.radius.clone().square();
        if radius_squared.clone() << (2 * SHARP_BITS) <= self.square {
            None
        } else if radius_squared * 16u8 <= self.square {
            Some(Pow2::new(floor_log2(&self.square) / 2) >> i64::from(SHARP_BITS + 2))
        } else {
            Some(Pow2::new(floor_log2(&self.disc.radius)) >> bits.into())
        }
    }

    fn most_error(&self) -> Float {
        let distance = square_root(&self.square, Round::Up);
        Float::with_val_round(64, &distance + &self.disc.radius, Round::Up).0
    }

    /// An upper bound on the absolute error, to three digits.
    pub fn error_bound(&self) -> Decimal {
        Decimal::from_float(&self.most_error(), 3, Round::Up)
    }

    /// `-log10` of the relative error, rounded down to a tenth, and 0 if that is negative. For the
    /// root 0 it is that of the absolute error.
    pub fn correct_digits(&self) -> f64 {
        let Disc { centre, radius } = &self.disc;
        assert!(!centre.is_zero() || radius.is_zero(), "a disc around 0 is the exact root");
        let size_squared = if centre.is_zero() { Rational::from(1) } else { centre.norm() };
        let ratio_squared = if !radius.is_zero() {
            let size = square_root(&size_squared, Round::Down);
            let least_size = Float::with_val_round(64, &size - radius, Round::Down).0;
            let ratio = Float::with_val_round(64, &least_size / &self.most_error(), Round::Down).0;
            ratio.to_rational().expect("the error is positive").max(Rational::new()).square()
        } else if self.square.is_zero() {
            return f64::INFINITY;
        } else {
            size_squared / &self.square
        };
        if ratio_squared <= 1 {
            return 0.0;
        }
        // A whole ratio is held exactly, so that an error of exactly 1/1000 gives 3.0.
        let bits =
            64 + if ratio_squared.is_integer() { floor_log2(&ratio_squared) as u32 } else { 0 };
        let ratio_squared = Float::with_val_round(bits, &ratio_squared, Round::Down).0;
        let twice = Float::with_val_round(48, ratio_squared.log10_ref(), Round::Down).0;
        // 48 bits times 5 is exact in a double.
        (twice.to_f64() * 5.0).floor() / 10.0
    }
}
