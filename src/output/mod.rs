//! Results as text.

mod certificate;
mod code;
mod columns;
mod count;
mod csv;
mod estimate;
mod format;
mod json;
mod language;
mod listing;
mod mpsolve;
mod pol;
mod report;
mod report_json;
mod table;

pub use certificate::is_answer_to;
pub use format::Format;
