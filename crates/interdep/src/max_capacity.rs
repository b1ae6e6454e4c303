//! The path that withstands the most supply failures.

use relroute_graph::{
    Element, Exhausted, Graph, Hop, NodeId, Outcome, Path, Query, Routing, widest_path,
};
use relroute_risk::Model;

use crate::algorithm2::SplitPaths;
use crate::indicators::SupplyCuts;
use crate::outcome::Judge;

/// The path of the greatest [`order`](crate::Indicators::order): the one whose worst-fed node has
/// the most supplies, as in section IV of Zhang and Modiano's paper on robust routing in
/// interdependent networks.
///
/// Ties go to the path that [Algorithm 2](crate::approximate_path) prefers. The greatest order need
/// not give the least unavailability, so the outcome is as a rule
/// [`Heuristic`](Outcome::Heuristic). It honours limits on hops and length, and uses the budget
/// only for the latter. Without them it takes O(links · log nodes).
pub fn max_capacity_path(graph: &Graph, model: &Model, query: Query<'_>) -> Outcome<Routing> {
    let mut paths = SplitPaths::new(graph, model, query.rules);
    match widest(graph, &SupplyCuts::new(model), &mut paths, query) {
        Ok(Some(path)) => Judge::new(model, query.rules).outcome(vec![path], None),
        Ok(None) => Outcome::NoRoute,
        Err(Exhausted) => Outcome::GaveUp,
    }
}

pub(crate) fn widest(
    graph: &Graph,
    cuts: &SupplyCuts<'_>,
    paths: &mut SplitPaths<'_>,
    query: Query<'_>,
) -> Result<Option<Path>, Exhausted> {
    let Query { source, target, .. } = query;
    let of = |element: Element| cuts.of(element).map(|set| set.len() as u64).min();
    let capacity = |hop: Hop| {
        let node = if hop.node == target { None } else { of(hop.node.into()) };
        node.into_iter().chain(of(hop.link.into())).min().unwrap_or(u64::MAX)
    };
    let Some((width, _)) = widest_path(graph, source, target, |_, hop| Some(capacity(hop))) else {
        return Ok(None);
    };
    // Nothing is gained by being wider than an end that can fail.
    let ends = [source, target].map(Path::at);
    let ends = ends.iter().flat_map(|end| end.elements(query.rules.ends));
    let mut width = Some(ends.filter_map(of).fold(width, u64::min));

    // A limit may rule out every path of that width, and then the next width is tried.
    let hops = |node: NodeId| graph.outgoing(node).iter().copied();
    while let Some(least) = width {
        if let Some(path) = paths.shortest(source, target, |_, hop| capacity(hop) >= least)? {
            return Ok(Some(path));
        }
        width = graph.nodes().flat_map(hops).map(capacity).filter(|&own| own < least).max();
    }
    Ok(None)
}
