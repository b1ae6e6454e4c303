//! Time and memory, of this process and of others.

use std::ffi::OsString;
use std::hint::black_box;
use std::process::{Command, ExitCode, Stdio};
use std::time::Instant;
use std::{env, fs};

use anyhow::{Context, Result};
use cpu_time::ProcessTime;
use serde::{Deserialize, Serialize};
use tempfile::NamedTempFile;
use wait4::Wait4;

use crate::workspace;

/// Does the work once, and returns its result with the CPU seconds of all threads meanwhile.
pub(crate) fn cpu_seconds<T>(work: impl FnOnce() -> T) -> (T, f64) {
    let start = ProcessTime::now();
    let result = black_box(work());
    (result, start.elapsed().as_secs_f64())
}

/// As [`cpu_seconds`] for this thread alone, so that it can be used inside a parallel loop.
pub(crate) fn thread_seconds<T>(work: impl FnOnce() -> T) -> (T, f64) {
    let start = cpu_time::ThreadTime::now();
    let result = black_box(work());
    (result, start.elapsed().as_secs_f64())
}

/// Repeats work that is too quick to time once, and returns the last result with the mean CPU
/// seconds.
pub(crate) fn mean_cpu_seconds<T>(mut work: impl FnMut() -> T) -> (T, f64) {
    let mut rounds = 1;
    loop {
        let (result, seconds) = cpu_seconds(|| (1..rounds).fold(work(), |_, _| black_box(work())));
        if seconds >= 0.2 {
            return (result, seconds / f64::from(rounds));
        }
        rounds *= if seconds < 0.02 { 8 } else { 2 };
    }
}

/// Times rivals in turns, and gives each its best round. A machine's speed drifts, and noise only
/// ever adds time.
pub(crate) fn best_of_rounds<const N: usize>(
    mut round: impl FnMut() -> Result<[f64; N]>,
) -> Result<[f64; N]> {
    (0..5).try_fold([f64::INFINITY; N], |best, _| {
        let seconds = round()?;
        Ok(std::array::from_fn(|rival| best[rival].min(seconds[rival])))
    })
}

/// What another program printed, and what it took.
#[derive(Serialize, Deserialize)]
pub(crate) struct Run {
    pub(crate) stdout: String,
    pub(crate) wall_seconds: f64,
    pub(crate) cpu_seconds: f64,
    pub(crate) peak_megabytes: f64,
}

/// Runs a program, with its arguments, that must succeed. Its standard error shows only if it
/// fails.
pub(crate) fn run(command: &Command) -> Result<Run> {
    run_into(command, Stdio::piped())
}

/// As [`run`], but throws away what the program prints.
pub(crate) fn run_unheard(command: &Command) -> Result<Run> {
    run_into(command, Stdio::null())
}

fn run_into(command: &Command, stdout: Stdio) -> Result<Run> {
    // A child's peak memory starts from its parent's, so a fresh copy of this program is the
    // parent.
    let record = NamedTempFile::new()?;
    let mut watcher = Command::new(env::current_exe()?);
    watcher.arg("measure").arg(record.path()).arg("--");
    watcher.arg(command.get_program()).args(command.get_args());
    let stdout = workspace::quiet_output_of(watcher.stdout(stdout))?;
    Ok(Run { stdout, ..serde_json::from_slice(&fs::read(record.path())?)? })
}

#[derive(clap::Args)]
pub(crate) struct Arguments {
    record: std::path::PathBuf,
    #[arg(required = true)]
    command: Vec<OsString>,
}

/// The parent that [`run`] starts.
pub(crate) fn watch(Arguments { record, command }: &Arguments) -> Result<ExitCode> {
    let start = Instant::now();
    let child = Command::new(&command[0]).args(&command[1..]).spawn();
    let end = child.with_context(|| format!("cannot run {}", command[0].display()))?.wait4()?;
    let run = Run {
        stdout: String::new(),
        wall_seconds: start.elapsed().as_secs_f64(),
        cpu_seconds: (end.rusage.utime + end.rusage.stime).as_secs_f64(),
        peak_megabytes: end.rusage.maxrss as f64 / 1e6,
    };
    workspace::write(record, serde_json::to_vec(&run)?)?;
    Ok(end.status.code().map_or(ExitCode::FAILURE, |code| ExitCode::from(code as u8)))
}
