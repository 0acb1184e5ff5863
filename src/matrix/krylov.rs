//! The characteristic polynomial modulo a prime, in about `n^3` multiplications.
//!
//! From a vector `v`, the vectors `v, Av, A^2 v, ...` join an echelon basis until one depends on
//! it. The basis then spans a subspace that `A` keeps, so `A` is block triangular, and the new
//! block's characteristic polynomial is that dependence, `q(A) v = 0` modulo the earlier blocks.
//! A new `v` outside the span starts the next block. Nothing here is left to chance.

use super::echelon::Echelon;
use super::vector::{Vector, add_multiples};
use crate::error::Stop;
use crate::polynomial::Field;
use crate::runtime::progress::Monitor;

/// `det(x I - A)`, the constant term first, from the columns of `A`.
pub(super) fn characteristic(
    columns: &[Vector],
    field: Field,
    monitor: &Monitor,
) -> Result<Vec<f64>, Stop> {
    let size = columns.len();
    let mut basis = Echelon::new(field);
    let mut product = Vector::unit(size + 1, 0);
    for index in 0..size {
        // A unit vector away from the pivots is reduced.
        if basis.pivots.contains(&index) {
            continue;
        }
        let first = basis.pivots.len();
        basis.push(Vector::unit(size, index));
        // The `q` of each vector `q(A) v` of this block, times the earlier blocks' polynomials.
        let mut polynomials = vec![product];
        product = loop {
            monitor.check()?;
            let (last, mut image) = (basis.pivots.len() - 1, vec![0.0; size]);
            add_multiples(
                &mut image,
                basis.vectors[last].values().iter().copied().zip(columns),
                field,
            );
            let (rest, factors) = basis.reduce(image);
            let mut next = [&[0.0], &polynomials[last - first].values()[..size]].concat();
            add_multiples(&mut next, factors[first..].iter().copied().zip(&polynomials), field);
            if rest.first().is_none() {
                break Vector::new(next);
            }
            polynomials.push(Vector::new(next).scaled(basis.push(rest), field));
        };
    }
    let monic = field.inverse(product.values()[size]);
    Ok(product.scaled(monic, field).values().to_vec())
}
