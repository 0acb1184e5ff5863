//! `R` in MPC.

use num_complex::Complex64;
use rug::{Assign, Complex, Float};

use super::{Field, PathScalar, Sample};
use crate::error::Stop;
use crate::number::Pow2;
use crate::runtime::parallel;
use crate::runtime::progress::Monitor;

/// The precision of a leg in MPC. Later legs, not more bits, supply further accuracy.
pub(in crate::flow) const MPC_BITS: u32 = 127;

impl PathScalar for Complex {
    const EPSILON: f64 = 4.0 / (1u128 << MPC_BITS) as f64;

    fn from_double(value: Complex64) -> Self {
        Self::with_val(MPC_BITS, (value.re, value.im))
    }

    fn to_double(&self) -> Complex64 {
        Complex64::new(self.real().to_f64(), self.imag().to_f64())
    }

    fn to_complex(&self) -> Complex {
        self.clone()
    }

    fn times(&self, other: &Self) -> Self {
        Self::with_val(MPC_BITS, self * other)
    }

    fn over(&self, other: &Self) -> Self {
        crate::number::quotient(self, other, MPC_BITS)
    }
}

/// `w_n = P(b_n) / (lead * prod (b_n - b_j))`.
pub(in crate::flow) fn mpc_weights(
    points: &[Complex],
    residuals: &[&Complex],
    lead: &Complex,
    monitor: &Monitor,
) -> Result<Vec<Complex>, Stop> {
    let indices: Vec<usize> = (0..points.len()).collect();
    parallel::map(&indices, 800.0 * points.len() as f64, |&n| {
        monitor.check()?;
        let (mut product, mut difference) = (lead.clone(), Complex::new(MPC_BITS));
        for j in (0..points.len()).filter(|&j| j != n) {
            difference.assign(&points[n] - &points[j]);
            product *= &difference;
        }
        Ok(residuals[n].over(&product))
    })
}

/// `constant + sum weight_j / (u + difference_j)`.
pub(in crate::flow) struct MpcField {
    /// Each difference with its weight.
    poles: Vec<(Complex, Complex)>,
    constant: Complex,
    own: Complex,
}

impl MpcField {
    /// The frame of path `n`, with offsets in units of `2^unit`.
    pub fn new(points: &[Complex], weights: &[Complex], n: usize, unit: i64) -> Self {
        let pole = |j: usize| {
            let difference = Complex::with_val(MPC_BITS, &points[n] - &points[j]);
            (difference >> unit as isize, weights[j].clone() >> unit as isize)
        };
        let mut poles: Vec<(Complex, Complex)> = (0..points.len()).map(pole).collect();
        let terms = poles.iter().filter_map(|(d, w)| {
            Some((Pow2::below(w)? / Pow2::below(d).unwrap_or(Pow2::ONE)).log2())
        });
        let level = terms.fold(0, i64::max) as isize;
        poles.iter_mut().for_each(|(_, weight)| *weight >>= level);
        let own = poles.remove(n).1;
        Self { poles, constant: Complex::with_val(MPC_BITS, 1) >> level, own }
    }
}

impl Field for MpcField {
    type Scalar = Complex;

    fn weight(&self) -> &Complex {
        &self.own
    }

    fn others(&self, offset: &Complex) -> Sample<Complex> {
        let (mut value, mut slope) = (self.constant.clone(), Complex::new(MPC_BITS));
        let mut bulk = value.to_double().re;
        let (mut inverse, mut term) = (slope.clone(), slope.clone());
        let mut norm = Float::new(MPC_BITS);
        for (difference, weight) in &self.poles {
            inverse.assign(offset + difference);
            norm.assign(inverse.real().mul_add_mul_ref(
                inverse.real(),
                inverse.imag(),
                inverse.imag(),
            ));
            inverse.conj_mut();
            inverse /= &norm;
            term.assign(weight * &inverse);
            value += &term;
            bulk += term.to_double().l1_norm();
            term *= &inverse;
            slope -= &term;
        }
        Sample { value, slope, bulk }
    }
}
