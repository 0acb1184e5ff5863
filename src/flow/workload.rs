//! A fixed piece of work for measuring the kernel of `R`.

use std::hint::black_box;

use num_complex::Complex64;
use rug::Complex;

use super::field::{DoubleField, Field, Weights};
use super::nodes::Nodes;
use crate::number::Wide;

/// The arithmetic for one pole, with its division counted as one.
const OPERATIONS: usize = 19;

/// Evaluates `R` and `R'` a hundred times, and returns the operations done.
pub(crate) fn workload(degree: usize) -> impl FnMut() -> f64 {
    let points: Vec<Complex> = (1..=degree).map(|k| Complex::with_val(53, (k, 1))).collect();
    let mut field = DoubleField::default();
    field.focus(&Nodes::new(&points), &Weights::new(&vec![Wide::ONE; degree]), 0, 0);
    move || {
        (0..100).for_each(|_| _ = black_box(field.others(black_box(&Complex64::I))));
        (100 * OPERATIONS * degree) as f64
    }
}
