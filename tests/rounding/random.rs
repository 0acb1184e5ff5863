use fastrand::Rng;
use rootflow::rug::ops::Pow;
use rootflow::rug::{Integer, Rational};
use rootflow::{FloatRange, FloatType, Gaussian, Options, RoundedPart, solve};

use crate::constructed::{draw_roots, fraction, held_by, ten_to, with_roots};

/// Zero, a float, a tie or a number next to one of them, often at the ends of the range.
fn part(rng: &mut Rng, to: FloatType) -> Rational {
    let (bits, largest) = if to == FloatType::F64 { (53, 1023) } else { (24, 127) };
    let halves = match rng.u8(..8) {
        0 => return Rational::new(),
        1 => return fraction(rng),
        2 => rng.u64(..6),
        3 => (2 << bits) - rng.u64(..4),
        _ => rng.u64(1 << bits..2 << bits),
    };
    let nudge = ten_to(-rng.i32(1..60)) * [0, 0, 1, -1][rng.usize(..4)];
    let exponent = [-bits, -bits, 7 - bits, 1 - largest - bits, largest - bits][rng.usize(..5)];
    ((nudge + halves) << exponent) * [1, -1][rng.usize(..2)]
}

/// Compares with the standard library's reading of 1,500 decimal places, which hold any tie.
fn assert_rounds(found: RoundedPart, exact: &Rational, to: FloatType) {
    let places = (exact.clone().abs() * Integer::from(10).pow(1500)).floor();
    let text = format!("{}{places}e-1500", if exact.is_negative() { "-" } else { "" });
    let read = |text: &str| match to {
        FloatType::F64 => text.parse::<f64>().unwrap(),
        _ => text.parse::<f32>().unwrap().into(),
    };
    assert_eq!(found.value().to_bits(), read(&text).to_bits(), "{exact}");
    assert_eq!(read(&found.to_string()).to_bits(), found.value().to_bits());
    assert_eq!(found.range() == FloatRange::Zero, exact.is_zero());
    if found.value().is_finite() {
        assert_eq!(rootflow::input::number(&found.hex()).unwrap(), found.value());
    }
}

#[test]
fn constructed_roots_round_as_their_exact_values_do() {
    let mut rng = Rng::with_seed(1);
    for to in [FloatType::F64, FloatType::F32, FloatType::F32].into_iter().cycle().take(120) {
        let roots = draw_roots(&mut rng, 3, |rng| Gaussian::new(part(rng, to), part(rng, to)));
        let options = Options::new().digits(rng.u32(1..40)).round(to);
        let polynomial = with_roots(&roots);
        let solution = solve(&polynomial, &options).unwrap_or_else(|e| panic!("{e}: {polynomial}"));
        for (disc, found) in solution.roots().iter().zip(solution.rounded().unwrap()) {
            let root = held_by(disc, &roots);
            assert_rounds(found.re, &root.re, to);
            assert_rounds(found.im, &root.im, to);
        }
    }
}
