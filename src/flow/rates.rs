//! The kernels' rates beside the processor's peak, for the `kernels` benchmark.

use std::fmt::Write;
use std::hint::black_box;
use std::time::Instant;

use pulp::{Simd, WithSimd};

use crate::evaluate;
use crate::runtime::simd::InstructionSet;

/// A table for the instruction set in use, on one thread. It is no part of the stable interface.
#[doc(hidden)]
pub fn kernel_rates() -> String {
    let set = InstructionSet::current();
    let (vector_peak, integer_peak) = (rate(|| set.run(Saturate)), rate(multiply_words));
    let mut rows = vec![(
        "flow, degree 2,000".to_string(),
        rate(super::workload::workload(2000)),
        vector_peak,
    )];
    for bits in [192, 768, 3072] {
        if set.has_fma() {
            rows.push((
                format!("lanes, {bits} bits"),
                rate(evaluate::workload(Some(set), bits)),
                vector_peak,
            ));
        }
        rows.push((
            format!("limbs, {bits} bits"),
            rate(evaluate::workload(None, bits)),
            integer_peak,
        ));
    }
    rows.into_iter().fold(
        format!("{set}: useful operations a nanosecond\n"),
        |mut table, (name, rate, peak)| {
            let _ =
                writeln!(table, "{name:20}{rate:7.2} of {peak:6.2}{:5.0}%", 100.0 * rate / peak);
            table
        },
    )
}

/// The best rate of `work`, which returns the operations that it did.
fn rate(mut work: impl FnMut() -> f64) -> f64 {
    let once = |_| {
        let started = Instant::now();
        work() / started.elapsed().as_nanos() as f64
    };
    (0..30).map(once).fold(0.0, f64::max)
}

const ROUNDS: usize = 200_000;

/// Independent multiply-adds and additions in equal numbers, as in the kernels.
struct Saturate;

impl WithSimd for Saturate {
    type Output = f64;

    #[inline(always)]
    fn with_simd<S: Simd>(self, simd: S) -> f64 {
        let step = simd.splat_f64s(black_box(0.5));
        let (mut products, mut sums) = black_box(([step; 8], [step; 4]));
        for _ in 0..ROUNDS {
            for k in 0..8 {
                products[k] = simd.mul_add_e_f64s(step, step, products[k]);
                sums[k % 4] = simd.add_f64s(sums[k % 4], step);
            }
        }
        black_box((products, sums));
        (ROUNDS * 16 * S::F64_LANES) as f64
    }
}

/// Independent full products of 64-bit words.
fn multiply_words() -> f64 {
    let (factor, mut words) =
        black_box((0x9e37_79b9_7f4a_7c15_u64, [1u64, 3, 5, 7, 9, 11, 13, 15]));
    for _ in 0..ROUNDS {
        for word in &mut words {
            let product = u128::from(*word) * u128::from(factor);
            *word = (product >> 64) as u64 ^ product as u64;
        }
    }
    black_box(words);
    (ROUNDS * words.len()) as f64
}
