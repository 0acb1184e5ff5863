//! Gaussian elimination modulo a prime, one vector at a time.

use super::vector::{GROUP, Vector, add_multiples};
use crate::polynomial::Field;

/// Vectors that are 1 at their pivot, which is their first index that is not zero, and 0 at the
/// pivots of those before them.
pub(super) struct Echelon {
    field: Field,
    pub vectors: Vec<Vector>,
    pub pivots: Vec<usize>,
}

impl Echelon {
    pub fn new(field: Field) -> Self {
        Self { field, vectors: Vec::new(), pivots: Vec::new() }
    }

    /// Clears `values` at every pivot. Returns what is left, and the multiple added of each vector.
    pub fn reduce(&self, mut values: Vec<f64>) -> (Vector, Vec<f64>) {
        let mut factors = Vec::with_capacity(self.pivots.len());
        for (vectors, pivots) in self.vectors.chunks(GROUP).zip(self.pivots.chunks(GROUP)) {
            // Within a group only the pivots are brought up to date, so that one pass does the rest.
            let done = factors.len();
            if pivots.iter().all(|&pivot| values[pivot] == 0.0) {
                factors.resize(done + pivots.len(), 0.0);
                continue;
            }
            for &pivot in pivots {
                let added = factors[done..].iter().zip(vectors);
                let sum =
                    added.fold(values[pivot], |sum, (factor, v)| sum + factor * v.values()[pivot]);
                factors.push(self.field.reduce(-sum));
            }
            add_multiples(&mut values, factors[done..].iter().copied().zip(vectors), self.field);
        }
        (Vector::new(values), factors)
    }

    /// Takes in a reduced vector that is not zero. Returns the factor that scaled it.
    pub fn push(&mut self, vector: Vector) -> f64 {
        let pivot = vector.first().expect("the vector is not zero");
        let factor = self.field.inverse(vector.values()[pivot]);
        self.vectors.push(vector.scaled(factor, self.field));
        self.pivots.push(pivot);
        factor
    }

    /// Eliminates `size` columns. Returns the determinant of their first `size` rows, unless it is 0.
    pub fn of_columns(
        columns: impl Iterator<Item = Vec<f64>>,
        size: usize,
        field: Field,
    ) -> Option<(Self, f64)> {
        let (mut echelon, mut determinant) = (Self::new(field), 1.0);
        for column in columns {
            let (rest, _) = echelon.reduce(column);
            let pivot = rest.first().filter(|&pivot| pivot < size)?;
            // With the rows in the order of the pivots, the matrix is triangular.
            let inversions = echelon.pivots.iter().filter(|&&earlier| earlier > pivot).count();
            let sign = if inversions.is_multiple_of(2) { 1.0 } else { -1.0 };
            determinant = field.mul(sign * determinant, rest.values()[pivot]);
            echelon.push(rest);
        }
        Some((echelon, determinant))
    }

    /// Clears each vector at the later pivots too, and returns them in the order of their pivots.
    pub fn into_solved(mut self) -> Vec<Vector> {
        for k in (0..self.vectors.len()).rev() {
            let (own, later) = self.vectors[k..].split_first().expect("k is an index");
            let mut values = own.values().to_vec();
            let factors = self.pivots[k + 1..].iter().map(|&pivot| -own.values()[pivot]);
            add_multiples(&mut values, factors.zip(later), self.field);
            self.vectors[k] = Vector::new(values);
        }
        self.vectors.sort_by_key(Vector::first);
        self.vectors
    }
}
