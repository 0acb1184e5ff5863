//! The legs against the paper's equation, doubles against MPC, and cells against direct sums.

use num_complex::Complex64;
use rug::{Complex, Rational};

use super::cells::{Cell, Leaves, WITH_ROOM};
use super::field::{Depth, DoublePoles, Field, MpcPoles, PathScalar, Poles, mpc_weight};
use super::leg::Leg;
use super::mirrors::Mirrors;
use super::nodes::Nodes;
use super::outlook::Outlook;
use super::survey::{self, Surroundings, product_error, survey};
use super::track::{End, follow};
use super::{Approximation, Search, Settings};
use crate::evaluate::{Engine, Evaluator};
use crate::number::{Gaussian, Magnitude, Wide};
use crate::paper::coupled_solution;
use crate::polynomial::ExactPolynomial;
use crate::runtime::progress::Monitor;

const DEPTH: Depth = Depth(100);
const DIRECT: Leaves =
    Leaves { targets: 0, near: usize::MAX, cycles_per_point: 1.0, filled: WITH_ROOM };
const SMALLEST: Leaves = Leaves { targets: 0, near: 0, cycles_per_point: 100.0, filled: WITH_ROOM };

fn random_case(seed: u64, degree: usize) -> (ExactPolynomial, Vec<Complex>) {
    let mut random = fastrand::Rng::with_seed(seed);
    let coefficients = (0..=degree).map(|_| Gaussian::new(random.i32(1..9), random.i32(-9..9)));
    let polynomial = ExactPolynomial::from_ascending(coefficients);
    let mut part = || random.f64() * 4.0 - 2.0;
    (polynomial, (0..degree).map(|_| Complex::with_val(256, (part(), part()))).collect())
}

fn exact_weights(polynomial: &ExactPolynomial, points: &[Complex]) -> Vec<Complex> {
    let lead = polynomial.leading().unwrap().to_complex(DEPTH.precision());
    let residual = |b| polynomial.value_at(&Gaussian::from_complex(b).unwrap()).to_complex(200);
    (0..points.len()).map(|n| mpc_weight(points, n, &residual(&points[n]), &lead)).collect()
}

fn all(points: &[Complex]) -> Vec<usize> {
    (0..points.len()).collect()
}

fn surroundings(points: &[Complex], leaves: Leaves) -> Vec<Surroundings> {
    survey(&Nodes::new(points), &all(points), leaves, &Monitor::default()).unwrap()
}

fn in_doubles(weights: &[Complex]) -> DoublePoles {
    DoublePoles::new(&weights.iter().map(Wide::from_complex).collect::<Vec<_>>(), Magnitude::ZERO)
}

#[test]
fn legs_trace_the_paths_of_the_coupled_equation() {
    let mut compared = 0;
    for seed in 0..4 {
        let (polynomial, start) = random_case(seed, 4);
        let weights = exact_weights(&polynomial, &start);
        let (nodes, poles) = (Nodes::new(&start), in_doubles(&weights));
        let terms = |y: Complex64, power| -> Complex64 {
            start
                .iter()
                .zip(&weights)
                .map(|(b, w)| w.to_double() / (y - b.to_double()).powi(power))
                .sum()
        };
        for (n, around) in surroundings(&start, DIRECT).into_iter().enumerate() {
            let (root, unit, mut scratch) =
                (Cell::root(&nodes, &poles), around.gap.floor(), Default::default());
            let field = DoublePoles::field(&root, n, unit, &mut scratch);
            let at = |offset: Complex64| start[n].to_double() + offset * unit.to_float().to_f64();
            let mut places = Vec::new();
            let path =
                follow(&field, None, f64::INFINITY, 0.0, |place| places.push(at(place.offset)));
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

/// Points with a deep cluster and a wide range among them, and weights of about `2^size` gaps.
fn hard_case(seed: u64, size: i32) -> (Vec<Complex>, Vec<Complex>) {
    let (_, mut points) = random_case(seed, 150);
    for k in 0..30 {
        let offset = points[k].clone() >> (60 * seed as i32 + 10);
        points[k] = Complex::with_val(900, &points[30] + &offset);
        points[31 + k] <<= 500 * (k as i32 % 5 - 2);
    }
    let weights = (random_case(seed + 100, 150).1.into_iter().zip(surroundings(&points, DIRECT)))
        .map(|(w, around)| {
            Complex::with_val(DEPTH.precision(), w) << (around.gap.log2() as i32 + size)
        })
        .collect();
    (points, weights)
}

#[test]
fn surveys_agree_with_exact_products_on_clusters_and_wide_ranges() {
    for seed in 0..6 {
        let (points, _) = hard_case(seed, 0);
        let (direct, by_cells) = (surroundings(&points, DIRECT), surroundings(&points, SMALLEST));
        for n in all(&points) {
            let others = (0..points.len()).filter(|&j| j != n);
            let product = others.fold(Complex::with_val(200, 1), |p, j| {
                p * Complex::with_val(200, &points[n] - &points[j])
            });
            for found in [direct[n], by_cells[n]] {
                let ratio = (found.product.to_complex() / &product).to_double();
                assert!((ratio - 1.0).norm() < 1e-12);
            }
            assert_eq!((direct[n].gap, direct[n].nearest), (by_cells[n].gap, by_cells[n].nearest));
        }
    }
}

#[test]
fn following_a_few_moves_agrees_with_a_new_survey() {
    let (mut random, monitor) = (fastrand::Rng::with_seed(1), Monitor::default());
    let (mut points, _) = hard_case(2, 0);
    let (mut outlook, mut watched) = (Outlook::new(points.len()), all(&points));
    for round in 0..40 {
        let nodes = Nodes::new(&points);
        outlook.refresh(&nodes, &watched, &Mirrors::default(), &monitor).unwrap();
        let expected = surroundings(&points, DIRECT);
        for (found, expected) in watched.iter().map(|&n| (outlook.surroundings[n], expected[n])) {
            assert!(((found.product / expected.product).in_units(0) - 1.0).norm() < 1e-12);
            assert_eq!((found.gap, found.nearest), (expected.gap, expected.nearest));
        }
        let moving = random.choose_multiple(all(&points), 1 + round % 5);
        outlook.leaving(&nodes, &moving);
        for n in moving {
            let beside = points[random.usize(..points.len())].clone();
            let offset = (Complex::with_val(53, (random.f64(), 0.5)) * &beside) >> random.u32(..90);
            points[n] = Complex::with_val(1000, &beside + &offset);
        }
        watched = all(&points).into_iter().filter(|_| round % 3 == 0 || random.bool()).collect();
    }
}

#[test]
fn products_over_many_roots_of_unity_are_as_accurate_as_assumed() {
    let count = 1 << 17;
    let turn = Complex::with_val(140, Complex::root_of_unity(count as u32, 1));
    let powers = std::iter::successors(Some(turn.clone()), |point| Some(point.clone() * &turn));
    let points: Vec<Complex> = powers.take(count).collect();
    let nodes = Nodes::new(&points);
    // The first are summed directly, in parts, and the second through cells.
    for step in [10_007, 101] {
        let targets: Vec<usize> = (0..count).step_by(step).collect();
        let found = survey(&nodes, &targets, survey::LEAVES, &Monitor::default()).unwrap();
        for (&n, around) in targets.iter().zip(found) {
            // The derivative of z^N - 1.
            let ratio = around.product.in_units(0) * points[n].to_double() / count as f64;
            assert!(Magnitude::new((ratio - 1.0).norm()) < product_error(count) << 2.0);
            assert!([1, count - 1].contains(&n.abs_diff(around.nearest.unwrap() as usize)));
        }
    }
}

/// Points near the unit circle, not symmetric about the axis.
fn on_a_circle(count: usize, random: &mut fastrand::Rng) -> Vec<Complex> {
    let angle = |k: usize| std::f64::consts::TAU * (k as f64 + 0.3) / count as f64;
    let point = |k| Magnitude::new(1.0 + 0.2 * random.f64() / count as f64).at_angle(angle(k));
    (0..count).map(point).map(Wide::to_complex).collect()
}

#[test]
fn a_survey_that_pairs_share_agrees_with_a_direct_one() {
    let (mut random, monitor) = (fastrand::Rng::with_seed(2), Monitor::default());
    let mut points = on_a_circle(301, &mut random);
    let mut mirrors = Mirrors::pair_up(&mut points, &monitor).unwrap();
    assert!(all(&points).into_iter().filter_map(|n| mirrors.twin(n)).count() > 280);
    for _ in 0..5 {
        let mut outlook = Outlook::new(points.len());
        outlook.refresh(&Nodes::new(&points), &all(&points), &mirrors, &monitor).unwrap();
        for (found, expected) in outlook.surroundings.iter().zip(surroundings(&points, DIRECT)) {
            assert!(((found.product / expected.product).in_units(0) - 1.0).norm() < 1e-12);
            assert_eq!(found.gap, expected.gap);
        }
        // Some points go next to others, and so leave their twins.
        let moved = random.choose_multiple(all(&points), 5);
        for &n in &moved {
            let offset = Complex::with_val(53, (0.3, 0.7)) >> random.u32(5..90);
            points[n] = Complex::with_val(200, &points[random.usize(..points.len())] + &offset);
        }
        mirrors.part(&moved, |a, b| *points[a].as_conj() == points[b]);
    }
}

#[test]
fn pairs_reach_the_same_roots_by_fewer_paths() {
    for (seed, real_roots) in [(0, 0), (1, 1), (2, 12)] {
        let mut random = fastrand::Rng::with_seed(seed);
        let dense = ExactPolynomial::from_ascending((0..=150).map(|_| 2 * random.i32(-50..50) + 1));
        let factor =
            |k: i32| ExactPolynomial::from_ascending([(990 + k) * (-1i32).pow(k as u32), 1000]);
        let polynomial = (0..real_roots).map(factor).fold(dense, |p, factor| &p * &factor);
        let evaluator = Evaluator::new(&polynomial, Engine::Reference);
        let starts = on_a_circle(polynomial.degree(), &mut random);
        let [(paired, fewer), (single, paths)] = [true, false].map(|in_pairs| {
            let closeness = Magnitude::ONE >> 20.0;
            let settings =
                Settings { in_mpc: false, patience: 12, seed, closeness, in_pairs, trace: false };
            let mut stats = crate::Stats::default();
            let mut search = Search::new(&evaluator, starts.clone(), settings, &mut stats);
            (search.run(&Monitor::default()).unwrap(), stats.paths_in_doubles)
        });
        for root in &single {
            let is_same = |other: &&Approximation| {
                Magnitude::of(&Complex::with_val(53, &root.point - &other.point))
                    < root.error.max(other.error) << 3.0
            };
            assert_eq!(paired.iter().filter(is_same).count(), 1);
        }
        assert!(real_roots > 1 || 10 * fewer < 7 * paths, "{fewer} of {paths}");
    }
}

/// `R / w_n`, its slope and its bulk a little off each point, and whether a series took part.
fn samples<P: Poles>(
    points: &[Complex],
    poles: &P,
    leaves: Leaves,
) -> Vec<([Complex64; 2], f64, bool)> {
    let (nodes, around) = (Nodes::new(points), surroundings(points, DIRECT));
    let sample = |scratch: &mut P::Scratch, cell: &Cell<P>, n: usize| {
        let (unit, mut cell) = (around[n].gap.floor(), cell);
        while cell.room(n, unit) < 0.5 {
            cell = cell.parent.unwrap();
        }
        let field = P::field(cell, n, unit, scratch);
        let (at, own) = (
            field.others(&field.weight().like(Complex64::new(0.3, -0.4))),
            field.weight().to_double(),
        );
        Ok((
            [at.value.to_double() / own, at.slope.to_double() / own],
            at.bulk / own.norm(),
            cell.frame.is_some(),
        ))
    };
    Cell::root(&nodes, poles).visit(&all(points), leaves, Default::default, sample).unwrap()
}

#[test]
fn cells_and_doubles_agree_with_direct_sums_in_mpc() {
    for seed in 0..6 {
        let (points, weights) = hard_case(seed, -3);
        let (mpc, doubles) = (MpcPoles::new(&weights, DEPTH), in_doubles(&weights));
        let by_cells = [samples(&points, &mpc, SMALLEST), samples(&points, &doubles, SMALLEST)];
        assert!(by_cells.iter().all(|found| found.iter().filter(|sample| sample.2).count() > 50));
        let expected = samples(&points, &mpc, DIRECT);
        for found in by_cells.into_iter().chain([samples(&points, &doubles, DIRECT)]) {
            for (([value, slope], bulk, _), (exact, ..)) in found.into_iter().zip(&expected) {
                assert!((value - exact[0]).norm() < 1e-14 * bulk);
                assert!((slope - exact[1]).norm() < 1e-13 * bulk);
            }
        }
    }
}

#[test]
fn paths_end_alike_in_any_arithmetic_and_when_they_leave_their_cells() {
    for (seed, size) in [(0, -3), (1, 1), (4, 3)] {
        let (points, weights) = hard_case(seed, size);
        let (nodes, around) = (Nodes::new(&points), surroundings(&points, DIRECT));
        let leg = Leg { nodes: &nodes, surroundings: &around, negligible: 0.0, trace: false };
        let (paths, monitor) = (all(&points), Monitor::default());
        let expected = leg.run(&in_doubles(&weights), DIRECT, &paths, &monitor).unwrap();
        for found in [
            leg.run(&in_doubles(&weights), SMALLEST, &paths, &monitor).unwrap(),
            leg.run(&MpcPoles::new(&weights, DEPTH), SMALLEST, &paths, &monitor).unwrap(),
        ] {
            let alike = found.iter().zip(&expected).filter(|(a, b)| {
                b.end == End::Landed && ((a.offset / b.offset).in_units(0) - 1.0).norm() < 1e-10
            });
            // A path that passes a zero of R' may turn either way, and one in a cluster may fade.
            assert!(alike.count() >= 135);
        }
    }
}

/// Runs the search on `x^2 + 1` from two real starts.
fn search_from(starts: [f64; 2]) -> (Vec<Complex64>, usize) {
    let polynomial = ExactPolynomial::from_ascending([1, 0, 1]);
    let evaluator = Evaluator::new(&polynomial, Engine::Reference);
    let closeness = Magnitude::ONE >> 20.0;
    let settings =
        Settings { in_mpc: false, patience: 12, seed: 0, closeness, in_pairs: false, trace: false };
    let mut stats = crate::Stats::default();
    let starts = starts.iter().map(|&x| Complex::with_val(53, x)).collect();
    let roots =
        Search::new(&evaluator, starts, settings, &mut stats).run(&Monitor::default()).unwrap();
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

#[test]
fn mpc_rescues_a_search_that_doubles_cannot_finish() {
    // Four starts this close part by 18 bits in a leg of doubles, and there are too few legs.
    let evaluator =
        Evaluator::new(&ExactPolynomial::from_ascending([-1, 1, 0, 0, 1]), Engine::Reference);
    let start =
        |offset| Complex::with_val(21_100, (2, 1)) + (Complex::with_val(9, offset) >> 21_000u32);
    let search = |patience: usize| {
        let settings = Settings {
            in_mpc: false,
            patience,
            seed: 0,
            closeness: Magnitude::ONE >> 20.0,
            in_pairs: false,
            trace: false,
        };
        let (starts, mut stats) =
            ([(1, 0), (0, 1), (-1, 0), (0, -1)].map(start).into(), crate::Stats::default());
        (Search::new(&evaluator, starts, settings, &mut stats).run(&Monitor::default()), stats)
    };
    let (alone, stats) = search(usize::MAX);
    assert!(alone.unwrap_err().to_string().contains("did not settle"));
    assert_eq!(stats.paths_in_mpc, 0);

    let (rescued, stats) = search(12);
    assert!(stats.paths_in_doubles > 0 && stats.paths_in_mpc > 0);
    let roots: Vec<Complex64> =
        rescued.unwrap().iter().map(|root| root.point.to_double()).collect();
    assert!(roots.iter().all(|z| (z.powi(4) + z - 1.0).norm() < 1e-9));
    assert!((roots.iter().product::<Complex64>() + 1.0).norm() < 1e-9);
}
