//! `R` in MPC.
//!
//! The search needs no correct rounding, so products and reciprocals are formed on the parts, which
//! costs a fraction of MPC's own.

use num_complex::Complex64;
use rug::{Assign, Complex, Float};

use super::contract::{Field, PathScalar, Sample};
use crate::number::{Pow2, exp2};

impl PathScalar for Complex {
    fn like(&self, value: Complex64) -> Self {
        Self::with_val(self.prec(), (value.re, value.im))
    }

    fn to_double(&self) -> Complex64 {
        Complex64::new(self.real().to_f64(), self.imag().to_f64())
    }

    fn to_complex(&self) -> Complex {
        self.clone()
    }

    fn times(&self, other: &Self) -> Self {
        let mut product = self.clone();
        Registers::new(self.prec().0).multiply(&mut product, other);
        product
    }

    fn over(&self, other: &Self) -> Self {
        let (mut quotient, mut registers) = (other.clone(), Registers::new(self.prec().0));
        registers.invert(&mut quotient);
        registers.multiply(&mut quotient, self);
        quotient
    }
}

/// Room for the intermediate results of an operation.
pub(super) struct Registers([Float; 2]);

impl Registers {
    pub fn new(bits: u32) -> Self {
        Self([Float::new(bits), Float::new(bits)])
    }

    #[inline]
    pub fn multiply(&mut self, z: &mut Complex, factor: &Complex) {
        let ((re, im), [re_by_im, im_by_im]) = (z.as_mut_real_imag(), &mut self.0);
        re_by_im.assign(&*re * factor.imag());
        im_by_im.assign(&*im * factor.imag());
        *re *= factor.real();
        *im *= factor.real();
        *re -= &*im_by_im;
        *im += &*re_by_im;
    }

    #[inline]
    pub fn invert(&mut self, z: &mut Complex) {
        let ((re, im), [norm, square]) = (z.as_mut_real_imag(), &mut self.0);
        norm.assign(re.square_ref());
        square.assign(im.square_ref());
        *norm += &*square;
        *re /= &*norm;
        *im /= &*norm;
        rug::ops::NegAssign::neg_assign(im);
    }

    /// `sum terms[k] t^k`.
    fn horner(&mut self, terms: &[Complex], t: &Complex) -> Complex {
        terms.iter().rev().fold(Complex::new(t.prec()), |mut sum, term| {
            self.multiply(&mut sum, t);
            add(&mut sum, term);
            sum
        })
    }
}

#[inline]
pub(super) fn add(sum: &mut Complex, term: &Complex) {
    *sum.mut_real() += term.real();
    *sum.mut_imag() += term.imag();
}

/// The sum over a cell's far points, as a series in `z - b_anchor`.
#[derive(Default)]
pub(super) struct FarTerms {
    pub value: Vec<Complex>,
    pub slope: Vec<Complex>,
    /// The sum of the terms' moduli at the anchor.
    pub bulk: Option<Float>,
}

/// The far terms as one path sees them.
pub(super) struct Far<'a> {
    pub terms: &'a FarTerms,
    /// `b_n - b_anchor`.
    pub start: Complex,
    /// The cell's variable there, and its change for a unit of offset.
    pub variable: (Complex64, f64),
    pub bulk: f64,
}

/// `(1 + sum weight_j / (u unit + difference_j) + far) / level`.
pub(super) struct MpcField<'a> {
    /// Each difference with its weight.
    pub near: Vec<(Complex, &'a Complex)>,
    pub far: Option<Far<'a>>,
    pub own: Complex,
    pub unit: Pow2,
    pub level: Pow2,
    pub epsilon: f64,
}

impl Field for MpcField<'_> {
    type Scalar = Complex;

    fn epsilon(&self) -> f64 {
        self.epsilon
    }

    fn weight(&self) -> &Complex {
        &self.own
    }

    fn others(&self, offset: &Complex) -> Sample<Complex> {
        let (bits, level) = (self.own.prec().0, self.level.log2());
        let moved = offset.clone() << self.unit.log2() as isize;
        let mut registers = Registers::new(bits);
        let (mut value, mut fall) = (Complex::with_val(bits, 1), Complex::new(bits));
        let (mut inverse, mut term) = (fall.clone(), fall.clone());
        let mut bulk = exp2(-level);
        for (difference, weight) in &self.near {
            inverse.mut_real().assign(moved.real() + difference.real());
            inverse.mut_imag().assign(moved.imag() + difference.imag());
            registers.invert(&mut inverse);
            term.assign(*weight);
            registers.multiply(&mut term, &inverse);
            add(&mut value, &term);
            bulk += Pow2::below(&term).map_or(0.0, |size| exp2(size.log2() + 1 - level));
            registers.multiply(&mut term, &inverse);
            add(&mut fall, &term);
        }
        let mut slope = -fall;
        if let Some(Far { terms, start, variable: (at_start, rate), bulk: far_bulk }) = &self.far {
            // Nearer to the anchor fewer terms serve, and the slope needs only half the bits.
            let ratio = (at_start + offset.to_double() * rate).norm().min(0.99);
            let count = ((self.epsilon.ln() / ratio.ln()) as usize + 1).min(terms.value.len());
            let from_anchor = moved + start;
            add(&mut value, &registers.horner(&terms.value[..count], &from_anchor));
            let count = (count / 2 + 2).min(terms.slope.len());
            add(&mut slope, &registers.horner(&terms.slope[..count], &from_anchor));
            bulk += far_bulk;
        }
        let slope = slope << (self.unit / self.level).log2() as isize;
        Sample { value: value >> level as isize, slope, bulk }
    }
}
