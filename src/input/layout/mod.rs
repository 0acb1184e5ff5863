//! What is arranged on the page, and so is recognised before the grammar runs.

pub(super) mod comments;
pub(super) mod drawn;
pub(super) mod lines;
pub(super) mod own;
pub(super) mod roles;
pub(super) mod session;
pub(super) mod table;
