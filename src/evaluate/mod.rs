//! The value of a polynomial at many points, each to a stated absolute error.
//!
//! [`Evaluator::values`] is the whole interface. It groups the points (`schedule`) and runs one
//! algorithm (`scheme`) on one of two fixed-point kernels (`lanes`, `limbs`), or else Horner's
//! rule in MPC (`reference`).

mod coefficients;
mod lanes;
mod limbs;
mod mpn;
mod plan;
mod reference;
mod schedule;
mod scheme;
#[cfg(test)]
mod tests;
#[cfg(feature = "kernel-rates")]
mod workload;

use std::sync::{Arc, OnceLock};

use rug::Complex;

use self::coefficients::Coefficients;
use self::plan::Plan;
use self::schedule::{Group, Method};
use self::scheme::Accuracy;
#[cfg(feature = "kernel-rates")]
pub(crate) use self::workload::workload;
use crate::error::Stop;
use crate::number::{Magnitude, Polygon, Pow2};
use crate::polynomial::ExactPolynomial;
use crate::runtime::parallel;
use crate::runtime::progress::Monitor;
use crate::runtime::simd::InstructionSet;

/// The arithmetic that an evaluator works in.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Engine {
    /// Fixed point, in the lanes of this instruction set where that pays.
    FixedPoint(InstructionSet),
    /// MPC.
    Reference,
}

/// A finite point, and the error allowed in the value there.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Request<'a> {
    pub point: &'a Complex,
    pub tolerance: Pow2,
}

/// A non-zero polynomial with Gaussian-integer coefficients, prepared for evaluation.
pub(crate) struct Evaluator {
    coefficients: Coefficients,
    polygon: Polygon,
    engine: Engine,
    plans: OnceLock<Vec<Plan>>,
    balanced: OnceLock<lanes::Balanced>,
    /// The Taylor coefficients that are asked for again and again.
    low_orders: [OnceLock<Arc<Self>>; 5],
}

impl Evaluator {
    /// Prepares a polynomial whose coefficients are Gaussian integers, not all zero.
    pub fn new(polynomial: &ExactPolynomial, engine: Engine) -> Self {
        Self::prepare(Coefficients::new(polynomial), engine)
    }

    fn prepare(coefficients: Coefficients, engine: Engine) -> Self {
        let polygon = Polygon::new(
            coefficients
                .terms
                .iter()
                .map(|term| (term.power, Magnitude::from_log2(term.log2_modulus))),
        );
        let (plans, balanced, low_orders) = Default::default();
        Self { coefficients, polygon, engine, plans, balanced, low_orders }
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
        &self.polygon
    }

    /// The leading coefficient, rounded to `bits` bits.
    pub fn leading(&self, bits: u32) -> Complex {
        let lead = self.coefficients.leading();
        Complex::with_val(bits, (&lead.re, &lead.im))
    }

    /// Returns for each request a number within its tolerance of the polynomial's exact value.
    ///
    /// The monitor advances by one for each, and counts them.
    pub fn values(&self, requests: &[Request], monitor: &Monitor) -> Result<Vec<Complex>, Stop> {
        let groups = schedule::groups(self, requests)?;
        let cycles = groups.iter().map(|group| group.cycles).sum::<f64>() / groups.len() as f64;
        let values = parallel::map(&groups, cycles, |group| {
            monitor.check()?;
            let points: Vec<&Complex> = group.members.iter().map(|&n| requests[n].point).collect();
            let values = self.evaluate(group, &points, monitor);
            monitor.advance(points.len());
            values
        })?;
        let members = groups.iter().flat_map(|group| &group.members);
        let mut placed: Vec<Option<Complex>> = vec![None; requests.len()];
        for (&member, value) in members.zip(values.into_iter().flatten()) {
            placed[member] = Some(value);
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

    fn evaluate(
        &self,
        group: &Group,
        points: &[&Complex],
        monitor: &Monitor,
    ) -> Result<Vec<Complex>, Stop> {
        let accuracy = Accuracy::new(&self.coefficients, group.log2_radius, group.tolerance);
        monitor.tally.record(points.len(), accuracy.bits as u64);
        match group.method {
            Method::Lanes(set, plan) => {
                let balanced =
                    self.balanced.get_or_init(|| lanes::Balanced::new(&self.coefficients));
                lanes::evaluate(set, balanced, plan, &accuracy, points, monitor)
            }
            Method::Limbs(plan) => points
                .iter()
                .map(|point| limbs::evaluate(&self.coefficients, plan, &accuracy, point, monitor))
                .collect(),
            Method::Reference => points
                .iter()
                .map(|point| reference::evaluate(&self.coefficients, &accuracy, point, monitor))
                .collect(),
        }
    }
}
