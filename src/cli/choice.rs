//! Arguments that name one of a few values.

use clap::builder::{PossibleValuesParser, TypedValueParser};

/// Parses the name of one of `choices`, and lists them for the help and the completions.
pub fn one_of<T: Copy + Send + Sync>(
    choices: &'static [T],
    name: fn(T) -> &'static str,
) -> impl TypedValueParser<Value = T> {
    PossibleValuesParser::new(choices.iter().map(|&choice| name(choice))).map(move |given| {
        let mut named = choices.iter().filter(|&&choice| name(choice).eq_ignore_ascii_case(&given));
        *named.next().expect("clap admits only these names")
    })
}
