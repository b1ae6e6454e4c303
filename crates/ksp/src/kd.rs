//! The KD algorithm: MPS for paths of at most so many links.

use relroute_graph::{Costs, Exhausted, Graph, Hop, Mask, Meter, NodeId, Path, Query, Rules};

use crate::deviations::Deviations;
use crate::paths::until_done;

/// The loopless paths of a query, cheapest first, by [`Kd`]. The budget is for the whole ranking.
///
/// ```
/// use relroute_graph::{Costs, Graph, Query};
///
/// let graph = Graph::undirected(3, [(0, 1), (1, 2), (0, 2)])?;
/// let costs = Costs::new([1.0, 1.0, 5.0])?;
/// let first = relroute_ksp::kd(&graph, &costs, Query::new(0, 2).max_hops(1)).next().transpose()?;
/// assert_eq!(first.map(|path| path.cost(&costs)), Some(5.0));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn kd<'a>(
    graph: &'a Graph,
    costs: &'a Costs,
    query: Query<'a>,
) -> impl Iterator<Item = Result<Path, Exhausted>> + 'a {
    let mut ranker = Kd::new(graph, costs, query.rules);
    ranker.start(query.source, query.target);
    let mut meter = query.rules.budget.start();
    until_done(move || Ok(ranker.next_path(&mut meter)?.cloned()))
}

/// The algorithm of Gomes, Martins and Craveirinha for the k shortest paths of at most D links, as
/// Gomes and Craveirinha (2007) give it.
///
/// It is [`Mps`](crate::Mps) without the deviations that come too deep to end in time, and is the
/// same where there is no hop limit. At worst it makes O(degree^D) candidates. Paths over a length
/// limit are made and then passed over.
#[derive(Clone, Debug)]
pub struct Kd<'a> {
    pub(crate) rules: Rules<'a>,
    pub(crate) deviations: Deviations<'a>,
    /// The path given last, which KD-ld1 must avoid.
    pub(crate) working: Path,
    pub(crate) used: Mask,
}

impl<'a> Kd<'a> {
    /// A ranker with no demand yet.
    pub fn new(graph: &'a Graph, costs: &'a Costs, rules: Rules<'a>) -> Self {
        let deviations = Deviations::new(graph, costs);
        Self { rules, deviations, working: Path::at(NodeId::new(0)), used: Mask::new(graph) }
    }

    /// Begins a new ranking. The tree and the sorted arcs are kept if the target is the same.
    pub fn start(&mut self, source: impl Into<NodeId>, target: impl Into<NodeId>) {
        self.deviations.start(source.into(), target.into());
        self.working.truncate(0);
    }

    /// The next path, if there is one. After [`Exhausted`], a call with a new meter carries on.
    pub fn next_path(&mut self, meter: &mut Meter) -> Result<Option<&Path>, Exhausted> {
        while self.deviations.select(meter)? {
            // A path that loops or is too long may still have deviations that are not.
            deviate_within(&mut self.deviations, &self.rules, usize::MAX, |_| true);
            if self.deviations.is_loopless() && self.rules.admits(self.deviations.path()) {
                self.working.clone_from(self.deviations.path());
                return Ok(Some(&self.working));
            }
        }
        Ok(None)
    }

    /// No path still to come costs less than this.
    pub fn lower_bound(&self) -> f64 {
        self.deviations.lower_bound()
    }

    /// Begins a new ranking, and gives it as [`kd`] does.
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

/// Adds the selected path's deviations, down to `max_depth`, that leave room for one more link.
#[inline]
pub(crate) fn deviate_within(
    deviations: &mut Deviations<'_>,
    rules: &Rules<'_>,
    max_depth: usize,
    usable: impl Fn(Hop) -> bool,
) {
    let max_hops = rules.max_hops.unwrap_or(usize::MAX);
    let Some(deepest) = max_hops.checked_sub(1) else { return };
    // A path that ends on its last allowed link has taken the one way from there that could end in
    // time. The paper stops at that; here a parallel link may be a second way.
    let full = deviations.is_loopless() && deviations.path().hop_count() == max_hops;
    let target = deviations.path().target();
    deviations.deviate(deepest.min(max_depth), |depth, hop| {
        (!full || depth < deepest || hop.node == target) && usable(hop)
    });
}
