//! The choice of vector instructions, made once at run time.

use std::fmt;
use std::sync::OnceLock;

use pulp::{Arch, Simd, WithSimd};

/// The environment variable that forces an instruction set.
const OVERRIDE: &str = "ROOTFLOW_SIMD";

/// A set of vector instructions that this processor has.
#[derive(Clone, Copy, Debug)]
pub(crate) struct InstructionSet {
    name: &'static str,
    arch: Arch,
}

impl InstructionSet {
    /// What every processor has.
    pub const PORTABLE: Self = Self { name: "portable", arch: Arch::Scalar };

    /// Every set that this processor has, the best first.
    pub fn available() -> Vec<Self> {
        #[cfg(target_arch = "x86_64")]
        let vector = [
            ("avx512", pulp::x86::V4::try_new().map(Arch::V4)),
            ("avx2", pulp::x86::V3::try_new().map(Arch::V3)),
        ];
        #[cfg(not(target_arch = "x86_64"))]
        let vector: [(&str, Option<Arch>); 0] = [];
        let sets = vector.into_iter().chain([("portable", Some(Arch::Scalar))]);
        sets.filter_map(|(name, arch)| Some(Self { name, arch: arch? })).collect()
    }

    /// The set that `ROOTFLOW_SIMD` names or else the best one; or why the name cannot be used.
    pub fn requested() -> Result<Self, &'static str> {
        static CHOICE: OnceLock<Result<InstructionSet, String>> = OnceLock::new();
        let choice = CHOICE.get_or_init(|| {
            let sets = Self::available();
            let Some(wanted) = std::env::var_os(OVERRIDE).filter(|name| !name.is_empty()) else {
                return Ok(sets[0]);
            };
            sets.iter().copied().find(|set| wanted.eq_ignore_ascii_case(set.name)).ok_or_else(
                || {
                    let names: Vec<&str> = sets.iter().map(|set| set.name).collect();
                    format!(
                        "{OVERRIDE} is {wanted:?}, but this processor has: {}",
                        names.join(", ")
                    )
                },
            )
        });
        choice.as_ref().copied().map_err(String::as_str)
    }

    /// The set in use. Entry points report a bad override before any kernel asks.
    pub fn current() -> Self {
        Self::requested().unwrap_or(Self::PORTABLE)
    }

    /// Whether fused multiply-add is known to be one instruction.
    pub fn has_fma(self) -> bool {
        !matches!(self.arch, Arch::Scalar)
    }

    /// The number of doubles in a vector.
    pub fn lanes(self) -> usize {
        struct Count;
        impl WithSimd for Count {
            type Output = usize;
            fn with_simd<S: pulp::Simd>(self, _: S) -> usize {
                S::F64_LANES
            }
        }
        self.run(Count)
    }

    /// Runs `kernel`, compiled for this set.
    pub fn run<Kernel: WithSimd>(self, kernel: Kernel) -> Kernel::Output {
        self.arch.dispatch(kernel)
    }
}

impl fmt::Display for InstructionSet {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(self.name)
    }
}

/// Runs `kernel`, compiled for the instruction set in use.
pub(crate) fn dispatch<Kernel: WithSimd>(kernel: Kernel) -> Kernel::Output {
    InstructionSet::current().run(kernel)
}

/// Another library in the process may have changed the mode.
pub(crate) fn rounds_to_nearest() -> bool {
    let (one, tiny) = std::hint::black_box((1.0, 1e-30));
    one + tiny == 1.0 && one - tiny == 1.0
}

/// pulp's own `abs_f64s` and `neg_f64s` become calls in a build without link-time optimisation.
#[inline(always)]
pub(crate) fn absolute<S: Simd>(simd: S, x: S::f64s) -> S::f64s {
    simd.and_f64s(x, simd.splat_f64s(f64::from_bits(u64::MAX >> 1)))
}

#[inline(always)]
pub(crate) fn negated<S: Simd>(simd: S, x: S::f64s) -> S::f64s {
    simd.xor_f64s(x, simd.splat_f64s(-0.0))
}
