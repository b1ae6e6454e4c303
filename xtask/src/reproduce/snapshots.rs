//! Comparison of tables with insta snapshots, outside a test.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::process::{Command, ExitCode};
use std::{env, fs};

use anyhow::{Context, Result, ensure};

use crate::table::Table;
use crate::workspace;

/// What becomes of a table that differs from its snapshot.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Update {
    /// It is saved beside the snapshot, for `cargo insta review`.
    Propose,
    /// It replaces the snapshot.
    Accept,
}

/// Runs this program again with insta's settings, unless it has them already.
///
/// Insta takes them from the environment only, which a running program cannot safely change.
pub(super) fn rerun_with_settings(update: Update) -> Result<Option<ExitCode>> {
    let settings = [
        ("INSTA_UPDATE", if update == Update::Accept { "always" } else { "new" }),
        // Goes on to the other tables after a difference.
        ("INSTA_FORCE_PASS", "1"),
        ("INSTA_WORKSPACE_ROOT", workspace::root().to_str().context("the path is not Unicode")?),
    ];
    if settings.iter().all(|(name, value)| env::var(name).is_ok_and(|found| found == *value)) {
        return Ok(None);
    }
    let status =
        Command::new(env::current_exe()?).args(env::args_os().skip(1)).envs(settings).status()?;
    ensure!(status.code().is_some(), "the experiments ended with {status}");
    Ok(Some(if status.success() { ExitCode::SUCCESS } else { ExitCode::FAILURE }))
}

/// How the tables so far compare with their snapshots.
#[derive(Default)]
pub(super) struct Verdict {
    compared: usize,
    faults: Vec<String>,
}

impl Verdict {
    /// Compares all of one paper's tables, and prints each difference.
    pub(super) fn compare(&mut self, paper: &str, tables: &[Table], update: Update) -> Result<()> {
        let folder = workspace::root().join("xtask/snapshots");
        fs::create_dir_all(&folder)?;
        let mut settings = insta::Settings::new();
        settings.set_snapshot_path(&folder);
        settings.set_prepend_module_to_snapshot(false);
        settings.set_omit_expression(true);

        let mut expected = BTreeSet::<PathBuf>::new();
        for table in tables {
            let name = format!("{paper}-{}", table.name());
            let (file, text) = (folder.join(format!("{name}.snap")), table.to_string());
            ensure!(expected.insert(file.clone()), "two tables are named {name}");
            // Insta would leave an earlier proposal beside a snapshot that it replaces.
            let proposal = file.with_extension("snap.new");
            if proposal.exists() {
                fs::remove_file(&proposal)?;
            }
            settings.bind(|| insta::assert_snapshot!(name.as_str(), text));
            self.compared += 1;
            if !holds(&file, &text) {
                self.faults.push(format!("{name} differs from its snapshot"));
            }
        }

        for entry in fs::read_dir(&folder)? {
            let path = entry?.path();
            let name = path.file_name().unwrap_or_default().to_string_lossy();
            if name.starts_with(&format!("{paper}-"))
                && name.ends_with(".snap")
                && !expected.contains(&path)
            {
                match update {
                    Update::Accept => fs::remove_file(&path)?,
                    Update::Propose => self.faults.push(format!("no table matches {name}")),
                }
            }
        }
        Ok(())
    }

    pub(super) fn conclude(self, update: Update) -> ExitCode {
        if self.faults.is_empty() {
            let verb = if update == Update::Accept { "are now" } else { "match" };
            eprintln!("All {} tables {verb} their snapshots.", self.compared);
            return ExitCode::SUCCESS;
        }
        self.faults.iter().for_each(|fault| eprintln!("error: {fault}"));
        eprintln!("If that is intended, add --accept, or run `cargo insta review`.");
        ExitCode::FAILURE
    }
}

/// Whether a snapshot file has this text. Insta prints a difference, but does not return it.
fn holds(file: &Path, text: &str) -> bool {
    let saved = fs::read_to_string(file).unwrap_or_default();
    let body = saved.lines().skip(1).skip_while(|&line| line != "---").skip(1);
    body.eq(text.lines())
}
