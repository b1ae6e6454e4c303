//! The Bellman-Ford algorithm, stopped after a number of rounds.

use crate::{Graph, Hop, NodeId, Path};

/// For each number of hops up to a limit, the shortest path from every node to one target that has
/// no more links than that.
///
/// Filling takes O(hops · links) time and O(hops · nodes) memory, and ends early once a round
/// changes nothing. Among paths of equal cost, one with the fewest links is kept.
///
/// ```
/// use relroute_graph::{Graph, HopTable, NodeId};
///
/// let graph = Graph::undirected(3, [(0, 1), (1, 2), (0, 2)])?;
/// let mut table = HopTable::default();
/// table.fill(&graph, NodeId::new(2), 2, |_, hop| [1.0, 1.0, 5.0][hop.link.index()]);
/// assert_eq!(table.distance(NodeId::new(0), 1), 5.0);
/// assert_eq!(table.distance(NodeId::new(0), 2), 2.0);
/// # Ok::<(), relroute_graph::GraphError>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct HopTable {
    node_count: usize,
    rounds: usize,
    distance: Vec<f64>,
    /// The first hop, in the rounds that improved a node.
    next: Vec<Hop>,
}

impl HopTable {
    /// Replaces the table and reuses its memory. Returns how many nodes it visited.
    ///
    /// `weight(node, hop)` is the cost of taking `hop` from `node`: zero or more, and infinite
    /// where the hop is forbidden.
    pub fn fill(
        &mut self,
        graph: &Graph,
        target: NodeId,
        max_hops: usize,
        mut weight: impl FnMut(NodeId, Hop) -> f64,
    ) -> u64 {
        let count = graph.node_count();
        (self.node_count, self.rounds) = (count, 0);
        self.distance.clear();
        self.distance.resize(count, f64::INFINITY);
        self.distance[target.index()] = 0.0;
        self.next.clear();
        self.next.resize(count, Hop::NONE);
        let (mut visited, mut changed) = (0, true);
        while changed && self.rounds < max_hops {
            let (last, this) = (self.rounds * count, (self.rounds + 1) * count);
            self.distance.extend_from_within(last..);
            self.next.resize(this + count, Hop::NONE);
            changed = false;
            for node in graph.nodes() {
                let improved = self.next[last + node.index()] != Hop::NONE;
                if !(improved || last == 0 && node == target) {
                    continue;
                }
                visited += 1;
                for &Hop { link, node: tail } in graph.incoming(node) {
                    let hop = Hop { link, node };
                    let through = self.distance[last + node.index()] + weight(tail, hop);
                    if through < self.distance[this + tail.index()] {
                        self.distance[this + tail.index()] = through;
                        self.next[this + tail.index()] = hop;
                        changed = true;
                    }
                }
            }
            self.rounds += 1;
        }
        visited
    }

    /// The least cost from a node in at most `hops` links, and no more than the table's limit.
    /// Infinite if there is no such path.
    #[inline]
    pub fn distance(&self, node: NodeId, hops: usize) -> f64 {
        self.distance[hops.min(self.rounds) * self.node_count + node.index()]
    }

    /// The path that has that [`distance`](Self::distance).
    pub fn path(&self, source: NodeId, hops: usize) -> Option<Path> {
        let mut path = Path::at(source);
        for round in (1..=hops.min(self.rounds)).rev() {
            let hop = self.next[round * self.node_count + path.target().index()];
            if hop != Hop::NONE {
                path.push(hop);
            }
        }
        self.distance(source, hops).is_finite().then_some(path)
    }
}
