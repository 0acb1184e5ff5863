//! The header of a .pol file, in either dialect.

use super::words::Words;
use crate::error::InputError;
use crate::input::fault::quoted;
use crate::input::literal;
use crate::polynomial::check_degree;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) enum Form {
    #[default]
    Monomial,
    Chebyshev,
    Secular,
}

#[derive(Debug, Default)]
pub(super) struct Header {
    pub degree: usize,
    pub form: Form,
    pub real: bool,
    pub sparse: bool,
    /// Each rational is two words, numerator and denominator.
    pub split_fractions: bool,
    /// The stated digits of the input; 0 means exact.
    pub precision: usize,
    /// The stated number of terms of a sparse file.
    pub terms: Option<usize>,
}

const KEYS: [&str; 12] = [
    "degree",
    "precision",
    "monomial",
    "chebyshev",
    "secular",
    "real",
    "complex",
    "dense",
    "sparse",
    "integer",
    "rational",
    "floatingpoint",
];

/// Whether the text opens as a .pol file does.
pub(in crate::input) fn is_pol(text: &str) -> bool {
    let mut words = Words::new(text);
    let opening: String = words.upcoming().chars().take(80).collect();
    let line = squeezed(opening.lines().next().unwrap_or(""));
    let is_option = line.find(['=', ';']).is_some_and(|end| match &line[..end] {
        "degree" | "precision" => line[end..].starts_with('='),
        // `real;imag` heads a table.
        key => KEYS.contains(&key) && line[end..].starts_with(';') && states_degree(text),
    });
    is_option || words.next().is_some_and(|word| three_letters(word).is_some())
}

fn states_degree(text: &str) -> bool {
    let mut words = Words::new(text);
    let mut options = std::iter::from_fn(|| words.option()).map(squeezed);
    options.any(|option| option.starts_with("degree=")) || !words.upcoming().starts_with(['i', 'I'])
}

fn squeezed(text: &str) -> String {
    text.chars().filter(|c| !c.is_whitespace()).map(|c| c.to_ascii_lowercase()).collect()
}

fn three_letters(word: &str) -> Option<[u8; 3]> {
    let letters = <[u8; 3]>::try_from(word.as_bytes()).ok()?.map(|byte| byte.to_ascii_lowercase());
    matches!(letters, [b'd' | b's' | b'u', b'r' | b'c', b'i' | b'q' | b'f']).then_some(letters)
}

impl Header {
    pub fn read(words: &mut Words) -> Result<Self, InputError> {
        match Words::new(words.text).next().and_then(three_letters) {
            Some(letters) => Self::read_old(letters, words),
            None => Self::read_options(words),
        }
    }

    fn read_old([layout, field, kind]: [u8; 3], words: &mut Words) -> Result<Self, InputError> {
        words.next();
        if layout == b'u' {
            let message = "the file holds no coefficients: its type `u` stands for a user \
                           polynomial, which is a program compiled into MPSolve";
            let hint = "give the coefficients; `rootflow gen mandelbrot N` writes Mandelbrot's";
            return Err(words.fault(message).hint(hint));
        }
        let precision = words.whole("the input precision")?;
        let degree = words.whole("the degree")?;
        check_degree(degree as f64).map_err(|error| words.here(error))?;
        let sparse = layout == b's';
        Ok(Self {
            degree,
            form: Form::Monomial,
            real: field == b'r',
            sparse,
            split_fractions: kind == b'q',
            precision,
            terms: sparse.then(|| words.whole("the number of terms")).transpose()?,
        })
    }

    fn read_options(words: &mut Words) -> Result<Self, InputError> {
        let (mut degree, mut form, mut real, mut sparse) = (None, None, None, None);
        let mut precision = None;
        while let Some(written) = words.option() {
            let option = squeezed(written);
            let (key, value) = option.split_once('=').unwrap_or((&option, ""));
            let whole = || {
                literal::whole(value)
                    .ok_or_else(|| words.fault(format!("`{key}` needs a whole number")))
            };
            let consistent = match (key, value) {
                ("degree", _) => {
                    check_degree(whole()? as f64).map_err(|error| words.here(error))?;
                    set(&mut degree, whole()?)
                }
                ("precision", _) => set(&mut precision, whole()?),
                ("monomial", "") => set(&mut form, Form::Monomial),
                ("chebyshev", "") => set(&mut form, Form::Chebyshev),
                ("secular", "") => set(&mut form, Form::Secular),
                ("real" | "complex", "") => set(&mut real, key == "real"),
                ("dense" | "sparse", "") => set(&mut sparse, key == "sparse"),
                ("integer" | "rational" | "floatingpoint" | "", "") => true,
                _ => {
                    let fault = words.fault(format!("unknown option {}", quoted(written)));
                    return Err(fault.hint(format!("the options are {}", KEYS.join(", "))));
                }
            };
            if !consistent {
                return Err(
                    words.fault(format!("{} contradicts an earlier option", quoted(written)))
                );
            }
        }
        let Some(degree) = degree else {
            words.next();
            let fault = words.fault("the header does not state the degree");
            return Err(fault.hint("add `Degree=N;`, and end every option with `;`"));
        };
        Ok(Self {
            degree,
            form: form.unwrap_or_default(),
            real: real.unwrap_or(false),
            sparse: sparse.unwrap_or(false),
            precision: precision.unwrap_or(0),
            ..Self::default()
        })
    }
}

/// Stores an option, and says whether it agrees with what was there.
fn set<T: Copy + PartialEq>(slot: &mut Option<T>, value: T) -> bool {
    slot.replace(value).is_none_or(|earlier| earlier == value)
}
