//! Each form of input, against exact coefficients.

mod constants;
mod expressions;
mod families;
mod files;
mod lists;
mod pol;
mod roots;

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

fn all_read_as(coefficients: &str, texts: &[&str]) {
    for text in texts {
        assert_eq!(parse(text), descending(coefficients), "{text:?}");
    }
}

fn fault(text: &str) -> InputError {
    match text.parse::<Polynomial>() {
        Err(Error::Input(fault)) => fault,
        other => panic!("{text:.80?} gave {other:?}"),
    }
}

fn all_refused(cases: &[(&str, &str)]) {
    for (text, cause) in cases {
        let message = fault(text).to_string();
        assert!(message.contains(cause), "{text:.80}: {message}");
    }
}

fn notes(text: &str) -> String {
    input::read(text, &ReadOptions::new()).unwrap().notes.join("\n")
}
