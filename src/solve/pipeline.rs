//! The method, from start to end: reduce, start, flow, polish, certify.

use std::sync::Arc;
use std::time::Instant;

use super::course::{Course, Record};
use super::factor::{FactorRoots, certify, polish_for};
use super::footprint::Footprint;
use super::reduce::reduce;
use crate::certify::Subject;
use crate::error::{Error, Stop};
use crate::options::Options;
use crate::polynomial::Scientific;
use crate::runtime::progress::Monitor;

/// A refused proof is tried again from other starts, this many times in all.
const ATTEMPTS: u32 = 3;

/// What is known of the roots. It outlives a failure.
#[derive(Default)]
pub(super) struct Found {
    /// The multiplicity of the root 0.
    pub zeros: usize,
    pub factors: Vec<FactorRoots>,
    pub record: Record,
}

/// Isolates the roots of each factor, in balls that are small enough to print `digits` digits.
pub(super) fn isolate(
    polynomial: &Scientific,
    digits: u32,
    options: &Options,
    Found { zeros, factors, record }: &mut Found,
    monitor: &Monitor,
) -> Result<(), Error> {
    let started = Instant::now();
    let reduction = reduce(polynomial, monitor)?;
    (*zeros, record.stats.reduce_time) = (reduction.zeros, started.elapsed());
    let _memory = Footprint::of_factors(
        reduction.factors.iter().map(|(factor, _)| factor.significands()),
        digits,
    )
    .reserve()?;
    let mut degrees_left: usize = reduction.factors.iter().map(|(factor, _)| factor.degree()).sum();
    for (factor, multiplicity) in reduction.factors {
        let _task = monitor.finding_roots(factor.degree(), &mut degrees_left, digits);
        let engine = options.arithmetic.engine(factor.degree());
        let subject = Arc::new(Subject::new(factor, engine));
        let course = Course::new(&subject, multiplicity, options);
        factors.push(with_retries(|attempt| {
            let starts = course.start(attempt, record, monitor)?;
            let mut roots = course.flow(starts, attempt, record, monitor)?;
            let isolation = polish_for(&subject, &mut roots, digits, &mut record.stats, monitor)
                .and_then(|goals| certify(&subject, &roots, goals, &mut record.stats, monitor))
                .inspect_err(|_| course.remember(&roots, record))?;
            Ok(FactorRoots { isolation, multiplicity, approximations: roots })
        })?);
        record.unproved.clear();
    }
    Ok(())
}

fn with_retries<T>(mut work: impl FnMut(u32) -> Result<T, Stop>) -> Result<T, Stop> {
    for attempt in 0..ATTEMPTS - 1 {
        match work(attempt) {
            Err(stop) if stop.is_failure() => {}
            done => return done,
        }
    }
    work(ATTEMPTS - 1)
}
