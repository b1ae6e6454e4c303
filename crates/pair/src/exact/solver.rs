//! The public face of the default solver, and the order of its stages.

use relroute_graph::{
    Budget, Costs, Ends, Graph, Meter, NodeId, Outcome, Path, Query, Reach, Routing, Rules, Search,
};

use super::floor::Floor;
use super::guide::{Guide, Rung, surcharge_below};
use super::labels::Goal;
use super::limits::Limits;
use super::network::Network;
use super::score::{Pair, Scales, down};
use super::tandem::{Tandem, Task, Unfinished};

/// The pair of routes least likely to be down together, when links fail independently.
///
/// `costs` come from [`Costs::from_unavailability`]. See [`PairSolver`] for what is claimed, for
/// nodes that fail, and for many demands.
///
/// ```
/// use relroute_graph::{Costs, Graph, Outcome, Query};
/// use relroute_pair::most_reliable_pair;
///
/// let graph = Graph::undirected(4, [(0, 1), (1, 3), (0, 2), (2, 3)])?;
/// let costs = Costs::from_unavailability([1e-4, 2e-4, 3e-4, 1e-4])?;
/// let Outcome::Optimal(pair) = most_reliable_pair(&graph, &costs, Query::new(0, 3)) else {
///     panic!("a ring has a pair");
/// };
/// assert!((pair.unavailability() - 1.2e-7).abs() < 1e-10);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn most_reliable_pair(graph: &Graph, costs: &Costs, query: Query<'_>) -> Outcome<Routing> {
    PairSolver::new(graph, costs, query.rules).solve(query.source, query.target)
}

/// Why the nodes' unavailabilities were refused.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum NodeError {
    /// There is not one for each node.
    #[error("{given} unavailabilities were given for {nodes} nodes")]
    #[non_exhaustive]
    WrongCount {
        /// How many were given.
        given: usize,
        /// How many nodes the graph has.
        nodes: usize,
    },
    /// One is not a probability.
    #[error(transparent)]
    Value(#[from] relroute_graph::CostError),
}

/// The exact solver for pairs under independent failures of links and nodes.
///
/// It takes directed and undirected multigraphs, and honours all of the [`Rules`]. There are no
/// risk groups here, so `Disjoint::Risk` means `Link` and `NodeRisk` means `Node`. Under
/// `Disjoint::None` the routes share what is unavoidable or better, and one route is returned when
/// a second adds nothing.
///
/// Each new target costs about three runs of Dijkstra's algorithm, so ask for all sources of one
/// target in a row. Most demands then take time in proportion to their routes. The problem is
/// NP-hard, and a demand that exceeds its budget is answered with a lower bound. So is one that
/// needs over 700 MB, or whose routes contend for over 64 elements against the flow. Among
/// equally good pairs the choice depends only on the ids, never on earlier calls.
///
/// ```
/// use relroute_graph::{Costs, Disjoint, Graph, NodeId, Rules};
/// use relroute_pair::PairSolver;
///
/// // A triangle with a spur to node 3.
/// let graph = Graph::undirected(4, [(0, 1), (1, 2), (0, 2), (2, 3)])?;
/// let costs = Costs::from_unavailability([1e-3; 4])?;
/// let mut solver = PairSolver::new(&graph, &costs, Rules::default().disjoint(Disjoint::None))
///     .with_node_unavailability(&[1e-6; 4])?;
/// for source in 0..3 {
///     assert!(solver.solve(NodeId::new(source), NodeId::new(3)).is_optimal());
/// }
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct PairSolver<'a> {
    network: Network<'a>,
    rules: Rules<'a>,
    guide: Guide,
    scales: Scales,
    tandem: Tandem,
    limits: Option<Limits<'a>>,
    search: Search,
}

impl<'a> PairSolver<'a> {
    /// A solver for a graph whose nodes never fail.
    pub fn new(graph: &'a Graph, costs: &'a Costs, rules: Rules<'a>) -> Self {
        Self::on(Network::new(graph, costs, Vec::new(), rules.disjoint), rules)
    }

    /// Lets each node fail on its own, with these probabilities by node id.
    pub fn with_node_unavailability(self, unavailability: &[f64]) -> Result<Self, NodeError> {
        let Network { graph, links, .. } = &self.network;
        if unavailability.len() != graph.node_count() {
            return Err(NodeError::WrongCount {
                given: unavailability.len(),
                nodes: graph.node_count(),
            });
        }
        let nodes = Costs::from_unavailability(unavailability.iter().copied())?.as_slice().to_vec();
        Ok(Self::on(Network::new(graph, links, nodes, self.rules.disjoint), self.rules))
    }

    fn on(network: Network<'a>, rules: Rules<'a>) -> Self {
        let (scales, (guide, tandem, limits, search)) = (Scales::new(&network), Default::default());
        Self { network, rules, guide, scales, tandem, limits, search }
    }

    /// The most reliable pair for one demand.
    pub fn solve(&mut self, source: NodeId, target: NodeId) -> Outcome<Routing> {
        let end =
            |node| if self.rules.ends == Ends::Fallible { self.network.cost(node) } else { 0.0 };
        if source == target {
            return Outcome::Optimal(Routing::single(Path::at(source), down(end(source))));
        }
        self.scales.start(end(source) + end(target));
        self.guide.aim(&self.network, target);
        self.guide.select(&self.network, self.guide.first_rung);
        let Some(paths) = self.guide.pair(&self.network, source) else { return Outcome::NoRoute };
        let mut pair = self.scales.weigh(&self.network, paths);
        if pair.shared > 0.0 {
            let forced = self.guide.separators(&self.network, target).between(source);
            self.scales.force(&self.network, forced);
            pair = self.scales.weigh(&self.network, pair.paths);
        }

        // Disjoint routes that hold a shortest path and have the least total meet the first bound.
        let shortest = self.guide.tree.distance(self.network.exit(source));
        let settled = !self.network.shares() && pair.own[0] <= shortest * (1.0 + 1e-13);
        if settled && self.admits(&pair.paths) {
            return Outcome::Optimal(self.scales.routing(&self.network, pair));
        }
        let (best, result) = self.solve_hard(source, target, pair);
        match (best, result) {
            (Some(best), Err(Unfinished(loss))) if loss < self.scales.cutoff(&best) => {
                Outcome::Bounded {
                    lower_bound: self.scales.total(loss),
                    best: self.scales.routing(&self.network, best),
                }
            }
            (Some(best), _) => Outcome::Optimal(self.scales.routing(&self.network, best)),
            (None, Ok(())) => Outcome::NoRoute,
            (None, Err(_)) => Outcome::GaveUp,
        }
    }

    fn admits(&self, paths: &[Path; 2]) -> bool {
        !self.rules.has_limits() || paths.iter().all(|path| self.rules.admits(path))
    }

    /// Solves without the limits first: that is quick, and its pair often keeps them.
    fn solve_hard(
        &mut self,
        source: NodeId,
        target: NodeId,
        first: Pair,
    ) -> (Option<Pair>, Result<(), Unfinished>) {
        let mut meter = self.rules.budget.start();
        let overlaps = first.shared > 0.0;
        let mut best = Some(first);
        self.tune(source, &mut best, overlaps, Rules::default());
        let reach = Reach::new(self.network.graph, &Rules::default(), target);
        let task = Task {
            source,
            reach: &reach,
            hop_table: None,
            ceiling: f64::INFINITY,
            goal: Goal::Best,
        };
        if !self.rules.has_limits() {
            let result = self.improve(task, &mut best, &mut meter);
            return (best, result);
        }

        let mut share = part_of(meter.remaining()).start();
        let free = self.improve(task, &mut best, &mut share);
        let free_pair = best.expect("the search keeps its first pair");
        let fits = self.admits(&free_pair.paths);
        if fits && free.is_ok() {
            return (Some(free_pair), free);
        }
        let floor = free
            .map_or_else(|Unfinished(loss)| loss, |()| free_pair.loss)
            .min(self.scales.cutoff(&free_pair));
        let kept = self.limits.take().filter(|limits| limits.reach.target() == target);
        let limits = kept.unwrap_or_else(|| Limits::new(&self.network, &self.rules, target));
        let mut best = fits.then(|| free_pair.clone());
        // A budget that this uses up fails again at the next step.
        let _ = meter.spend(share.spent());
        let result = self.solve_limited(source, &limits, &free_pair, &mut best, &mut meter);
        self.limits = Some(limits);
        (best, result.map_err(|Unfinished(loss)| Unfinished(loss.max(floor))))
    }

    fn solve_limited(
        &mut self,
        source: NodeId,
        limits: &Limits<'a>,
        free_pair: &Pair,
        best: &mut Option<Pair>,
        meter: &mut Meter,
    ) -> Result<(), Unfinished> {
        let mut route = |this: &mut Self, beside: Option<&Path>| {
            let found = limits.route(
                (&this.network, &this.guide),
                source,
                beside,
                (&mut this.search, meter),
            );
            found.map_err(|_| Unfinished(0.0))
        };
        let Some(shortest) = route(self, None)? else { return Ok(()) };
        if !self.rules.disjoint.links() {
            self.offer([shortest.clone(), shortest.clone()], best, self.rules);
        }
        for working in [&shortest, &free_pair.paths[0]] {
            if self.rules.admits(working)
                && let Some(protection) = route(self, Some(working))?
            {
                self.offer([working.clone(), protection], best, self.rules);
            }
        }
        if best.is_none() && !self.network.shares() {
            let Some(leanest) = limits.leanest_pairs(&self.network, source) else { return Ok(()) };
            for paths in leanest {
                self.offer(paths, best, self.rules);
            }
        }

        let Limits { reach, hop_table, ceiling, .. } = limits;
        let task = Task {
            source,
            reach,
            hop_table: hop_table.as_ref(),
            ceiling: *ceiling,
            goal: Goal::Best,
        };
        if best.is_none() {
            let any = Task { hop_table: None, ceiling: f64::INFINITY, goal: Goal::Any, ..task };
            // Where a ceiling confines the search, it is better off with costs than without.
            if self.rules.max_length.is_none() || ceiling.is_infinite() {
                self.improve(any, best, meter).map_err(|_| Unfinished(0.0))?;
                if best.is_none() {
                    return Ok(());
                }
            }
        }
        self.tune(source, best, true, self.rules);
        self.improve(task, best, meter)
    }

    fn improve(
        &mut self,
        task: Task<'_>,
        best: &mut Option<Pair>,
        meter: &mut Meter,
    ) -> Result<(), Unfinished> {
        let floor = Floor::new(&self.network, &self.guide, &self.scales, task.source);
        if best.as_ref().is_some_and(|best| floor.loss() >= self.scales.cutoff(best)) {
            return Ok(());
        }
        self.tandem.improve((&self.network, &self.guide, &mut self.scales), task, best, meter)
    }

    /// Keeps two routes if they are within the limits of `rules` and better than the best so far.
    fn offer(&mut self, paths: [Path; 2], best: &mut Option<Pair>, rules: Rules<'_>) -> bool {
        let admitted = paths.iter().all(|path| rules.admits(path));
        let pair = self.scales.weigh(&self.network, paths);
        let overlaps = pair.shared > 0.0;
        if admitted && best.as_ref().is_none_or(|best| pair.loss < best.loss) {
            *best = Some(pair);
        }
        overlaps
    }

    /// Moves to a pass whose surcharge holds for this demand. A lower one than it could bear does
    /// no harm unless the flow `overlaps` by choice.
    fn tune(
        &mut self,
        source: NodeId,
        best: &mut Option<Pair>,
        mut overlaps: bool,
        rules: Rules<'_>,
    ) {
        while self.network.shares() {
            let cutoff = best.as_ref().map_or(1.0, |best| self.scales.cutoff(best));
            let (surcharge, pass) = (surcharge_below(cutoff), self.guide.pass());
            if pass.surcharge <= surcharge && (!overlaps || cutoff <= 0.0) {
                return;
            }
            let rung = Rung::below(surcharge);
            if rung == pass.rung {
                return;
            }
            self.guide.select(&self.network, rung);
            let paths =
                self.guide.pair(&self.network, source).expect("a surcharge rules no pair out");
            overlaps = self.offer(paths, best, rules);
        }
    }
}

/// The share of a budget that the search without limits may take.
fn part_of(budget: Budget) -> Budget {
    let steps = Budget::steps(budget.step_limit() / 4);
    budget.time_limit().map_or(steps, |time| steps.with_time_limit(time / 4))
}
