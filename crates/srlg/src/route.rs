//! The default solver for one route.

use relroute_graph::{Budget, Graph, Meter, NodeId, Outcome, Path, Query, Reach, Routing, Rules};
use relroute_graph::{Disjoint, unavailability_of};
use relroute_risk::Model;

use crate::components::Components;
use crate::forced::Forced;
use crate::labels::{End, Labels};
use crate::published::{Greedy, improve};
use crate::reduced::{Reduced, Task};
use crate::{Error, PROVEN, bits, prices::Prices, sweep::Sweep};

/// How many ways each node keeps in the quick searches that come before the full one.
const QUICK_BREADTHS: [usize; 2] = [4, 256];

/// The most available route of one demand. See [`RouteSolver`].
///
/// # Errors
/// If the model has supplies or is of another graph.
pub fn most_available_route(
    graph: &Graph,
    model: &Model,
    query: Query<'_>,
) -> Result<Outcome<Routing>, Error> {
    Ok(RouteSolver::new(graph, model, query.rules)?.solve(query.source, query.target))
}

/// Finds the most available single route under any number of risk groups, and proves it.
///
/// It takes directed and undirected multigraphs, groups and own causes on links and nodes, and
/// limits on hops and length. It starts from HA-1's route and searches best first over (node,
/// groups met), under a bound from dual ascent that charges each group once. If that takes long it
/// also runs HA-2. With at most 64 groups, the demands of one target share most of their work, so
/// ask for them target by target.
///
/// The problem is NP-hard. When the budget runs out, or the search would need more than about 600
/// MB, the outcome is `Bounded`. Groups whose links lie close together are easy; those scattered
/// over a large mesh are hard. Where links times groups exceeds about 200 million, only the
/// heuristics run. Which of several equal routes is returned depends on the input alone, not on
/// earlier calls.
///
/// ```
/// use relroute_graph::{Graph, Rules};
/// use relroute_srlg::{RouteSolver, model_of_groups};
///
/// // Three links in one duct beat two links in a duct each.
/// let graph = Graph::undirected(5, [(0, 1), (1, 2), (2, 4), (0, 3), (3, 4)])?;
/// let model = model_of_groups(&graph, [(0.01, vec![0, 1, 2]), (0.01, vec![3]), (0.01, vec![4])])?;
/// let mut solver = RouteSolver::new(&graph, &model, Rules::default())?;
/// assert_eq!(solver.solve(0, 4).best().map(|best| best.paths()[0].hop_count()), Some(3));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct RouteSolver<'a> {
    prices: Prices<'a>,
    rules: Rules<'a>,
    shortcut: Shortcut<'a>,
}

/// Work that many demands can share, where there are few groups. It ignores the limits.
#[derive(Clone, Debug)]
enum Shortcut<'a> {
    Components(Components<'a>),
    Sweep(Sweep),
    None,
}

impl<'a> RouteSolver<'a> {
    /// A solver for any demands under these rules, of which `disjoint` plays no part.
    ///
    /// # Errors
    /// If the model has supplies or is of another graph.
    pub fn new(graph: &'a Graph, model: &'a Model, rules: Rules<'a>) -> Result<Self, Error> {
        let prices = Prices::new(graph, model)?;
        let components = Components::new(&prices).map(Shortcut::Components);
        let shortcut = components.or_else(|| Sweep::new(&prices).map(Shortcut::Sweep));
        Ok(Self { shortcut: shortcut.unwrap_or(Shortcut::None), prices, rules })
    }

    /// The most available route between two nodes.
    ///
    /// # Panics
    /// If a node is not in the graph.
    pub fn solve(
        &mut self,
        source: impl Into<NodeId>,
        target: impl Into<NodeId>,
    ) -> Outcome<Routing> {
        let query = self.rules.between(source, target);
        let (demand, ends) = ((query.source, query.target), self.rules.ends);
        if query.source == query.target {
            return Outcome::Optimal(self.prices.single(Path::at(query.source), ends));
        }
        let settled = match &mut self.shortcut {
            Shortcut::Components(components) => components.route(query.source, query.target),
            Shortcut::Sweep(sweep) => sweep.route(&self.prices, demand, ends),
            Shortcut::None => None,
        };
        match settled {
            Some((cost, path)) if self.rules.admits(&path) => {
                Outcome::Optimal(Routing::single(path, unavailability_of(cost)))
            }
            _ => {
                let reach = Reach::new(self.prices.graph, &self.rules, query.target);
                search(&self.prices, query, &reach, &mut self.rules.budget.start())
            }
        }
    }
}

/// The general search, between two different nodes.
pub(crate) fn search(
    prices: &Prices<'_>,
    query: Query<'_>,
    reach: &Reach<'_>,
    meter: &mut Meter,
) -> Outcome<Routing> {
    let mut greedy = Greedy::new(prices, query, reach);
    let mut best = greedy.first_route();
    if best.is_none() && greedy.without_route() == Outcome::NoRoute {
        return Outcome::NoRoute;
    }
    let mut run_ha2 = |best: &mut Option<Path>, most: u64, meter: &mut Meter| {
        let mut share = quarter_of(meter, most).start();
        if let Some(best) = best {
            // A run that is cut short still leaves its best route.
            let _ = improve(&mut greedy, best, &mut share);
        }
        let _ = meter.spend(share.spent());
    };
    let ends = query.rules.ends;
    let cost_of = |best: &Option<Path>| {
        best.as_ref().map_or(f64::INFINITY, |path| prices.route_cost(path, ends))
    };
    let mut least = prices.sum(&prices.at_ends(query));
    if let Some(network) = Reduced::new(prices, query, reach, Disjoint::None) {
        let open = network.all_arcs();
        let (certain, cost) = without_forced(&network, &open, meter);
        let task = Task { network: &network, open: &open, cost: &cost };
        let mut labels = Labels::default();
        let _ = meter.spend(labels.estimate.spread(task, 0.0..f64::INFINITY));
        for breadth in QUICK_BREADTHS.into_iter().chain([usize::MAX]) {
            if breadth == usize::MAX {
                // On a large network it could take far longer than the search that it is to help.
                run_ha2(&mut best, meter.spent(), meter);
            }
            let found = labels.search(task, cost_of(&best) * PROVEN - certain, breadth, meter);
            best = found.route.map(|arcs| network.path(&arcs)).or(best);
            least = least.max(certain + found.least);
            if found.end == End::Proven {
                let optimal = |path| Outcome::Optimal(prices.single(path, ends));
                return best.map_or(Outcome::NoRoute, optimal);
            }
        }
    } else {
        run_ha2(&mut best, u64::MAX, meter);
    }
    best.map_or(Outcome::GaveUp, |path| judged(prices.single(path, ends), unavailability_of(least)))
}

/// The cost that every route has, and the causes' costs with that part taken out.
fn without_forced(network: &Reduced<'_>, open: &[u64], meter: &mut Meter) -> (f64, Vec<f64>) {
    let (mut certain, mut cost) = (network.end_cost, network.cost.clone());
    let mut forced = vec![0; network.width];
    // What it has found when the budget ends is forced all the same.
    let _ = Forced::default().find(network, open, &mut forced, meter);
    bits::for_each(forced.into_iter(), |cause| certain += std::mem::take(&mut cost[cause]));
    (certain, cost)
}

/// A quarter of what is left of a budget, but no more than `most` steps.
pub(crate) fn quarter_of(meter: &Meter, most: u64) -> Budget {
    let left = meter.remaining();
    let steps = Budget::steps(most.min(left.step_limit() / 4));
    left.time_limit().map_or(steps, |time| steps.with_time_limit(time / 4))
}

/// An answer with the status that a lower bound gives it.
pub(crate) fn judged(best: Routing, lower_bound: f64) -> Outcome<Routing> {
    match lower_bound >= best.unavailability() * PROVEN {
        true => Outcome::Optimal(best),
        false => Outcome::Bounded { best, lower_bound },
    }
}
