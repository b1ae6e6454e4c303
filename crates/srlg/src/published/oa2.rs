//! OA-2: every set of groups that has a link at each end.

use relroute_graph::{Graph, Hop, Outcome, Query, Routing};
use relroute_risk::Model;

use super::subsets::{Subset, Trials};
use crate::{Error, prices::Prices};

/// Yuan's OA-2: tries each set that has a group of the source's links and a group of the target's,
/// and returns the best route found.
///
/// An end with a link in no group puts no condition on the sets. Own causes are not enumerated,
/// but are the weights of each set's search. Takes O(2^groups) runs of Dijkstra's algorithm and,
/// unlike OA-1, never stops early. Among equal routes the first found stays.
///
/// # Errors
/// If there are more than 20 groups, or the model has supplies or is of another graph.
pub fn oa2(graph: &Graph, model: &Model, query: Query<'_>) -> Result<Outcome<Routing>, Error> {
    let prices = Prices::new(graph, model)?;
    let mut trials = Trials::new(&prices, query)?;
    let one_is_needed = |hops: &[Hop]| {
        let avoidable =
            query.source == query.target || hops.iter().any(|&h| trials.groups_of(h) == 0);
        if avoidable { 0 } else { hops.iter().fold(0, |set, &hop| set | trials.groups_of(hop)) }
    };
    let at_source = one_is_needed(graph.outgoing(query.source));
    let at_target = one_is_needed(graph.incoming(query.target));
    let at_ends = at_source | at_target;
    let elsewhere = ((1 << trials.group_costs.len()) - 1) & !at_ends;
    let meets = |subset: Subset, needed: Subset| needed == 0 || subset & needed != 0;
    for inner in subsets_of(elsewhere) {
        // The paper's steps 3.1 and 3.2 together list just these sets.
        for outer in subsets_of(at_ends).filter(|&s| meets(s, at_source) && meets(s, at_target)) {
            if trials.try_within(inner | outer).is_err() {
                let least = trials.end_cost;
                return Ok(trials.cut_short(least));
            }
        }
    }
    Ok(trials.proven())
}

/// The whole set first, so that a search cut short has a route to show.
fn subsets_of(set: Subset) -> impl Iterator<Item = Subset> {
    std::iter::successors(Some(set), move |subset| Some(subset.checked_sub(1)? & set))
}
