//! The experiments of Feijoo and others on a telecontrol network.

use anyhow::{Context, Result, ensure};
use indicatif::ProgressBar;
use rayon::prelude::*;
use relroute_bayes::{AvailabilitySolver, BhandariSolver, ConnectivitySolver, HopsSolver};
use relroute_graph::generate::{Probabilities, Random, planar_mesh};
use relroute_graph::{Disjoint, Graph, NodeId, Outcome, Routing, Rules};
use relroute_pair::PairSolver;
use relroute_risk::Model;
use relroute_risk::generate::{set_link_unavailability, set_node_unavailability};

use super::Lab;
use crate::measure::thread_seconds;
use crate::plot::Plot;
use crate::table::{Table, fixed, percent, row, scientific};

const HUB: NodeId = NodeId::new(0);

/// The paper gives no figure for its nodes.
const NODE_UNAVAILABILITY: f64 = 2.5e-6;

/// Losses that differ by less than this factor are the same.
const SAME: f64 = 1.0 + 1e-9;

/// The rows of Tables I and II.
const COMPARED: [Search; 5] =
    [Search::Hops, Search::Availability, Search::Bhandari, Search::Connectivity(10), Search::Auto];

pub(super) fn run(lab: &mut Lab) -> Result<()> {
    let half_width = 2.47e-8 * 3f64.sqrt();
    let uniform = Probabilities::uniform(3.74e-5 - half_width, 3.74e-5 + half_width)?;
    let heavy_tailed = Probabilities::heavy_tailed(5.76e-5, 1.82e-4)?;
    let networks = [
        ("table-1", "uniform", uniform, [4.52e-5, 3.53e-5, 1.18e-5, 1.17e-5]),
        ("table-2", "heavy-tailed", heavy_tailed, [5.41e-5, 1.22e-5, 6.01e-6, 5.39e-6]),
    ];
    for (name, kind, links, published) in networks {
        let network = Network::mesh(links)?;
        let optimum = compare(lab, name, kind, &network, published)?;
        figure_6(lab, kind, &network, &optimum)?;
    }
    figure_4(lab)
}

/// Tables I and II. Returns the least loss of each site.
fn compare(
    lab: &mut Lab,
    name: &str,
    kind: &str,
    network: &Network,
    published: [f64; 4],
) -> Result<Vec<f64>> {
    let runs = network.route_with(lab, kind, &COMPARED)?;
    let [_, _, bhandari, _, optimum] = &runs[..] else { unreachable!("one run for each search") };
    ensure!(optimum.proven == network.sites.len(), "the default solver left a site unproven");

    let title = format!("Loss of connectivity at {} sites, {kind} links", network.sites.len());
    let columns = ["search", "paper", "mean loss", "times the least", "best pair", "us a site"];
    let mut table = Table::new(name, title, columns).times(["us a site"]);
    for (index, (search, run)) in COMPARED.iter().zip(&runs).enumerate() {
        table.push(row![
            search.name(),
            published.get(index).map_or("-".into(), |loss| format!("{loss:.2e}")),
            scientific(mean(&run.losses)),
            fixed(mean(&run.losses) / mean(&optimum.losses), 4),
            percent(run.share_equal_to(&optimum.losses)),
            fixed(run.microseconds(), 1),
        ]);
    }
    lab.table(table)?;

    // The ends' own downtime is the same for every pair, and can hide all else.
    let ends = NODE_UNAVAILABILITY * (2.0 - NODE_UNAVAILABILITY);
    let mut sites: Vec<_> = bhandari.losses.iter().zip(&optimum.losses).collect();
    sites.sort_by(|one, other| (one.1 / one.0).total_cmp(&(other.1 / other.0)));
    let title = format!("Downtime that the best pairs save on Bhandari's, {kind} links");
    let mut table =
        Table::new(format!("{name}-gain"), title, ["sites", "saved", "without the ends"]);
    for (label, sites) in [("all", &sites[..]), ("the ten that gain most", &sites[..10])] {
        let saved: f64 = sites.iter().map(|&(theirs, least)| (theirs - least).max(0.0)).sum();
        let of = |floor: f64| sites.iter().map(|&(theirs, _)| theirs - floor).sum::<f64>();
        table.push(row![label, percent(saved / of(0.0)), percent(saved / of(ends))]);
    }
    lab.table(table)?;
    Ok(optimum.losses.clone())
}

/// Loss against effort as M grows.
fn figure_6(lab: &mut Lab, kind: &str, network: &Network, optimum: &[f64]) -> Result<()> {
    let stops = lab.choose(&[2, 5, 10, 20][..], &[2, 3, 5, 10, 20, 50, 100]);
    let mut searches: Vec<_> = stops.iter().map(|&stop| Search::Connectivity(stop)).collect();
    searches.extend([Search::Bhandari, Search::Auto]);
    let runs = network.route_with(lab, "Figure 6", &searches)?;

    let (name, title) = (format!("figure-6-{kind}"), format!("Loss against effort, {kind} links"));
    let columns = [
        "search",
        "mean loss",
        "best pair",
        "proven",
        "out of budget",
        "steps a site",
        "us a site",
    ];
    let mut table = Table::new(&name, &title, columns).times(["us a site"]);
    for (search, run) in searches.iter().zip(&runs) {
        let sites = network.sites.len() as u64;
        table.push(row![
            search.name(),
            scientific(mean(&run.losses)),
            percent(run.share_equal_to(optimum)),
            run.proven,
            run.cut_short,
            run.steps.map_or("-".into(), |steps| (steps / sites).to_string()),
            fixed(run.microseconds(), 1),
        ]);
    }
    lab.table(table)?;

    let points: Vec<_> = runs.iter().map(|run| (run.microseconds(), mean(&run.losses))).collect();
    let (growing, others) = points.split_at(stops.len());
    let label = format!("connectivity, M = {} to {}", stops[0], stops[stops.len() - 1]);
    let plot = Plot::new(name, title, "CPU microseconds a site", "mean loss of connectivity")
        .log_x()
        .log_y()
        .series(label, growing.iter().copied())
        .series("bhandari", [others[0]])
        .series("auto", [others[1]]);
    lab.plot(plot)
}

/// A reconstruction, since only the size of the paper's network and its two losses are known. The
/// min-sum pair puts one poor link on each route, and the best pair puts both on one.
fn figure_4(lab: &mut Lab) -> Result<()> {
    let (x, y) = (0.9e-7, 1e-7);
    let title = "Six nodes with two poor links, x = 9e-8 and y = 1e-7";
    let columns = ["z", "z^2", "bhandari", "6yz", "connectivity", "auto", "bhandari / auto"];
    let mut table = Table::new("figure-4", title, columns);
    let mut curves = [const { Vec::new() }; 3];
    for z in [1e-6, 1e-5, 1e-4, 1e-3, 1e-2] {
        let links = [
            (0, 1, y),
            (1, 2, x),
            (2, 5, z),
            (0, 3, z),
            (3, 4, x),
            (4, 5, y),
            (1, 4, y),
            (3, 2, y),
        ];
        let graph = Graph::undirected(6, links.map(|(one, other, _)| (one, other)))?;
        let mut model = Model::new(&graph);
        graph.links().try_for_each(|link| model.set_probability(link, links[link.index()].2))?;
        let network = Network { graph, model, sites: vec![NodeId::new(5)] };
        let loss = |search| anyhow::Ok(network.route(search, &ProgressBar::hidden())?.losses[0]);
        let losses =
            [loss(Search::Bhandari)?, loss(Search::Connectivity(usize::MAX))?, loss(Search::Auto)?];
        let [min_sum, published, auto] = losses.map(scientific);
        let [poor, good] = [z * z, 6.0 * y * z].map(scientific);
        let ratio = fixed(losses[0] / losses[2], 1);
        table.push(row![format!("{z:e}"), poor, min_sum, good, published, auto, ratio]);
        curves.iter_mut().zip(losses).for_each(|(curve, loss)| curve.push((z, loss)));
    }
    lab.table(table)?;
    let [min_sum, published, auto] = curves;
    let plot =
        Plot::new("figure-4", title, "unavailability z of a poor link", "loss of connectivity")
            .log_x()
            .log_y()
            .series("bhandari", min_sum)
            .series("connectivity", published)
            .series("auto", auto);
    lab.plot(plot)
}

#[derive(Clone, Copy)]
enum Search {
    Hops,
    Availability,
    Bhandari,
    /// With the paper's M.
    Connectivity(usize),
    Auto,
}

impl Search {
    fn name(self) -> String {
        match self {
            Self::Hops => "hops".into(),
            Self::Availability => "availability".into(),
            Self::Bhandari => "bhandari".into(),
            Self::Connectivity(stop) => format!("connectivity, M = {stop}"),
            Self::Auto => "auto".into(),
        }
    }
}

struct Network {
    graph: Graph,
    model: Model,
    /// The nodes to connect to the hub.
    sites: Vec<NodeId>,
}

impl Network {
    /// A stand-in of the operator's size.
    fn mesh(links: Probabilities) -> Result<Self> {
        let random = &mut Random::new(1);
        let graph = planar_mesh(465, 1164, random)?.graph;
        let mut model = Model::new(&graph);
        set_link_unavailability(&mut model, links, random);
        set_node_unavailability(&mut model, Probabilities::fixed(NODE_UNAVAILABILITY)?, random);
        let sites = graph.nodes().skip(1).collect();
        Ok(Self { graph, model, sites })
    }

    fn route_with(&self, lab: &Lab, label: &str, searches: &[Search]) -> Result<Vec<Run>> {
        let progress = lab.progress(label, searches.len() * self.sites.len());
        searches.par_iter().map(|&search| self.route(search, &progress)).collect()
    }

    fn route(&self, search: Search, progress: &ProgressBar) -> Result<Run> {
        let Self { graph, model, sites } = self;
        let rules = Rules::default().disjoint(Disjoint::None);
        let each = |solve: &mut dyn FnMut(NodeId) -> Outcome<Routing>| -> Vec<_> {
            sites.iter().map(|&site| solve(site)).inspect(|_| progress.inc(1)).collect()
        };
        let mut steps = None;
        let (outcomes, seconds) = thread_seconds(|| {
            anyhow::Ok(match search {
                Search::Hops => {
                    let mut solver = HopsSolver::new(graph, model, rules)?;
                    each(&mut |site| solver.solve(site, HUB))
                }
                Search::Availability => {
                    let mut solver = AvailabilitySolver::new(graph, model, rules)?;
                    each(&mut |site| solver.solve(site, HUB))
                }
                Search::Bhandari => {
                    let mut solver = BhandariSolver::new(graph, model, rules)?;
                    each(&mut |site| solver.solve(site, HUB))
                }
                Search::Connectivity(stop) => {
                    let mut solver = ConnectivitySolver::new(graph, model, rules)?.stop_after(stop);
                    let outcomes = each(&mut |site| solver.solve(site, HUB));
                    steps = Some(solver.steps());
                    outcomes
                }
                Search::Auto => {
                    let costs = model.link_costs();
                    let mut solver = PairSolver::new(graph, &costs, rules)
                        .with_node_unavailability(model.node_unavailability())?;
                    each(&mut |site| solver.solve(site, HUB))
                }
            })
        });
        let outcomes = outcomes?;
        let losses: Option<_> =
            outcomes.iter().map(|o| o.best().map(Routing::unavailability)).collect();
        Ok(Run {
            losses: losses.with_context(|| format!("{} left a site unrouted", search.name()))?,
            proven: outcomes.iter().filter(|outcome| outcome.is_optimal()).count(),
            cut_short: outcomes.iter().filter(|o| matches!(o, Outcome::Bounded { .. })).count(),
            steps,
            seconds,
        })
    }
}

/// What one search made of a network.
struct Run {
    losses: Vec<f64>,
    proven: usize,
    cut_short: usize,
    steps: Option<u64>,
    seconds: f64,
}

impl Run {
    fn microseconds(&self) -> f64 {
        1e6 * self.seconds / self.losses.len() as f64
    }

    fn share_equal_to(&self, optimum: &[f64]) -> f64 {
        let equal = self.losses.iter().zip(optimum).filter(|&(loss, least)| *loss <= least * SAME);
        equal.count() as f64 / optimum.len() as f64
    }
}

fn mean(values: &[f64]) -> f64 {
    values.iter().sum::<f64>() / values.len() as f64
}
