//! What the name of a column, a key or a title says about the numbers.

use crate::input::literal;
use crate::input::syntax::token::{SUPERSCRIPTS, lowered};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(in crate::input) enum Role {
    Value,
    Re,
    Im,
    Power,
    Multiplicity,
    /// A power or a row number.
    Index,
    /// Numbers that say something about the value, and are no part of it.
    Aside,
}

/// Whether `text` has one of the words of `list`, in any case.
pub(in crate::input) fn says(text: &str, list: &str) -> bool {
    let mut words = text.split(|c: char| !c.is_alphanumeric());
    words.any(|word| list.split(' ').any(|listed| listed.eq_ignore_ascii_case(word)))
}

pub(in crate::input) fn role(name: &str) -> Option<Role> {
    const ROLES: [(&str, Option<Role>); 8] = [
        ("radius error residual condition uncertainty", Some(Role::Aside)),
        ("is hex abs absolute log angle phase", None),
        ("re real realpart", Some(Role::Re)),
        ("im imag imaginary imagpart imaginarypart", Some(Role::Im)),
        ("power powers pow degree degrees deg exp exponent exponents", Some(Role::Power)),
        ("multiplicity multiplicities mult", Some(Role::Multiplicity)),
        ("index idx id no nr row unnamed", Some(Role::Index)),
        (
            "coefficient coefficients coeff coeffs coef coefs value values root roots eigenvalue eigenvalues",
            Some(Role::Value),
        ),
    ];
    match name.to_lowercase().as_str() {
        "" | "#" | "i" | "k" | "n" | "order" | "term" => Some(Role::Index),
        _ => ROLES.iter().find(|(list, _)| says(name, list))?.1,
    }
}

/// The power that labels such as `x^2`, `x`, `1` and `const` state, if one of them has a `^`.
pub(in crate::input) fn stated_powers(labels: &[&str]) -> Option<Vec<usize>> {
    let opens_power = |c| c == '^' || c == '*' || SUPERSCRIPTS.contains(&c);
    let (variable, _) = labels.iter().find_map(|label| label.split_once(opens_power))?;
    let power = |label: &&str| match label.strip_prefix(variable) {
        _ if *label == "1" || says(label, "const constant") => Some(0),
        Some("") => Some(1),
        Some(rest) if let Some(power) = rest.strip_prefix('^').or(rest.strip_prefix("**")) => {
            literal::whole(power)
        }
        rest => literal::whole(&lowered(rest.filter(|rest| rest.starts_with(opens_power))?)),
    };
    let is_name = !variable.is_empty() && variable.chars().all(char::is_alphabetic);
    labels.iter().map(power).collect::<Option<_>>().filter(|_| is_name)
}

/// Whether a remark says that the constant term comes first.
pub(in crate::input) fn says_ascending(remark: &str) -> bool {
    let before = |word| remark.split_once(word).map_or("", |(before, _)| before);
    let opens_low = |words: &str| says(words, "low lowest constant") && !says(words, "highest");
    says(remark, "ascending increasing")
        || opens_low(before(" first"))
        || opens_low(before(" to high"))
}

/// Whether a remark looks like a setting, which could change what the numbers mean.
pub(in crate::input) fn is_setting(remark: &str) -> bool {
    const KEYS: &str = "base basis scale scaling factor gain mod modulus domain shift";
    let key = remark.split_once([':', '=']).map_or("", |(key, _)| key);
    let before_number = remark.rsplit_once(' ').filter(|(_, last)| last.parse::<f64>().is_ok());
    says(remark, "hex hexadecimal octal radix modulo")
        || says(key, KEYS)
        || says(key, "order")
        || before_number.is_some_and(|(key, _)| says(key.rsplit(' ').next().unwrap_or(key), KEYS))
}

/// Whether a remark says that the coefficients multiply other polynomials than powers.
pub(in crate::input) fn says_basis(remark: &str) -> bool {
    let words = || remark.split([' ', '_', '-']).take(100);
    words().zip(words().skip(1)).any(|(first, second)| {
        says(first, "chebyshev cheb legendre bernstein")
            && says(second, "coefficient coefficients coeffs series basis")
    })
}
