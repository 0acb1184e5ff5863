//! Lines and circles, in exact arithmetic.

use std::cmp::Ordering;

use rug::Rational;

use crate::error::Stop;
use crate::number::{Disc, Gaussian};
use crate::polynomial::ExactPolynomial;
use crate::runtime::progress::Monitor;

/// The points where the real part, the imaginary part or the distance from a centre has one value.
/// A point is on the side `Less` if that quantity is smaller there.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Boundary {
    Re(Rational),
    Im(Rational),
    Circle(Disc),
}

impl Boundary {
    /// The side that all of `disc` is on. `None` means that it meets the boundary and is no point.
    pub fn side(&self, Disc { centre, radius }: &Disc) -> Option<Ordering> {
        let of_line = |part: &Rational, level: &Rational| {
            let offset = Rational::from(part - level);
            (radius.is_zero() || *offset.as_abs() > *radius).then(|| offset.cmp0())
        };
        match self {
            Self::Re(level) => of_line(&centre.re, level),
            Self::Im(level) => of_line(&centre.im, level),
            Self::Circle(circle) => {
                let square = (centre - &circle.centre).norm();
                let inner = Rational::from(&circle.radius - radius);
                if square > Rational::from(&circle.radius + radius).square() {
                    Some(Ordering::Greater)
                } else if inner.is_positive() && square < inner.square() {
                    Some(Ordering::Less)
                } else {
                    radius.is_zero().then_some(Ordering::Equal)
                }
            }
        }
    }

    /// Whether `disc`, which meets the boundary, has its mirror image within 7 radii of its centre.
    ///
    /// Its points are within `d = 2 radius` of the boundary, and a line moves them by at most `2d`.
    /// A circle of radius `R` moves a point at `s` from its centre by `|R - s| (R + s) / s`, which
    /// is at most `3d` if `d <= R/2`.
    pub fn reflects_nearby(&self, disc: &Disc) -> bool {
        match self {
            Self::Circle(circle) => disc.radius.clone() * 4 <= circle.radius,
            _ => true,
        }
    }

    /// A polynomial whose roots are the finite mirror images of the roots of `polynomial`.
    pub fn reflect(
        &self,
        polynomial: &ExactPolynomial,
        monitor: &Monitor,
    ) -> Result<ExactPolynomial, Stop> {
        match self {
            // z -> 2c - conj z
            Self::Re(c) => {
                let shift = Gaussian::new(c.clone() * 2, 0);
                polynomial.conj().composed_with_linear(&(-1).into(), &shift, monitor)
            }
            // z -> conj z + 2ic
            Self::Im(c) => {
                let shift = Gaussian::new(0, c.clone() * -2);
                polynomial.conj().composed_with_linear(&1.into(), &shift, monitor)
            }
            // y -> 1 / conj y, in the variable y = (z - centre) / radius
            Self::Circle(Disc { centre, radius }) => {
                let in_y =
                    polynomial.composed_with_linear(&radius.clone().into(), centre, monitor)?;
                let scale = radius.clone().recip();
                let shift = -centre.scaled(&scale);
                in_y.conj().reversed().composed_with_linear(&scale.into(), &shift, monitor)
            }
        }
    }

    /// The bits that [`Self::reflect`] adds to a coefficient, for each unit of the degree.
    pub fn height(&self) -> u64 {
        let bits = |x: &Rational| match x.is_zero() {
            true => 0,
            false => u64::from(x.numer().significant_bits() + x.denom().significant_bits()),
        };
        match self {
            Self::Re(c) | Self::Im(c) => bits(c),
            Self::Circle(Disc { centre, radius }) => {
                bits(&centre.re) + bits(&centre.im) + bits(radius) - 2
            }
        }
    }

    /// Whether [`Self::reflect`] fills the gaps of a sparse polynomial.
    pub fn is_off_centre(&self) -> bool {
        match self {
            Self::Re(c) | Self::Im(c) => !c.is_zero(),
            Self::Circle(circle) => !circle.centre.is_zero(),
        }
    }

    /// All the real points of the boundary, where they are few and rational.
    pub fn real_points(&self) -> Option<Vec<Rational>> {
        match self {
            Self::Re(c) => Some(vec![c.clone()]),
            Self::Circle(Disc { centre, radius }) if centre.is_real() => {
                Some(vec![centre.re.clone() - radius, centre.re.clone() + radius])
            }
            _ => None,
        }
    }

    /// False only if no root of a polynomial with Gaussian-integer coefficients can be here.
    ///
    /// With `a` the leading coefficient and `r` a root, `|a|^2 r` is an algebraic integer. So are
    /// twice its real and its imaginary part, and a rational algebraic integer is an integer.
    pub fn may_hold_root_of(&self, polynomial: &ExactPolynomial) -> bool {
        match (self, polynomial.leading()) {
            (Self::Re(c) | Self::Im(c), Some(lead)) => (lead.norm() * c * 2u8).is_integer(),
            _ => true,
        }
    }
}
