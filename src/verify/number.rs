//! Exact numbers, and bounds rounded in a stated direction.

use std::cmp::Ordering;

use rug::float::Round;
use rug::ops::{AddAssignRound, AssignRound, MulAssignRound, Pow};
use rug::{Complex, Float, Rational};

/// The precision of bounds, which need few digits.
pub const BOUND_BITS: u32 = 60;

/// The highest precision that memory allows for a table of so many numbers.
pub fn most_bits(entries: usize) -> u64 {
    ((1 << 30) / entries as u64).min(1 << 26)
}

/// The least `b` with `count < 2^b`.
pub fn bits_of(count: usize) -> u32 {
    usize::BITS - count.leading_zeros()
}

/// An exact complex number.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct Exact {
    pub re: Rational,
    pub im: Rational,
}

impl From<Rational> for Exact {
    fn from(re: Rational) -> Self {
        Self { re, im: Rational::new() }
    }
}

impl Exact {
    /// The value of a floating-point number, if it is finite.
    pub fn of(number: &Complex) -> Option<Self> {
        Some(Self { re: number.real().to_rational()?, im: number.imag().to_rational()? })
    }

    pub fn is_zero(&self) -> bool {
        self.re.is_zero() && self.im.is_zero()
    }

    /// The square of the modulus.
    pub fn norm(&self) -> Rational {
        self.re.clone().square() + self.im.clone().square()
    }

    pub fn compare_modulus(&self, length: &Rational) -> Ordering {
        match length.is_negative() {
            true => Ordering::Greater,
            false => self.norm().cmp(&length.clone().square()),
        }
    }

    pub fn minus(&self, other: &Self) -> Self {
        Self { re: self.re.clone() - &other.re, im: self.im.clone() - &other.im }
    }

    pub fn times(&self, other: &Self) -> Self {
        Self {
            re: self.re.clone() * &other.re - self.im.clone() * &other.im,
            im: self.re.clone() * &other.im + self.im.clone() * &other.re,
        }
    }

    /// The quotient by a number other than zero.
    pub fn over(&self, other: &Self) -> Self {
        let norm = other.norm();
        self.times(&Self { re: other.re.clone() / &norm, im: -other.im.clone() / norm })
    }

    /// Whether this number, which is not zero, times `10^places` is `other`.
    pub fn shifts_to(&self, other: &Self, places: i32) -> bool {
        // Their ratio is between 2 to the minus and to the plus of both sizes.
        match places {
            0 => self == other,
            _ if u64::from(places.unsigned_abs()) > self.size() + other.size() => false,
            _ => self.times(&Rational::from(10).pow(places).into()) == *other,
        }
    }

    /// The bits that it takes to write the number down.
    pub fn size(&self) -> u64 {
        size(&self.re) + size(&self.im)
    }

    /// The nearest number of `bits` bits, whose relative error is at most `2^-bits`.
    pub fn nearest(&self, bits: u32) -> Complex {
        Complex::with_val(bits, (&self.re, &self.im))
    }

    /// A bound on the modulus: from above for `Round::Up`, from below for `Round::Down`.
    pub fn modulus(&self, bits: u32, round: Round) -> Float {
        let part = |part: &Rational| Float::with_val_round(bits, &*part.as_abs(), round).0;
        Float::with_val_round(bits, part(&self.re).hypot_ref(&part(&self.im)), round).0
    }
}

/// A closed disc.
#[derive(Clone, Copy)]
pub struct Ball<'a> {
    pub centre: &'a Exact,
    pub radius: &'a Rational,
}

impl<'a> Ball<'a> {
    pub fn point(centre: &'a Exact) -> Self {
        Self { centre, radius: Rational::ZERO }
    }

    pub fn holds(self, other: Ball<'_>) -> bool {
        let room = Rational::from(self.radius - other.radius);
        self.centre.minus(other.centre).compare_modulus(&room).is_le()
    }

    /// An upper bound on `log2(|centre| / radius)`, or zero for a single point.
    pub fn accuracy(self) -> u32 {
        let ratio = self.centre.modulus(BOUND_BITS, Round::Up) / down(BOUND_BITS, self.radius);
        ratio.get_exp().map_or(0, |exponent| exponent.max(0) as u32 + 1)
    }

    /// Bounds the moduli of its points from below and above.
    pub fn moduli(self, bits: u32) -> [Float; 2] {
        let low = down(bits, &self.centre.modulus(bits, Round::Down) - self.radius);
        [low.max(&Float::new(bits)), up(bits, &self.centre.modulus(bits, Round::Up) + self.radius)]
    }
}

/// A complex number that is known to within `error`, which may be infinite.
pub struct Value {
    pub middle: Complex,
    pub error: Float,
}

impl Value {
    /// Bounds the modulus from below and above.
    pub fn moduli(&self, bits: u32) -> [Float; 2] {
        let low = down(bits, &down(bits, self.middle.abs_ref()) - &self.error);
        [low.max(&Float::new(bits)), up(bits, &up(bits, self.middle.abs_ref()) + &self.error)]
    }
}

pub fn size(number: &Rational) -> u64 {
    u64::from(number.numer().significant_bits()) + u64::from(number.denom().significant_bits())
}

/// Evaluates one operation, rounding up.
pub fn up<T>(bits: u32, operation: T) -> Float
where
    Float: AssignRound<T, Round = Round, Ordering = Ordering>,
{
    Float::with_val_round(bits, operation, Round::Up).0
}

/// Evaluates one operation, rounding down.
pub fn down<T>(bits: u32, operation: T) -> Float
where
    Float: AssignRound<T, Round = Round, Ordering = Ordering>,
{
    Float::with_val_round(bits, operation, Round::Down).0
}

/// Bounds `sum(weight * x^power)` from above. Nothing is negative, and the powers descend.
pub fn sum_up(terms: &[(usize, Float)], x: &Float) -> Float {
    let mut sum = Float::new(x.prec());
    for (index, (_, weight)) in terms.iter().enumerate() {
        sum.add_assign_round(weight, Round::Up);
        match gap(terms, index) {
            1 => sum.mul_assign_round(x, Round::Up),
            gap => sum.mul_assign_round(up(x.prec(), x.pow(gap as u32)), Round::Up),
        };
    }
    sum
}

/// The step from one term's power down to the next one's, or to zero.
pub fn gap<T>(terms: &[(usize, T)], index: usize) -> usize {
    terms[index].0 - terms.get(index + 1).map_or(0, |next| next.0)
}
