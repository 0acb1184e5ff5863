//! One tokeniser and one grammar, whose tree covers the whole text.

mod atoms;
pub(super) mod cursor;
mod latex;
mod operators;
pub(super) mod parser;
mod scan;
pub(super) mod token;
pub(super) mod tree;
mod unexpected;
pub(super) mod words;
