use rootflow::rug::ops::Pow;
use rootflow::rug::{Complex, Float, Rational};
use rootflow::{Estimate, ExactPolynomial, FlowEstimate, Gaussian, Options, flow};

use crate::{descending, starting_at};

fn value(root: &Estimate) -> Gaussian {
    Gaussian::new(root.re.to_rational(), root.im.to_rational())
}

fn ten_to(power: i32) -> Rational {
    Rational::from(10).pow(power)
}

/// Each of the distinct `roots` has one estimate within the digits, and within twice the error
/// that is estimated.
fn assert_matches(estimate: &FlowEstimate, roots: &[Gaussian], digits: u32) {
    let estimated = estimate.error_estimate().to_rational();
    let asked = ten_to(-(digits as i32));
    assert!(estimated <= asked);
    assert_eq!(estimate.roots().len(), roots.len());
    let allowed = (estimated * 2u32).min(asked).square();
    for root in roots {
        let near = |found: &&Estimate| (&value(found) - root).norm() <= root.norm() * &allowed;
        assert_eq!(estimate.roots().iter().filter(near).count(), 1, "{root:?} in\n{estimate}");
    }
}

fn assert_finds(roots: impl IntoIterator<Item = impl Into<Gaussian>>, options: Options) {
    let roots: Vec<Gaussian> = roots.into_iter().map(Into::into).collect();
    let factor = |root: &Gaussian| ExactPolynomial::from_ascending([-root.clone(), 1.into()]);
    let leading = ExactPolynomial::from_ascending([Gaussian::new(3, -7)]);
    let product = roots.iter().fold(leading, |product, root| &product * &factor(root));
    assert_matches(&flow(&product.into(), &options.digits(12)).unwrap(), &roots, 12);
}

#[test]
fn forty_digits_agree_with_newtons_method() {
    for coefficients in [&[1, 0, 0, 0, -1, -1][..], &[1, 0, 0, 0, 0, 0, -7, 3]] {
        let estimate = flow(&descending(coefficients), &Options::new().digits(40)).unwrap();
        assert_eq!(estimate.roots().len(), coefficients.len() - 1);
        let polished = estimate.roots().iter().map(|root| {
            let mut z = value(root).to_complex(400);
            for _ in 0..3 {
                let (mut p, mut slope) = (Complex::new(400), Complex::new(400));
                for c in coefficients {
                    slope = slope * &z + &p;
                    p = p * &z + c;
                }
                z -= p / slope;
            }
            Gaussian::from_complex(&z).unwrap()
        });
        assert_matches(&estimate, &polished.collect::<Vec<_>>(), 40);
    }
}

#[test]
fn the_precision_rises_for_sensitive_roots() {
    assert_finds(1..=10, Options::new());
    assert_finds([Rational::from(1), 1 + ten_to(-9), Rational::from(-2)], Options::new());
}

#[test]
fn every_root_gets_relative_digits_at_any_scale() {
    assert_finds([ten_to(-400), Rational::from(3), -ten_to(500)], Options::new());
    assert_finds([ten_to(-5000), 2 * ten_to(-5000)], Options::new());
    assert_finds([ten_to(-12), ten_to(12)], starting_at(&[(1.0, 1.0), (-1.0, 2.0)]));
}

#[test]
fn zero_roots_and_low_degrees() {
    assert_finds([0; 0], Options::new());
    assert_finds([0], Options::new());
    assert_finds([0], starting_at(&[(2.0, 1.0)]));
    assert_finds([Rational::from((1, 3))], starting_at(&[(0.0, 0.0)]));
    assert_finds([-1, 0, 1], Options::new());
    assert_finds([-1, 0, 1], starting_at(&[(2.0, 1.0), (0.5, -3.0), (-1.0, 0.25)]));
}

#[test]
fn starts_may_be_real_crowded_or_far_away() {
    assert_finds([1, 2, 3], starting_at(&[(1.1, 0.0), (2.1, 0.0), (3.1, 0.0)]));
    assert_finds([1, 2, 3], starting_at(&[(1.0, 0.0), (2.0, 0.0), (3.0, 0.0)]));
    assert_finds([1, 2], starting_at(&[(0.0, 1.0), (1e-30, 1.0)]));
    assert_finds([1, 2], starting_at(&[(1e9, 1e8), (-3e8, 1e9)]));
}

#[test]
fn seeded_random_roots_are_found_one_to_one() {
    for seed in 0..8 {
        let mut rng = fastrand::Rng::with_seed(seed);
        let mut part = || Rational::from((rng.i32(-999..999), rng.i32(1..99)));
        let roots = (0..2 + seed % 5).map(|_| Gaussian::new(part(), part()));
        assert_finds(roots, Options::new().seed(seed));
    }
}

#[test]
fn paths_run_from_the_given_points_to_the_roots() {
    let start = [(1.0, 0.5), (-1.0, -0.5)];
    let estimate = flow(&descending(&[1, 0, -4]), &starting_at(&start)).unwrap();
    for ((path, first), last) in estimate.paths().iter().zip(start).zip([2i32, -2]) {
        assert_eq!(path[0], first);
        assert!(Float::with_val(53, (path[path.len() - 1].clone() - last).abs_ref()) < 1e-12);
    }
}
