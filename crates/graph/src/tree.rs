//! Dijkstra's algorithm towards one target.

use crate::{Costs, Graph, Hop, NodeId, Path, Queue};

/// The shortest path from every node to one target.
///
/// Its distances are the exact estimates that let [`Search`](crate::Search) look at little more
/// than the path it returns. Growing takes O(links · log nodes). Among equal paths the one found
/// first stays, and nodes at equal distance are taken by id.
///
/// ```
/// use relroute_graph::{Costs, Graph, NodeId, Tree};
///
/// let graph = Graph::undirected(3, [(0, 1), (1, 2), (0, 2)])?;
/// let tree = Tree::towards(&graph, &Costs::new([1.0, 1.0, 5.0])?, NodeId::new(2));
/// assert_eq!(tree.distance(NodeId::new(0)), 2.0);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Tree {
    distance: Vec<f64>,
    next: Vec<Hop>,
    order: Vec<NodeId>,
    queue: Queue,
}

impl Tree {
    /// The tree under the links' costs.
    pub fn towards(graph: &Graph, costs: &Costs, target: NodeId) -> Self {
        let mut tree = Self::default();
        tree.grow(graph, target, |_, hop| costs[hop.link]);
        tree
    }

    /// Replaces the tree and reuses its memory.
    ///
    /// `weight(node, hop)` is the cost of taking `hop` from `node`: zero or more, and infinite
    /// where the hop is forbidden.
    pub fn grow(
        &mut self,
        graph: &Graph,
        target: NodeId,
        mut weight: impl FnMut(NodeId, Hop) -> f64,
    ) {
        self.distance.clear();
        self.distance.resize(graph.node_count(), f64::INFINITY);
        self.next.clear();
        self.next.resize(graph.node_count(), Hop::NONE);
        self.order.clear();
        self.queue.clear();
        let Self { distance: distances, next, order, queue } = self;
        let (distances, next) = (&mut distances[..], &mut next[..]);
        distances[target.index()] = 0.0;
        queue.push(0.0, target.index());
        while order.len() < distances.len()
            && let Some((distance, index)) = queue.pop()
        {
            if distance > distances[index] {
                continue;
            }
            let node = NodeId::new(index);
            order.push(node);
            for &Hop { link, node: tail } in graph.incoming(node) {
                let hop = Hop { link, node };
                let through = distance + weight(tail, hop);
                if through < distances[tail.index()] {
                    distances[tail.index()] = through;
                    next[tail.index()] = hop;
                    queue.push(through, tail.index());
                }
            }
        }
    }

    /// The target, unless the tree has not been grown.
    #[inline]
    pub fn target(&self) -> Option<NodeId> {
        self.order.first().copied()
    }

    /// The cost from a node to the target, infinite if there is no path.
    #[inline]
    pub fn distance(&self, node: NodeId) -> f64 {
        self.distance[node.index()]
    }

    /// The first hop from a node, unless it is the target or cannot reach it.
    #[inline]
    pub fn next(&self, node: NodeId) -> Option<Hop> {
        Some(self.next[node.index()]).filter(|hop| hop.node != NodeId::NONE)
    }

    /// The hops from a node to the target.
    #[inline]
    pub fn hops(&self, node: NodeId) -> impl Iterator<Item = Hop> + Clone + '_ {
        std::iter::successors(self.next(node), |hop| self.next(hop.node))
    }

    /// The shortest path from a node, if there is one.
    #[inline]
    pub fn path(&self, source: NodeId) -> Option<Path> {
        self.distance(source).is_finite().then(|| Path::from_hops(source, self.hops(source)))
    }

    /// The nodes that reach the target, nearest first. Each comes after its next node.
    #[inline]
    pub fn order(&self) -> &[NodeId] {
        &self.order
    }
}
