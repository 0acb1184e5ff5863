//! What a caller asks of an evaluator.

use rug::Complex;

use crate::number::Pow2;
use crate::runtime::simd::InstructionSet;

/// The arithmetic that an evaluator works in.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Engine {
    /// Fixed point, in the lanes of this instruction set where that pays. With the portable set,
    /// the values have the same bits on every machine and at any number of threads.
    FixedPoint(InstructionSet),
    /// Horner's rule in MPC, the tests' twin.
    #[cfg(test)]
    Reference,
}

/// A finite point, and the error allowed in the value there.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Request<'a> {
    pub point: &'a Complex,
    pub tolerance: Pow2,
}
