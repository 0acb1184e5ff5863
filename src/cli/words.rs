//! What the raw arguments mean where clap alone cannot tell.

use std::ffi::OsString;
use std::path::Path;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

/// Clap's attributes can see no local variable.
static HAS_LEADING_MINUS: AtomicBool = AtomicBool::new(false);

/// The arguments, with `solve` put in if they name no command.
pub fn with_command(mut words: Vec<OsString>, is_known: fn(&str) -> bool) -> Vec<OsString> {
    let mut after_minus = words.iter().filter_map(|word| word.to_str()?.strip_prefix('-'));
    HAS_LEADING_MINUS.store(after_minus.any(is_data), Relaxed);
    let is_command = |word: &str| word == "help" || is_known(word);
    let means_solve = match words.get(1).map(|word| word.to_string_lossy()).as_deref() {
        None | Some("-h" | "--help" | "-V" | "--version") => false,
        Some(first) if is_command(first) => false,
        // Clap explains an option that comes before its command, and a misspelt command.
        Some(first) if first.starts_with("--") => {
            !words[2..].iter().filter_map(|word| word.to_str()).any(is_command)
        }
        Some(first) => first.len() < 3 || !is_letters(first) || Path::new(first).exists(),
    };
    if means_solve {
        words.insert(1, "solve".into());
    }
    words
}

/// Whether an argument is a polynomial or a list that starts with a minus.
///
/// Only then may a positional argument start with one: otherwise a misspelt option would be taken
/// for the polynomial.
pub fn has_leading_minus() -> bool {
    HAS_LEADING_MINUS.load(Relaxed)
}

fn is_data(after_minus: &str) -> bool {
    let is_digits_flag = after_minus
        .trim_start_matches('q')
        .strip_prefix('d')
        .is_some_and(|rest| rest.trim_start_matches('=').bytes().all(|byte| byte.is_ascii_digit()));
    let is_option = after_minus.starts_with('-') || is_letters(after_minus) || is_digits_flag;
    !is_option || ["s", "t", "w", "x", "y", "z"].contains(&after_minus)
}

fn is_letters(word: &str) -> bool {
    word.bytes().all(|byte| byte.is_ascii_alphabetic())
}
