use rug::{Complex, Float, Integer};

use super::{Engine, Evaluator, Request};
use crate::number::{Gaussian, Pow2};
use crate::polynomial::ExactPolynomial;
use crate::runtime::progress::Monitor;
use crate::runtime::simd::InstructionSet;

fn engines() -> Vec<Engine> {
    let fixed = InstructionSet::available().into_iter().map(Engine::FixedPoint);
    fixed.chain([Engine::Reference]).collect()
}

/// Runs of ones and zeros stress the carries.
fn integer(random: &mut fastrand::Rng, bits: u32) -> Integer {
    let mut value = Integer::new();
    while value.significant_bits() < bits {
        let word = [0, u64::MAX, 1 << 47, random.u64(..), random.u64(..)][random.usize(..5)];
        value = (value << [48u32, 64][random.usize(..2)]) + word;
    }
    value >>= value.significant_bits() - bits;
    if random.bool() { -value } else { value }
}

pub(super) fn gaussian(random: &mut fastrand::Rng, bits: u32, real: bool) -> Gaussian {
    Gaussian::new(integer(random, bits), if real { Integer::new() } else { integer(random, bits) })
}

/// `log2` of a bound on each error, less the tolerance.
fn excesses(p: &ExactPolynomial, engine: Engine, requests: &[Request]) -> Vec<i64> {
    let values = Evaluator::new(p, engine).values(requests, &Monitor::default()).unwrap();
    let excess = |(request, value): (&Request, &Complex)| {
        let exact = p.value_at(&Gaussian::from_complex(request.point).unwrap());
        let error = &exact - &Gaussian::from_complex(value).unwrap();
        let allowed = request.tolerance.squared().to_rational();
        assert!(error.norm() <= allowed, "{engine:?} misses its tolerance");
        (Pow2::above(&error.to_complex(32)) / request.tolerance).log2()
    };
    requests.iter().zip(&values).map(excess).collect()
}

#[test]
fn errors_are_within_tolerance_and_near_it_under_heavy_cancellation() {
    for engine in engines() {
        let mut random = fastrand::Rng::with_seed(2);
        let mut nearest = Vec::new();
        for _ in 0..60 {
            // The points surround a multiple root, where almost all bits of the terms cancel.
            let (real, real_points) = (random.bool(), random.bool());
            let scale = random.i32(-70..70);
            let root = gaussian(&mut random, 20, real).to_complex(20) << (scale - 20);
            let factor = ExactPolynomial::from_ascending([
                -Gaussian::from_complex(&root).unwrap(),
                Gaussian::from(1),
            ]);
            let (spacing, bits) =
                ([1, 1, 2, 9][random.usize(..4)], [3, 48, 300][random.usize(..3)]);
            let terms =
                (0..random.usize(1..40)).map(|k| (k * spacing, gaussian(&mut random, bits, real)));
            let mut p = ExactPolynomial::from_terms(terms.collect::<Vec<_>>());
            for _ in 0..random.usize(1..8) {
                p = &p * &factor;
            }
            let p = p.primitive();
            let length = [40, 100, 700][random.usize(..3)];
            let points: Vec<Complex> = (0..random.usize(1..20))
                .map(|_| {
                    let offset = gaussian(&mut random, length / 2, real_points).to_complex(length);
                    Complex::with_val(length, &root + (offset << (scale - length as i32)))
                })
                .collect();
            let size = Pow2::above(
                &p.value_at(&Gaussian::from_complex(&points[0]).unwrap()).to_complex(32),
            );
            let tolerance = size >> random.i64(0..length.into());
            let requests: Vec<Request> =
                points.iter().map(|point| Request { point, tolerance }).collect();
            nearest.push(excesses(&p, engine, &requests).into_iter().max().unwrap());
        }
        // A limb, the kernel's slack and the counts of terms account for the distance.
        nearest.sort();
        assert!(nearest[nearest.len() / 2] > -80, "{engine:?} is wasteful: {nearest:?}");
        assert!(nearest[nearest.len() - 1] > -32, "{engine:?} is wasteful: {nearest:?}");
    }
}

#[test]
fn long_numbers_and_mixed_points_keep_their_tolerances() {
    let mut random = fastrand::Rng::with_seed(3);
    for bits in [2_000, 9_000, 23_000, 30_000] {
        let terms =
            [0, 1, 2, 3, 5, 6, 11].map(|k| (k + 1, gaussian(&mut random, bits / 2, bits > 9_000)));
        let p = ExactPolynomial::from_terms(terms);
        let mut points: Vec<Complex> = (0..6)
            .map(|n| {
                gaussian(&mut random, bits, n % 3 == 0).to_complex(bits) >> (bits + 40 * (n / 4))
            })
            .collect();
        points.push(Complex::new(2));
        points.push(Complex::with_val(2, (0, Float::with_val(2, 1) >> 900)));
        let request = |(n, point)| Request { point, tolerance: Pow2::new(n - i64::from(bits) / 2) };
        let requests: Vec<Request> = (0..).zip(&points).map(request).collect();
        for engine in engines() {
            assert_eq!(excesses(&p, engine, &requests).len(), points.len());
        }
    }
}

#[test]
fn taylor_coefficients_are_scaled_derivatives() {
    let p = ExactPolynomial::from_terms([(0, 3), (2, -5), (3, 7), (4, 1), (9, 2)]);
    let (point, mut derivative, mut factorial) = (Complex::with_val(9, (3, -2)), p.clone(), 1);
    for order in 1..=9 {
        (derivative, factorial) = (derivative.derivative(), factorial * order);
        let evaluator = Evaluator::new(&p, Engine::Reference).taylor_coefficient(order);
        let value =
            evaluator.value(&point, Pow2::new(-40), &Monitor::default()).unwrap() * factorial;
        assert_eq!(
            Gaussian::from_complex(&value),
            Some(derivative.value_at(&Gaussian::new(3, -2)))
        );
    }
}

#[test]
fn a_point_beyond_the_exponent_range_is_refused() {
    let p = ExactPolynomial::from_terms([(0, 1), (1_000_000, 1)]);
    let point = Complex::with_val(2, 1) << 1000;
    let value = Evaluator::new(&p, Engine::Reference).value(&point, Pow2::ONE, &Monitor::default());
    assert!(value.unwrap_err().to_string().contains("range"));
}

#[test]
fn a_coefficient_beyond_the_exponent_range_is_refused() {
    let huge = Integer::from(1) << (1u32 << 28) << 64u32;
    let p = ExactPolynomial::from_terms([(0, Integer::from(1)), (1, huge)]);
    for engine in engines() {
        let evaluator = Evaluator::new(&p, engine);
        let value = evaluator.value(&Complex::with_val(2, 1), Pow2::ONE, &Monitor::default());
        assert!(value.unwrap_err().to_string().contains("range"));
    }
}
