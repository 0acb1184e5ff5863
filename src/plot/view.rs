//! The choice of what part of the plane to show.

use std::f64::consts::{LOG2_10, TAU};

use num_complex::Complex64;
use rug::ops::Pow;
use rug::{Complex, Float};

use super::axis::Axis;
use super::content::Content;
use super::scale::{Scale, bounds, decades};
use crate::number::{Decimal, Disc};

/// Points closer together than their modulus over ten to this power get an origin of their own.
const CROWDED_DECADES: f64 = 3.0;
/// So a disc this many decades smaller than its distance from the origin is far below a pixel.
const INVISIBLE_DECADES: f64 = CROWDED_DECADES + 5.0;
/// A view is widened to hold whole paths only if the roots keep this share of its width.
const LEAST_SHARE_OF_ROOTS: f64 = 1.0 / 7.0;

pub(super) struct View {
    pub x: Axis,
    pub y: Axis,
    /// The parts of the point shown at the origin, unless that is zero.
    pub centre: Option<[Decimal; 2]>,
    origin: Complex,
    scale: Scale,
}

impl View {
    pub fn new(content: &Content, given: &[Complex]) -> Self {
        let points: Vec<_> = content.discs().map(|disc| &disc.centre).chain(given).collect();
        let widest = content.discs().map(radius_decades).fold(f64::NEG_INFINITY, f64::max);
        let centre = crowded_centre(&points, content.roots.len(), widest);
        let origin = centre.as_ref().map_or(Complex::new(53), |[re, im]| {
            let digits = re.significant_digits().max(im.significant_digits());
            let bits = (digits as f64 * LOG2_10) as u32 + 64;
            let bits = points.iter().map(|z| z.prec().0).fold(bits, u32::max);
            Complex::from((re.to_float(bits), im.to_float(bits)))
        });
        let mut sizes: Vec<_> = points.iter().map(|z| decades(&offset(z, &origin))).collect();
        sizes.sort_by(f64::total_cmp);
        let reach = sizes.last().map_or(widest, |size| size.max(widest));
        let project = |scale: Scale, points: &[&Complex]| -> Vec<_> {
            points.iter().map(|z| scale.project(&offset(z, &origin))).collect()
        };
        let frame_roots = || {
            let scale = Scale::new(&sizes, reach);
            let mut shown = project(scale, &points);
            if shown.iter().all(|&point| point == shown[0]) {
                shown.push(Complex64::ZERO);
            }
            let rims = content.discs().flat_map(|disc| rim(disc, &origin, 4));
            shown.extend(rims.map(|offset| scale.project(&offset)));
            (scale, scale.axes(&shown))
        };
        let frame_paths = || {
            let all: Vec<_> = content.paths.iter().flatten().chain(points.clone()).collect();
            let far = all.iter().map(|z| decades(&offset(z, &origin))).fold(reach, f64::max);
            let is_linear = matches!(Scale::new(&sizes, reach), Scale::Linear { .. });
            let linear = is_linear.then(|| Scale::linear(far));
            let least = sizes.iter().find(|size| size.is_finite());
            let logarithmic = least.map(|&least| Scale::logarithmic(least, far));
            let framed = |scale: Scale| (scale, scale.axes(&project(scale, &all)));
            linear.into_iter().chain(logarithmic).map(framed).find(|(scale, (x, _))| {
                let size = bounds(&project(*scale, &points)).1;
                points.len() < 2 || size.re.max(size.im) >= LEAST_SHARE_OF_ROOTS * x.length()
            })
        };
        let whole = if content.is_about_paths { frame_paths() } else { None };
        let (scale, (x, y)) = whole.unwrap_or_else(frame_roots);
        Self { x, y, centre, origin, scale }
    }

    pub fn is_logarithmic(&self) -> bool {
        matches!(self.scale, Scale::Logarithmic { .. })
    }

    pub fn project(&self, z: &Complex) -> Complex64 {
        self.scale.project(&offset(z, &self.origin))
    }

    /// The edge of a disc, as a closed line with so many sides. A minute disc has none.
    pub fn outline(&self, disc: &Disc<Complex, Float>, sides: u32) -> Vec<Complex64> {
        rim(disc, &self.origin, sides).map(|offset| self.scale.project(&offset)).collect()
    }

    /// Whether the precision of `z` is enough to place it within `length`.
    pub fn resolves(&self, z: &Complex, length: f64) -> bool {
        let offset = offset(z, &self.origin);
        let rounded = (Complex::with_val(53, z) >> z.prec().0) + &offset;
        (self.scale.project(&rounded) - self.scale.project(&offset)).norm() <= length
    }
}

/// A short decimal near all the points, if they are distinct and crowd round one that is not zero.
///
/// The first `roots` of them are roots, and `widest` is log10 of the largest radius.
fn crowded_centre(points: &[&Complex], roots: usize, widest: f64) -> Option<[Decimal; 2]> {
    let first = *points.first()?;
    let spread = |points: &[&Complex]| {
        points.iter().map(|z| decades(&offset(z, first))).fold(f64::NEG_INFINITY, f64::max)
    };
    let (all, size) = (spread(points), decades(first));
    if all.is_infinite() || widest.max(all) > size - CROWDED_DECADES {
        return None;
    }
    // The roots choose the place, so that points given far less accurately do not hide them.
    let roots = Some(spread(&points[..roots])).filter(|spread| spread.is_finite());
    let place = roots.unwrap_or(all).ceil() as i32 + 1;
    let bits = ((size - f64::from(place)) * LOG2_10) as u32 + 64;
    let unit = Float::with_val(bits, 10).pow(place);
    Some([first.real(), first.imag()].map(|part| {
        let mut units = Float::with_val(bits, part / &unit).to_integer().unwrap_or_default();
        let zeros = if units.is_zero() { 0 } else { units.remove_factor_mut(&10.into()) };
        match i64::from(place) + i64::from(zeros) {
            power @ 1..=6 => Decimal::new(&(units * 10u32.pow(power as u32)), 0),
            power => Decimal::new(&units, power),
        }
    }))
}

/// The corners of a closed polygon on the edge of a disc, as offsets from `origin`.
fn rim(disc: &Disc<Complex, Float>, origin: &Complex, sides: u32) -> impl Iterator<Item = Complex> {
    let centre = offset(&disc.centre, origin);
    let is_visible = radius_decades(disc) > decades(&centre) - INVISIBLE_DECADES;
    (0..=sides).take_while(move |_| is_visible).map(move |k| {
        let (sin, cos) = (TAU * f64::from(k) / f64::from(sides)).sin_cos();
        Complex::with_val(53, (cos, sin)) * &disc.radius + &centre
    })
}

fn offset(z: &Complex, origin: &Complex) -> Complex {
    Complex::with_val(53, z - origin)
}

fn radius_decades(disc: &Disc<Complex, Float>) -> f64 {
    decades(&Complex::with_val(53, &disc.radius))
}
