//! Results as text.

mod certificate;
