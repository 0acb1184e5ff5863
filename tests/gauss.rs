//! Gauss rules against the integrals that they must give, and against closed forms.

use rootflow::rug::float::Constant;
use rootflow::rug::ops::Pow;
use rootflow::rug::{Float, Integer, Rational};
use rootflow::{FloatRange, FloatType, Format, GaussRule, Options, Region, Solution, gauss};

const BITS: u32 = 600;

fn float(value: impl Into<Rational>) -> Float {
    Float::with_val(BITS, value.into())
}

fn rounded(rule: &GaussRule, to: FloatType) -> Solution {
    gauss(rule, &Options::new().digits(5).round(to)).unwrap()
}

/// Checks the moments of `x + shift` below `2n`, to within what the radii allow and no further.
fn assert_integrates(rule: &GaussRule, digits: u32, shift: i32, moment: impl Fn(u32) -> Float) {
    let solution = gauss(rule, &Options::new().digits(digits)).unwrap();
    let (nodes, weights) = (solution.roots(), solution.weights().unwrap());
    // For each node: its term, the size of that, and the greatest size that the radii allow.
    let (mut terms, mut steps) = (Vec::new(), Vec::new());
    for (node, weight) in nodes.iter().zip(weights) {
        let (value, radius) = (weight.value.to_float(BITS), weight.radius.to_float(BITS));
        assert!(radius.clone() * float(10).pow(digits) <= value, "{rule}");
        let x = node.re().to_float(BITS) + shift;
        terms.push([value.clone(), value.clone(), value + radius]);
        steps.push([x.clone(), x.clone().abs(), x.abs() + node.radius().to_float(BITS)]);
    }
    let mut miss = |k| {
        let [sum, size, most] =
            [0, 1, 2].map(|j| terms.iter().fold(float(0), |sum, term| sum + &term[j]));
        terms
            .iter_mut()
            .flatten()
            .zip(steps.iter().flatten())
            .for_each(|(term, step)| *term *= step);
        (sum - moment(k)).abs() > most - &size + (size >> (BITS - 50))
    };
    let limit = 2 * nodes.len() as u32;
    (0..limit).for_each(|k| assert!(!miss(k), "{rule}: moment {k}"));
    assert!(limit > 20 || digits < 30 || miss(limit), "{rule} cannot be exact at degree {limit}");
}

fn assert_jacobi(points: usize, alpha: Rational, beta: Rational, digits: u32) {
    let (a, b) = (float(alpha.clone() + 1), float(beta.clone() + 1));
    let moment = |k: u32| {
        let (b, sum) = (b.clone() + k, a.clone() + &b + k);
        (sum.clone() - 1u8).exp2() * a.clone().gamma() * b.gamma() / sum.gamma()
    };
    assert_integrates(&GaussRule::jacobi(points, alpha, beta), digits, 1, moment);
}

#[test]
fn every_family_integrates_its_moments() {
    let even = |k: u32, value: Float| if k.is_multiple_of(2) { value } else { float(0) };
    let parameters = [(0, 1), (-1, 2), (7, 3), (-999_999, 1_000_000), (40, 1)].map(Rational::from);
    for (points, digits) in [(1, 30), (2, 1), (3, 30), (8, 100), (33, 30)] {
        assert_integrates(&GaussRule::legendre(points), digits, 0, |k| even(k, float((2, k + 1))));
        assert_integrates(&GaussRule::hermite(points), digits, 0, |k| {
            even(k, float((k + 1, 2)).gamma())
        });
        for (alpha, beta) in parameters.iter().zip(parameters.iter().cycle().skip(points)) {
            let rule = GaussRule::laguerre(points, alpha);
            assert_integrates(&rule, digits, 0, |k| float(alpha.clone() + k + 1).gamma());
            assert_jacobi(points, alpha.clone(), beta.clone(), digits);
        }
    }
}

#[test]
fn rules_whose_weights_span_hundreds_of_decades_integrate_their_moments() {
    assert_integrates(&GaussRule::laguerre(200, 0), 30, 0, |k| float(k + 1).gamma());
    assert_jacobi(120, 249.into(), 169.into(), 30);
}

#[test]
fn a_node_next_to_an_end_gets_the_bits_that_its_weight_needs() {
    assert_jacobi(12, (Rational::from(1) >> 200u32) - 1, 3.into(), 80);
}

#[test]
fn chebyshev_weights_are_all_pi_over_n() {
    let solution = rounded(&GaussRule::jacobi(17, (-1, 2), (-1, 2)), FloatType::F64);
    let expected = Float::with_val(BITS, Constant::Pi) / 17u8;
    for (weight, nearest) in
        solution.weights().unwrap().iter().zip(solution.rounded_weights().unwrap())
    {
        assert!((weight.value.to_float(BITS) - &expected).abs() <= weight.radius.to_float(BITS));
        assert_eq!(nearest.value(), expected.to_f64());
    }
}

#[test]
fn an_exact_tie_rounds_to_even() {
    // With alpha = m^2 - 2, the two nodes are m^2 -+ m and their weights alpha! (m +- 1) / 2m.
    let weights = [6u8, 4].map(|share| Integer::from(Integer::factorial(23)) * share / 10u8);
    assert_eq!(weights[1].significant_bits() - weights[1].find_one(0).unwrap(), 54);
    let solution = rounded(&GaussRule::laguerre(2, 23), FloatType::F64);
    let found: Vec<f64> = solution.rounded_weights().unwrap().iter().map(|w| w.value()).collect();
    assert_eq!(found, weights.map(|weight| Float::with_val(53, weight).to_f64()));
}

#[test]
fn weights_beyond_the_range_of_a_type_are_marked() {
    let solution = rounded(&GaussRule::laguerre(40, 0), FloatType::F32);
    let nearest = solution.rounded_weights().unwrap();
    let sharp = gauss(&GaussRule::laguerre(40, 0), &Options::new()).unwrap();
    for (weight, nearest) in sharp.weights().unwrap().iter().zip(nearest) {
        assert_eq!(nearest.value() as f32, weight.value.to_string().parse::<f32>().unwrap());
    }
    assert!(nearest.iter().any(|weight| weight.range() == FloatRange::Subnormal));
    assert_eq!(nearest[39].range(), FloatRange::Underflow);
    assert!(solution.to_string().contains("weights are beyond the range of f32"));
    let huge = rounded(&GaussRule::laguerre(2, 1_000_000), FloatType::F64);
    assert_eq!(huge.rounded_weights().unwrap()[0].range(), FloatRange::Overflow);
}

#[test]
fn every_format_has_the_weights_and_their_roundings() {
    let solution = rounded(&GaussRule::legendre(3), FloatType::F64);
    let exact = Rational::from_f64(8.0 / 9.0).unwrap().to_string();
    for &format in Format::ALL {
        let text = solution.display(format).to_string();
        assert!(
            text.contains("0.8888889") && text.contains("2e-7") | text.contains("2`20*^-7"),
            "{text}"
        );
        assert!(text.contains("0.8888888888888888") || text.contains(&exact), "{text}");
    }
    let json = rounded(&GaussRule::jacobi(1, (1, 2), 0), FloatType::F32).to_json();
    let json: serde_json::Value = serde_json::from_str(&json).unwrap();
    let rule = serde_json::json!({"family": "jacobi", "points": 1, "alpha": "1/2", "beta": "0"});
    assert_eq!(json["gauss"], rule);
    assert_eq!(json["roots"][0]["weight"], "1.885618");
    assert_eq!(json["roots"][0]["weight_f32"]["range"], "normal");
}

#[test]
fn requests_without_an_answer_are_refused() {
    let plain = Options::new;
    for (rule, options, cause) in [
        (GaussRule::legendre(0), plain(), "one point"),
        (GaussRule::hermite(usize::MAX), plain(), "limit"),
        (GaussRule::laguerre(3, -1), plain(), "above -1"),
        (GaussRule::jacobi(3, 0, 1_000_001), plain(), "limit"),
        (GaussRule::laguerre(3, (1, 3)), plain().digits(1_000_000), "limit"),
        (GaussRule::legendre(3), plain().region(Region::real()), "region"),
    ] {
        let message = gauss(&rule, &options).unwrap_err().to_string();
        assert!(message.contains(cause), "{rule}: {message}");
    }
}
