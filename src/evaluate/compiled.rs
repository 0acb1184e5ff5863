//! Compiling a closure for a set of vector instructions.

use pulp::{Simd, WithSimd};

/// Runs `work`, which must be marked to be inlined, compiled for the instructions of `simd`.
#[inline(always)]
pub(super) fn compiled<S: Simd, T>(simd: S, work: impl FnOnce() -> T) -> T {
    struct Inlined<Work>(Work);
    impl<T, Work: FnOnce() -> T> WithSimd for Inlined<Work> {
        type Output = T;
        #[inline(always)]
        fn with_simd<Any: Simd>(self, _: Any) -> T {
            self.0()
        }
    }
    simd.vectorize(Inlined(work))
}
