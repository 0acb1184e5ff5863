//! The determinant of a matrix of polynomials modulo one prime.
//!
//! With `d_i` the degree of row `i`, the determinant has degree at most `D = sum d_i`. Let `L` hold
//! each row's coefficients of `x^(d_i)`. If `L` is invertible, `M(x) L^-1` is `diag(x^(d_i))` plus
//! lower terms, and its determinant is the characteristic polynomial of a companion matrix of size
//! `D`. If not, `x = s + 1/y` makes `M(s)` the leading matrix. Where that fails too or `D` is
//! large, the determinant is interpolated from `D + 1` values.

use super::echelon::Echelon;
use super::krylov::characteristic;
use super::vector::Vector;
use crate::error::Stop;
use crate::polynomial::Field;
use crate::runtime::progress::Monitor;

/// The points `s` to try. Any would do; these are unlikely to be eigenvalues but for the first.
const SHIFTS: [f64; 3] = [0.0, 1_234_567.0, -765_431.0];
/// One multiplication by itself takes as long as this many in vectors.
const SCALAR: f64 = 30.0;

/// Where the coefficients are kept. A column has the leading one of each row, then all the others.
pub(super) struct Shape {
    degrees: Vec<usize>,
    /// The sum of the degrees before each row, and then that of all.
    offsets: Vec<usize>,
}

impl Shape {
    pub fn new(degrees: Vec<usize>) -> Self {
        let mut offsets = vec![0];
        degrees.iter().enumerate().for_each(|(row, degree)| offsets.push(offsets[row] + degree));
        Self { degrees, offsets }
    }

    fn size(&self) -> usize {
        self.degrees.len()
    }

    /// The highest degree that the determinant can have.
    pub fn degree(&self) -> usize {
        self.offsets[self.size()]
    }

    fn height(&self) -> usize {
        self.size() + self.degree()
    }

    pub fn place(&self, row: usize, column: usize, power: usize) -> usize {
        let within =
            if power == self.degrees[row] { row } else { self.size() + self.offsets[row] + power };
        column * self.height() + within
    }

    /// About how many multiplications a determinant takes.
    pub fn work(&self) -> f64 {
        self.work_by_companion().min(self.work_by_values())
    }

    fn work_by_companion(&self) -> f64 {
        let degree = self.degree() as f64;
        degree.powi(3) + SCALAR * self.height() as f64 * (degree + 50.0)
    }

    fn work_by_values(&self) -> f64 {
        let (size, count) = (self.size() as f64, self.degree() as f64 + 1.0);
        count * (size.powi(3) / 3.0 + SCALAR * (size * (self.height() as f64 + 50.0) + count))
    }
}

#[derive(Clone)]
pub(super) struct Image<'a> {
    shape: &'a Shape,
    field: Field,
    /// Each coefficient at its [`Shape::place`].
    pub residues: Vec<f64>,
}

impl<'a> Image<'a> {
    pub fn zero(shape: &'a Shape, field: Field) -> Self {
        Self { shape, field, residues: vec![0.0; shape.size() * shape.height()] }
    }

    /// All [`Shape::degree`] + 1 coefficients, the constant term first.
    pub fn determinant(&self, monitor: &Monitor) -> Result<Vec<f64>, Stop> {
        if self.shape.work_by_companion() < self.shape.work_by_values()
            && let Some(determinant) = self.by_any_companion(monitor)?
        {
            return Ok(determinant);
        }
        self.by_values(monitor)
    }

    pub fn by_any_companion(&self, monitor: &Monitor) -> Result<Option<Vec<f64>>, Stop> {
        if let Some(determinant) = self.by_companion(monitor)? {
            return Ok(Some(determinant));
        }
        for shift in SHIFTS {
            // This is `y^D det M(s + 1/y)`, whose reverse is `det M(s + t)`.
            if let Some(mut determinant) = self.inverted_about(shift).by_companion(monitor)? {
                determinant.reverse();
                translate(&mut determinant, -shift, self.field);
                return Ok(Some(determinant));
            }
        }
        Ok(None)
    }

    /// A row vector `u` with `u M(x) L^-1 = 0` gives the eigenvector of all `u_i x^k` with
    /// `k < d_i`: times `x`, each is the next, and column `i` of the equation gives the last.
    fn by_companion(&self, monitor: &Monitor) -> Result<Option<Vec<f64>>, Stop> {
        monitor.check()?;
        let (shape, field, size) = (self.shape, self.field, self.shape.size());
        let columns = self.residues.chunks(shape.height()).map(<[f64]>::to_vec);
        let Some((echelon, leading)) = Echelon::of_columns(columns, size, field) else {
            return Ok(None);
        };
        let mut companion = Vec::with_capacity(shape.degree());
        for (column, ends) in echelon.into_solved().iter().zip(shape.offsets.windows(2)) {
            companion.extend((ends[0] + 1..ends[1]).map(|next| Vector::unit(shape.degree(), next)));
            let lower =
                || Vector::new(column.values()[size..].iter().map(|value| -value).collect());
            companion.extend((ends[0] < ends[1]).then(lower));
        }
        let monic = characteristic(&companion, field, monitor)?;
        Ok(Some(monic.into_iter().map(|value| field.mul(value, leading)).collect()))
    }

    /// Row `i` becomes `y^(d_i) M_i(shift + 1/y)`.
    fn inverted_about(&self, shift: f64) -> Self {
        let (mut inverted, mut entry) = (self.clone(), Vec::new());
        for column in 0..self.shape.size() {
            for row in 0..self.shape.size() {
                entry.clear();
                entry.extend(self.places(row, column).map(|place| self.residues[place]));
                translate(&mut entry, shift, self.field);
                self.places(row, column)
                    .rev()
                    .zip(&entry)
                    .for_each(|(place, &value)| inverted.residues[place] = value);
            }
        }
        inverted
    }

    /// The places of one entry's coefficients, the constant term first.
    fn places(&self, row: usize, column: usize) -> impl DoubleEndedIterator<Item = usize> {
        (0..=self.shape.degrees[row]).map(move |power| self.shape.place(row, column, power))
    }

    /// Newton's interpolation at `0, 1, ..., D`, which are distinct since `D` is below the prime.
    pub fn by_values(&self, monitor: &Monitor) -> Result<Vec<f64>, Stop> {
        let (field, size, degree) = (self.field, self.shape.size(), self.shape.degree());
        assert!(degree < field.prime as usize, "the limit on work keeps the degree small");
        let mut values = Vec::with_capacity(degree + 1);
        for point in 0..=degree {
            monitor.check()?;
            let horner =
                |value, place: usize| field.reduce(value * point as f64 + self.residues[place]);
            let column = |j| (0..size).map(|i| self.places(i, j).rev().fold(0.0, horner)).collect();
            values.push(
                Echelon::of_columns((0..size).map(column), size, field)
                    .map_or(0.0, |found| found.1),
            );
        }
        for gap in 1..=degree {
            monitor.check()?;
            let inverse = field.inverse(gap as f64);
            (gap..=degree)
                .rev()
                .for_each(|k| values[k] = field.mul(values[k] - values[k - 1], inverse));
        }
        for point in (0..degree).rev() {
            monitor.check()?;
            (point..degree)
                .for_each(|k| values[k] = field.reduce(values[k] - point as f64 * values[k + 1]));
        }
        Ok(values)
    }
}

/// Replaces `P(x)` by `P(x + shift)`.
fn translate(coefficients: &mut [f64], shift: f64, field: Field) {
    for lowest in 1..coefficients.len() {
        for k in (lowest..coefficients.len()).rev() {
            coefficients[k - 1] = field.reduce(coefficients[k - 1] + shift * coefficients[k]);
        }
    }
}
