use rootflow::family::Family;
use rootflow::rug::{Complex, Rational};
use rootflow::{Arithmetic, Gaussian, Options, Polynomial, solve};

use crate::oracle::{Roots, assert_encloses};

fn simple(count: i32, root: impl Fn(i32) -> Gaussian) -> Roots {
    (1..=count).map(|k| (root(k), 1)).collect()
}

#[test]
fn roots_along_a_line_or_an_arc_take_few_legs() {
    let on_a_line = simple(200, |k| Gaussian::new(3 * k + 100, 2 * k - 7));
    let squares = simple(200, |k| Gaussian::from(k * k));
    let reciprocals = simple(200, |k| Gaussian::from(Rational::from((1, k + 50))));
    let two_intervals = simple(240, |k| Gaussian::from(if k > 100 { k + 400 } else { k }));
    for roots in [on_a_line, squares, reciprocals, two_intervals] {
        let stats = assert_encloses(&roots, &Options::new().digits(10)).stats().clone();
        assert!(stats.legs <= 6 && stats.coarse_legs > 0, "{stats}");
    }
}

#[test]
fn the_legs_do_not_grow_with_the_degree() {
    for (family, degree) in
        [("laguerre", 600), ("legendre", 1200), ("hermite", 900), ("mandelbrot", 511)]
    {
        let polynomial = family.parse::<Family>().unwrap().polynomial(degree, 0).unwrap().into();
        let stats = solve(&polynomial, &Options::new().digits(5)).unwrap().stats().clone();
        assert!(stats.legs <= 7, "{family}: {stats}");
    }
}

#[test]
fn a_good_start_stays_good_in_a_power_of_x() {
    for k in [2, 3] {
        let factors: String = (1..=40).map(|j| format!("(x^{k} - {j})")).collect();
        let polynomial: Polynomial = factors.parse().unwrap();
        let options = Options::new().arithmetic(Arithmetic::Doubles);
        let solution = solve(&polynomial, &options).unwrap();
        let mut random = fastrand::Rng::with_seed(k);
        for (error, most_legs) in [(0.0, 0), (1e-3, 2)] {
            let mut off = || error * (random.f64() - 0.5);
            let rough =
                |root: &rootflow::Root| root.to_complex() + Complex::with_val(53, (off(), off()));
            let again =
                solve(&polynomial, &options.clone().start(solution.roots().iter().map(rough)))
                    .unwrap();
            assert!(again.stats().legs <= most_legs, "{}", again.stats());
        }
    }
}

#[test]
fn roots_on_a_curve_around_the_origin_take_few_legs() {
    let polynomial = "exponential".parse::<Family>().unwrap().polynomial(600, 0).unwrap().into();
    let stats = solve(&polynomial, &Options::new().digits(5)).unwrap().stats().clone();
    assert!(stats.legs <= 6, "{stats}");
}

#[test]
fn roots_that_accumulate_take_few_legs() {
    let (mut root, mut step) = (Gaussian::new((1, 3), (1, 7)), Gaussian::from(1));
    let mut roots = Roots::new();
    for _ in 0..24 {
        step = &step * &Gaussian::new((1, 300), (1, 500));
        root = &root + &step;
        roots.push((root.clone(), 1));
    }
    let stats = assert_encloses(&roots, &Options::new()).stats().clone();
    assert!(stats.legs <= 8, "{stats}");
}
