//! The weight at a node `x` of the polynomial `P` is `mass * factor / (sigma(x) P'(x)^2)`.
//!
//! The mass is the integral of the weight function. With `s = alpha + beta`, `G` for the gamma
//! function and `(a)_n` for `a (a + 1) ... (a + n - 1)`, the classical formulas
//! are these. Legendre's rule is Jacobi's with `alpha = beta = 0`.
//!
//! | | mass | factor | sigma |
//! |---|---|---|---|
//! | Jacobi | `2^(s+1) G(alpha+1) G(beta+1) / G(s+2)` | `(alpha+1)_n (beta+1)_n / ((s+2)_(n-1) n!)` | `(1 - x)(1 + x)` |
//! | Laguerre | `G(alpha+1)` | `(alpha+1)_n / n!` | `x` |
//! | Hermite | `sqrt(pi)` | `2^(n+1) n!` | `1` |

use rug::float::Constant;
use rug::{Float, Integer, Rational};

use super::interval::Interval;
use crate::error::Error;
use crate::polynomial::family::{Named, rising};
use crate::polynomial::{Budget, ExactPolynomial};
use crate::solution::{GaussRule, WeightFunction};

pub(super) struct Formula {
    pub polynomial: ExactPolynomial,
    pub factor: Rational,
    /// The finite ends of the range. `sigma` is the product of the distances from them.
    pub lower_end: Option<i32>,
    pub upper_end: Option<i32>,
    mass: Mass,
}

/// `2^twos` times the gamma function at each of `above`, over that at each of `below`.
#[derive(Default)]
struct Mass {
    twos: Rational,
    above: Vec<Rational>,
    below: Vec<Rational>,
}

impl Formula {
    /// The formula of a rule with at least one point, and parameters above -1.
    pub fn new(rule: &GaussRule) -> Result<Self, Error> {
        let n = u32::try_from(rule.points).unwrap_or(u32::MAX);
        let (named, parameters) = match &rule.weight {
            WeightFunction::Legendre => (Named::Legendre, vec![Rational::new(); 2]),
            WeightFunction::Laguerre(alpha) => (Named::Laguerre, alpha.into()),
            WeightFunction::Hermite => (Named::Hermite, Vec::new()),
            WeightFunction::Jacobi(both) => (Named::Jacobi, both.into()),
        };
        let polynomial = named.polynomial(n, rule.parameters(), &mut Budget::default())?;
        let factorial = rising(Rational::ONE, n);
        let above: Vec<Rational> =
            parameters.into_iter().map(|parameter| parameter + 1u8).collect();
        let factor = above.iter().map(|a| rising(a, n)).product::<Rational>() / &factorial;
        let (factor, lower_end, upper_end, mass) = match &above[..] {
            [] => (
                factorial << (n + 1),
                None,
                None,
                Mass { above: vec![(1, 2).into()], ..Mass::default() },
            ),
            [_] => (factor, Some(0), None, Mass { above, ..Mass::default() }),
            both => {
                let sum: Rational = both.iter().sum();
                let factor = factor / rising(&sum, n - 1);
                (
                    factor,
                    Some(-1),
                    Some(1),
                    Mass { twos: sum.clone() - 1u8, above, below: vec![sum] },
                )
            }
        };
        Ok(Self { polynomial, factor, lower_end, upper_end, mass })
    }

    /// Bounds on the mass, about `2^-bits` of it apart.
    pub fn mass(&self, bits: u32) -> Interval {
        // Within the limit on parameters, no function magnifies a relative error by 2^32.
        let (Mass { twos, above, below }, bits) = (&self.mass, bits + 40);
        let power = Interval::of(twos, bits).through(Float::exp2_round);
        let product = above.iter().fold(power, |product, a| product.times(&gamma(a, bits)));
        below.iter().fold(product, |quotient, a| quotient.over(&gamma(a, bits)))
    }

    /// The mass, if the parameters are whole.
    pub fn rational_mass(&self) -> Option<Rational> {
        let [above, below] = [&self.mass.above, &self.mass.below]
            .map(|all| all.iter().map(whole_gamma).product::<Option<Integer>>());
        Some(Rational::from((above?, below?)) << whole(&self.mass.twos)?)
    }

    pub fn sigma(&self) -> ExactPolynomial {
        let distances = self
            .lower_end
            .map(|end| [-end, 1])
            .into_iter()
            .chain(self.upper_end.map(|end| [end, -1]));
        distances.fold(ExactPolynomial::one(), |product, distance| {
            &product * &ExactPolynomial::from_ascending(distance)
        })
    }
}

fn whole(a: &Rational) -> Option<u32> {
    a.numer().to_u32().filter(|_| a.is_integer())
}

fn whole_gamma(a: &Rational) -> Option<Integer> {
    Some(Integer::factorial(whole(a)? - 1).into())
}

/// For `a > 0`, `G(a) = G(a + 2) / (a (a + 1))`, and the gamma function increases from 2 on.
fn gamma(a: &Rational, bits: u32) -> Interval {
    if let Some(factorial) = whole_gamma(a) {
        return Interval::of(&factorial, bits);
    }
    if *a == Rational::from((1, 2)) {
        return Interval::of(Constant::Pi, bits).through(Float::sqrt_round);
    }
    let later = Interval::of(&Rational::from(a + 2u8), bits).through(Float::gamma_round);
    later.over(&Interval::of(&rising(a, 2), bits))
}
