//! Which pixels of the frame are taken.

use num_complex::Complex64;

use super::view::View;

/// A map of the frame. Places are in the coordinates of the view, and sizes in pixels.
pub(super) struct Room {
    corner: Complex64,
    pixel: f64,
    width: usize,
    height: usize,
    is_taken: Vec<bool>,
}

impl Room {
    pub fn empty(view: &View, pixel: f64) -> Self {
        let [width, height] = [&view.x, &view.y].map(|axis| (axis.length() / pixel) as usize);
        let corner = Complex64::new(view.x.range.start, view.y.range.start);
        Self { corner, pixel, width, height, is_taken: vec![false; width * height] }
    }

    /// Takes the box that reaches `half` each way from `centre`.
    pub fn take_box(&mut self, centre: Complex64, half: Complex64) {
        for index in self.pixels(centre, half).flatten() {
            self.is_taken[index] = true;
        }
    }

    pub fn take_line(&mut self, line: &[Complex64]) {
        for point in along(line, self.pixel) {
            self.take_box(point, Complex64::ZERO);
        }
    }

    /// Whether the box is in the frame, and none of it is taken.
    pub fn has_box(&self, centre: Complex64, half: Complex64) -> bool {
        self.pixels(centre, half).all(|index| index.is_some_and(|index| !self.is_taken[index]))
    }

    pub fn has_line(&self, line: &[Complex64]) -> bool {
        along(line, self.pixel).all(|point| self.has_box(point, Complex64::ZERO))
    }

    /// The index of each pixel of a box, or `None` for one outside the frame.
    fn pixels(
        &self,
        centre: Complex64,
        half: Complex64,
    ) -> impl Iterator<Item = Option<usize>> + use<> {
        let middle = (centre - self.corner) / self.pixel;
        let span = |middle: f64, half: f64, length: usize| {
            let range = (middle - half).floor() as i64..=(middle + half).floor() as i64;
            range.map(move |k| usize::try_from(k).ok().filter(|&k| k < length))
        };
        let (width, columns) = (self.width, span(middle.re, half.re, self.width));
        span(middle.im, half.im, self.height)
            .flat_map(move |row| columns.clone().map(move |column| Some(row? * width + column?)))
    }
}

/// Points on a line, at most a pixel apart.
fn along(line: &[Complex64], pixel: f64) -> impl Iterator<Item = Complex64> {
    line.windows(2).flat_map(move |ends| {
        let change = ends[1] - ends[0];
        let steps = (change.norm() / pixel).ceil().max(1.0);
        (0..=steps as u32).map(move |k| ends[0] + change * (f64::from(k) / steps))
    })
}
