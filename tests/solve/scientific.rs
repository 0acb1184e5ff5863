//! Coefficients whose powers of ten are too large to write out.
//!
//! Each is a small polynomial times a huge constant, with its variable scaled by ten. So its roots
//! are a tenth of those of the small one.

use rootflow::input::{self, ReadOptions};
use rootflow::rug::Rational;
use rootflow::{Claim, FloatType, Obstacle, Options, Polynomial, Region};
use serde_json::Value;

const HUGE: i64 = 19_000_000;

/// The real and imaginary parts, from degree 0 up.
type Small = Vec<(i64, i64)>;

fn small(seed: u64, is_complex: bool) -> Small {
    let mut random = fastrand::Rng::with_seed(seed);
    let mut part = || random.i64(1..100) * if random.bool() { 1 } else { -1 };
    (0..=24).map(|_| (part(), part() * i64::from(is_complex))).collect()
}

fn entries(small: &Small, base: i64) -> Vec<[String; 2]> {
    let entry =
        |(k, &(re, im)): (i64, &(i64, i64))| [re, im].map(|x| format!("{x}.0e{}", base + k));
    (0..).zip(small).map(entry).collect()
}

fn expression(small: &Small, base: i64) -> String {
    let term = |(k, [re, im]): (usize, [String; 2])| format!("({re} + ({im})*i)*x^{k}");
    entries(small, base).into_iter().enumerate().map(term).collect::<Vec<_>>().join(" + ")
}

fn huge(small: &Small) -> Polynomial {
    let polynomial: Polynomial = expression(small, HUGE).parse().unwrap();
    assert!(polynomial.exact().is_none());
    polynomial
}

#[test]
fn every_form_reads_alike() {
    let small = small(1, true);
    for base in [HUGE, -HUGE] {
        let entries = entries(&small, base);
        let lines = |joint: &str| Vec::from_iter(entries.iter().map(|entry| entry.join(joint)));
        let expected: Polynomial = expression(&small, base).parse().unwrap();
        for (text, ascending) in [
            (format!("[({})]", lines(", ").join("), (")), true),
            (format!("re,im\n{}", lines(",").join("\n")), true),
            (format!("Monomial; FloatingPoint; Degree=24;\n{}", lines(" ").join("\n")), false),
            (expected.to_string(), false),
        ] {
            let options = ReadOptions::new().ascending(ascending);
            assert!(input::read(&text, &options).unwrap().polynomial == expected, "{text}");
        }
    }
}

#[test]
fn huge_exponents_in_a_comment_change_nothing() {
    for text in ["[1e5000, -3, 2e-5000]", "[1, -1] + [1e1000000]*330"] {
        let polynomial: Polynomial = format!("# run 3e4123456789\n{text}").parse().unwrap();
        assert!(polynomial.exact().is_some() && polynomial == text.parse().unwrap());
    }
}

#[test]
fn the_roots_are_those_of_the_polynomial_written_out() {
    let options = Options::new().round(FloatType::F64).region(Region::right_half_plane());
    for (seed, digits) in [(2, 30), (3, 30), (4, 1000)] {
        let mut small = small(seed, seed == 3);
        small.splice(..0, vec![(0, 0); seed as usize - 2]);
        let (huge, options) = (huge(&small), options.clone().digits(digits));
        let found = rootflow::solve(&huge, &options).unwrap();
        let expected = rootflow::solve(&expression(&small, 0).parse().unwrap(), &options).unwrap();
        assert_eq!((found.rounded(), found.count()), (expected.rounded(), expected.count()));
        for (a, b) in found.roots().iter().zip(expected.roots()) {
            let reach = a.radius().to_rational() + b.radius().to_rational();
            let apart = |x: Rational, y: Rational| (x - y).square();
            let re = apart(a.re().to_rational(), b.re().to_rational());
            assert!(re + apart(a.im().to_rational(), b.im().to_rational()) <= reach.square());
        }
        let verdict = rootflow::verify_for(&found.to_json(), &huge, &Options::new()).unwrap();
        assert!(verdict.is_proved() && verdict.unproved_keys().is_empty(), "{verdict}");
    }
}

#[test]
fn a_changed_power_of_ten_is_found_out() {
    let (mut small, options) = (small(5, false), Options::new());
    small.insert(0, (0, 0));
    let text = rootflow::solve(&huge(&small), &options).unwrap().to_json();
    let claim = |verdict: rootflow::Verdict| verdict.failure().map(|failure| failure.claim);
    let forged = |places: &[&str]| {
        let mut certificate: Value = serde_json::from_str(&text).unwrap();
        for place in places {
            let entry = certificate.pointer_mut(&format!("{place}/terms/3/re")).unwrap();
            let (digits, ten) = entry.as_str().unwrap().split_once('e').unwrap();
            *entry = format!("{digits}e{}", ten.parse::<i64>().unwrap() + 1).into();
        }
        claim(rootflow::verify(&certificate.to_string(), &options).unwrap())
    };
    assert_eq!(forged(&[]), None);
    assert_eq!(forged(&["/polynomial"]), Some(Claim::Factors));
    assert_eq!(forged(&["/polynomial", "/factors/0"]), Some(Claim::Inclusion));
    for other in [expression(&small, HUGE + 1), expression(&small, 0), "x - pi".into()] {
        let verdict = rootflow::verify_for(&text, &other.parse().unwrap(), &options).unwrap();
        assert_eq!(claim(verdict), Some(Claim::Polynomial));
    }
    assert!(rootflow::to_coq(&text, &options).unwrap_err().to_string().contains("powers of ten"));
}

#[test]
fn what_needs_the_coefficients_written_out_is_refused() {
    let (small, options) = (small(6, false), Options::new());
    let polynomial = huge(&small);
    for error in [
        rootflow::solve(&polynomial, &options.clone().condition(true)).unwrap_err(),
        rootflow::solve(&polynomial, &options.clone().uncertainty((1, 100).into())).unwrap_err(),
        rootflow::check(&polynomial, &[], &options).unwrap_err(),
        rootflow::flow(&polynomial, &options).unwrap_err(),
        polynomial.rounded_to_f64().unwrap_err(),
        format!("({polynomial})*(x + 1)").parse::<Polynomial>().unwrap_err(),
        format!("({polynomial})/(x + 1)").parse::<Polynomial>().unwrap_err(),
        format!("{polynomial} + pi").parse::<Polynomial>().unwrap_err(),
    ] {
        assert!(error.to_string().contains("limit of 128 MiB"), "{error}");
    }
    // Multiplying by x + 1 puts a root at -1/10, and doing so again makes it double.
    let with_root = |p: &Small| -> Small {
        let at = |k: usize| p.get(k).map_or(0, |entry| entry.0);
        (0..=p.len()).map(|k| (at(k) + at(k.wrapping_sub(1)), 0)).collect()
    };
    let (single, region) = (with_root(&small), "interval:-1/10,5".parse().unwrap());
    let on_boundary = rootflow::count(&huge(&single), &region, &options).unwrap_err();
    let repeated = rootflow::solve(&huge(&with_root(&single)), &options).unwrap_err();
    assert_eq!([on_boundary.obstacle(), repeated.obstacle()], [Some(Obstacle::TooLarge); 2]);
}

/// `small` with the power of ten `ten(k)` on the term of power `k`.
fn with_tens(small: &[i64], ten: impl Fn(i64) -> i64) -> Polynomial {
    let term = |(k, a): (i64, &i64)| format!("({a}e{})*x^{k}", ten(k));
    let polynomial: Polynomial =
        Vec::from_iter((0..).zip(small).map(term)).join(" + ").parse().unwrap();
    assert!(polynomial.exact().is_none());
    polynomial
}

fn times(a: &[i64], b: &[i64]) -> Vec<i64> {
    let mut product = vec![0; a.len() + b.len() - 1];
    for (j, x) in a.iter().enumerate() {
        product[j..].iter_mut().zip(b).for_each(|(sum, y)| *sum += x * y);
    }
    product
}

#[test]
fn exact_roots_far_exponents_and_ties_are_solved_and_verified() {
    let real = Vec::from_iter(small(7, false).into_iter().map(|entry| entry.0));
    let tied = times(&times(&real, &[2, -2, 1]), &[5, -2, 1]);
    let options = Options::new().round(FloatType::F64);
    for polynomial in [
        with_tens(&times(&real, &[-1, 1]), |_| HUGE),
        with_tens(&times(&real, &[0, 1]), |k| if k == 5 { -HUGE } else { HUGE }),
        with_tens(&tied, |k| HUGE + k),
    ] {
        let text = rootflow::solve(&polynomial, &options).unwrap().to_json();
        let verdict = rootflow::verify_for(&text, &polynomial, &Options::new()).unwrap();
        assert!(verdict.is_proved(), "{verdict}");
    }
}

#[test]
fn roots_a_thousand_digits_from_the_imaginary_axis_are_counted() {
    let even = (2..=13).fold(vec![1], |product, j| times(&product, &[j, 0, 1]));
    let nearly_even = Vec::from_iter(even.into_iter().map(|a| a.max(1)));
    let term = |(k, a): (i64, &i64)| format!("{a}e{}*x^{k}", -1000 * (k % 2));
    let written = Vec::from_iter((0..).zip(&nearly_even).map(term)).join(" + ").parse().unwrap();
    let count = |polynomial: &Polynomial| {
        let options = Options::new().region(Region::right_half_plane());
        rootflow::solve(polynomial, &options).unwrap().count()
    };
    assert_eq!(count(&with_tens(&nearly_even, |k| HUGE - 1000 * (k % 2))), count(&written));
}
