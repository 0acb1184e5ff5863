//! The sizes above which rootflow refuses a request.

/// The highest degree.
pub const MAX_DEGREE: usize = 1_000_000;
/// The most digits that can be asked for.
pub const MAX_DIGITS: u32 = 10_000_000;
