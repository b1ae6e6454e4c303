//! Yuan's experiments on lightpaths under shared risk groups: Figures 2 and 3 of the paper.
//!
//! The paper's random graphs are not public, so a random tree with random extra links stands in.

use std::ops::RangeInclusive;

use anyhow::{Context, Result, ensure};
use rayon::prelude::*;
use relroute_graph::generate::{Probabilities, Random, random_connected};
use relroute_graph::{Graph, NodeId, Outcome, Query, Routing, Rules};
use relroute_risk::Model;
use relroute_risk::generate::add_random_groups;
use relroute_srlg::RouteSolver;
use relroute_srlg::published::{ha1, ha2, oa1, oa2};

use super::Lab;
use crate::measure::thread_seconds;
use crate::plot::Plot;
use crate::table::{Table, fixed, percent, row};

/// Each figure with its number of nodes.
const FIGURES: [(&str, usize); 2] = [("figure-2", 20), ("figure-3", 40)];
const DEGREES: [f64; 2] = [2.6, 3.0];
const GROUPS: RangeInclusive<usize> = 2..=10;

/// What rounding may put between two unavailabilities that are the same.
const SLACK: f64 = 1.0 + 1e-9;

/// The paper's kind of network: each link is in one group, which works 90% to 99.99% of the time.
#[derive(Clone, Copy)]
struct Kind {
    nodes: usize,
    degree: f64,
    groups: usize,
}

impl Kind {
    /// The largest, for which the paper gives times.
    const LARGEST: Self = Self { nodes: 40, degree: 3.0, groups: 10 };

    /// One network. Its links are the same for any number of groups.
    fn network(self, seed: u64) -> Result<(Graph, Model)> {
        let random = &mut Random::new(seed);
        let graph = random_connected(self.nodes, self.degree, random)?;
        let mut model = Model::new(&graph);
        add_random_groups(&mut model, self.groups, Probabilities::uniform(1e-4, 0.1)?, random)?;
        Ok((graph, model))
    }
}

/// A way to find one route.
#[derive(Clone, Copy)]
enum Method {
    Oa1,
    Oa2,
    Ha1,
    Ha2,
    Default,
}

impl Method {
    fn name(self) -> &'static str {
        match self {
            Self::Oa1 => "OA-1",
            Self::Oa2 => "OA-2",
            Self::Ha1 => "HA-1",
            Self::Ha2 => "HA-2",
            Self::Default => "default",
        }
    }

    /// The unavailability of its route between every two nodes.
    fn all_pairs(self, graph: &Graph, model: &Model) -> Result<Vec<f64>> {
        let published = match self {
            Self::Oa1 => oa1,
            Self::Oa2 => oa2,
            Self::Ha1 => ha1,
            Self::Ha2 => ha2,
            Self::Default => {
                let mut solver = RouteSolver::new(graph, model, Rules::default())?;
                return each_pair(graph, |source, target| Ok(solver.solve(source, target)));
            }
        };
        each_pair(graph, |source, target| Ok(published(graph, model, Query::new(source, target))?))
    }
}

fn each_pair(
    graph: &Graph,
    mut solve: impl FnMut(NodeId, NodeId) -> Result<Outcome<Routing>>,
) -> Result<Vec<f64>> {
    let mut found = Vec::new();
    for target in graph.nodes() {
        for source in graph.nodes().take(target.index()) {
            let outcome = solve(source, target)?;
            found.push(outcome.best().context("no route in a connected graph")?.unavailability());
        }
    }
    Ok(found)
}

/// How a method did on the networks of one kind. All are means.
#[derive(Clone, Copy, Default)]
struct Score {
    reliability: f64,
    /// The share of demands on which it was as good as OA-1.
    optimal: f64,
    /// For all pairs of one network.
    seconds: f64,
}

pub(super) fn run(lab: &mut Lab) -> Result<()> {
    let networks = lab.choose(10, 100);
    for (name, nodes) in FIGURES {
        figure(lab, name, nodes, networks)?;
    }
    let methods = [Method::Oa1, Method::Oa2, Method::Ha1, Method::Ha2, Method::Default];
    let title = "All 780 pairs of 40 nodes, at degree 3.0 with 10 groups";
    let columns = ["method", "reliability", "optimal", "ms"];
    let mut table = Table::new("largest", title, columns).times(["ms"]);
    for (method, score) in methods.iter().zip(compare(Kind::LARGEST, networks, methods)?) {
        let Score { reliability, optimal, seconds } = score;
        let milliseconds = fixed(1e3 * seconds, 2);
        table.push(row![method.name(), fixed(reliability, 5), percent(optimal), milliseconds]);
    }
    lab.table(table)
}

fn figure(lab: &mut Lab, name: &str, nodes: usize, networks: u64) -> Result<()> {
    let methods = [Method::Oa1, Method::Ha1, Method::Ha2, Method::Default];
    let title = format!("Mean reliability of a route over {networks} networks of {nodes} nodes");
    let columns = ["degree", "groups"].into_iter().chain(methods.map(Method::name));
    let mut table = Table::new(name, title, columns.chain(["HA-1 optimal", "HA-2 optimal"]));
    let progress = lab.progress(name, DEGREES.len() * GROUPS.count());
    for degree in DEGREES {
        let mut points = Vec::new();
        for groups in GROUPS {
            let scores = compare(Kind { nodes, degree, groups }, networks, methods)?;
            let means = scores.map(|score| fixed(score.reliability, 5));
            let shares = [scores[1], scores[2]].map(|score| percent(score.optimal));
            table.push(row![fixed(degree, 1), groups].into_iter().chain(means).chain(shares));
            points.push((groups as f64, scores));
            progress.inc(1);
        }
        let title = format!("Mean reliability of a route: {nodes} nodes, degree {degree:.1}");
        let mut plot =
            Plot::new(format!("{name}-degree-{degree:.1}"), title, "groups", "reliability");
        for (index, method) in methods.iter().enumerate() {
            let line = points.iter().map(|(groups, scores)| (*groups, scores[index].reliability));
            plot = plot.series(method.name(), line);
        }
        lab.plot(plot)?;
    }
    drop(progress);
    lab.table(table)
}

/// Runs the methods on the same networks. The first must be OA-1, which the others are judged by.
fn compare<const N: usize>(kind: Kind, networks: u64, methods: [Method; N]) -> Result<[Score; N]> {
    let trial = |seed| -> Result<[Score; N]> {
        let (graph, model) = kind.network(seed)?;
        let (mut scores, mut optima) = ([Score::default(); N], None);
        for (score, method) in scores.iter_mut().zip(methods) {
            let (found, seconds) = thread_seconds(|| method.all_pairs(&graph, &model));
            let found = found?;
            let beside = || found.iter().zip(optima.as_ref().unwrap_or(&found));
            let possible = beside().all(|(found, optimum)| found * SLACK >= *optimum);
            ensure!(possible, "{} beats OA-1 on network {seed}", method.name());
            let optimal = beside().filter(|&(found, optimum)| *found <= optimum * SLACK).count();
            let count = found.len() as f64;
            let reliability = 1.0 - found.iter().sum::<f64>() / count;
            *score = Score { reliability, optimal: optimal as f64 / count, seconds };
            optima.get_or_insert(found);
        }
        Ok(scores)
    };
    let trials: Vec<_> = (0..networks).into_par_iter().map(trial).collect::<Result<_>>()?;
    Ok(std::array::from_fn(|method| {
        let mean = |part: fn(&Score) -> f64| {
            trials.iter().map(|scores| part(&scores[method])).sum::<f64>() / networks as f64
        };
        Score {
            reliability: mean(|score| score.reliability),
            optimal: mean(|score| score.optimal),
            seconds: mean(|score| score.seconds),
        }
    }))
}
