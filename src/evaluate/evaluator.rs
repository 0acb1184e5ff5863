//! A polynomial that is prepared for evaluation.

use std::sync::{Arc, OnceLock};

use rug::Complex;

use super::batch::Batch;
use super::coefficients::Coefficients;
use super::demand::Demand;
use super::direct::{Direct, Kept};
use super::request::{Engine, Request};
use super::rings::Rings;
use super::rounding::Rounding;
use crate::error::Stop;
use crate::number::{Polygon, Pow2};
use crate::polynomial::{ExactPolynomial, Scientific};
use crate::runtime::progress::Monitor;
use crate::runtime::simd::InstructionSet;

/// With fewer points or terms than this no ring pays, so none is looked for.
const FEWEST_FOR_RINGS: usize = 64;

/// A non-zero polynomial with Gaussian-integer coefficients, prepared for evaluation.
pub(crate) struct Evaluator {
    coefficients: Coefficients,
    engine: Engine,
    kept: Kept,
    polygon: OnceLock<Polygon>,
    /// The Taylor coefficients that are asked for again and again.
    low_orders: [OnceLock<Arc<Self>>; 5],
    /// How the coefficients were rounded, if they were, and the same with twice the bits.
    rounding: Option<Rounding>,
    finer: OnceLock<Box<Self>>,
}

impl Evaluator {
    /// Prepares a polynomial whose coefficients are Gaussian integers, not all zero.
    pub fn new(polynomial: &ExactPolynomial, engine: Engine) -> Self {
        Self::prepare(Coefficients::new(polynomial), None, engine)
    }

    /// The same, where the coefficients may keep powers of ten that are not negative.
    pub fn of_scientific(polynomial: &Scientific, engine: Engine) -> Self {
        match polynomial.written_out() {
            Some(exact) => Self::new(exact, engine),
            None => Self::rounded(Rounding::new(polynomial.clone()), engine),
        }
    }

    fn rounded(rounding: Rounding, engine: Engine) -> Self {
        Self::prepare(rounding.coefficients(), Some(rounding), engine)
    }

    fn prepare(coefficients: Coefficients, rounding: Option<Rounding>, engine: Engine) -> Self {
        let (kept, polygon, low_orders, finer) = Default::default();
        Self { coefficients, engine, kept, polygon, low_orders, rounding, finer }
    }

    /// Prepares another polynomial for the same engine.
    pub fn for_polynomial(&self, polynomial: &Scientific) -> Self {
        Self::of_scientific(polynomial, self.engine)
    }

    /// Prepares `P^(order) / order!`, where `order` is at most the degree.
    pub fn taylor_coefficient(&self, order: usize) -> Arc<Self> {
        let prepare = || {
            let rounding = self.rounding.as_ref().map(|given| given.taylor_coefficient(order));
            Arc::new(Self::prepare(
                self.coefficients.taylor_coefficient(order),
                rounding,
                self.engine,
            ))
        };
        self.low_orders.get(order).map_or_else(prepare, |kept| kept.get_or_init(prepare).clone())
    }

    pub fn degree(&self) -> usize {
        self.coefficients.degree()
    }

    pub fn is_real(&self) -> bool {
        self.coefficients.real
    }

    pub fn term_count(&self) -> usize {
        self.coefficients.terms.len()
    }

    pub fn polygon(&self) -> &Polygon {
        self.polygon.get_or_init(|| self.coefficients.envelope.polygon())
    }

    /// The leading coefficient to about `bits` bits, for the search.
    pub fn leading(&self, bits: u32) -> Complex {
        let last = self.coefficients.terms.len() - 1;
        let [re, im] = self.coefficients.parts(last);
        Complex::with_val(bits, (re, im)) << self.coefficients.shift(last).log2() as isize
    }

    /// Returns for each request a number within its tolerance of the polynomial's exact value.
    ///
    /// The monitor advances by one for each, and counts them.
    pub fn values(&self, requests: &[Request], monitor: &Monitor) -> Result<Vec<Complex>, Stop> {
        let mut batch = Batch::new(self.demands(requests)?);
        if !self.is_fine_enough(&batch) {
            return self.finer(monitor)?.values(requests, monitor);
        }
        match self.engine {
            Engine::FixedPoint(set) => {
                self.interpolate(set, &mut batch, requests, monitor)?;
                self.sum(set, &mut batch, requests, monitor)?;
            }
            #[cfg(test)]
            Engine::Reference => self.refer(&mut batch, requests)?,
        }
        Ok(batch.into_values())
    }

    /// The same, and also the derivative at each point, to within its own tolerance. The degree is at
    /// least 1.
    pub fn values_and_slopes(
        &self,
        requests: &[Request],
        slope_tolerances: &[Pow2],
        monitor: &Monitor,
    ) -> Result<[Vec<Complex>; 2], Stop> {
        assert_eq!(requests.len(), slope_tolerances.len(), "every point has two tolerances");
        let derivative = self.taylor_coefficient(1);
        let mut values = Batch::new(self.demands(requests)?);
        let mut demands = values.demands.clone();
        for (demand, &tolerance) in demands.iter_mut().zip(slope_tolerances) {
            *demand = demand.of(&derivative.coefficients, tolerance)?;
        }
        let mut slopes = Batch::new(demands);
        if !(self.is_fine_enough(&values) && derivative.is_fine_enough(&slopes)) {
            return self.finer(monitor)?.values_and_slopes(requests, slope_tolerances, monitor);
        }
        match self.engine {
            Engine::FixedPoint(set) => {
                self.interpolate(set, &mut values, requests, monitor)?;
                derivative.interpolate(set, &mut slopes, requests, monitor)?;
                let mut pairs = values.take_shared(&mut slopes);
                let coefficients = [&self.coefficients, &derivative.coefficients];
                let both = Direct { set, coefficients, kept: [&self.kept, &derivative.kept] };
                both.serve(
                    &mut pairs,
                    requests,
                    [&mut values.placed, &mut slopes.placed],
                    monitor,
                )?;
                self.sum(set, &mut values, requests, monitor)?;
                derivative.sum(set, &mut slopes, requests, monitor)?;
            }
            #[cfg(test)]
            Engine::Reference => {
                self.refer(&mut values, requests)?;
                derivative.refer(&mut slopes, requests)?;
            }
        }
        Ok([values, slopes].map(Batch::into_values))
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

    fn is_fine_enough(&self, batch: &Batch) -> bool {
        self.rounding.as_ref().is_none_or(|rounding| {
            batch.demands.iter().all(|demand| rounding.serves(&self.coefficients, demand))
        })
    }

    fn finer(&self, monitor: &Monitor) -> Result<&Self, Stop> {
        if let Some(finer) = self.finer.get() {
            return Ok(finer);
        }
        monitor.check()?;
        let rounding =
            self.rounding.as_ref().expect("exact coefficients are fine enough").finer()?;
        // It is built outside the lock, since a thread that waits for others may come here again.
        let finer = Box::new(Self::rounded(rounding, self.engine));
        Ok(self.finer.get_or_init(|| finer))
    }

    fn demands(&self, requests: &[Request]) -> Result<Vec<Demand>, Stop> {
        let mut demands = Vec::with_capacity(requests.len());
        for (index, request) in requests.iter().enumerate() {
            demands.push(Demand::new(&self.coefficients, index, request)?);
        }
        Ok(demands)
    }

    fn direct(&self, set: InstructionSet) -> Direct<'_, 1> {
        Direct { set, coefficients: [&self.coefficients], kept: [&self.kept] }
    }

    /// Serves the demands for which rings pay.
    fn interpolate(
        &self,
        set: InstructionSet,
        batch: &mut Batch,
        requests: &[Request],
        monitor: &Monitor,
    ) -> Result<(), Stop> {
        let coefficients = &self.coefficients;
        if requests.len().min(coefficients.terms.len()) < FEWEST_FOR_RINGS {
            return Ok(());
        }
        let direct_cycles = &|demand| self.direct(set).cycles([demand]);
        Rings { coefficients, set, direct_cycles, requests, monitor }
            .serve(&mut batch.demands, &mut batch.placed)
    }

    /// Serves all the demands that are left.
    fn sum(
        &self,
        set: InstructionSet,
        batch: &mut Batch,
        requests: &[Request],
        monitor: &Monitor,
    ) -> Result<(), Stop> {
        self.direct(set).serve(
            batch.demands.as_chunks_mut().0,
            requests,
            [&mut batch.placed],
            monitor,
        )
    }

    #[cfg(test)]
    fn refer(&self, batch: &mut Batch, requests: &[Request]) -> Result<(), Stop> {
        for (demand, request) in batch.demands.iter().zip(requests) {
            let value = super::reference::evaluate(&self.coefficients, demand, request.point)?;
            batch.placed[demand.index] = Some(value);
        }
        Ok(())
    }
}
