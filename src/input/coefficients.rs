//! From a list of coefficients to its polynomial.

use super::list::List;
use super::{Basis, ReadOptions, Reading};
use crate::error::InputError;
use crate::number::Gaussian;
use crate::polynomial::{Budget, Value};

pub(super) fn polynomial(list: List, options: &ReadOptions) -> Result<Reading, InputError> {
    let List { mut values, powers, series, constant_first, mut notes, .. } = list;
    if values.is_empty() {
        return Err(InputError::new("the list has no coefficients"));
    }
    let mut basis = options.basis;
    if let Some(stated) = series {
        if basis != stated {
            options.clone().ascending(false).refuse_for("a series that names its basis")?;
        }
        basis = stated;
        notes.push("the list was read from degree 0 up, as its constructor takes it".into());
    } else if !powers.is_empty() {
        values = by_power(values, &powers)?;
    } else if constant_first && !options.ascending {
        let fault = InputError::new("the header suggests that the constant term comes first");
        return Err(fault.hint("pass --ascending, or remove the header"));
    } else if !options.ascending {
        values.reverse();
    }
    let zeros =
        values.iter().rev().take_while(|v| v.constant().is_some_and(Gaussian::is_zero)).count();
    // Bernstein polynomials depend on the length of the list.
    if basis != Basis::Bernstein && zeros > 0 && zeros < values.len() {
        values.truncate(values.len() - zeros);
        let (plural, degree) = (if zeros == 1 { " was" } else { "s were" }, values.len() - 1);
        notes.push(format!("{zeros} leading zero{plural} dropped: the degree is {degree}"));
    }
    let mut budget = Budget::default();
    let polynomial = Value::series(values, basis, &mut budget)?.into_polynomial()?;
    Ok(Reading { polynomial, notes })
}

fn by_power(values: Vec<Value>, powers: &[usize]) -> Result<Vec<Value>, InputError> {
    if powers.len() != values.len() {
        return Err(InputError::new("some coefficients state their power and some do not"));
    }
    let mut slots = vec![None; powers.iter().max().map_or(0, |highest| highest + 1)];
    for (value, &power) in values.into_iter().zip(powers) {
        if slots[power].replace(value).is_some() {
            return Err(InputError::new(format!("the power {power} is given twice")));
        }
    }
    Ok(slots.into_iter().map(|slot| slot.unwrap_or_else(|| Gaussian::default().into())).collect())
}
