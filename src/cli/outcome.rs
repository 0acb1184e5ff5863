//! How a command ends.

use std::fmt::Display;
use std::io::{self, Write};

use rootflow::Error;

use super::flags::error_with_flags;

/// The exit code. A worse one is greater.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Status {
    #[default]
    Success = 0,
    Unproved = 1,
    Refused = 2,
}

impl Status {
    pub fn of(holds: bool) -> Self {
        if holds { Self::Success } else { Self::Unproved }
    }
}

pub type Outcome = Result<Status, Fault>;

#[derive(Debug, thiserror::Error)]
pub enum Fault {
    #[error(transparent)]
    Library(Error),
    #[error("cannot write {0}: {1}")]
    Write(String, io::Error),
    #[error("{0}")]
    Refused(String),
    /// The work stopped early, and the output says so already.
    #[error("not certified")]
    Stopped,
}

impl From<Error> for Fault {
    fn from(error: Error) -> Self {
        Self::Library(error_with_flags(error))
    }
}

impl Fault {
    pub fn report(self) -> Status {
        if !matches!(self, Self::Stopped) {
            tell(format_args!("error: {self}"));
        }
        match self {
            Self::Stopped | Self::Library(Error::NotCertified(_)) => Status::Unproved,
            _ => Status::Refused,
        }
    }
}

/// Writes a line to standard error in one piece. If that fails, there is nowhere left to say so.
pub fn tell(line: impl Display) {
    let _ = io::stderr().write_all(format!("{line}\n").as_bytes());
}
