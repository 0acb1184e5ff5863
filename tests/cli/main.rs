//! The command line, run as a user runs it.
#![cfg(unix)]

mod arguments;
mod arithmetic;
mod batch;
mod commands;
mod destinations;
mod documents;
mod problems;
mod provisos;
mod resources;
mod stopping;

use std::path::{Path, PathBuf};
use std::process::{Child, Command, Output, Stdio};

use serde_json::Value;
use tempfile::TempDir;

const BINARY: &str = env!("CARGO_BIN_EXE_rootflow");

/// An empty folder to run commands in.
struct Folder(TempDir);

#[derive(Debug)]
struct Run {
    code: Option<i32>,
    out: String,
    err: String,
}

impl Folder {
    fn new() -> Self {
        Self(TempDir::new().unwrap())
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.path(name)).unwrap()
    }

    fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        std::fs::write(self.path(name), content).unwrap();
    }

    fn names(&self) -> Vec<String> {
        let entries = std::fs::read_dir(self.0.path()).unwrap();
        let mut names: Vec<_> =
            entries.map(|e| e.unwrap().file_name().into_string().unwrap()).collect();
        names.sort();
        names
    }

    /// Runs a line of bash, with `rootflow` on the path.
    fn run(&self, script: &str) -> Run {
        let own = Path::new(BINARY).parent().unwrap().display();
        let path = format!("{own}:{}", std::env::var("PATH").unwrap());
        let mut bash = Command::new("bash");
        bash.args(["-o", "pipefail", "-c", script]).env("PATH", path).current_dir(self.0.path());
        bash.output().unwrap().into()
    }

    /// Starts rootflow itself, with pipes on all three streams.
    fn spawn(&self, arguments: &[&str]) -> Child {
        let mut command = Command::new(BINARY);
        command.args(arguments).current_dir(self.0.path());
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap()
    }
}

fn run(script: &str) -> Run {
    Folder::new().run(script)
}

impl From<Output> for Run {
    fn from(Output { status, stdout, stderr }: Output) -> Self {
        let [out, err] = [stdout, stderr].map(|bytes| String::from_utf8(bytes).unwrap());
        Self { code: status.code(), out, err }
    }
}

impl Run {
    /// The output of a run that succeeded and had nothing else to say.
    #[track_caller]
    fn clean(self) -> String {
        assert!(self.code == Some(0) && self.err.is_empty(), "{self:#?}");
        self.out
    }

    #[track_caller]
    fn json(self) -> Value {
        serde_json::from_str(&self.clean()).unwrap()
    }

    #[track_caller]
    fn fails(self, code: i32, cause: &str) -> String {
        assert!(self.code == Some(code) && self.err.contains(cause), "{cause}: {self:#?}");
        self.out
    }

    #[track_caller]
    fn refused(self, cause: &str) {
        assert_eq!(self.fails(2, cause), "");
    }
}
