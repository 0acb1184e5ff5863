use fastrand::Rng;
use rootflow::rug::ops::Pow;
use rootflow::rug::{Float, Rational};
use rootflow::{Gaussian, Polynomial};

use crate::constructed::{draw_roots, fraction, held_by, parse, ten_to, with_roots};
use crate::{check, digits, report};

fn true_digits(point: &Gaussian, root: &Gaussian) -> f64 {
    let size = if root.is_zero() { 1.into() } else { root.norm() };
    let ratio = Float::with_val(100, (point - root).norm() / size);
    (-ratio.log10().to_f64() / 2.0).max(0.0)
}

fn backward_error(polynomial: &Polynomial, roots: &[Gaussian], z: &Gaussian) -> Float {
    let size = |z: &Gaussian| Float::with_val(100, z.norm()).sqrt();
    let value = roots.iter().fold(Float::with_val(100, 1), |value, root| value * size(&(z - root)));
    let terms = polynomial.exact().unwrap().terms().iter();
    value
        / terms
            .map(|t| size(&t.coefficient) * size(z).pow(t.power as u32))
            .reduce(|a, b| a + b)
            .unwrap()
}

#[test]
fn bounds_hold_and_are_sharp() {
    let mut rng = Rng::with_seed(1);
    for _ in 0..100 {
        let roots = draw_roots(&mut rng, 6, |rng| match rng.u8(..6) {
            0 => Gaussian::default(),
            1 => Gaussian::new(fraction(rng) * ten_to(-40) + 1, 0),
            _ => Gaussian::new(fraction(rng), fraction(rng)).scaled(&ten_to(rng.i32(-1..2) * 30)),
        });
        let mut disturb = |root: &Gaussian| {
            let scale = ten_to(-[6, 15, 39, 100, 2000][rng.usize(..5)]) * u8::from(rng.u8(..6) > 0);
            let error = Gaussian::new(fraction(&mut rng), fraction(&mut rng)).scaled(&scale);
            root + &if root.is_zero() { error.scaled(&ten_to(-40)) } else { root * &error }
        };
        let mut pairs: Vec<_> = roots.iter().map(|root| (disturb(root), root)).collect();
        rng.shuffle(&mut pairs);
        let given: Vec<Gaussian> = pairs.iter().map(|(point, _)| point.clone()).collect();
        let polynomial = with_roots(&roots);
        let report = check(&polynomial, &given);
        assert!(report.is_one_to_one(), "{report}");
        let worst = pairs.iter().map(|(z, root)| true_digits(z, root)).fold(1e9, f64::min);
        assert!(report.correct_digits() > worst - 0.5, "{worst}\n{report}");

        for (z, grade) in given.iter().zip(report.grades()) {
            let root = held_by(&report.solution().roots()[grade.root.unwrap()], &roots);
            let (truth, found) = (true_digits(z, root), grade.correct_digits);
            assert!(found <= truth + 1e-9 && found >= truth - 0.11, "{found} for {truth}");
            let bound = grade.error_bound.as_ref().unwrap().to_rational().square();
            let square = (z - root).norm();
            assert!(square <= bound && bound <= square * Rational::from((103, 100)));
            if roots.contains(z) {
                assert!(grade.backward_error.is_zero());
            } else {
                let ratio =
                    grade.backward_error.to_float(100) / backward_error(&polynomial, &roots, z);
                assert!((ratio - 1u8).abs() < 0.006);
            }
        }
    }
}

#[test]
fn thousands_of_digits_of_an_irrational_root() {
    let root = Float::with_val(20_000, 2).sqrt().to_rational().unwrap();
    let near = Gaussian::from(root.clone() * (ten_to(-5000) * 2 + 1));
    let report = check(&parse("x^2 - 2"), &[near, Gaussian::from(-root)]);
    assert_eq!(digits(&report)[0], 4999.6);
    assert!((6020.0..6024.0).contains(&digits(&report)[1]));
    assert!(report.meets(4999) && !report.meets(5000));
}

#[test]
fn exact_answers_and_exact_errors() {
    let exact = report("x (3x - 1)^2 (x^2 + 4)", "[1/3, 2i, 0, -2i, 1/3]");
    assert_eq!(digits(&exact), [f64::INFINITY; 5]);
    assert!(exact.meets(u32::MAX));
    assert_eq!(digits(&report("x (x - 1)", "[1.001, 1e-17]")), [3.0, 17.0]);
}

#[test]
fn a_shifted_cluster_is_not_matched_greedily() {
    // Each point is nearest to the next root, which would leave the last point 29.6 gaps out.
    let at = |k: i32| Gaussian::from(ten_to(-21) * k + 1);
    let roots: Vec<_> = (0..30).map(|k| at(10 * k)).collect();
    let given: Vec<_> = (0..30).rev().map(|k| at(10 * k + 6)).collect();
    assert_eq!(digits(&check(&with_roots(&roots), &given)), [20.2; 30]);
}

#[test]
fn doubles_are_not_blamed_for_a_cluster_that_they_cannot_see() {
    let report = report("(x - 1)(x - 1 - 1e-20)(x - 2)", "[1.0, 2.0, 1.0]");
    assert!(report.meets(20) && !report.meets(21), "{report}");
}
