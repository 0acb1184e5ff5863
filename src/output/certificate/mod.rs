//! The JSON certificate, as docs/certificate.md defines it. `verify` has a reader of its own.

mod keys;
mod saved;
mod write;

pub(super) use keys::Certificate;
pub use saved::is_answer_to;
