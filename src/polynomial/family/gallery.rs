//! The families that have one polynomial for each degree.

use std::fmt;

use super::hypergeometric::exponential;
use super::named::Named;
use crate::error::Error;
use crate::polynomial::exact::ExactPolynomial;
use crate::polynomial::expansion::budget::{check_degree, check_size};
use crate::polynomial::expansion::{Budget, by_name, expand};

/// A family with one polynomial for each degree `n`.
///
/// ```
/// use rootflow::family::Family;
///
/// let family: Family = "chebyshev".parse()?;
/// assert_eq!(family.polynomial(3, 0)?.to_string(), "4*x^3 - 3*x");
/// # Ok::<(), rootflow::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Family {
    /// `(x - 1)(x - 2)...(x - n)`.
    Wilkinson,
    /// `T_n`, of the first kind.
    Chebyshev,
    /// `P_n`, with `P_n(1) = 1`.
    Legendre,
    /// `L_n`, with `L_n(0) = 1`.
    Laguerre,
    /// The physicists' `H_n`, with leading coefficient `2^n`.
    Hermite,
    /// `p_0 = 1` and `p_(k+1) = x p_k^2 + 1`. The degree is `2^k - 1`.
    Mandelbrot,
    /// `x^n - 2(100x - 1)^2` for `n >= 3`, with two roots about `10^-(n+2)` apart.
    Mignotte,
    /// The sum of `x^k / k!` up to `k = n`.
    Exponential,
    /// `x^n - 1`.
    Unity,
    /// Non-zero integer coefficients, uniform from -1000 to 1000.
    Random,
}

impl Family {
    /// Every family.
    pub const ALL: &[Self] = &[
        Self::Wilkinson,
        Self::Chebyshev,
        Self::Legendre,
        Self::Laguerre,
        Self::Hermite,
        Self::Mandelbrot,
        Self::Mignotte,
        Self::Exponential,
        Self::Unity,
        Self::Random,
    ];

    /// Returns the name that [`str::parse`] accepts.
    pub fn name(self) -> &'static str {
        match self {
            Self::Wilkinson => "wilkinson",
            Self::Chebyshev => "chebyshev",
            Self::Legendre => "legendre",
            Self::Laguerre => "laguerre",
            Self::Hermite => "hermite",
            Self::Mandelbrot => "mandelbrot",
            Self::Mignotte => "mignotte",
            Self::Exponential => "exponential",
            Self::Unity => "unity",
            Self::Random => "random",
        }
    }

    /// Returns the member of this degree. Only [`Family::Random`] uses the seed.
    ///
    /// # Errors
    ///
    /// Fails if the family has no such member, or it is beyond the [limits](crate::limits).
    pub fn polynomial(self, degree: usize, seed: u64) -> Result<ExactPolynomial, Error> {
        self.check(degree)?;
        let n = degree as u32;
        let named = |named: Named| named.polynomial(n, &[], &mut Budget::default());
        Ok(match self {
            Self::Wilkinson => {
                let factors = (1..=i64::from(n)).map(|k| ExactPolynomial::from_ascending([-k, 1]));
                expand::product(factors.collect(), &mut Budget::default())?
            }
            Self::Chebyshev => named(Named::ChebyshevT)?,
            Self::Legendre => named(Named::Legendre)?,
            Self::Laguerre => named(Named::Laguerre)?,
            Self::Hermite => named(Named::Hermite)?,
            Self::Exponential => exponential(n),
            Self::Mandelbrot => (0..n.count_ones()).fold(ExactPolynomial::one(), |p, _| {
                &(&(&p * &p) * &ExactPolynomial::from_ascending([0, 1])) + &ExactPolynomial::one()
            }),
            Self::Mignotte => {
                ExactPolynomial::from_terms([(degree, 1), (2, -20_000), (1, 400), (0, -2)])
            }
            Self::Unity => ExactPolynomial::from_terms([(degree, 1), (0, -1)]),
            Self::Random => {
                let mut rng = fastrand::Rng::with_seed(seed);
                let draws = (0..=degree).map(|_| rng.i32(-1000..1000));
                ExactPolynomial::from_ascending(draws.map(|draw| draw + i32::from(draw >= 0)))
            }
        })
    }

    fn check(self, degree: usize) -> Result<(), Error> {
        let least = if self == Self::Mignotte { 3 } else { 1 };
        if degree < least {
            return Err(Error::Invalid(format!("the degree of {self} must be at least {least}")));
        }
        let n = degree as f64;
        check_degree(n)?;
        if self == Self::Mandelbrot && !(degree + 1).is_power_of_two() {
            let above = (degree + 1).next_power_of_two() - 1;
            return Err(Error::Invalid(format!(
                "the degree of mandelbrot is one less than a power of two, such as {} or {above}",
                above / 2
            )));
        }
        let bits_each = match self {
            Self::Mandelbrot => n,
            Self::Wilkinson | Self::Exponential => n * n.log2(),
            // These are short, or check their own size.
            _ => 0.0,
        };
        Ok(check_size(n * bits_each)?)
    }
}

impl fmt::Display for Family {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.pad(self.name())
    }
}

impl std::str::FromStr for Family {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        match name.to_ascii_lowercase().replace('_', "-").as_str() {
            "exp" | "truncated-exp" | "truncated-exponential" => Ok(Self::Exponential),
            "roots-of-unity" => Ok(Self::Unity),
            name => by_name(Self::ALL, name, "family"),
        }
    }
}
