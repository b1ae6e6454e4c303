//! The best paths of one demand, in order.

use std::borrow::Cow;

use relroute_graph::{Costs, Ends, Exhausted, LinkId, NodeId, Path, Query, cost_of};

use crate::obstacle::Explainer;
use crate::{Obstacle, Planner};

/// What makes one path better than another.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Measure<'a> {
    /// The sum of `-ln(availability)` over the own causes of its links and nodes. Risks and
    /// supplies do not add up along a path, and play no part.
    Reliability,
    /// The sum of a figure for each link: a length, a price, or [`Costs::unit`] for hops.
    Sum(&'a Costs),
}

/// A way to list paths. All give the same costs in the same order, but may break ties differently.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum RankAlgorithm {
    /// The default ranker, which takes polynomial time for each path.
    #[default]
    Auto,
    /// The algorithm of Martins, Pascoal and Santos.
    Mps,
    /// Its form for a hop limit, by Gomes, Martins and Craveirinha.
    Kd,
}

/// The loopless paths of one demand, from [`Planner::rank`].
#[derive(Debug)]
pub struct Ranking<'a> {
    planner: &'a Planner<'a>,
    query: Query<'a>,
    costs: Cow<'a, Costs>,
    /// What the two ends add to every path.
    ends: f64,
}

impl Planner<'_> {
    /// Ranks the paths that keep the request's limits and use nothing that it avoids.
    ///
    /// ```
    /// use relroute_graph::{Graph, NodeId};
    /// use relroute_plan::{Measure, Planner, RankAlgorithm, Request};
    /// use relroute_risk::Model;
    ///
    /// let graph = Graph::undirected(4, [(0, 1), (1, 3), (0, 2), (2, 3)])?;
    /// let mut model = Model::new(&graph);
    /// model.set_probability(NodeId::new(1), 1e-3)?;
    /// let planner = Planner::new(&graph, &model, Request::path())?;
    /// let ranking = planner.rank(0, 3, Measure::Reliability);
    /// let (_, best) = ranking.paths(RankAlgorithm::Auto).next().expect("there is a path")?;
    /// assert_eq!(best.interior(), [NodeId::new(2)]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn rank<'a>(
        &'a self,
        source: impl Into<NodeId>,
        target: impl Into<NodeId>,
        measure: Measure<'a>,
    ) -> Ranking<'a> {
        let query = self.request.rules.between(source, target);
        let (costs, ends) = match measure {
            Measure::Sum(costs) => (Cow::Borrowed(costs), 0.0),
            Measure::Reliability => {
                let own = |node: NodeId| cost_of(self.model.probability(node));
                let ends = match query.rules.ends {
                    Ends::Perfect => 0.0,
                    Ends::Fallible if query.source == query.target => own(query.source),
                    Ends::Fallible => own(query.source) + own(query.target),
                };
                // A path has two links at each inner node, so each link takes half of its cost.
                let is_inner = |node| node != query.source && node != query.target;
                let half = |node| if is_inner(node) { own(node) / 2.0 } else { 0.0 };
                let folded = (0..self.graph().link_count()).map(LinkId::new).map(|link| {
                    let (tail, head) = self.graph().ends(link);
                    self.link_costs[link] + half(tail) + half(head)
                });
                (Cow::Owned(Costs::new(folded).expect("costs of probabilities add up")), ends)
            }
        };
        Ranking { planner: self, query, costs, ends }
    }
}

impl Ranking<'_> {
    /// Each path with its cost, best first, for as long as the caller asks. If the budget runs
    /// out, the last item says so. The default ranker has the budget afresh for each path.
    pub fn paths(
        &self,
        algorithm: RankAlgorithm,
    ) -> impl Iterator<Item = Result<(f64, Path), Exhausted>> + '_ {
        let (graph, costs) = (self.planner.graph(), &*self.costs);
        let paths: Box<dyn Iterator<Item = _>> = match algorithm {
            // It has lost its links, but would still be a path to itself.
            _ if self.planner.usable.avoids(self.query.source) => Box::new(std::iter::empty()),
            RankAlgorithm::Auto => Box::new(relroute_ksp::ranked_paths(graph, costs, self.query)),
            RankAlgorithm::Mps => Box::new(relroute_ksp::mps(graph, costs, self.query)),
            RankAlgorithm::Kd => Box::new(relroute_ksp::kd(graph, costs, self.query)),
        };
        // Equal sums can differ in their last digit, and the costs should never be seen to fall.
        let mut highest = 0f64;
        paths.map(move |path| {
            let path = path?;
            highest = highest.max(path.cost(costs) + self.ends);
            Ok((highest, path))
        })
    }

    /// Why there is no path, given that [`paths`](Self::paths) ended without one.
    pub fn obstacle(&self) -> Obstacle {
        let mut explainer = Explainer::new(self.planner);
        explainer.before_any_path(self.query.source, self.query.target).unwrap_or(Obstacle::Limits)
    }
}
