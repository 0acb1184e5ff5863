//! The grades of another solver's answer as text.

use std::fmt::{self, Formatter};

use rug::float::Round;
use rug::ops::Pow;
use rug::{Float, Integer, Rational};

use crate::certify::Root;
use crate::check::{Missed, Report, Status};
use crate::number::{Decimal, Gaussian};

/// The most digits of a number in the text.
const SHOWN_DIGITS: usize = 17;

impl Report {
    fn row(&self, index: usize) -> [String; 7] {
        let (grade, roots) = (&self.grades()[index], self.solution().roots());
        let root = grade.root.map(|root| &roots[root]);
        let remark = match (grade.status, root) {
            (Status::Duplicated(of), _) => format!("duplicated: {} again", shown_root(&roots[of])),
            (Status::Matched, Some(root)) if root.re().is_zero() && root.im().is_zero() => {
                "matched (the root is 0, so digits are absolute)".into()
            }
            (Status::Matched, Some(root)) if root.multiplicity() > 1 => {
                format!("matched (multiplicity {})", root.multiplicity())
            }
            (status, _) => name(status).into(),
        };
        [
            (index + 1).to_string(),
            shown(&self.given()[index]),
            match grade.correct_digits {
                f64::INFINITY => "exact".into(),
                digits => format!("{digits:.1}"),
            },
            grade.error_bound.as_ref().map_or("-".into(), Decimal::to_string),
            format!(
                "{}{}",
                if grade.backward_error_is_bound { "<=" } else { "" },
                grade.backward_error
            ),
            grade.condition.as_ref().map_or("-".into(), ToString::to_string),
            remark,
        ]
    }

    fn table(&self, out: &mut Formatter<'_>) -> fmt::Result {
        let heads =
            ["#", "given", "digits", "error bound", "backward error", "condition", "status"];
        let rows = (0..self.grades().len()).map(|index| self.row(index));
        let rows: Vec<_> = std::iter::once(heads.map(String::from)).chain(rows).collect();
        let [a, b, c, d, e, f] = std::array::from_fn(|column| {
            rows.iter().map(|row| row[column].len()).fold(0, usize::max)
        });
        for [n, given, digits, error, backward, condition, status] in &rows {
            write!(out, "{n:>a$}  {given:b$}  {digits:>c$}  {error:d$}  ")?;
            writeln!(out, "{backward:e$}  {condition:f$}  {status}")?;
        }
        writeln!(out)
    }

    fn verdict(&self, out: &mut Formatter<'_>) -> fmt::Result {
        let degree = self.solution().polynomial().degree();
        if self.is_one_to_one() {
            let all = match degree {
                0 => {
                    return out.write_str("A non-zero constant has no roots, and none were given.");
                }
                1 => "The root is".into(),
                _ => format!("All {degree} roots are"),
            };
            return match self.correct_digits() {
                f64::INFINITY => write!(out, "{all} matched exactly."),
                digits => write!(out, "{all} matched, to at least {digits:.1} digits."),
            };
        }
        let with = |status: &str| self.grades().iter().filter(|g| name(g.status) == status).count();
        let faults = [
            (degree - with("matched"), "missed"),
            (with("duplicated"), "duplicated"),
            (with("spurious"), "spurious"),
        ];
        let faults = faults.iter().filter(|(count, _)| *count > 0);
        let faults: Vec<String> = faults.map(|(count, name)| format!("{count} {name}")).collect();
        write!(
            out,
            "Not one to one: {} of {degree} matched, {}.",
            with("matched"),
            faults.join(", ")
        )
    }
}

/// A table of the grades, a line for each missed root, and a verdict, with no final newline.
impl fmt::Display for Report {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        if !self.grades().is_empty() {
            self.table(out)?;
        }
        for &Missed { root, times } in self.missed() {
            let root = &self.solution().roots()[root];
            write!(out, "missed: {}", shown_root(root))?;
            match root.multiplicity() {
                1 => writeln!(out)?,
                multiplicity => writeln!(out, " ({times} of its {multiplicity} copies)")?,
            }
        }
        self.verdict(out)
    }
}

pub(super) fn name(status: Status) -> &'static str {
    match status {
        Status::Matched => "matched",
        Status::Duplicated(_) => "duplicated",
        Status::Spurious => "spurious",
    }
}

/// The number as a decimal, if it has finitely many places.
pub(super) fn terminating(x: &Rational) -> Option<Decimal> {
    let (odd, twos) = x.denom().clone().remove_factor(&Integer::from(2));
    let (rest, fives) = odd.remove_factor(&Integer::from(5));
    let places = twos.max(fives);
    let significand = || Integer::from(10).pow(places) / x.denom() * x.numer();
    (rest == 1).then(|| Decimal::new(&significand(), -i64::from(places)).shortest())
}

/// A point for a person to read, with long numbers rounded.
fn shown(point: &Gaussian) -> String {
    let part = |x: &Rational| {
        let short = terminating(x).filter(|decimal| decimal.significant_digits() <= SHOWN_DIGITS);
        short.unwrap_or_else(|| {
            Decimal::from_float(&Float::with_val(96, x), SHOWN_DIGITS, Round::Nearest)
        })
    };
    if point.is_real() {
        return part(&point.re).to_string();
    }
    let sign = if point.im.is_negative() { '-' } else { '+' };
    format!("{} {sign} {}i", part(&point.re), part(&point.im.as_abs()))
}

fn shown_root(root: &Root) -> String {
    shown(&root.centre())
}
