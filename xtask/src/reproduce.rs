//! `cargo xtask reproduce`: the papers' experiments.
//!
//! Each paper has a module whose `run` hands tables and plots to a [`Lab`]. The reduced form of
//! every table is compared with a snapshot in `xtask/snapshots`, so it must be the same on every
//! machine and thread count.

mod interdependent;
mod optdp;
mod rldpc;
mod snapshots;
mod srlg;
mod telecontrol;

use std::path::PathBuf;
use std::process::ExitCode;

use anyhow::{Context, Result};
use clap::ValueEnum;
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

use crate::measure::cpu_seconds;
use crate::plot::Plot;
use crate::table::Table;
use crate::workspace;
use snapshots::{Update, Verdict};

#[derive(clap::Args)]
pub(crate) struct Arguments {
    /// The papers to reproduce [default: all]
    #[arg(value_name = "PAPER")]
    papers: Vec<Paper>,
    /// Make the results the new snapshots
    #[arg(long, conflicts_with = "full")]
    accept: bool,
    /// Use the papers' own sizes and show times, instead of comparing with the snapshots
    #[arg(long)]
    full: bool,
}

#[derive(Clone, Copy, ValueEnum)]
enum Paper {
    /// The most reliable link-disjoint pair
    Optdp,
    /// The same under a hop limit
    Rldpc,
    /// Double routes in a power grid's control network
    Telecontrol,
    /// Lightpaths under shared risk groups
    Srlg,
    /// Routes whose nodes share their supplies
    Interdependent,
}

impl Paper {
    fn name(self) -> String {
        self.to_possible_value().expect("no paper is hidden").get_name().to_owned()
    }

    fn run(self, lab: &mut Lab) -> Result<()> {
        match self {
            Self::Optdp => optdp::run(lab),
            Self::Rldpc => rldpc::run(lab),
            Self::Telecontrol => telecontrol::run(lab),
            Self::Srlg => srlg::run(lab),
            Self::Interdependent => interdependent::run(lab),
        }
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Size {
    Reduced,
    Full,
}

/// Tells one paper's experiments how large to be, and takes their results.
struct Lab {
    paper: String,
    size: Size,
    folder: PathBuf,
    tables: Vec<Table>,
}

impl Lab {
    /// Whether to use the paper's own sizes.
    fn is_full(&self) -> bool {
        self.size == Size::Full
    }

    /// The one of two settings that fits this run.
    fn choose<T>(&self, reduced: T, full: T) -> T {
        if self.is_full() { full } else { reduced }
    }

    /// A progress bar of this many steps, which threads can share. It shows only on a terminal.
    fn progress(&self, label: &str, steps: usize) -> ProgressBar {
        let style = ProgressStyle::with_template("{msg} {wide_bar} {pos}/{len}, {eta} left");
        ProgressBar::new(steps as u64)
            .with_style(style.expect("the template is valid"))
            .with_message(format!("{}: {label}", self.paper))
            .with_finish(ProgressFinish::AndClear)
    }

    /// Prints a table and saves it as CSV. A reduced one loses its times and becomes a snapshot.
    fn table(&mut self, table: Table) -> Result<()> {
        let table = if self.is_full() { table } else { table.without_times() };
        println!("{}: {table}", self.paper);
        workspace::write(&self.file(table.name(), "csv"), table.to_csv()?)?;
        self.tables.push(table);
        Ok(())
    }

    /// Saves a plot as SVG.
    fn plot(&mut self, plot: Plot) -> Result<()> {
        workspace::write(&self.file(plot.name(), "svg"), plot.to_svg()?)
    }

    fn file(&self, name: &str, extension: &str) -> PathBuf {
        self.folder.join(format!("{}-{name}.{extension}", self.paper))
    }
}

pub(crate) fn run(arguments: &Arguments) -> Result<ExitCode> {
    let update = if arguments.accept { Update::Accept } else { Update::Propose };
    if let Some(status) = snapshots::rerun_with_settings(update)? {
        return Ok(status);
    }
    let (size, folder) = match arguments.full {
        true => (Size::Full, workspace::output_folder("reproduce/full")?),
        false => (Size::Reduced, workspace::output_folder("reproduce/reduced")?),
    };
    let papers =
        if arguments.papers.is_empty() { Paper::value_variants() } else { &arguments.papers };

    let mut verdict = Verdict::default();
    for paper in papers {
        let mut lab = Lab { paper: paper.name(), size, folder: folder.clone(), tables: Vec::new() };
        let (result, seconds) = cpu_seconds(|| paper.run(&mut lab));
        result.with_context(|| format!("in the experiments of {}", lab.paper))?;
        eprintln!("{} took {seconds:.1} s of CPU time\n", lab.paper);
        if size == Size::Reduced {
            verdict.compare(&lab.paper, &lab.tables, update)?;
        }
    }
    eprintln!("Tables and plots are in {}", folder.display());
    Ok(if size == Size::Reduced { verdict.conclude(update) } else { ExitCode::SUCCESS })
}
