//! How the arguments are understood.

use crate::{Folder, run};

const COMMANDS: [&str; 11] = [
    "solve",
    "verify",
    "coq",
    "check",
    "count",
    "batch",
    "flow",
    "gauss",
    "gen",
    "completions",
    "man",
];

#[test]
fn a_polynomial_alone_means_solve() {
    let expected = run("rootflow solve 'x^2-2' --digits 9").clean();
    for script in [
        "rootflow 'x^2-2' --digits 9",
        "rootflow --digits 9 'x^2-2'",
        "rootflow -qd9 'x^2-2'",
        "echo 'x^2-2' | rootflow - -d 9",
        "echo 'x^2-2' > input; rootflow input -d 9",
    ] {
        assert_eq!(run(script).clean(), expected, "{script}");
    }
}

#[test]
fn a_leading_minus_is_part_of_the_polynomial() {
    for (arguments, read) in [
        ("'-x^2+2'", "-x^2 + 2"),
        ("solve -d 5 '-2+x' --seed 1", "x - 2"),
        ("solve -x", "-x"),
        ("'-h^2+1'", "-x^2 + 1"),
        ("'-d^2+1'", "-x^2 + 1"),
        ("solve -- -q", "-x"),
        ("'-1, 0, 4'", "-x^2 + 4"),
        ("count '-x^2+2' --in interval:-2,0", "-x^2 + 2"),
        ("check '-x^2+1' '-1, 1'", "-x^2 + 1"),
        ("flow '-x+1' --start -2+i -d 3", "-x + 1"),
    ] {
        let out = run(&format!("rootflow {arguments}")).clean();
        assert_eq!(out.lines().next().unwrap(), format!("polynomial   {read}"), "{arguments}");
    }
}

#[test]
fn bad_arguments_are_named() {
    for (arguments, cause) in [
        ("", "Usage"),
        ("slove x", "'solve'"),
        ("solve --digts 5 x", "'--digits'"),
        ("--digits 5 solve x", "'solve --digits'"),
        ("-o 30 x", "'-o'"),
        ("x --digits 0", "--digits"),
        ("x --digits -5", "--digits"),
        ("x --digits 99999999999", "--digits"),
        ("x --threads 0", "--threads"),
        ("x --time-limit nan", "seconds"),
        ("x --time-limit -1", "seconds"),
        ("x --uncertainty -1e-3", "negative"),
        ("x --in square", "unit-disc"),
        ("x --round f16", "f32"),
        ("x --round f64 --format mpsolve", "no place"),
        ("x --ascending", "--ascending"),
        ("'x^2 + y'", "column 7"),
        ("0", "zero"),
        ("missing.pol", "no such file"),
        ("check - -", "only one"),
        ("count x", "--in"),
        ("count x --in real --format csv", "json"),
        ("verify a.json --ascending", "--polynomial"),
        ("gen bessel 3", "wilkinson"),
        ("gen unity 3 --count 2", "--count"),
        ("batch a.txt --resume", "--output"),
    ] {
        run(&format!("rootflow {arguments}")).refused(cause);
    }
    for command in ["solve x", "batch -"] {
        run(&format!("ROOTFLOW_SIMD=mmx rootflow {command}")).refused("ROOTFLOW_SIMD");
    }
}

#[test]
fn every_help_has_examples_that_run() {
    for command in COMMANDS.into_iter().chain([""]) {
        let help = run(&format!("rootflow {command} --help")).clean();
        let (_, examples) = help.split_once("Examples:\n").expect(command);
        let folder = Folder::new();
        for example in examples.lines().take_while(|line| !line.is_empty()) {
            folder.run(example).clean();
        }
    }
}

#[test]
fn the_manual_and_the_completions_know_every_option() {
    let manual = run("rootflow man").clean().replace("\\-", "-");
    let scripts =
        ["bash", "zsh"].map(|shell| run(&format!("rootflow completions {shell}")).clean());
    for command in COMMANDS {
        assert!(manual.contains(&format!("ROOTFLOW {}", command.to_uppercase())));
        let help = run(&format!("rootflow {command} --help")).clean();
        for option in help.split_whitespace().filter(|word| word.starts_with("--")) {
            assert!(scripts.iter().chain([&manual]).all(|text| text.contains(option)), "{option}");
        }
    }
}
