//! Moduli and angles, against those of known roots.

use fastrand::Rng;
use rootflow::rug::float::Constant;
use rootflow::rug::{Complex, Float};
use rootflow::{Enclosed, Gaussian, Options, Polar, solve};

use crate::constructed::{draw_roots, fraction, held_by, parse, ten_to, with_roots};

const BITS: u32 = 1000;

#[track_caller]
fn assert_encloses(polar: &Polar, root: &Complex, digits: i32) {
    let [modulus, angle] =
        [Float::with_val(BITS, root.abs_ref()), Float::with_val(BITS, root.arg_ref())];
    for (Enclosed { value, radius, .. }, truth) in
        [(&polar.modulus, modulus), (&polar.angle, angle)]
    {
        let (size, radius) = (truth.clone().abs(), radius.to_float(BITS));
        assert!(
            (truth - value.to_float(BITS)).abs() <= (size.clone() >> 990) + &radius,
            "{polar:?} of {root}"
        );
        assert!(radius <= size * ten_to(-digits), "{polar:?}");
    }
}

#[test]
fn known_roots_get_both_to_the_digits_asked_for() {
    for seed in 0..80 {
        let mut rng = Rng::with_seed(seed);
        let known = draw_roots(&mut rng, 5, |rng| {
            let mut part =
                || fraction(rng) * ten_to(rng.choice([0, 0, -3, -30, 30]).unwrap()) * rng.i32(0..4);
            Gaussian::new(part(), part())
        });
        let digits = rng.choice([1, 5, 40]).unwrap();
        let solution =
            solve(&with_roots(&known), &Options::new().digits(digits).polar(true)).unwrap();
        for (disc, polar) in solution.roots().iter().zip(solution.polar().unwrap()) {
            assert_encloses(polar, &held_by(disc, &known).to_complex(BITS), digits as i32);
        }
    }
}

#[test]
fn constants_get_the_digits_that_a_small_angle_needs() {
    let solution =
        solve(&parse("((x - pi)^2 + 1e-40)(x + pi)"), &Options::new().digits(20).polar(true))
            .unwrap();
    let pi = Float::with_val(BITS, Constant::Pi);
    let roots = [(-1, 0), (1, -1), (1, 1)]
        .map(|(re, im)| Complex::with_val(BITS, (pi.clone() * re, ten_to(-20) * im)));
    roots
        .iter()
        .zip(solution.polar().unwrap())
        .for_each(|(root, polar)| assert_encloses(polar, root, 20));
}

#[test]
fn an_uncertain_root_may_leave_the_axis_or_go_round_zero() {
    let angle_radius = |relative: (i32, i32)| {
        let solution =
            solve(&parse("x - 1"), &Options::new().uncertainty(relative.into()).polar(true))
                .unwrap();
        solution.polar().unwrap()[0].angle.radius.to_f64()
    };
    // Each coefficient can turn by asin E.
    assert!((0.002..0.003).contains(&angle_radius((1, 1000))));
    assert!(angle_radius((9, 10)) > std::f64::consts::PI);
}
