//! The `relroute` command line: arguments in, results out. The algorithms are in the other crates.

mod args;
mod commands;
mod load;
mod output;

use std::io::{self, Write};
use std::process::ExitCode;

use anyhow::Result;
use clap::{CommandFactory, Parser};

use crate::args::{Cli, Command};
use crate::output::terminal::{Out, say};

/// How a command ended. The numbers are the exit codes.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Exit {
    Answered = 0,
    NoRoute = 1,
    BadInput = 2,
    GaveUp = 3,
    MissedTarget = 4,
}

impl Exit {
    fn after_misses(missed: u64) -> Self {
        if missed > 0 { Self::MissedTarget } else { Self::Answered }
    }
}

fn main() -> ExitCode {
    let exit = run(Cli::parse().command).unwrap_or_else(|error| {
        let closed = |cause: &io::Error| cause.kind() == io::ErrorKind::BrokenPipe;
        if error.downcast_ref().is_some_and(closed) {
            return Exit::Answered;
        }
        match error.downcast_ref::<io::Error>() {
            Some(cause) => say("error", format!("cannot write the result: {cause}")),
            None => say("error", format!("{error:#}")),
        }
        Exit::BadInput
    });
    ExitCode::from(exit as u8)
}

/// Errors of files carry their names, so a bare [`io::Error`] is one of standard output.
fn run(command: Command) -> Result<Exit> {
    let out = &mut Out::new();
    let exit = match &command {
        Command::Info(args) => commands::info::run(args, out),
        Command::Rank(args) => commands::rank::run(args, out),
        Command::Path(args) => commands::route::run(args, relroute_plan::Routes::One, out),
        Command::Pair(args) => commands::route::run(args, relroute_plan::Routes::Two, out),
        Command::Plan(args) => commands::plan::run(args, out),
        Command::Eval(args) => commands::eval::run(args, out),
        Command::Diagnose(args) => commands::diagnose::run(args, out),
        Command::Whatif(args) => commands::whatif::run(args, out),
        Command::Convert(args) => commands::convert::run(args, out),
        Command::Generate(args) => commands::generate::run(args, out),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(*shell, &mut Cli::command(), "relroute", &mut script);
            out.write_all(&script).map(|()| Exit::Answered).map_err(Into::into)
        }
    }?;
    out.flush()?;
    Ok(exit)
}
