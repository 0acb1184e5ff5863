//! The code formats, run by the tools that they are for.
//!
//! Only rustc is sure to be there. `cargo test --test output -- --include-ignored` runs the rest.

use std::process::Command;

use rootflow::{FloatType, Format, Options, Stop};

use crate::{solved, stopped};

/// Its roots in order are -sqrt 2, 1e-400, 1/10 twice, sqrt 2, 1e400, and -1 -+ sqrt(2) i.
const POLYNOMIAL: &str = "(x^2 - 2)(x - 1e-400)(10x - 1)^2 (x - 1e400)(x^2 + 2x + 3)";

/// Runs results of each kind, each followed by its test, as the file `code.EXTENSION`.
fn accepts(format: Format, extension: &str, command: &str, tests: [&str; 4]) {
    let full = Options::new().digits(5000).condition(true).polar(true).round(FloatType::F64);
    let results = [
        solved(POLYNOMIAL, &full).display(format).to_string(),
        solved("10x - 1", &Options::new().round(FloatType::F32)).display(format).to_string(),
        solved("1", &Options::new()).display(format).to_string(),
        stopped(Stop::Cancelled).display(format).to_string(),
    ];
    let folder = tempfile::tempdir().unwrap();
    for (code, test) in results.iter().zip(tests) {
        let file = folder.path().join(format!("code.{extension}"));
        std::fs::write(file, format!("{code}\n{test}\n")).unwrap();
        let run = Command::new("sh").args(["-c", command]).current_dir(&folder).output().unwrap();
        let [out, err] = [&run.stdout, &run.stderr].map(|bytes| String::from_utf8_lossy(bytes));
        assert!(["true", "True", "1"].contains(&out.trim()), "{test}\n{out}\n{err}");
    }
}

#[test]
fn rustc_compiles_the_constants() {
    let tests = [
        "ROOTS[4].0.len() > 5000 && ROOTS_F64[7] == (-1.0, 2f64.sqrt()) && RADII.len() == 8 \
         && ROOTS_F64[5].0 == f64::INFINITY && MODULI[7].starts_with(\"1.7320\") && ANGLE_RADII.len() == 8 \
         && CONDITIONS[2].parse() == Ok(f64::INFINITY)",
        "ROOTS_F32 == [(0.1f32, 0.0)]",
        "ROOTS.is_empty()",
        "UNPROVED_ESTIMATES.is_empty()",
    ];
    let programs = tests.map(|test| format!(r#"fn main() {{ println!("{{}}", {test}); }}"#));
    accepts(Format::Rust, "rs", "rustc code.rs && ./code", programs.each_ref().map(String::as_str));
}

#[test]
#[ignore = "needs python3 with mpmath"]
fn python_keeps_every_digit() {
    let full = "with workdps(6000): print(abs(roots[7] - mpc(-1, mpf(2)**0.5)) <= radii[7] < mpf('1e-4999') \
                and abs(10*roots[3] - 1) < mpf('1e-5000') and roots_f64[4] == 2**0.5 \
                and abs(moduli[7]**2 - 3) < mpf('1e-4999') and angles[4] == angle_radii[4] == 0 \
                and roots_f64[5].real == conditions[2] == float('inf'))";
    let rest = [
        "print(roots_f32 == [13421773 / 2**27])",
        "print(roots == [])",
        "print(unproved_estimates == [])",
    ];
    accepts(Format::Python, "py", "python3 code.py", [full, rest[0], rest[1], rest[2]]);
}

#[test]
#[ignore = "needs PARI/GP"]
fn gp_keeps_every_digit() {
    let full = "print(abs(roots[8]^2 + 2*roots[8] + 3) < 1e-4998 && precision(roots[3]) >= 5000 \
                && abs(moduli[8]*exp(I*angles[8]) - roots[8]) < 1e-4998 \
                && radii[8] < 1e-4999 && roots_f64[6] == [oo, 0] && conditions[3] == oo)";
    let rest = [
        "print(roots_f32 == [[13421773/2^27, 0]])",
        "print(roots == [])",
        "print(unproved_estimates == [])",
    ];
    accepts(Format::Pari, "gp", "gp -q -f < code.gp", [full, rest[0], rest[1], rest[2]]);
}

#[test]
#[ignore = "needs Octave"]
fn octave_reads_the_matlab_format() {
    let full = "disp(root_values(8) == complex(-1, sqrt(2)) && length(root_strings{5, 1}) > 5000 \
                && abs(moduli(8) - sqrt(3)) < 1e-15 && angle_radii(5) == 0 \
                && roots_f64(5) == sqrt(2) && radii(8) > 0 && isinf(conditions(3)))";
    let rest = [
        "disp(roots_f32 == double(single(0.1)))",
        "disp(isempty(root_values))",
        "disp(isempty(unproved_values))",
    ];
    accepts(Format::Matlab, "m", "octave --norc --quiet code.m", [full, rest[0], rest[1], rest[2]]);
}
