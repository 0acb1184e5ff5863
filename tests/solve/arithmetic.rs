use rootflow::{Arithmetic, Gaussian, Options};

use crate::oracle::{Roots, assert_encloses};

fn scattered(count: i32) -> Roots {
    (1..=count).map(|k| (Gaussian::new(k - 9, 1 + k * k % 17), 1)).collect()
}

#[test]
fn small_polynomials_flow_in_mpc_and_large_ones_in_doubles_unless_told() {
    for (degree, arithmetic, in_mpc) in [
        (1, Arithmetic::Auto, true),
        (20, Arithmetic::Auto, true),
        (21, Arithmetic::Auto, false),
        (20, Arithmetic::Doubles, false),
        (90, Arithmetic::Mpc, true),
    ] {
        let solution = assert_encloses(&scattered(degree), &Options::new().arithmetic(arithmetic));
        let stats = solution.stats();
        assert_eq!((stats.paths_in_mpc > 0, stats.paths_in_doubles > 0), (in_mpc, !in_mpc));
        assert!(stats.landings >= degree as usize && (degree == 1 || stats.steps > 0));
    }
}

#[test]
fn a_leg_in_mpc_goes_as_deep_as_its_polynomial_needs() {
    let roots = (1..=40).map(|k| (Gaussian::from(k * k * k), 1)).collect();
    // Starts that are crowded together make P/Q enormous.
    let start = (1..=40).map(|k| rootflow::rug::Complex::with_val(53, (1000 + k, 1 + k % 2)));
    let options = Options::new().start(start);
    let legs =
        |arithmetic| assert_encloses(&roots, &options.clone().arithmetic(arithmetic)).stats().legs;
    assert!(2 * legs(Arithmetic::Mpc) < legs(Arithmetic::Doubles));
}
