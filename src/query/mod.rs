//! Questions about roots that no fixed number of digits answers: their order, which side of a
//! boundary a root is on, which float is nearest to it, and how sensitive it is.

mod condition;
mod discs;
mod exact;
mod locate;
mod oracle;
mod order;
mod polar;
mod probe;
mod round;
mod term_sum;

pub(crate) use self::condition::{conditions, conditions_of_discs};
pub(crate) use self::discs::Discs;
pub(crate) use self::exact::ExactRoots;
pub(crate) use self::locate::locate;
pub(crate) use self::oracle::{Oracle, depths, too_deep};
pub(crate) use self::order::{order_discs, ordered_solution};
pub(crate) use self::polar::{polar, polar_digits};
pub(crate) use self::probe::Probe;
pub(crate) use self::round::round;
pub(crate) use self::term_sum::TermSum;
