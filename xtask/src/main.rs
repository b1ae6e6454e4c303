//! The project's automation, run as `cargo xtask`.

mod bench;
mod measure;
mod plot;
mod release;
mod reproduce;
mod table;
mod workspace;

use std::process::ExitCode;

use clap::Parser;

#[derive(Parser)]
#[command(bin_name = "cargo xtask", about)]
enum Task {
    /// Run the papers' experiments and compare them with their snapshots
    Reproduce(reproduce::Arguments),
    /// Measure speed and memory beside the peers
    Bench(bench::Arguments),
    /// Build a project on each algorithm crate alone, and check what it pulls in
    Standalone,
    /// Package the crates, install from them and from git, and plan a backbone with each install
    InstallCheck,
    #[command(hide = true)]
    Measure(measure::Arguments),
}

fn main() -> ExitCode {
    let result = match Task::parse() {
        Task::Reproduce(arguments) => reproduce::run(&arguments),
        Task::Bench(arguments) => bench::run(arguments),
        Task::Standalone => release::standalone::run(),
        Task::InstallCheck => release::install::run(),
        Task::Measure(arguments) => measure::watch(&arguments),
    };
    result.unwrap_or_else(|error| {
        eprintln!("error: {error:#}");
        ExitCode::FAILURE
    })
}
