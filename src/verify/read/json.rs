//! Walks JSON strictly and in place: every fault has a position, and no tree is built.

use std::borrow::Cow;
use std::fmt;

use serde::de::{self, Deserialize, Deserializer, MapAccess, SeqAccess, Visitor};
use serde_json::value::RawValue;

use crate::error::InputError;
use crate::limits::{MAX_DEGREE, MAX_NESTING};

const MAX_KEYS: usize = 64;

pub type Reading<T> = Result<T, InputError>;

/// A well-formed JSON value within a file.
#[derive(Clone, Copy)]
pub struct Json<'a> {
    file: &'a str,
    text: &'a str,
}

/// An object with distinct keys, less the members that have been taken.
pub struct Object<'a> {
    whole: Json<'a>,
    pub members: Vec<(String, Json<'a>)>,
}

/// How comments and titles are listed among the keys that are not checked.
pub const REMARKS: &str = "(title or comment lines)";

pub fn is_comment(line: &str) -> bool {
    let text = line.trim_start();
    text.starts_with(['#', '%', '!', '`']) || text.starts_with("//")
}

/// Blanks comment lines, and a title above the first brace, keeping every position.
///
/// No JSON string spans lines, so no such line is part of a value.
pub fn without_remarks(file: &str) -> Cow<'_, str> {
    if !file.contains(['{', '[']) {
        return Cow::Borrowed(file);
    }
    let (mut clean, mut start, mut begun) = (Cow::Borrowed(file), 0, false);
    for line in file.split_inclusive('\n') {
        let (text, comment) = (line.trim(), is_comment(line));
        begun |= !comment && text.contains(['{', '[']);
        if !text.is_empty() && (comment || !begun) {
            let length = line.trim_end_matches('\n').len();
            clean.to_mut().replace_range(start..start + length, &" ".repeat(length));
        }
        start += line.len();
    }
    if begun { clean } else { Cow::Borrowed(file) }
}

impl<'a> Json<'a> {
    pub fn parse(file: &'a str) -> Reading<Self> {
        let fault = |cause: serde_json::Error| {
            let lines = file.split_inclusive('\n').take(cause.line().saturating_sub(1));
            let byte = lines.map(str::len).sum::<usize>() + cause.column().saturating_sub(1);
            let rest = &file[file.floor_char_boundary(byte)..];
            let hint = match rest.chars().next() {
                _ if cause.is_eof() => "the file is empty or was cut short",
                Some('{') => "a file holds one certificate, or else one on each line",
                Some('#' | '/') => "a comment needs a line of its own, starting with # or //",
                Some('\'' | '\u{201c}' | '\u{201d}') => "JSON needs plain double quotes",
                _ => "a certificate is the JSON that `Solution::to_json` gives",
            };
            malformed(&describe(&cause)).at(file, byte).hint(hint)
        };
        let raw: &RawValue = serde_json::from_str(file).map_err(fault)?;
        Ok(Self { file, text: raw.get() })
    }

    pub fn fault(self, what: &str) -> InputError {
        self.place(malformed(what))
    }

    pub fn place(self, fault: InputError) -> InputError {
        fault.at(self.file, self.text.as_ptr().addr() - self.file.as_ptr().addr())
    }

    pub fn require(self, holds: bool, otherwise: &str) -> Reading<()> {
        if holds { Ok(()) } else { Err(self.fault(otherwise)) }
    }

    /// Whether it is spelt exactly so.
    pub fn is(self, text: &str) -> bool {
        self.text == text
    }

    /// Reads `2`, or `2.0` as some programs write it back.
    pub fn whole(self) -> Reading<u64> {
        let text = self.text.strip_suffix(".0").unwrap_or(self.text);
        Self { text, ..self }.plain("a whole number, without quotes or sign")
    }

    /// Reads a string, a boolean or null.
    pub fn plain<T: Deserialize<'a>>(self, expected: &str) -> Reading<T> {
        serde_json::from_str(self.text).map_err(|_| self.fault(&format!("expected {expected}")))
    }

    pub fn object(self) -> Reading<Object<'a>> {
        self.require(self.text.starts_with('{'), "expected an object")?;
        Ok(Object { whole: self, members: self.members()? })
    }

    pub fn array(self) -> Reading<impl Iterator<Item = Self>> {
        self.require(self.text.starts_with('['), "expected an array")?;
        Ok(self.members()?.into_iter().map(|member| member.1))
    }

    fn members(self) -> Reading<Vec<(String, Self)>> {
        let members = serde_json::Deserializer::from_str(self.text).deserialize_any(self);
        members.map_err(|cause| self.fault(&describe(&cause)))
    }

    /// Refuses deep nesting in a value that is otherwise skipped.
    pub fn require_shallow(self) -> Reading<()> {
        let (mut depth, mut in_string, mut escaped) = (0, false, false);
        for byte in self.text.bytes() {
            match byte {
                _ if escaped => escaped = false,
                b'\\' => escaped = true,
                b'"' => in_string = !in_string,
                b'[' | b'{' if !in_string => depth += 1,
                b']' | b'}' if !in_string => depth -= 1,
                _ => {}
            }
            if depth > MAX_NESTING {
                return Err(self.fault(&format!("nesting is beyond the limit of {MAX_NESTING}")));
            }
        }
        Ok(())
    }
}

/// Collects the members of an object, or those of an array under empty keys.
impl<'a> Visitor<'a> for Json<'a> {
    type Value = Vec<(String, Self)>;

    fn expecting(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str("an object or an array")
    }

    fn visit_map<A: MapAccess<'a>>(self, mut map: A) -> Result<Self::Value, A::Error> {
        let mut members = Self::Value::new();
        while let Some((key, value)) = map.next_entry::<String, &RawValue>()? {
            if members.iter().any(|member| member.0 == key) {
                return Err(de::Error::custom(format!("the key {} occurs twice", quoted(&key))));
            }
            if members.len() == MAX_KEYS {
                return Err(de::Error::custom(format!("an object has over {MAX_KEYS} keys")));
            }
            members.push((key, Self { text: value.get(), ..self }));
        }
        Ok(members)
    }

    fn visit_seq<A: SeqAccess<'a>>(self, mut list: A) -> Result<Self::Value, A::Error> {
        let mut members = Vec::new();
        while let Some(value) = list.next_element::<&RawValue>()? {
            if members.len() > MAX_DEGREE {
                let what =
                    format!("a list is too long for the limit of {MAX_DEGREE} on the degree");
                return Err(de::Error::custom(what));
            }
            members.push((String::new(), Self { text: value.get(), ..self }));
        }
        Ok(members)
    }
}

impl<'a> Object<'a> {
    pub fn has(&self, key: &str) -> bool {
        self.members.iter().any(|member| member.0 == key)
    }

    pub fn optional(&mut self, key: &str) -> Option<Json<'a>> {
        let index = self.members.iter().position(|member| member.0 == key)?;
        Some(self.members.remove(index).1)
    }

    pub fn take(&mut self, key: &str) -> Reading<Json<'a>> {
        self.optional(key).ok_or_else(|| self.whole.fault(&format!("the key {key:?} is missing")))
    }
}

/// Quotes text from the file, shortened and with nothing that a terminal would act on.
pub fn quoted(text: &str) -> String {
    let shown = &text[..text.floor_char_boundary(40)];
    format!("\"{}{}\"", shown.escape_default(), if shown.len() < text.len() { "..." } else { "" })
}

fn malformed(what: &str) -> InputError {
    InputError::new(format!("malformed certificate: {what}"))
}

/// serde's message without its position.
fn describe(cause: &serde_json::Error) -> String {
    let text = cause.to_string();
    text.rsplit_once(" at line ").map_or(&*text, |(what, _)| what).into()
}
