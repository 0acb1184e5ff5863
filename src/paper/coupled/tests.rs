//! The mathematics of the flow.

use fastrand::Rng;
use rug::{Complex, Float, Rational};

use super::field::Field;
use super::line::coefficients_of;
use super::rule::Rule;
use super::tableau::Tableau;
use super::*;
use crate::number::{Gaussian, Magnitude};
use crate::polynomial::ExactPolynomial;
use crate::runtime::progress::Monitor;

const BITS: u32 = 256;

/// The samples of one pass up to `end`, with the relative error of each step below `2^-bits`.
fn samples(
    polynomial: &ExactPolynomial,
    start: &[Complex],
    end: &Rational,
    bits: u32,
) -> Result<Vec<Sample>, Halt> {
    let polynomial = polynomial.clone().into();
    let mut pass = Pass::new(Target::new(&polynomial), start, bits, Pace::Long);
    while pass.now().t < *end {
        pass.step_towards(end, &Monitor::default())?;
    }
    Ok(pass.into_samples())
}

/// `y(t)` in the order of `start`.
pub(crate) fn coupled_solution(
    polynomial: &ExactPolynomial,
    start: &[Complex],
    t: &Rational,
    bits: u32,
) -> Result<Vec<Complex>, Halt> {
    Ok(samples(polynomial, start, t, bits)?.pop().unwrap().y)
}

fn complex(re: f64, im: f64) -> Complex {
    Complex::with_val(BITS, (re, im))
}

fn log2_distance(a: &Complex, b: &Complex) -> f64 {
    Magnitude::of(&Complex::with_val(BITS, a - b)).log2()
}

/// Seeded polynomials of degree 2 to 5, complex and not monic, with their `c` and a start.
fn cases() -> impl Iterator<Item = (ExactPolynomial, Vec<Complex>, Vec<Complex>)> {
    (2..=5).map(|degree| {
        let mut rng = Rng::with_seed(degree);
        let coefficients = (0..=degree).map(|_| Gaussian::new(rng.i32(1..9), rng.i32(-9..9)));
        let polynomial = ExactPolynomial::from_ascending(coefficients);
        let start = (0..degree).map(|_| complex(rng.f64() * 4.0 - 2.0, rng.f64() * 4.0 - 2.0));
        let monic = Target::new(&polynomial.clone().into()).coefficients(BITS).unwrap();
        (polynomial, monic, start.collect())
    })
}

/// `R(z) = 1 + sum w_j / (z - b_j)` and its derivative, where `w_j = P(b_j) / prod (b_j - b_l)`.
fn ratio(monic: &[Complex], b: &[Complex], z: &Complex) -> (Complex, Complex) {
    let (mut value, mut slope) = (complex(1.0, 0.0), complex(0.0, 0.0));
    for node in b {
        let residual = monic.iter().fold(complex(1.0, 0.0), |sum, c| sum * node + c);
        let others = b.iter().filter(|&other| other != node);
        let w = others.fold(residual, |w, other| w / (node.clone() - other));
        let distance = Complex::with_val(BITS, z - node);
        let term = w / &distance;
        value += &term;
        slope -= term / distance;
    }
    (value, slope)
}

#[test]
fn each_halving_raises_the_order_by_one() {
    // For z^2 - 2 from 1 and -1 the points are the zeros of z^2 - (1 + t).
    let start = [complex(1.0, 0.0), complex(-1.0, 0.0)];
    let rates = vec![complex(0.0, 0.0), complex(-1.0, 0.0)];
    let field = Field { rates, product_bits: BITS, monitor: &Monitor::default() };
    let slope = field.velocity(&start).unwrap();
    for (m, halvings) in (1..=4).flat_map(|m| (0..=3).map(move |halvings| (m, halvings))) {
        let rule = Rule::new(m);
        let error = |shift: u32| {
            let h = Float::with_val(BITS, 1) >> shift;
            let mut tableau = Tableau::new(&rule, &field, &start, &slope, &h).unwrap();
            (0..halvings).for_each(|_| drop(tableau.halve().unwrap()));
            let exact = (complex(1.0, 0.0) + &h).sqrt();
            log2_distance(&tableau.into_parts().pop().unwrap()[0], &exact)
        };
        // A method of order p errs by h^(p+1) in one step.
        let order = error(12) - error(13) - 1.0;
        let expected = f64::from(2 * m + halvings);
        assert!((order - expected).abs() < 0.05, "m = {m}, {halvings} halvings: order {order}");
    }
}

#[test]
fn the_coefficients_are_linear_in_time() {
    for (polynomial, monic, start) in cases() {
        let samples = samples(&polynomial, &start, &Rational::from(1), 100).unwrap();
        assert!(samples.len() > 16 && samples[samples.len() - 1].t == 1);
        for Sample { t, y } in samples {
            let ends = coefficients_of(&start, BITS).into_iter().zip(&monic);
            for (now, (first, last)) in coefficients_of(&y, BITS).iter().zip(ends) {
                let expected = (last.clone() - &first) * &t + &first;
                assert!(log2_distance(now, &expected) < -85.0, "t = {t}");
            }
        }
    }
}

#[test]
fn points_that_start_at_the_roots_never_move() {
    // (z - 2)(z^2 + 1) z
    let polynomial = ExactPolynomial::from_ascending([0, -2, 1, -2, 1]);
    let roots = [complex(2.0, 0.0), complex(0.0, 1.0), complex(0.0, -1.0), complex(0.0, 0.0)];
    for t in [(1, 3), (1, 1)] {
        assert_eq!(coupled_solution(&polynomial, &roots, &t.into(), 100).unwrap(), roots);
    }
}

#[test]
fn the_paths_are_the_curves_where_the_ratio_is_negative() {
    for (polynomial, monic, start) in cases() {
        for t in [(1, 100), (1, 3), (9, 10)].map(Rational::from) {
            let expected = Complex::with_val(BITS, (t.clone() - 1u32) / &t);
            for y in coupled_solution(&polynomial, &start, &t, 100).unwrap() {
                assert!(log2_distance(&ratio(&monic, &start, &y).0, &expected) < -75.0);
            }
        }
    }
}

#[test]
fn both_forms_of_the_equation_trace_the_same_paths() {
    const STEPS: u32 = 400;
    for (polynomial, monic, start) in cases() {
        let at = |t: (u32, u32)| coupled_solution(&polynomial, &start, &t.into(), 60).unwrap();
        // From t = 1/5 to 4/5, s = ln((1 - t) / t) falls by ln 16.
        let h = -Float::with_val(BITS, 16).ln() / STEPS;
        let change = |y: Complex| {
            let (value, slope) = ratio(&monic, &start, &y);
            value / slope * &h
        };
        for (mut y, expected) in at((1, 5)).into_iter().zip(at((4, 5))) {
            assert!(log2_distance(&y, &expected) > -8.0);
            // The classical Runge-Kutta rule shares nothing with the tableau.
            for _ in 0..STEPS {
                let a = change(y.clone());
                let b = change(a.clone() / 2u32 + &y);
                let c = change(b.clone() / 2u32 + &y);
                let d = change(c.clone() + &y);
                y += (a + (b + c) * 2u32 + d) / 6u32;
            }
            assert!(log2_distance(&y, &expected) < -22.0);
        }
    }
}
