//! Polynomials of any degree, as text.

use fastrand::Rng;
use rootflow::rug::Float;

/// A name, and the polynomial of a degree.
pub type Shape = (&'static str, fn(usize) -> String);

pub const SHAPES: [Shape; 6] = [
    ("random", |degree| list(degree, |random, _| whole(random).to_string())),
    ("complex", |degree| {
        list(degree, |random, _| format!("{}{:+}i", whole(random), whole(random)))
    }),
    ("signs", |degree| list(degree, |random, _| whole(random).signum().to_string())),
    ("binomial", |n| {
        scaled(n, |k| (log_factorial(n) - log_factorial(k) - log_factorial(n - k)) / 2.0)
    }),
    ("factorial", |degree| scaled(degree, |k| -log_factorial(k) / 2.0)),
    ("trinomial", |degree| format!("x^{degree} + x + 1")),
];

fn whole(random: &mut Rng) -> i32 {
    random.i32(1..=1000) * if random.bool() { 1 } else { -1 }
}

fn list(degree: usize, coefficient: impl Fn(&mut Rng, usize) -> String) -> String {
    let random = &mut Rng::with_seed(0);
    format!(
        "[{}]",
        (0..=degree).rev().map(|k| coefficient(random, k)).collect::<Vec<_>>().join(", ")
    )
}

/// Random coefficients of 16 digits, times ten to the `size` of their power. The roots fill the plane.
fn scaled(degree: usize, size: impl Fn(usize) -> f64) -> String {
    list(degree, |random, power| {
        let size = size(power);
        format!("{:.15}e{}", (2.0 * random.f64() - 1.0) * 10f64.powf(size.fract()), size.trunc())
    })
}

fn log_factorial(k: usize) -> f64 {
    Float::with_val(53, k + 1).ln_gamma().to_f64() / std::f64::consts::LN_10
}
