//! The values of `P` at the points, and the weights that they give.

use rug::Complex;

use super::scene::Scene;
use crate::error::Stop;
use crate::evaluate::Request;
use crate::number::{Magnitude, Pow2, Wide};
use crate::runtime::progress::{Monitor, Stage};

/// A residual is computed this many bits more finely than a leg can follow.
const SPARE_BITS: i64 = 16;
/// It is kept while this many of them are left, though the points around it move.
const LEAST_SPARE_BITS: i64 = 4;
/// That of a point at a root may fall this many bits short, since it steers no path of its own.
const SHORTFALL_AT_A_ROOT: i64 = 20;

#[derive(Clone)]
struct Residual {
    value: Wide,
    /// All its bits, which only a leg in MPC reads.
    in_full: Option<Box<Complex>>,
    tolerance: Pow2,
}

impl Residual {
    fn conj(&self) -> Self {
        let in_full = self.in_full.clone().map(|value| value.conj().into());
        Self { value: self.value.conj(), in_full, ..*self }
    }
}

/// `P` at each point, until the point moves.
pub(super) struct Residuals(Vec<Option<Residual>>);

impl Residuals {
    pub fn new(count: usize) -> Self {
        Self(vec![None; count])
    }

    pub fn forget(&mut self, n: usize) {
        self.0[n] = None;
    }

    /// The `w_n` of the `poles`, to `bits` bits of its gap. Unless they are wanted `in_full`, so many
    /// bits of the weight itself will do.
    pub fn weigh(
        &mut self,
        scene: Scene,
        poles: &[usize],
        (bits, in_full): (u32, bool),
        has_landed: impl Fn(usize) -> bool,
        monitor: &Monitor,
    ) -> Result<Vec<Wide>, Stop> {
        let Scene { polynomial, nodes, surroundings, mirrors } = scene;
        let lead = Wide::from_complex(&polynomial.leading(53));
        let tolerance = |n: usize| {
            let around = &surroundings[n];
            let size = Pow2::new((lead * around.product).exponent) * around.gap.floor();
            size >> (i64::from(bits) + SPARE_BITS)
        };
        let is_served = |n: usize, had: &Residual| {
            let least = if has_landed(n) { -SHORTFALL_AT_A_ROOT } else { LEAST_SPARE_BITS };
            let fine = had.tolerance <= tolerance(n) << (SPARE_BITS - least);
            if in_full {
                fine && had.in_full.is_some()
            } else {
                fine || had.tolerance <= Magnitude::from(had.value).floor() >> bits.into()
            }
        };
        let is_stale = |&n: &usize| !self.0[n].as_ref().is_some_and(|had| is_served(n, had));
        let stale: Vec<usize> = poles.iter().copied().filter(is_stale).collect();
        let evaluate = |targets: &[usize]| {
            let request = |&n: &usize| {
                let follower = mirrors.twin(n).filter(|twin| stale.binary_search(twin).is_ok());
                let finest = follower.into_iter().map(tolerance).fold(tolerance(n), Pow2::min);
                Request { point: &nodes.points[n], tolerance: finest }
            };
            let requests: Vec<Request> = targets.iter().map(request).collect();
            monitor.begin(Stage::Residuals, requests.len());
            let residual = |(value, request): (Complex, &Request)| Residual {
                value: Wide::from_complex(&value),
                in_full: in_full.then(|| value.into()),
                tolerance: request.tolerance,
            };
            Ok(polynomial
                .values(&requests, monitor)?
                .into_iter()
                .zip(&requests)
                .map(residual)
                .collect())
        };
        for (&n, residual) in stale.iter().zip(mirrors.sharing(&stale, evaluate, Residual::conj)?) {
            self.0[n] = Some(residual);
        }
        let weight = |&n: &usize| self.at(n).value / (lead * surroundings[n].product);
        Ok(poles.iter().map(weight).collect())
    }

    fn at(&self, n: usize) -> &Residual {
        self.0[n].as_ref().expect("the points have been weighed")
    }

    pub fn in_full(&self, n: usize) -> &Complex {
        self.at(n).in_full.as_ref().expect("the points have been weighed in full")
    }

    pub fn tolerance(&self, n: usize) -> Pow2 {
        self.at(n).tolerance
    }
}
