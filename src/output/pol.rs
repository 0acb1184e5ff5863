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
            let line = |out: &mut fmt::Formatter, Gaussian { re, im }: &Gaussian| {
                if is_real { writeln!(out, "{re}") } else { writeln!(out, "{re} {im}") }
            };
            if is_sparse {
                return self.terms().iter().try_for_each(|term| {
                    write!(out, "{} ", term.power)?;
                    line(out, &term.coefficient)
                });
            }
            let zero = Gaussian::default();
            (0..=degree).try_for_each(|power| line(out, self.coefficient(power).unwrap_or(&zero)))
        });
        text.to_string()
    }
}
