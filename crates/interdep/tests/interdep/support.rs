//! Networks and plain definitions that the tests share.

use std::cmp::Reverse;

use relroute_graph::{Ends, Graph, LinkId, NodeId, Path};
use relroute_risk::{Model, RiskId};
use relroute_testkit::{Case, Failures, all_paths};

/// Cases with supplies alone, and as many with every kind of failure.
pub(crate) fn cases(count: u64) -> impl Iterator<Item = Case> {
    Case::many(count, Failures::Supplies).chain(Case::many(count, Failures::Mixed))
}

/// Up to `count` routes of the case's demand.
pub(crate) fn some_routes(case: &Case, count: usize) -> Vec<Path> {
    let paths = all_paths(&case.graph, case.unlimited_query());
    paths.iter().step_by((paths.len() / count).max(1)).take(count).cloned().collect()
}

/// Node-disjoint routes from node 0 to node 1. Each inner node is given as its supplies, which all
/// have the same probability.
pub(crate) fn chains(routes: &[Vec<Vec<usize>>], probability: f64) -> (Graph, Model, Vec<Path>) {
    let (mut links, mut ranges, mut node_count) = (Vec::new(), Vec::new(), 2);
    for route in routes {
        let inner = node_count..node_count + route.len();
        let nodes: Vec<usize> = [0].into_iter().chain(inner).chain([1]).collect();
        ranges.push(links.len()..links.len() + route.len() + 1);
        links.extend(nodes.windows(2).map(|pair| (pair[0], pair[1])));
        node_count += route.len();
    }
    let graph = Graph::undirected(node_count, links).unwrap();
    let mut model = Model::new(&graph);
    for (node, supplies) in (2..).zip(routes.iter().flatten()) {
        while supplies.iter().any(|&supply| supply >= model.risk_count()) {
            model.add_risk(probability).unwrap();
        }
        model.set_supplies(NodeId::new(node), supplies.iter().copied().map(RiskId::new)).unwrap();
    }
    let path = |links: std::ops::Range<usize>| {
        Path::from_links(&graph, NodeId::new(0), links.map(LinkId::new)).unwrap()
    };
    let paths = ranges.into_iter().map(path).collect();
    (graph, model, paths)
}

/// The smallest sets of supplies that take all the routes down, by trying every set.
pub(crate) fn smallest_cuts(model: &Model, routes: &[Path], ends: Ends) -> Vec<Vec<RiskId>> {
    let mut supplies: Vec<_> = model.elements().flat_map(|e| model.supplies(e).to_vec()).collect();
    supplies.sort_unstable();
    supplies.dedup();
    let subset = |bits: u32| -> Vec<RiskId> {
        (0..supplies.len()).filter(|bit| bits >> bit & 1 == 1).map(|bit| supplies[bit]).collect()
    };
    let cuts = |failed: &Vec<RiskId>| {
        routes.iter().all(|route| {
            route.elements(ends).any(|element| {
                let own = model.supplies(element);
                !own.is_empty() && own.iter().all(|supply| failed.contains(supply))
                    || model.risks(element).iter().any(|risk| failed.contains(risk))
            })
        })
    };
    let mut sets: Vec<_> = (1..1 << supplies.len()).map(subset).filter(cuts).collect();
    let order = sets.iter().map(Vec::len).min();
    sets.retain(|set| Some(set.len()) == order);
    sets.sort();
    sets
}

/// The order and the count, such that greater is better.
pub(crate) fn grade(model: &Model, routes: &[Path], ends: Ends) -> (usize, Reverse<usize>) {
    let sets = smallest_cuts(model, routes, ends);
    (sets.first().map_or(usize::MAX, Vec::len), Reverse(sets.len()))
}

/// Whether `low <= high` but for rounding.
pub(crate) fn at_most(low: f64, high: f64) -> bool {
    low <= high * (1.0 + 1e-10)
}
