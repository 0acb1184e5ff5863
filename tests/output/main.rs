//! The output formats.

mod content;
mod tools;

use rootflow::{Error, Options, Solution, Stop, Unfinished};

fn solved(polynomial: &str, options: &Options) -> Solution {
    rootflow::solve(&polynomial.parse().unwrap(), options).unwrap()
}

fn stopped(reason: Stop) -> Box<Unfinished> {
    let Error::NotCertified(unfinished) = reason.into() else { unreachable!() };
    unfinished
}
