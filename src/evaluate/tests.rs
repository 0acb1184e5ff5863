use rug::{Assign, Complex, Float, Integer};

use super::{Engine, Evaluator, Request};
use crate::number::{Gaussian, Magnitude, Pow2};
use crate::polynomial::{ExactPolynomial, Scientific, Ten};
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
    let (evaluator, monitor) = (Evaluator::new(p, engine), &Monitor::default());
    let excess = |p: &ExactPolynomial, point: &Complex, tolerance: Pow2, value: &Complex| {
        let exact = p.value_at(&Gaussian::from_complex(point).unwrap());
        let error = &exact - &Gaussian::from_complex(value).unwrap();
        assert!(
            error.norm() <= tolerance.squared().to_rational(),
            "{engine:?} misses its tolerance"
        );
        (Pow2::above(&error.to_complex(32)) / tolerance).log2()
    };
    // Beside its derivative, which is asked for sometimes more finely and sometimes less.
    let tolerances =
        requests.iter().map(|request| request.tolerance << (request.tolerance.log2() % 3 * 150));
    let (tolerances, derivative) = (tolerances.collect::<Vec<_>>(), p.derivative());
    let [values, slopes] = evaluator.values_and_slopes(requests, &tolerances, monitor).unwrap();
    for (n, &Request { point, tolerance }) in requests.iter().enumerate() {
        excess(p, point, tolerance, &values[n]);
        excess(&derivative, point, tolerances[n], &slopes[n]);
    }
    let values = evaluator.values(requests, monitor).unwrap();
    let pairs = requests.iter().zip(&values);
    pairs.map(|(request, value)| excess(p, request.point, request.tolerance, value)).collect()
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
fn short_points_and_long_coefficients_keep_their_tolerances() {
    // Terms are left out at both ends, and the coefficients are cut short.
    for engine in engines() {
        let (mut random, mut nearest) = (fastrand::Rng::with_seed(4), i64::MIN);
        for round in 0..24 {
            let (degree, real, bulge) = (random.u32(30..70), round % 4 > 0, round % 3);
            let mut term = |k: u32| {
                let bits = [400, 2000][round as usize % 2] + bulge * k * (degree - k);
                (k as usize, gaussian(&mut random, bits, real))
            };
            let p = ExactPolynomial::from_terms((0..=degree).filter(|k| k % 7 != 3).map(&mut term));
            let shift = random.i32(-20..20);
            let mut points: Vec<Complex> = (0..17)
                .map(|_| gaussian(&mut random, 45, false).to_complex(45) << (shift - 45))
                .collect();
            points[0].mut_real().assign(0);
            *points[1].mut_imag() >>= 60;
            let (evaluator, depth) = (Evaluator::new(&p, engine), random.i64(200..900));
            let largest = |point| evaluator.polygon().largest_term(Magnitude::of(point)).ceil();
            let request = |point| Request { point, tolerance: largest(point) >> depth };
            let requests: Vec<Request> = points.iter().map(request).collect();
            nearest = excesses(&p, engine, &requests).into_iter().fold(nearest, i64::max);
        }
        assert!(nearest > -32, "{engine:?} is wasteful: {nearest}");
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

#[test]
fn rounded_powers_of_ten_keep_the_tolerances_at_any_depth() {
    let (random, monitor) = (&mut fastrand::Rng::with_seed(9), &Monitor::default());
    let mut nearest = i64::MIN;
    for (round, engine) in (0..12).flat_map(|round| engines().into_iter().map(move |e| (round, e)))
    {
        // The terms are of like size where |z| = 10^-tilt.
        let (tilt, count) = ([0, 7, -40][round % 3], random.usize(3..30));
        let term = |k: usize| {
            let ten = Ten(2000 + tilt * k as i32 + random.i32(0..3));
            (k * (1 + round / 9), gaussian(random, 50, round % 2 == 0), ten)
        };
        let given = Scientific::from_ascending((0..count).map(term).collect());
        let (p, evaluator) = (given.expanded(), Evaluator::of_scientific(&given, engine));
        let shift = (f64::from(-tilt) * std::f64::consts::LOG2_10) as i32 - 50;
        let points = [(); 9].map(|()| gaussian(random, 50, false).to_complex(50) << shift);
        for depth in [40, 600, 630, 640, 650, 3000, 9000] {
            let request = |point| {
                let largest = evaluator.polygon().largest_term(Magnitude::of(point));
                Request { point, tolerance: largest.floor() >> depth }
            };
            let requests = points.each_ref().map(request);
            let finer = requests.each_ref().map(|request| request.tolerance >> 20);
            let [values, slopes] = evaluator.values_and_slopes(&requests, &finer, monitor).unwrap();
            let bends = evaluator.taylor_coefficient(2).values(&requests, monitor).unwrap();
            let half = p.derivative().derivative().scaled(&Gaussian::new((1, 2), 0));
            for (n, Request { point, tolerance }) in requests.into_iter().enumerate().take(3) {
                for (p, value, tolerance) in [
                    (&p, &values[n], tolerance),
                    (&p.derivative(), &slopes[n], finer[n]),
                    (&half, &bends[n], tolerance),
                ] {
                    let [point, value] = [point, value].map(|z| Gaussian::from_complex(z).unwrap());
                    let error = &p.value_at(&point) - &value;
                    assert!(
                        error.norm() <= tolerance.squared().to_rational(),
                        "{engine:?} {depth}"
                    );
                    nearest = nearest.max((Pow2::above(&error.to_complex(32)) / tolerance).log2());
                }
            }
        }
    }
    assert!(nearest > -16, "{nearest}");
}
