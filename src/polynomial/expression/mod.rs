//! The values that a reader computes with, and arithmetic on them within the limits.

mod value;

pub(crate) use value::Value;
