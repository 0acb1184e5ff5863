//! Each option reaches the library, and each verdict its exit code.

use serde_json::{Value, json};

use crate::{Folder, run};

fn real_parts(arguments: &str) -> Vec<f64> {
    let json = run(&format!("rootflow {arguments} --format json")).json();
    let part = |root: &Value| root["re"].as_str().unwrap().parse().unwrap();
    json["roots"].as_array().unwrap().iter().map(part).collect()
}

#[test]
fn lists_are_read_in_the_order_and_basis_asked_for() {
    assert_eq!(real_parts("'[2, -1]'"), [0.5]);
    assert_eq!(real_parts("'[2, -1]' --ascending"), [2.0]);
    // T_2 + T_0 / 2 = 2x^2 - 1/2.
    assert_eq!(real_parts("'[1, 0, 0.5]' --basis chebyshev"), [-0.5, 0.5]);
    assert_eq!(real_parts("'x^3 - 4x' --in right-half-plane"), [0.0, 2.0]);
    assert_eq!(real_parts("flow '[-4, 0, 1]' --ascending -d 5"), [-2.0, 2.0]);
}

#[test]
fn as_f64_solves_the_polynomial_of_the_doubles() {
    let json = run("rootflow 'x - 0.1' --as-f64 --format json").json();
    assert_eq!(json["polynomial"]["terms"][1]["re"], "-3602879701896397/36028797018963968");
    run("rootflow '1e-400x^2 + x - 1' --as-f64").fails(0, "the degree is 1, not 2");
}

#[test]
fn notes_and_stats_go_to_standard_error() {
    let plain = run("rootflow '[0, 1, -2]' --quiet").clean();
    assert_eq!(run("rootflow '[0, 1, -2]'").fails(0, "note: "), plain);
    assert_eq!(run("rootflow '[1, -2]' --stats").fails(0, "legs"), plain);
}

#[test]
fn the_bytes_do_not_depend_on_the_threads() {
    let with =
        |flags| run(&format!("rootflow gen random 300 | rootflow - --seed 5 {flags}")).clean();
    let expected = with("");
    assert!(with("--threads 1") == expected && with("--threads 3") == expected);
}

#[test]
fn a_certificate_verifies_and_a_forged_one_does_not() {
    let folder = Folder::new();
    folder.run("rootflow 'x^3 - 2' --format json --output a.json").clean();
    folder.run("rootflow 'x^3 - 2' --start a.json -d 80 --format json | rootflow verify -").clean();
    folder.run("rootflow verify a.json --polynomial '[-2, 0, 0, 1]' --ascending").clean();
    let other = folder.run("rootflow verify a.json --polynomial 'x^3 - 3'").fails(1, "");
    assert!(other.contains("NOT PROVED (polynomial)"));
    folder.write("b.json", folder.read("a.json").replace("1.2599", "1.2598"));
    assert!(folder.run("rootflow verify b.json --format json").fails(1, "").contains("not-proved"));
    folder.run("head -c 200 a.json | rootflow verify -").refused("error");
}

#[test]
fn check_is_a_gate_only_when_asked() {
    let check = |rest: &str| run(&format!("rootflow check 'x^2 - 2' {rest}"));
    check("'[1.41421, -1.41421]' --require-digits 5").clean();
    check("'[1.41421, -1.41421]' --require-digits 6").fails(1, "6 digits");
    check("'[1.41421, 1.41421]' --require-digits 1").fails(1, "one to one");
    assert!(check("'[1.41421]'").clean().contains("missed"));
}

#[test]
fn count_places_lehmers_roots() {
    let lehmer = "x^10 + x^9 - x^7 - x^6 - x^5 - x^4 - x^3 + x + 1";
    let count = run(&format!("rootflow count '{lehmer}' --in unit-disc --format json")).json();
    assert_eq!(count, json!({"inside": 1, "on_boundary": 8, "outside": 1}));
}

#[test]
fn flow_explains_a_repeated_root() {
    let out = run("rootflow flow '(x - 1)^2'").fails(1, "repeated root");
    assert!(out.starts_with("NOT CERTIFIED"));
}

#[test]
fn pictures_and_paths_are_saved() {
    let folder = Folder::new();
    for command in
        ["solve 'x^3-2'", "flow 'x^3-2' -d 4 --trajectory t.csv", "check 'x^2-2' '[1, -1]'"]
    {
        folder.run(&format!("rm -f p.svg; rootflow {command} --plot p.svg")).clean();
        let svg = folder.read("p.svg");
        assert!(roxmltree::Document::parse(&svg).unwrap().root_element().has_tag_name("svg"));
    }
    assert!(folder.read("t.csv").starts_with("t,path,re,im\n0,1,"));
}

#[test]
fn generated_polynomials_read_back() {
    let solve = |flags| run(&format!("rootflow gen laguerre 6 {flags} | rootflow -")).clean();
    assert_eq!(solve("--format pol"), solve(""));
    let singly = run("rootflow gen random 4 --seed 7; rootflow gen random 4 --seed 8").clean();
    assert_eq!(run("rootflow gen random 4 --seed 7 --count 2").clean(), singly);
}
