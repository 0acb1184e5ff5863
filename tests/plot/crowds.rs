//! Framing, labels and the size of the file, where there is much to show.

use rootflow::num_complex::Complex64;
use rootflow::plot::Plot;
use rootflow::rug::{Complex, Float};
use rootflow::{Options, flow};

use crate::picture::{DISC, GIVEN, MULTIPLE, PATH, Picture, ROOT, assert_near};
use crate::{circle, complex, simple_roots};

fn width(dots: &[Complex64]) -> f64 {
    let places = dots.iter().map(|dot| dot.re);
    places.clone().fold(f64::MIN, f64::max) - places.fold(f64::MAX, f64::min)
}

#[test]
fn paths_do_not_take_the_frame_from_the_roots() {
    let paths: Vec<_> = circle(8, "1").map(|root| vec![root.clone() * 4u32, root]).collect();
    let picture = Picture::of(&simple_roots(circle(8, "1")).paths(&paths));
    assert!(width(&picture.dots(ROOT)) > 550.0);
    assert_eq!(picture.shapes(PATH).len(), 8);
}

#[test]
fn the_paths_of_a_flow_are_whole_even_from_far_away() {
    let start: Vec<_> = circle(3, "(1e6 3e5)").collect();
    let options = Options::new().digits(5).start(start.clone());
    let estimate = flow(&"x^3 - 8".parse().unwrap(), &options).unwrap();
    let picture = Picture::of(&Plot::of_flow(&estimate));
    let rings: Vec<_> = picture.dots(PATH);
    assert_near(&rings, start.iter().map(|z| picture.logarithmic_place(z)));
    assert!(width(&picture.dots(ROOT)) > 90.0);
}

#[test]
fn a_label_covers_no_data_and_no_other_label() {
    let (mut rng, mut placed) = (fastrand::Rng::with_seed(4), 0);
    for count in [3, 10, 30, 60, 150, 400] {
        let mut plot = Plot::new();
        for k in 0..count {
            let [root, start] = [(); 2].map(|()| Complex::with_val(53, (rng.f64(), rng.f64())));
            let radius = Float::with_val(53, if k % 5 == 0 { 0.03 } else { 0.0 });
            if k % 7 == 0 {
                plot = plot.paths(&[vec![start, root.clone()]]);
            }
            plot = plot.disc(root, radius, [1, 2, 1234][k % 3]);
        }
        let picture = Picture::of(&plot.given([rootflow::Gaussian::new(1, 1)]));
        let is_label =
            |text: &str| text.ends_with(" roots") || text.trim_start_matches('×') != text;
        let labels = picture.texts.iter().filter(|t| is_label(&t.1) && t.1 != "× multiplicity");
        // A digit of 12 pixels is at most 7.6 wide and 9 high.
        let half = |text: &str| Complex64::new(3.8 * text.chars().count() as f64, 6.0);
        let boxes: Vec<_> = labels.map(|(centre, text)| (*centre, half(text))).collect();
        let shapes = [ROOT, MULTIPLE, PATH, DISC, GIVEN].map(|colour| picture.shapes(colour));
        let mut ink = Vec::new();
        for shape in shapes.concat() {
            ink.extend((shape.len() == 1).then(|| (shape[0], Complex64::new(1.2, 1.2))));
            for ends in shape.windows(2) {
                let steps = (ends[1] - ends[0]).norm().ceil();
                let at = |k: u32| ends[0] + (ends[1] - ends[0]) * (f64::from(k) / steps);
                ink.extend((0..steps as u32).map(|k| (at(k), Complex64::ZERO)));
            }
        }
        for (index, (centre, half)) in boxes.iter().enumerate() {
            for (other, reach) in ink.iter().chain(&boxes[..index]) {
                let (apart, least) = (centre - other, half + reach);
                assert!(
                    apart.re.abs() > least.re || apart.im.abs() > least.im,
                    "{count}: {centre}"
                );
            }
        }
        assert_eq!(picture.says("no room to label"), count == 400 || boxes.len() < count * 2 / 3);
        placed += boxes.len();
    }
    assert!(placed > 150, "{placed}");
}

#[test]
fn a_plane_full_of_roots_makes_a_small_file_and_keeps_the_stray_one() {
    let mut rng = fastrand::Rng::with_seed(5);
    let crowd: Vec<_> =
        (0..100_000).map(|_| Complex::with_val(53, (rng.f64(), rng.f64()))).collect();
    let stray = complex("(1.1 1.1)");
    let disc = |plot: Plot, root: &Complex| plot.disc(root.clone(), Float::with_val(53, 0.003), 1);
    let picture = Picture::of(&crowd.iter().chain([&stray]).fold(Plot::new(), disc));
    assert!(picture.svg.len() < 3_000_000, "{}", picture.svg.len());
    assert!(picture.says("one mark stands for") && picture.says("largest discs"));
    let dots = picture.dots(ROOT);
    let distance = |root: &Complex| {
        let place = picture.place(root);
        dots.iter().map(|dot| (dot - place).norm()).fold(f64::MAX, f64::min)
    };
    assert!(distance(&stray) < 1.0);
    assert!(crowd.iter().take(200).all(|root| distance(root) < 6.0));
}
