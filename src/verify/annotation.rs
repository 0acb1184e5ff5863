//! What a certificate claims of its roots beyond their discs, in exact numbers.

use std::cmp::Ordering;
use std::fmt;
use std::ops::RangeInclusive;

use rug::Rational;

use super::number::Exact;

/// The points where the real part, the imaginary part or the distance from a centre has one value.
/// A point is on the side `Less` if that quantity is smaller there.
#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Boundary {
    Re(Rational),
    Im(Rational),
    Circle(Exact, Rational),
}

pub enum Region {
    /// The real numbers between two ends. An absent end is infinite.
    Interval([Option<Rational>; 2]),
    /// The points on one side of a boundary.
    Side(Boundary, Ordering),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Location {
    Inside,
    OnBoundary,
    Outside,
}

/// The keys that options add to a disc.
#[derive(Default)]
pub struct Annotations {
    pub location: Option<Location>,
    /// The real and the imaginary part.
    pub rounded: Option<[Rounded; 2]>,
    /// `Some(None)` stands for `inf`.
    pub condition: Option<Option<Rational>>,
    /// `Some(None)` stands for null.
    pub holder_condition: Option<Option<Rational>>,
    /// The modulus and the angle.
    pub polar: Option<Box<[Within; 2]>>,
    /// The weight in units of a power of ten, and that power.
    pub weight: Option<Box<(Within, i32)>>,
    pub rounded_weights: Vec<Rounded>,
}

/// What a disc with no such keys has.
pub static UNANNOTATED: Annotations = Annotations {
    location: None,
    rounded: None,
    condition: None,
    holder_condition: None,
    polar: None,
    weight: None,
    rounded_weights: Vec::new(),
};

/// A real number and the most that it may be off.
pub struct Within {
    pub middle: Rational,
    pub radius: Rational,
}

/// A weight function, and the number of nodes of its rule.
pub struct Gauss {
    pub family: Family,
    pub points: usize,
}

impl fmt::Display for Gauss {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.family {
            Family::Jacobi { alpha, beta } if alpha.is_zero() && beta.is_zero() => {
                out.write_str("legendre")
            }
            Family::Jacobi { alpha, beta } => write!(out, "jacobi, alpha {alpha}, beta {beta}"),
            Family::Laguerre { alpha } => write!(out, "laguerre, alpha {alpha}"),
            Family::Hermite => out.write_str("hermite"),
        }
    }
}

/// The exponents are above -1.
pub enum Family {
    Jacobi { alpha: Rational, beta: Rational },
    Laguerre { alpha: Rational },
    Hermite,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Binary {
    F32,
    F64,
}

impl Binary {
    /// The number with this pattern of bits, which is not negative.
    fn number(self, pattern: u64) -> f64 {
        match self {
            Self::F32 => f32::from_bits(pattern as u32).into(),
            Self::F64 => f64::from_bits(pattern),
        }
    }

    /// The same, but infinity counts as the first power of two that is out of range.
    fn exact(self, pattern: u64) -> Rational {
        let beyond = if self == Self::F32 { f32::MAX_EXP } else { f64::MAX_EXP };
        Rational::from_f64(self.number(pattern)).unwrap_or_else(|| Rational::from(1) << beyond)
    }
}

/// What a real number is said to round to.
#[derive(Clone, Copy)]
pub enum Rounded {
    /// It is exactly zero.
    Zero,
    /// It is not zero, and this is the nearest number of the type, with its sign.
    Nearest(Binary, f64),
    /// The decimal, the hex and the range do not describe one number.
    Contradictory,
}

/// A level, and the sides of it that a number may be on.
pub type Limit = (Rational, RangeInclusive<Ordering>);

impl Rounded {
    /// The limits that a number keeps exactly if it rounds so: the one nearer to zero, then the other.
    ///
    /// The sizes of a type are in the order of their patterns. Each takes the numbers up to halfway
    /// to its neighbours, and those two ties as well if its pattern is even.
    pub fn limits(self) -> [Option<Limit>; 2] {
        use Ordering::{Equal, Greater, Less};
        let Self::Nearest(binary, value) = self else {
            return [Some((Rational::new(), Equal..=Equal)), None];
        };
        let pattern = match binary {
            Binary::F32 => (value.abs() as f32).to_bits().into(),
            Binary::F64 => value.abs().to_bits(),
        };
        let limit = |neighbour: u64, side: Ordering| {
            let tie = (binary.exact(pattern) + binary.exact(neighbour)) / 2u8;
            let takes_tie = pattern % 2 == 0 && !tie.is_zero();
            let (tie, side) =
                if value.is_sign_negative() { (-tie, side.reverse()) } else { (tie, side) };
            let other = if takes_tie { Equal } else { side };
            (tie, side.min(other)..=side.max(other))
        };
        let outer = value.is_finite().then(|| limit(pattern + 1, Less));
        [Some(limit(pattern.saturating_sub(1), Greater)), outer]
    }
}

/// Whether a number on one of the `possible` sides is on an `allowed` one, if that is clear.
pub fn keeps(
    possible: &RangeInclusive<Ordering>,
    allowed: &RangeInclusive<Ordering>,
) -> Option<bool> {
    if allowed.contains(possible.start()) && allowed.contains(possible.end()) {
        return Some(true);
    }
    (possible.end() < allowed.start() || allowed.end() < possible.start()).then_some(false)
}
