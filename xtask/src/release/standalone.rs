//! `cargo xtask standalone`: each algorithm crate builds alone, and brings little with it.

use std::collections::BTreeSet;
use std::fs;
use std::process::ExitCode;

use anyhow::{Result, ensure};

use super::Scratch;
use crate::table::{Table, row};
use crate::workspace::{self, output_of};

const ALGORITHM_CRATES: [&str; 8] =
    ["graph", "risk", "ksp", "pair", "srlg", "interdep", "bayes", "plan"];

/// All that an algorithm crate may pull in. Listing what is allowed also catches the parser,
/// command line or C++ library that nobody thought to forbid.
const LIGHT: [&str; 10] = [
    "binary-heap-plus",
    "compare",
    "fixedbitset",
    "libm",
    "rand",
    "rand_core",
    "rand_pcg",
    "rustc-hash",
    "smallvec",
    "thiserror",
];

/// The planner alone may have a thread pool.
const THREAD_POOL: [&str; 6] =
    ["crossbeam-deque", "crossbeam-epoch", "crossbeam-utils", "either", "rayon", "rayon-core"];

pub(crate) fn run() -> Result<ExitCode> {
    let mut table = Table::new("standalone", "Each crate alone", ["crate", "pulls in"]);
    let scratch = Scratch::new()?;
    fs::create_dir(scratch.join("src"))?;
    for name in ALGORITHM_CRATES {
        let path = serde_json::to_string(&workspace::root().join("crates").join(name))?;
        let manifest = format!(
            "[package]\nname = \"scratch\"\nedition = \"2024\"\n\n[workspace]\n\n\
             [dependencies]\nrelroute-{name} = {{ path = {path} }}\n"
        );
        workspace::write(&scratch.join("Cargo.toml"), manifest)?;
        workspace::write(
            &scratch.join("src/main.rs"),
            format!("use relroute_{name} as _;\n\nfn main() {{}}\n"),
        )?;
        fs::copy(workspace::root().join("Cargo.lock"), scratch.join("Cargo.lock"))?;

        let list = ["tree", "--quiet", "--edges=normal,build,no-proc-macro", "--prefix=none"];
        let tree = output_of(scratch.cargo().args(list))?;
        let pulled = packages(&tree);
        let heavy: Vec<_> =
            pulled.iter().copied().filter(|package| !may_pull_in(name, package)).collect();
        ensure!(
            heavy.is_empty(),
            "relroute-{name} pulls in {}; put that behind a feature or, if it is small and no parser, allow it in {}",
            heavy.join(", "),
            file!()
        );
        output_of(scratch.cargo().args(["build", "--quiet"]))?;
        let others: Vec<_> =
            pulled.into_iter().filter(|package| !package.starts_with("relroute-")).collect();
        table.push(row![format!("relroute-{name}"), others.join(", ")]);
    }
    println!("{table}");
    Ok(ExitCode::SUCCESS)
}

/// The names in the output of `cargo tree`, without its root.
fn packages(tree: &str) -> BTreeSet<&str> {
    tree.lines().skip(1).filter_map(|line| line.split_whitespace().next()).collect()
}

fn may_pull_in(name: &str, package: &str) -> bool {
    match package.strip_prefix("relroute-") {
        Some(sibling) => ALGORITHM_CRATES.contains(&sibling),
        None => LIGHT.contains(&package) || (name == "plan" && THREAD_POOL.contains(&package)),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn parsers_command_lines_solvers_and_pools_are_caught() {
        let tree = "scratch v0.0.0\nrelroute-graph v0.1.0 (/a b)\nsmallvec v1.0.0\nrayon v1.0.0\n\
                    relroute-io v0.1.0\ncsv v1.0.0\nclap v4.0.0 (*)\ncbc-src v0.2.0";
        let heavy = |name| {
            Vec::from_iter(packages(tree).into_iter().filter(|package| !may_pull_in(name, package)))
        };
        assert_eq!(heavy("plan"), ["cbc-src", "clap", "csv", "relroute-io"]);
        assert_eq!(heavy("ksp"), ["cbc-src", "clap", "csv", "rayon", "relroute-io"]);
    }
}
