//! Plans of link-disjoint pairs for every two nodes, when links alone fail.

mod lemon;

use std::time::Instant;

use anyhow::{Result, ensure};
use relroute_graph::{Budget, NodeId, Outcome, Routing, Rules};
use relroute_io::Resolved;
use relroute_pair::published;
use relroute_plan::{Demands, Planner, Request, Status, Summary};

use super::Bench;
use super::figure::{Figure, duration};
use crate::measure::{self, best_of_rounds, cpu_seconds, mean_cpu_seconds};
use lemon::Lemon;

const PAPER_NETWORKS: [&str; 4] = [
    "paper-500-2n-high.json",
    "paper-500-2n-low.json",
    "paper-500-3n-high.json",
    "paper-500-3n-low.json",
];

/// OptDP answers the demands of one target in this many.
const TARGET_STRIDE: usize = 10;

pub(super) fn run(bench: &mut Bench) -> Result<()> {
    for name in PAPER_NETWORKS {
        against_optdp(bench, name)?;
    }
    let lemon = Lemon::build()?;
    against_lemon(bench, lemon.as_ref(), "gabriel-500.json", 1.0, 0.5)?;
    two_threads(bench, "gabriel-500.json")?;
    against_lemon(bench, lemon.as_ref(), "europe.json", 0.999, 3.0)?;
    memory(bench, "europe.json")
}

struct Plan {
    summary: Summary,
    cpu_seconds: f64,
    wall_seconds: f64,
}

/// Times the whole plan, from the network in memory to the summary.
fn plan(network: &Resolved, threads: usize) -> Result<Plan> {
    let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build()?;
    let (outcome, cpu_seconds) = mean_cpu_seconds(|| -> Result<_> {
        let start = Instant::now();
        let planner = Planner::new(network.graph(), network.model(), Request::pair())?;
        let summary = pool.install(|| planner.summarise(&Demands::AllPairs));
        Ok((summary, start.elapsed().as_secs_f64()))
    });
    let (summary, wall_seconds) = outcome?;
    Ok(Plan { summary, cpu_seconds, wall_seconds })
}

fn against_optdp(bench: &mut Bench, name: &str) -> Result<()> {
    let network = bench.resolved(name)?;
    let (graph, costs) = (network.graph(), network.model().link_costs());
    let targets = graph.nodes().skip(TARGET_STRIDE / 2).step_by(TARGET_STRIDE);
    let sources_of =
        |target: NodeId| graph.nodes().take(target.index()).map(move |source| (source, target));
    let sample: Vec<_> = targets.flat_map(sources_of).collect();

    let rules = Rules::default().budget(Budget::UNLIMITED);
    let mut optdp = published::Solver::new(graph, &costs, rules, published::Algorithm::OptDp)?;
    let mut optima = Vec::new();
    let [ours, theirs] = best_of_rounds(|| {
        let Plan { summary, cpu_seconds: ours, .. } = plan(&network, 1)?;
        let solve = |&(source, target): &_| optimum(&optdp.solve(source, target));
        let theirs;
        (optima, theirs) = cpu_seconds(|| sample.iter().map(solve).collect());
        Ok([ours / summary.demands() as f64, theirs / sample.len() as f64])
    })?;

    let planner = Planner::new(graph, network.model(), Request::pair())?;
    let mut solver = planner.solver();
    for (&(source, target), theirs) in sample.iter().zip(optima) {
        let ours = optimum(&solver.solve(source, target).outcome);
        let same =
            ours.zip(theirs).is_some_and(|(ours, theirs)| (ours - theirs).abs() <= 1e-9 * theirs);
        ensure!(same, "{name}, {source} to {target}: our optimum is {ours:?}, OptDP's {theirs:?}");
    }

    let note = format!(
        "{} against {} a demand; same optima on {} demands",
        duration(ours),
        duration(theirs),
        sample.len()
    );
    bench.record(
        Figure::ratio(format!("plan {name}, speed against OptDP"), theirs / ours)
            .at_least(50.0)
            .note(note),
    );
    Ok(())
}

fn optimum(outcome: &Outcome<Routing>) -> Option<f64> {
    outcome.best().filter(|_| outcome.is_optimal()).map(Routing::unavailability)
}

fn against_lemon(
    bench: &mut Bench,
    lemon: Option<&Lemon>,
    name: &str,
    least_proven: f64,
    most_time: f64,
) -> Result<()> {
    let network = bench.resolved(name)?;
    let ours = plan(&network, 1)?;
    let summary = &ours.summary;
    let open = summary.demands() - summary.count(Status::Optimal) - summary.count(Status::NoRoute);
    let proven = 1.0 - open as f64 / summary.demands() as f64;
    let note = format!(
        "{open} of {} open; largest gap {:.1}%",
        summary.demands(),
        100.0 * summary.largest_gap()
    );
    bench.record(
        Figure::share(format!("plan {name}, proven"), proven).at_least(least_proven).note(note),
    );

    let work = format!("plan {name}, time against LEMON's min-sum plan");
    let figure = match lemon {
        Some(lemon) => {
            let theirs = lemon.plan(network.graph(), &network.model().link_costs())?;
            ensure!(
                theirs.routed == summary.routed(),
                "{name}: we route {} demands, LEMON {}",
                summary.routed(),
                theirs.routed
            );
            let note =
                format!("{} against {}", duration(ours.cpu_seconds), duration(theirs.cpu_seconds));
            Figure::ratio(work, ours.cpu_seconds / theirs.cpu_seconds).note(note)
        }
        None => Figure::missing(
            work,
            format!("{}; LEMON (liblemon-dev) is not installed", duration(ours.cpu_seconds)),
        ),
    };
    bench.record(figure.at_most(most_time));
    Ok(())
}

fn two_threads(bench: &mut Bench, name: &str) -> Result<()> {
    let network = bench.resolved(name)?;
    let [alone, both] = best_of_rounds(|| {
        let (alone, both) = (plan(&network, 1)?, plan(&network, 2)?);
        ensure!(both.summary == alone.summary, "{name}: two threads give another plan than one");
        Ok([alone.wall_seconds, both.wall_seconds])
    })?;
    let note = format!("wall time, {} against {}", duration(both), duration(alone));
    let work = format!("plan {name}, speed of two threads against one");
    bench.record(Figure::ratio(work, alone / both).at_least(1.8).note(note));
    Ok(())
}

/// The program's peak memory while it prints every route, for all demands and for a tenth of them.
fn memory(bench: &mut Bench, name: &str) -> Result<()> {
    let network = bench.network(name)?;
    let graph = network.graph();
    let tenth = tempfile::Builder::new().suffix(".csv").tempfile()?;
    let mut writer = csv::Writer::from_path(tenth.path())?;
    writer.write_record(["from", "to"])?;
    for target in graph.nodes().skip(5).step_by(10) {
        for source in graph.nodes().take(target.index()) {
            writer.write_record([source, target].map(|node| network.node(node).id()))?;
        }
    }
    writer.flush()?;

    let mut command = bench.relroute()?;
    command.arg("plan").arg(bench.file(name)?).args([
        "--disjoint=link",
        "--format=json",
        "--threads=2",
    ]);
    let all = measure::run_unheard(&command)?.peak_megabytes;
    let few = measure::run_unheard(command.arg("--demands").arg(tenth.path()))?.peak_megabytes;
    let note = "whole process, two threads, every route printed";
    bench.record(
        Figure::amount(format!("plan {name}, peak memory"), all, "MB").at_most(100.0).note(note),
    );
    let work = format!("plan {name}, memory against a tenth of the demands");
    bench.record(Figure::ratio(work, all / few).note(format!("{all:.1} MB against {few:.1} MB")));
    Ok(())
}
