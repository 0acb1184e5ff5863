//! The layout of a certificate's JSON, and values that are made only as they are written.

use std::fmt::{self, Display};
use std::io::{self, BufWriter, Write};

use serde::{Deserialize, Deserializer, Serialize, Serializer};

/// A JSON string: anything that prints, or the text that was read.
pub(super) enum Text<'a> {
    Shown(&'a dyn Display),
    Owned(String),
}

pub(super) fn shown<T: Display>(value: &T) -> Text<'_> {
    Text::Shown(value)
}

pub(super) fn owned(value: impl Display) -> Text<'static> {
    Text::Owned(value.to_string())
}

impl Display for Text<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Shown(value) => value.fmt(out),
            Self::Owned(text) => out.write_str(text),
        }
    }
}

impl PartialEq for Text<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.to_string() == other.to_string()
    }
}

impl Serialize for Text<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

impl<'de> Deserialize<'de> for Text<'_> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        String::deserialize(deserializer).map(Self::Owned)
    }
}

/// A JSON array: a length and a way to make each entry, or the entries themselves.
pub(super) enum List<'a, T> {
    Lazy(usize, Box<dyn Fn(usize) -> T + 'a>),
    Held(Vec<T>),
}

impl<'a, T> List<'a, T> {
    pub fn lazy(length: usize, entry: impl Fn(usize) -> T + 'a) -> Self {
        Self::Lazy(length, Box::new(entry))
    }

    pub fn len(&self) -> usize {
        match self {
            Self::Lazy(length, _) => *length,
            Self::Held(entries) => entries.len(),
        }
    }

    pub fn with<Out>(&self, index: usize, look: impl FnOnce(&T) -> Out) -> Out {
        match self {
            Self::Lazy(_, entry) => look(&entry(index)),
            Self::Held(entries) => look(&entries[index]),
        }
    }
}

impl<T: PartialEq> PartialEq for List<'_, T> {
    fn eq(&self, other: &Self) -> bool {
        self.len() == other.len()
            && (0..self.len()).all(|index| self.with(index, |a| other.with(index, |b| a == b)))
    }
}

impl<T: Serialize> Serialize for List<'_, T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self {
            Self::Lazy(length, entry) => serializer.collect_seq((0..*length).map(entry)),
            Self::Held(entries) => serializer.collect_seq(entries),
        }
    }
}

impl<'de, T: Deserialize<'de>> Deserialize<'de> for List<'_, T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Vec::deserialize(deserializer).map(Self::Held)
    }
}

/// The one array whose entries hold arrays, and so are indented like the rest.
const NESTED: &str = "factors";

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Lines {
    /// Indented, with a line for each entry of an array.
    Many,
    One,
}

/// Puts a space after each comma and colon, except in an object within an array's entry.
struct Layout {
    lines: Lines,
    depth: usize,
    /// The depth of the array whose entries each stay on a line.
    rows_at: Option<usize>,
    /// Whether the last string outside such an array was [`NESTED`].
    at_nested: bool,
    is_empty: bool,
}

impl Layout {
    /// 1 among the members of an array's entry, 2 in an object within it, and otherwise 0.
    fn depth_in_row(&self) -> usize {
        self.rows_at.map_or(0, |rows_at| self.depth - rows_at)
    }

    fn open(&mut self, out: &mut (impl Write + ?Sized), bracket: &[u8]) -> io::Result<()> {
        self.depth += 1;
        self.is_empty = true;
        out.write_all(bracket)
    }

    fn member(&mut self, out: &mut (impl Write + ?Sized), first: bool) -> io::Result<()> {
        self.is_empty = false;
        let breaks = self.lines == Lines::Many && self.depth_in_row() == 0;
        if !first {
            out.write_all(if breaks || self.depth_in_row() > 1 { b"," } else { b", " })?;
        }
        if breaks { new_line(out, self.depth) } else { Ok(()) }
    }

    fn close(&mut self, out: &mut (impl Write + ?Sized), bracket: &[u8]) -> io::Result<()> {
        let has_members = !std::mem::take(&mut self.is_empty);
        if has_members && self.lines == Lines::Many && self.depth_in_row() == 0 {
            new_line(out, self.depth - 1)?;
        }
        self.rows_at.take_if(|rows_at| *rows_at == self.depth);
        self.depth -= 1;
        out.write_all(bracket)
    }
}

fn new_line(out: &mut (impl Write + ?Sized), depth: usize) -> io::Result<()> {
    out.write_all(b"\n")?;
    (0..depth).try_for_each(|_| out.write_all(b"  "))
}

impl serde_json::ser::Formatter for Layout {
    fn write_string_fragment<W: Write + ?Sized>(
        &mut self,
        out: &mut W,
        text: &str,
    ) -> io::Result<()> {
        self.at_nested = self.rows_at.is_none() && text == NESTED;
        out.write_all(text.as_bytes())
    }

    fn begin_array<W: Write + ?Sized>(&mut self, out: &mut W) -> io::Result<()> {
        if !self.at_nested {
            self.rows_at.get_or_insert(self.depth + 1);
        }
        self.open(out, b"[")
    }

    fn begin_array_value<W: Write + ?Sized>(&mut self, out: &mut W, first: bool) -> io::Result<()> {
        self.member(out, first)
    }

    fn end_array<W: Write + ?Sized>(&mut self, out: &mut W) -> io::Result<()> {
        self.close(out, b"]")
    }

    fn begin_object<W: Write + ?Sized>(&mut self, out: &mut W) -> io::Result<()> {
        self.open(out, b"{")
    }

    fn begin_object_key<W: Write + ?Sized>(&mut self, out: &mut W, first: bool) -> io::Result<()> {
        self.member(out, first)
    }

    fn begin_object_value<W: Write + ?Sized>(&mut self, out: &mut W) -> io::Result<()> {
        out.write_all(if self.depth_in_row() > 1 { b":" } else { b": " })
    }

    fn end_object<W: Write + ?Sized>(&mut self, out: &mut W) -> io::Result<()> {
        self.close(out, b"}")
    }
}

fn serialize(value: &impl Serialize, lines: Lines, out: impl Write) -> serde_json::Result<()> {
    let layout = Layout { lines, depth: 0, rows_at: None, at_nested: false, is_empty: true };
    value.serialize(&mut serde_json::Serializer::with_formatter(out, layout))
}

pub(super) fn to_string(value: &impl Serialize, lines: Lines) -> String {
    // Enough for a small certificate, of which a batch writes very many.
    let mut bytes = Vec::with_capacity(4096);
    serialize(value, lines, &mut bytes).expect("a vector takes any text");
    String::from_utf8(bytes).expect("JSON is text")
}

/// Writes indented JSON without holding it in memory.
pub(super) fn write(value: &impl Serialize, out: &mut fmt::Formatter<'_>) -> fmt::Result {
    /// Each write is whole text: serde writes whole characters, and the buffer splits no write.
    struct AsText<'a, 'b>(&'a mut fmt::Formatter<'b>);
    impl Write for AsText<'_, '_> {
        fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
            let text = str::from_utf8(bytes).map_err(io::Error::other)?;
            self.0.write_str(text).map(|()| bytes.len()).map_err(io::Error::other)
        }

        fn flush(&mut self) -> io::Result<()> {
            Ok(())
        }
    }
    let mut buffer = BufWriter::new(AsText(out));
    let written = serialize(value, Lines::Many, &mut buffer).is_ok() && buffer.flush().is_ok();
    // After a failure, dropping the buffer would write again.
    drop(buffer.into_parts());
    if written { Ok(()) } else { Err(fmt::Error) }
}
