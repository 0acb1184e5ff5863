//! Parts of the complex plane, and where a root lies with respect to one.

mod boundary;

use std::cmp::Ordering;
use std::fmt;

use rug::Rational;

pub(crate) use self::boundary::Boundary;
use crate::error::Error;
use crate::number::{Disc, Gaussian};

/// A part of the complex plane, given by exact numbers.
///
/// It parses from, and prints as, `real`, `interval:A,B`, `left-half-plane` (also `right`, `upper`
/// and `lower`), `unit-disc` or `disc:RE,IM,R`.
///
/// ```
/// use rootflow::{Gaussian, Region};
///
/// let region: Region = "disc:0.5,0,1/3".parse()?;
/// assert_eq!(region, Region::disc(Gaussian::new((1, 2), 0), (1, 3))?);
/// assert_eq!(region.to_string(), "disc:1/2,0,1/3");
/// # Ok::<(), rootflow::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Region(pub(crate) Shape);

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Shape {
    /// The real numbers between two ends. An absent end is infinite.
    Interval([Option<Rational>; 2]),
    /// The points on one side of a boundary.
    Side(Boundary, Ordering),
}

impl Region {
    /// Returns the real line. It has no ends, so every real root is inside.
    pub fn real() -> Self {
        Self(Shape::Interval([None, None]))
    }

    /// Returns the real numbers from `low` to `high`. Its boundary is its two ends.
    ///
    /// # Errors
    ///
    /// Fails if `low` is above `high`.
    pub fn interval(low: impl Into<Rational>, high: impl Into<Rational>) -> Result<Self, Error> {
        Self::between(Some(low.into()), Some(high.into()))
    }

    /// Returns an interval, with `None` for an infinite end.
    ///
    /// # Errors
    ///
    /// Fails if `low` is above `high`.
    pub fn between(low: Option<Rational>, high: Option<Rational>) -> Result<Self, Error> {
        match [low, high] {
            [Some(low), Some(high)] if low > high => {
                Err(Error::Invalid("the lower end of an interval must come first".into()))
            }
            ends => Ok(Self(Shape::Interval(ends))),
        }
    }

    /// Returns the points with a negative real part.
    pub fn left_half_plane() -> Self {
        Self(Shape::Side(Boundary::Re(Rational::new()), Ordering::Less))
    }

    /// Returns the points with a positive real part.
    pub fn right_half_plane() -> Self {
        Self(Shape::Side(Boundary::Re(Rational::new()), Ordering::Greater))
    }

    /// Returns the points with a positive imaginary part.
    pub fn upper_half_plane() -> Self {
        Self(Shape::Side(Boundary::Im(Rational::new()), Ordering::Greater))
    }

    /// Returns the points with a negative imaginary part.
    pub fn lower_half_plane() -> Self {
        Self(Shape::Side(Boundary::Im(Rational::new()), Ordering::Less))
    }

    /// Returns the disc of radius 1 about 0.
    pub fn unit_disc() -> Self {
        Self::disc(Gaussian::default(), 1).expect("1 is positive")
    }

    /// Returns the disc with this centre and radius.
    ///
    /// # Errors
    ///
    /// Fails unless the radius is positive.
    pub fn disc(centre: Gaussian, radius: impl Into<Rational>) -> Result<Self, Error> {
        let radius = radius.into();
        if !radius.is_positive() {
            return Err(Error::Invalid("the radius of a disc must be positive".into()));
        }
        Ok(Self(Shape::Side(Boundary::Circle(Disc { centre, radius }), Ordering::Less)))
    }
}

impl fmt::Display for Region {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Shape::Interval([None, None]) => out.write_str("real"),
            Shape::Interval([low, high]) => {
                let low = low.as_ref().map_or("-inf".into(), Rational::to_string);
                let high = high.as_ref().map_or("inf".into(), Rational::to_string);
                write!(out, "interval:{low},{high}")
            }
            Shape::Side(Boundary::Re(_), Ordering::Less) => out.write_str("left-half-plane"),
            Shape::Side(Boundary::Re(_), _) => out.write_str("right-half-plane"),
            Shape::Side(Boundary::Im(_), Ordering::Less) => out.write_str("lower-half-plane"),
            Shape::Side(Boundary::Im(_), _) => out.write_str("upper-half-plane"),
            Shape::Side(..) if *self == Self::unit_disc() => out.write_str("unit-disc"),
            Shape::Side(Boundary::Circle(Disc { centre, radius }), _) => {
                write!(out, "disc:{},{},{radius}", centre.re, centre.im)
            }
        }
    }
}

/// Where a root lies with respect to a [`Region`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Location {
    /// In the region, and not on its boundary.
    Inside,
    /// Exactly on the boundary.
    OnBoundary,
    /// Anywhere else.
    Outside,
}

/// The key of the count that the root belongs to: `inside`, `on_boundary` or `outside`.
impl fmt::Display for Location {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.pad(match self {
            Self::Inside => "inside",
            Self::OnBoundary => "on_boundary",
            Self::Outside => "outside",
        })
    }
}

/// The exact numbers of roots in and around a [`Region`], with multiplicity.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Count {
    /// The roots in the region and not on its boundary.
    pub inside: usize,
    /// The roots exactly on its boundary.
    pub on_boundary: usize,
    /// All the others.
    pub outside: usize,
    /// Whether the count is for uncertain real coefficients, and may hold only while they stay real.
    pub assumes_real_coefficients: bool,
}

impl Count {
    pub(crate) fn add(&mut self, location: Location, multiplicity: usize) {
        *match location {
            Location::Inside => &mut self.inside,
            Location::OnBoundary => &mut self.on_boundary,
            Location::Outside => &mut self.outside,
        } += multiplicity;
    }
}
