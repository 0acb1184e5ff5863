//! Polynomials of any degree, as text.

use fastrand::Rng;

/// A name, and the polynomial of a degree.
pub type Shape = (&'static str, fn(usize) -> String);

pub const SHAPES: [Shape; 4] = [
    ("random", |degree| list(degree, |random| whole(random).to_string())),
    ("complex", |degree| list(degree, |random| format!("{}{:+}i", whole(random), whole(random)))),
    ("signs", |degree| list(degree, |random| whole(random).signum().to_string())),
    ("trinomial", |degree| format!("x^{degree} + x + 1")),
];

fn whole(random: &mut Rng) -> i32 {
    random.i32(1..=1000) * if random.bool() { 1 } else { -1 }
}

fn list(degree: usize, coefficient: impl Fn(&mut Rng) -> String) -> String {
    let random = &mut Rng::with_seed(0);
    format!("[{}]", (0..=degree).map(|_| coefficient(random)).collect::<Vec<_>>().join(", "))
}
