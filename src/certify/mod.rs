//! The proofs. They trust nothing from the search, and they alone construct a [`Root`].

mod root;

pub use root::Root;
