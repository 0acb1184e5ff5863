//! Numbers rounded to the binary types of IEEE 754.

use std::fmt;

use num_complex::Complex64;
use rug::Rational;

/// A floating-point type to round roots to. It parses from, and prints as, `f64` or `f32`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum FloatType {
    /// IEEE 754 binary64.
    F64,
    /// IEEE 754 binary32.
    F32,
}

/// The non-negative numbers of a type are numbered in order by their bit patterns, from 0 up to
/// infinity, which stands for the first power of two that is out of range.
impl FloatType {
    /// The stored bits of the significand, and the largest exponent.
    fn layout(self) -> (i64, i64) {
        match self {
            Self::F64 => (52, 1023),
            Self::F32 => (23, 127),
        }
    }

    fn infinity(self) -> u64 {
        let (stored, largest) = self.layout();
        (2 * largest as u64 + 1) << stored
    }

    /// The pattern nearest to a positive number, ties to even.
    pub(crate) fn nearest(self, size: &Rational) -> u64 {
        let (stored, largest) = self.layout();
        let exponent = floor_log2(size).max(1 - largest);
        if exponent > largest {
            return self.infinity();
        }
        let (fraction, whole) =
            (size.clone() << (stored - exponent) as isize).fract_floor(rug::Integer::new());
        let below = (((exponent + largest - 1) as u64) << stored) + whole.to_u64_wrapping();
        let half = Rational::from((1, 2));
        below + u64::from(fraction > half || (fraction == half && below % 2 == 1))
    }

    /// The number halfway between a finite pattern and the next.
    pub(crate) fn tie_above(self, pattern: u64) -> Rational {
        let (stored, largest) = self.layout();
        let binades = (pattern >> stored).saturating_sub(1);
        let significand = pattern - (binades << stored);
        Rational::from(2 * significand + 1) << (binades as i64 - largest - stored) as isize
    }
}

/// The `e` with `2^e <= size < 2^(e+1)`.
pub(crate) fn floor_log2(size: &Rational) -> i64 {
    let guess =
        i64::from(size.numer().significant_bits()) - i64::from(size.denom().significant_bits());
    guess - i64::from(size.clone() >> (guess as isize) < 1)
}

impl fmt::Display for FloatType {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.pad(match self {
            Self::F64 => "f64",
            Self::F32 => "f32",
        })
    }
}

/// Where a number falls in the range of a [`FloatType`]. It prints in lower case.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum FloatRange {
    /// It is exactly zero.
    Zero,
    /// It is not zero, but rounds to a zero of its own sign.
    Underflow,
    /// It rounds to a subnormal number, which has fewer significant bits.
    Subnormal,
    /// It rounds to a normal number.
    Normal,
    /// It rounds to an infinity of its own sign.
    Overflow,
}

impl fmt::Display for FloatRange {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.pad(&format!("{self:?}").to_lowercase())
    }
}

/// A real number, correctly rounded to nearest with ties to even.
///
/// It prints as the shortest decimal that reads back as the same number of its type, such as
/// `1.0`, `1.5e-30`, `-0.0` or `inf`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct RoundedPart {
    float_type: FloatType,
    value: f64,
    range: FloatRange,
}

impl RoundedPart {
    pub(crate) fn zero(float_type: FloatType) -> Self {
        Self { float_type, value: 0.0, range: FloatRange::Zero }
    }

    /// A number other than zero, whose size rounds to `pattern`.
    pub(crate) fn new(float_type: FloatType, negative: bool, pattern: u64) -> Self {
        let size = match float_type {
            FloatType::F64 => f64::from_bits(pattern),
            FloatType::F32 => f32::from_bits(pattern as u32).into(),
        };
        let range = match pattern {
            0 => FloatRange::Underflow,
            _ if pattern >> float_type.layout().0 == 0 => FloatRange::Subnormal,
            _ if pattern == float_type.infinity() => FloatRange::Overflow,
            _ => FloatRange::Normal,
        };
        Self { float_type, value: if negative { -size } else { size }, range }
    }

    /// Returns the rounded number. An `f32` is widened exactly, so `as f32` gives it back.
    pub fn value(&self) -> f64 {
        self.value
    }

    /// Returns where the number falls in the range of its type.
    pub fn range(&self) -> FloatRange {
        self.range
    }

    /// Returns the exact value as C's `%a` prints it, such as `0x1.6a09e667f3bcdp+0` or `-inf`.
    pub fn hex(&self) -> String {
        let sign = if self.value.is_sign_negative() { "-" } else { "" };
        let bits = self.value.abs().to_bits();
        let (lead, exponent) = match bits >> 52 {
            2047 => return format!("{sign}inf"),
            0 if bits == 0 => (0, 0),
            0 => (0, -1022),
            biased => (1, biased as i64 - 1023),
        };
        let fraction = format!(".{:013x}", bits & ((1 << 52) - 1));
        format!("{sign}0x{lead}{}p{exponent:+}", fraction.trim_end_matches(['0', '.']))
    }
}

impl fmt::Display for RoundedPart {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.pad(&match self.float_type {
            FloatType::F64 => format!("{:?}", self.value),
            FloatType::F32 => format!("{:?}", self.value as f32),
        })
    }
}

/// A root with both parts correctly rounded.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Rounded {
    /// The real part.
    pub re: RoundedPart,
    /// The imaginary part.
    pub im: RoundedPart,
}

impl Rounded {
    /// Returns the type that the root was rounded to.
    pub fn float_type(&self) -> FloatType {
        self.re.float_type
    }

    /// Returns whether neither part overflows or underflows.
    pub fn is_in_range(&self) -> bool {
        let beyond = [FloatRange::Overflow, FloatRange::Underflow];
        !beyond.contains(&self.re.range) && !beyond.contains(&self.im.range)
    }

    /// Returns both parts as doubles.
    pub fn to_complex64(&self) -> Complex64 {
        Complex64::new(self.re.value, self.im.value)
    }
}
