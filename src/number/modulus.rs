//! The rough size of a complex number.

use rug::Complex;

/// `log2 |z|`, over MPFR's whole range: minus infinity for zero, plus infinity if not finite.
pub(crate) fn log2_modulus(z: &Complex) -> f64 {
    if !(z.real().is_finite() && z.imag().is_finite()) {
        return f64::INFINITY;
    }
    let Some(exponent) = z.real().get_exp().max(z.imag().get_exp()) else {
        return f64::NEG_INFINITY;
    };
    let [re, im] = [z.real(), z.imag()].map(|part| {
        let (mantissa, own) = part.to_f64_exp();
        // Rounding to a double can carry into the next binade. A zero's exponent can be anything.
        mantissa * (f64::from(own) - f64::from(exponent)).min(1.0).exp2()
    });
    re.hypot(im).log2() + f64::from(exponent)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn just_below_a_power_of_two() {
        assert_eq!(log2_modulus(&(Complex::with_val(200, 8) - 1e-30)), 3.0);
    }
}
