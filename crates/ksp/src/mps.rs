//! The loopless form of the MPS algorithm.

use relroute_graph::{Costs, Exhausted, Graph, Meter, NodeId, Path, Query, Rules};

use crate::deviations::Deviations;
use crate::paths::until_done;

/// The loopless paths of a query, cheapest first, by [`Mps`]. The budget is for the whole ranking.
///
/// ```
/// use relroute_graph::{Costs, Graph, Query};
///
/// let graph = Graph::undirected(3, [(0, 1), (1, 2), (0, 2)])?;
/// let costs = Costs::new([1.0, 1.0, 5.0])?;
/// let paths: Vec<_> = relroute_ksp::mps(&graph, &costs, Query::new(0, 2)).collect::<Result<_, _>>()?;
/// assert_eq!(paths.len(), 2);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn mps<'a>(
    graph: &'a Graph,
    costs: &'a Costs,
    query: Query<'a>,
) -> impl Iterator<Item = Result<Path, Exhausted>> + 'a {
    let mut ranker = Mps::new(graph, costs, query.rules);
    ranker.start(query.source, query.target);
    let mut meter = query.rules.budget.start();
    until_done(move || Ok(ranker.next_path(&mut meter)?.cloned()))
}

/// The deviation algorithm of Martins, Pascoal and Santos for ranking loopless paths.
///
/// A target costs O(links · log nodes), and a candidate little more than its own length. But
/// candidates may loop, and there can be exponentially many of those between two paths: asked for
/// a second path from a node to the leaf that hangs from it, MPS runs until its budget is spent.
///
/// It knows nothing of limits, so paths over one are made and then passed over.
#[derive(Clone, Debug)]
pub struct Mps<'a> {
    rules: Rules<'a>,
    deviations: Deviations<'a>,
}

impl<'a> Mps<'a> {
    /// A ranker with no demand yet.
    pub fn new(graph: &'a Graph, costs: &'a Costs, rules: Rules<'a>) -> Self {
        Self { rules, deviations: Deviations::new(graph, costs) }
    }

    /// Begins a new ranking. The tree and the sorted arcs are kept if the target is the same.
    pub fn start(&mut self, source: impl Into<NodeId>, target: impl Into<NodeId>) {
        self.deviations.start(source.into(), target.into());
    }

    /// The next path, if there is one. After [`Exhausted`], a call with a new meter carries on.
    pub fn next_path(&mut self, meter: &mut Meter) -> Result<Option<&Path>, Exhausted> {
        while self.deviations.select(meter)? {
            self.deviations.deviate(usize::MAX, |_, _| true);
            if self.deviations.is_loopless() && self.rules.admits(self.deviations.path()) {
                return Ok(Some(self.deviations.path()));
            }
        }
        Ok(None)
    }

    /// No path still to come costs less than this.
    pub fn lower_bound(&self) -> f64 {
        self.deviations.lower_bound()
    }

    /// Begins a new ranking, and gives it as [`mps`] does.
    pub fn paths(
        &mut self,
        source: impl Into<NodeId>,
        target: impl Into<NodeId>,
    ) -> impl Iterator<Item = Result<Path, Exhausted>> {
        self.start(source, target);
        let mut meter = self.rules.budget.start();
        until_done(move || Ok(self.next_path(&mut meter)?.cloned()))
    }
}
