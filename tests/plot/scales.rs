use rootflow::num_complex::Complex64;
use rootflow::plot::Plot;
use rootflow::rug::{Complex, Float};

use crate::picture::{PATH, Picture, ROOT, assert_near};
use crate::{circle, complex, simple_roots};

fn assert_apart(dots: &[Complex64], pixels: f64) {
    for (index, dot) in dots.iter().enumerate() {
        assert!(dots[..index].iter().all(|other| (dot - other).norm() > pixels));
    }
}

#[test]
fn roots_of_one_size_fill_equal_axes_at_any_size() {
    for radius in ["1", "37", "2e-7", "1e300", "4e5000", "3e-100000"] {
        let roots: Vec<_> = circle(5, radius).collect();
        let picture = Picture::of(&simple_roots(roots.clone()));
        let dots = picture.dots(ROOT);
        assert_near(&dots, roots.iter().map(|root| picture.place(root)));
        assert_apart(&dots, 300.0);
        let sides = [1, 2].map(|k| (dots[k] - dots[k - 1]).norm());
        assert!((sides[0] - sides[1]).abs() < 1.0);
    }
}

#[test]
fn a_hundred_decades_get_a_logarithmic_scale() {
    for radii in [["1e-900", "1", "1e9000"], ["1", "3", "900"], ["1e-50", "2e3", "1e50"]] {
        let roots: Vec<_> = radii.into_iter().flat_map(|radius| circle(7, radius)).collect();
        let picture = Picture::of(&simple_roots(roots.clone()));
        assert!(picture.says("logarithmic"));
        assert_near(&picture.dots(ROOT), roots.iter().map(|root| picture.logarithmic_place(root)));
        assert_apart(&picture.dots(ROOT), 15.0);
    }
}

#[test]
fn zero_is_the_middle_of_a_logarithmic_scale() {
    let picture = Picture::of(&simple_roots(["0", "1e-40", "-1e-40", "(0 1e60)"].map(complex)));
    let dots = picture.dots(ROOT);
    assert_near(&dots[..1], [(dots[1] + dots[2]) / 2.0]);
    assert_apart(&dots, 40.0);
}

#[test]
fn a_cluster_is_magnified_about_a_stated_centre() {
    let offsets: Vec<_> = circle(6, "1e-50").collect();
    let roots: Vec<_> = offsets.iter().map(|offset| complex("(1.25 -3)") + offset).collect();
    let rough = |root| vec![Complex::with_val(53, (1, -2)), Complex::with_val(53, root)];
    let paths: Vec<_> = roots.iter().map(rough).collect();
    let picture = Picture::of(&simple_roots(roots).paths(&paths));
    assert!(picture.says("c = 1.25 − 3 i") && picture.says("Re (z − c)"));
    assert_near(&picture.dots(ROOT), offsets.iter().map(|offset| picture.place(offset)));
    assert_apart(&picture.dots(ROOT), 200.0);
    assert!(picture.shapes(PATH).is_empty(), "53 bits say nothing at this scale");
}

#[test]
fn nested_clusters_are_told_apart() {
    let offsets = ["1e-30", "1e-60", "1e-90"].into_iter().flat_map(|radius| circle(3, radius));
    let picture = Picture::of(&simple_roots(offsets.map(|offset| offset + 200)));
    assert!(picture.says("c = 200") && picture.says("logarithmic"));
    assert_apart(&picture.dots(ROOT), 40.0);
}

#[test]
fn five_thousand_roots_and_their_paths_make_a_small_file() {
    let mut rng = fastrand::Rng::with_seed(1);
    let mut path = |start: Complex| -> Vec<_> {
        let change =
            Complex::with_val(53, (0.002 * (std::f64::consts::PI * rng.f64()).tan(), 0.001));
        let change = if change.real().clone().abs() < 0.4 { change } else { Complex::new(53) };
        (0..=40u32).map(|k| (change.clone() * k / 40u32).exp() * &start).collect()
    };
    let paths: Vec<_> = circle(5000, "1").map(&mut path).collect();
    let picture =
        Picture::of(&simple_roots(paths.iter().map(|path| path[40].clone())).paths(&paths));
    assert_near(&picture.dots(ROOT), paths.iter().map(|path| picture.place(&path[40])));
    assert!(picture.texts.len() < 40 && picture.svg.len() < 2_500_000, "{}", picture.svg.len());
}

#[test]
fn nothing_or_one_point_still_has_axes() {
    assert!(Picture::of(&Plot::new()).ticks.iter().all(|axis| axis.len() > 1));
    let broken = Plot::new().disc(complex("nan"), Float::new(53), 1);
    assert!(Picture::of(&broken.paths(&[vec![], vec![complex("inf")]])).dots(ROOT).is_empty());
    for root in ["0", "-3", "(0 1e-999)", "(5 7)"].map(complex) {
        let picture = Picture::of(&simple_roots([root.clone()]));
        assert_near(&picture.dots(ROOT), [picture.place(&root)]);
    }
}

#[test]
fn random_mixtures_of_scales_stay_on_the_page() {
    let mut rng = fastrand::Rng::with_seed(2);
    for _ in 0..300 {
        let decades = [1, 4, 60, 100_000][rng.usize(..4)];
        let centre = complex(["0", "1", "(-7e20 3.3)"][rng.usize(..3)]);
        let (count, wide) = (rng.usize(1..6), rng.bool());
        let mut part = || format!("{}e{}", rng.i32(-3..4), rng.i32(-decades..decades));
        let mut plot = Plot::new();
        for _ in 0..count {
            let [root, start] =
                [(); 2].map(|()| complex(&format!("({} {})", part(), part())) + &centre);
            let radius = if wide { complex(&part()).into_real_imag().0 } else { Float::new(53) };
            plot = plot.paths(&[vec![start, root.clone()]]).disc(root, radius, 1);
        }
        let picture = Picture::of(&plot);
        assert_eq!(picture.dots(ROOT).len(), count);
        assert!(picture.ticks.iter().all(|axis| (1..14).contains(&axis.len())));
    }
}
