//! the shortest path, as if no two elements shared a group.

use relroute_graph::{Exhausted, Graph, Hop, Leg, Outcome, Query, Reach, Routing, Search};
use relroute_risk::Model;

use crate::{Error, prices::Prices};

/// Yuan's A-1: the shortest path when each element costs all of its causes.
///
/// The answer is optimal if no group has two members, and heuristic otherwise. Takes one run of
/// Dijkstra's algorithm. Among equal routes the first found stays.
///
/// # Errors
/// If the model has supplies or is of another graph.
pub fn a1(graph: &Graph, model: &Model, query: Query<'_>) -> Result<Outcome<Routing>, Error> {
    let prices = Prices::new(graph, model)?;
    let reach = Reach::new(graph, &query.rules, query.target);
    let weight = |_, hop: Hop| {
        let node = prices.causes(hop.node).filter(|_| hop.node != query.target);
        prices.causes(hop.link).chain(node).map(|cause| prices.cost[cause]).sum()
    };
    let leg = Leg::new(graph, query.source, &reach);
    let best = match Search::default().find(leg, weight, |_| 0.0, &mut query.rules.budget.start()) {
        Ok(Some((_, path))) => prices.single(path, query.rules.ends),
        Ok(None) => return Ok(Outcome::NoRoute),
        Err(Exhausted) => return Ok(Outcome::GaveUp),
    };
    let counts = prices.member_counts();
    Ok(match counts.iter().zip(&prices.cost).all(|(&count, &cost)| count < 2 || cost == 0.0) {
        true => Outcome::Optimal(best),
        false => Outcome::Heuristic { best, lower_bound: None },
    })
}
