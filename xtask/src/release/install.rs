//! `cargo xtask install-check`: the packages are complete, and both ways to install work.

use std::env::consts::EXE_SUFFIX;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, ExitCode};

use anyhow::{Context, Result, ensure};
use serde::Deserialize;
use serde_json::Value;

use super::cargo;
use crate::workspace::{self, output_of};

const PROGRAM: &str = "relroute";
const BACKBONE: &str = "testdata/dfn.json";

#[derive(Deserialize)]
struct Metadata {
    packages: Vec<Package>,
}

#[derive(Deserialize)]
struct Package {
    name: String,
    version: String,
    description: Option<String>,
    license: Option<String>,
    /// The registries it may go to, if not any.
    publish: Option<Vec<String>>,
}

pub(crate) fn run() -> Result<ExitCode> {
    let metadata = output_of(cargo().args(["metadata", "--no-deps", "--format-version=1"]))?;
    let Metadata { mut packages } = serde_json::from_str(&metadata)?;
    packages.retain(|package| package.publish.is_none());
    output_of(cargo().args(["package", "--workspace", "--allow-dirty"]))?;

    let scratch = tempfile::tempdir()?;
    let mut from_packages = installer(&scratch.path().join("from-packages"));
    for package in &packages {
        let folder = unpack(package, scratch.path())?;
        if package.name == PROGRAM {
            from_packages.arg("--path").arg(folder);
        } else {
            let path = serde_json::to_string(&folder)?;
            from_packages.arg(format!("--config=patch.crates-io.{}.path={path}", package.name));
        }
    }
    println!("{} packages are complete.", packages.len());
    output_of(from_packages.current_dir(&scratch))?;
    println!("From the packages: {}", main_job(&scratch.path().join("from-packages"))?);

    let commit =
        output_of(Command::new("git").current_dir(workspace::root()).args(["rev-parse", "HEAD"]))?;
    let url = format!("file://{}", workspace::root().display());
    let mut from_git = installer(&scratch.path().join("from-git"));
    output_of(from_git.current_dir(&scratch).args([
        "--git",
        &url,
        "--rev",
        commit.trim(),
        PROGRAM,
    ]))?;
    println!("From the last commit: {}", main_job(&scratch.path().join("from-git"))?);
    Ok(ExitCode::SUCCESS)
}

fn installer(root: &Path) -> Command {
    let mut command = cargo();
    command.args(["install", "--debug", "--root"]).arg(root);
    command
}

/// Unpacks a package, and checks that it has what every published crate must.
fn unpack(package: &Package, into: &Path) -> Result<PathBuf> {
    let Package { name, version, description, license, .. } = package;
    let archive = workspace::target().join(format!("package/{name}-{version}.crate"));
    output_of(Command::new("tar").current_dir(into).arg("-xzf").arg(archive))?;
    let folder = into.join(format!("{name}-{version}"));
    ensure!(description.is_some() && license.is_some(), "{name} lacks a description or a licence");
    for file in ["LICENSE-APACHE", "LICENSE-MIT", "README.md"] {
        ensure!(folder.join(file).is_file(), "the package {name} lacks {file}");
    }
    ensure!(name == PROGRAM || folder.join("examples").is_dir(), "{name} has no example");
    Ok(folder)
}

/// Plans a backbone with the program installed under `root`, and says how that went.
fn main_job(root: &Path) -> Result<String> {
    fs::copy(workspace::root().join(BACKBONE), root.join("network.json"))
        .with_context(|| format!("cannot copy {BACKBONE}"))?;
    let mut plan = Command::new(root.join(format!("bin/{PROGRAM}{EXE_SUFFIX}")));
    plan.current_dir(root).args([
        "plan",
        "network.json",
        "--summary",
        "--format=json",
        "--report=plan.html",
    ]);
    let result: Value = serde_json::from_str(&output_of(&mut plan)?)?;
    let summary = &result["summary"];
    let demands = summary["demands"].as_u64().unwrap_or(0);
    ensure!(demands > 0 && summary["optimal"] == demands, "the plan is not proven: {summary}");
    ensure!(
        fs::read_to_string(root.join("plan.html"))?.contains("</html>"),
        "the report is cut short"
    );
    Ok(format!("{demands} demands proven, and a report written."))
}
