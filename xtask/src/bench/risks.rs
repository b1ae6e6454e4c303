//! Routes under shared risk groups.

use std::fs;

use anyhow::{Context, Result, ensure};
use relroute_graph::generate::{Probabilities, Random, gabriel, random_connected};
use relroute_graph::{Disjoint, NodeId, Outcome, Query, Routing, Rules};
use relroute_io::{Defaults, Network, OutputFormat};
use relroute_risk::generate::add_random_groups;
use relroute_risk::{Model, unavailability};
use relroute_srlg::published::oa1;
use relroute_srlg::{PairSolver, RouteSolver, most_available_route};
use serde_json::Value;

use super::Bench;
use super::figure::{Figure, duration};
use crate::measure::{self, cpu_seconds, mean_cpu_seconds};
use crate::workspace;

const RANDOM: &str = "risks-random-200.json";
const REGIONAL: &str = "risks-regional-383.json";

/// What rounding may put between two losses that are the same.
const SLACK: f64 = 1.0 + 1e-9;

/// How near the optima from integer programs are known to be.
const PROGRAM_TOLERANCE: f64 = 1e-7;

pub(super) fn run(bench: &mut Bench) -> Result<()> {
    against_oa1(bench)?;
    single_routes(bench, RANDOM, 5.0)?;
    single_routes(bench, REGIONAL, 30.0)?;
    pairs_to_the_hub(bench)?;
    memory(bench)
}

/// All pairs of ten networks of the paper's largest kind.
fn against_oa1(bench: &mut Bench) -> Result<()> {
    let (random, mut ours, mut theirs, mut count) = (&mut Random::new(1), 0.0, 0.0, 0);
    for _ in 0..10 {
        let graph = random_connected(40, 3.0, random)?;
        let mut model = Model::new(&graph);
        add_random_groups(&mut model, 10, Probabilities::uniform(1e-4, 0.1)?, random)?;
        let demands: Vec<_> = (1..40).flat_map(|to| (0..to).map(move |from| (from, to))).collect();
        let (found, seconds) = mean_cpu_seconds(|| -> Result<Vec<_>> {
            let mut solver = RouteSolver::new(&graph, &model, Rules::default())?;
            Ok(demands.iter().map(|&(from, to)| optimum(&solver.solve(from, to))).collect())
        });
        ours += seconds;
        let (expected, seconds) = mean_cpu_seconds(|| -> Result<Vec<_>> {
            let solve = |&(from, to): &_| Ok(optimum(&oa1(&graph, &model, Query::new(from, to))?));
            demands.iter().map(solve).collect()
        });
        theirs += seconds;
        count += demands.len();
        for (found, expected) in found?.into_iter().zip(expected?) {
            let same = found.zip(expected).is_some_and(|(a, b)| a <= b * SLACK && b <= a * SLACK);
            ensure!(same, "the default solver proves {found:?} where OA-1 proves {expected:?}");
        }
    }
    let [each, theirs_each] = [ours, theirs].map(|seconds| duration(seconds / count as f64));
    let work = "path, all pairs of 40 nodes in 10 groups, speed against OA-1";
    let note = format!("{each} against {theirs_each} a demand");
    bench.record(Figure::ratio(work, theirs / ours).at_least(100.0).note(note));
    Ok(())
}

fn optimum(outcome: &Outcome<Routing>) -> Option<f64> {
    outcome.best().filter(|_| outcome.is_optimal()).map(Routing::unavailability)
}

/// Each route on its own, with nothing kept from the one before.
fn single_routes(bench: &mut Bench, name: &str, most_milliseconds: f64) -> Result<()> {
    let network = bench.network(name)?;
    let resolved = network.resolve(&Defaults::new())?;
    let (graph, model) = (resolved.graph(), resolved.model());
    let mut demands = known_routes(bench, name, &network)?;
    if demands.is_empty() {
        let (random, count) = (&mut Random::new(1), graph.node_count());
        demands.resize_with(25, || (Query::new(random.below(count), random.below(count)), None));
    }
    let (mut total, mut slowest, mut proven) = (0.0, 0.0_f64, 0);
    for &(query, known) in &demands {
        let (outcome, seconds) = cpu_seconds(|| most_available_route(graph, model, query));
        (total, slowest) = (total + seconds, slowest.max(seconds));
        let Some(found) = optimum(&outcome?) else { continue };
        let agrees = known.is_none_or(|known| (found / known - 1.0).abs() <= PROGRAM_TOLERANCE);
        ensure!(agrees, "{name}, {} to {}: {found:e}, not {known:?}", query.source, query.target);
        proven += 1;
    }
    let count = demands.len() as f64;
    let figure = Figure::share(format!("path {name}, proven"), f64::from(proven) / count);
    bench.record(figure.at_least(1.0).note(format!("{count} demands")));
    let figure = Figure::amount(format!("path {name}, time a demand"), 1e3 * total / count, "ms");
    bench.record(figure.at_most(most_milliseconds).note(format!("at most {}", duration(slowest))));
    Ok(())
}

/// The demands that the `--data` folders list for a network, each with its optimum.
fn known_routes(
    bench: &mut Bench,
    name: &str,
    network: &Network,
) -> Result<Vec<(Query<'static>, Option<f64>)>> {
    let (Some(_), Some(list)) = (bench.find(name), bench.find("bench/queries.jsonl")) else {
        return Ok(Vec::new());
    };
    let mut demands = Vec::new();
    for line in fs::read_to_string(list)?.lines() {
        let entry: Value = serde_json::from_str(line)?;
        let arguments = entry["args"].as_array().map_or(&[][..], Vec::as_slice);
        let words: Vec<&str> = arguments.iter().filter_map(Value::as_str).collect();
        if let ["path", "--from", from, "--to", to] = words[..]
            && entry["network"] == name
        {
            let query = Query::new(network.find_node(from)?, network.find_node(to)?);
            demands.push((query, entry["expect"]["unavailability"].as_f64()));
        }
    }
    Ok(demands)
}

/// A pair from every node to node 0, beside the best pair that ignores the groups.
fn pairs_to_the_hub(bench: &mut Bench) -> Result<()> {
    let network = bench.resolved(REGIONAL)?;
    let (graph, model, hub) = (network.graph(), network.model(), NodeId::new(0));
    let (rules, costs) = (Rules::default().disjoint(Disjoint::None), model.link_costs());
    let mut solver = PairSolver::new(graph, model, rules)?;
    let mut blind = relroute_pair::PairSolver::new(graph, &costs, rules);
    let (mut total, mut proven, mut gap, mut losses) = (0.0, 0, 0.0_f64, [0.0; 2]);
    for site in graph.nodes().skip(1) {
        let (outcome, seconds) = cpu_seconds(|| solver.solve(site, hub));
        let loss = outcome.best().with_context(|| format!("no pair for {site}"))?.unavailability();
        let other = blind.solve(site, hub).into_best().context("no pair without the groups")?;
        let other = unavailability(model, other.paths(), rules.ends)?;
        ensure!(loss <= other * SLACK, "{site}: {loss:e}, but {other:e} by ignoring the groups");
        total += seconds;
        proven += u32::from(outcome.is_optimal());
        gap = gap.max(1.0 - outcome.lower_bound().unwrap_or(0.0) / loss);
        losses = [losses[0] + loss, losses[1] + other];
    }
    let count = (graph.node_count() - 1) as f64;
    let work = |what: &str| format!("plan {REGIONAL} --to 0, {what}");
    let figure = Figure::share(work("proven"), f64::from(proven) / count).at_least(0.9);
    bench.record(figure.note(format!("{proven} of {count} demands")));
    bench.record(Figure::amount(work("time a demand"), 1e3 * total / count, "ms").at_most(100.0));
    bench.record(Figure::share(work("largest gap"), gap).note("1 - lower bound / best"));
    bench.record(Figure::ratio(work("downtime if the groups are ignored"), losses[1] / losses[0]));
    Ok(())
}

/// Searches that cannot finish, with a budget that does not stop them.
fn memory(bench: &mut Bench) -> Result<()> {
    let random = &mut Random::new(1);
    let layout = gabriel(10_000, random)?;
    let mut model = Model::new(&layout.graph);
    add_random_groups(&mut model, 4000, Probabilities::uniform(1e-4, 2e-4)?, random)?;
    let file = workspace::output_folder("bench/generated")?.join("risks-random-10000.json");
    Network::from_model(&layout.graph, &model)?.save(OutputFormat::Native, &file)?;

    let mut sites: Vec<_> = layout.positions.iter().enumerate().collect();
    sites.sort_by(|(_, one), (_, other)| (one.x + one.y).total_cmp(&(other.x + other.y)));
    let [from, to] = [sites[0].0, sites[sites.len() - 1].0].map(|node| node.to_string());
    for search in ["path", "pair"] {
        let mut command = bench.relroute()?;
        command.arg(search).arg(&file).args(["--from", &from, "--to", &to]);
        let run = measure::run(command.args(["--budget", "1000000000000", "--format", "json"]))?;
        let status = serde_json::from_str::<Value>(&run.stdout)?["status"].take();
        ensure!(status == "bounded", "{search} was meant to fill its memory, but is {status}");
        let work = format!("{search} across 10,000 nodes in 4,000 groups, memory without a budget");
        let note = format!("bounded after {}", duration(run.cpu_seconds));
        bench.record(Figure::amount(work, run.peak_megabytes, "MB").at_most(1000.0).note(note));
    }
    Ok(())
}
