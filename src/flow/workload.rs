//! A fixed piece of work for measuring the kernel of `R`.

use std::hint::black_box;

use num_complex::Complex64;
use rug::Complex;

use super::cells::Cell;
use super::field::{DoublePoles, Field, Poles};
use super::nodes::Nodes;
use crate::number::{Magnitude, Pow2, Wide};

/// The arithmetic for one pole, with its division counted as one.
const OPERATIONS: usize = 19;

/// Evaluates `R` and `R'` a thousand times, and returns the operations done.
pub(crate) fn workload(degree: usize) -> impl FnMut() -> f64 {
    let points: Vec<Complex> = (1..=degree).map(|k| Complex::with_val(53, (k, 1))).collect();
    let (poles, mut scratch) =
        (DoublePoles::new(&vec![Wide::ONE; degree], Magnitude::ZERO), Default::default());
    move || {
        let nodes = Nodes::new(&points);
        let root = Cell::root(&nodes, &poles);
        let field = DoublePoles::field(&root, 0, Pow2::ONE, &mut scratch);
        (0..1000).for_each(|_| _ = black_box(field.others(black_box(&Complex64::I))));
        (1000 * OPERATIONS * degree) as f64
    }
}
