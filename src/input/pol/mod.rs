//! MPSolve's .pol files.

mod header;
mod words;

use std::collections::HashSet;

use rug::Rational;

use self::header::{Form, Header};
use self::words::Words;
use crate::error::{InputError, option};
use crate::number::Gaussian;
use crate::polynomial::{Basis, ExactPolynomial, Polynomial, Value, secular};

pub(super) use header::is_pol;

pub(super) fn read(
    text: &str,
    keeps_exponents: bool,
    notes: &mut Vec<String>,
) -> Result<Polynomial, InputError> {
    let mut words = Words::new(text);
    let header = Header::read(&mut words)?;
    let keeps = keeps_exponents && matches!(header.form, Form::Monomial) && !header.split_fractions;
    let mut body = Body { words, header: &header, notes, kept: keeps.then(Vec::new) };
    let polynomial = match header.form {
        Form::Monomial => body.coefficients()?,
        Form::Chebyshev => {
            Basis::Chebyshev.expand(body.coefficients()?.dense(), &mut body.words.budget)?
        }
        Form::Secular => body.secular()?,
    };
    let (notes, mut terms) = (body.notes, body.kept.unwrap_or_default());
    terms.push(polynomial.into());
    let polynomial = Value::sum(terms, &mut body.words.budget)?.into_polynomial()?;
    if polynomial.degree() < header.degree {
        notes.push(format!(
            "leading zeros were dropped: the degree is {}, not the stated {}",
            polynomial.degree(),
            header.degree
        ));
    }
    if header.precision > 0 {
        notes.push(format!(
            "the file states an input precision of {0} digits, but its numbers were read as \
             exact; pass {1} to allow for it",
            header.precision,
            option(format_args!("uncertainty = 1e-{}", header.precision))
        ));
    }
    Ok(polynomial)
}

struct Body<'a> {
    words: Words<'a>,
    header: &'a Header,
    notes: &'a mut Vec<String>,
    /// The terms that keep their powers of ten, if any may. They count as zero among the others.
    kept: Option<Vec<Value>>,
}

impl Body<'_> {
    fn coefficients(&mut self) -> Result<ExactPolynomial, InputError> {
        if self.header.sparse {
            return self.sparse();
        }
        Ok(ExactPolynomial::from_ascending(self.dense(self.header.degree + 1)?))
    }

    fn secular(&mut self) -> Result<ExactPolynomial, InputError> {
        if self.header.sparse {
            return Err(
                InputError::new("a secular equation cannot be sparse").hint("remove `Sparse;`")
            );
        }
        let mut numbers = self.dense(2 * self.header.degree)?.into_iter();
        let pairs: Vec<_> = std::iter::from_fn(|| numbers.next().zip(numbers.next())).collect();
        let mut poles = HashSet::new();
        if pairs.iter().any(|(a, b)| a.is_zero() || !poles.insert(b)) {
            let note = "some a is zero or some b is repeated: that b is a root of the polynomial, \
                        though not of the secular equation";
            self.notes.push(note.into());
        }
        secular(pairs, &mut self.words.budget)
    }

    fn dense(&mut self, needed: usize) -> Result<Vec<Gaussian>, InputError> {
        let mut coefficients = Vec::with_capacity(needed.min(self.words.upcoming().len()));
        while coefficients.len() < needed {
            if self.words.upcoming().is_empty() {
                return Err(self.too_few(coefficients.len(), needed));
            }
            coefficients.push(self.coefficient(coefficients.len())?);
        }
        if self.words.upcoming().is_empty() {
            return Ok(coefficients);
        }
        // Surplus numbers are legal, but anything else shows a damaged file.
        let mut surplus = 0;
        while !self.words.upcoming().is_empty() {
            self.words.number()?;
            surplus += 1;
        }
        self.notes.push(format!(
            "the file has surplus coefficients: {surplus} more number(s) than degree {} needs \
             were ignored, as in MPSolve",
            self.header.degree
        ));
        Ok(coefficients)
    }

    fn too_few(&self, found: usize, needed: usize) -> InputError {
        let degree = self.header.degree;
        let fault = self.words.fault(format!(
            "the file ends after {found} of the {needed} coefficients of degree {degree}: \
             is it truncated?"
        ));
        fault.hint(match self.header.real {
            true => "supply the rest, or correct the degree",
            false => "unless the header says that they are real, each coefficient is two numbers",
        })
    }

    fn sparse(&mut self) -> Result<ExactPolynomial, InputError> {
        let degree = self.header.degree;
        let mut seen = vec![false; degree + 1];
        let mut terms = Vec::new();
        while !self.words.upcoming().is_empty() {
            let power = self.words.whole("the power of a term")?;
            if power > degree {
                let message = format!("a term has power {power}, above the stated degree {degree}");
                return Err(self
                    .words
                    .fault(message)
                    .hint("correct the degree or remove the term"));
            }
            if std::mem::replace(&mut seen[power], true) {
                return Err(self.words.fault(format!("the power {power} is given twice")));
            }
            terms.push((power, self.coefficient(power)?));
        }
        if !seen[degree] {
            let message = format!("no term has the stated degree {degree}: is the file truncated?");
            return Err(self.words.fault(message));
        }
        if let Some(stated) = self.header.terms.filter(|&stated| stated != terms.len()) {
            let found = terms.len();
            self.notes.push(format!(
                "the file announces {stated} terms but holds {found}: is it complete?"
            ));
        }
        Ok(ExactPolynomial::from_terms(terms))
    }

    fn coefficient(&mut self, power: usize) -> Result<Gaussian, InputError> {
        let re = self.part(power, (1, 0))?;
        let im = if self.header.real { Rational::new() } else { self.part(power, (0, 1))? };
        Ok(Gaussian { re, im })
    }

    /// The number that multiplies `(re + i im) x^power`.
    fn part(&mut self, power: usize, (re, im): (u8, u8)) -> Result<Rational, InputError> {
        if let Some(kept) = &mut self.kept
            && let Some(value) = self.words.scientific()?
        {
            let factors = vec![value, Value::Term(power, Gaussian::new(re, im))];
            kept.push(Value::product(factors, &mut self.words.budget)?);
            return Ok(Rational::new());
        }
        let top = self.words.number()?;
        if !self.header.split_fractions {
            return Ok(top);
        }
        let bottom = self.words.number()?;
        if bottom.is_zero() {
            Err(self.words.fault("a denominator is zero"))
        } else {
            Ok(top / bottom)
        }
    }
}
