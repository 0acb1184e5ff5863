//! Rings, forced on at small sizes, against exact arithmetic and against sums of the terms.

use std::f64::consts::TAU;

use fastrand::Rng;
use rug::{Complex, Float, Integer};

use super::Rings;
use crate::evaluate::coefficients::Coefficients;
use crate::evaluate::demand::Demand;
use crate::evaluate::direct::{Direct, Kept};
use crate::evaluate::rounding::Rounding;
use crate::evaluate::tests::gaussian;
use crate::evaluate::{Engine, Evaluator, Request};
use crate::number::{Gaussian, Magnitude, Pow2};
use crate::polynomial::{ExactPolynomial, Scientific, Ten};
use crate::runtime::progress::Monitor;
use crate::runtime::simd::InstructionSet;
use crate::runtime::threads::with_threads;

/// The values of `P` or `P'` that rings give, if summing the terms costs far more.
fn forced(
    p: &ExactPolynomial,
    order: usize,
    set: InstructionSet,
    requests: &[Request],
) -> Vec<Option<Complex>> {
    let (given, monitor) = (Coefficients::new(p), &Monitor::default());
    let coefficients = &if order == 0 { given } else { given.taylor_coefficient(order) };
    let demand = |(index, request)| Demand::new(coefficients, index, request).unwrap();
    let mut demands = requests.iter().enumerate().map(demand).collect();
    let mut placed = vec![None; requests.len()];
    let rings = Rings { coefficients, set, direct_cycles: &|_| 1e11, requests, monitor };
    rings.serve(&mut demands, &mut placed).unwrap();
    assert_eq!(demands.len() + placed.iter().flatten().count(), requests.len());
    placed
}

/// Requests `depth` bits below the largest term.
fn requests<'a>(
    p: &ExactPolynomial,
    points: &'a [Complex],
    mut depth: impl FnMut() -> i64,
) -> Vec<Request<'a>> {
    let evaluator = Evaluator::new(p, Engine::Reference);
    let largest = |point| evaluator.polygon().largest_term(Magnitude::of(point)).ceil();
    points.iter().map(|point| Request { point, tolerance: largest(point) >> depth() }).collect()
}

/// A point whose modulus is within `spread` bits of `2^centre`. Many are on an axis or a node.
fn point(random: &mut Rng, centre: f64, spread: f64, bits: u32) -> Complex {
    let turns = [f64::from(random.u8(..)) / 256.0, random.f64()][random.usize(..2)];
    let modulus = Magnitude::from_log2(centre + spread * (2.0 * random.f64() - 1.0));
    let mut point = Complex::with_val(bits, modulus.at_angle(TAU * turns).to_complex());
    point += (point.clone() * gaussian(random, bits, false).to_complex(bits)) >> (bits + 50);
    let (re, im) = point.clone().into_real_imag();
    let length = || point.clone().abs().into_real_imag().0;
    match random.u8(..8) {
        0 => (length().copysign(&re), Float::new(2)).into(),
        1 => (Float::new(2), length().copysign(&im)).into(),
        _ => point,
    }
}

/// Terms of like size at the modulus `2^-tilt`, but for a bulge of this many bits in the middle.
fn polynomial(random: &mut Rng, degree: usize, tilt: i64, bulge: usize) -> ExactPolynomial {
    let (real, same, stride) =
        (random.bool(), random.u8(..4) == 0, [1, 1, 2, 7][random.usize(..4)]);
    let term = |k: usize| {
        let bits = 4 * bulge * k * (degree - k) / (degree * degree)
            + tilt.unsigned_abs() as usize * if tilt > 0 { k } else { degree - k };
        // Equal terms add up to the most that the bounds allow for.
        let head = if same { Gaussian::from(1) } else { gaussian(random, 70, real) };
        (k, head.scaled(&(Integer::from(1) << bits as u32).into()))
    };
    ExactPolynomial::from_terms((degree % 2..=degree).step_by(stride).map(term).collect::<Vec<_>>())
}

#[test]
fn forced_rings_keep_their_tolerances_on_clusters_and_wide_ranges() {
    for set in InstructionSet::available() {
        let (random, mut nearest) = (&mut Rng::with_seed(5), Vec::new());
        for round in 0..40 {
            let (degree, tilt) = (random.usize(16..260), [0, 0, 3, -40][random.usize(..4)]);
            let bulge = [0, 0, 100, 3000][random.usize(..4)];
            let mut p = polynomial(random, degree, tilt, bulge);
            let spread = [1e-9, 0.003, 0.1, 2.0][random.usize(..4)];
            let mut points: Vec<_> =
                (0..9).map(|_| point(random, -tilt as f64, spread, 120)).collect();
            if round % 3 == 0 {
                // Four points surround a multiple root, where almost all bits cancel.
                let root = Complex::with_val(12, &points[0]);
                let negated = -Gaussian::from_complex(&root).unwrap();
                let factor = ExactPolynomial::from_ascending([negated, Gaussian::from(1)]);
                p = (0..5).fold(p, |p, _| &p * &factor).primitive();
                points[..4].iter_mut().for_each(|point| *point = (point.clone() >> 20u32) + &root);
            }
            let (order, depth) = (round % 2, [8, 60, 110, 170, 260, 440, 700][round % 7]);
            let exact = if order == 0 { p.clone() } else { p.derivative() };
            let requests = requests(&exact, &points, || depth + random.i64(0..9));
            for (request, value) in requests.iter().zip(forced(&p, order, set, &requests)) {
                let Some(value) = value.and_then(|value| Gaussian::from_complex(&value)) else {
                    continue;
                };
                let expected = exact.value_at(&Gaussian::from_complex(request.point).unwrap());
                let error = &expected - &value;
                assert!(error.norm() <= request.tolerance.squared().to_rational(), "{set} {round}");
                if exact.is_real() {
                    assert!(!expected.re.is_zero() || value.re.is_zero());
                    assert!(!expected.im.is_zero() || value.im.is_zero());
                }
                nearest.push((Pow2::above(&error.to_complex(32)) / request.tolerance).log2());
            }
        }
        // Nearly all points were served, and the bounds are not far from the truth.
        nearest.sort();
        assert!(nearest.len() > 330 && nearest[nearest.len() - 1] > -12, "{set}: {nearest:?}");
    }
}

fn is_within(a: &Complex, b: &Complex, tolerance: Pow2) -> bool {
    Float::with_val(53, Complex::with_val(53, a - b).abs_ref()) <= tolerance.to_float()
}

#[test]
fn large_calls_agree_with_sums_of_the_terms_at_any_number_of_threads() {
    let random = &mut Rng::with_seed(6);
    for (set, bulge) in
        InstructionSet::available().into_iter().flat_map(|set| [(set, 0), (set, 900)])
    {
        let p = polynomial(random, 5000, 0, bulge);
        let mut points: Vec<_> =
            (0..600).map(|n| point(random, 0.0, [2e-3, 2e-2][n % 2], 70)).collect();
        points.extend([Complex::with_val(2, 1) >> 100_000u32, Complex::with_val(2, 3)]);
        let mut requests = requests(&p, &points, || if random.u8(..20) == 0 { 300 } else { 80 });
        let zero = Complex::new(2);
        requests.push(Request { point: &zero, tolerance: Pow2::ONE });
        requests[0].tolerance = requests[0].tolerance << 500;
        let (evaluator, monitor) =
            (Evaluator::new(&p, Engine::FixedPoint(set)), &Monitor::default());
        let [alone, shared] =
            [1, 3].map(|n| with_threads(Some(n), || forced(&p, 0, set, &requests)));
        assert!(alone == shared && alone.iter().flatten().count() >= 599);
        let tolerances: Vec<Pow2> =
            requests.iter().map(|request| request.tolerance << 40).collect();
        let [chosen, slopes] =
            evaluator.values_and_slopes(&requests, &tolerances, monitor).unwrap();
        for ((request, tolerance), slope) in requests.iter().zip(tolerances).zip(slopes).step_by(19)
        {
            let twin =
                evaluator.taylor_coefficient(1).value(request.point, tolerance >> 20, monitor);
            assert!(is_within(&slope, &twin.unwrap(), tolerance));
        }
        for ((request, chosen), forced) in requests.iter().zip(chosen).zip(alone).step_by(7) {
            let twin = evaluator.value(request.point, request.tolerance >> 20, monitor).unwrap();
            for value in forced.into_iter().chain([chosen]) {
                assert!(is_within(&value, &twin, request.tolerance));
            }
        }
    }
}

#[test]
fn a_real_grid_with_copied_nodes_serves_all_round_the_circle() {
    let (random, monitor) = (&mut Rng::with_seed(10), &Monitor::default());
    // The transforms end in ever more parts, of which more are copied.
    for degree in [200, 900, 1800, 7000] {
        let p = ExactPolynomial::from_ascending((0..=degree).map(|_| gaussian(random, 20, true)));
        let points: Vec<_> = (0..24).map(|_| point(random, 0.0, 1e-5, 60)).collect();
        let (requests, twin) =
            (requests(&p, &points, || 70), Evaluator::new(&p, Engine::Reference));
        let expected = |request: &Request| {
            twin.value(request.point, request.tolerance >> 20, monitor).unwrap()
        };
        let expected: Vec<_> = requests.iter().map(expected).collect();
        for set in InstructionSet::available() {
            for (n, value) in forced(&p, 0, set, &requests).into_iter().enumerate() {
                assert!(
                    is_within(&value.unwrap(), &expected[n], requests[n].tolerance),
                    "{set} {degree}"
                );
            }
        }
    }
}

#[test]
fn a_value_and_its_slope_may_be_served_in_different_ways() {
    let random = &mut Rng::with_seed(7);
    let p = ExactPolynomial::from_ascending((0..4000).map(|_| gaussian(random, 20, false)));
    let points: Vec<_> = (0..1500).map(|_| point(random, 0.0, 1e-4, 60)).collect();
    let set = InstructionSet::available()[0];
    let (evaluator, monitor) = (Evaluator::new(&p, Engine::FixedPoint(set)), &Monitor::default());
    // A point that is alone in needing so many bits gets no ring. So of each kind a few are summed:
    // the value only, the slope only, and both.
    let tolerance =
        |n: usize, deep: [usize; 2]| Pow2::new(if deep.contains(&n) { -900 } else { -30 });
    let request = |(n, point)| Request { point, tolerance: tolerance(n, [1, 3]) };
    let requests: Vec<_> = points.iter().enumerate().map(request).collect();
    let tolerances: Vec<_> = (0..points.len()).map(|n| tolerance(n, [2, 3])).collect();

    let (coefficients, kept) = (&Coefficients::new(&p), Kept::default());
    let direct = Direct { set, coefficients: [coefficients], kept: [&kept] };
    let demand = |(index, request)| Demand::new(coefficients, index, request).unwrap();
    let mut left: Vec<_> = requests.iter().enumerate().map(demand).collect();
    let direct_cycles = &|demand| direct.cycles([demand]);
    let rings = Rings { coefficients, set, direct_cycles, requests: &requests, monitor };
    rings.serve(&mut left, &mut vec![None; points.len()]).unwrap();
    assert_eq!(left.len(), 2);

    let [values, slopes] = evaluator.values_and_slopes(&requests, &tolerances, monitor).unwrap();
    let twins = [p.derivative(), p].map(|p| Evaluator::new(&p, Engine::Reference));
    for (n, &Request { point, tolerance }) in requests.iter().enumerate().take(8) {
        let found = [(&slopes[n], tolerances[n]), (&values[n], tolerance)];
        for (twin, (value, tolerance)) in twins.iter().zip(found) {
            let expected = twin.value(point, tolerance >> 20, monitor).unwrap();
            assert!(is_within(value, &expected, tolerance), "point {n}");
        }
    }
}

#[test]
fn forced_rings_keep_their_tolerances_far_from_the_unit_circle_and_from_power_zero() {
    let (random, monitor) = (&mut Rng::with_seed(8), &Monitor::default());
    for (lowest, tilt) in [(999_000, 0), (999_000, -200), (999_000, 120), (0, 40_000), (9, -40_000)]
    {
        let head = polynomial(random, 40, tilt, 0);
        let terms = head.terms().iter().map(|term| (term.power + lowest, term.coefficient.clone()));
        let p = ExactPolynomial::from_terms(terms);
        let points: Vec<_> = (0..9).map(|_| point(random, -tilt as f64, 0.05, 90)).collect();
        let (requests, twin) =
            (requests(&p, &points, || 100), Evaluator::new(&p, Engine::Reference));
        for set in InstructionSet::available() {
            for (request, value) in requests.iter().zip(forced(&p, 0, set, &requests)) {
                let expected = twin.value(request.point, request.tolerance >> 20, monitor).unwrap();
                assert!(is_within(&value.unwrap(), &expected, request.tolerance), "{set} {tilt}");
            }
        }
    }
}

#[test]
fn rings_on_rounded_powers_of_ten_agree_with_the_coefficients_written_out() {
    let (random, monitor) = (&mut Rng::with_seed(9), &Monitor::default());
    let term = |k| (k, gaussian(random, 20, false), Ten(1000 + random.i32(0..9)));
    let given = Scientific::from_ascending((0..4000).map(term).collect());
    let (p, coefficients) = (given.expanded(), &Rounding::new(given).coefficients());
    let points: Vec<_> = (0..1500).map(|_| point(random, 0.0, 1e-4, 60)).collect();
    let (requests, twin) = (requests(&p, &points, || 100), Evaluator::new(&p, Engine::Reference));
    for set in InstructionSet::available() {
        let demand = |(index, request)| Demand::new(coefficients, index, request).unwrap();
        let mut left: Vec<_> = requests.iter().enumerate().map(demand).collect();
        let (mut values, direct_cycles) = (vec![None; points.len()], &|_| 1e12);
        let rings = Rings { coefficients, set, direct_cycles, requests: &requests, monitor };
        rings.serve(&mut left, &mut values).unwrap();
        for (request, value) in requests.iter().zip(values).step_by(200) {
            let expected = twin.value(request.point, request.tolerance >> 20, monitor).unwrap();
            assert!(is_within(&value.unwrap(), &expected, request.tolerance), "{set}");
        }
    }
}
