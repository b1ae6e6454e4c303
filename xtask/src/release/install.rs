//! `cargo xtask install-check`: the packages are complete, and both ways to install work.

use std::env::consts::EXE_SUFFIX;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, ExitCode};

use anyhow::{Context, Result, ensure};
use serde::Deserialize;
use serde_json::Value;

use super::Scratch;
use crate::workspace::{self, output_of};

const PROGRAM: &str = "relroute";
const BACKBONE: &str = "testdata/dfn.json";
/// A package that is larger has taken in something that it does not need.
const MOST_BYTES: u64 = 500_000;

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
    keywords: Vec<String>,
    categories: Vec<String>,
    /// The registries it may go to, if not any.
    publish: Option<Vec<String>>,
    targets: Vec<Target>,
}

#[derive(Deserialize)]
struct Target {
    name: String,
    kind: Vec<String>,
}

impl Package {
    fn folder(&self) -> String {
        format!("{}-{}", self.name, self.version)
    }

    fn archive(&self, scratch: &Scratch) -> PathBuf {
        scratch.join(format!("target/package/{}.crate", self.folder()))
    }

    fn examples(&self) -> impl Iterator<Item = &str> {
        self.targets.iter().filter(|target| target.kind == ["example"]).map(|target| &*target.name)
    }
}

pub(crate) fn run() -> Result<ExitCode> {
    let scratch = Scratch::new()?;
    let packages = pack(&scratch)?;
    let unpacked = unpack(&scratch, &packages)?;
    let mut found = Vec::new();
    for package in &packages {
        found.extend(faults(package, &package.archive(&scratch), &unpacked.join(package.folder())));
    }
    println!("Cargo has packed and verified {} crates to publish.", packages.len());

    let examples: Vec<_> = packages.iter().flat_map(Package::examples).collect();
    let build = ["build", "--quiet", "--workspace", "--examples"];
    output_of(scratch.cargo().current_dir(&unpacked).args(build))?;
    for example in &examples {
        let program = scratch.join(format!("target/debug/examples/{example}{EXE_SUFFIX}"));
        let printed = output_of(Command::new(program).current_dir(&unpacked));
        if !printed.is_ok_and(|text| !text.is_empty()) {
            found.push(format!("the example {example} fails or prints nothing without arguments"));
        }
    }
    println!("Ran their {} examples.", examples.len());

    let program = packages.iter().find(|package| package.name == PROGRAM);
    let path = unpacked.join(program.context("the program is not published")?.folder());
    let job = install(&scratch, "from-packages", &["--path", &path.to_string_lossy()])?;
    println!("Installed from the packages: {job}");
    let job = install(&scratch, "from-git", &["--git", &repository(&scratch)?, PROGRAM])?;
    println!("Installed from git: {job}");
    ensure!(found.is_empty(), "the packages are not fit to publish:\n  {}", found.join("\n  "));
    Ok(ExitCode::SUCCESS)
}

/// Packs the workspace, and returns the packages that are to be published.
fn pack(scratch: &Scratch) -> Result<Vec<Package>> {
    let cargo =
        |args: &[&str]| output_of(scratch.cargo().current_dir(workspace::root()).args(args));
    let metadata = cargo(&["metadata", "--no-deps", "--format-version=1"])?;
    let Metadata { mut packages } = serde_json::from_str(&metadata)?;
    packages.retain(|package| package.publish.is_none());
    // Cargo builds each package to verify it, and xtask's default feature would have it build CBC.
    cargo(&["package", "--quiet", "--workspace", "--allow-dirty", "--no-default-features"])?;
    Ok(packages)
}

/// Unpacks the packages into a workspace in which they stand in for the published ones.
fn unpack(scratch: &Scratch, packages: &[Package]) -> Result<PathBuf> {
    let root = scratch.join("unpacked");
    fs::create_dir(&root)?;
    let mut manifest = format!(
        "[workspace]\nresolver = \"3\"\nmembers = [\"{PROGRAM}-*\"]\n\n[patch.crates-io]\n"
    );
    for package in packages {
        output_of(
            Command::new("tar").current_dir(&root).arg("-xzf").arg(package.archive(scratch)),
        )?;
        if package.name != PROGRAM {
            manifest += &format!("{} = {{ path = \"{}\" }}\n", package.name, package.folder());
        }
    }
    workspace::write(&root.join("Cargo.toml"), manifest)?;
    Ok(root)
}

/// How a package falls short of what a published crate must be.
fn faults(package: &Package, archive: &Path, folder: &Path) -> Vec<String> {
    let has = |file| folder.join(file).is_file();
    let rules = [
        (package.description.is_some(), "has no description"),
        (package.license.is_some(), "has no licence"),
        (!package.keywords.is_empty(), "has no keywords"),
        (!package.categories.is_empty(), "has no categories"),
        (has("LICENSE-APACHE") && has("LICENSE-MIT"), "lacks the text of a licence"),
        (has("README.md"), "has no README"),
        (package.name == PROGRAM || package.examples().next().is_some(), "has no example"),
        (
            fs::metadata(archive).is_ok_and(|file| file.len() <= MOST_BYTES),
            "is too large; see `cargo package --list`",
        ),
    ];
    let broken = rules.into_iter().filter(|(is_kept, _)| !is_kept);
    broken.map(|(_, fault)| format!("{} {fault}", package.name)).collect()
}

/// Commits the checkout's files to a new repository, and returns its URL. The checkout itself may
/// be a shallow clone, from which Cargo cannot fetch.
fn repository(scratch: &Scratch) -> Result<String> {
    let folder = scratch.join("relroute.git");
    let git = |args: &[&str]| {
        let mut git = Command::new("git");
        git.current_dir(workspace::root()).env("GIT_DIR", &folder).env("GIT_WORK_TREE", ".");
        git.env_remove("GIT_INDEX_FILE");
        let settings = ["user.name=xtask", "user.email=", "commit.gpgsign=false"];
        output_of(git.args(settings.iter().flat_map(|setting| ["-c", setting])).args(args))
    };
    git(&["init", "--quiet", "--initial-branch=main"])?;
    git(&["add", "--all"])?;
    git(&["commit", "--quiet", "--no-verify", "--message=Check the installation"])?;
    Ok(format!("file://{}", folder.display()))
}

/// Installs the program from a source into a folder of its own, and runs the main job there.
fn install(scratch: &Scratch, folder: &str, source: &[&str]) -> Result<String> {
    let root = scratch.join(folder);
    let install = ["install", "--quiet", "--debug", "--root"];
    output_of(scratch.cargo().args(install).arg(&root).args(source))?;
    main_job(&root)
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
