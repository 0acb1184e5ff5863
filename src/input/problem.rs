//! From the problem that a text poses to the polynomial whose roots answer it.

use super::fault::Notes;
use super::options::ReadOptions;
use super::reading::{Reading, Subject};
use crate::error::{Error, InputError, option};
use crate::matrix::Matrix;
use crate::options::Options;
use crate::polynomial::{Basis, Budget, Polynomial, Ratio};

pub(super) enum Problem {
    Polynomial(Polynomial),
    Ratio {
        value: Ratio,
        /// What is asked for: the zeros, the poles or the solutions of an equation.
        subject: Subject,
        variable: String,
    },
    Matrix {
        size: usize,
        /// Each with its row and its column, from 0.
        entries: Vec<(usize, usize, Polynomial)>,
        /// Whether it was written with the variable, or as a pencil.
        has_variable: bool,
    },
}

impl Problem {
    pub fn reduce(
        self,
        mut notes: Notes,
        options: &ReadOptions,
        work: &Options,
    ) -> Result<Reading, Error> {
        match self {
            Self::Polynomial(_) | Self::Matrix { .. } if options.poles => {
                let message = format!(
                    "{} applies to a ratio, but nothing here divides by the variable",
                    option("poles")
                );
                Err(InputError::new(message).hint(format!("leave out {}", option("poles"))).into())
            }
            Self::Polynomial(polynomial) => rounded(polynomial, Subject::Roots, notes, options),
            Self::Ratio { value, subject, variable } => {
                let subject = if options.poles { Subject::Poles } else { subject };
                let polynomial = side_of(value, subject, &variable, &mut notes)?;
                rounded(polynomial, subject, notes, options)
            }
            Self::Matrix { size, entries, has_variable } => {
                options.refuse_for("a matrix")?;
                let mut matrix = Matrix::from_polynomials(size, entries)?;
                if options.as_f64 {
                    matrix = matrix.rounded_to_f64()?;
                }
                if has_variable && !matrix.has_variable() {
                    let message = "the variable drops out of this pencil, so no eigenvalue is finite or every number is one";
                    return Err(InputError::new(message).into());
                }
                eigenvalues(&matrix, notes, options, work)
            }
        }
    }
}

fn side_of(
    ratio: Ratio,
    subject: Subject,
    variable: &str,
    notes: &mut Notes,
) -> Result<Polynomial, InputError> {
    let reduced = ratio.reduced(&mut Budget::default())?;
    let shown = |factor: &Polynomial| {
        factor.summary().replace("exp", "\0").replace('x', variable).replace('\0', "exp")
    };
    if let Some(factor) = &reduced.cancelled {
        notes.add(format!(
            "the factor {} cancels, so its roots are left out; {}",
            shown(factor),
            match subject {
                Subject::Solutions => "the equation is undefined there",
                _ => "in a transfer function it can hide an unstable mode",
            }
        ));
    }
    Ok(match subject {
        Subject::Poles => reduced.poles,
        Subject::Solutions => {
            if let Some(factor) = &reduced.excluded {
                notes.add(format!(
                    "the roots of {} are no solutions, since the equation is undefined there",
                    shown(factor)
                ));
            }
            reduced.solutions
        }
        _ => {
            notes.add(format!(
                "this is a ratio, and its zeros are taken; for its poles pass {}",
                option("poles")
            ));
            if let Some(factor) = &reduced.excluded {
                notes.add(format!(
                    "as it is written, the ratio is undefined at the roots of {}",
                    shown(factor)
                ));
            }
            reduced.zeros
        }
    })
}

fn eigenvalues(
    matrix: &Matrix,
    mut notes: Notes,
    options: &ReadOptions,
    work: &Options,
) -> Result<Reading, Error> {
    let (size, found) = (matrix.size(), matrix.characteristic(work)?);
    if matrix.has_variable() {
        let verb = if found.infinite == 1 { "is" } else { "are" };
        notes.add(format!("the entries hold the variable, so the eigenvalues are the zeros of the determinant; {} {verb} infinite", found.infinite));
    } else if !options.matrix {
        notes.add(format!("this is a {size} x {size} matrix, and its eigenvalues are taken"));
    }
    Ok(Reading {
        polynomial: found.polynomial,
        notes: notes.0,
        subject: Subject::Eigenvalues,
        infinite: found.infinite,
    })
}

fn rounded(
    mut polynomial: Polynomial,
    subject: Subject,
    mut notes: Notes,
    options: &ReadOptions,
) -> Result<Reading, Error> {
    if options.as_f64 && options.basis != Basis::Monomial {
        return Err(Error::Invalid(format!(
            "{} rounds the coefficients of the powers of x, which a solver working in another \
             basis never sees; leave it out, and give the list's doubles in full or in hex",
            option("as_f64")
        )));
    } else if options.as_f64 {
        let degree = polynomial.degree();
        polynomial = polynomial.rounded_to_f64()?;
        let rounded = polynomial.degree();
        if rounded < degree {
            notes.add(format!("as doubles the leading coefficients are zero, so the degree is {rounded}, not {degree}"));
        }
    }
    Ok(Reading { polynomial, notes: notes.0, subject, infinite: 0 })
}
