//! Each method against the definition of a determinant.

use fastrand::Rng;
use rug::{Integer, Rational};

use super::image::{Image, Shape};
use super::square::Entry;
use super::{direct, modular};
use crate::number::Gaussian;
use crate::polynomial::{ExactPolynomial, Field};
use crate::runtime::progress::Monitor;

type Rows = Vec<Vec<ExactPolynomial>>;

fn by_minors(rows: &[Vec<ExactPolynomial>], columns: &[usize]) -> ExactPolynomial {
    let Some((row, rest)) = rows.split_first() else { return ExactPolynomial::one() };
    (0..columns.len()).rev().fold(ExactPolynomial::default(), |later, k| {
        let others = [&columns[..k], &columns[k + 1..]].concat();
        &(&row[columns[k]] * &by_minors(rest, &others)) - &later
    })
}

/// Dense or sparse, with rows of mixed degree, so that many leading matrices are singular.
fn random(rng: &mut Rng, number: impl Fn(&mut Rng) -> Gaussian) -> (Rows, ExactPolynomial) {
    let (size, sparsity) = (rng.usize(1..6), rng.u8(1..4));
    let mut row = |_| {
        let degree = rng.usize(..3);
        let mut coefficient = |_| if rng.u8(..sparsity) == 0 { number(rng) } else { 0.into() };
        (0..size)
            .map(|_| ExactPolynomial::from_ascending((0..=degree).map(&mut coefficient)))
            .collect()
    };
    let rows: Rows = (0..size).map(&mut row).collect();
    let determinant = by_minors(&rows, &(0..size).collect::<Vec<_>>());
    (rows, determinant)
}

fn assert_both_methods_give(rows: Rows, expected: &ExactPolynomial) {
    let (size, monitor) = (rows.len(), Monitor::default());
    let entries = rows.into_iter().flatten().enumerate();
    let entries: Vec<Entry> =
        entries.map(|(k, entry)| (k / size, k % size, entry.into())).collect();
    let entries: Vec<_> = entries.iter().collect();
    let plan = modular::Plan::new(size, &entries, &monitor).unwrap();
    assert_eq!(plan.determinant(&monitor).unwrap(), *expected);
    assert_eq!(
        direct::determinant(size, &entries, false, &monitor).unwrap().exact(),
        Some(expected)
    );
}

#[test]
fn exact_determinants_agree_with_expansion_by_minors() {
    let prime = Field::first().prime;
    for seed in 0..200 {
        let part = |rng: &mut Rng| {
            let numerator = [rng.i128(-2..3), rng.i128(..), prime.into()][rng.usize(..3)];
            Rational::from((numerator, [1, 1, 6, prime][rng.usize(..4)])) << rng.i32(-90..90)
        };
        let number = |rng: &mut Rng| Gaussian::new(part(rng), part(rng) * (seed % 2));
        let (rows, expected) = random(&mut Rng::with_seed(seed), number);
        assert_both_methods_give(rows, &expected);
    }
}

#[test]
fn determinants_that_reach_the_bound_are_recovered() {
    // Sylvester's matrix has orthogonal rows. One row grows past several multiples of the primes.
    for bits in 0..80 {
        let scale: Integer = (Integer::from(-3) << bits) + 1;
        let entry = |i: u32, j: u32| {
            let size = if i == 0 { scale.clone() } else { 1.into() };
            ExactPolynomial::from_ascending([if (i & j).count_ones() % 2 == 1 {
                -size
            } else {
                size
            }])
        };
        let rows = (0..4).map(|i| (0..4).map(|j| entry(i, j)).collect()).collect();
        assert_both_methods_give(rows, &ExactPolynomial::from_ascending([scale * 16u8]));
    }
}

#[test]
fn companions_and_interpolation_agree_modulo_a_prime() {
    let (field, monitor, mut singular) = (Field::first(), Monitor::default(), 0);
    for seed in 0..600 {
        let (rows, expected) = random(&mut Rng::with_seed(seed), |rng| rng.i32(-2..3).into());
        let degree =
            |row: &Vec<ExactPolynomial>| row.iter().map(|entry| entry.degree()).max().unwrap();
        let shape = Shape::new(rows.iter().map(degree).collect());
        let mut image = Image::zero(&shape, field);
        for (k, entry) in rows.iter().flatten().enumerate() {
            for term in entry.terms() {
                let place = shape.place(k / rows.len(), k % rows.len(), term.power);
                image.residues[place] = term.coefficient.re.to_f64();
            }
        }
        let lifted = |residues: Vec<f64>| {
            ExactPolynomial::from_ascending(residues.into_iter().map(|r| r as i32))
        };
        assert_eq!(lifted(image.by_values(&monitor).unwrap()), expected);
        let by_companion = image.by_any_companion(&monitor).unwrap().map(lifted);
        singular += usize::from(expected.is_zero());
        assert_eq!(by_companion, Some(expected).filter(|expected| !expected.is_zero()));
    }
    assert!((20..400).contains(&singular), "{singular}");
}
