//! What other programs really print is read as the value that they hold.

use std::io::Write;
use std::process::{Command, Stdio};

use super::*;

/// Runs a script that prints a JSON array a line: the kind of text, its value and the text.
pub fn compare(program: &str, arguments: &[&str], script: &str) {
    let mut command = Command::new(program);
    let mut child =
        command.args(arguments).stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    child.stdin.take().unwrap().write_all(script.as_bytes()).unwrap();
    let output = child.wait_with_output().unwrap();
    let lines = String::from_utf8(output.stdout).unwrap();
    assert!(output.status.success() && lines.lines().count() > 20);
    let is_right = |[kind, value, text]: &[String; 3]| match kind.as_str() {
        "polynomial" => text.parse().map(|read: Polynomial| read == descending(value)),
        "roots" => input::roots(text).map(|read| read == numbers(value)),
        _ => text.parse().map(|read: Polynomial| read == parse(value)),
    };
    let cases = lines.lines().map(|line| serde_json::from_str::<[String; 3]>(line).unwrap());
    let wrong = cases
        .map(|case| (is_right(&case), case))
        .filter(|(verdict, _)| !matches!(verdict, Ok(true)));
    let wrong: Vec<_> = wrong
        .map(|(verdict, [kind, _, text])| format!("{kind}:\n{text}\n{verdict:.200?}"))
        .collect();
    assert!(
        wrong.is_empty(),
        "{} are wrong:\n{}",
        wrong.len(),
        wrong[..wrong.len().min(8)].join("\n")
    );
}

#[test]
#[ignore = "needs numpy, pandas, sympy and mpmath"]
fn python() {
    compare("python3", &["-"], include_str!("printed.py"));
}

#[test]
#[ignore = "needs gp"]
fn pari() {
    let script = r#"
        setrand(1);
        emit(kind, v, text) = print([kind, strjoin([Str(real(c), ",", imag(c)) | c <- v], " "), Str(text)]);
        part() = (random(1999) - 999) / 2^random(4) / 10^(9 * random(2));
        for(n = 3, 20, v = vector(n, k, part() + I * part() * (n % 2)); v[1] = 3/8; \
            foreach([Pol(v), 1. * Pol(v), v, 1. * v, Str("Pol(", v, ")"), strtex(Pol(v))], text, emit("polynomial", v, text)); \
            emit("roots", v, 1. * v~))
    "#;
    compare("gp", &["-q", "-f"], script);
}
