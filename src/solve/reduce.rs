//! The exact reduction of a polynomial to factors with simple roots.

use crate::error::{Obstacle, Stop};
use crate::polynomial::{ExactPolynomial, Scientific};
use crate::runtime::progress::Monitor;

/// `P = c x^zeros prod factor^multiplicity`.
pub(super) struct Reduction {
    pub zeros: usize,
    /// With Gaussian-integer coefficients, square-free and pairwise coprime. Each is real or has no real root.
    pub factors: Vec<(Scientific, usize)>,
}

pub(super) fn reduce(polynomial: &Scientific, monitor: &Monitor) -> Result<Reduction, Stop> {
    if let Some(exact) = polynomial.written_out() {
        return factored(exact, monitor);
    }
    let (zeros, rest) = polynomial.without_zero_roots();
    if rest.degree() == 0 {
        return Ok(Reduction { zeros, factors: Vec::new() });
    }
    if !rest.is_plainly_simple(monitor)? {
        return Err(Obstacle::TooLarge.stop(
            "the polynomial seems to have a factor that must be split off exactly, and its powers of ten are too large to write out",
        ));
    }
    Ok(Reduction { zeros, factors: vec![(rest, 1)] })
}

fn factored(polynomial: &ExactPolynomial, monitor: &Monitor) -> Result<Reduction, Stop> {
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
    let factors = factors.into_iter().map(|(factor, times)| (factor.into(), times)).collect();
    Ok(Reduction { zeros, factors })
}
