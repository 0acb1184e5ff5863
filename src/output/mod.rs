//! Results as text.

mod certificate;
mod estimate;
