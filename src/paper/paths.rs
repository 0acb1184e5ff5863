//! The paths from the first start, which get their digits only when they are asked for.

use std::sync::OnceLock;

use rug::{Complex, Rational};

use super::coupled::{Sample, Target};
use super::repeat::settle;
use crate::error::Stop;
use crate::polynomial::Polynomial;
use crate::runtime::parallel;
use crate::runtime::progress::{Monitor, Stage};

/// Settling a sample is always worth a thread.
const CYCLES_PER_SAMPLE: f64 = 1e6;

#[derive(Clone, Debug)]
pub(super) struct Paths {
    polynomial: Polynomial,
    /// From `t = 0` to 1.
    samples: Vec<Sample>,
    /// The bits that the samples between the ends should have, if they lack them.
    missing_bits: Option<u32>,
    settled: OnceLock<Vec<Vec<Complex>>>,
}

impl Paths {
    pub fn new(polynomial: &Polynomial, samples: Vec<Sample>, missing_bits: Option<u32>) -> Self {
        Self { polynomial: polynomial.clone(), samples, missing_bits, settled: OnceLock::new() }
    }

    pub fn times(&self) -> impl Iterator<Item = &Rational> {
        self.samples.iter().map(|sample| &sample.t)
    }

    pub fn ends(&self) -> &[Complex] {
        &self.samples[self.samples.len() - 1].y
    }

    /// Each path as it was followed, which is good enough to draw.
    #[cfg(feature = "plot")]
    pub fn sketch(&self) -> Vec<Vec<Complex>> {
        by_path(self.samples.iter().map(|sample| sample.y.clone()))
    }

    /// Each path with all its digits.
    pub fn settled(&self, monitor: &Monitor) -> Result<&[Vec<Complex>], Stop> {
        if let Some(paths) = self.settled.get() {
            return Ok(paths);
        }
        monitor.begin(Stage::Flow, self.samples.len());
        let settle_one = |Sample { t, y }: &Sample| {
            let target = Target::on_the_way(&self.polynomial, &self.samples[0].y, t);
            let bits = self.missing_bits.filter(|_| *t != 0 && *t != 1);
            // The pass came through here, so only the monitor is likely to stop this.
            let settled = bits.and_then(|bits| settle(target, y, bits, monitor).ok());
            monitor.advance(1);
            monitor.check().map(|()| settled.unwrap_or_else(|| y.clone()))
        };
        let rows = parallel::map(&self.samples, CYCLES_PER_SAMPLE, settle_one)?;
        Ok(self.settled.get_or_init(|| by_path(rows)))
    }
}

fn by_path(rows: impl IntoIterator<Item = Vec<Complex>>) -> Vec<Vec<Complex>> {
    let mut paths = Vec::new();
    for row in rows {
        paths.resize(row.len(), Vec::new());
        paths.iter_mut().zip(row).for_each(|(path, point)| path.push(point));
    }
    paths
}
