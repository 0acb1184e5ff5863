//! The Gauss rules that a solution can be the nodes of.

use std::fmt;

use rug::Rational;

/// A rule `sum w_k f(x_k)` with `n` points. For every polynomial `f` of degree below `2n` it
/// equals the integral of `f` times a weight function. [`gauss`](crate::gauss()) computes it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct GaussRule {
    pub(crate) points: usize,
    pub(crate) weight: WeightFunction,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum WeightFunction {
    Legendre,
    Laguerre([Rational; 1]),
    Hermite,
    Jacobi([Rational; 2]),
}

impl GaussRule {
    /// The rule for the weight 1 on `[-1, 1]`.
    pub fn legendre(points: usize) -> Self {
        Self { points, weight: WeightFunction::Legendre }
    }

    /// The rule for `x^alpha e^-x` on the positive axis, where `alpha > -1`.
    pub fn laguerre(points: usize, alpha: impl Into<Rational>) -> Self {
        Self { points, weight: WeightFunction::Laguerre([alpha.into()]) }
    }

    /// The rule for `e^(-x^2)` on the real axis.
    pub fn hermite(points: usize) -> Self {
        Self { points, weight: WeightFunction::Hermite }
    }

    /// The rule for `(1 - x)^alpha (1 + x)^beta` on `[-1, 1]`, where `alpha > -1` and `beta > -1`.
    pub fn jacobi(points: usize, alpha: impl Into<Rational>, beta: impl Into<Rational>) -> Self {
        Self { points, weight: WeightFunction::Jacobi([alpha.into(), beta.into()]) }
    }

    pub(crate) fn family(&self) -> &'static str {
        match self.weight {
            WeightFunction::Legendre => "legendre",
            WeightFunction::Laguerre(_) => "laguerre",
            WeightFunction::Hermite => "hermite",
            WeightFunction::Jacobi(_) => "jacobi",
        }
    }

    /// `alpha` and `beta`, as far as the family has them.
    pub(crate) fn parameters(&self) -> &[Rational] {
        match &self.weight {
            WeightFunction::Laguerre(alpha) => alpha,
            WeightFunction::Jacobi(both) => both,
            WeightFunction::Legendre | WeightFunction::Hermite => &[],
        }
    }
}

/// Such as `Gauss-Laguerre with 5 points, for the weight x^(1/2) exp(-x) on [0, inf)`.
impl fmt::Display for GaussRule {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let power = |base: &str, exponent: &Rational| match exponent.is_integer() {
            true => format!("{base}^{exponent}"),
            false => format!("{base}^({exponent})"),
        };
        let (name, weight) = match &self.weight {
            WeightFunction::Legendre => ("Legendre", "1 on [-1, 1]".into()),
            WeightFunction::Laguerre([alpha]) if alpha.is_zero() => {
                ("Laguerre", "exp(-x) on [0, inf)".into())
            }
            WeightFunction::Laguerre([alpha]) => {
                ("Laguerre", format!("{} exp(-x) on [0, inf)", power("x", alpha)))
            }
            WeightFunction::Hermite => ("Hermite", "exp(-x^2) on (-inf, inf)".into()),
            WeightFunction::Jacobi([alpha, beta]) => (
                "Jacobi",
                format!("{} {} on [-1, 1]", power("(1 - x)", alpha), power("(1 + x)", beta)),
            ),
        };
        let plural = if self.points == 1 { "" } else { "s" };
        write!(out, "Gauss-{name} with {} point{plural}, for the weight {weight}", self.points)
    }
}
