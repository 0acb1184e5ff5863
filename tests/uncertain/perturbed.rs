//! The discs hold for every polynomial within the uncertainty, and are not much wider than needed.

use fastrand::Rng;
use rootflow::rug::{Complex, Float, Rational};
use rootflow::{Error, ExactPolynomial, Gaussian, Options, Polynomial, Root, Solution, solve};

use crate::{multiplicities, number, wilkinson, within};

/// A product of linear factors, some repeated or nearly so.
fn random_product(rng: &mut Rng) -> String {
    let real = rng.bool();
    let factor = |_| {
        let (re, im, scale) = (rng.i32(-9..9), rng.i32(1..9), rng.i32(-2..2));
        match rng.u8(..6) {
            0 => format!("(x - ({re}))^{}", rng.u8(2..5)),
            1 => format!("(x - ({re}))(x - ({re}) - 1e-{im})"),
            2 | 3 if real => format!("((x - ({re}))^2 + {im}e{})", 2 * scale),
            2 | 3 => format!("(x - ({re}) - {im}e{scale} i)"),
            _ => format!("(x - ({re}e{scale}))"),
        }
    };
    (0..5).map(factor).collect()
}

/// Moves every coefficient by the whole uncertainty, along the real axis or in any direction.
fn perturbed(solution: &Solution, real: bool, rng: &mut Rng) -> Polynomial {
    let terms = solution.polynomial().exact().unwrap().terms().iter().map(|term| {
        let t = Rational::from((if real { 0 } else { rng.i32(-8..=8) }, 8));
        let half = Gaussian::new(1, t);
        let unit = (&half * &half).scaled(&(half.norm().recip() * if rng.bool() { 1 } else { -1 }));
        let change = &term.coefficient * &unit.scaled(solution.uncertainty().unwrap());
        (term.power, &term.coefficient + &change)
    });
    ExactPolynomial::from_terms(terms).into()
}

fn assert_holds_for_samples(solution: &Solution, rng: &mut Rng) {
    for real in [true, false, true, false] {
        let sample = solve(&perturbed(solution, real, rng), &Options::new().digits(60)).unwrap();
        for disc in solution.roots() {
            let (centre, square) = (disc.centre(), disc.radius().to_rational().square());
            let is_inside = |root: &&Root| (&root.centre() - &centre).norm() <= square;
            let inside: Vec<_> = sample.roots().iter().filter(is_inside).collect();
            let count: usize = inside.iter().map(|root| root.multiplicity()).sum();
            assert_eq!(count, disc.multiplicity(), "{disc:?} of {}", solution.polynomial());
            assert!(!disc.is_isolated() || inside.len() == 1);
            if let Some(claim) = disc.is_real().filter(|claim| real || !claim) {
                assert!(inside.iter().all(|root| root.im().is_zero() == claim), "{disc:?}");
            }
        }
    }
}

/// The radius, in units of `E * sum(|a_k| |z|^k) / |P'(z)|`.
fn width(solution: &Solution, root: &Root) -> f64 {
    const BITS: u32 = 400;
    let z = root.centre().to_complex(BITS);
    let (mut slope, mut sum) = (Complex::new(BITS), Float::new(BITS));
    for term in solution.polynomial().exact().unwrap().terms() {
        let value = (0..term.power).fold(term.coefficient.to_complex(BITS), |value, _| value * &z);
        slope += value.clone() * term.power / &z;
        sum += value.abs().real();
    }
    let first_order = sum * solution.uncertainty().unwrap() / slope.abs().real();
    (root.radius().to_float(BITS) / first_order).to_f64()
}

#[test]
fn random_products_hold_under_sampled_perturbations() {
    let (mut clusters, mut sharp) = (0, 0);
    for seed in 0..60 {
        let mut rng = Rng::with_seed(seed);
        let exponent = rng.choice([1, 2, 3, 4, 6, 9, 14, 25]).unwrap();
        let solution = within(&random_product(&mut rng), &format!("3e-{exponent}"));
        assert_holds_for_samples(&solution, &mut rng);
        clusters += solution.roots().iter().filter(|root| !root.is_isolated()).count();
        for root in solution.roots().iter().filter(|root| root.is_isolated()) {
            if root.digits().is_some_and(|digits| digits > 0) {
                let width = width(&solution, root);
                assert!((0.5..3.0).contains(&width), "seed {seed}: {width} for {root:?}");
                sharp += 1;
            }
        }
    }
    assert!(clusters > 30 && sharp > 100, "{clusters} clusters, {sharp} isolated roots");
}

#[test]
fn wilkinsons_roots_merge_from_the_top() {
    let fine = within(&wilkinson(), "1e-20");
    assert_eq!(multiplicities(&fine), [1; 20]);
    assert!(fine.roots().iter().all(|root| (1.0..1.3).contains(&width(&fine, root))));
    assert!(fine.roots().iter().all(|root| root.is_real() == Some(true)));
    assert_eq!((fine.digits(), fine.roots()[0].digits()), (6, Some(17)));

    let coarse = within(&wilkinson(), "1e-11");
    assert_eq!(multiplicities(&coarse), [1, 1, 1, 1, 1, 15]);
    let cluster = &coarse.roots()[5];
    assert_eq!((cluster.is_isolated(), cluster.is_real(), coarse.digits()), (false, None, 0));
    assert_holds_for_samples(&coarse, &mut Rng::with_seed(0));
}

#[test]
fn a_repeated_root_spreads_but_zero_stays_exact() {
    let solution = within("x^3 (x - 1)^2", "1e-20");
    let [zero, double] = solution.roots() else { panic!("{solution:?}") };
    assert!(zero.radius().is_zero() && zero.is_isolated() && zero.multiplicity() == 3);
    assert!(!double.is_isolated() && double.multiplicity() == 2);
    assert!((2e-10..2.6e-10).contains(&double.radius().to_f64()), "{double:?}");
}

#[test]
fn extreme_scales_and_uncertainties() {
    for (expression, relative, discs) in [
        ("(x - 1e-4000)(x - 1)(x - 1e4000)", "1e-5", 3),
        ("(x - 1e-900)^2 (x^2 + 1e900)^2", "1e-700", 3),
        ("x^200 - 1", "1e-3", 200),
        ("x^50 (x^7 - i)", "0.01", 8),
        ("(x - 1)^40", "1e-10", 1),
        ("x^5 - x - 1", "0.999999", 1),
        ("x^2 - 2", "0.999999999999999", 1),
        ("x^3 (x^9 - 3x + i)", "0.99999999999999", 1),
        ("x^40 - 1", "0.95", 1),
        ("x^40 - 1", "0.995", 1),
        ("x - 1", "0.9", 1),
        ("x^4", "0.5", 1),
        ("7", "0.5", 0),
    ] {
        assert_eq!(within(expression, relative).roots().len(), discs, "{expression}");
    }
}

#[test]
fn an_uncertainty_near_one_gives_a_disc_of_bounded_width() {
    for nines in 1..=16 {
        let solution = within("x^2 - 2", &format!("0.{}", "9".repeat(nines)));
        assert!(
            solution.roots()[0].radius().to_f64() < 6.0 * 10f64.powi(nines as i32),
            "{solution}"
        );
    }
}

#[test]
fn the_digits_asked_for_are_a_ceiling() {
    let solution = within("x^2 - 2", "1e-50");
    assert_eq!((solution.digits(), solution.roots()[0].digits()), (30, Some(49)));
    assert_eq!(within("x^2 - 2", "0").uncertainty(), None);
}

#[test]
fn an_uncertainty_out_of_range_is_an_error() {
    for (relative, cause) in [("1", "leading coefficient"), ("7", "leading"), ("-1e-9", "negative")]
    {
        let options = Options::new().uncertainty(number(relative));
        let result = solve(&"x^2 - 2".parse().unwrap(), &options);
        assert!(matches!(&result, Err(Error::Invalid(why)) if why.contains(cause)), "{result:?}");
    }
}

#[test]
fn threads_do_not_change_the_bytes() {
    let options = Options::new().uncertainty(number("1e-14"));
    let run = |threads| solve(&wilkinson().parse().unwrap(), &options.clone().threads(threads));
    assert_eq!(run(1).unwrap().to_json(), run(3).unwrap().to_json());
}
