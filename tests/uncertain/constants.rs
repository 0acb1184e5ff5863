//! Constants are enclosed as tightly as the digits need.

use rootflow::rug::Float;
use rootflow::rug::float::Constant;
use rootflow::{Error, Gaussian, Options, Root, Solution, solve};

use crate::{multiplicities, number, verified, within};

const BITS: u32 = 4000;

fn pi() -> Float {
    Float::with_val(BITS, Constant::Pi)
}

fn of(value: u32) -> Float {
    Float::with_val(BITS, value)
}

fn to_digits(expression: &str, digits: u32) -> Solution {
    let solution = verified(&expression.parse().unwrap(), &Options::new().digits(digits));
    assert_eq!(solution.digits(), digits);
    solution
}

fn holds(disc: &Root, value: &Float) -> bool {
    let offset = &disc.centre() - &Gaussian::from(value.to_rational().unwrap());
    offset.norm() <= disc.radius().to_rational().square()
}

#[test]
fn known_roots_are_enclosed() {
    let expected = [of(1).cos(), of(2).ln(), of(1).sin(), of(2).sqrt(), of(1).exp(), pi()];
    for digits in [1, 30, 1000] {
        let product = "(x - pi)(x - e)(x - sqrt(2))(x - log(2))(x - sin(1))(x - cos(1))";
        let solution = to_digits(product, digits);
        assert_eq!(solution.roots().len(), 6);
        for (disc, value) in solution.roots().iter().zip(&expected) {
            assert!(holds(disc, value) && disc.is_real() == Some(true), "{disc:?}");
        }
    }
}

#[test]
fn a_root_that_may_be_repeated_is_a_cluster_of_the_radius_asked_for() {
    for power in [2, 7] {
        let solution = to_digits(&format!("x^2 (x - pi)^{power} (x - 5)"), 40);
        assert_eq!(multiplicities(&solution), [2, power, 1]);
        let [zero, cluster, _] = solution.roots() else { unreachable!() };
        assert!(zero.radius().is_zero() && zero.is_isolated());
        assert!(holds(cluster, &pi()) && !cluster.is_isolated() && cluster.is_real().is_none());
    }
}

#[test]
fn close_roots_get_the_digits_that_part_them() {
    let solution = to_digits("(x - pi)(x - pi - 1e-300)", 10);
    assert_eq!(multiplicities(&solution), [1, 1]);
    assert!(holds(&solution.roots()[0], &pi()));
    assert!(holds(&solution.roots()[1], &(pi() + number("1e-300"))));
}

#[test]
fn cancellation_in_a_coefficient_is_outrun() {
    let tiny = Float::with_val(BITS, number("1e-400")).exp_m1();
    assert!(holds(&to_digits("x - (exp(1e-400) - 1)", 30).roots()[0], &tiny));
    assert!(holds(&to_digits("(exp(1e-400) - 1) x - 1", 30).roots()[0], &tiny.recip()));
    assert_eq!(multiplicities(&to_digits("x^2 + sin(pi) x + 1", 30)), [1, 1]);
    assert_eq!(multiplicities(&to_digits("x^3 - exp(i)", 30)), [1, 1, 1]);
}

#[test]
fn an_end_coefficient_that_may_be_zero_is_named() {
    let error = |text: &str| text.parse().and_then(|p| solve(&p, &Options::new())).unwrap_err();
    let leading = error("(sin(1)^2 + cos(1)^2 - 1) x^2 + x - 1");
    assert!(leading.to_string().contains("leading coefficient"), "{leading}");
    let lowest = error("x^2 + x + sin(1)^2 + cos(1)^2 - 1");
    assert!(matches!(lowest, Error::NotCertified(_)) && lowest.to_string().contains("lowest"));
}

#[test]
fn constants_combine_with_an_uncertainty() {
    let solution = within("x - pi", "1e-10");
    let furthest = pi() * (number("1.0000000001") / number("0.9999999999"));
    assert!(holds(&solution.roots()[0], &furthest));
    assert_eq!(solution.digits(), 9);
}

#[test]
fn a_lack_of_memory_is_found_before_the_constants_are_computed() {
    let options = Options::new().digits(10_000_000);
    let outcome = solve(&"x^1000000 - exp(pi)".parse().unwrap(), &options);
    assert!(matches!(outcome, Err(Error::OutOfMemory { .. })), "{outcome:?}");
}
