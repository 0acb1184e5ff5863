//! The proofs. They trust nothing from the search, and they alone construct a [`Root`].

mod root;
mod rouche;

pub use root::Root;
pub(crate) use rouche::{Circle, Counted, Family, Refusal};
