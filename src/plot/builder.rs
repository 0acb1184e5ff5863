//! The public way to fill a picture.

use std::f64::consts::LOG2_10;

use rug::{Complex, Float};

use super::content::{Content, Root};
use super::draw;
use super::words::counted;
use crate::number::{Decimal, Disc, Gaussian};
use crate::paper::FlowEstimate;
use crate::solution::Solution;

/// A picture of roots, with their discs, the paths that led to them, and points to compare.
///
/// ```
/// use rootflow::plot::Plot;
/// use rootflow::{ExactPolynomial, Options};
///
/// let polynomial = ExactPolynomial::from_ascending([-2, 0, 0, 1]).into();
/// let estimate = rootflow::flow(&polynomial, &Options::new().digits(6))?;
/// let svg = Plot::of_flow(&estimate).title("x^3 - 2").to_svg();
/// assert!(svg.starts_with("<svg") && svg.contains("x^3 - 2"));
/// # Ok::<(), rootflow::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Plot(Content);

impl Plot {
    /// Returns an empty picture.
    pub fn new() -> Self {
        Self::default()
    }

    /// Shows the discs of a solution, with their multiplicities, under its polynomial.
    ///
    /// It shows the paths too if [`Options::trace`](crate::Options::trace) kept them.
    pub fn of_solution(solution: &Solution) -> Self {
        let roots = solution.roots();
        let centres = at_one_precision(roots.iter().map(|root| [root.re(), root.im()]));
        let plot = roots.iter().zip(centres).fold(Self::new(), |plot, (root, centre)| {
            plot.disc(centre, root.radius().to_float(53), root.multiplicity())
        });
        let count = plot.count();
        let caption = match solution.digits() {
            _ if roots.is_empty() => count,
            0 => format!("{count}, certified"),
            digits => format!("{count}, certified to {}", counted(digits as usize, "digit")),
        };
        Self(Content { title: solution.polynomial().summary(), caption, ..plot.0 })
            .paths(solution.paths())
    }

    /// Shows the roots that the paper's flow reached, and its whole paths.
    pub fn of_flow(estimate: &FlowEstimate) -> Self {
        let centres = at_one_precision(estimate.roots().iter().map(|root| [&root.re, &root.im]));
        let plot = centres.fold(Self::new(), |plot, centre| plot.disc(centre, Float::new(53), 1));
        let caption = format!("{}, estimated by the flow from t = 0 to 1", plot.count());
        Self(Content { caption, is_about_paths: true, ..plot.0 }).paths(&estimate.sketched_paths())
    }

    /// Sets the heading. It is plain text on one line, and is shortened if long.
    #[must_use]
    pub fn title(self, title: impl Into<String>) -> Self {
        Self(Content { title: title.into(), ..self.0 })
    }

    /// Adds a disc that stands for `multiplicity` roots, unless its centre or radius is not finite.
    #[must_use]
    pub fn disc(mut self, centre: Complex, radius: Float, multiplicity: usize) -> Self {
        if is_finite(&centre) && radius.is_finite() {
            self.0.roots.push(Root { disc: Disc { centre, radius: radius.abs() }, multiplicity });
        }
        self
    }

    /// Adds points to compare with the roots, such as another solver's answer.
    #[must_use]
    pub fn given(mut self, points: impl IntoIterator<Item = Gaussian>) -> Self {
        self.0.given.extend(points);
        self
    }

    /// Adds paths, each from its start to its root. Points that are not finite are left out.
    ///
    /// They are cut at the frame, which is set by the roots.
    #[must_use]
    pub fn paths(mut self, paths: &[Vec<Complex>]) -> Self {
        let finite = |path: &Vec<Complex>| path.iter().filter(|z| is_finite(z)).cloned().collect();
        self.0.paths.extend(paths.iter().map(finite));
        self
    }

    /// Returns the picture as an SVG document.
    pub fn to_svg(&self) -> String {
        let finest = self.0.discs().map(|disc| disc.centre.prec().0).max().unwrap_or(0);
        let convert = |point: &Gaussian| {
            let bits = point.re.numer().significant_bits().max(point.im.numer().significant_bits());
            point.to_complex(finest.max(bits + 64))
        };
        draw::svg(&self.0, &self.0.given.iter().map(convert).collect::<Vec<_>>())
    }

    fn count(&self) -> String {
        counted(self.0.roots.iter().map(|root| root.multiplicity).sum(), "root")
    }
}

/// A short decimal next to a long one needs as many bits for their difference to be right.
fn at_one_precision<'a>(
    points: impl Iterator<Item = [&'a Decimal; 2]> + Clone,
) -> impl Iterator<Item = Complex> {
    let digits = points.clone().flatten().map(Decimal::significant_digits).max().unwrap_or(0);
    let bits = (digits as f64 * LOG2_10) as u32 + 64;
    points.map(move |[re, im]| Complex::from((re.to_float(bits), im.to_float(bits))))
}

fn is_finite(z: &Complex) -> bool {
    z.real().is_finite() && z.imag().is_finite()
}
