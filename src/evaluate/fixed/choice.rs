//! The cheapest arithmetic whose error is small enough.

use pulp::{Simd, WithSimd};

use super::arithmetic::Arithmetic;
use super::doubles::{self, Doubles};
use super::integers::Integers;
use super::words::{self, Words};
use crate::number::Pow2;
use crate::runtime::simd::InstructionSet;

/// The lengths that `Doubles` and `Words` are compiled for.
const DOUBLES: [usize; 6] = [3, 4, 5, 6, 8, 12];
const WORDS: [usize; 3] = [3, 4, 6];

// The cost model, in processor cycles.
const VECTOR_OPERATION: f64 = 0.33;
const INTEGER_CALLS: f64 = 500.0;
const WORD_PRODUCT: f64 = 2.0;

/// Work that can be done in any arithmetic.
pub(in crate::evaluate) trait Task {
    type Output;
    fn run<A: Arithmetic>(self, arithmetic: A) -> Self::Output;
}

/// An arithmetic, with its number of limbs.
enum Choice {
    Doubles(usize),
    Words(usize),
    Integers,
}

fn choose(set: InstructionSet, error: Pow2) -> Choice {
    let doubles =
        DOUBLES.into_iter().find(|&limbs| set.has_fma() && doubles::error(limbs) <= error);
    let words = || WORDS.into_iter().find(|&limbs| words::error(limbs) <= error).map(Choice::Words);
    doubles.map(Choice::Doubles).or_else(words).unwrap_or(Choice::Integers)
}

/// The cost of one complex product in one lane.
pub(in crate::evaluate) fn product_cycles(set: InstructionSet, error: Pow2) -> f64 {
    let words = (1 - error.log2() / 64) as f64;
    match choose(set, error) {
        Choice::Doubles(limbs) => {
            VECTOR_OPERATION * (limbs * (8 * limbs + 10)) as f64 / set.lanes() as f64
        }
        Choice::Words(limbs) => WORD_PRODUCT * (2 * limbs * (limbs + 3)) as f64,
        Choice::Integers => INTEGER_CALLS + 4.0 * WORD_PRODUCT * words * words,
    }
}

/// Runs `task` in an arithmetic whose operations are off by at most `error`, which is below 1.
pub(in crate::evaluate) fn run<T: Task>(set: InstructionSet, error: Pow2, task: T) -> T::Output {
    match choose(set, error) {
        Choice::Doubles(limbs) => set.run(InLanes { task, limbs }),
        Choice::Words(3) => task.run(Words::<3>),
        Choice::Words(4) => task.run(Words::<4>),
        Choice::Words(_) => task.run(Words::<6>),
        Choice::Integers => task.run(Integers { bits: (1 - error.log2()) as u32 }),
    }
}

struct InLanes<T> {
    task: T,
    limbs: usize,
}

impl<T: Task> WithSimd for InLanes<T> {
    type Output = T::Output;

    fn with_simd<S: Simd>(self, simd: S) -> T::Output {
        // The constant condition keeps the portable set from being compiled six times for nothing.
        if const { S::F64_LANES > 1 } {
            match self.limbs {
                3 => return self.task.run(Doubles::<S, 3>(simd)),
                4 => return self.task.run(Doubles::<S, 4>(simd)),
                5 => return self.task.run(Doubles::<S, 5>(simd)),
                6 => return self.task.run(Doubles::<S, 6>(simd)),
                8 => return self.task.run(Doubles::<S, 8>(simd)),
                12 => return self.task.run(Doubles::<S, 12>(simd)),
                _ => {}
            }
        }
        unreachable!("`choose` takes one of the compiled lengths, and only for vectors")
    }
}
