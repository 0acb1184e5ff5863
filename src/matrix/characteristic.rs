//! From a matrix to the polynomial of its eigenvalues.

use super::square::{Entry, Matrix};
use super::{direct, modular};
use crate::error::Error;
use crate::limits::MAX_IRRATIONAL_MATRIX_SIZE;
use crate::options::Options;
use crate::polynomial::{ExactPolynomial, Polynomial};
use crate::runtime::progress::Monitor;

/// Up to this size the direct method takes few products. It is tried first where the work modulo
/// primes, which is quadratic in the length and the degree of the entries, is above `MUCH_WORK`.
const FEW_ROWS: usize = 8;
const MUCH_WORK: f64 = 1e10;

/// The polynomial whose roots are the eigenvalues of a [`Matrix`], with their algebraic multiplicities.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Characteristic {
    /// `det(x I - A)` for a matrix of numbers, and `det M(x)` for one that has the variable.
    pub polynomial: Polynomial,
    /// The number of infinite eigenvalues: the size times the highest degree of an entry, less
    /// the degree of the polynomial. A matrix of numbers has none.
    pub infinite: usize,
}

impl Matrix {
    /// Computes the characteristic polynomial exactly, with the threads, observer, time limit and
    /// flag of `options`.
    ///
    /// # Errors
    ///
    /// [`Error::Invalid`] for a singular pencil, whose determinant is zero for every `x`, and
    /// beyond the [limits](crate::limits); [`Error::NotCertified`] if the work is stopped.
    ///
    /// # Examples
    ///
    /// ```
    /// let entries = [(0, 0, "x - 2".parse()?), (0, 1, "x".parse()?), (1, 1, "3".parse()?)];
    /// let pencil = rootflow::Matrix::from_polynomials(2, entries)?;
    /// let found = pencil.characteristic(&rootflow::Options::new())?;
    /// assert_eq!((found.polynomial.to_string().as_str(), found.infinite), ("3*x - 6", 1));
    /// # Ok::<(), rootflow::Error>(())
    /// ```
    pub fn characteristic(&self, options: &Options) -> Result<Characteristic, Error> {
        let polynomial = options.run(|monitor| self.determinant(monitor))?;
        let degree = self.entries().iter().map(|entry| entry.2.degree()).fold(1, usize::max);
        if polynomial.exact().is_some_and(ExactPolynomial::is_zero) {
            let kind = if degree == 1 { "pencil" } else { "matrix polynomial" };
            return Err(Error::Invalid(format!(
                "this is a singular {kind}: its determinant is zero for every value of the \
                 variable, so every number is an eigenvalue"
            )));
        }
        Ok(Characteristic { infinite: self.size() * degree - polynomial.degree(), polynomial })
    }

    /// The determinant of the matrix, less `x I` if it has no variable, with the sign as documented.
    fn determinant(&self, monitor: &Monitor) -> Result<Polynomial, Error> {
        let size = self.size();
        let is_rational = self.entries().iter().all(|entry| entry.2.exact().is_some());
        if !is_rational && size > MAX_IRRATIONAL_MATRIX_SIZE {
            return Err(Error::Invalid(format!(
                "a matrix with irrational entries can have at most {MAX_IRRATIONAL_MATRIX_SIZE} \
                 rows; round its entries to doubles"
            )));
        }
        let diagonal: Vec<Entry> = match self.has_variable() {
            true => Vec::new(),
            false => {
                (0..size).map(|k| (k, k, ExactPolynomial::from_terms([(1, -1)]).into())).collect()
            }
        };
        // Both methods add up entries that share a place, and det(x I - A) = (-1)^n det(A - x I).
        let entries: Vec<&Entry> = self.entries().iter().chain(&diagonal).collect();
        let negated = diagonal.len() % 2 == 1;
        if !is_rational {
            return direct::determinant(size, &entries, negated, monitor);
        }
        let plan = modular::Plan::new(size, &entries, monitor);
        if size <= FEW_ROWS && !plan.as_ref().is_ok_and(|plan| plan.work() < MUCH_WORK) {
            match direct::determinant(size, &entries, negated, monitor) {
                Err(Error::Input(_)) => {}
                done => return done,
            }
        }
        let determinant = plan?.determinant(monitor)?;
        Ok(if negated { -determinant } else { determinant }.into())
    }
}
