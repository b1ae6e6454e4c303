//! Checks that the crates work for someone who does not have the checkout.

pub(crate) mod install;
pub(crate) mod standalone;

use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result};
use tempfile::TempDir;

use crate::workspace;

/// A folder outside the checkout, which is removed when dropped.
struct Scratch(TempDir);

impl Scratch {
    fn new() -> Result<Self> {
        Ok(Self(tempfile::tempdir().context("cannot make a scratch folder")?))
    }

    fn join(&self, path: impl AsRef<Path>) -> PathBuf {
        self.0.path().join(path)
    }

    /// Cargo, set to run and build here. It takes a package of a version that it has built before
    /// for unchanged, so a target folder that lasts could hide a fault.
    fn cargo(&self) -> Command {
        let mut command = workspace::cargo();
        command.current_dir(&self.0).env("CARGO_TARGET_DIR", self.join("target"));
        command.envs([
            ("CARGO_INCREMENTAL", "0"),
            ("CARGO_PROFILE_DEV_DEBUG", "false"),
            ("CARGO_PROFILE_DEV_OPT_LEVEL", "0"),
        ]);
        command
    }
}
