//! The right-hand side, `dy_n/dt = -sum_m (c_m - gamma_m(0)) y_n^(N-m) / prod (y_n - y_l)`.

use rug::{Assign, Complex, Float};

use crate::error::Stop;
use crate::runtime::parallel;
use crate::runtime::progress::Monitor;

/// The rough cost of one term of the sum and one factor of the product, for each 64 bits.
const CYCLES_PER_PAIR: f64 = 400.0;

/// The right-hand side at one working precision. It does not depend on `t`.
pub(super) struct Field<'a> {
    /// `c_m - gamma_m(0)` for `m` from 1 to `N`, at the precision of the points.
    pub rates: Vec<Complex>,
    /// Nothing cancels in the product, so it needs fewer bits than the sum.
    pub product_bits: u32,
    pub monitor: &'a Monitor,
}

impl Field<'_> {
    /// `dy/dt`. It is not finite where two points coincide.
    pub fn velocity(&self, y: &[Complex]) -> Result<Vec<Complex>, Stop> {
        let (bits, short) = (self.bits(), self.product_bits);
        let scratch = || (Multiplier::new(bits), Multiplier::new(short), Complex::new(short));
        let cycles = self.cycles() / y.len() as f64;
        parallel::map_with(y, cycles, scratch, |(in_sum, in_product, difference), point| {
            self.monitor.check()?;
            let mut sum = Complex::new(bits);
            for rate in &self.rates {
                in_sum.multiply(&mut sum, point);
                sum += rate;
            }
            let mut product = Complex::with_val(short, -1);
            for other in y.iter().filter(|&other| !std::ptr::eq(other, point)) {
                difference.assign(point - other);
                in_product.multiply(&mut product, difference);
            }
            Ok(sum / product)
        })
    }

    /// The working precision.
    pub fn bits(&self) -> u32 {
        self.rates.first().map_or(self.product_bits, |rate| rate.prec().0)
    }

    /// The rough cost of one evaluation.
    pub fn cycles(&self) -> f64 {
        self.rates.len().pow(2) as f64 * CYCLES_PER_PAIR * f64::from(self.bits().div_ceil(64))
    }
}

/// Multiplies complex numbers by their parts.
///
/// MPC's own product rounds each part correctly, at over twice the cost. The flow needs only an
/// error that is small beside the modulus.
pub(super) struct Multiplier([Float; 2]);

impl Multiplier {
    pub fn new(bits: u32) -> Self {
        Self([Float::new(bits), Float::new(bits)])
    }

    pub fn multiply(&mut self, z: &mut Complex, factor: &Complex) {
        let ([from_re, from_im], (re, im)) = (&mut self.0, z.as_mut_real_imag());
        from_re.assign(&*re * factor.imag());
        from_im.assign(&*im * factor.imag());
        *re *= factor.real();
        *im *= factor.real();
        *re -= &*from_im;
        *im += &*from_re;
    }
}
