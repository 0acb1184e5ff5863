//! Grading another solver's answer.

#[path = "../constructed/mod.rs"]
#[allow(dead_code)]
mod constructed;
mod faults;
mod grades;
mod output;

use rootflow::{Gaussian, Options, Polynomial, Report, input};

fn check(polynomial: &Polynomial, given: &[Gaussian]) -> Report {
    rootflow::check(polynomial, given, &Options::new()).unwrap()
}

fn report(polynomial: &str, given: &str) -> Report {
    check(&constructed::parse(polynomial), &input::roots(given).unwrap())
}

fn digits(report: &Report) -> Vec<f64> {
    report.grades().iter().map(|grade| grade.correct_digits).collect()
}
