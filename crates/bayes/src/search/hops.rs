//! Hop optimisation.

use relroute_graph::{Graph, NodeId, Outcome, Query, Routing, Rules};
use relroute_risk::Model;

use super::Unsupported;
use super::two_best::TwoBest;

/// The two routes with the fewest links. See [`HopsSolver`].
///
/// ```
/// use relroute_graph::{Disjoint, Graph, Query};
/// use relroute_risk::Model;
///
/// let graph = Graph::undirected(3, [(0, 1), (1, 2), (0, 2)])?;
/// let query = Query::new(0, 2).disjoint(Disjoint::None);
/// let outcome = relroute_bayes::hops(&graph, &Model::new(&graph), query)?;
/// assert_eq!(outcome.best().map(|routing| routing.paths()[0].hop_count()), Some(1));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn hops(
    graph: &Graph,
    model: &Model,
    query: Query<'_>,
) -> Result<Outcome<Routing>, Unsupported> {
    Ok(HopsSolver::new(graph, model, query.rules)?.solve(query.source, query.target))
}

/// Hop optimisation (Feijoo and others, 2011, section II-B): the two loopless routes with the
/// fewest links, however much they share and however often they fail.
///
/// The paper keeps two partial routes at each node, which can lose the second route when both run
/// into a loop. This solver always finds it, by one A* search for each link of the first. Ties are
/// broken by id. The model only serves to evaluate the result, which is never claimed to be best.
#[derive(Clone, Debug)]
pub struct HopsSolver<'a>(TwoBest<'a>);

impl<'a> HopsSolver<'a> {
    /// A solver for many demands. `rules.disjoint` must be
    /// [`Disjoint::None`](relroute_graph::Disjoint::None).
    pub fn new(graph: &'a Graph, model: &'a Model, rules: Rules<'a>) -> Result<Self, Unsupported> {
        TwoBest::new(graph, model, rules, |_, _, _| 1.0).map(Self)
    }

    /// Routes one demand. Demands with the same target are quickest one after another.
    pub fn solve(&mut self, source: NodeId, target: NodeId) -> Outcome<Routing> {
        self.0.solve(source, target)
    }
}
