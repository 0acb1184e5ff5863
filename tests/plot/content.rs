use rootflow::plot::Plot;
use rootflow::rug::{Float, Rational};
use rootflow::{ExactPolynomial, Gaussian, Options, flow};

use crate::picture::{DISC, GIVEN, MULTIPLE, PATH, Picture, ROOT, assert_near};
use crate::{complex, simple_roots};

#[test]
fn the_paths_of_a_flow_join_its_starts_to_its_roots() {
    let polynomial = ExactPolynomial::from_ascending([-1, -1, 0, 0, 0, 1]).into();
    let estimate = flow(&polynomial, &Options::new().digits(8)).unwrap();
    let picture = Picture::of(&Plot::of_flow(&estimate).title("x^5 - x - 1"));
    assert!(picture.says("5 roots, estimated") && !picture.says("certified"));
    let lines: Vec<_> = picture.shapes(PATH).into_iter().filter(|line| line.len() > 1).collect();
    assert_eq!(lines.len(), 5);
    for (line, path) in lines.iter().zip(estimate.paths()) {
        let ends = [&path[0], &path[path.len() - 1]].map(|z| picture.place(z));
        assert_near(&[line[0], line[line.len() - 1]], ends);
        assert!(picture.dots(ROOT).iter().any(|dot| (dot - ends[1]).norm() < 1.0));
    }
    assert_near(&picture.dots(PATH), estimate.paths().iter().map(|path| picture.place(&path[0])));
}

#[test]
fn a_path_from_far_away_is_cut_and_not_bent() {
    let path = vec![complex("(3e400 1e400)"), complex("0")];
    let picture = Picture::of(&simple_roots(["0", "1", "-1"].map(complex)).paths(&[path]));
    let [&[edge, end]] = picture.shapes(PATH)[..] else { panic!("one segment and no start") };
    assert_near(&[end], [picture.place(&complex("0"))]);
    assert!(((edge - end).im / (edge - end).re + 1.0 / 3.0).abs() < 0.01);
}

#[test]
fn discs_are_to_scale_and_hidden_roots_are_counted() {
    let plot = simple_roots(["1", "1.000000001", "2", "(3 1)", "(3 -1)"].map(complex))
        .disc(complex("5"), Float::with_val(53, 1e-30), 3)
        .disc(complex("9"), Float::with_val(53, 2.5), 12);
    let picture = Picture::of(&plot);
    assert_near(&picture.dots(MULTIPLE), ["5", "9"].map(|z| picture.place(&complex(z))));
    for (label, root) in [("2 roots", "1"), ("×3", "5"), ("×12", "9")] {
        let place = picture.texts.iter().find(|text| text.1 == label).unwrap().0;
        assert!((place - picture.place(&complex(root))).norm() < 20.0);
    }
    let [centre, edge] = ["9", "11.5"].map(|z| picture.place(&complex(z)));
    let corners = picture.shapes(DISC).concat();
    assert!(corners.len() > 50 && picture.says("other discs are smaller than their dots"));
    assert!(corners.iter().all(|z| ((z - centre).norm() - (edge - centre).norm()).abs() < 1.0));
}

#[test]
fn given_points_are_crosses_even_far_from_any_root() {
    let given =
        [Gaussian::new(1, 0), Gaussian::new(Rational::from((-4, 3)), 1), Gaussian::new(4, -2)];
    let picture =
        Picture::of(&simple_roots(["1", "(-1 1)", "(-1 -1)"].map(complex)).given(given.clone()));
    let strokes = picture.shapes(GIVEN);
    let middles: Vec<_> = strokes.iter().step_by(2).map(|line| (line[0] + line[1]) / 2.0).collect();
    assert_near(&middles, given.iter().map(|point| picture.place(&point.to_complex(53))));
}

#[test]
fn a_title_stays_text() {
    let markup = r#"</text><script>a & "b"</script><!-- ]]> &lt;"#;
    assert!(Picture::of(&Plot::new().title(markup)).says(markup));
    assert!(Picture::of(&Plot::new().title("a\0\u{1b}b\r\n\u{ffff}c²")).says("a b c²"));
    let picture = Picture::of(&Plot::new().title("3x² + ".repeat(9999) + "17"));
    assert!(picture.says("…") && picture.says("+ 17") && picture.svg.len() < 20_000);
}
