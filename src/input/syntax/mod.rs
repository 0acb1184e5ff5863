//! One tokeniser and one grammar, whose tree covers the whole text.

pub(super) mod parser;
pub(super) mod token;
pub(super) mod tree;
mod unexpected;
pub(super) mod words;
