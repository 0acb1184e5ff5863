//! The determinant of a matrix of polynomials, from its images modulo primes.
//!
//! A determinant commutes with reduction, so every prime gives a true image. Once their product
//! is above twice the bound, only one integer within the bound has those residues.

use rug::float::Round;
use rug::ops::MulAssignRound;
use rug::{Float, Integer, Rational};

use super::digits::Digits;
use super::image::{Image, Shape};
use super::scaling::{Row, Scaling};
use super::square::Entry;
use crate::error::{Error, Obstacle, Stop};
use crate::limits::{MAX_EXPANDED_BITS, MAX_MATRIX_WORK};
use crate::number::Gaussian;
use crate::polynomial::{ExactPolynomial, Field, Remainders, numerator_over};
use crate::runtime::parallel;
use crate::runtime::progress::{Monitor, Stage};

/// About what one prime adds to the modulus.
const PRIME_BITS: f64 = 26.0;
/// Reducing a digit takes as long as this many multiplications in vectors.
const WORK_OF_A_DIGIT: f64 = 16.0;

/// The matrix or its transpose, whichever costs less, with its bound.
pub(super) struct Plan<'a> {
    rows: Vec<Row<'a>>,
    shape: Shape,
    scaling: Scaling,
    work_of_a_prime: f64,
}

impl<'a> Plan<'a> {
    /// Plans for rational entries, or refuses if the work or the result would be past the limits.
    pub fn new(size: usize, entries: &[&'a Entry], monitor: &Monitor) -> Result<Self, Error> {
        let [mut rows, mut columns] = [(); 2].map(|()| vec![Row::new(); size]);
        for (row, column, entry) in entries {
            let exact = entry.exact().expect("the entries are rational");
            rows[*row].push((*column, exact));
            columns[*column].push((*row, exact));
        }
        let plans = [Self::by_rows(rows, monitor)?, Self::by_rows(columns, monitor)?];
        let best = plans.into_iter().flatten().min_by(|a, b| a.work().total_cmp(&b.work()));
        best.filter(|plan| plan.work() <= MAX_MATRIX_WORK as f64).ok_or_else(|| {
            Error::Invalid(format!(
                "the exact determinant of this {size} x {size} matrix is past the limits on work \
                 and size: its entries are too long, or of too high a degree, for so many rows"
            ))
        })
    }

    fn by_rows(mut rows: Vec<Row<'a>>, monitor: &Monitor) -> Result<Option<Self>, Stop> {
        rows.iter_mut().for_each(|row| row.sort_by_key(|entry| entry.0));
        let degree = |row: &Row| row.iter().map(|entry| entry.1.degree()).max().unwrap_or(0);
        let shape = Shape::new(rows.iter().map(degree).collect());
        let is_real = rows.iter().flatten().all(|entry| entry.1.is_real());
        let work_of_an_image = shape.work() * if is_real { 1.0 } else { 2.0 };
        let most_bits = f64::min(
            MAX_EXPANDED_BITS as f64 / (shape.degree() + 1) as f64,
            (MAX_MATRIX_WORK as f64 / work_of_an_image).floor() * PRIME_BITS,
        );
        let Some(scaling) = Scaling::new(&rows, most_bits, monitor)? else { return Ok(None) };
        let bits_of = |(row, factor): (&Row, &Integer)| -> f64 {
            let parts = row.iter().flat_map(|entry| entry.1.parts()).filter(|part| !part.is_zero());
            let bits = |n: &Integer| f64::from(n.significant_bits());
            parts.map(|part| bits(part.numer()) + bits(factor) - bits(part.denom())).sum()
        };
        let digits = rows.iter().zip(&scaling.factors).map(bits_of).sum::<f64>() / PRIME_BITS;
        let work_of_a_prime = work_of_an_image + WORK_OF_A_DIGIT * digits;
        Ok(Some(Self { rows, shape, scaling, work_of_a_prime }))
    }

    /// About how many multiplications it takes.
    pub fn work(&self) -> f64 {
        let bits = f64::from(self.scaling.bound.get_exp().unwrap_or(0));
        (bits / PRIME_BITS).ceil().max(1.0) * self.work_of_a_prime
    }

    pub fn determinant(&self, monitor: &Monitor) -> Result<ExactPolynomial, Stop> {
        let (fields, digits) = (self.fields()?, self.digits());
        monitor.begin(Stage::Determinant, fields.len());
        let images = parallel::map(&fields, self.work_of_a_prime, |&field| {
            self.parts_modulo(field, &digits, monitor).inspect(|_| monitor.advance(1))
        })?;
        let remainders = Remainders::new(&fields);
        let scale: Integer = self.scaling.factors.iter().product();
        let powers: Vec<usize> = (0..=self.shape.degree()).collect();
        let coefficients = parallel::map(&powers, 500.0 * fields.len() as f64, |&power| {
            monitor.check()?;
            let part = |side: usize| match side == 1 && digits[1].is_empty() {
                true => Rational::new(),
                false => (remainders.join(|k| images[k][power][side].into()), &scale).into(),
            };
            Ok::<_, Stop>(Gaussian::new(part(0), part(1)))
        })?;
        Ok(ExactPolynomial::from_ascending(coefficients))
    }

    /// Fields whose primes multiply to more than twice the bound.
    fn fields(&self) -> Result<Vec<Field>, Stop> {
        let (mut fields, mut half_product) = (Vec::new(), Float::with_val(64, 0.5));
        for field in Field::all() {
            fields.push(field);
            half_product.mul_assign_round(field.prime, Round::Down);
            if half_product > self.scaling.bound {
                return Ok(fields);
            }
        }
        Err(Obstacle::TooLarge.stop("the coefficients of the determinant are too long"))
    }

    /// The real and the imaginary parts of the scaled matrix.
    fn digits(&self) -> [Digits; 2] {
        let [mut re, mut im] = <[Digits; 2]>::default();
        for (row, (entries, factor)) in self.rows.iter().zip(&self.scaling.factors).enumerate() {
            for (column, entry) in entries {
                for term in entry.terms() {
                    let place = self.shape.place(row, *column, term.power);
                    re.push(place, &numerator_over(&term.coefficient.re, factor));
                    im.push(place, &numerator_over(&term.coefficient.im, factor));
                }
            }
        }
        [re, im]
    }

    /// The real and imaginary part of each coefficient, modulo one prime.
    fn parts_modulo(
        &self,
        field: Field,
        [re, im]: &[Digits; 2],
        monitor: &Monitor,
    ) -> Result<Vec<[i32; 2]>, Stop> {
        let determinant_in = |field: Field| {
            let mut image = Image::zero(&self.shape, field);
            re.add_to(&mut image.residues, 1.0, field);
            im.add_to(&mut image.residues, field.i, field);
            image.determinant(monitor)
        };
        let plus = determinant_in(field)?;
        let minus = if im.is_empty() { plus.clone() } else { determinant_in(field.conjugate())? };
        let separate = field.separator();
        Ok(plus
            .into_iter()
            .zip(minus)
            .map(|(u, v)| separate(u, v).map(|part| part as i32))
            .collect())
    }
}
