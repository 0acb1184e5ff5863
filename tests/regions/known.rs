use rootflow::{Error, Location, Options, Region, solve};

use crate::constructed::{parse, ten_to};
use crate::{count, triple};

const LEHMER: &str = "x^10 + x^9 - x^7 - x^6 - x^5 - x^4 - x^3 + x + 1";

#[test]
fn irrational_roots_on_a_boundary() {
    assert_eq!(count(LEHMER, "unit-disc"), [1, 8, 1]);
    assert_eq!(count(&format!("({LEHMER})^2 (x^3 - x - 1)"), "unit-disc"), [4, 16, 3]);
    assert_eq!(count(&LEHMER.replace('x', "(3x - 1 - 2i)"), "disc:1/3,2/3,1/3"), [1, 8, 1]);
    assert_eq!(count("x^1000 - 1", "unit-disc"), [0, 1000, 0]);
    assert_eq!(count("x^1000 - 1", "left-half-plane"), [499, 2, 499]);
    assert_eq!(count("x^6 - 1", "disc:1,0,1"), [1, 2, 3]);
    assert_eq!(count("(x^2 + 2)(x^3 + x + 1)", "right-half-plane"), [2, 2, 1]);
    assert_eq!(count("(x^2 - 2)(x - i)(x^2 - i)", "upper-half-plane"), [2, 2, 1]);
}

#[test]
fn roots_next_to_a_boundary_are_on_their_side() {
    assert_eq!(count("x^7 - 1 - 1e-200", "unit-disc"), [0, 0, 7]);
    assert_eq!(count("x^7 - 1 + 1e-200", "unit-disc"), [7, 0, 0]);
    assert_eq!(count("x^2 + 1e-200 x + 2", "left-half-plane"), [2, 0, 0]);
    assert_eq!(count("(x - 1)^2 + 1e-400", "real"), [0, 0, 2]);
    assert_eq!(count("x^2 - 2 + 1e-200 i", "real"), [0, 0, 2]);
    assert_eq!(count("x^50 - 1", &format!("disc:0,0,{}", ten_to(-200) + 1)), [50, 0, 0]);
    // These roots are each other's mirror images, so the gcd has them and they are still off.
    assert_eq!(
        count("((x - 1e-200)^2 + 2)((x + 1e-200)^2 + 2)(x^2 + 2)", "left-half-plane"),
        [2, 2, 2]
    );
    assert_eq!(count("(x^2 + 1 + 1e-200)((1 + 1e-200) x^2 + 1)", "unit-disc"), [2, 0, 2]);
}

#[test]
fn an_interval_has_two_ends_and_the_line_has_none() {
    let p = "x^2 (x - 1)^3 (x^2 - 1/2)(x^2 + 1)";
    assert_eq!(count(p, "real"), [7, 0, 2]);
    assert_eq!(count(p, "interval:0,1"), [1, 5, 3]);
    assert_eq!(count(p, "interval:1,1"), [0, 3, 6]);
    assert_eq!(count(p, "interval:0,inf"), [4, 2, 3]);
    assert_eq!(count("7", "real"), [0, 0, 0]);
    let zero = rootflow::count(&parse("0"), &Region::real(), &Options::new());
    assert!(matches!(zero, Err(Error::ZeroPolynomial)));
}

#[test]
fn only_the_printed_roots_are_polished() {
    let options = Options::new().digits(500).region("interval:1,2".parse().unwrap());
    let solution = solve(&parse("(x^40 - x - 1)(x - 2)"), &options).unwrap();
    assert_eq!(solution.locations().unwrap(), [Location::Inside, Location::OnBoundary]);
    assert_eq!(triple(solution.count().unwrap()), [1, 1, 39]);
    let json: serde_json::Value = serde_json::from_str(&solution.to_json()).unwrap();
    assert_eq!(json["selection"], "interval:1,2");
    assert_eq!(json["roots"][1]["location"], "on_boundary");
    let length = |root: &serde_json::Value| root["re"].as_str().unwrap().len();
    assert!(length(&json["roots"][0]) > 500);
    assert_eq!(json["omitted"].as_array().unwrap().iter().filter(|r| length(r) < 20).count(), 39);
}
