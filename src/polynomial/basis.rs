//! Exact conversion from other bases to powers of the variable.

/// The polynomials that a list of coefficients multiplies.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Basis {
    /// The powers `x^k`.
    #[default]
    Monomial,
    /// Chebyshev polynomials of the first kind, `T_k(x)`.
    Chebyshev,
    /// Legendre polynomials, `P_k(x)`.
    Legendre,
    /// Bernstein polynomials on `[0, 1]`, `C(n, k) x^k (1 - x)^(n - k)`.
    Bernstein,
}

impl Basis {
    /// Every basis.
    pub const ALL: &[Self] = &[Self::Monomial, Self::Chebyshev, Self::Legendre, Self::Bernstein];

    /// Returns the name that [`str::parse`] accepts.
    pub fn name(self) -> &'static str {
        match self {
            Self::Monomial => "monomial",
            Self::Chebyshev => "chebyshev",
            Self::Legendre => "legendre",
            Self::Bernstein => "bernstein",
        }
    }
}

impl std::fmt::Display for Basis {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        out.pad(self.name())
    }
}

impl std::str::FromStr for Basis {
    type Err = crate::Error;

    fn from_str(name: &str) -> Result<Self, Self::Err> {
        let found = Self::ALL.iter().find(|basis| basis.name().eq_ignore_ascii_case(name));
        found.copied().ok_or_else(|| {
            let names: Vec<_> = Self::ALL.iter().map(|basis| basis.name()).collect();
            crate::Error::Invalid(format!("the basis must be one of {}", names.join(", ")))
        })
    }
}
