//! The solvers against brute force, and on networks drawn by hand.

mod groups;
mod meshes;
mod pair;
mod published;
mod route;

use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64;
use relroute_graph::{Element, Graph, Outcome, Routing};
use relroute_risk::RiskId;
use relroute_testkit::{Case, Failures};

/// A case with more groups than fit in a word, most of them on a few elements that lie close
/// together.
fn many_groups(seed: u64, node_count: usize) -> Case {
    let mut case = Case::sized(seed, Failures::Risks, node_count);
    let rng = &mut Pcg64::seed_from_u64(seed);
    for _ in 0..70 {
        let group = case.model.add_risk(10f64.powf(rng.random_range(-6.0..-3.0))).unwrap();
        let mut node = rng.random_range(0..node_count).into();
        for _ in 0..rng.random_range(0..4) {
            let hops: Vec<_> = case.graph.incident(node).collect();
            let Some(hop) = hops.get(rng.random_range(0..hops.len().max(1))) else { break };
            let member = if rng.random_bool(0.05) { hop.node.into() } else { hop.link.into() };
            join(&mut case, member, group);
            node = hop.node;
        }
    }
    case
}

fn join(case: &mut Case, element: Element, group: RiskId) {
    let groups = [case.model.risks(element), &[group]].concat();
    case.model.set_risks(element, groups).unwrap();
}

/// A square grid, with node 0 in one corner and the last node in the opposite one.
fn grid(side: usize) -> Graph {
    let across = (0..side * side).filter(|node| node % side + 1 < side).map(|n| (n, n + 1));
    let down = (0..side * (side - 1)).map(|node| (node, node + side));
    Graph::undirected(side * side, across.chain(down)).unwrap()
}

/// The link numbers of each route of an answer.
fn links(outcome: &Outcome<Routing>) -> Vec<Vec<usize>> {
    let paths = outcome.best().map_or(&[][..], Routing::paths);
    paths.iter().map(|path| path.links().iter().map(|link| link.index()).collect()).collect()
}
