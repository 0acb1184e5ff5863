//! Ratios against arithmetic on numbers, and cancellation on known factors.

use fastrand::Rng;
use rug::Rational;

use super::reduced::Reduced;
use super::{Ratio, Value};
use crate::error::InputError;
use crate::number::Gaussian;
use crate::polynomial::{Budget, ExactPolynomial, Function, Polynomial};

fn budget() -> Box<Budget> {
    Box::default()
}

fn number(value: impl Into<Gaussian>) -> Value {
    value.into().into()
}

fn sqrt(n: i32) -> Value {
    number(n).apply(Function::Sqrt, &mut budget()).unwrap()
}

fn pi() -> Value {
    Value::pi(&mut budget()).unwrap()
}

fn with_roots(roots: &[Value]) -> Ratio {
    let factor = |root: &Value| {
        Value::sum(vec![Value::variable(), root.clone().negated()], &mut budget()).unwrap()
    };
    Value::product(roots.iter().map(factor).collect(), &mut budget()).unwrap().into()
}

fn over(top: Ratio, bottom: Ratio) -> Ratio {
    Ratio::product(vec![top, bottom.reciprocal(&mut budget()).unwrap()], &mut budget()).unwrap()
}

fn reduced(ratio: Ratio) -> Reduced {
    ratio.reduced(&mut budget()).unwrap()
}

/// Whether the polynomial is close to a multiple of the one in `text`.
fn is_multiple(found: &Polynomial, text: &str) -> bool {
    let [a, b] = [found, &text.parse().unwrap()].map(|p| p.enclose(200).unwrap().midpoint.monic());
    (&a - &b).terms().iter().all(|term| term.coefficient.norm() < 1e-80)
}

const POINTS: std::ops::Range<i32> = -3..4;

/// A random expression, and its value at each point where it is defined.
fn expression(rng: &mut Rng, depth: u32) -> Result<(Ratio, Vec<Option<Rational>>), InputError> {
    if depth == 0 {
        let root = rng.i32(-2..3);
        return Ok((
            with_roots(&[number(root)]),
            POINTS.map(|x| Some((x - root).into())).collect(),
        ));
    }
    let ((a, u), (b, v)) = (expression(rng, depth - 1)?, expression(rng, depth / 2)?);
    let both = |join: &dyn Fn(Rational, Rational) -> Option<Rational>| {
        u.iter().zip(&v).map(|(u, v)| join(u.clone()?, v.clone()?)).collect()
    };
    let budget = &mut budget();
    Ok(match rng.u8(..4) {
        0 => (Ratio::sum(vec![a, b.negated()], budget)?, both(&|u, v| Some(u - v))),
        1 => (Ratio::product(vec![a, b], budget)?, both(&|u, v| Some(u * v))),
        2 => {
            let n = rng.i32(-2..3);
            let power = |u: Rational, v| (n >= 0 || u != 0).then(|| rug::ops::Pow::pow(u, n) + v);
            (Ratio::sum(vec![a.power(number(n), budget)?, b], budget)?, both(&power))
        }
        _ => {
            let quotient = Ratio::product(vec![a, b.reciprocal(budget)?], budget)?;
            (quotient, both(&|u, v| (v != 0).then(|| u / v)))
        }
    })
}

#[test]
fn ratios_have_the_values_solutions_and_gaps_of_their_expressions() {
    let mut gaps = 0;
    for seed in 0..400 {
        let Ok((ratio, values)) = expression(&mut Rng::with_seed(seed), 3) else { continue };
        let Reduced { zeros, poles, solutions, .. } = reduced(ratio.clone());
        let [zeros, poles, solutions] = [&zeros, &poles, &solutions].map(|p| p.exact().unwrap());
        for (x, value) in POINTS.map(Gaussian::from).zip(values) {
            let composed = ratio.clone().compose(x.clone().into(), &mut budget());
            assert_eq!(composed.ok(), value.clone().map(|value| number(value).into()), "{seed}");
            let is_solution = value.as_ref().is_some_and(Rational::is_zero);
            assert!(zeros.is_zero() || solutions.value_at(&x).is_zero() == is_solution, "{seed}");
            assert!(!zeros.value_at(&x).is_zero() || !poles.value_at(&x).is_zero());
            match value {
                Some(value) => assert_eq!(zeros.value_at(&x), poles.value_at(&x).scaled(&value)),
                None => gaps += usize::from(zeros.value_at(&x).is_zero()),
            }
        }
    }
    assert!(gaps > 20, "{gaps}");
}

#[test]
fn the_chain_rule_holds() {
    let slope = |f: &Ratio| f.clone().derivative(&Value::one(), &mut budget()).unwrap();
    for seed in 0..60 {
        let rng = &mut Rng::with_seed(seed);
        let (Ok((f, _)), Ok((g, _))) = (expression(rng, 2), expression(rng, 2)) else { continue };
        let Ok(composed) = f.clone().compose(g.clone(), &mut budget()) else { continue };
        let outer = slope(&f).compose(g.clone(), &mut budget()).unwrap();
        let chain = Ratio::product(vec![outer, slope(&g)], &mut budget()).unwrap();
        let difference = Ratio::sum(vec![slope(&composed), chain.negated()], &mut budget());
        assert!(difference.unwrap().numerator.is_zero(), "{seed}");
    }
    let third = with_roots(&[number(0)])
        .reciprocal(&mut budget())
        .unwrap()
        .derivative(&number(3), &mut budget());
    let Reduced { zeros, poles, cancelled, .. } = reduced(third.unwrap());
    assert_eq!(
        (zeros.to_string(), poles.to_string(), cancelled),
        ("-6".into(), "x^4".into(), None)
    );
}

#[test]
fn long_brackets_with_constants_are_differentiated_and_composed() {
    let roots = [2, 3, 5, 7, 11, 13].map(sqrt);
    let p = with_roots(&roots).power(number(2), &mut budget()).unwrap();
    let shifted = p
        .derivative(&number(2), &mut budget())
        .unwrap()
        .compose(with_roots(&[number(1)]), &mut budget());
    let mut expected = ExactPolynomial::one();
    for root in roots {
        let root = root.into_polynomial().unwrap().enclose(400).unwrap().midpoint;
        expected = &expected * &(&ExactPolynomial::from_ascending([-1, 1]) - &root).pow(2);
    }
    assert!(is_multiple(&reduced(shifted.unwrap()).zeros, &expected.nth_derivative(2).to_string()));
}

#[test]
fn a_common_denominator_is_no_cancellation() {
    let discounted = |k: i32| with_roots(&[number(-1)]).power(number(-k), &mut budget()).unwrap();
    let sum = reduced(Ratio::sum((0..=360).map(discounted).collect(), &mut budget()).unwrap());
    assert_eq!((sum.zeros.degree(), sum.poles.degree(), sum.cancelled), (360, 360, None));

    let delayed = |k: i32| {
        let delay = Ratio::from(Value::variable()).power(number(-k), &mut budget()).unwrap();
        Ratio::sum(vec![Value::one().into(), delay.negated()], &mut budget()).unwrap()
    };
    assert!(is_multiple(&reduced(over(delayed(2), delayed(3))).cancelled.unwrap(), "x - 1"));
}

#[test]
fn factors_with_constants_cancel_only_when_proved() {
    let ratio = |top: &[Value], bottom: &[Value]| over(with_roots(top), with_roots(bottom));
    let found = reduced(ratio(&[pi(), pi(), number(1), sqrt(2)], &[pi(), number(1), number(3)]));
    assert!(
        is_multiple(&found.zeros, "(x - pi)(x - sqrt(2))") && is_multiple(&found.poles, "x - 3")
    );
    assert!(is_multiple(&found.cancelled.unwrap(), "(x - pi)(x - 1)"));
    assert!(
        is_multiple(&found.solutions, "x - sqrt(2)")
            && is_multiple(&found.excluded.unwrap(), "x - pi")
    );

    let conjugates = reduced(ratio(&[sqrt(2), sqrt(2).negated()], &[sqrt(2)]));
    assert!(is_multiple(&conjugates.zeros, "x + sqrt(2)"));

    let near = Value::sum(vec![pi(), number(Rational::from(1) >> 500u32)], &mut budget()).unwrap();
    let apart = reduced(ratio(
        &[near, sqrt(2), sqrt(3), sqrt(5), sqrt(7), sqrt(-1)],
        &[pi(), sqrt(11), sqrt(-13)],
    ));
    assert_eq!((apart.zeros.degree(), apart.poles.degree(), apart.cancelled), (6, 3, None));

    let log = |n: i32| number(n).apply(Function::Log, &mut budget()).unwrap();
    let disguised = Value::sum(vec![log(2), log(3)], &mut budget()).unwrap();
    let fault = ratio(&[disguised], &[log(6)]).reduced(&mut budget()).unwrap_err();
    assert!(fault.message.contains("common root"), "{fault}");
}

#[test]
fn binomials_obey_pascals_rule() {
    let binomial = |top: &Value, k: i32| Value::binomial(top.clone(), &number(k), &mut budget());
    let tops = (-6..9).map(number).chain([number(Rational::from((1, 2))), pi(), Value::variable()]);
    for top in tops {
        let next = Value::sum(vec![top.clone(), Value::one()], &mut budget()).unwrap();
        assert_eq!(binomial(&top, 0), Ok(Value::one()));
        for k in 1..10 {
            let sum = [k - 1, k].map(|k| binomial(&top, k).unwrap());
            assert_eq!(binomial(&next, k), Value::sum(sum.into(), &mut budget()));
        }
    }
    assert_eq!(binomial(&number(i32::MAX), i32::MAX - 1), Ok(number(i32::MAX)));
    assert!(binomial(&number(5), -1).unwrap().is_zero() && binomial(&number(-1), -1).is_err());
    assert!(binomial(&number(i32::MAX), 1 << 30).is_err());
    assert!(binomial(&Value::variable(), 1 << 30).is_err());
}
