//! Each form of input, against exact coefficients.

mod additions;
mod constants;
mod expressions;
mod families;
mod files;
mod lists;
mod pasted;
mod pol;
mod printed;
mod problems;
mod roots;
mod scripts;

use rootflow::input::{self, ReadOptions};
use rootflow::rug::Rational;
use rootflow::{Error, ExactPolynomial, Gaussian, InputError, Polynomial};

/// Numbers such as `1 -1/2 0,3`, where a comma precedes an imaginary part. GMP reads them.
fn numbers(list: &str) -> Vec<Gaussian> {
    let number = |word: &str| {
        let (re, im) = word.split_once(',').unwrap_or((word, "0"));
        Gaussian::new(re.parse::<Rational>().unwrap(), im.parse::<Rational>().unwrap())
    };
    list.split_whitespace().map(number).collect()
}

fn descending(list: &str) -> Polynomial {
    ExactPolynomial::from_ascending(numbers(list).into_iter().rev()).into()
}

fn parse(text: &str) -> Polynomial {
    text.parse().unwrap_or_else(|error| panic!("{text:?}: {error}"))
}

#[track_caller]
fn none_wrong(wrong: impl Iterator<Item = String>) {
    let wrong: Vec<_> = wrong.collect();
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

#[track_caller]
fn all_read_as(coefficients: &str, texts: &[&str]) {
    none_wrong(texts.iter().filter_map(|text| match text.parse::<Polynomial>() {
        Ok(read) if read == descending(coefficients) => None,
        Ok(read) => Some(format!("{text:?} gave {read}")),
        Err(error) => Some(format!("{text:?}: {error}")),
    }));
}

fn fault(text: &str) -> InputError {
    match text.parse::<Polynomial>() {
        Err(Error::Input(fault)) => fault,
        other => panic!("{text:.80?} gave {other:?}"),
    }
}

#[track_caller]
fn all_refused(cases: &[(&str, &str)]) {
    none_wrong(cases.iter().filter_map(|(text, cause)| match text.parse::<Polynomial>() {
        Err(Error::Input(fault)) if fault.to_string().contains(cause) => None,
        Err(error) => Some(format!("{text:.80}: {error}")),
        Ok(read) => Some(format!("{text:.80} gave {}", read.summary())),
    }));
}

fn notes(text: &str) -> String {
    input::read(text, &ReadOptions::new()).unwrap().notes.join("\n")
}
