//! HA-2: HA-1 drawn towards one group after another.

use relroute_graph::{Exhausted, Graph, Meter, Outcome, Path, Query, Reach, Routing};
use relroute_risk::Model;

use super::Greedy;
use crate::{Error, prices::Prices};

/// Yuan's HA-2: runs HA-1 with each group made free in turn, leaves free the group that gave the
/// best route, and repeats until no group gives a better one.
///
/// An own cause counts as a group of one. The answer is heuristic, and never worse than HA-1's.
/// Takes O(groups²) runs of HA-1, and is `Bounded` if the budget ends first. Among equal routes the
/// first found stays.
///
/// # Errors
/// If the model has supplies or is of another graph.
pub fn ha2(graph: &Graph, model: &Model, query: Query<'_>) -> Result<Outcome<Routing>, Error> {
    let prices = Prices::new(graph, model)?;
    let reach = Reach::new(graph, &query.rules, query.target);
    let mut greedy = Greedy::new(&prices, query, &reach);
    let Some(mut path) = greedy.first_route() else { return Ok(greedy.without_route()) };
    let finished = improve(&mut greedy, &mut path, &mut query.rules.budget.start());
    let best = prices.single(path, query.rules.ends);
    Ok(match finished {
        Ok(()) => Outcome::Heuristic { best, lower_bound: None },
        Err(Exhausted) => Outcome::Bounded { best, lower_bound: 0.0 },
    })
}

/// Steps 2 and 3: replaces `best` with each better route that turns up.
pub(crate) fn improve(
    greedy: &mut Greedy<'_>,
    best: &mut Path,
    meter: &mut Meter,
) -> Result<(), Exhausted> {
    let (prices, ends) = (greedy.prices, greedy.query.rules.ends);
    let member_counts = prices.member_counts();
    let mut cost = prices.cost.clone();
    let mut least = prices.route_cost(best, ends);
    loop {
        let mut winner = None;
        for group in 0..cost.len() {
            if cost[group] == 0.0 || member_counts[group] == 0 {
                continue;
            }
            cost[group] = 0.0;
            if let Some(path) = greedy.route(&cost, meter)? {
                let true_cost = prices.route_cost(&path, ends);
                if true_cost < least {
                    (least, *best, winner) = (true_cost, path, Some(group));
                }
            }
            cost[group] = prices.cost[group];
        }
        match winner {
            Some(group) => cost[group] = 0.0,
            None => return Ok(()),
        }
    }
}
