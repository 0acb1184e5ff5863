//! Enclosures against MPC, which evaluates the same random expressions directly.

use fastrand::Rng;
use rug::float::Constant;
use rug::ops::Pow;
use rug::{Complex, Float, Rational};

use crate::polynomial::Polynomial;

const BITS: u32 = 2000;

/// Clears rounding noise and the sign of zero, which would choose the side of a branch cut.
fn cleaned(mut z: Complex) -> Complex {
    if z.imag().get_exp().is_none_or(|exponent| exponent < -1500) {
        *z.mut_imag() = Float::new(BITS);
    }
    z
}

fn constant(rng: &mut Rng, depth: u32) -> (String, Complex) {
    if depth == 0 {
        let (n, d) = (rng.i32(-9..10), rng.i32(1..7));
        let ratio = Complex::with_val(BITS, Rational::from((n, d)));
        return match rng.u8(..5) {
            0 => (format!("({n}/{d}*pi)"), ratio * Float::with_val(BITS, Constant::Pi)),
            1 => (format!("({n}/{d}+i)"), ratio + Complex::with_val(BITS, (0, 1))),
            _ => (format!("({n}/{d})"), ratio),
        };
    }
    let ((a, x), (b, y)) = (constant(rng, depth - 1), constant(rng, depth / 2));
    let (text, value) = match rng.u8(..10) {
        0 => (format!("sqrt({a})"), x.sqrt()),
        1 => (format!("exp({a})"), x.exp()),
        2 => (format!("log({a})"), x.ln()),
        3 => (format!("sin({a})"), x.sin()),
        4 => (format!("cos({a})"), x.cos()),
        5 => (format!("({a}+{b})"), x + y),
        6 => (format!("({a}*{b})"), x * y),
        7 => (format!("({a}/{b})"), x / y),
        8 => (format!("({a}^-2)"), x.pow(-2)),
        _ => (format!("({a}^(2/3))"), (x.ln() * 2u8 / 3u8).exp()),
    };
    let is_moderate = Float::with_val(53, value.abs_ref()) < 50;
    if is_moderate { (text, cleaned(value)) } else { constant(rng, 0) }
}

/// Whether the discs hold `expected`, and are as tight as asked or around a zero.
fn assert_encloses(polynomial: &Polynomial, expected: &[Complex], bits: u32) {
    let enclosure = polynomial.enclose(bits).unwrap();
    for (power, (centre, value)) in enclosure.midpoint.dense().iter().zip(expected).enumerate() {
        let radius = enclosure.radii.iter().find(|radius| radius.0 == power);
        let radius = radius.map_or_else(Rational::new, |radius| radius.1.clone());
        let noise = Rational::from(1) >> 900u32;
        let size = |z: &Complex| Float::with_val(BITS, z.abs_ref());
        assert!(
            size(&(centre.to_complex(BITS) - value)) <= radius.clone() + &noise,
            "{polynomial}"
        );
        assert!(radius << bits <= size(value) * 2u8 + noise, "{polynomial}");
        assert!(centre.is_real() || !polynomial.is_real());
    }
    assert_eq!(enclosure.midpoint.degree() + 1, expected.len());
}

fn check_products(cases: u64, factors: usize, depth: u32) {
    let mut read = 0;
    for seed in 0..cases {
        let mut rng = Rng::with_seed(seed);
        let (mut text, mut expected) = (String::new(), vec![Complex::with_val(BITS, 1)]);
        for _ in 0..factors {
            let (written, value) = constant(&mut rng, depth);
            text += &format!("(x+{written})");
            expected.insert(0, Complex::new(BITS));
            for k in 1..expected.len() {
                let carried = expected[k].clone() * &value;
                expected[k - 1] += carried;
            }
        }
        // A few divide by zero or touch a branch cut.
        let Ok(polynomial) = text.parse::<Polynomial>() else { continue };
        read += 1;
        assert_encloses(&polynomial, &expected, rng.u32(1..300));
        assert!(polynomial.to_string().parse::<Polynomial>().unwrap() == polynomial, "{text}");
    }
    assert!(4 * read > 3 * cases, "{read} of {cases}");
}

#[test]
fn nested_functions_are_enclosed_and_print_as_they_parse() {
    check_products(400, 1, 3);
}

#[test]
fn long_products_are_enclosed_and_print_as_they_parse() {
    check_products(30, 9, 1);
}

#[test]
fn cancellation_is_made_up_for_and_exact_terms_have_no_radius() {
    let polynomial: Polynomial = "x/3 + exp(1e-100) - 1".parse().unwrap();
    let tiny = Float::with_val(BITS, 10).pow(-100i32).exp_m1();
    assert_encloses(&polynomial, &[tiny.into(), Complex::with_val(BITS, 1) / 3], 200);
    assert_eq!(polynomial.enclose(200).unwrap().radii.len(), 1);
}
