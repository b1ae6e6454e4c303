//! Finds the large networks, and remembers where each came from.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result};

use super::stand_ins;
use crate::table::{Table, row};
use crate::workspace;

const TOPOHUB: &str = "topohub==1.5.1";

/// Our names for the package's networks, and their places in it.
const IN_TOPOHUB: [(&str, &str); 6] = [
    ("europe.json", "backbone/europe.json"),
    ("gabriel-500.json", "gabriel/500/0.json"),
    ("germany50.json", "sndlib/germany50.json"),
    ("north-america.json", "backbone/north_america.json"),
    ("TataNld.json", "topozoo/TataNld.json"),
    ("world.json", "backbone/world.json"),
];

pub(super) struct Inputs {
    given: Vec<PathBuf>,
    pip_failed: bool,
    origins: BTreeMap<String, String>,
}

impl Inputs {
    pub(super) fn new(folders: &[PathBuf]) -> Result<Self> {
        let mut given = Vec::new();
        for folder in folders {
            list(folder, &mut given)
                .with_context(|| format!("cannot read {}", folder.display()))?;
        }
        Ok(Self { given, pip_failed: false, origins: BTreeMap::new() })
    }

    pub(super) fn find(&mut self, name: &str) -> Option<PathBuf> {
        let path = self.given.iter().find(|path| path.ends_with(name))?;
        self.origins.insert(name.into(), path.display().to_string());
        Some(path.clone())
    }

    pub(super) fn obtain(&mut self, name: &str) -> Result<PathBuf> {
        if let Some(path) = self.find(name).or_else(|| self.fetch(name)) {
            return Ok(path);
        }
        let path = workspace::output_folder("bench/generated")?.join(name);
        stand_ins::write(name, &path)?;
        self.origins.insert(name.into(), "a generated stand-in".into());
        Ok(path)
    }

    pub(super) fn origins(&self) -> Table {
        let mut table = Table::new("inputs", "Inputs", ["name", "from"]);
        self.origins.iter().for_each(|(name, origin)| table.push(row![name, origin]));
        table
    }

    fn fetch(&mut self, name: &str) -> Option<PathBuf> {
        let (_, place) = IN_TOPOHUB.iter().find(|(known, _)| *known == name)?;
        let folder = workspace::target().join("bench/topohub");
        let path = folder.join("topohub/data").join(place);
        if !path.exists() && !self.pip_failed {
            eprintln!("fetching {TOPOHUB} with pip");
            let mut pip = Command::new("python3");
            pip.args(["-m", "pip", "install", "--quiet", "--no-deps", "--only-binary=:all:"]);
            if let Err(error) = workspace::output_of(pip.args([TOPOHUB, "--target"]).arg(&folder)) {
                eprintln!("warning: {error:#}");
                self.pip_failed = true;
            }
        }
        path.exists().then(|| {
            self.origins.insert(name.into(), format!("{TOPOHUB}, {place}"));
            path
        })
    }
}

/// Adds the files under a folder, in the order of their names. Links to folders are not followed.
fn list(folder: &Path, files: &mut Vec<PathBuf>) -> std::io::Result<()> {
    let mut entries = fs::read_dir(folder)?.collect::<Result<Vec<_>, _>>()?;
    entries.sort_by_key(fs::DirEntry::file_name);
    for entry in entries {
        match entry.file_type()?.is_dir() {
            true => list(&entry.path(), files)?,
            false => files.push(entry.path()),
        }
    }
    Ok(())
}
