//! A determinant by sums and products alone, which needs no test for zero.
//!
//! This is Bird's method. Let `mu(X)` keep what is above the diagonal of `X`, and have on the
//! diagonal minus the sum of the later diagonal entries. From `X = A`, `n - 1` steps of
//! `X -> mu(X) A` leave `(-1)^(n-1) det A` in the first place.

use super::square::Entry;
use crate::error::{Error, InputError};
use crate::number::Gaussian;
use crate::polynomial::{Budget, Polynomial, Value};
use crate::runtime::progress::{Monitor, Stage};

/// The determinant, or minus it if `negated`.
pub(super) fn determinant(
    size: usize,
    entries: &[&Entry],
    negated: bool,
    monitor: &Monitor,
) -> Result<Polynomial, Error> {
    let (budget, zero) = (&mut Budget::default(), Value::from(Gaussian::default()));
    let mut a = vec![vec![zero.clone(); size]; size];
    for (row, column, entry) in entries {
        let place = &mut a[*row][*column];
        *place = Value::sum(vec![place.clone(), entry.clone().into()], budget)?;
    }
    let mut x = a.clone();
    monitor.begin(Stage::Determinant, size - 1);
    for _ in 1..size {
        let mut later = zero.clone();
        for (i, row) in x.iter_mut().enumerate().rev() {
            monitor.check()?;
            let own = std::mem::replace(&mut row[i], later.clone().negated());
            later = Value::sum(vec![later, own], budget)?;
            let product =
                (i..size).map(|j| dot(&row[i..], a[i..].iter().map(|row| &row[j]), budget));
            let product = product.collect::<Result<Vec<_>, _>>()?;
            row.splice(i.., product);
        }
        monitor.advance(1);
    }
    let first = x.swap_remove(0).swap_remove(0);
    Ok(if negated == size.is_multiple_of(2) { first } else { first.negated() }.into_polynomial()?)
}

fn dot<'a>(
    row: &[Value],
    column: impl Iterator<Item = &'a Value>,
    budget: &mut Budget,
) -> Result<Value, InputError> {
    let pairs = row.iter().zip(column).filter(|(a, b)| !a.is_zero() && !b.is_zero());
    let products = pairs.map(|(a, b)| a.times(b, budget)).collect::<Result<_, _>>()?;
    Value::sum(products, budget)
}
