//! The map from offsets of any size to doubles, and the axes that go with it.

use std::f64::consts::LOG10_2;

use num_complex::Complex64;
use rug::Complex;

use super::axis::{Axis, number};
use crate::number::{Magnitude, Wide};

/// The scale is logarithmic if the moduli span this many decades,
const WIDE_DECADES: f64 = 6.0;
/// or if half of the points are this many decades inside the farthest.
const HUDDLED_DECADES: f64 = 1.5;
/// The radius at which the logarithmic scale begins. It ends at 1.
const INNER_RADIUS: f64 = 0.18;
/// Points outside the view are drawn in to this many decades, where doubles still clip well.
const FAR_DECADES: f64 = 9.0;
/// The least ratio of height to width.
const FLATTEST: f64 = 0.4;
/// The room left round the points on each side, as a share of their extent.
const MARGIN: f64 = 0.07;

#[derive(Clone, Copy)]
pub(super) enum Scale {
    /// A length of 1 stands for `10^unit`.
    Linear { unit: i32 },
    /// Angles are true, and the radius is linear in log10 of the modulus from `low` to `high`.
    Logarithmic { low: f64, high: f64 },
}

impl Scale {
    /// `sizes` are log10 of the moduli, ascending, and `reach` allows for the discs too.
    pub fn new(sizes: &[f64], reach: f64) -> Self {
        let non_zero = &sizes[sizes.partition_point(|size| size.is_infinite())..];
        if let [least, .., greatest] = *non_zero {
            let huddled = sizes.partition_point(|&size| size < greatest - HUDDLED_DECADES);
            let hidden = huddled >= 2.max(sizes.len() / 2) && least < greatest - HUDDLED_DECADES;
            if hidden || greatest - least > WIDE_DECADES {
                return Self::logarithmic(least, reach);
            }
        }
        Self::linear(reach)
    }

    pub fn linear(reach: f64) -> Self {
        Self::Linear { unit: if reach.is_finite() { reach.floor() as i32 } else { 0 } }
    }

    /// It begins at the power of ten below `least`, or at the one that `least` all but reaches.
    pub fn logarithmic(least: f64, reach: f64) -> Self {
        Self::Logarithmic { low: (least + 1e-6).floor(), high: reach }
    }

    /// Axes that hold these projected points.
    pub fn axes(self, points: &[Complex64]) -> (Axis, Axis) {
        match self {
            Self::Linear { unit } => linear_axes(points, unit),
            Self::Logarithmic { low, high } => {
                (logarithmic_axis(low, high), logarithmic_axis(low, high))
            }
        }
    }

    pub fn project(self, offset: &Complex) -> Complex64 {
        let size = decades(offset);
        let radius = match self {
            Self::Linear { unit } => 10f64.powf((size - f64::from(unit)).min(FAR_DECADES)),
            Self::Logarithmic { low, .. } if size < low => INNER_RADIUS * 10f64.powf(size - low),
            Self::Logarithmic { low, high } => logarithmic_radius(size, low, high).min(1e3),
        };
        Complex64::from_polar(radius, Wide::from_complex(offset).mantissa.arg())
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
    let width = if longest > 0.0 { (1.0 + 2.0 * MARGIN) * longest } else { 2.4 };
    let height = (size.im + 2.0 * MARGIN * longest).max(FLATTEST * width);
    let axis = |middle: f64, length: f64| {
        // Long exponents need more room.
        let most = if unit.abs() < 1000 { 9.0 } else { 6.5 };
        let gap = (width / most).min(length / 6.0);
        Axis::linear(middle - length / 2.0..middle + length / 2.0, gap, unit)
    };
    (axis(middle.re, width), axis(middle.im, height))
}

/// The middle and the size of the least rectangle that holds `points`.
pub(super) fn bounds(points: &[Complex64]) -> (Complex64, Complex64) {
    let corner = |pick: fn(f64, f64) -> f64| {
        let both = |a: Complex64, b: Complex64| Complex64::new(pick(a.re, b.re), pick(a.im, b.im));
        points.iter().copied().reduce(both).unwrap_or_default()
    };
    let (low, high) = (corner(f64::min), corner(f64::max));
    ((low + high) / 2.0, high - low)
}

/// `log10 |z|`.
pub(super) fn decades(z: &Complex) -> f64 {
    Magnitude::of(z).log2() * LOG10_2
}
