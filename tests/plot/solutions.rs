use rootflow::plot::Plot;
use rootflow::{ExactPolynomial, Options, Polynomial, solve};

use crate::complex;
use crate::picture::{MULTIPLE, PATH, Picture, ROOT, assert_near};

fn traced(polynomial: &Polynomial) -> Picture {
    Picture::of(&Plot::of_solution(&solve(polynomial, &Options::new().trace(true)).unwrap()))
}

#[test]
fn multiplicities_and_the_claim_are_shown() {
    let picture = traced(&"(x - 2)^3 (x^2 + 2x + 5) (x + 3)".parse().unwrap());
    assert!(picture.says("x^6 ") && picture.says("6 roots, certified to 30 digits"));
    assert!(picture.says("×3") && !picture.shapes(PATH).is_empty());
    assert_near(&picture.dots(MULTIPLE), [picture.place(&complex("2"))]);
    assert_eq!(picture.dots(ROOT).len(), 3);
}

#[test]
fn a_short_centre_and_a_long_one_keep_their_distance() {
    let picture = traced(&"(x - 1.1)(x - 1.1 - 1e-50)(x - 1.1 + 3e-50)".parse().unwrap());
    assert!(picture.says("c = 1.1"));
    assert_near(&picture.dots(ROOT), ["-3e-50", "0", "1e-50"].map(|z| picture.place(&complex(z))));
}

#[test]
fn roots_beyond_doubles_are_placed() {
    let picture = traced(&"(x - 1e-400)(x - 7)(x - 1e500)(x^3 + x + 1e300)".parse().unwrap());
    for root in ["1e-400", "7", "1e500", "-1e100"] {
        let place = picture.logarithmic_place(&complex(root));
        assert!(picture.dots(ROOT).iter().any(|dot| (dot - place).norm() < 1.0), "{root}");
    }
}

#[test]
fn a_high_degree_keeps_every_root_and_few_words() {
    const DEGREE: usize = 1000;
    let mut rng = fastrand::Rng::with_seed(3);
    let coefficients = (0..=DEGREE).map(|_| 2 * rng.i32(-500..500) + 1);
    let picture = traced(&ExactPolynomial::from_ascending(coefficients).into());
    assert_eq!(picture.dots(ROOT).len(), DEGREE);
    assert!(picture.texts.len() < 40);
}
