//! The k best paths, against Yen's algorithm in the `pathfinding` crate.

use anyhow::{Context, Result, ensure};
use pathfinding::directed::yen::yen;
use relroute_graph::{Costs, Graph, NodeId, Query};
use relroute_ksp::ranked_paths;
use serde::Deserialize;

use super::Bench;
use super::figure::{Figure, duration};
use crate::measure::{self, best_of_rounds, cpu_seconds, mean_cpu_seconds};

const NETWORK: &str = "world.json";
const PATHS: usize = 1000;
const DEMANDS: usize = 3;

/// The program is too quick to time once.
const RUNS: u32 = 10;

/// Yen's algorithm takes whole numbers. This many of them make a cost of 1.
const UNITS: f64 = 1e15;

#[derive(Deserialize)]
struct Ranking {
    paths: Vec<Ranked>,
}

#[derive(Deserialize)]
struct Ranked {
    cost: f64,
}

pub(super) fn run(bench: &mut Bench) -> Result<()> {
    let (network, resolved) = (bench.network(NETWORK)?, bench.resolved(NETWORK)?);
    let (graph, costs) = (resolved.graph(), resolved.model().link_costs());
    let (mut totals, mut least) = ([0.0; 3], f64::INFINITY);
    for (source, target) in demands(graph) {
        let [from, to] = [source, target].map(|node| network.node(node).id());
        let mut command = bench.relroute()?;
        command.arg("rank").arg(bench.file(NETWORK)?).args(["--from", from, "--to", to]);
        command.args(["-k", &PATHS.to_string(), "--format=json"]);
        let ranking: Ranking = serde_json::from_str(&measure::run(&command)?.stdout)?;

        let seconds @ [process, _, yen] = best_of_rounds(|| {
            let runs = (0..RUNS).map(|_| Ok(measure::run_unheard(&command)?.cpu_seconds));
            let process = runs.sum::<Result<f64>>()? / f64::from(RUNS);
            let paths = || ranked_paths(graph, &costs, Query::new(source, target)).take(PATHS);
            let (_, search) = mean_cpu_seconds(|| paths().collect::<Vec<_>>());
            let (expected, yen) = peer(graph, &costs, source, target);
            same_costs(&ranking, &expected).with_context(|| format!("{from} to {to}"))?;
            Ok([process, search, yen])
        })?;
        totals.iter_mut().zip(seconds).for_each(|(total, seconds)| *total += seconds);
        least = least.min(yen / process);
    }
    let [process, search, yen] = totals.map(|seconds| seconds / DEMANDS as f64);
    let figure = |what: &str, ours: f64| {
        let work = format!("rank -k {PATHS} {NETWORK}, {what}, speed against pathfinding::yen");
        Figure::ratio(work, yen / ours)
    };
    let times = |ours| format!("{} against {} a demand", duration(ours), duration(yen));
    let note = format!("{}; least of {DEMANDS}: {least:.0}x", times(process));
    bench.record(figure("whole process", process).at_least(200.0).note(note));
    bench.record(figure("search alone", search).note(times(search)));
    Ok(())
}

/// Ends that are evenly spaced in the file.
fn demands(graph: &Graph) -> impl Iterator<Item = (NodeId, NodeId)> {
    let stride = graph.node_count() / (2 * DEMANDS);
    let end = move |place: usize| NodeId::new(place * stride + stride / 2);
    (0..DEMANDS).map(move |demand| (end(demand), end(demand + DEMANDS)))
}

/// The costs that Yen's algorithm finds, and its CPU seconds with the graph already in memory.
fn peer(graph: &Graph, costs: &Costs, source: NodeId, target: NodeId) -> (Vec<f64>, f64) {
    let arcs_from = |node| -> Vec<(NodeId, u64)> {
        let hops = graph.outgoing(node).iter();
        hops.map(|hop| (hop.node, (costs[hop.link] * UNITS).round() as u64)).collect()
    };
    let arcs: Vec<_> = graph.nodes().map(arcs_from).collect();
    let (paths, seconds) = cpu_seconds(|| {
        yen(&source, |node| arcs[node.index()].iter().copied(), |&node| node == target, PATHS)
    });
    (paths.into_iter().map(|(_, cost)| cost as f64 / UNITS).collect(), seconds)
}

fn same_costs(ours: &Ranking, theirs: &[f64]) -> Result<()> {
    let (count, expected) = (ours.paths.len(), theirs.len());
    ensure!(count == expected, "we list {count} paths, Yen's algorithm {expected}");
    for (place, (Ranked { cost }, expected)) in ours.paths.iter().zip(theirs).enumerate() {
        let same = (cost - expected).abs() <= 1e-9 * expected;
        ensure!(same, "path {} costs {cost}, and {expected} by Yen's algorithm", place + 1);
    }
    Ok(())
}
