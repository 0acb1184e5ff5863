//! Balls against lines and circles, in exact arithmetic.
//!
//! In the variable y = (z - origin) / unit, a line is the imaginary axis and a circle the unit one.

use std::cmp::Ordering;
use std::ops::RangeInclusive;

use rug::Rational;

use crate::verify::annotation::Boundary;
use crate::verify::number::{Ball, Exact, size};

impl Boundary {
    /// The origin and the unit.
    pub fn frame(&self) -> [Exact; 2] {
        let imaginary = |im: Rational| Exact { re: Rational::new(), im };
        match self {
            Self::Re(level) => [level.clone().into(), Rational::from(1).into()],
            Self::Im(level) => [imaginary(level.clone()), imaginary(1.into())],
            Self::Circle(centre, radius) => [centre.clone(), radius.clone().into()],
        }
    }

    pub fn is_circle(&self) -> bool {
        matches!(self, Self::Circle(..))
    }

    /// About the bits that each power gains when y replaces z.
    pub fn height(&self) -> u64 {
        let bits = |x: &Rational| if x.is_zero() { 0 } else { size(x) };
        match self {
            Self::Re(level) | Self::Im(level) => bits(level),
            Self::Circle(Exact { re, im }, radius) => bits(re) + bits(im) + size(radius) - 2,
        }
    }

    /// The centre and the radius of a ball, in y.
    pub fn view(&self, Ball { centre, radius }: Ball<'_>) -> (Exact, Rational) {
        let [origin, unit] = self.frame();
        let radius = if self.is_circle() { (radius / &unit.re).into() } else { radius.clone() };
        (centre.minus(&origin).over(&unit), radius)
    }

    /// The sides that the points of a ball are on.
    pub fn sides(&self, Ball { centre, radius }: Ball<'_>) -> RangeInclusive<Ordering> {
        let of_line = |part: &Rational, level: &Rational| {
            Rational::from(part - radius).cmp(level)..=Rational::from(part + radius).cmp(level)
        };
        match self {
            Self::Re(level) => of_line(&centre.re, level),
            Self::Im(level) => of_line(&centre.im, level),
            Self::Circle(middle, size) => {
                let offset = centre.minus(middle);
                let [outer, inner] = [(size + radius).into(), (size - radius).into()];
                offset.compare_modulus(&outer)..=offset.compare_modulus(&inner)
            }
        }
    }

    /// Whether `disc` holds the mirror image of `ball`: under y -> -conj y, or y -> 1 / conj y.
    pub fn reflects_into(&self, ball: Ball<'_>, disc: Ball<'_>) -> bool {
        let (mut centre, mut radius) = self.view(ball);
        if self.is_circle() {
            // A ball that leaves out 0 goes to itself, divided by |centre|^2 - radius^2.
            let power = centre.norm() - radius.clone().square();
            if !power.is_positive() {
                return false;
            }
            [&mut centre.re, &mut centre.im, &mut radius].into_iter().for_each(|x| *x /= &power);
        } else {
            centre.re = -centre.re;
        }
        let outer = self.view(disc);
        Ball { centre: &outer.0, radius: &outer.1 }.holds(Ball { centre: &centre, radius: &radius })
    }

    /// The points of the boundary where y is real.
    pub fn plain_points(&self) -> Vec<Exact> {
        let [origin, unit] = self.frame();
        match self.is_circle() {
            true => vec![origin.minus(&unit), origin.minus(&Exact::from(-unit.re))],
            false => vec![origin],
        }
    }

    /// Whether those are all its real points.
    pub fn crosses_axis_plainly(&self) -> bool {
        match self {
            Self::Re(_) => true,
            Self::Im(level) => !level.is_zero(),
            Self::Circle(centre, _) => centre.im.is_zero(),
        }
    }
}
