use rootflow::rug::float::Constant;
use rootflow::rug::{Complex, Float};
use rootflow::{Error, Options, Solution, solve};

fn solved(text: &str, digits: u32) -> Solution {
    solve(&text.parse().unwrap(), &Options::new().digits(digits)).unwrap()
}

fn table(text: &str) -> Vec<String> {
    let row =
        |r: &rootflow::Root| format!("{} {} {} {}", r.re(), r.im(), r.radius(), r.multiplicity());
    solved(text, 30).roots().iter().map(row).collect()
}

#[test]
fn constants_have_no_roots_and_zero_is_an_error() {
    assert!(table("7").is_empty());
    assert!(matches!(
        solve(&"x - x".parse().unwrap(), &Options::new()),
        Err(Error::ZeroPolynomial)
    ));
}

#[test]
fn short_decimal_roots_are_exact() {
    assert_eq!(table("x^3 (10x - 1)^2 (x + 200)"), ["-200 0 0 1", "0 0 0 3", "0.1 0 0 2"]);
    assert_eq!(table("(x^2 + 1)(x - 2.5i - 1)"), ["0 -1 0 1", "0 1 0 1", "1 2.5 0 1"]);
}

#[test]
fn a_root_that_only_looks_exact_keeps_a_radius() {
    // The centre prints as 1.000..., and 1 passes the rational root test.
    let solution = solved("1e80 (x - 1)(x^2 + 5) + x", 30);
    assert_eq!(solution.roots()[0].re().to_rational(), 1);
    assert!(!solution.roots()[0].radius().is_zero());
    // At 1/q the value is q^-8, the least that is left when q divides the leading coefficient.
    for q in [2, 5, 40, 1024] {
        for (rest, is_root) in [("0", true), ("x^8", false)] {
            let solution = solved(&format!("({q}x - 1)(1e80 x^8 + 1e80 + 1) + {rest}"), 30);
            let root = &solution.roots()[0];
            assert_eq!(root.re().to_rational() * q, 1);
            assert_eq!(root.radius().is_zero(), is_root, "{q}");
        }
    }
}

#[test]
fn roots_of_unity_match_the_exponential() {
    let solution = solved("x^360 - 1", 100);
    let step = Float::with_val(500, Constant::Pi) / 180u32;
    let mut seen = std::collections::BTreeSet::new();
    for root in solution.roots() {
        let k = root.to_complex64().arg().to_degrees().round() as i32;
        let truth = Complex::with_val(500, (0, step.clone() * k)).exp();
        let error = (truth - root.centre().to_complex(500)).abs().real().clone();
        assert!(error <= root.radius().to_float(53) + 1e-140);
        seen.insert(k);
    }
    assert_eq!(seen.len(), 360);
}

#[test]
fn many_digits_match_the_square_root() {
    let solution = solved("x^2 - 2x - 1", 20_000);
    let (root, truth) = (&solution.roots()[1], Float::with_val(70_000, 2).sqrt() + 1u32);
    assert!((truth - root.re().to_float(70_000)).abs() <= root.radius().to_float(53));
    assert!(root.re().significant_digits() > 20_000);
}

#[test]
fn imaginary_roots_print_a_real_part_of_zero() {
    let solution = solved("(x^2 + 3)(x^3 - x - 1)", 30);
    assert_eq!(solution.roots().iter().filter(|root| root.re().is_zero()).count(), 2);
}

#[test]
fn a_crowded_neighbour_that_is_left_out_costs_no_more_digits() {
    let polynomial = "(x^2 - 2)^2 (x^2 - 2 - 1e-100 i)".parse().unwrap();
    let options = Options::new().digits(1000).region("real".parse().unwrap());
    let solution = solve(&polynomial, &options).unwrap();
    assert_eq!(solution.roots().len(), 2);
    assert!(solution.roots().iter().all(|root| root.re().significant_digits() < 1010));
}

#[test]
fn every_root_of_a_polynomial_in_a_power_is_formed() {
    // The roots of G lie on both axes and off them, on either side of the cut of the k-th root.
    let factors = ["(y - 2)(y + 3)(y^2 + 4)(y^2 + 2y + 2)", "(y + 1 + i)(y - 5i)(y + 7)"];
    for (factor, k) in factors.into_iter().flat_map(|factor| (1..=21u32).map(move |k| (factor, k)))
    {
        let inner = solved(factor, 30);
        let outer = solved(&factor.replace('y', &format!("(x^{k})")), 30);
        for y in inner.roots() {
            let is_over =
                |x: &&rootflow::Root| (x.to_complex64().powu(k) - y.to_complex64()).norm() < 1e-9;
            assert_eq!(outer.roots().iter().filter(is_over).count(), k as usize, "{factor} {k}");
        }
    }
}
