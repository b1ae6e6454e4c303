//! The binary, run as its users run it.

mod corpus;
mod errors;
mod files;
mod json;
mod manual;
mod streams;
mod tables;
mod text;

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};

use serde_json::Value;
use tempfile::TempDir;

fn repository() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..")
}

/// A temporary folder with a copy of `testdata`, but for its corpus.
struct Folder(TempDir);

impl Folder {
    fn new() -> Self {
        let folder = Self(TempDir::new().unwrap());
        copy(&repository().join("testdata"), &folder.path("testdata"));
        folder
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn with(self, name: &str, text: &str) -> Self {
        fs::write(self.path(name), text).unwrap();
        self
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    fn run(&self, line: &str) -> Run {
        Run::new(line, command(line).current_dir(self.0.path()).output().unwrap())
    }
}

fn copy(from: &Path, to: &Path) {
    fs::create_dir(to).unwrap();
    for entry in fs::read_dir(from).unwrap().map(Result::unwrap) {
        let (from, to) = (entry.path(), to.join(entry.file_name()));
        if from.is_file() {
            fs::copy(from, to).unwrap();
        } else if !from.ends_with("cases") {
            copy(&from, &to);
        }
    }
}

/// The binary in the repository's root, with arguments as a shell would split them.
fn command(line: &str) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_relroute"));
    command
        .args(shlex::split(line).unwrap())
        .current_dir(repository())
        .env_remove("CLICOLOR_FORCE");
    command
}

/// For a command that writes no file.
fn run(line: &str) -> Run {
    Run::new(line, command(line).output().unwrap())
}

#[derive(Debug)]
struct Run {
    line: String,
    code: Option<i32>,
    stdout: String,
    stderr: String,
}

impl Run {
    fn new(line: &str, output: Output) -> Self {
        let [stdout, stderr] =
            [output.stdout, output.stderr].map(|s| String::from_utf8(s).unwrap());
        Self { line: line.into(), code: output.status.code(), stdout, stderr }
    }

    #[track_caller]
    fn exits(self, code: i32) -> Self {
        assert_eq!(self.code, Some(code), "relroute {}\n{}", self.line, self.stderr);
        self
    }

    /// Exit code 2, no result, and a message with these words.
    #[track_caller]
    fn assert_refused(self, words: &str) {
        let run = self.exits(2);
        assert!(run.stdout.is_empty() && run.stderr.contains(words), "{words:?} in {run:#?}");
    }

    #[track_caller]
    fn json(&self) -> Value {
        serde_json::from_str(&self.stdout).unwrap_or_else(|error| panic!("{error}: {self:#?}"))
    }
}

/// The JSON of a command that succeeds.
#[track_caller]
fn json_of(line: &str) -> Value {
    run(&format!("{line} --format json")).exits(0).json()
}

#[track_caller]
fn number(value: &Value) -> f64 {
    value.as_f64().unwrap_or_else(|| panic!("{value} is not a number"))
}

#[track_caller]
fn list(value: &Value) -> &[Value] {
    value.as_array().unwrap_or_else(|| panic!("{value} is not a list"))
}

fn is_close(one: f64, other: f64, tolerance: f64) -> bool {
    (one - other).abs() <= tolerance * one.abs().max(other.abs()) + 1e-30
}
