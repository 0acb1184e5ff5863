//! Everything to be drawn, in the coordinates of the view, and no more than a small file holds.

use num_complex::Complex64;
use rug::Complex;

use super::content::Content;
use super::style::{FRAME, Mark};
use super::view::View;
use super::{line, thin};

/// The radius of a dot, in pixels, is this over the root of their number,
const DOT_BUDGET: f64 = 24.0;
/// within these bounds.
const DOT_SIZES: [f64; 2] = [1.2, 4.5];
/// Dots are small in a crowd, but a root far from the crowd must not be overlooked.
const LONE_DOT: f64 = 2.2;
/// The most SVG elements for one kind of mark. Each takes about 100 bytes.
const MOST_ELEMENTS: usize = 16_000;
/// The most discs that are outlined.
const MOST_OUTLINES: usize = 1500;
/// The most corners of all the paths. Each takes about 10 bytes.
const MOST_CORNERS: usize = 150_000;
/// What a piece of a path costs beyond its corners, counted in corners.
const CORNERS_PER_PIECE: usize = 10;
/// An outline has this many sides for the root of its radius in pixels, and then looks round.
const SIDES: f64 = 10.0;

pub(super) struct Dot {
    pub mark: Mark,
    pub at: Complex64,
    /// The radius in pixels of a root's dot that the mark goes with.
    pub size: f64,
}

pub(super) struct Scene {
    pub view: View,
    /// The length of a pixel.
    pub pixel: f64,
    /// The usual radius of a root's dot, in pixels.
    pub dot: f64,
    /// The place and the multiplicity of each disc.
    pub roots: Vec<(Complex64, usize)>,
    /// The marks, from the lowest layer up.
    pub dots: Vec<Dot>,
    /// Whether some marks stand for several points.
    pub is_thinned: bool,
    pub outlines: Vec<Vec<Complex64>>,
    pub discs_with_radius: usize,
    /// The number of discs that are wider than their dots.
    pub wide_discs: usize,
    pub paths: Vec<Vec<Complex64>>,
    /// One path in this many is drawn.
    pub path_stride: usize,
}

impl Scene {
    pub fn new(content: &Content, given: &[Complex]) -> Self {
        let view = View::new(content, given);
        let count = content.roots.len().max(given.len()) as f64;
        let roots =
            content.roots.iter().map(|root| (view.project(&root.disc.centre), root.multiplicity));
        let mut scene = Self {
            pixel: view.x.length() / FRAME,
            dot: (DOT_BUDGET / count.sqrt()).clamp(DOT_SIZES[0], DOT_SIZES[1]),
            roots: roots.collect(),
            view,
            dots: Vec::new(),
            is_thinned: false,
            outlines: Vec::new(),
            discs_with_radius: content.discs().filter(|disc| !disc.radius.is_zero()).count(),
            wide_discs: 0,
            paths: Vec::new(),
            path_stride: 1,
        };
        scene.add_outlines(content);
        scene.add_paths(&content.paths);
        scene.add_marks(Mark::Given, given.iter().map(|z| scene.view.project(z)).collect());
        for (mark, multiple) in [(Mark::Root, false), (Mark::Multiple, true)] {
            let roots = scene.roots.iter().filter(|root| (root.1 > 1) == multiple);
            scene.add_marks(mark, roots.map(|root| root.0).collect());
        }
        scene
    }

    fn add_outlines(&mut self, content: &Content) {
        let with_pixels = content.discs().zip(&self.roots).map(|(disc, (centre, _))| {
            let radii = self.view.outline(disc, 4).into_iter().map(|rim| (rim - centre).norm());
            (disc, radii.fold(0.0, f64::max) / self.pixel)
        });
        let mut wide: Vec<_> = with_pixels.filter(|disc| disc.1 > self.dot).collect();
        self.wide_discs = wide.len();
        wide.sort_by(|a, b| b.1.total_cmp(&a.1));
        let sides = |pixels: f64| (SIDES * pixels.min(FRAME).sqrt()) as u32;
        let shown = wide.into_iter().take(MOST_OUTLINES);
        self.outlines =
            shown.map(|(disc, pixels)| self.view.outline(disc, sides(pixels))).collect();
    }

    fn add_paths(&mut self, paths: &[Vec<Complex>]) {
        let (view, pixel) = (&self.view, self.pixel);
        // Under high magnification, a path of low precision would show only its rounding.
        let is_sharp = |path: &&Vec<_>| path.last().is_some_and(|end| view.resolves(end, pixel));
        let cut = |path: &Vec<Complex>| {
            let path: Vec<_> = path.iter().map(|z| view.project(z)).collect();
            (path[0], line::visible(&path, view, pixel))
        };
        let paths: Vec<_> = paths.iter().filter(is_sharp).map(cut).collect();
        let pieces = paths.iter().flat_map(|path| &path.1);
        let corners: usize = pieces.map(|piece| piece.len() + CORNERS_PER_PIECE).sum();
        self.path_stride = corners.div_ceil(MOST_CORNERS).max(1);
        let mut starts = Vec::new();
        for (start, pieces) in paths.into_iter().step_by(self.path_stride) {
            starts.extend(Some(start).filter(|&start| line::is_inside(start, view)));
            self.paths.extend(pieces);
        }
        self.add_marks(Mark::Start, starts);
    }

    fn add_marks(&mut self, mark: Mark, points: Vec<Complex64>) {
        let count = points.len();
        let groups = thin::merged(points, self.pixel, MOST_ELEMENTS / mark.elements());
        self.is_thinned |= groups.len() < count;
        let is_root = matches!(mark, Mark::Root | Mark::Multiple);
        for (group, is_lone) in groups.iter().zip(thin::lone(&groups, self.pixel)) {
            let least = if is_root && is_lone { LONE_DOT } else { 0.0 };
            self.dots.push(Dot { mark, at: group.at, size: self.dot.max(least).max(group.radius) });
        }
    }
}
