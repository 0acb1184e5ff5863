//! The exact reduction of a polynomial to factors with simple roots.

use crate::error::Stop;
use crate::polynomial::ExactPolynomial;
use crate::runtime::progress::Monitor;

/// `P = c x^zeros prod factor^multiplicity`.
pub(super) struct Reduction {
    pub zeros: usize,
    /// Primitive, square-free and pairwise coprime. Each is real or has no real root.
    pub factors: Vec<(ExactPolynomial, usize)>,
}

pub(super) fn reduce(polynomial: &ExactPolynomial, monitor: &Monitor) -> Result<Reduction, Stop> {
    let (zeros, rest) = polynomial.without_zero_roots();
    let mut factors = Vec::new();
    for (factor, multiplicity) in rest.square_free_factors(monitor)? {
        // A real root of a complex factor is a root of both its real and its imaginary part.
        if !factor.is_real() {
            let real = factor.real_factor(monitor)?;
            if real.degree() > 0 {
                let complex = factor.divided_exactly(&real).expect("a gcd divides both parts");
                factors.extend([(real, multiplicity), (complex.primitive(), multiplicity)]);
                continue;
            }
        }
        factors.push((factor, multiplicity));
    }
    Ok(Reduction { zeros, factors })
}
