//! One shortest path by A*, within limits on hops and length.

use crate::{
    Budget, Costs, Exhausted, Graph, Hop, Meter, NodeId, Outcome, Path, Query, Queue, Reach, Tree,
    Usage,
};

/// Labels take 40 bytes and a place in the queue, so this holds one search under 600 MB.
const MAX_LABELS: usize = 1 << 23;

const NO_LABEL: u32 = u32::MAX;

/// The cheapest path within the query's limits.
///
/// Takes O(links · log nodes) without limits, and at most that times the hop limit with one. A
/// length limit makes the problem NP-hard, and only then is the budget used.
///
/// ```
/// use relroute_graph::{Costs, Graph, Query, shortest_path};
///
/// let graph = Graph::undirected(3, [(0, 1), (1, 2), (0, 2)])?;
/// let costs = Costs::new([1.0, 1.0, 5.0])?;
/// let direct = shortest_path(&graph, &costs, Query::new(0, 2).max_hops(1));
/// assert_eq!(direct.best().map(|path| path.cost(&costs)), Some(5.0));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn shortest_path(graph: &Graph, costs: &Costs, query: Query<'_>) -> Outcome<Path> {
    let tree = Tree::towards(graph, costs, query.target);
    match tree.path(query.source) {
        None => return Outcome::NoRoute,
        Some(path) if query.rules.admits(&path) => return Outcome::Optimal(path),
        Some(_) => {}
    }
    let reach = Reach::new(graph, &query.rules, query.target);
    let budget =
        if query.rules.max_length.is_some() { query.rules.budget } else { Budget::UNLIMITED };
    let leg = Leg::new(graph, query.source, &reach);
    let weight = |_, hop: Hop| costs[hop.link];
    match Search::default().find(leg, weight, |node| tree.distance(node), &mut budget.start()) {
        Ok(Some((_, path))) => Outcome::Optimal(path),
        Ok(None) => Outcome::NoRoute,
        Err(Exhausted) => Outcome::GaveUp,
    }
}

/// The way that a [`Search`] is to find: from a node to the target of a [`Reach`].
#[derive(Clone, Copy, Debug)]
pub struct Leg<'a> {
    graph: &'a Graph,
    source: NodeId,
    reach: &'a Reach<'a>,
    used: Usage,
    cutoff: f64,
}

impl<'a> Leg<'a> {
    /// A whole route, of any cost.
    #[inline]
    pub fn new(graph: &'a Graph, source: NodeId, reach: &'a Reach<'a>) -> Self {
        Self { graph, source, reach, used: Usage::default(), cutoff: f64::INFINITY }
    }

    /// The rest of a route that has already used some of the limits.
    #[inline]
    #[must_use]
    pub fn after(mut self, used: Usage) -> Self {
        self.used = used;
        self
    }

    /// Only a path that costs less than this.
    #[inline]
    #[must_use]
    pub fn below(mut self, cutoff: f64) -> Self {
        self.cutoff = cutoff;
        self
    }
}

/// A way to reach a node that no other way beats in cost and in every limit.
#[derive(Clone, Copy, Debug)]
struct Label {
    cost: f64,
    used: Usage,
    hop: Hop,
    parent: u32,
    /// The next label at the same node.
    sibling: u32,
}

/// Scratch space for A* searches. A search costs what it visits, not the size of the graph.
#[derive(Clone, Debug, Default)]
pub struct Search {
    labels: Vec<Label>,
    /// The first label at each node.
    first: Vec<u32>,
    queue: Queue,
}

impl Search {
    /// The cheapest loopless path for a leg, and its cost. Each node visited is a step.
    ///
    /// `weight(node, hop)` is the cost of taking `hop` from `node`: zero or more, and infinite
    /// where the hop is forbidden. `estimate(node)` must not exceed the cost from `node` to the
    /// target; zero makes this Dijkstra's algorithm.
    pub fn find(
        &mut self,
        leg: Leg<'_>,
        mut weight: impl FnMut(NodeId, Hop) -> f64,
        estimate: impl Fn(NodeId) -> f64,
        meter: &mut Meter,
    ) -> Result<Option<(f64, Path)>, Exhausted> {
        let Leg { graph, source, reach, used, cutoff } = leg;
        self.reset(graph);
        let least = estimate(source);
        if least < cutoff && reach.allows(source, used) {
            self.offer(0.0, used, Hop { node: source, ..Hop::NONE }, NO_LABEL, least);
        }
        while let Some((_, index)) = self.queue.pop() {
            let Label { cost, used, hop: Hop { node, .. }, .. } = self.labels[index];
            if cost == f64::INFINITY {
                continue;
            }
            if node == reach.target() {
                return Ok(Some((cost, self.path(index))));
            }
            meter.spend(1)?;
            if self.labels.len() > MAX_LABELS.max(2 * graph.link_count()) {
                return Err(Exhausted);
            }
            for &hop in graph.outgoing(node) {
                let cost = cost + weight(node, hop);
                let least = cost + estimate(hop.node);
                let used = reach.after(used, hop.link);
                if least < cutoff && reach.allows(hop.node, used) {
                    self.offer(cost, used, hop, index as u32, least);
                }
            }
        }
        Ok(None)
    }

    fn reset(&mut self, graph: &Graph) {
        for label in self.labels.drain(..) {
            self.first[label.hop.node.index()] = NO_LABEL;
        }
        self.first.resize(graph.node_count(), NO_LABEL);
        self.queue.clear();
    }

    /// Adds a label unless one at its node is as good. A way with a loop is never better than its
    /// own earlier visit, or than what replaced that, so paths come out loopless.
    #[inline]
    fn offer(&mut self, cost: f64, used: Usage, hop: Hop, parent: u32, least: f64) {
        let mut sibling = self.first[hop.node.index()];
        let mut other = sibling;
        while let Some(label) = self.labels.get_mut(other as usize) {
            if label.cost <= cost && label.used.within(used) {
                return;
            }
            if cost <= label.cost && used.within(label.used) {
                label.cost = f64::INFINITY;
                if other == sibling {
                    sibling = label.sibling;
                }
            }
            other = label.sibling;
        }
        self.first[hop.node.index()] = self.labels.len() as u32;
        self.queue.push(least, self.labels.len());
        self.labels.push(Label { cost, used, hop, parent, sibling });
    }

    fn path(&self, last: usize) -> Path {
        let mut label = &self.labels[last];
        let mut path = Path::at(label.hop.node);
        while let Some(parent) = self.labels.get(label.parent as usize) {
            path.push(Hop { link: label.hop.link, node: parent.hop.node });
            label = parent;
        }
        path.reverse();
        path
    }
}
