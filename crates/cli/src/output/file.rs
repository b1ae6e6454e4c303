//! Files that a command writes.

use std::fs;
use std::io;
use std::path::{Path, PathBuf};

use anyhow::{Result, anyhow, ensure};
use relroute_io::WholeFile;

/// A file that can be written, and is none of those that were read.
pub(crate) struct Destination<'a>(&'a Path);

impl<'a> Destination<'a> {
    pub(crate) fn new(path: &'a Path, inputs: &[PathBuf]) -> Result<Self> {
        ensure!(path != Path::new("-"), "standard output holds the result: give a file's name");
        let real = fs::canonicalize(path).ok().filter(|real| real.is_file());
        let is_input =
            real.is_some() && inputs.iter().any(|input| fs::canonicalize(input).ok() == real);
        ensure!(!is_input, "{} is an input: choose another name for the output", path.display());
        // A trial would end a pipe for its reader. It is dropped at once, so that an interrupted
        // run leaves nothing behind.
        if !path.exists() || path.is_file() || path.is_dir() {
            WholeFile::create(path)?;
        }
        Ok(Self(path))
    }

    /// Writes the file whole or not at all.
    pub(crate) fn write(self, fill: impl FnOnce(&mut WholeFile) -> io::Result<()>) -> Result<()> {
        let mut file = WholeFile::create(self.0)?;
        fill(&mut file).map_err(|error| anyhow!("{}: cannot write: {error}", self.0.display()))?;
        Ok(file.commit()?)
    }
}
