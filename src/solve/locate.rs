//! Running the flow on one square-free factor, with its symmetries taken out.

use std::time::Instant;

use rug::ops::Pow;
use rug::{Complex, Float};

use super::polish::polish;
use crate::certify::{Subject, Symmetry};
use crate::error::Stop;
use crate::evaluate::{Engine, Evaluator};
use crate::flow::{Approximation, Search, Settings};
use crate::number::{Magnitude, OutOfRange, Pow2, precision};
use crate::options::{Arithmetic, Options};
use crate::runtime::progress::Monitor;
use crate::runtime::simd::InstructionSet;
use crate::runtime::stats::Stats;

/// Above this degree a picture of the paths shows nothing, so none are recorded.
const MOST_TRACED: usize = 2000;
/// From this `k` on, the roots of `G` are polished before those of `G(x^k)` are formed from them.
const LONG_STRIDE: usize = 8;
/// The bits below its gap that such a root is polished to, which serve for about 45 digits.
const EARLY_BITS: f64 = 96.0;

/// The flow ends when every point is within `2^-SETTLED_BITS / N` of its gap from a root.
const SETTLED_BITS: f64 = 8.0;
const BITS_PER_ATTEMPT: f64 = 10.0;

pub(crate) fn engine(options: &Options) -> Engine {
    match options.arithmetic {
        Arithmetic::Auto => Engine::FixedPoint(InstructionSet::current()),
        Arithmetic::Mpc => Engine::Reference,
    }
}

/// What a solve has gathered, whether or not it ends in a proof.
#[derive(Default)]
pub(super) struct Record {
    pub stats: Stats,
    pub paths: Vec<Vec<Complex>>,
    /// For each factor reached, its multiplicity and the latest points.
    pub points: Vec<(usize, Vec<Complex>)>,
}

/// Finds one approximation for each orbit of roots. Later attempts start elsewhere and go closer.
///
/// If the flow stops, its points go to the last entry of `record.points`.
pub(super) fn locate(
    subject: &Subject,
    options: &Options,
    attempt: u32,
    record: &mut Record,
    monitor: &Monitor,
) -> Result<Vec<Approximation>, Stop> {
    let (started, earlier_residuals) = (Instant::now(), record.stats.residual_time);
    let degree = subject.polynomial().degree();
    let trace = options.trace && degree <= MOST_TRACED;
    // For F(x) = G(x^k) the flow runs on G, unless its paths are to be shown among F's roots.
    let stride = if trace { 1 } else { subject.polynomial().stride() };
    let deflated = (stride > 1)
        .then(|| Evaluator::new(&subject.polynomial().deflated(stride), engine(options)));
    let settings = Settings {
        in_mpc: options.arithmetic == Arithmetic::Mpc,
        seed: options.seed.wrapping_add(attempt.into()),
        closeness: Magnitude::from(Pow2::ONE / Pow2::above_count(degree))
            >> (SETTLED_BITS + BITS_PER_ATTEMPT * f64::from(attempt)),
        trace,
    };
    let mut search =
        Search::new(deflated.as_ref().unwrap_or(subject.evaluator()), settings, &mut record.stats)?;
    let power = |x: &Complex| if stride == 1 { x.clone() } else { x.clone().pow(stride as u32) };
    let given = options
        .start
        .as_ref()
        .filter(|_| attempt == 0)
        .map(|given| given.iter().map(power).collect());
    let found = search.choose_starts(given, monitor).and_then(|()| search.run(monitor));
    let Search { points, mut trails, .. } = search;
    record.stats.flow_time +=
        started.elapsed().saturating_sub(record.stats.residual_time - earlier_residuals);
    record.paths.append(&mut trails);
    let mut found = found.inspect_err(|_| {
        let points = points.iter().flat_map(|y| all_roots(y, stride, 64));
        record.points.last_mut().expect("the factor has an entry").1 = points.collect();
    })?;
    if let Some(deflated) = deflated.filter(|_| stride >= LONG_STRIDE) {
        let started = Instant::now();
        let goals: Vec<_> = found.iter().map(|y| y.gap >> EARLY_BITS).collect();
        // This only saves time: a fault leaves the points usable, and a stop is met again.
        let _ = polish(&deflated, &mut found.iter_mut().zip(goals).collect::<Vec<_>>(), monitor);
        record.stats.polish_time += started.elapsed();
    }
    // Those beyond the first quadrant or half plane are mirror images.
    let Symmetry { in_re, in_im } = subject.symmetry();
    let wanted = (stride >> (usize::from(in_re) + usize::from(in_im))) + 2;
    let mut kept = Vec::new();
    for y in found {
        let images = inflate(y, stride)?.take(wanted);
        kept.extend(images.filter_map(|x| representative(x, subject.symmetry())));
    }
    Ok(kept)
}

/// The `k` numbers `x` with `x^k = y`, anticlockwise from the one nearest the positive axis.
fn all_roots(y: &Complex, k: usize, bits: u32) -> impl Iterator<Item = Complex> + use<> {
    // The logarithm's own size takes up to 32 bits.
    let y = Complex::with_val(bits + 32, y);
    let (first, turn) = match k {
        1 => (y, Complex::new(2)),
        2 => (y.sqrt(), Complex::with_val(2, -1)),
        _ => (
            (y.ln() / k as u32).exp(),
            Complex::with_val(bits, Complex::root_of_unity(k as u32, 1)),
        ),
    };
    let first = Complex::with_val(bits, first);
    std::iter::successors(Some(first), move |x| Some(x.clone() * &turn)).take(k)
}

/// The roots of `G(x^k)` that belong to a root of `G`.
fn inflate(y: Approximation, k: usize) -> Result<impl Iterator<Item = Approximation>, OutOfRange> {
    if k == 1 {
        return Ok(Some(y).into_iter().chain(None.into_iter().flatten()));
    }
    let modulus = Magnitude::of(&y.point);
    // |dx/dy|. The gap is at most |y|, so x moves at least half as far as this says.
    let scale = modulus.powf(1.0 / k as f64) / modulus / Magnitude::new(k as f64);
    // Each of the k turns rounds.
    let spare = 2 * Pow2::above_count(k).log2() + 8;
    let bits = precision(modulus.bits_above(y.error) as i64 + spare)?;
    let (error, gap, slope) = ((y.error * scale) << 0.5, (y.gap * scale) >> 1.0, y.slope / scale);
    let roots =
        all_roots(&y.point, k, bits).map(move |point| Approximation { point, error, gap, slope });
    Ok(None.into_iter().chain(Some(roots).into_iter().flatten()))
}

/// Keeps one of each set of mirror images, and puts those next to an axis on it: a root off the
/// axis is at least half a gap from it.
fn representative(mut root: Approximation, symmetry: Symmetry) -> Option<Approximation> {
    let (re, im) = root.point.as_mut_real_imag();
    for (part, _) in
        [(re, symmetry.in_re), (im, symmetry.in_im)].into_iter().filter(|(_, free)| *free)
    {
        if Magnitude::from(Pow2::above_part(part)) < root.gap >> 2.0 {
            *part = Float::new(2);
        } else if part.is_sign_negative() {
            return None;
        }
    }
    Some(root)
}
