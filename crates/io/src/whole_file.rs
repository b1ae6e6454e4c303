//! Files that are written whole or not at all.

use std::fs::{self, File, OpenOptions};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use crate::error::{Error, ErrorKind, Origin, Result};

/// A buffered file that takes the place of its path only on [`commit`](Self::commit).
///
/// Until then the bytes go to a temporary file beside it, which is removed if this is dropped. So a
/// failure, a full disk or a crash leaves what was there before. A symbolic link is followed, and a
/// file that is replaced keeps its permissions. A device or a pipe, such as `/dev/stdout`, is
/// written directly.
///
/// ```no_run
/// use std::io::Write;
///
/// let mut file = relroute_io::WholeFile::create("report.html")?;
/// writeln!(file, "<!doctype html>")?;
/// file.commit()?;
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug)]
pub struct WholeFile {
    // Declared first so that it is closed before the temporary file is removed.
    out: BufWriter<File>,
    temporary: Temporary,
    target: PathBuf,
    named: PathBuf,
}

#[derive(Debug)]
struct Temporary(Option<PathBuf>);

impl Drop for Temporary {
    fn drop(&mut self) {
        if let Some(path) = &self.0 {
            // The error that led here matters more than one in tidying up.
            let _ = fs::remove_file(path);
        }
    }
}

fn fault(path: &Path, error: &io::Error) -> Error {
    Error::new(ErrorKind::Io, format!("cannot write: {error}"))
        .within(&Origin::file(path.display()))
}

/// Whether the path stands for an open stream. The shell may have sent that to a file, which is not
/// ours to replace.
fn is_stream(path: &Path) -> bool {
    ["/dev/stdout", "/dev/stderr", "/dev/fd"].iter().any(|stream| path.starts_with(stream))
}

impl WholeFile {
    /// Starts a file. Fails at once if the path cannot be written, so call it before any long work.
    pub fn create(path: impl AsRef<Path>) -> Result<Self> {
        Self::open(path.as_ref()).map_err(|error| fault(path.as_ref(), &error))
    }

    fn open(path: &Path) -> io::Result<Self> {
        let (named, target) =
            (path.to_owned(), fs::canonicalize(path).unwrap_or_else(|_| path.to_owned()));
        let existing = fs::metadata(path).ok();
        if let Some(existing) = &existing {
            // Renaming would get round a file's write protection, so ask for the right to write it.
            let file = OpenOptions::new().write(true).append(is_stream(path)).open(path)?;
            if !existing.is_file() || is_stream(path) {
                return Ok(Self {
                    out: BufWriter::new(file),
                    temporary: Temporary(None),
                    target,
                    named,
                });
            }
        }
        let mut attempt = 0;
        let (file, temporary) = loop {
            let beside =
                target.with_file_name(format!(".relroute-{}-{attempt}.tmp", std::process::id()));
            match File::create_new(&beside) {
                Err(error) if error.kind() == io::ErrorKind::AlreadyExists => attempt += 1,
                file => break (file?, Temporary(Some(beside))),
            }
        };
        if let Some(existing) = existing {
            file.set_permissions(existing.permissions())?;
        }
        Ok(Self { out: BufWriter::new(file), temporary, target, named })
    }

    /// Puts the file in its place.
    pub fn commit(self) -> Result<()> {
        let Self { out, mut temporary, target, named } = self;
        let finish = || {
            let file = out.into_inner().map_err(io::IntoInnerError::into_error)?;
            if let Some(path) = &temporary.0 {
                file.sync_all()?;
                drop(file);
                fs::rename(path, target)?;
            }
            temporary.0 = None;
            Ok(())
        };
        finish().map_err(|error: io::Error| fault(&named, &error))
    }

    /// The error for a failure to write to this file.
    pub(crate) fn fault(&self, error: &io::Error) -> Error {
        fault(&self.named, error)
    }
}

impl Write for WholeFile {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.out.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.out.flush()
    }
}
