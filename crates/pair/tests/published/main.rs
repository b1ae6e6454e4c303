//! The published algorithms against brute force, and on the graphs that show how each behaves.

mod brute_force;
mod budgets;
mod dpsp;
mod known_graphs;

use relroute_graph::{Costs, Graph, Outcome, Path, Query, Routing};
use relroute_pair::published::{Algorithm, Effort, Solver};

const EXACT: [Algorithm; 3] = [Algorithm::OptDp, Algorithm::Rldpc, Algorithm::RldpcBf];

const ALL: [Algorithm; 6] = [
    Algorithm::OptDp,
    Algorithm::NopDp { pairs: 2 },
    Algorithm::Dpsp { paths: 2 },
    Algorithm::Rldpc,
    Algorithm::RldpcBf,
    Algorithm::Suurballe,
];

/// An undirected graph from each link's ends and cost, in millionths.
fn network(links: &[(usize, usize, f64)]) -> (Graph, Costs) {
    let node_count = links.iter().map(|&(one, other, _)| one.max(other) + 1).max().unwrap();
    let graph = Graph::undirected(node_count, links.iter().map(|&(one, other, _)| (one, other)));
    (graph.unwrap(), Costs::new(links.iter().map(|link| link.2 * 1e-6)).unwrap())
}

fn run(
    (graph, costs): &(Graph, Costs),
    query: Query<'_>,
    algorithm: Algorithm,
) -> (Outcome<Routing>, Effort) {
    let mut solver = Solver::new(graph, costs, query.rules, algorithm).unwrap();
    (solver.solve(query.source, query.target), solver.effort())
}

/// The nodes of each route of an answer.
fn routes(outcome: &Outcome<Routing>) -> Vec<Vec<usize>> {
    let nodes = |path: &Path| path.nodes().iter().map(|node| node.index()).collect();
    outcome.best().map_or(Vec::new(), |best| best.paths().iter().map(nodes).collect())
}
