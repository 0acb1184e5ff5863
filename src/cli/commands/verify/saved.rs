//! Tells one certificate from JSON Lines, which are read as a stream.

use std::fs::File;
use std::io::{self, BufRead, BufReader, Cursor, Read};

use encoding_rs_io::DecodeReaderBytesBuilder;
use serde::de::IgnoredAny;

/// The longest certificate. One of the highest degree takes a quarter of this at 30 digits.
const MAX_BYTES: usize = 1 << 30;

pub enum Saved {
    One(Vec<u8>),
    Many(Lines),
}

pub struct Lines {
    reader: Box<dyn BufRead>,
    fault: Option<io::Error>,
}

impl Saved {
    /// Decides by the first two lines that start with a brace. In JSON Lines the first is whole, or,
    /// if it is damaged, the second starts as a record does.
    pub fn open(path: &str) -> io::Result<Self> {
        let source: Box<dyn Read> =
            if path == "-" { Box::new(io::stdin()) } else { Box::new(File::open(path)?) };
        let decoded =
            DecodeReaderBytesBuilder::new().utf8_passthru(true).strip_bom(true).build(source);
        let (mut reader, mut bytes) = (BufReader::with_capacity(1 << 16, decoded), Vec::new());
        let mut opening = Vec::new();
        while opening.len() < 2 {
            let start = bytes.len();
            if !append_line(&mut reader, &mut bytes)? {
                return Ok(Self::One(bytes));
            }
            opening.extend(
                bytes[start..].trim_ascii().starts_with(b"{").then_some(start..bytes.len()),
            );
        }
        let [first, second] = [0, 1].map(|index| bytes[opening[index].clone()].trim_ascii());
        if second.starts_with(br#"{"format""#)
            || serde_json::from_slice::<IgnoredAny>(first).is_ok()
        {
            let reader = Box::new(Cursor::new(bytes).chain(reader));
            return Ok(Self::Many(Lines { reader, fault: None }));
        }
        while append_line(&mut reader, &mut bytes)? {}
        Ok(Self::One(bytes))
    }
}

/// Returns false at the end of the file.
fn append_line(reader: &mut impl BufRead, bytes: &mut Vec<u8>) -> io::Result<bool> {
    if reader.fill_buf()?.starts_with(&[0; 4]) {
        return Err(io::Error::other("it holds binary data, not text"));
    }
    let count = reader.take((MAX_BYTES + 1 - bytes.len()) as u64).read_until(b'\n', bytes)?;
    if bytes.len() > MAX_BYTES {
        let limit = MAX_BYTES >> 20;
        return Err(io::Error::other(format!(
            "a certificate is longer than the limit of {limit} MiB"
        )));
    }
    Ok(count > 0)
}

impl Lines {
    /// Fails if the lines ended with an error and not with the file.
    pub fn finish(self) -> io::Result<()> {
        self.fault.map_or(Ok(()), Err)
    }
}

impl Iterator for Lines {
    type Item = String;

    fn next(&mut self) -> Option<String> {
        let mut line = Vec::new();
        if self.fault.is_none() {
            self.fault = append_line(&mut self.reader, &mut line).err();
        }
        (self.fault.is_none() && !line.is_empty()).then(|| String::from_utf8_lossy(&line).into())
    }
}
