//! `cargo xtask bench`: speed and memory beside the peers.
//!
//! Each topic has a module whose `run` takes networks from a [`Bench`] and gives it [`Figure`]s. A
//! wrong answer is an error. A missed target is only shown, because times depend on the machine.

mod figure;
mod inputs;
mod links;
mod nodes;
mod rank;
mod reading;
mod risks;
mod sampling;
mod stand_ins;
mod supplies;

use std::env::consts::EXE_SUFFIX;
use std::path::PathBuf;
use std::process::{Command, ExitCode};

use anyhow::Result;
use clap::ValueEnum;
use relroute_io::{Defaults, Network, ReadOptions, Resolved};

use crate::table::Table;
use crate::workspace;
use figure::Figure;
use inputs::Inputs;

#[derive(clap::Args)]
pub(crate) struct Arguments {
    /// What to measure [default: all]
    #[arg(value_name = "TOPIC")]
    topics: Vec<Topic>,
    /// A folder to search, with all below it, for the large networks; may be repeated
    #[arg(long, value_name = "FOLDER")]
    data: Vec<PathBuf>,
    /// The relroute program to run [default: a fresh release build]
    #[arg(long, value_name = "FILE")]
    binary: Option<PathBuf>,
}

#[derive(Clone, Copy, ValueEnum)]
enum Topic {
    /// Plans when links alone fail, against OptDP and LEMON; threads; memory
    Links,
    /// Ranking paths, against Yen's algorithm
    Rank,
    /// Pairs when nodes fail too
    Nodes,
    /// Routes under shared risk groups
    Risks,
    /// Routes whose nodes depend on supplies
    Supplies,
    /// Exact evaluation, sampling and the integer programs
    Sampling,
    /// Reading network files
    Reading,
}

impl Topic {
    fn name(self) -> String {
        self.to_possible_value().expect("no topic is hidden").get_name().to_owned()
    }

    fn run(self, bench: &mut Bench) -> Result<()> {
        match self {
            Self::Links => links::run(bench),
            Self::Rank => rank::run(bench),
            Self::Nodes => nodes::run(bench),
            Self::Risks => risks::run(bench),
            Self::Supplies => supplies::run(bench),
            Self::Sampling => sampling::run(bench),
            Self::Reading => reading::run(bench),
        }
    }
}

/// Gives the topics their inputs, and takes their figures.
struct Bench {
    topic: String,
    inputs: Inputs,
    binary: Option<PathBuf>,
    table: Table,
}

impl Bench {
    /// Adds a line to the table.
    fn record(&mut self, figure: Figure) {
        eprintln!("{}: {figure}", self.topic);
        self.table.push([self.topic.clone()].into_iter().chain(figure.cells()));
    }

    /// The file of this name in the `--data` folders, if there is one. The name may start with the
    /// folders that hold it, as in `bench/queries.jsonl`.
    fn find(&mut self, name: &str) -> Option<PathBuf> {
        self.inputs.find(name)
    }

    /// The file of a large network: from the `--data` folders, else from the topohub package, else
    /// a generated stand-in. [`stand_ins`] lists the names.
    fn file(&mut self, name: &str) -> Result<PathBuf> {
        self.inputs.obtain(name)
    }

    /// The network in [`file`](Self::file), with its names.
    fn network(&mut self, name: &str) -> Result<Network> {
        Ok(relroute_io::read(self.file(name)?, &ReadOptions::new())?.into_network())
    }

    /// The graph and the model of [`network`](Self::network), under the default assumptions.
    fn resolved(&mut self, name: &str) -> Result<Resolved> {
        Ok(self.network(name)?.resolve(&Defaults::new())?)
    }

    /// A command for the relroute program, to give arguments and hand to [`crate::measure::run`].
    fn relroute(&mut self) -> Result<Command> {
        if let Some(binary) = &self.binary {
            return Ok(Command::new(binary));
        }
        workspace::output_of(workspace::cargo().args([
            "build",
            "--release",
            "--package",
            "relroute",
        ]))?;
        let binary = workspace::target().join(format!("release/relroute{EXE_SUFFIX}"));
        Ok(Command::new(self.binary.insert(binary)))
    }
}

pub(crate) fn run(Arguments { topics, data, binary }: Arguments) -> Result<ExitCode> {
    let title = "CPU time on one thread, unless a line says otherwise";
    let table = Table::new("figures", title, ["topic"].into_iter().chain(Figure::COLUMNS));
    let mut bench = Bench { topic: String::new(), inputs: Inputs::new(&data)?, binary, table };
    let mut status = ExitCode::SUCCESS;
    for topic in if topics.is_empty() { Topic::value_variants() } else { &topics } {
        bench.topic = topic.name();
        if let Err(error) = topic.run(&mut bench) {
            eprintln!("error: {}: {error:#}", bench.topic);
            bench.record(Figure::missing("the rest of the topic", format!("FAILED: {error}")));
            status = ExitCode::FAILURE;
        }
    }
    println!("\n{}\n{}", bench.inputs.origins(), bench.table);
    workspace::write(
        &workspace::output_folder("bench")?.join("figures.csv"),
        bench.table.to_csv()?,
    )?;
    Ok(status)
}
