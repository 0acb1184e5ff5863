//! Writes a .pol file.

use std::fmt;

use crate::number::Gaussian;
use crate::polynomial::ExactPolynomial;

impl ExactPolynomial {
    /// Returns the text of an MPSolve .pol file, sparse if most coefficients are zero.
    ///
    /// ```
    /// let p = rootflow::ExactPolynomial::from_ascending([-2, 1]);
    /// assert_eq!(p.to_pol(), "Degree=1;\nMonomial;\nReal;\nInteger;\nDense;\n\n-2\n1\n");
    /// ```
    pub fn to_pol(&self) -> String {
        let (degree, is_real) = (self.degree(), self.is_real());
        let is_sparse = 2 * self.terms().len() < degree;
        let is_whole = |c: &Gaussian| c.re.is_integer() && c.im.is_integer();
        let field = if is_real { "Real" } else { "Complex" };
        let kind = if self.terms().iter().all(|term| is_whole(&term.coefficient)) {
            "Integer"
        } else {
            "Rational"
        };
        let layout = if is_sparse { "Sparse" } else { "Dense" };
        let text = fmt::from_fn(|out| {
            writeln!(out, "Degree={degree};\nMonomial;\n{field};\n{kind};\n{layout};\n")?;
            let (mut terms, zero) = (self.terms().iter().peekable(), Gaussian::default());
            for power in 0..=degree {
                let term = terms.next_if(|term| term.power == power);
                match term {
                    None if is_sparse => continue,
                    Some(_) if is_sparse => write!(out, "{power} ")?,
                    _ => {}
                }
                let Gaussian { re, im } = term.map_or(&zero, |term| &term.coefficient);
                if is_real { writeln!(out, "{re}") } else { writeln!(out, "{re} {im}") }?;
            }
            Ok(())
        });
        text.to_string()
    }
}
