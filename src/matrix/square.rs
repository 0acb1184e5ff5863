//! The matrix that a user hands over.

use crate::error::{Error, InputError};
use crate::limits::MAX_MATRIX_SIZE;
use crate::polynomial::{Budget, Coefficient, ExactPolynomial, Polynomial, Value, check_degree};

/// A square matrix with exact entries, which may be polynomials.
///
/// ```
/// use rootflow::{Matrix, Options};
///
/// let (matrix, options) = (Matrix::from_rows([[2.0, 1.0], [0.5, 2.0]])?, Options::new());
/// let polynomial = matrix.characteristic(&options)?.polynomial;
/// assert_eq!(polynomial.to_string(), "x^2 - 4*x + 7/2");
/// let eigenvalues = rootflow::solve(&polynomial, &options)?;
/// assert_eq!(eigenvalues.roots().len(), 2);
/// # Ok::<(), rootflow::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Matrix {
    size: usize,
    /// Those that are not zero, by row and then by column.
    entries: Vec<Entry>,
    /// Kept apart, since rounding may take the variable out of the entries.
    has_variable: bool,
}

/// A row, a column and what stands there.
pub(super) type Entry = (usize, usize, Polynomial);

impl Matrix {
    /// Builds a matrix of numbers from its rows. A float stands for its exact binary value.
    ///
    /// # Errors
    ///
    /// Fails unless the matrix is square, and as [`Matrix::from_entries`] does.
    pub fn from_rows(
        rows: impl IntoIterator<Item = impl IntoIterator<Item = impl Coefficient>>,
    ) -> Result<Self, Error> {
        let (mut entries, mut lengths) = (Vec::new(), Vec::new());
        for (row, numbers) in rows.into_iter().enumerate() {
            let before = entries.len();
            Self::check_size(row + 1)?;
            for (column, number) in numbers.into_iter().enumerate() {
                Self::check_size(column + 1)?;
                entries.push(constant(row, column, number)?);
            }
            lengths.push(entries.len() - before);
        }
        let size = lengths.len();
        if let Some((row, length)) = lengths.iter().enumerate().find(|(_, length)| **length != size)
        {
            let fault = format!(
                "the matrix is not square: its height is {size}, but row {} has length {length}",
                row + 1
            );
            return Err(InputError::new(fault).into());
        }
        Self::from_polynomials(size, entries)
    }

    /// Builds a matrix of numbers from `(row, column, number)`, counted from 0.
    ///
    /// Entries that are left out are zero, and those given twice add up.
    ///
    /// # Errors
    ///
    /// Fails on NaN or infinity, and as [`Matrix::from_polynomials`] does.
    pub fn from_entries(
        size: usize,
        entries: impl IntoIterator<Item = (usize, usize, impl Coefficient)>,
    ) -> Result<Self, Error> {
        Self::check_size(size)?;
        let entries =
            entries.into_iter().map(|(row, column, number)| constant(row, column, number));
        Self::from_polynomials(size, entries.collect::<Result<Vec<_>, _>>()?)
    }

    /// Builds a matrix of polynomials, such as the pencil `A - x B`, from `(row, column, entry)`.
    ///
    /// # Errors
    ///
    /// Fails on an index that is not below `size`, on an empty matrix, and beyond the
    /// [limits](crate::limits).
    pub fn from_polynomials(
        size: usize,
        entries: impl IntoIterator<Item = (usize, usize, Polynomial)>,
    ) -> Result<Self, Error> {
        Self::check_size(size)?;
        let mut entries: Vec<Entry> = entries.into_iter().collect();
        for (row, column, entry) in &entries {
            check_degree(entry.degree() as f64)?;
            if *row.max(column) >= size {
                let fault = format!(
                    "the index ({row}, {column}), counted from 0, is outside a matrix of size {size}"
                );
                return Err(InputError::new(fault).into());
            }
        }
        entries.sort_by_key(|entry| (entry.0, entry.1));
        let mut budget = Budget::default();
        for alike in
            entries.chunk_by_mut(|a, b| (a.0, a.1) == (b.0, b.1)).filter(|run| run.len() > 1)
        {
            let take = |entry: &mut Entry| {
                std::mem::replace(&mut entry.2, ExactPolynomial::default().into())
            };
            let summands = alike.iter_mut().map(take).map(Value::from).collect();
            alike[0].2 = Value::sum(summands, &mut budget)?.into_polynomial()?;
        }
        entries.retain(|entry| !entry.2.exact().is_some_and(ExactPolynomial::is_zero));
        let has_variable = entries.iter().any(|entry| entry.2.degree() > 0);
        Ok(Self { size, entries, has_variable })
    }

    pub(crate) fn check_size(size: usize) -> Result<(), InputError> {
        match size {
            0 => Err(InputError::new("the matrix is empty")),
            1..=MAX_MATRIX_SIZE => Ok(()),
            _ => Err(InputError::new(format!(
                "the matrix is larger than the limit of {MAX_MATRIX_SIZE} x {MAX_MATRIX_SIZE}"
            ))),
        }
    }

    /// Returns the number of rows, which is also that of columns.
    pub fn size(&self) -> usize {
        self.size
    }

    /// Returns whether an entry was given with the variable in it.
    pub fn has_variable(&self) -> bool {
        self.has_variable
    }

    /// Rounds both parts of every entry, or of its coefficients, to the nearest double.
    ///
    /// # Errors
    ///
    /// Fails if an entry is too large for a double. One that is too small becomes zero.
    pub fn rounded_to_f64(&self) -> Result<Self, Error> {
        let round = |(row, column, entry): &Entry| match entry.rounded_to_f64() {
            Ok(rounded) => Ok((*row, *column, rounded)),
            Err(cause) => {
                Err(Error::Invalid(format!("in row {}, column {}: {cause}", row + 1, column + 1)))
            }
        };
        let entries = self.entries.iter().map(round).collect::<Result<Vec<_>, _>>()?;
        Ok(Self { has_variable: self.has_variable, ..Self::from_polynomials(self.size, entries)? })
    }

    pub(super) fn entries(&self) -> &[Entry] {
        &self.entries
    }
}

fn constant(row: usize, column: usize, number: impl Coefficient) -> Result<Entry, InputError> {
    let fault =
        || InputError::new(format!("the entry at index ({row}, {column}) is NaN or infinite"));
    Ok((
        row,
        column,
        ExactPolynomial::from_ascending([number.to_exact().ok_or_else(fault)?]).into(),
    ))
}
