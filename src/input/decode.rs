//! From the bytes of a file to its text.

use std::borrow::Cow;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::error::{Error, InputError};

/// Turns the bytes of a file into text with `\n` line ends and no byte-order mark.
///
/// UTF-8 and UTF-16 are recognised, with or without a mark. Anything else is taken for
/// Windows-1252, which agrees with every other code page on the characters of a number.
///
/// # Errors
///
/// Fails if the bytes are not text.
pub fn decode(bytes: &[u8]) -> Result<Cow<'_, str>, Error> {
    if bytes.starts_with(b"\xFF\xFE\0\0") || bytes.starts_with(b"\0\0\xFE\xFF") {
        return Err(InputError::new("the file is in UTF-32").hint("save it as UTF-8").into());
    }
    let (encoding, mark) = Encoding::for_bom(bytes).unwrap_or_else(|| (unmarked(bytes), 0));
    let text = match encoding.decode_without_bom_handling_and_without_replacement(&bytes[mark..]) {
        Some(text) => text,
        None if encoding == UTF_8 && mark == 0 => WINDOWS_1252.decode_without_bom_handling(bytes).0,
        None => {
            let message = format!("the file is not valid {}: is it truncated?", encoding.name());
            return Err(InputError::new(message).hint("save it again as UTF-8").into());
        }
    };
    if text.contains('\0') {
        return Err(not_text().into());
    }
    Ok(normalised(text))
}

/// Unifies the line ends and drops byte-order marks.
pub(super) fn normalised(text: Cow<'_, str>) -> Cow<'_, str> {
    if !text.contains('\r') && (text.is_ascii() || !text.contains('\u{FEFF}')) && !is_dos(&text) {
        return text;
    }
    let mut text = text.trim_end_matches(DOS_END).replace('\u{FEFF}', "");
    for line_end in ["\r\r\n", "\r\n", "\r"] {
        text = text.replace(line_end, "\n");
    }
    Cow::Owned(text)
}

/// The end-of-file character that DOS tools append.
const DOS_END: char = '\x1A';

fn is_dos(text: &str) -> bool {
    text.ends_with(DOS_END)
}

pub(super) fn not_text() -> InputError {
    InputError::new("the file holds binary data, not text").hint("export it as CSV or plain text")
}

/// Without a mark, UTF-16 shows in the zero halves of its ASCII characters.
fn unmarked(bytes: &[u8]) -> &'static Encoding {
    let head = &bytes[..bytes.len().min(256)];
    let zeros = |side: usize| head.chunks_exact(2).filter(|pair| pair[side] == 0).count();
    match (zeros(0), zeros(1)) {
        (even, odd) if 4 * odd > head.len() && even < odd => UTF_16LE,
        (even, _) if 4 * even > head.len() => UTF_16BE,
        _ => UTF_8,
    }
}
