//! Lists of roots, as solvers print them.

use std::borrow::Cow;

use super::clean::{blank, span, without_comments};
use super::list::{self, Content};
use super::{decode::normalised, source};
use crate::error::{Error, InputError};
use crate::limits::MAX_DEGREE;
use crate::number::Gaussian;
use crate::polynomial::Value;

/// Reads a list of roots exactly as written, in order, each as often as its stated multiplicity.
///
/// It takes what numpy, MATLAB, Octave, Julia, mpmath, PARI, Sage, Mathematica, R, MPSolve and
/// rootflow print, as well as two columns, CSV and JSON.
///
/// # Errors
///
/// Fails if the text is malformed, ambiguous or beyond the [limits](crate::limits). A root that is
/// NaN or infinite is an error too: it has no distance from a true root, and dropping it would
/// renumber the rest.
///
/// ```
/// use rootflow::{Gaussian, input};
///
/// let roots = input::roots("array([-0.+1.j,  0.-1.j])")?;
/// assert_eq!(roots, [Gaussian::new(0, 1), Gaussian::new(0, -1)]);
/// # Ok::<(), rootflow::Error>(())
/// ```
pub fn roots(text: &str) -> Result<Vec<Gaussian>, Error> {
    let text = normalised(Cow::Borrowed(text));
    let mut text = without_comments(&text);
    let remarks = remarks(&text);
    blank(&mut text, remarks);
    let values = match list::delimited(&text, Content::Roots)? {
        Some(list) => list.values,
        None => Some(list::table(&text, Content::Roots)?.values)
            .filter(|values| !values.is_empty())
            .ok_or_else(|| InputError::new("found no roots").hint("write [] for an empty list"))?,
    };
    let exact = |value| match value {
        Value::Term(_, root) => root,
        _ => unreachable!("the reader admits only rational roots"),
    };
    Ok(values.into_iter().map(exact).collect())
}

/// Reads a command-line argument: a list of roots, a file name, or `-` for standard input.
///
/// # Errors
///
/// Fails as [`load_text`](super::load_text) and [`roots`] do.
pub fn load_roots(argument: &str) -> Result<Vec<Gaussian>, Error> {
    source::with_text(argument, roots)
}

/// The commands of a pasted session, and the radius and status that `mpsolve -Of` adds to a root.
fn remarks(text: &str) -> Vec<std::ops::Range<usize>> {
    const PROMPTS: [&str; 9] =
        [">>", "julia>", "octave:", "? ", "gp >", "sage:", "In[", "In [", "> "];
    let is_full = text.starts_with('(') && (text.contains("\nStatus: ") || text.contains("\n ---"));
    let is_remark = |line: &&str| {
        is_full && (line.starts_with(' ') || line.starts_with("Status: "))
            || PROMPTS.iter().any(|prompt| line.starts_with(prompt))
    };
    text.lines().filter(is_remark).take(2 * MAX_DEGREE).map(|line| span(text, line)).collect()
}
