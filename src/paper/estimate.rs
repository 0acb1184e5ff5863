//! Roots whose accuracy is estimated and not proved.

use rug::float::Round;
use rug::{Complex, Float, Rational};

use super::paths::Paths;
use super::shown::{in_order, rounded};
use crate::error::Estimate;
use crate::number::{Decimal, Gaussian, Magnitude};
use crate::runtime::progress::Monitor;

/// The significant digits of an error.
const ERROR_DIGITS: usize = 2;

/// The roots that [`flow`](crate::flow()) reached, and its paths. None of it is proved.
///
/// It displays as an aligned table.
#[derive(Clone, Debug)]
pub struct FlowEstimate {
    pub(crate) digits: u32,
    roots: Vec<Estimate>,
    disagreement: Decimal,
    error_estimate: Decimal,
    pub(super) paths: Paths,
}

impl FlowEstimate {
    /// The ends of `paths` were reached with a tolerance of at most `2^-bits`.
    pub(super) fn new(paths: Paths, disagreement: Magnitude, bits: u32, digits: u32) -> Self {
        let value = |size: Magnitude| Float::with_val(f64::MANTISSA_DIGITS, size.log2()).exp2();
        // Two starts can agree by chance beyond the tolerance, and be no better for it.
        let unseen = value(disagreement) + value(Magnitude::ONE >> bits.into());
        let errors = paths.ends().iter().filter(|end| !end.is_zero()).map(|end| {
            let Estimate { re, im, .. } = rounded(end, digits);
            let shown = Gaussian::new(re.to_rational(), im.to_rational()).to_complex(end.prec().0);
            value(Magnitude::of(&(shown - end)) / Magnitude::of(end)) + &unseen
        });
        let error = errors.fold(value(Magnitude::ZERO), |worst, next| worst.max(&next));
        Self {
            digits,
            roots: in_order(paths.ends(), digits),
            disagreement: Decimal::from_float(&value(disagreement), ERROR_DIGITS, Round::Up),
            error_estimate: Decimal::from_float(&error, ERROR_DIGITS, Round::Up),
            paths,
        }
    }

    /// Returns the roots: those that show as real ascending, then the others by real part.
    pub fn roots(&self) -> &[Estimate] {
        &self.roots
    }

    /// Returns the largest relative distance between the roots reached from different starts.
    pub fn disagreement(&self) -> &Decimal {
        &self.disagreement
    }

    /// Returns the estimated relative error of the worst root: the disagreement, plus the tolerance
    /// and the rounding to decimal.
    pub fn error_estimate(&self) -> &Decimal {
        &self.error_estimate
    }

    /// Returns each path from its start to its root, in the order of the starting points.
    ///
    /// The points between the ends get their digits in the first call, which can take a few times
    /// as long as the roots did. With [`Options::trace`](crate::Options::trace), `flow` does that
    /// work itself, within its time limit.
    pub fn paths(&self) -> &[Vec<Complex>] {
        self.paths.settled(&Monitor::default()).expect("the default monitor never stops")
    }

    /// The paths to the few digits that a picture needs.
    #[cfg(feature = "plot")]
    pub(crate) fn sketched_paths(&self) -> Vec<Vec<Complex>> {
        self.paths.sketch()
    }

    /// The time of each point along a path.
    pub(crate) fn times(&self) -> impl Iterator<Item = &Rational> {
        self.paths.times()
    }
}
