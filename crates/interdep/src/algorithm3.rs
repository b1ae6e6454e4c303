//! Algorithm 3 of Zhang and Modiano.

use relroute_graph::{
    Costs, Disjoint, Graph, GraphError, NodeId, NodeSplit, Outcome, Path, Query, Routing, Rules,
    min_sum_paths,
};
use relroute_risk::Model;

use crate::algorithm2::SplitPaths;
use crate::bounds::SplitCauses;
use crate::outcome::Judge;

/// What Algorithm 3 was asked for and cannot do.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Unsupported {
    /// The rules limit hops.
    #[error("Algorithm 3 cannot keep a limit on hops")]
    MaxHops,
    /// The rules limit length.
    #[error("Algorithm 3 cannot keep a limit on length")]
    MaxLength,
    /// The rules forbid shared risks.
    #[error("Algorithm 3 finds node-disjoint routes, and cannot keep them risk-disjoint")]
    RiskDisjoint,
    /// The graph is too large to have its nodes split.
    #[error("Algorithm 3 cannot split the nodes: {0}")]
    TooLarge(GraphError),
}

/// A reliable node-disjoint pair, by Algorithm 3 of Zhang and Modiano's paper on robust routing in
/// interdependent networks.
///
/// It takes the pair of least total length under the lengths of
/// [Algorithm 2](crate::approximate_path), in O(links · log nodes) and without using the budget.
/// The pair is node-disjoint even if the rules ask for less. If there is none, but those rules may
/// allow another, the outcome is [`GaveUp`](Outcome::GaveUp).
///
/// It can be far from the best, as it does not see which supplies the two routes share. The lower
/// bound is the square of Algorithm 2's, since routes fail together at least as often as if they
/// were independent, or its share for the two ends if that is more.
pub fn approximate_pair(
    graph: &Graph,
    model: &Model,
    query: Query<'_>,
) -> Result<Outcome<Routing>, Unsupported> {
    Ok(ApproxPairSolver::new(graph, model, query.rules)?.solve(query.source, query.target))
}

/// [`approximate_pair`] for many demands. It is quickest when they come grouped by target.
#[derive(Clone, Debug)]
pub struct ApproxPairSolver<'a> {
    pairs: SplitPairs,
    paths: SplitPaths<'a>,
    judge: Judge<'a>,
    disjoint: Disjoint,
}

impl<'a> ApproxPairSolver<'a> {
    /// Splits the nodes, which is step 1 of the algorithm. Refuses limits and risk-disjointness.
    pub fn new(graph: &'a Graph, model: &'a Model, rules: Rules<'a>) -> Result<Self, Unsupported> {
        if rules.max_hops.is_some() {
            return Err(Unsupported::MaxHops);
        }
        if rules.max_length.is_some() {
            return Err(Unsupported::MaxLength);
        }
        if rules.disjoint.risks() {
            return Err(Unsupported::RiskDisjoint);
        }
        let paths = SplitPaths::new(graph, model, rules);
        let pairs = SplitPairs::new(graph, paths.lengths()).map_err(Unsupported::TooLarge)?;
        Ok(Self { pairs, paths, judge: Judge::new(model, rules), disjoint: rules.disjoint })
    }

    /// Routes one demand.
    pub fn solve(&mut self, source: NodeId, target: NodeId) -> Outcome<Routing> {
        let shortest = self.paths.shortest(source, target, |_, _| true).ok().flatten();
        let bound = shortest.map(|path| self.paths.pair_lower_bound(&path));
        match self.pairs.shortest(source, target) {
            Some(routes) => self.judge.outcome(routes, bound),
            None if bound.is_none() || self.disjoint.nodes() => Outcome::NoRoute,
            None => Outcome::GaveUp,
        }
    }
}

/// Node-disjoint pairs of least total length under the lengths of Algorithm 2.
#[derive(Clone, Debug)]
pub(crate) struct SplitPairs {
    split: NodeSplit,
    costs: Costs,
}

impl SplitPairs {
    pub(crate) fn new(graph: &Graph, lengths: &SplitCauses<'_>) -> Result<Self, GraphError> {
        let split = NodeSplit::new(graph)?;
        let costs = split.costs(|element| lengths.cost(element));
        Ok(Self { split, costs: costs.expect("the costs of probabilities are finite") })
    }

    /// Steps 2 to 5: two rounds of shortest augmenting paths.
    pub(crate) fn shortest(&self, source: NodeId, target: NodeId) -> Option<Vec<Path>> {
        if source == target {
            return Some(vec![Path::at(source)]);
        }
        let Self { split, costs } = self;
        let paths = min_sum_paths(split.graph(), costs, split.exit(source), split.entry(target), 2);
        (paths.len() == 2).then(|| paths.iter().map(|path| split.restore(path)).collect())
    }
}
