//! The estimate and the paths against roots that `solve` proves.

use rootflow::rug::{Complex, Rational};
use rootflow::{ExactPolynomial, FlowEstimate, Gaussian, Options, Polynomial, flow, solve};

/// Each certified root has its own estimate, within the error that is claimed.
fn assert_honest(text: &str, digits: u32, options: Options) {
    let polynomial: Polynomial = text.parse().unwrap();
    let estimate = flow(&polynomial, &options.digits(digits)).unwrap();
    let claimed = estimate.error_estimate();
    assert!(claimed.to_float(53).log10() < -f64::from(digits), "{text}: {claimed}");
    let mut free: Vec<_> = (estimate.roots().iter())
        .map(|root| Gaussian::new(root.re.to_rational(), root.im.to_rational()))
        .collect();
    for root in solve(&polynomial, &Options::new().digits(digits + 30)).unwrap().roots() {
        let centre = Gaussian::new(root.re().to_rational(), root.im().to_rational());
        let allowed = centre.norm() * claimed.to_rational().square();
        let near = free.iter().position(|found| (found - &centre).norm() <= allowed);
        free.swap_remove(near.unwrap_or_else(|| panic!("{text}: {centre:?} in\n{estimate}")));
    }
    assert!(free.is_empty());
}

#[test]
fn the_estimate_holds_on_ill_conditioned_polynomials() {
    let wilkinson: String = (1..=20).map(|k| format!("(x - {k})")).collect();
    let geometric: String = (1..=12).map(|k| format!("(x - 1/2^{k})")).collect();
    for (seed, text) in (0..).zip([
        &wilkinson,
        &format!("{wilkinson} - x^19 / 2^23"),
        &geometric,
        "x^12 - 2 (1000 x - 1)^2",
        "(x - 1/3)^7 - 1e-70",
        "(x - 1 - i)(x - 1 - i - 1e-25)(x - 1 - i + 1e-12 i)(x + 5)",
        "(x^2 - 2 x + 1 + 1e-60)(x - 1 - 1e-45)",
        "(x - pi)^3 (x - 1) - 1e-20 sqrt(2)",
        "x (x - 1e-300)(x - 1e300)",
    ]) {
        assert_honest(text, 20, Options::new().seed(seed));
    }
}

#[test]
fn the_estimate_allows_for_what_both_starts_round_away() {
    assert_honest("x - 1 - 1e-36", 8, Options::new());
    assert_honest("(x - 2 - 1e-36)(x + 1/2)", 8, Options::new());
}

#[test]
fn many_digits_and_few_are_estimated_alike() {
    for digits in [1, 5, 1000] {
        assert_honest("x^5 - x - 1", digits, Options::new());
    }
}

#[test]
fn a_root_far_smaller_than_its_start_gets_its_digits() {
    let start = [(1, 1), (-2, 1)].map(|point| Complex::with_val(53, point));
    assert_honest("(x - 1e-200)(x - 3)", 15, Options::new().start(start));
}

#[test]
fn a_single_pass_is_honest_too() {
    for text in ["x^5 - x - 1", "(x - 1)(x - 2)(x - 3)(x - 4)(x - 4 - 1e-6)"] {
        assert_honest(text, 10, Options::new().single_pass(true));
    }
}

fn ends(estimate: &FlowEstimate) -> impl Iterator<Item = &Complex> {
    estimate.paths().iter().map(|path| &path[path.len() - 1])
}

#[test]
fn repeated_passes_lead_each_start_to_the_root_that_a_single_pass_does() {
    let wilkinson: String = (1..=7).map(|k| format!("(x - {k})")).collect();
    for (seed, text) in (0..).zip([&wilkinson, "x^8 - 3x^5 + (2 + i) x - 7", "x^6 - 2 (9x - 1)^2"])
    {
        let [repeated, single] = [false, true].map(|single| {
            let options = Options::new().digits(6).seed(seed).single_pass(single);
            flow(&text.parse().unwrap(), &options).unwrap()
        });
        for (a, b) in ends(&repeated).zip(ends(&single)) {
            assert!(*Complex::with_val(53, a - b).abs().real() < 1e-6, "{text}: {a} and {b}");
        }
    }
}

#[test]
fn every_row_of_a_trajectory_is_a_zero_of_the_polynomial_of_its_time() {
    let text: String = (1..=8).map(|k| format!("(x - {k})")).collect();
    let polynomial: Polynomial = text.parse().unwrap();
    // The start is the zeros of z^8 - 16^8 i, to 400 bits.
    let first = ExactPolynomial::from_terms([(8, 1.into()), (0, Gaussian::new(0, -(1i64 << 32)))]);
    let point = |k: u32| Complex::with_val(400, Complex::root_of_unity(32, 4 * k + 1)) * 16u32;
    let options = Options::new().digits(20).start((0..8).map(point));
    let csv = flow(&polynomial, &options).unwrap().trajectory_csv();
    assert_eq!(csv, flow(&polynomial, &options.trace(true)).unwrap().trajectory_csv());
    let rows: Vec<Vec<&str>> = csv.lines().skip(1).map(|row| row.split(',').collect()).collect();
    assert!(rows.len() > 8 * 32);
    let exact = |text: &str| {
        let constant: Polynomial = text.parse().unwrap();
        let terms = constant.exact().unwrap().terms();
        terms.first().map(|term| term.coefficient.re.clone()).unwrap_or_default()
    };
    for rows in rows.chunks(8) {
        let t = exact(rows[0][0]);
        let [rest, t] = [Rational::from(1 - &t), t].map(|w| ExactPolynomial::from_ascending([w]));
        let blend = &(&first * &rest) + &(polynomial.exact().unwrap() * &t);
        for root in solve(&blend.into(), &Options::new()).unwrap().roots() {
            let centre = Gaussian::new(root.re().to_rational(), root.im().to_rational());
            let is_near = |row: &&Vec<&str>| {
                let distance = (&Gaussian::new(exact(row[2]), exact(row[3])) - &centre).norm();
                distance.to_f64() < 1e-40 * centre.norm().to_f64()
            };
            assert_eq!(rows.iter().filter(is_near).count(), 1, "t = {}", rows[0][0]);
        }
    }
}
