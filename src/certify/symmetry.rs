//! The reflections that map a polynomial's roots to its roots, so that one proof serves several.

use rug::{Complex, Float};

use crate::number::Pow2;
use crate::polynomial::ExactPolynomial;

/// A reflection in neither, one or both axes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Mirror {
    pub negate_re: bool,
    pub negate_im: bool,
}

impl Mirror {
    pub fn apply(self, z: &Complex) -> Complex {
        let part = |x: &Float, negate: bool| if negate { -x.clone() } else { x.clone() };
        Complex::from((part(z.real(), self.negate_re), part(z.imag(), self.negate_im)))
    }
}

/// The signs that can change: that of `im` for a real polynomial, and both if it is also even.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Symmetry {
    pub in_re: bool,
    pub in_im: bool,
}

impl Symmetry {
    pub fn of(polynomial: &ExactPolynomial) -> Self {
        let real = polynomial.is_real();
        Self {
            in_re: real && polynomial.terms().iter().all(|term| term.power % 2 == 0),
            in_im: real,
        }
    }

    /// The reflections that give the distinct images of `z`, the identity first.
    pub fn mirrors(self, z: &Complex) -> impl Iterator<Item = Mirror> + use<> {
        let signs = |free: bool, x: &Float| {
            [false, true].into_iter().take(1 + usize::from(free && !x.is_zero()))
        };
        let of_im = signs(self.in_im, z.imag());
        signs(self.in_re, z.real()).flat_map(move |negate_re| {
            of_im.clone().map(move |negate_im| Mirror { negate_re, negate_im })
        })
    }

    /// Whether, for each reflection, the disc of this radius is centred on its axis or lies
    /// wholly on the positive side.
    pub(super) fn is_respected_by(self, centre: &Complex, radius: Pow2) -> bool {
        let clear = |x: &Float| x.is_zero() || *x > radius.to_float();
        (!self.in_re || clear(centre.real())) && (!self.in_im || clear(centre.imag()))
    }
}
