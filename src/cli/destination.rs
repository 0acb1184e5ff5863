//! Where a result goes.

use std::fmt::Display;
use std::fs::{self, File};
use std::io::{self, BufWriter, ErrorKind, IsTerminal, Write};
use std::path::{Path, PathBuf};
use std::sync::Mutex;

use tempfile::NamedTempFile;

use super::outcome::Fault;

/// Held while a temporary file exists, so that a forced exit can wait for it to go.
pub static REPLACING: Mutex<()> = Mutex::new(());

const BUFFER_BYTES: usize = 1 << 16;
/// As many symbolic links as Linux follows.
const MOST_LINKS: usize = 40;

/// A place that was found to be writable before the work began.
pub struct Destination {
    name: String,
    kind: Kind,
}

pub enum Kind {
    Stdout,
    /// A device, a pipe or an inherited descriptor, none of which can be replaced.
    Stream(File),
    /// A regular file, which may not exist yet. The path has no symbolic links in it.
    File(PathBuf),
}

impl Destination {
    /// Opens `path`, or standard output for `None` and `-`. A regular file is left as it is.
    pub fn open(path: Option<&Path>) -> Result<Self, Fault> {
        let is_stdout =
            |path: &&Path| ["-", "/dev/stdout", "/dev/fd/1"].map(Path::new).contains(path);
        let Some(path) = path.filter(|path| !is_stdout(path)) else {
            return Ok(Self { name: "standard output".into(), kind: Kind::Stdout });
        };
        let name = path.display().to_string();
        match classify(path) {
            Ok(kind) => Ok(Self { name, kind }),
            Err(error) => Err(Fault::Write(name, error)),
        }
    }

    /// Opens a second destination if there is a path, unless it would overwrite one of `others`.
    pub fn beside(path: Option<&Path>, others: &[&Self]) -> Result<Option<Self>, Fault> {
        let Some(path) = path else { return Ok(None) };
        let opened = Self::open(Some(path))?;
        if others.iter().any(|other| other.is_at(&opened)) {
            let name = &opened.name;
            return Err(Fault::Refused(format!(
                "two outputs go to {name}; give each its own file"
            )));
        }
        Ok(Some(opened))
    }

    /// Fails if writing here would replace the file named by `input`.
    pub fn spare(&self, input: &str) -> Result<(), Fault> {
        match &self.kind {
            Kind::File(path) if fs::canonicalize(input).is_ok_and(|input| input == *path) => Err(
                Fault::Refused(format!("{} is the input too; write to another file", self.name)),
            ),
            _ => Ok(()),
        }
    }

    fn is_at(&self, other: &Self) -> bool {
        match (&self.kind, &other.kind) {
            (Kind::Stdout, Kind::Stdout) => true,
            (Kind::File(a), Kind::File(b)) => a == b,
            _ => false,
        }
    }

    pub fn into_parts(self) -> (String, Kind) {
        (self.name, self.kind)
    }

    pub fn is_terminal(&self) -> bool {
        match &self.kind {
            Kind::Stdout => io::stdout().is_terminal(),
            Kind::Stream(stream) => stream.is_terminal(),
            Kind::File(_) => false,
        }
    }

    /// Writes `text`. A regular file gets all of it or keeps its old content.
    pub fn write(&self, text: impl Display) -> Result<(), Fault> {
        let written = match &self.kind {
            Kind::Stdout => write_buffered(io::stdout().lock(), &text),
            Kind::Stream(stream) => write_buffered(stream, &text),
            Kind::File(path) => replace(path, &text),
        };
        judge_write(&self.name, written)
    }

    pub fn write_line(&self, text: impl Display) -> Result<(), Fault> {
        self.write(format_args!("{text}\n"))
    }
}

/// A reader that closes its pipe has seen all that it wants. Any other failure loses output.
pub fn judge_write(name: &str, written: io::Result<()>) -> Result<(), Fault> {
    match written {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            Err(Fault::Write(name.into(), error))
        }
        _ => Ok(()),
    }
}

fn classify(path: &Path) -> io::Result<Kind> {
    let append = || File::options().append(true).open(path);
    let target = match fs::metadata(path) {
        Ok(existing) if !existing.is_file() => None,
        Err(error) if error.kind() != ErrorKind::NotFound => return Err(error),
        _ => follow_links(path)?,
    };
    let Some(target) = target else { return append().map(Kind::Stream) };
    // Renaming would replace even a file that the user may not write.
    if target.exists() {
        append()?;
    }
    temporary_beside(&target)?;
    Ok(Kind::File(target))
}

/// The file at the end of the links, which need not exist; `None` if they lead to a descriptor.
fn follow_links(path: &Path) -> io::Result<Option<PathBuf>> {
    let mut path = std::path::absolute(path)?;
    for _ in 0..MOST_LINKS {
        let names_folder = path.to_string_lossy().ends_with(std::path::is_separator);
        let (Some(folder), Some(name), false) = (path.parent(), path.file_name(), names_folder)
        else {
            return Err(ErrorKind::IsADirectory.into());
        };
        let folder = folder.canonicalize()?;
        if folder == Path::new("/dev/fd") || folder.starts_with("/proc") && folder.ends_with("fd") {
            return Ok(None);
        }
        match fs::read_link(&path) {
            Ok(link) => path = folder.join(link),
            Err(_) => return Ok(Some(folder.join(name))),
        }
    }
    Err(io::Error::other("too many symbolic links"))
}

/// A file in the same folder, with the permissions that a newly created one would get.
fn temporary_beside(path: &Path) -> io::Result<NamedTempFile> {
    let folder = path.parent().unwrap_or(path);
    tempfile::Builder::new().prefix(".rootflow-").make_in(folder, |path| File::create_new(path))
}

fn replace(path: &Path, text: &dyn Display) -> io::Result<()> {
    let _replacing = REPLACING.lock();
    let temporary = temporary_beside(path)?;
    let file = temporary.as_file();
    if let Ok(old) = fs::metadata(path) {
        #[cfg(unix)]
        {
            use std::os::unix::fs::{MetadataExt, fchown};
            // Only root may give a file away; others can at best keep its group.
            let _ = fchown(file, Some(old.uid()), Some(old.gid()))
                .or_else(|_| fchown(file, None, Some(old.gid())));
        }
        file.set_permissions(old.permissions())?;
    }
    write_buffered(file, text)?;
    file.sync_all()?;
    temporary.persist(path)?;
    Ok(())
}

fn write_buffered(sink: impl Write, text: &dyn Display) -> io::Result<()> {
    let mut buffer = BufWriter::with_capacity(BUFFER_BYTES, sink);
    write!(buffer, "{text}")?;
    buffer.flush()
}
