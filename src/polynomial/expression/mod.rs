//! The values that a reader computes with, and arithmetic on them within the limits.

// Until the readers call all of it.

mod cancel;
mod compose;
mod ratio;
mod reduced;
mod special;
#[cfg(test)]
mod tests;
mod value;

pub(crate) use ratio::Ratio;

pub(crate) use value::Value;
