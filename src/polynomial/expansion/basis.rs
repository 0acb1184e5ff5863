//! The bases that a list of coefficients can refer to.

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
        by_name(Self::ALL, name, "basis")
    }
}

/// The one of `all` that prints as `name`.
pub(crate) fn by_name<T: Copy + ToString>(
    all: &[T],
    name: &str,
    what: &str,
) -> Result<T, crate::Error> {
    let names: Vec<_> = all.iter().map(T::to_string).collect();
    let index = names.iter().position(|known| known.eq_ignore_ascii_case(name));
    let unknown =
        || crate::Error::Invalid(format!("the {what} must be one of {}", names.join(", ")));
    index.map(|index| all[index]).ok_or_else(unknown)
}
