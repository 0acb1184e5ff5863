//! Results as text.

mod certificate;
mod count;
mod estimate;
mod report;
