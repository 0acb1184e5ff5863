//! The paper's coupled equation, `dy_n/dt = -sum_m (c_m - gamma_m(0)) y_n^(N-m) / prod (y_n - y_l)`.

use rug::{Assign, Complex};

use crate::error::Stop;
use crate::number::log2_modulus;
use crate::runtime::progress::Monitor;

/// The coefficients `gamma_1 .. gamma_N` of the monic polynomial with these zeros.
pub(super) fn coefficients_of(zeros: &[Complex], bits: u32) -> Vec<Complex> {
    let mut gamma = vec![Complex::with_val(bits, 1)];
    for zero in zeros {
        gamma.push(Complex::new(bits));
        for m in (1..gamma.len()).rev() {
            let term = Complex::with_val(bits, zero * &gamma[m - 1]);
            gamma[m] -= term;
        }
    }
    gamma.split_off(1)
}

/// The right-hand side for one polynomial and one start. It does not depend on `t`.
pub(super) struct Equation {
    /// `c_m - gamma_m(0)` for `m` from 1 to `N`.
    rates: Vec<Complex>,
}

/// The sizes that set the step and the precision at one point, as logarithms to base 2.
pub(super) struct Sizes {
    pub modulus: f64,
    pub speed: f64,
    /// The speed that it would have if no terms of the sum cancelled.
    pub gross_speed: f64,
    /// The distance to the nearest other point.
    pub gap: f64,
    /// The index of that point.
    pub neighbour: usize,
}

impl Equation {
    /// The paper's second step. `monic` is `c_1 .. c_N`, whose precision `gamma(0)` takes.
    pub fn new(monic: &[Complex], start: &[Complex]) -> Self {
        let bits = monic.first().map_or(64, |c| c.prec().0);
        let gamma = coefficients_of(start, bits);
        Self { rates: monic.iter().zip(gamma).map(|(c, gamma)| c - gamma).collect() }
    }

    /// The same equation for points of `bits` bits. MPFR is fastest on equal precisions.
    pub fn rounded(&self, bits: u32) -> Self {
        Self { rates: self.rates.iter().map(|rate| Complex::with_val(bits, rate)).collect() }
    }

    /// `dy/dt`, at the precision of `y`. It is not finite where two points coincide.
    pub fn velocity(&self, y: &[Complex], monitor: &Monitor) -> Result<Vec<Complex>, Stop> {
        let velocity_of = |(n, point): (usize, &Complex)| {
            monitor.check()?;
            let [mut sum, mut product, mut scratch] = [(); 3].map(|()| Complex::new(point.prec()));
            for rate in &self.rates {
                scratch.assign(&sum * point);
                sum.assign(&scratch + rate);
            }
            product.assign(-1);
            for other in y[..n].iter().chain(&y[n + 1..]) {
                scratch.assign(point - other);
                product *= &scratch;
            }
            Ok(sum / product)
        };
        y.iter().enumerate().map(velocity_of).collect()
    }

    /// Measures each point of `y`.
    pub fn sizes(&self, y: &[Complex], monitor: &Monitor) -> Result<Vec<Sizes>, Stop> {
        let rates: Vec<f64> = self.rates.iter().map(log2_modulus).collect();
        let mut difference = Complex::new(53);
        let measure = |(n, velocity): (usize, &Complex)| {
            let modulus = log2_modulus(&y[n]);
            let term = rates.iter().fold(f64::NEG_INFINITY, |term, rate| rate.max(term + modulus));
            let mut sizes = Sizes {
                modulus,
                speed: log2_modulus(velocity),
                gross_speed: term + (y.len() as f64).log2(),
                gap: f64::INFINITY,
                neighbour: n,
            };
            for other in (0..y.len()).filter(|&other| other != n) {
                difference.assign(&y[n] - &y[other]);
                let distance = log2_modulus(&difference);
                sizes.gross_speed -= distance;
                if distance < sizes.gap {
                    (sizes.gap, sizes.neighbour) = (distance, other);
                }
            }
            sizes
        };
        Ok(self.velocity(y, monitor)?.iter().enumerate().map(measure).collect())
    }
}

impl Sizes {
    /// The time that the point needs to cross its gap. No singularity is much nearer in `t`.
    pub fn crossing_time(&self) -> f64 {
        self.gap - self.speed
    }

    /// The length that its error is measured against, over a step of `2^step`.
    pub fn scale(&self, step: f64) -> f64 {
        self.modulus.max(self.speed + step).min(self.gap)
    }

    /// The bits that rounding costs over such a step, in the point itself or in the sum.
    pub fn lost_bits(&self, step: f64) -> f64 {
        // At rest on the origin this is 0/0, and `max` prefers the number.
        (self.modulus.max(self.gross_speed + step) - self.scale(step)).max(0.0)
    }
}
