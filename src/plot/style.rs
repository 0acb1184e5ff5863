//! The colours, marks and sizes of a plot.

use num_complex::Complex64;
use plotters::coord::Shift;
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};

/// The width of the frame, in pixels.
pub(super) const FRAME: f64 = 660.0;
/// Plotters has whole coordinates only, so it draws this many times larger than the picture shows.
const ZOOM: f64 = 10.0;

pub(super) const INK: RGBColor = RGBColor(0x22, 0x2b, 0x38);
pub(super) const MUTED: RGBColor = RGBColor(0x5c, 0x66, 0x73);
pub(super) const GRID: RGBColor = RGBColor(0xe6, 0xe9, 0xee);
pub(super) const RING: RGBColor = RGBColor(0xcf, 0xd4, 0xdc);
pub(super) const ZERO: RGBColor = RGBColor(0xb4, 0xbb, 0xc5);
const ROOT: RGBColor = RGBColor(0x12, 0x3a, 0x7a);
pub(super) const MULTIPLE: RGBColor = RGBColor(0xb0, 0x1e, 0x68);
pub(super) const PATH: RGBColor = RGBColor(0x3d, 0x9b, 0xd4);
pub(super) const DISC: RGBColor = RGBColor(0x1b, 0x9e, 0x77);
const GIVEN: RGBColor = RGBColor(0xe6, 0x7e, 0x00);

pub(super) type Page<'a> = DrawingArea<SVGBackend<'a>, Shift>;
pub(super) type Drawn<T = ()> = Result<T, DrawingAreaErrorKind<std::io::Error>>;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Mark {
    Root,
    Multiple,
    Given,
    Start,
}

impl Mark {
    /// The half width, in pixels, of a square that holds the mark.
    pub fn reach(self, dot: f64) -> f64 {
        match self {
            Self::Root | Self::Start => dot,
            Self::Multiple => dot + 1.0,
            Self::Given => 1.8 * dot,
        }
    }

    /// The number of SVG elements that it takes.
    pub fn elements(self) -> usize {
        if matches!(self, Self::Given | Self::Start) { 2 } else { 1 }
    }

    /// Draws the mark at the size that goes with roots of radius `dot`.
    pub fn draw(self, page: &Page, place: (i32, i32), dot: f64) -> Drawn {
        let circle = |radius, style| page.draw(&Circle::new(place, zoomed(radius), style));
        match self {
            Self::Root => circle(dot, ROOT.filled()),
            Self::Multiple => circle(dot + 1.0, MULTIPLE.filled()),
            Self::Given => {
                page.draw(&Cross::new(place, zoomed(1.6 * dot), stroke(GIVEN, 0.4 * dot)))
            }
            Self::Start => {
                circle(0.75 * dot, WHITE.filled())?;
                circle(0.75 * dot, stroke(PATH, 0.3 * dot))
            }
        }
    }
}

pub(super) fn zoomed(pixels: f64) -> i32 {
    (pixels * ZOOM).round() as i32
}

pub(super) fn at(x: f64, y: f64) -> (i32, i32) {
    (zoomed(x), zoomed(y))
}

pub(super) fn pairs(points: &[Complex64]) -> Vec<(f64, f64)> {
    points.iter().map(|z| (z.re, z.im)).collect()
}

pub(super) fn stroke(colour: RGBColor, pixels: f64) -> ShapeStyle {
    colour.stroke_width(zoomed(pixels) as u32)
}

/// Plotters divides the size of a font by 1.24.
pub(super) fn font(pixels: f64, colour: &RGBColor) -> TextStyle<'static> {
    let font = ("sans-serif", pixels * ZOOM * 1.24).into_font();
    font.color(colour).pos(Pos::new(HPos::Left, VPos::Center))
}
