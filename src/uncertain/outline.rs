//! Discs drawn around points, and rounded for printing.

use std::f64::consts::LOG10_2;

use num_complex::Complex64;
use rug::float::Round;
use rug::ops::Pow;
use rug::{Complex, Float, Integer};

use super::landscape::{magnitude, to_double};
use crate::certify::Circle;
use crate::number::{Decimal, Disc, Magnitude};

/// A disc of the search.
pub type Drawn = Disc<Complex, Float>;

/// The steps that the centre of a disc takes.
const STEPS: i32 = 1024;

impl Drawn {
    /// Nearly the smallest disc that holds the points, centred on the real axis if asked.
    ///
    /// The centre takes ever shorter steps towards the furthest point (Bădoiu and Clarkson).
    pub fn around(points: &[Complex], on_axis: bool) -> Self {
        let mut origin = points[0].clone();
        if on_axis {
            *origin.mut_imag() = Float::new(origin.prec().1);
        }
        let offsets: Vec<_> = points.iter().map(|z| Complex::with_val(53, z - &origin)).collect();
        let extent = offsets.iter().map(Magnitude::of).fold(Magnitude::ZERO, Magnitude::max).log2();
        if !extent.is_finite() {
            return Self { centre: origin, radius: Float::new(53) };
        }
        let scale = extent as i32;
        let offsets = hull(offsets.into_iter().map(|z| to_double(&(z >> scale))).collect());
        let furthest = |centre: Complex64| {
            let steps = offsets.iter().map(|offset| offset - centre);
            steps.max_by(|a, b| a.norm_sqr().total_cmp(&b.norm_sqr())).unwrap_or_default()
        };
        let mut centre = Complex64::ZERO;
        for round in 2..STEPS {
            let step = furthest(centre) / f64::from(round);
            centre += if on_axis { step.re.into() } else { step };
        }
        Self {
            radius: Float::with_val(53, furthest(centre).norm()) << scale,
            centre: origin + (Complex::with_val(53, (centre.re, centre.im)) << scale),
        }
    }

    /// The distances from this centre to the nearest and the furthest point of `other`, in radii.
    pub fn span_of(&self, other: &Self) -> [f64; 2] {
        let offset = Complex::with_val(53, &other.centre - &self.centre);
        let distance = Float::with_val(53, offset.norm_ref()).sqrt();
        [distance.clone() - &other.radius, distance + &other.radius]
            .map(|length| (length / &self.radius).to_f64())
    }

    /// Rounds the radius up to `digits` digits, and the centre to the place after the last of them.
    pub fn printed(&self, digits: usize) -> (Circle, Self) {
        let place = (magnitude(&self.radius).log2() * LOG10_2).floor() as i32 - digits as i32;
        let bits = self.centre.prec().0;
        let step = Float::with_val(bits, 10).pow(place);
        let [re, im] = [self.centre.real(), self.centre.imag()].map(|part| {
            let steps = Float::with_val(bits, part / &step).to_integer().unwrap_or(Integer::ZERO);
            Decimal::new(&steps, place.into())
        });
        let radius = Decimal::from_float(&self.radius, digits, Round::Up);
        let centre = Complex::from((re.to_float(bits), im.to_float(bits)));
        let rounded = Self { centre, radius: radius.to_float(53) };
        (Circle { centre: [re, im], radius }, rounded)
    }
}

/// The corners of the convex hull, by Andrew's monotone chain. Only they can be furthest from a centre.
fn hull(mut points: Vec<Complex64>) -> Vec<Complex64> {
    points.sort_by(|a, b| a.re.total_cmp(&b.re).then(a.im.total_cmp(&b.im)));
    let chain = |side: f64| {
        let mut corners: Vec<Complex64> = Vec::new();
        for &point in &points {
            while let [.., before, last] = corners[..]
                && side * ((last - before).conj() * (point - before)).im <= 0.0
            {
                corners.pop();
            }
            corners.push(point);
        }
        corners
    };
    [chain(1.0), chain(-1.0)].concat()
}
