//! The stand-in networks, and what each search makes of them.

use std::fmt;

use anyhow::{Context, Result};
use indicatif::ProgressBar;
use relroute_bayes::published::{Algorithm, Solver};
use relroute_graph::generate::{Probabilities, Random, planar_mesh};
use relroute_graph::{Costs, Disjoint, Graph, NodeId, Outcome, Routing, Rules, Tree};
use relroute_pair::PairSolver;
use relroute_risk::Model;
use relroute_risk::generate::{set_link_unavailability, set_node_unavailability};

use crate::measure::thread_seconds;

const HUB: NodeId = NodeId::new(0);

/// The paper gives no figure for its nodes.
pub(super) const NODE_UNAVAILABILITY: f64 = 2.5e-6;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Search {
    Published(Algorithm),
    Default,
}

impl fmt::Display for Search {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Published(Algorithm::Connectivity { paths: Some(paths) }) => {
                write!(f, "connectivity, M = {paths}")
            }
            Self::Published(other) => f.write_str(&format!("{other:?}").to_lowercase()),
            Self::Default => f.write_str("default"),
        }
    }
}

pub(super) struct Network {
    graph: Graph,
    model: Model,
    /// The nodes to connect to the hub.
    pub(super) sites: Vec<NodeId>,
}

/// What one search made of a network.
pub(super) struct Run {
    pub(super) search: Search,
    /// By site.
    pub(super) losses: Vec<f64>,
    pub(super) proven: usize,
    pub(super) cut_short: usize,
    /// The mean for a site, as is the time. The default solver does not tell its steps.
    pub(super) steps: Option<u64>,
    pub(super) microseconds: f64,
}

impl Network {
    /// A planar mesh of the operator's size, with its hub in the middle.
    pub(super) fn mesh(links: Probabilities) -> Result<Self> {
        let random = &mut Random::new(1);
        let graph = planar_mesh(465, 1164, random)?.graph;
        let mut model = Model::new(&graph);
        set_link_unavailability(&mut model, links, random);
        set_node_unavailability(&mut model, Probabilities::fixed(NODE_UNAVAILABILITY)?, random);
        let sites = graph.nodes().skip(1).collect();
        Ok(Self { graph, model, sites })
    }

    /// A reconstruction of Figure 4, of which only the size and the two losses are known. The
    /// min-sum pair puts one poor link on each route, and the best pair puts both on one.
    pub(super) fn six_nodes([x, y, z]: [f64; 3]) -> Result<Self> {
        let ends = [(0, 1), (1, 2), (2, 5), (0, 3), (3, 4), (4, 5), (1, 4), (3, 2)];
        let graph = Graph::undirected(6, ends)?;
        let mut model = Model::new(&graph);
        for (link, unavailability) in graph.links().zip([y, x, z, z, x, y, y, y]) {
            model.set_probability(link, unavailability)?;
        }
        Ok(Self { graph, model, sites: vec![NodeId::new(5)] })
    }

    /// The fewest links from each site to the hub.
    pub(super) fn distances(&self) -> Vec<usize> {
        let tree = Tree::towards(&self.graph, &Costs::unit(self.graph.link_count()), HUB);
        self.sites.iter().map(|&site| tree.distance(site) as usize).collect()
    }

    /// Connects every site, and ticks `progress` for each.
    pub(super) fn route(&self, search: Search, progress: &ProgressBar) -> Result<Run> {
        let Self { graph, model, sites } = self;
        let rules = Rules::default().disjoint(Disjoint::None);
        let each = |solve: &mut dyn FnMut(NodeId) -> Outcome<Routing>| -> Vec<_> {
            sites.iter().map(|&site| solve(site)).inspect(|_| progress.inc(1)).collect()
        };
        let mut steps = None;
        let (outcomes, seconds) = thread_seconds(|| {
            let Search::Published(algorithm) = search else {
                let costs = model.link_costs();
                let mut solver = PairSolver::new(graph, &costs, rules)
                    .with_node_unavailability(model.node_unavailability())?;
                return anyhow::Ok(each(&mut |site| solver.solve(site, HUB)));
            };
            let mut solver = Solver::new(graph, model, rules, algorithm)?;
            Ok(each(&mut |site| {
                let outcome = solver.solve(site, HUB);
                *steps.get_or_insert(0) += solver.steps();
                outcome
            }))
        });
        let outcomes = outcomes?;
        let losses: Option<_> =
            outcomes.iter().map(|o| o.best().map(Routing::unavailability)).collect();
        Ok(Run {
            search,
            losses: losses.with_context(|| format!("{search} left a site unrouted"))?,
            proven: outcomes.iter().filter(|outcome| outcome.is_optimal()).count(),
            cut_short: outcomes.iter().filter(|o| matches!(o, Outcome::Bounded { .. })).count(),
            steps: steps.map(|steps| steps / sites.len() as u64),
            microseconds: 1e6 * seconds / sites.len() as f64,
        })
    }
}
