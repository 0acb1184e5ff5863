//! Plots, read back as a person would read them: against the labels of their axes.

mod content;
mod crowds;
mod picture;
mod scales;
mod solutions;

use rootflow::plot::Plot;
use rootflow::rug::{Complex, Float};

fn complex(text: &str) -> Complex {
    Complex::with_val(400, Complex::parse(text).unwrap())
}

fn simple_roots(roots: impl IntoIterator<Item = Complex>) -> Plot {
    roots.into_iter().fold(Plot::new(), |plot, root| plot.disc(root, Float::new(53), 1))
}

/// `count` points evenly round a circle about zero.
fn circle(count: u32, radius: &str) -> impl Iterator<Item = Complex> {
    let radius = complex(radius);
    (0..count).map(move |k| Complex::with_val(400, Complex::root_of_unity(count, k)) * &radius)
}
