//! The result of the paper's flow as text, JSON and CSV.

use std::fmt;

use rug::ops::Pow;
use rug::{Integer, Rational};
use serde_json::json;

use crate::error::Estimate;
use crate::number::Decimal;
use crate::paper::{FlowEstimate, rounded};

impl FlowEstimate {
    /// Returns the roots and their estimated relative error as indented JSON, with no final
    /// newline. The `status` is `"estimate"`, and the numbers are strings.
    pub fn to_json(&self) -> String {
        let root = |root: &Estimate| json!({"re": root.re.to_string(), "im": root.im.to_string()});
        let json = json!({
            "status": "estimate",
            "digits": self.digits,
            "roots": self.roots().iter().map(root).collect::<Vec<_>>(),
            "error_estimate": self.error_estimate().to_string(),
            "disagreement": self.disagreement().to_string(),
        });
        format!("{json:#}")
    }

    /// Returns the paths as CSV with the columns `t,path,re,im`, in order of time. Paths are
    /// numbered from 1 in the order of the starting points.
    pub fn trajectory_csv(&self) -> String {
        let rows = fmt::from_fn(|out| {
            for (index, t) in self.times().enumerate() {
                let t = exact_time(t);
                for (number, path) in (1..).zip(self.paths()) {
                    let Estimate { re, im, .. } = rounded(&path[index], self.digits);
                    writeln!(out, "{t},{number},{re},{im}")?;
                }
            }
            Ok(())
        });
        format!("t,path,re,im\n{rows}")
    }
}

/// A time `a / 2^k` has `k` decimal places. All are kept, since times crowd towards 1.
fn exact_time(t: &Rational) -> Decimal {
    let places = t.denom().significant_bits() - 1;
    Decimal::new(&(Integer::from(5).pow(places) * t.numer()), -i64::from(places))
}

impl fmt::Display for FlowEstimate {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.roots().is_empty() {
            return out.write_str("A non-zero constant has no roots.");
        }
        let signed =
            |part: &Decimal| format!("{}{part}", if part.is_negative() { "" } else { " " });
        let rows: Vec<_> = self.roots().iter().map(|r| (signed(&r.re), signed(&r.im))).collect();
        let width = rows.iter().map(|(re, _)| re.len()).fold(" real part".len(), usize::max);
        writeln!(out, "{:width$}   imaginary part", " real part")?;
        rows.iter().try_for_each(|(re, im)| writeln!(out, "{re:width$}  {im}"))?;
        write!(
            out,
            "\nAn estimate, not a proof: relative error about {}. \
             Flows from two different starts disagree by {}.",
            self.error_estimate(),
            self.disagreement()
        )
    }
}
