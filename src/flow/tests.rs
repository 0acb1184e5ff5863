//! The legs against the paper's equation, and doubles against MPC.

use num_complex::Complex64;
use rug::{Complex, Rational};

use super::field::{DoubleField, Field, MPC_BITS, MpcField, PathScalar, Weights, mpc_weights};
use super::nodes::Nodes;
use super::survey::survey;
use super::track::{End, follow};
use super::{Search, Settings};
use crate::evaluate::{Engine, Evaluator};
use crate::number::{Gaussian, Magnitude, Wide};
use crate::paper::coupled_solution;
use crate::polynomial::ExactPolynomial;
use crate::runtime::progress::Monitor;

fn random_case(seed: u64, degree: usize) -> (ExactPolynomial, Vec<Complex>) {
    let mut random = fastrand::Rng::with_seed(seed);
    let coefficients = (0..=degree).map(|_| Gaussian::new(random.i32(1..9), random.i32(-9..9)));
    let polynomial = ExactPolynomial::from_ascending(coefficients);
    let mut part = || random.f64() * 4.0 - 2.0;
    (polynomial, (0..degree).map(|_| Complex::with_val(256, (part(), part()))).collect())
}

fn exact_weights(polynomial: &ExactPolynomial, points: &[Complex]) -> Vec<Complex> {
    let residual =
        |b| polynomial.value_at(&Gaussian::from_complex(b).unwrap()).to_complex(MPC_BITS);
    let residuals: Vec<Complex> = points.iter().map(residual).collect();
    let lead = polynomial.leading().unwrap().to_complex(MPC_BITS);
    mpc_weights(points, &residuals.iter().collect::<Vec<_>>(), &lead, &Monitor::default()).unwrap()
}

/// Path `n` in both arithmetics, with its unit.
fn fields(points: &[Complex], weights: &[Complex], n: usize) -> (DoubleField, MpcField, i64) {
    let nodes = Nodes::new(points);
    let unit = survey(&nodes, &Monitor::default()).unwrap()[n].gap.floor().log2();
    let rounded: Vec<Wide> = weights.iter().map(Wide::from_complex).collect();
    let mut doubles = DoubleField::default();
    doubles.focus(&nodes, &Weights::new(&rounded), n, unit);
    (doubles, MpcField::new(points, weights, n, unit), unit)
}

#[test]
fn legs_trace_the_paths_of_the_coupled_equation() {
    let mut compared = 0;
    for seed in 0..4 {
        let (polynomial, start) = random_case(seed, 4);
        let weights = exact_weights(&polynomial, &start);
        let nodes: Vec<Complex64> = start.iter().map(PathScalar::to_double).collect();
        let terms = |y: Complex64, power| {
            nodes
                .iter()
                .zip(&weights)
                .map(|(b, w)| w.to_double() / (y - b).powi(power))
                .sum::<Complex64>()
        };
        for n in 0..start.len() {
            let (field, _, unit) = fields(&start, &weights, n);
            let at = |offset: Complex64| nodes[n] + offset * (unit as f64).exp2();
            let mut places = Vec::new();
            let path = follow(&field, 0.0, |place| places.push(at(place.offset)));
            for y in places {
                // R = -(1 - t) / t dates the place. It may be off its path by part of |R/R'|.
                let (value, slope) = (1.0 + terms(y, 1), terms(y, 2));
                let t = Rational::from_f64(1.0 / (1.0 + value.norm())).unwrap();
                let on_path = coupled_solution(&polynomial, &start, &t, 30).unwrap()[n].to_double();
                assert!((y - on_path).norm() < 0.7 * (value / slope).norm());
                compared += 1;
            }
            let end = coupled_solution(&polynomial, &start, &Rational::from(1), 50).unwrap();
            assert_eq!(path.end, End::Landed);
            assert!((at(path.offset) - end[n].to_double()).norm() < 1e-11);
        }
    }
    assert!(compared > 40);
}

#[test]
fn doubles_agree_with_mpc_on_clusters_and_wide_ranges() {
    for seed in 0..6 {
        let (_, mut points) = random_case(seed, 37);
        for k in 0..4 {
            let offset = points[k].clone() >> (60 * seed as i32 + 10);
            points[k] = Complex::with_val(900, &points[4] + &offset);
            points[5 + k] <<= 1500 * (k as i32 - 2);
        }
        let gaps = survey(&Nodes::new(&points), &Monitor::default()).unwrap();
        let weights: Vec<Complex> = (random_case(seed + 100, 37).1.into_iter().zip(&gaps))
            .map(|(w, around)| Complex::with_val(MPC_BITS, w) << (around.gap.log2() as i32 - 3))
            .collect();
        for n in 0..points.len() {
            let others = (0..points.len()).filter(|&j| j != n);
            let product = others.fold(Complex::with_val(200, 1), |p, j| {
                p * Complex::with_val(200, &points[n] - &points[j])
            });
            let ratio = (gaps[n].product.to_complex() / product).to_double();
            assert!((ratio - 1.0).norm() < 1e-13);

            let (doubles, mpc, _) = fields(&points, &weights, n);
            let offset = Complex64::new(0.3, -0.4);
            let (a, b) = (doubles.others(&offset), mpc.others(&Complex::from_double(offset)));
            let scale = doubles.weight() / mpc.weight().to_double();
            assert!((a.value - scale * b.value.to_double()).norm() < 1e-14 * a.bulk);
            assert!((a.slope - scale * b.slope.to_double()).norm() < 1e-13 * a.bulk);
            let (a, b) = (follow(&doubles, 0.0, |_| ()), follow(&mpc, 0.0, |_| ()));
            assert_eq!((a.end, b.end), (End::Landed, End::Landed));
            assert!((a.offset - b.offset.to_double()).norm() < 1e-11 * a.offset.norm());
        }
    }
}

/// Runs the search on `x^2 + 1` from two real starts.
fn search_from(starts: [f64; 2]) -> (Vec<Complex64>, usize) {
    let polynomial = ExactPolynomial::from_ascending([1, 0, 1]);
    let evaluator = Evaluator::new(&polynomial, Engine::Reference);
    let settings =
        Settings { in_mpc: false, seed: 0, closeness: Magnitude::ONE >> 20.0, trace: false };
    let mut stats = crate::Stats::default();
    let mut search = Search::new(&evaluator, settings, &mut stats).unwrap();
    search.points = starts.iter().map(|&x| Complex::with_val(53, x)).collect();
    let roots = search.run(&Monitor::default()).unwrap();
    (roots.iter().map(|root| root.point.to_double()).collect(), stats.collisions)
}

#[test]
fn collisions_are_detected_and_cured() {
    // Real paths can reach i and -i only by meeting, and equal starts have met already.
    for starts in [[-1.0, 2.0], [1.0, 1.0]] {
        let (roots, collisions) = search_from(starts);
        assert!(collisions > 0);
        assert!((roots[0] + roots[1]).norm() < 1e-9 && (roots[0] * roots[1] - 1.0).norm() < 1e-9);
    }
}
