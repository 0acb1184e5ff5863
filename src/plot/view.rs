//! The choice of what part of the plane to show, and the map from it to doubles.

use std::f64::consts::{LOG2_10, LOG10_2};

use num_complex::Complex64;
use rug::ops::Pow;
use rug::{Complex, Float};

use super::axis::{Axis, number};
use super::{Disc, Plot};
use crate::number::{Decimal, log2_modulus};

/// Points closer together than their modulus over ten to this power get an origin of their own.
const CROWDED_DECADES: f64 = 3.0;
/// The scale is logarithmic if the moduli span this many decades,
const WIDE_DECADES: f64 = 6.0;
/// or if half of the points are this many decades inside the farthest.
const HUDDLED_DECADES: f64 = 1.5;
/// The radius at which the logarithmic scale begins. It ends at 1.
const INNER_RADIUS: f64 = 0.18;
/// Paths widen a linear view by at most this many times its size on each side.
const PATH_REACH: f64 = 2.0;
/// Points outside the view are drawn in to this many decades, where doubles still clip well.
const FAR_DECADES: f64 = 9.0;
/// The least ratio of height to width.
const FLATTEST: f64 = 0.4;

pub(super) struct View {
    pub x: Axis,
    pub y: Axis,
    /// The parts of the point shown at the origin, unless that is zero.
    pub centre: Option<[Decimal; 2]>,
    origin: Complex,
    scale: Scale,
}

#[derive(Clone, Copy)]
enum Scale {
    /// A length of 1 stands for `10^unit`.
    Linear { unit: i32 },
    /// Angles are true, and the radius is linear in log10 of the modulus from `low` to `high`.
    Logarithmic { low: f64, high: f64 },
}

impl View {
    pub fn new(plot: &Plot, given: &[Complex]) -> Self {
        let points: Vec<_> = plot.discs.iter().map(|disc| &disc.centre).chain(given).collect();
        let centre = crowded_centre(&points, &plot.discs);
        let origin = centre.as_ref().map_or(Complex::new(53), |[re, im]| {
            let digits = re.significant_digits().max(im.significant_digits());
            let bits = (digits as f64 * LOG2_10) as u32 + 64;
            let bits = points.iter().map(|z| z.prec().0).fold(bits, u32::max);
            Complex::from((re.to_float(bits), im.to_float(bits)))
        });
        let mut sizes: Vec<_> = points.iter().map(|z| log10_distance(z, &origin)).collect();
        sizes.sort_by(f64::total_cmp);
        let reach = plot.discs.iter().map(log10_radius).chain(sizes.last().copied());
        let scale = Scale::new(&sizes, reach.fold(f64::NEG_INFINITY, f64::max));
        let project = |z: &Complex| scale.project(Complex::with_val(53, z - &origin));
        let (x, y) = match scale {
            Scale::Logarithmic { low, high } => {
                let axis = logarithmic_axis(low, high);
                (axis.clone(), axis)
            }
            Scale::Linear { unit } => {
                let rims = plot.discs.iter().flat_map(|disc| rim(disc, &origin, 4));
                let mut shown: Vec<_> = points.iter().map(|z| project(z)).collect();
                if shown.iter().all(|&point| point == shown[0]) {
                    shown.push(Complex64::ZERO);
                }
                shown.extend(rims.map(|offset| scale.project(offset)));
                let (middle, size) = bounds(&shown);
                let reach = size.re.max(size.im) * (0.5 + PATH_REACH);
                let near = |z: &Complex64| reach == 0.0 || (z - middle).norm() <= reach;
                shown.extend(plot.paths.iter().flatten().map(project).filter(near));
                linear_axes(&shown, unit)
            }
        };
        Self { x, y, centre, origin, scale }
    }

    pub fn is_logarithmic(&self) -> bool {
        matches!(self.scale, Scale::Logarithmic { .. })
    }

    pub fn project(&self, z: &Complex) -> Complex64 {
        self.scale.project(Complex::with_val(53, z - &self.origin))
    }

    /// The edge of a disc, as a closed line, if it is anywhere wider than `least`.
    pub fn outline(&self, disc: &Disc, least: f64) -> Option<Vec<Complex64>> {
        let edge = |sides| rim(disc, &self.origin, sides).map(|offset| self.scale.project(offset));
        let centre = self.project(&disc.centre);
        edge(4).any(|point| (point - centre).norm() > least).then(|| edge(180).collect())
    }

    /// Whether the precision of `z` is enough to place it within `length`.
    pub fn resolves(&self, z: &Complex, length: f64) -> bool {
        let offset = Complex::with_val(53, z - &self.origin);
        let blurred = (Complex::with_val(53, z) >> z.prec().0) + &offset;
        (self.scale.project(blurred) - self.scale.project(offset)).norm() <= length
    }
}

impl Scale {
    /// `sizes` are log10 of the moduli, ascending, and `reach` allows for the discs too.
    fn new(sizes: &[f64], reach: f64) -> Self {
        let non_zero = &sizes[sizes.partition_point(|size| size.is_infinite())..];
        if let [least, .., greatest] = *non_zero {
            let huddled = sizes.partition_point(|&size| size < greatest - HUDDLED_DECADES);
            let hidden = huddled >= 2.max(sizes.len() / 2) && least < greatest - HUDDLED_DECADES;
            if hidden || greatest - least > WIDE_DECADES {
                return Self::Logarithmic { low: (least + 1e-6).floor(), high: reach };
            }
        }
        Self::Linear { unit: if reach.is_finite() { reach.floor() as i32 } else { 0 } }
    }

    fn project(self, offset: Complex) -> Complex64 {
        let size = log2_modulus(&offset) * LOG10_2;
        let radius = match self {
            Self::Linear { unit } => 10f64.powf((size - f64::from(unit)).min(FAR_DECADES)),
            Self::Logarithmic { low, .. } if size < low => INNER_RADIUS * 10f64.powf(size - low),
            Self::Logarithmic { low, high } => logarithmic_radius(size, low, high).min(1e3),
        };
        let exponent = offset.real().get_exp().max(offset.imag().get_exp()).unwrap_or(0);
        let (re, im) = (offset >> exponent).into_real_imag();
        Complex64::from_polar(radius, im.to_f64().atan2(re.to_f64()))
    }
}

fn logarithmic_radius(size: f64, low: f64, high: f64) -> f64 {
    INNER_RADIUS + (1.0 - INNER_RADIUS) * (size - low) / (high - low)
}

fn logarithmic_axis(low: f64, high: f64) -> Axis {
    // Long exponents need more room.
    let count = if low.abs().max(high.abs()) < 100.0 { 4.5 } else { 3.5 };
    let least = ((high - low) / count).max(1.0);
    let unit = 10f64.powi(least.log10() as i32);
    let step = (least / unit).ceil() * unit;
    let mut ticks = vec![(0.0, number(0, 0))];
    for k in (low / step).ceil() as i32..=(high / step + 0.01).floor() as i32 {
        let size = f64::from(k) * step;
        let radius = logarithmic_radius(size, low, high);
        ticks.extend([1, -1].map(|sign| (f64::from(sign) * radius, number(sign, size as i32))));
    }
    Axis { range: -1.08..1.08, ticks }
}

/// Axes of one scale round `points`, no taller than wide.
fn linear_axes(points: &[Complex64], unit: i32) -> (Axis, Axis) {
    let (middle, size) = bounds(points);
    let longest = size.re.max(size.im);
    let width = if longest > 0.0 { 1.14 * longest } else { 2.4 };
    let height = (size.im + 0.14 * longest).max(FLATTEST * width);
    let axis = |middle: f64, length: f64| {
        // Long exponents need more room.
        let most = if unit.abs() < 1000 { 9.0 } else { 6.5 };
        let gap = (width / most).min(length / 6.0);
        Axis::linear(middle - length / 2.0..middle + length / 2.0, gap, unit)
    };
    (axis(middle.re, width), axis(middle.im, height))
}

/// The middle and the size of the least rectangle that holds `points`.
fn bounds(points: &[Complex64]) -> (Complex64, Complex64) {
    let corner = |pick: fn(f64, f64) -> f64| {
        let both = |a: Complex64, b: Complex64| Complex64::new(pick(a.re, b.re), pick(a.im, b.im));
        points.iter().copied().reduce(both).unwrap_or_default()
    };
    let (low, high) = (corner(f64::min), corner(f64::max));
    ((low + high) / 2.0, high - low)
}

/// A short decimal near all the points, if they are distinct and crowd round one that is not zero.
fn crowded_centre(points: &[&Complex], discs: &[Disc]) -> Option<[Decimal; 2]> {
    let first = *points.first()?;
    let spread = |points: &[&Complex]| {
        points.iter().map(|z| log10_distance(z, first)).fold(f64::NEG_INFINITY, f64::max)
    };
    let (all, size) = (spread(points), log2_modulus(first) * LOG10_2);
    let widest = discs.iter().map(log10_radius).fold(all, f64::max);
    if all.is_infinite() || widest > size - CROWDED_DECADES {
        return None;
    }
    // The roots choose the place, so that points given far less accurately do not hide them.
    let roots = Some(spread(&points[..discs.len()])).filter(|spread| spread.is_finite());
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
fn rim(disc: &Disc, origin: &Complex, sides: u32) -> impl Iterator<Item = Complex> {
    let centre = Complex::with_val(53, &disc.centre - origin);
    (0..=sides).map(move |k| {
        let (sin, cos) = (std::f64::consts::TAU * f64::from(k) / f64::from(sides)).sin_cos();
        Complex::with_val(53, (cos, sin)) * &disc.radius + &centre
    })
}

fn log10_distance(a: &Complex, b: &Complex) -> f64 {
    log2_modulus(&Complex::with_val(53, a - b)) * LOG10_2
}

fn log10_radius(disc: &Disc) -> f64 {
    log2_modulus(&Complex::with_val(53, &disc.radius)) * LOG10_2
}
