//! OA-1: sets of groups in order of reliability, until one holds a route.

use relroute_graph::{Graph, Outcome, Query, Routing};
use relroute_risk::Model;

use super::subsets::{Trials, cheapest_first};
use crate::{Error, PROVEN, prices::Prices};

/// Yuan's OA-1: sorts all sets of groups by reliability, and returns the route within the first set
/// that connects the ends.
///
/// Own causes are not enumerated. They are the weights of each set's search, and sets are then
/// tried until none is cheaper than the best route. Takes O(2^groups) runs of Dijkstra's algorithm.
/// Among equal routes the first found stays.
///
/// # Errors
/// If there are more than 20 groups, or the model has supplies or is of another graph.
pub fn oa1(graph: &Graph, model: &Model, query: Query<'_>) -> Result<Outcome<Routing>, Error> {
    let prices = Prices::new(graph, model)?;
    let mut trials = Trials::new(&prices, query)?;
    for (cost, subset) in cheapest_first(trials.end_cost, &trials.group_costs) {
        if trials.best.as_ref().is_some_and(|(least, _)| cost >= least * PROVEN) {
            break;
        }
        if trials.try_within(subset).is_err() {
            return Ok(trials.cut_short(cost));
        }
    }
    Ok(trials.proven())
}
