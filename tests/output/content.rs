//! What each format says.

use rootflow::rug::Rational;
use rootflow::{FloatType, Format, Gaussian, Options, Region, Solution, Stop, input};

use crate::{solved, stopped};

const MIXED: &str = "x^2 (x^2 + x + 3)^2 (3x - 1e-40) (x^2 - 2e50) (x^2 + 2)";

fn centres(solution: &Solution) -> Vec<Gaussian> {
    solution.roots().iter().flat_map(|root| vec![root.centre(); root.multiplicity()]).collect()
}

fn sorted(mut points: Vec<Gaussian>) -> Vec<Gaussian> {
    points.sort_by(|a, b| (&a.re, &a.im).cmp(&(&b.re, &b.im)));
    points
}

#[test]
fn lists_of_roots_read_back_as_the_centres() {
    let plain = Options::new().digits(45);
    for (options, formats) in [
        (plain.clone(), &[Format::Json, Format::Csv, Format::Mpsolve][..]),
        (plain.round(FloatType::F64).condition(true), &[Format::Json, Format::Csv]),
    ] {
        let solution = solved(MIXED, &options);
        for &format in formats {
            let read = input::roots(&solution.display(format).to_string()).unwrap();
            assert_eq!(sorted(read), sorted(centres(&solution)), "{format:?}");
        }
    }
}

#[test]
fn no_format_drops_a_digit() {
    let solution = solved(MIXED, &Options::new().digits(120));
    for &format in Format::ALL {
        let text = solution.display(format).to_string().replace('.', "");
        assert!(!text.ends_with('\n'));
        for part in solution.roots().iter().flat_map(|root| [root.re(), root.im()]) {
            let part = part.to_string().replace(['.', '-'], "");
            assert!(text.contains(part.split('e').next().unwrap().trim_matches('0')), "{format:?}");
        }
    }
}

#[test]
fn the_table_is_aligned_even_where_it_is_very_wide() {
    let table = solved("(x^2 - 2)(x^2 + 3)(x - 1)^2", &Options::new().digits(70_000)).to_string();
    let lines: Vec<_> = table.lines().collect();
    let column = lines[3].find("multiplicity").unwrap();
    let cells: Vec<_> = lines[4..9].iter().map(|line| &line[column..]).collect();
    assert_eq!(cells, ["1", "2", "1", "1", "1"]);
}

#[test]
fn the_closing_line_says_what_was_proved() {
    let plain = Options::new().digits(5);
    let uncertain = plain.clone().uncertainty(Rational::from((1, 1000)));
    for (polynomial, options, words) in [
        ("7", &plain, "no roots"),
        ("(x - 1)^2 (x^2 + 1)", &plain, "3 disjoint discs hold all 4 roots (2 real), to 5 digits."),
        ("(x - pi)^2", &plain, "1 disc is a cluster"),
        ("x - 2", &uncertain, "The data supports 2 digits."),
        ("x^2 + 1", &plain.clone().region(Region::real()), "no roots in the region"),
        ("x^2 - x", &plain.clone().region(Region::unit_disc()), "on the boundary: 1, outside: 0"),
        ("x - 1e60", &plain.clone().round(FloatType::F32), "beyond the range of f32"),
    ] {
        let table = solved(polynomial, options).to_string();
        assert!(table.lines().last().unwrap().contains(words), "{table}");
    }
}

#[test]
fn mpsolve_gets_its_own_layout() {
    let solution = solved("x (x^2 + 1/16) (x + 120)", &Options::new());
    let expected = "(0, 0)\n(-0.12e3, 0.e0)\n(0.e0, 0.25e0)\n(0.e0, -0.25e0)";
    assert_eq!(solution.display(Format::Mpsolve).to_string(), expected);
}

#[test]
fn unfinished_work_is_never_named_roots() {
    let mut unfinished = stopped(Stop::TimeLimit);
    let estimate = rootflow::flow(&"x^2 + 2".parse().unwrap(), &Options::new().digits(5)).unwrap();
    unfinished.estimates = estimate.roots().to_vec();
    for &format in Format::ALL {
        let text = unfinished.display(format).to_string().to_lowercase().replace('-', " ");
        assert!(text.contains("not certified") && text.contains("414214"), "{text}");
        assert!(!text.contains("roots") && !text.contains("radi"), "{text}");
    }
}

#[test]
fn text_in_a_comment_stays_there() {
    let unfinished = stopped(Stop::GaveUp("a *) b\nc\r(* d".into()));
    for format in [Format::Python, Format::Julia, Format::Matlab, Format::Pari, Format::Mpsolve] {
        let text = unfinished.display(format).to_string();
        assert!(text.split(['\n', '\r']).next().unwrap().contains(" d. "), "{text}");
    }
    let text = unfinished.display(Format::Mathematica).to_string();
    assert_eq!((text.matches("(*").count(), text.matches("*)").count()), (1, 1));
}

#[test]
fn an_empty_selection_keeps_every_list_and_column() {
    let options =
        Options::new().region(Region::real()).round(FloatType::F64).condition(true).polar(true);
    let [some, none] = ["x^2 - 1", "x^2 + 1"].map(|polynomial| solved(polynomial, &options));
    for format in [
        Format::Python,
        Format::Julia,
        Format::Matlab,
        Format::Mathematica,
        Format::Pari,
        Format::Rust,
    ] {
        let names = |solution: &Solution| -> Vec<String> {
            let text = solution.display(format).to_string();
            let lists = text
                .lines()
                .filter_map(|line| line.split_once(" = "))
                .filter(|(name, _)| !name.contains('"'));
            lists.map(|(name, _)| name.split(':').next().unwrap().into()).collect()
        };
        assert!(names(&none).len() >= 8, "{format:?}");
        assert_eq!(names(&none), names(&some));
    }
    let header = |solution: &Solution| {
        solution.display(Format::Csv).to_string().lines().next().map(String::from)
    };
    assert_eq!(header(&none), header(&some));
}

#[test]
fn every_format_has_the_modulus_and_the_angle() {
    let solution = solved("x^2 - 2x + 3", &Options::new().polar(true));
    let polar = &solution.polar().unwrap()[1];
    for &format in Format::ALL {
        let text = solution.display(format).to_string();
        assert!(text.contains(&polar.modulus.value.to_string()), "{text}");
        assert!(text.contains(&polar.angle.value.to_string()), "{text}");
    }
}
