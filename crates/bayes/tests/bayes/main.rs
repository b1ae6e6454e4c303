//! Tests of the public interface.

mod bif;
mod errors;
mod figures;
mod inference;
mod large;
mod published;

use relroute_bayes::published::Algorithm;
use relroute_graph::{Graph, NodeId, Path};
use relroute_testkit::{Case, all_paths};

const TO_THE_END: Algorithm = Algorithm::Connectivity { paths: None };

/// The path through these nodes, by the first link between each two.
fn through(graph: &Graph, nodes: &[usize]) -> Path {
    let hop = |pair: &[usize]| {
        let hops = graph.outgoing(NodeId::new(pair[0]));
        *hops.iter().find(|hop| hop.node.index() == pair[1]).expect("the nodes are neighbours")
    };
    Path::from_hops(NodeId::new(nodes[0]), nodes.windows(2).map(hop))
}

/// One to four routes for the case's demand, unless it has none. Some may be the same.
fn some_routes(case: &Case) -> Option<Vec<Path>> {
    let paths = all_paths(&case.graph, case.unlimited_query());
    let pick = |index: usize| paths[(case.seed as usize + 7 * index) % paths.len()].clone();
    (!paths.is_empty()).then(|| (0..=case.seed as usize % 4).map(pick).collect())
}
