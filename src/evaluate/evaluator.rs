//! A polynomial that is prepared for evaluation.

use std::sync::{Arc, OnceLock};

use rug::Complex;

use super::coefficients::Coefficients;
use super::demand::Demand;
use super::direct::Direct;
use super::request::{Engine, Request};
use super::rings::Rings;
use crate::error::Stop;
use crate::number::{Polygon, Pow2};
use crate::polynomial::ExactPolynomial;
use crate::runtime::progress::Monitor;
use crate::runtime::simd::InstructionSet;

/// With fewer points or terms than this no ring pays, so none is looked for.
const FEWEST_FOR_RINGS: usize = 64;

/// A non-zero polynomial with Gaussian-integer coefficients, prepared for evaluation.
pub(crate) struct Evaluator {
    coefficients: Coefficients,
    engine: Engine,
    direct: Direct,
    polygon: OnceLock<Polygon>,
    /// The Taylor coefficients that are asked for again and again.
    low_orders: [OnceLock<Arc<Self>>; 5],
}

impl Evaluator {
    /// Prepares a polynomial whose coefficients are Gaussian integers, not all zero.
    pub fn new(polynomial: &ExactPolynomial, engine: Engine) -> Self {
        Self::prepare(Coefficients::new(polynomial), engine)
    }

    fn prepare(coefficients: Coefficients, engine: Engine) -> Self {
        let (direct, polygon, low_orders) = Default::default();
        Self { coefficients, engine, direct, polygon, low_orders }
    }

    /// Prepares another polynomial for the same engine.
    pub fn for_polynomial(&self, polynomial: &ExactPolynomial) -> Self {
        Self::new(polynomial, self.engine)
    }

    /// Prepares `P^(order) / order!`, where `order` is at most the degree.
    pub fn taylor_coefficient(&self, order: usize) -> Arc<Self> {
        let prepare =
            || Arc::new(Self::prepare(self.coefficients.taylor_coefficient(order), self.engine));
        self.low_orders.get(order).map_or_else(prepare, |kept| kept.get_or_init(prepare).clone())
    }

    pub fn degree(&self) -> usize {
        self.coefficients.degree()
    }

    pub fn polygon(&self) -> &Polygon {
        self.polygon.get_or_init(|| self.coefficients.envelope.polygon())
    }

    /// The leading coefficient, rounded to `bits` bits.
    pub fn leading(&self, bits: u32) -> Complex {
        let [re, im] = self.coefficients.parts(self.coefficients.terms.len() - 1);
        Complex::with_val(bits, (re, im))
    }

    /// Returns for each request a number within its tolerance of the polynomial's exact value.
    ///
    /// The monitor advances by one for each, and counts them.
    pub fn values(&self, requests: &[Request], monitor: &Monitor) -> Result<Vec<Complex>, Stop> {
        let mut demands = Vec::with_capacity(requests.len());
        for (index, request) in requests.iter().enumerate() {
            demands.push(Demand::new(&self.coefficients, index, request)?);
        }
        match self.engine {
            Engine::FixedPoint(set) => self.in_fixed_point(set, demands, requests, monitor),
            #[cfg(test)]
            Engine::Reference => (demands.iter().zip(requests))
                .map(|(demand, request)| {
                    super::reference::evaluate(&self.coefficients, demand, request.point)
                })
                .collect(),
        }
    }

    fn in_fixed_point(
        &self,
        set: InstructionSet,
        mut demands: Vec<Demand>,
        requests: &[Request],
        monitor: &Monitor,
    ) -> Result<Vec<Complex>, Stop> {
        let Self { coefficients, direct, .. } = self;
        let mut placed: Vec<Option<Complex>> = vec![None; requests.len()];
        if requests.len().min(coefficients.terms.len()) >= FEWEST_FOR_RINGS {
            let direct_cycles = &|demand| direct.cycles(coefficients, set, demand);
            let rings = Rings { coefficients, set, direct_cycles, requests, monitor };
            rings.serve(&mut demands, &mut placed)?;
        }
        let values = direct.values(coefficients, set, &mut demands, requests, monitor)?;
        for (demand, value) in demands.iter().zip(values) {
            placed[demand.index] = Some(value);
        }
        Ok(placed.into_iter().map(|value| value.expect("every request is in a group")).collect())
    }

    /// The value at one point, within `tolerance`.
    pub fn value(
        &self,
        point: &Complex,
        tolerance: Pow2,
        monitor: &Monitor,
    ) -> Result<Complex, Stop> {
        Ok(self.values(&[Request { point, tolerance }], monitor)?.remove(0))
    }
}
