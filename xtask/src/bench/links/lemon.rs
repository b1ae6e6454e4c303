//! LEMON's Suurballe, through a driver that is compiled on the spot.

use std::env;
use std::fmt::Write;
use std::path::PathBuf;
use std::process::Command;

use anyhow::{Result, bail};
use relroute_graph::{Costs, Graph};

use crate::workspace;

/// LEMON compares costs exactly, so it gets whole numbers, of which this is the largest.
const LARGEST_COST: f64 = 1e12;

pub(super) struct Lemon {
    driver: PathBuf,
}

/// LEMON's min-sum plan for every two nodes.
pub(super) struct MinSumPlan {
    /// How many demands have a pair.
    pub(super) routed: u64,
    /// Without reading the graph.
    pub(super) cpu_seconds: f64,
}

impl Lemon {
    /// Nothing if there is no C++ compiler, or it does not find LEMON.
    pub(super) fn build() -> Result<Option<Self>> {
        let source = workspace::root().join("xtask/src/bench/links/lemon.cpp");
        let compiler = || {
            let mut command = Command::new(env::var_os("CXX").unwrap_or("c++".into()));
            command.args(["-std=c++17", "-O3", "-DNDEBUG"]).arg(&source);
            command
        };
        if !compiler().arg("-M").output().is_ok_and(|headers| headers.status.success()) {
            return Ok(None);
        }
        let driver = workspace::output_folder("bench")?.join("lemon");
        workspace::output_of(
            compiler().args(["-Wall", "-Wextra", "-Wconversion", "-o"]).arg(&driver),
        )?;
        Ok(Some(Self { driver }))
    }

    pub(super) fn plan(&self, graph: &Graph, costs: &Costs) -> Result<MinSumPlan> {
        let scale =
            LARGEST_COST / costs.as_slice().iter().copied().fold(f64::MIN_POSITIVE, f64::max);
        let mut text = format!("{} {}\n", graph.node_count(), graph.links().count());
        for link in graph.links() {
            let (one, other) = graph.ends(link);
            // At no cost, the two directions of one link could pass for two links.
            writeln!(text, "{one} {other} {}", (costs[link] * scale).round().max(1.0))?;
        }
        let file = tempfile::NamedTempFile::new()?;
        workspace::write(file.path(), text)?;
        let output = workspace::output_of(Command::new(&self.driver).arg(file.path()))?;
        let [routed, _total, seconds] = output.split_whitespace().collect::<Vec<_>>()[..] else {
            bail!("the LEMON driver printed {output:?}");
        };
        Ok(MinSumPlan { routed: routed.parse()?, cpu_seconds: seconds.parse()? })
    }
}
