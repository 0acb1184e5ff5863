//! Finds the text that a command-line argument stands for.

use std::borrow::Cow;
use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use super::decode::{decode, not_text};
use super::names::is_mathematical;
use crate::error::{Error, InputError};
use crate::limits::MAX_INPUT_BYTES;

/// Returns the decoded text of the file at `path`, or of standard input for `-`.
///
/// # Errors
///
/// Fails if the file is missing, a directory, not text, or longer than [`MAX_INPUT_BYTES`].
pub fn load_text(path: impl AsRef<Path>) -> Result<String, Error> {
    let path = path.as_ref();
    let bytes = if path == Path::new("-") {
        read_bounded(io::stdin().lock(), 0, "standard input")?
    } else {
        read_file(path)?
    };
    match decode(&bytes)? {
        Cow::Borrowed(text) if text.len() == bytes.len() => {
            Ok(String::from_utf8(bytes).expect("decoding found it to be UTF-8"))
        }
        text => Ok(text.into_owned()),
    }
}

/// Runs `parse` on the argument itself or on the file that it names.
pub(super) fn with_text<T>(
    argument: &str,
    parse: impl FnOnce(&str) -> Result<T, Error>,
) -> Result<T, Error> {
    if !names_a_file(argument) {
        return parse(argument);
    }
    let name = if argument == "-" { "standard input" } else { argument };
    parse(&load_text(argument)?).map_err(|error| match error {
        Error::Input(fault) => {
            InputError { message: format!("{name}: {}", fault.message), ..fault }.into()
        }
        other => other,
    })
}

fn names_a_file(argument: &str) -> bool {
    argument == "-" || looks_like_a_path(argument) || Path::new(argument).exists()
}

/// Whether the argument can only be meant as a file name, even if there is no such file.
fn looks_like_a_path(argument: &str) -> bool {
    let argument = argument.trim();
    let has_operator = argument.contains(['^', '*', '+', '=', '[', '{', ',', '\n']);
    let has_extension = argument.rsplit_once('.').is_some_and(|(stem, extension)| {
        // `1.e5`, `2.x` and `x-2.i` continue a number.
        let continues_number = stem.ends_with(|c: char| c.is_ascii_digit())
            && (extension == "im" || !extension.bytes().take(2).all(|b| b.is_ascii_alphabetic()))
            || extension.len() == 1 && stem.ends_with(|c: char| c.is_ascii_digit());
        extension.starts_with(|c: char| c.is_ascii_alphabetic())
            && extension.bytes().all(|byte| byte.is_ascii_alphanumeric())
            && !continues_number
    });
    let is_rooted = ["/", "./", "../", "~/", ".\\"].iter().any(|root| argument.starts_with(root));
    let extension = argument.rsplit_once('.').map_or("", |(_, extension)| extension);
    let is_data_file = ["pol", "txt", "csv", "tsv", "json", "dat"]
        .iter()
        .any(|known| known.eq_ignore_ascii_case(extension));
    is_rooted || is_data_file || !has_operator && (has_extension || is_bare_name(argument))
}

/// Whether this is a word such as `wilk20` or `data/wilk-20`. As an expression it would be a
/// variable with a long name, and no power or product in sight.
fn is_bare_name(argument: &str) -> bool {
    let is_long_word = |word: &str| {
        word.starts_with(char::is_alphabetic) && word.chars().count() > 2 && !is_mathematical(word)
    };
    let is_name_character = |c: char| c.is_alphabetic() || c.is_ascii_digit() || "_-/".contains(c);
    argument.chars().all(is_name_character) && argument.split(['-', '/']).any(is_long_word)
}

fn read_file(path: &Path) -> Result<Vec<u8>, InputError> {
    let name = path.display().to_string();
    let file = File::open(path).map_err(|error| match error.kind() {
        io::ErrorKind::NotFound => InputError::new(format!("no such file: {name}"))
            .hint("check the name; to have it read as an expression, put it in brackets"),
        _ => unreadable(&name, &error),
    })?;
    let metadata = file.metadata().map_err(|error| unreadable(&name, &error))?;
    if metadata.is_dir() {
        return Err(InputError::new(format!("{name} is a directory")).hint("name a file in it"));
    }
    read_bounded(file, metadata.len(), &name)
}

fn read_bounded(mut reader: impl Read, expected: u64, name: &str) -> Result<Vec<u8>, InputError> {
    const HEAD: u64 = 1 << 20;
    let too_long = || {
        InputError::new(format!("{name} is longer than the limit of {} MiB", MAX_INPUT_BYTES >> 20))
    };
    if expected > MAX_INPUT_BYTES as u64 {
        return Err(too_long());
    }
    let mut bytes = Vec::with_capacity(expected as usize + 1);
    let mut read = |limit, bytes: &mut Vec<u8>| {
        reader.by_ref().take(limit).read_to_end(bytes).map_err(|error| unreadable(name, &error))
    };
    if read(HEAD, &mut bytes)? < HEAD as usize {
        return Ok(bytes);
    }
    // A stream of binary data is refused without waiting for the limit.
    if bytes.windows(4).any(|window| window == [0; 4]) {
        return Err(not_text());
    }
    read(MAX_INPUT_BYTES as u64 + 1 - HEAD, &mut bytes)?;
    if bytes.len() > MAX_INPUT_BYTES { Err(too_long()) } else { Ok(bytes) }
}

fn unreadable(name: &str, error: &io::Error) -> InputError {
    InputError::new(format!("cannot read {name}: {error}"))
}
