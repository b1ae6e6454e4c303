//! The default solver for two routes.
//!
//! Two routes are both down with a probability that rises with the cost of each, and with the cost
//! of what they share. The search splits the pairs by one cause at a time: the first route avoids
//! it, or the first meets it and the second avoids it, or both meet it.
//!
//! - [`branch`] holds what has been decided, and draws the consequences: which causes a route can
//!   no longer avoid, and which arcs the other route can then no longer afford.
//! - [`bound`] finds each route's cheapest way on its own. If those two share nothing that is not
//!   yet counted, the branch is solved.
//! - [`reroute`] finds good pairs by local search. What they still share is hard to keep apart, and
//!   so is the best cause to split by.
//! - [`search`] takes the branches in order of their bounds.
//!
//! Every kind of disjointness is a set of causes that may not be shared, since links and nodes have
//! causes of their own.

mod bound;
mod branch;
mod reroute;
mod search;

use relroute_graph::{Costs, Disjoint, Ends, Graph, NodeId, Outcome, Path, Query, Reach};
use relroute_graph::{Routing, Rules};
use relroute_risk::{Model, RiskId, shared_risks};

use crate::reduced::Reduced;
use crate::route::{judged, quarter_of};
use crate::{Error, prices::Prices};
use search::Search;

/// Two unavailabilities within this factor differ only by rounding.
const SAME: f64 = 1.0 - 1e-14;

/// The most available pair of routes of one demand. See [`PairSolver`].
///
/// # Errors
/// If the model has supplies or is of another graph.
pub fn most_available_pair(
    graph: &Graph,
    model: &Model,
    query: Query<'_>,
) -> Result<Outcome<Routing>, Error> {
    Ok(PairSolver::new(graph, model, query.rules)?.solve(query.source, query.target))
}

/// Finds the two routes that are least often down together under risk groups, and proves it.
///
/// It takes directed and undirected multigraphs, groups and own causes on links and nodes, and all
/// of the [`Rules`]:
///
/// | [`Disjoint`] | The routes may share |
/// |---|---|
/// | `None` | anything; one route is returned when a second adds nothing |
/// | `Link`, `Node` | groups, where that is unavoidable or better |
/// | `Risk`, `NodeRisk` | only groups that an end node is in; any other is forbidden, even at probability 0 |
///
/// `NoRoute` is a proof, and [`separating_groups`](crate::separating_groups) often has the reason.
///
/// The method is branch and bound on the causes that both routes want. It starts from the best
/// single route and from the best pair that ignores the groups, and is never worse than either
/// where the rules allow it. That pair is found by `relroute-pair`, with a budget of its own of the
/// same size.
///
/// The problem is NP-hard. When the budget runs out, or the search would need more than about
/// 800 MB, the outcome is `Bounded`, or `GaveUp` if no pair has turned up. Where links times groups
/// exceeds about 200 million, only the two starts are weighed. Which of several equal pairs is
/// returned depends on the input alone, not on earlier calls.
///
/// ```
/// use relroute_graph::{Disjoint, Graph, Outcome, Rules};
/// use relroute_srlg::{PairSolver, model_of_groups};
///
/// // Three fibres, any two of which share a duct somewhere.
/// let graph = Graph::undirected(2, [(0, 1); 3])?;
/// let model = model_of_groups(&graph, [(1e-4, [0, 1]), (2e-4, [1, 2]), (3e-4, [2, 0])])?;
/// let apart = Rules::default().disjoint(Disjoint::Risk);
/// assert_eq!(PairSolver::new(&graph, &model, apart)?.solve(0, 1), Outcome::NoRoute);
///
/// // The best pair shares the safest duct.
/// let outcome = PairSolver::new(&graph, &model, Rules::default())?.solve(0, 1);
/// assert!(outcome.best().is_some_and(|pair| pair.unavailability() < 1.01e-4));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct PairSolver<'a> {
    prices: Prices<'a>,
    rules: Rules<'a>,
    own_link_costs: Costs,
}

impl<'a> PairSolver<'a> {
    /// A solver for any demands under these rules.
    ///
    /// # Errors
    /// If the model has supplies or is of another graph.
    pub fn new(graph: &'a Graph, model: &'a Model, rules: Rules<'a>) -> Result<Self, Error> {
        Ok(Self { prices: Prices::new(graph, model)?, rules, own_link_costs: model.link_costs() })
    }

    /// The most available pair between two nodes.
    ///
    /// # Panics
    /// If a node is not in the graph.
    pub fn solve(
        &mut self,
        source: impl Into<NodeId>,
        target: impl Into<NodeId>,
    ) -> Outcome<Routing> {
        let (prices, query) = (&self.prices, self.rules.between(source, target));
        if query.source == query.target {
            return Outcome::Optimal(prices.single(Path::at(query.source), self.rules.ends));
        }
        let mut meter = self.rules.budget.start();
        let blind = self.ignoring_groups(query);
        if blind == Outcome::NoRoute {
            return Outcome::NoRoute;
        }
        let reach = Reach::new(prices.graph, &self.rules, query.target);
        let mut share = quarter_of(&meter, u64::MAX).start();
        let single = crate::route::search(prices, query, &reach, &mut share);
        let _ = meter.spend(share.spent());
        if single == Outcome::NoRoute {
            return Outcome::NoRoute;
        }
        let least_alone = single.lower_bound().unwrap_or(0.0);
        // Groups only add failures, and routes fail together at least as often as by chance.
        let floor = blind.lower_bound().unwrap_or(0.0).max(least_alone * least_alone);
        let starts = [&single, &blind].into_iter().filter_map(Outcome::best).map(|routing| {
            let paths = routing.paths();
            [&paths[0], &paths[paths.len() - 1]]
        });

        let Some(network) = Reduced::new(prices, query, &reach, self.rules.disjoint) else {
            let allowed = starts.filter(|&paths| self.allows(paths));
            let routings = allowed.map(|paths| self.routing(paths.map(Path::clone)));
            let best = routings.min_by(|a, b| a.unavailability().total_cmp(&b.unavailability()));
            return best.map_or(Outcome::GaveUp, |best| judged(best, floor));
        };
        let starts = starts.map(|paths| paths.map(|path| network.arcs_of(path))).collect();
        match Search::new(&network, meter).run(starts, floor) {
            (Some(pair), bound) => {
                judged(self.routing(pair.map(|arcs| network.path(&arcs))), bound)
            }
            (None, f64::INFINITY) => Outcome::NoRoute,
            (None, _) => Outcome::GaveUp,
        }
    }

    fn ignoring_groups(&self, query: Query<'_>) -> Outcome<Routing> {
        relroute_pair::PairSolver::new(self.prices.graph, &self.own_link_costs, self.rules)
            .with_node_unavailability(self.prices.model.node_unavailability())
            .expect("the model is of this graph")
            .solve(query.source, query.target)
    }

    /// Whether the rules allow a single route taken twice, or a pair that was found without regard
    /// to the groups.
    fn allows(&self, [one, other]: [&Path; 2]) -> bool {
        let (model, disjoint) = (self.prices.model, self.rules.disjoint);
        let at_end = |group: &RiskId| {
            [one.source(), one.target()].iter().any(|&end| model.risks(end).contains(group))
        };
        let shared = shared_risks(model, &[one.clone(), other.clone()], Ends::Perfect);
        (one != other || !disjoint.links()) && (shared.iter().all(at_end) || !disjoint.risks())
    }

    fn routing(&self, [one, other]: [Path; 2]) -> Routing {
        let pair = self.prices.pair(one, other, self.rules.ends);
        let single = self.prices.single(pair.paths()[0].clone(), self.rules.ends);
        let adds_nothing = pair.unavailability() >= single.unavailability() * SAME;
        if self.rules.disjoint == Disjoint::None && adds_nothing { single } else { pair }
    }
}
