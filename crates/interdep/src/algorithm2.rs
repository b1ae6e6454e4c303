//! Algorithm 2 of Zhang and Modiano.

use relroute_graph::{
    Budget, Element, Exhausted, Graph, Hop, Leg, NodeId, Outcome, Path, Query, Reach, Routing,
    Rules, Search, Tree, unavailability_of,
};
use relroute_risk::Model;

use crate::bounds::SplitCauses;
use crate::outcome::Judge;

/// A reliable path with a lower bound on the best, by Algorithm 2 of Zhang and Modiano's paper on
/// robust routing in interdependent networks.
///
/// It splits each shared cause among the elements that list it, and takes the shortest path as if
/// they then failed independently. The result is within [`ratio`](crate::PathBounds::ratio) of the
/// best, and is [`Optimal`](Outcome::Optimal) only if it meets the bound. It honours limits on hops
/// and length, and uses the budget only for the latter. Without them it takes
/// O(links · log nodes). Ties go by node id.
pub fn approximate_path(graph: &Graph, model: &Model, query: Query<'_>) -> Outcome<Routing> {
    ApproxPathSolver::new(graph, model, query.rules).solve(query.source, query.target)
}

/// [`approximate_path`] for many demands. It is quickest when they come grouped by target.
#[derive(Clone, Debug)]
pub struct ApproxPathSolver<'a> {
    paths: SplitPaths<'a>,
    judge: Judge<'a>,
}

impl<'a> ApproxPathSolver<'a> {
    /// Works out the lengths, which is step 1 of the algorithm.
    pub fn new(graph: &'a Graph, model: &'a Model, rules: Rules<'a>) -> Self {
        Self { paths: SplitPaths::new(graph, model, rules), judge: Judge::new(model, rules) }
    }

    /// Routes one demand.
    pub fn solve(&mut self, source: NodeId, target: NodeId) -> Outcome<Routing> {
        match self.paths.shortest(source, target, |_, _| true) {
            Ok(Some(path)) => {
                let bound = self.paths.lower_bound(&path);
                self.judge.outcome(vec![path], Some(bound))
            }
            Ok(None) => Outcome::NoRoute,
            Err(Exhausted) => Outcome::GaveUp,
        }
    }
}

/// Shortest paths under the lengths of Algorithm 2.
#[derive(Clone, Debug)]
pub(crate) struct SplitPaths<'a> {
    graph: &'a Graph,
    rules: Rules<'a>,
    lengths: SplitCauses<'a>,
    /// For the latest target.
    reach: Option<Reach<'a>>,
    tree: Tree,
    search: Search,
}

impl<'a> SplitPaths<'a> {
    pub(crate) fn new(graph: &'a Graph, model: &'a Model, rules: Rules<'a>) -> Self {
        let lengths = SplitCauses::new(model);
        Self {
            graph,
            rules,
            lengths,
            reach: None,
            tree: Tree::default(),
            search: Search::default(),
        }
    }

    pub(crate) fn lengths(&self) -> &SplitCauses<'a> {
        &self.lengths
    }

    /// The shortest path within the limits that takes only hops that `allows(node, hop)` accepts.
    pub(crate) fn shortest(
        &mut self,
        source: NodeId,
        target: NodeId,
        allows: impl Fn(NodeId, Hop) -> bool,
    ) -> Result<Option<Path>, Exhausted> {
        let Self { graph, rules, lengths, reach, tree, search } = self;
        reach.take_if(|reach| reach.target() != target);
        let reach = reach.get_or_insert_with(|| {
            tree.grow(graph, target, |_, hop| lengths.hop_cost(hop, target));
            Reach::new(graph, rules, target)
        });
        let weight = |node, hop| match allows(node, hop) {
            true => lengths.hop_cost(hop, target),
            false => f64::INFINITY,
        };
        let budget = if rules.max_length.is_some() { rules.budget } else { Budget::UNLIMITED };
        let leg = Leg::new(graph, source, reach);
        let found = search.find(leg, weight, |node| tree.distance(node), &mut budget.start())?;
        Ok(found.map(|(_, path)| path))
    }

    /// What no path can beat, given the shortest of all.
    pub(crate) fn lower_bound(&self, shortest: &Path) -> f64 {
        unavailability_of(self.lengths.path_cost(shortest, self.rules.ends))
    }

    /// What no pair can beat. Routes fail together at least as often as if they were independent
    /// (Harris), and whenever an end does.
    pub(crate) fn pair_lower_bound(&self, shortest: &Path) -> f64 {
        let is_end = |node: &Element| {
            [shortest.source(), shortest.target()].map(Element::from).contains(node)
        };
        let ends = shortest.elements(self.rules.ends).filter(is_end);
        let ends_down = unavailability_of(ends.map(|end| self.lengths.cost(end)).sum());
        self.lower_bound(shortest).powi(2).max(ends_down)
    }
}
