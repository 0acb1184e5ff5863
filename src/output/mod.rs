//! Results as text.

mod certificate;
mod code;
mod count;
mod csv;
mod estimate;
mod format;
mod language;
mod listing;
mod mpsolve;
mod pol;
mod report;
mod table;

pub use format::Format;
