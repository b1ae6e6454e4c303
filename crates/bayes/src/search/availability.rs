//! Availability optimisation.

use relroute_graph::{Graph, NodeId, Outcome, Query, Routing, Rules};
use relroute_risk::Model;

use super::Unsupported;
use super::two_best::TwoBest;

/// The two routes that are each the most available. See [`AvailabilitySolver`].
///
/// ```
/// use relroute_graph::{Disjoint, Graph, LinkId, Query};
/// use relroute_risk::Model;
///
/// let graph = Graph::undirected(3, [(0, 1), (1, 2), (0, 2)])?;
/// let mut model = Model::new(&graph);
/// model.set_probability(LinkId::new(2), 0.1)?;
/// let query = Query::new(0, 2).disjoint(Disjoint::None);
/// let outcome = relroute_bayes::availability(&graph, &model, query)?;
/// assert_eq!(outcome.best().map(|routing| routing.paths()[0].hop_count()), Some(2));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn availability(
    graph: &Graph,
    model: &Model,
    query: Query<'_>,
) -> Result<Outcome<Routing>, Unsupported> {
    Ok(AvailabilitySolver::new(graph, model, query.rules)?.solve(query.source, query.target))
}

/// Availability optimisation (Feijoo and others, 2011, section II-B): the two loopless routes with
/// the least sum of their nodes' and links' own unavailabilities, however much they share.
///
/// It searches as [`HopsSolver`](crate::HopsSolver) does. Risks and supplies count in the result's
/// unavailability but not in the choice, and the pair is never claimed to be best.
#[derive(Clone, Debug)]
pub struct AvailabilitySolver<'a>(TwoBest<'a>);

impl<'a> AvailabilitySolver<'a> {
    /// A solver for many demands. `rules.disjoint` must be
    /// [`Disjoint::None`](relroute_graph::Disjoint::None).
    pub fn new(graph: &'a Graph, model: &'a Model, rules: Rules<'a>) -> Result<Self, Unsupported> {
        TwoBest::new(graph, model, rules, |setting, hop, target| setting.first_order(hop, target))
            .map(Self)
    }

    /// Routes one demand. Demands with the same target are quickest one after another.
    pub fn solve(&mut self, source: NodeId, target: NodeId) -> Outcome<Routing> {
        self.0.solve(source, target)
    }
}
