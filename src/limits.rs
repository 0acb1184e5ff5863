//! The sizes above which rootflow refuses a request.

/// The highest degree.
pub const MAX_DEGREE: usize = 1_000_000;
/// The most digits that can be asked for.
pub const MAX_DIGITS: u32 = 10_000_000;
/// The longest input file, in bytes.
pub const MAX_INPUT_BYTES: usize = 1 << 28;
/// The deepest nesting of brackets, powers and functions.
pub const MAX_NESTING: usize = 200;
/// The most bits in one number once it is written out: about 20 million digits.
pub const MAX_NUMBER_BITS: u64 = 1 << 26;
/// The most bits in all the coefficients of a polynomial once it is expanded: 128 MiB.
pub const MAX_EXPANDED_BITS: u64 = 1 << 30;
/// The most bits in all the intermediate results of expanding one input: 512 MiB.
pub const MAX_WORKING_BITS: u64 = 1 << 32;
/// The most rows in a [`Matrix`](crate::Matrix).
pub const MAX_MATRIX_SIZE: usize = 2000;
/// The most rows in a matrix that has an irrational entry.
pub const MAX_IRRATIONAL_MATRIX_SIZE: usize = 24;
/// The most multiplications modulo primes for one matrix. A dense 1000 x 1000 matrix of doubles
/// needs about two thirds of them.
pub const MAX_MATRIX_WORK: u64 = 1 << 42;
/// The highest degree for [`flow`](crate::flow()), whose every evaluation costs its square.
pub const MAX_FLOW_DEGREE: usize = 1000;
/// The most digits that can be asked of [`flow`](crate::flow()).
pub const MAX_FLOW_DIGITS: u32 = 1000;
/// The greatest `alpha` or `beta` of a [`GaussRule`](crate::GaussRule).
pub const MAX_GAUSS_PARAMETER: u32 = 1_000_000;
/// The most digits for a Gauss rule whose parameters are not whole, which needs the gamma function.
pub const MAX_GAMMA_DIGITS: u32 = 5000;
