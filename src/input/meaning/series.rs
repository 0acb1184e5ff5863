//! From a list of coefficients to its polynomial.

use super::context::{Interpreter, List};
use crate::error::option;
use crate::input::fault::{At, Outcome, fault};
use crate::input::layout::roles::{says_ascending, says_basis};
use crate::input::names::Order;
use crate::input::options::ReadOptions;
use crate::number::Gaussian;
use crate::polynomial::{Basis, Value, check_degree};

impl Interpreter<'_> {
    /// `stated` is what the call around the list says of it.
    pub fn series(
        &mut self,
        text: &str,
        list: List,
        stated: Option<(Basis, Order)>,
    ) -> Outcome<Value> {
        (self.has_varied, self.has_series) = (true, true);
        let List { mut values, powers, order } = list;
        if values.is_empty() {
            return Err(fault(text, "the list has no coefficients"));
        }
        let (mut basis, ascending) = (self.options.basis, self.options.ascending);
        if let Some((named, _)) = stated.filter(|stated| stated.1 == Order::Ascending) {
            if basis != named {
                self.options
                    .clone()
                    .ascending(false)
                    .refuse_for("a series that names its basis")?;
            }
            basis = named;
        }
        let reverses = match stated.map_or(order, |stated| stated.1) {
            _ if !powers.is_empty() => {
                values = by_power(text, values, &powers)?;
                false
            }
            Order::Ascending => {
                self.notes
                    .add("the list was read from degree 0 up, as the call around it takes it");
                false
            }
            Order::Descending if ascending => {
                let fault = fault(text, "the call around this list takes the highest degree first");
                return Err(fault
                    .hint(format!("give the list alone, or leave out {}", option("ascending"))));
            }
            _ if ascending => false,
            Order::SeemsAscending => {
                let fault = fault(text, "the header suggests that the constant term comes first");
                return Err(
                    fault.hint(format!("pass {}, or remove the header", option("ascending")))
                );
            }
            Order::Doubtful(who) => {
                self.notes.add(format!("the list was read from the highest degree down; {who} has the constant term first, and for that pass {}", option("ascending")));
                true
            }
            _ => true,
        };
        if reverses {
            values.reverse();
        }
        let zeros = values.iter().rev().take_while(|value| value.is_zero()).count();
        // Bernstein polynomials depend on the length of the list.
        if basis != Basis::Bernstein && zeros > 0 && zeros < values.len() {
            values.truncate(values.len() - zeros);
            let (plural, degree) = (if zeros == 1 { " was" } else { "s were" }, values.len() - 1);
            self.notes.add(format!("{zeros} leading zero{plural} dropped: the degree is {degree}"));
        }
        self.budget.terms(if powers.is_empty() { 0 } else { values.len() }).at(text)?;
        Value::series(values, basis, &mut self.budget).at(text)
    }
}

/// Fails if a title or a name says more of a list than the options do.
pub(in crate::input) fn heed(remark: &str, options: &ReadOptions) -> Outcome<()> {
    let (claim, setting) = if says_ascending(remark) && !options.ascending {
        ("the constant term comes first", "ascending")
    } else if says_basis(remark) && options.basis == Basis::Monomial {
        ("the list is a series in another basis", "basis")
    } else {
        return Ok(());
    };
    Err(fault(remark, format!("this suggests that {claim}"))
        .hint(format!("pass {}, or remove it", option(setting))))
}

fn by_power(text: &str, values: Vec<Value>, powers: &[usize]) -> Outcome<Vec<Value>> {
    if powers.len() != values.len() {
        return Err(fault(text, "some coefficients state their power and some do not"));
    }
    let highest = powers.iter().copied().max().unwrap_or(0);
    check_degree(highest as f64).at(text)?;
    let mut slots = vec![None; highest + 1];
    for (value, &power) in values.into_iter().zip(powers) {
        if slots[power].replace(value).is_some() {
            return Err(fault(text, format!("the power {power} is given twice")));
        }
    }
    Ok(slots.into_iter().map(|slot| slot.unwrap_or_else(|| Gaussian::default().into())).collect())
}
