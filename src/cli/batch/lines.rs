//! The lines of a batch, read one at a time.

use std::fs::File;
use std::io::{self, BufRead, BufReader, Read};

use encoding_rs::{UTF_16BE, UTF_16LE};
use encoding_rs_io::DecodeReaderBytesBuilder;
use rootflow::limits::MAX_INPUT_BYTES;

use crate::cli::outcome::Fault;

/// A line that is neither blank nor a comment.
pub struct Line {
    pub number: u64,
    pub bytes: Vec<u8>,
    /// The bytes of the file that it accounts for, with any lines skipped before it.
    pub span: u64,
}

pub struct Lines {
    name: String,
    reader: Box<dyn BufRead + Send>,
    /// 0 if unknown.
    total_bytes: u64,
    bytes_taken: u64,
    number: u64,
    after_return: bool,
    /// Set once nothing more is to be read.
    end: Option<io::Result<()>>,
}

impl Lines {
    pub fn open(path: &str) -> Result<Self, Fault> {
        let name = if path == "-" { "standard input" } else { path };
        let (reader, total_bytes) = open_text(path).map_err(|error| unreadable(name, &error))?;
        let name = name.into();
        Ok(Self {
            name,
            reader,
            total_bytes,
            bytes_taken: 0,
            number: 0,
            after_return: false,
            end: None,
        })
    }

    pub fn total_bytes(&self) -> u64 {
        self.total_bytes
    }

    pub fn bytes_taken(&self) -> u64 {
        self.bytes_taken
    }

    /// Fails if the lines ended with an error and not with the file.
    pub fn finish(&mut self) -> Result<(), Fault> {
        self.end.take().unwrap_or(Ok(())).map_err(|error| unreadable(&self.name, &error))
    }

    /// Reads up to LF, CR or CRLF, and never waits for a byte beyond the first of them.
    fn read_line(&mut self) -> io::Result<Vec<u8>> {
        let mut line = Vec::new();
        self.number += 1;
        loop {
            let buffer = self.reader.fill_buf()?;
            if buffer.is_empty() {
                self.end = Some(Ok(()));
                return Ok(line);
            }
            let skipped = usize::from(std::mem::take(&mut self.after_return) && buffer[0] == b'\n');
            let rest = &buffer[skipped..];
            let end = rest.iter().position(|byte| matches!(byte, b'\n' | b'\r'));
            line.extend(&rest[..end.unwrap_or(rest.len())]);
            self.after_return = end.is_some_and(|end| rest[end] == b'\r');
            let used = end.map_or(buffer.len(), |end| skipped + end + 1);
            self.reader.consume(used);
            self.bytes_taken += used as u64;
            if line.len() > MAX_INPUT_BYTES {
                let (number, limit) = (self.number, MAX_INPUT_BYTES >> 20);
                let fault = format!("line {number} is longer than the limit of {limit} MiB");
                return Err(io::Error::other(fault));
            }
            if end.is_some() {
                return Ok(line);
            }
        }
    }
}

impl Iterator for Lines {
    type Item = Line;

    fn next(&mut self) -> Option<Line> {
        let before = self.bytes_taken;
        while self.end.is_none() {
            match self.read_line() {
                Ok(bytes) if is_skipped(&bytes) => {}
                Ok(bytes) => {
                    return Some(Line {
                        number: self.number,
                        bytes,
                        span: self.bytes_taken - before,
                    });
                }
                Err(error) => self.end = Some(Err(error)),
            }
        }
        None
    }
}

fn is_skipped(line: &[u8]) -> bool {
    let line = line.strip_prefix("\u{FEFF}".as_bytes()).unwrap_or(line).trim_ascii();
    // 0x1A is the end-of-file character of DOS tools. A spreadsheet's `#N/A` is no comment.
    let is_spreadsheet_error = line == b"#N/A"
        || matches!(line, [b'#', name @ .., b'!' | b'?'] if !name.iter().any(|byte| byte.is_ascii_lowercase() || *byte == b' '));
    matches!(line, [] | [0x1A] | [b'#', ..]) && !is_spreadsheet_error
}

/// Opens the file as bytes in which a line end is ASCII, and gives their number if it is known.
fn open_text(path: &str) -> io::Result<(Box<dyn BufRead + Send>, u64)> {
    let (source, size): (Box<dyn Read + Send>, u64) = if path == "-" {
        (Box::new(io::stdin()), 0)
    } else {
        let file = File::open(path)?;
        let size = file.metadata()?.len();
        (Box::new(file), size)
    };
    let mut reader = BufReader::with_capacity(1 << 16, source);
    let encoding = match reader.fill_buf()? {
        [0xFF, 0xFE, 0, 0, ..] | [0, 0, ..] | [_, 0, 0, 0, ..] => {
            return Err(io::Error::other("it is binary data or UTF-32; save it as UTF-8"));
        }
        [0xFF, 0xFE, ..] | [_, 0, ..] => UTF_16LE,
        [0xFE, 0xFF, ..] | [0, _, ..] => UTF_16BE,
        _ => return Ok((Box::new(reader), size)),
    };
    let decoded = DecodeReaderBytesBuilder::new().encoding(Some(encoding)).build(reader);
    Ok((Box::new(BufReader::new(decoded)), size / 2))
}

fn unreadable(name: &str, error: &io::Error) -> Fault {
    Fault::Refused(format!("cannot read {name}: {error}"))
}
