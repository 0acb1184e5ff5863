//! Encloses the values of a polynomial on many discs, each in the way that looks cheaper.
//!
//! Where every one of its n terms is below 2^top, the error of a value has three parts:
//!
//! - the terms that are left out, each below 2^(top - bits) / n;
//! - the error in the sum of the others, by Horner's rule or in a ring;
//! - the change over the disc. Within r of z, a term of power at most N changes by at most
//!   (1 + r / |z|)^N - 1 <= exp(N r / |z|) - 1 of its modulus at z.

use std::ops::Range;

use rayon::prelude::*;
use rug::float::Round;
use rug::{Complex, Float};

use super::horner::Table;
use super::polygon::Polygon;
use super::ring::{FEWEST_CELLS, Ring, WIDEST};
use super::terms::Terms;
use crate::runtime::progress::{Monitor, Stage};
use crate::verify::claim::{Proof, too_large};
use crate::verify::number::{BOUND_BITS, Ball, Exact, Value, bits_of, most_bits, up};

/// The cells from which a ring is worked on alone.
const LARGE_RING: usize = 1 << 13;

/// A disc, on which the polynomial is wanted to about `bits` bits of its largest term.
pub struct Request<'a> {
    pub ball: Ball<'a>,
    pub bits: u32,
}

impl<'a> Request<'a> {
    pub fn at(centre: &'a Exact, bits: u32) -> Self {
        Self { ball: Ball::point(centre), bits }
    }
}

/// A request whose centre is not zero, and the terms that matter to it.
struct Job<'a> {
    number: usize,
    request: &'a Request<'a>,
    log_modulus: f64,
    window: Range<usize>,
}

/// Returns for each request a value that holds all over its disc.
pub fn values(terms: Terms<'_>, requests: &[Request<'_>], monitor: &Monitor) -> Proof<Vec<Value>> {
    values_by(terms, requests, 1.0, monitor)
}

/// Does the same, taking Horner's rule to be `handicap` times as dear as it is.
pub(super) fn values_by(
    terms: Terms<'_>,
    requests: &[Request<'_>],
    handicap: f64,
    monitor: &Monitor,
) -> Proof<Vec<Value>> {
    if requests.is_empty() {
        return Ok(Vec::new());
    }
    monitor.begin(Stage::Verify, requests.len());
    let work = Work { terms, polygon: Polygon::new(terms), handicap, monitor };
    let (at_zero, others): (Vec<_>, Vec<_>) =
        requests.iter().enumerate().partition(|(_, request)| request.ball.centre.is_zero());
    let mut found: Vec<_> =
        at_zero.into_iter().map(|(number, request)| (number, work.at_zero(request))).collect();
    let jobs = others.into_par_iter().map(|(number, request)| work.job(number, request));
    let mut jobs = jobs.collect::<Proof<Vec<_>>>()?;

    // Requests of like precision share their tables and rings.
    jobs.sort_by_key(|job| job.request.bits);
    let mut rest = &mut jobs[..];
    while let Some(least) = rest.first().map(|job| job.request.bits) {
        let count = rest.partition_point(|job| job.request.bits <= least + least / 2 + 64);
        let alike = rest.split_off_mut(..count).expect("so many are left");
        work.run(alike, alike[count - 1].request.bits, &mut found)?;
    }
    found.sort_unstable_by_key(|(number, _)| *number);
    Ok(found.into_iter().map(|(_, value)| value).collect())
}

struct Work<'a> {
    terms: Terms<'a>,
    polygon: Polygon,
    handicap: f64,
    monitor: &'a Monitor,
}

impl Work<'_> {
    /// The constant term. Nothing is said of a disc around zero, which has no largest term.
    fn at_zero(&self, Request { ball: Ball { radius, .. }, bits }: &Request<'_>) -> Value {
        let last = self.terms.len() - 1;
        let constant = (self.terms.power(last) == 0).then(|| self.terms.rounded(last, bits + 3));
        let middle = constant.unwrap_or_else(|| Complex::new(BOUND_BITS));
        let rounding = up(BOUND_BITS, middle.abs_ref()) >> *bits;
        Value { middle, error: if radius.is_zero() { rounding } else { up(1, f64::INFINITY) } }
    }

    fn job<'a>(&self, number: usize, request: &'a Request<'a>) -> Proof<Job<'a>> {
        self.monitor.check()?;
        let (fraction, exponent) = request.ball.centre.modulus(BOUND_BITS, Round::Up).to_f64_exp();
        if self.terms.degree() as u64 * (u64::from(exponent.unsigned_abs()) + 1) > 1 << 29 {
            return Err(too_large("the powers of a centre are out of range").into());
        }
        let log_modulus = f64::from(exponent) + fraction.log2();
        let window = self.polygon.window(log_modulus, request.bits + bits_of(self.terms.len()));
        Ok(Job { number, request, log_modulus, window })
    }

    fn run(&self, jobs: &mut [Job<'_>], bits: u32, found: &mut Vec<(usize, Value)>) -> Proof {
        jobs.sort_by(|a, b| a.log_modulus.total_cmp(&b.log_modulus));
        let (mut rings, mut direct, mut rest) = (Vec::new(), Vec::new(), &*jobs);
        while !rest.is_empty() {
            let members = rest.split_off(..self.ring_size(rest, bits)).expect("so many are left");
            match self.ring(members, bits) {
                Some(ring) => rings.push((ring, members)),
                None => direct.extend(members),
            }
        }
        let in_ring = |(ring, members): &(Ring<'_>, &[Job<'_>])| {
            let points: Vec<_> = members.iter().map(|job| job.request.ball.centre).collect();
            let sums = ring.sums(&self.polygon, &points, self.monitor)?;
            Ok(members.iter().zip(sums).map(|(job, sum)| self.finish(job, sum)).collect())
        };
        // A large ring keeps all threads busy, and two at once would only take more memory.
        let (large, small): (Vec<_>, Vec<_>) =
            rings.iter().partition(|ring| ring.0.cells > LARGE_RING);
        let small = small.into_par_iter().map(in_ring).collect::<Vec<Proof<Vec<_>>>>();
        for sums in small.into_iter().chain(large.into_iter().map(in_ring)) {
            found.extend(sums?);
        }

        let Some(window) = direct.iter().map(|job| job.window.clone()).reduce(union) else {
            return Ok(());
        };
        let table = Table::new(self.terms, window, bits, self.monitor)?;
        let directly = |job: &Job<'_>| {
            let Request { ball: Ball { centre, .. }, bits } = *job.request;
            let middle = table.sum(job.window.clone(), centre, bits, self.monitor)?;
            self.monitor.advance(1);
            Ok(self.finish(job, Value { middle, error: self.top(job) >> bits }))
        };
        found.extend(direct.into_par_iter().map(directly).collect::<Proof<Vec<_>>>()?);
        Ok(())
    }

    fn top(&self, job: &Job<'_>) -> Float {
        Float::with_val(BOUND_BITS, 1) << self.polygon.top(job.log_modulus)
    }

    /// Widens the sum over a window by the terms left out and by the change over the disc.
    fn finish(&self, job: &Job<'_>, Value { middle, error }: Value) -> (usize, Value) {
        let Request { ball: Ball { centre, radius }, bits } = *job.request;
        let mut share = Float::with_val(BOUND_BITS, 1) >> bits;
        if !radius.is_zero() {
            let ratio =
                up(BOUND_BITS, &up(BOUND_BITS, radius) / &centre.modulus(BOUND_BITS, Round::Down));
            let change = up(BOUND_BITS, up(BOUND_BITS, &ratio * self.terms.degree()).exp_m1_ref());
            share = up(BOUND_BITS, &share + &up(BOUND_BITS, &change * self.terms.len()));
        }
        let error = up(BOUND_BITS, share.mul_add_ref(&self.top(job), &error));
        (job.number, Value { middle, error })
    }

    fn span(&self, window: &Range<usize>) -> usize {
        self.terms.power(window.start) - self.terms.power(window.end - 1) + 1
    }

    /// How many of the innermost jobs fit one ring.
    fn ring_size(&self, jobs: &[Job<'_>], bits: u32) -> usize {
        let mut window = jobs[0].window.clone();
        let fits = |job: &&Job<'_>| {
            window = union(window.clone(), job.window.clone());
            let width = job.log_modulus - jobs[0].log_modulus;
            width <= WIDEST && width * self.span(&window) as f64 <= ring_bits(bits) as f64
        };
        jobs.iter().take_while(fits).count()
    }

    /// The cheapest ring for these jobs, if it beats Horner's rule. Costs are in complex products.
    fn ring(&self, jobs: &[Job<'_>], bits: u32) -> Option<Ring<'_>> {
        let price = |bits: u32| (1.0 + f64::from(bits) / 256.0).powf(1.6);
        let steps = |job: &Job<'_>| {
            let count = job.window.len() as f64;
            count * (1.0 + 1.5 * (self.span(&job.window) as f64 / count).log2())
        };
        let direct = self.handicap * 2.0 * price(bits + 32) * jobs.iter().map(steps).sum::<f64>();
        let window = jobs.iter().map(|job| job.window.clone()).reduce(union)?;
        let (terms, points) = (window.len() as f64, jobs.len() as f64);
        let cost = |length: usize, cells: usize, bits: u32| {
            let transform = (cells * cells.ilog2() as usize) as f64 / 2.0;
            (length as f64 + 20.0) * (0.4 * terms + transform + 2.5 * points) * price(bits)
        };
        if direct <= cost(bits as usize / 2, FEWEST_CELLS, bits) {
            return None;
        }
        let moduli = [jobs[0].log_modulus, jobs[jobs.len() - 1].log_modulus];
        let fewest = (2 * self.span(&window) / ring_bits(bits)).next_power_of_two();
        let plan = |doublings| {
            Ring::new(
                self.terms,
                window.clone(),
                moduli,
                fewest.max(FEWEST_CELLS) << doublings,
                bits,
            )
        };
        let plans = (0..4).map(plan).map(|ring| (cost(ring.length, ring.cells, ring.bits), ring));
        let (cost, ring) = plans.min_by(|a, b| a.0.total_cmp(&b.0))?;
        (cost < direct && u64::from(ring.bits) <= most_bits(window.len())).then_some(ring)
    }
}

/// The most bits by which the ratio of two terms may change across a ring. Narrower rings would
/// mean more transforms, and wider ones longer series.
fn ring_bits(bits: u32) -> usize {
    bits as usize / 2 + 128
}

fn union(a: Range<usize>, b: Range<usize>) -> Range<usize> {
    a.start.min(b.start)..a.end.max(b.end)
}
