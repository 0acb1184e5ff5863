//! One order, whatever the digits, seed or arithmetic.

use fastrand::Rng;
use rootflow::rug::Rational;
use rootflow::{Arithmetic, Format, Gaussian, Options, Polynomial, Region, input, solve};

use crate::constructed::{draw_roots, held_by, parse, ten_to, with_roots};

fn settings() -> impl Iterator<Item = Options> {
    let plain = [1, 3, 29, 30, 120].map(|digits| Options::new().digits(digits).seed(digits.into()));
    plain.into_iter().chain([Options::new().digits(8).arithmetic(Arithmetic::Mpc)])
}

/// Parts that are often equal, or nearly so.
fn tied_root(rng: &mut Rng) -> Gaussian {
    let mut part = |values: [i32; 4]| {
        let nudge =
            ten_to(rng.choice([-5, -40, -200]).unwrap()) * rng.choice([0, 0, 0, 1, -1]).unwrap();
        Rational::from((rng.choice(values).unwrap(), 7)) + nudge
    };
    Gaussian::new(part([0, 1, 1, -3]), part([0, 1, -1, 7000]))
}

#[test]
fn the_order_is_that_of_the_true_roots() {
    for seed in 0..40 {
        let known = draw_roots(&mut Rng::with_seed(seed), 5, tied_root);
        let mut expected = known.clone();
        expected.sort_by_key(|z| (!z.is_real(), z.re.clone(), z.im.clone().abs(), z.im.clone()));
        expected.dedup();
        for options in settings() {
            let solution = solve(&with_roots(&known), &options).unwrap();
            let found: Vec<_> =
                solution.roots().iter().map(|disc| held_by(disc, &known).clone()).collect();
            assert_eq!(found, expected, "seed {seed}, {options:?}");
        }
    }
}

/// The imaginary parts, rounded to whole numbers.
fn heights(polynomial: &Polynomial, options: &Options, format: Format) -> Vec<i32> {
    let text = solve(polynomial, options).unwrap().display(format).to_string();
    input::roots(&text).unwrap().iter().map(|z| z.im.to_f64().round() as i32).collect()
}

#[test]
fn irrational_parts_that_are_equal_or_nearly_so() {
    for (text, expected) in [
        // The real parts are both roots of 2, each with the heights 1 and 3.
        ("(x^4 - 2x^2 + 9)(x^4 + 14x^2 + 121)", &[-1, 1, -3, 3, -1, 1, -3, 3][..]),
        ("((x - 1/7)^2 + 2)((x - 1/7)^2 + 50)", &[-1, 1, -7, 7]),
        ("((x - pi)^2 + 1)((x - pi)^2 + 49)", &[-1, 1, -7, 7]),
        ("((x - pi - 1e-60)^2 + 1)((x - pi)^2 + 49)", &[-7, 7, -1, 1]),
        ("((x - pi)^2 + 1)^2 ((x - pi)^2 + 49)", &[-1, -1, 1, 1, -7, 7]),
        ("(x - e - 2i)(x - e + i)(x - 9)", &[0, -1, 2]),
    ] {
        for options in settings() {
            assert_eq!(
                heights(&parse(text), &options, Format::Csv),
                expected,
                "{text}, {options:?}"
            );
        }
    }
}

#[test]
fn selections_uncertainty_and_mpsolve_keep_one_order_too() {
    let polynomial = parse("((x - 1/7)^2 + 2)((x - 1/7)^2 + 50)(x - 1/7)((x + 1/3)^2 + 9)");
    for options in settings() {
        assert_eq!(heights(&polynomial, &options, Format::Mpsolve), [3, -3, 7, 1, 0, -1, -7]);
        let upper = options.clone().region(Region::upper_half_plane());
        assert_eq!(heights(&polynomial, &upper, Format::Csv), [0, 3, 1, 7]);
        let uncertain = options.uncertainty(ten_to(-9));
        assert_eq!(heights(&polynomial, &uncertain, Format::Csv), [0, -3, 3, -1, 1, -7, 7]);
    }
}

#[test]
fn roots_closer_than_the_grid_still_have_one_order() {
    // Two pairs near the roots of x^2 + 9x + 1e8 differ by about 1e-1200.
    let polynomial = parse("x^600 (x^2 + 9x + 1e8)^2 - 1").to_string().replace(' ', "");
    let signs = |digits, seed| {
        let region = Region::disc(Gaussian::new(0, 10_000), 100).unwrap();
        let options = Options::new().digits(digits).seed(seed).region(region);
        let solution = solve(&parse(&polynomial), &options).unwrap();
        let [a, b] = solution.roots() else { panic!("{solution}") };
        let difference = &a.centre() - &b.centre();
        (difference.re.cmp0(), difference.im.cmp0())
    };
    assert_eq!(signs(3, 0), signs(40, 1));
    assert!(signs(3, 2).0.is_lt());
}
