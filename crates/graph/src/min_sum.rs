//! Link-disjoint paths of least total cost, for one demand.

use crate::{Costs, Graph, Hop, NodeId, Path, Queue, Tree};

/// Up to `count` link-disjoint paths of the least total cost, cheapest first.
///
/// This is the method of Suurballe and of Bhandari: each round sends one more unit of flow along
/// a shortest path that may undo earlier ones. Where the paths cross, the first takes the cheapest
/// way through. Fewer paths come back if there are no more; a source that is the target has one.
/// Use a [`NodeSplit`](crate::NodeSplit) for node-disjoint paths. Takes
/// O(count · links · log nodes).
///
/// ```
/// use relroute_graph::{Costs, Graph, NodeId, min_sum_paths};
///
/// // The shortest path, 0-1-2-3, is in no disjoint pair.
/// let graph = Graph::undirected(4, [(0, 1), (1, 2), (2, 3), (0, 2), (1, 3)])?;
/// let costs = Costs::new([1.0, 1.0, 1.0, 3.0, 4.0])?;
/// let paths = min_sum_paths(&graph, &costs, NodeId::new(0), NodeId::new(3), 2);
/// assert_eq!(paths.iter().map(|path| path.cost(&costs)).collect::<Vec<_>>(), [4.0, 5.0]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn min_sum_paths(
    graph: &Graph,
    costs: &Costs,
    source: NodeId,
    target: NodeId,
    count: usize,
) -> Vec<Path> {
    if source == target {
        return vec![Path::at(source); count.min(1)];
    }
    let mut flow = Flow {
        graph,
        costs,
        leaves: vec![NodeId::NONE; graph.link_count()],
        potential: vec![0.0; graph.node_count()],
    };
    let units = (0..count).take_while(|_| flow.augment(source, target)).count();
    let mut tree = Tree::default();
    let take_cheapest = |_| {
        tree.grow(graph, target, |node, hop| match flow.leaves[hop.link.index()] == node {
            true => costs[hop.link],
            false => f64::INFINITY,
        });
        let path = tree.path(source)?;
        path.links().iter().for_each(|link| flow.leaves[link.index()] = NodeId::NONE);
        Some(path)
    };
    (0..units).map_while(take_cheapest).collect()
}

struct Flow<'a> {
    graph: &'a Graph,
    costs: &'a Costs,
    /// For each link that carries flow, the node that the flow leaves.
    leaves: Vec<NodeId>,
    /// Keeps the reduced costs of the residual graph from being negative.
    potential: Vec<f64>,
}

impl Flow<'_> {
    /// Sends one more unit, if it can.
    fn augment(&mut self, source: NodeId, target: NodeId) -> bool {
        let mut distance = vec![f64::INFINITY; self.graph.node_count()];
        let mut previous = vec![Hop::NONE; self.graph.node_count()];
        let mut queue = Queue::default();
        distance[source.index()] = 0.0;
        queue.push(0.0, source.index());
        while let Some((reached, index)) = queue.pop().filter(|&(_, index)| index != target.index())
        {
            if reached > distance[index] {
                continue;
            }
            let node = NodeId::new(index);
            let leaves = |hop: &Hop| self.leaves[hop.link.index()];
            let free = self.graph.outgoing(node).iter().filter(|hop| leaves(hop) == NodeId::NONE);
            let undone = self.graph.incoming(node).iter().filter(|hop| leaves(hop) == hop.node);
            for (hop, sign) in free.map(|hop| (hop, 1.0)).chain(undone.map(|hop| (hop, -1.0))) {
                let head = hop.node.index();
                let reduced =
                    sign * self.costs[hop.link] + self.potential[index] - self.potential[head];
                let through = reached + reduced.max(0.0);
                if through < distance[head] {
                    distance[head] = through;
                    previous[head] = Hop { link: hop.link, node };
                    queue.push(through, head);
                }
            }
        }
        let total = distance[target.index()];
        if total.is_infinite() {
            return false;
        }
        for (potential, distance) in self.potential.iter_mut().zip(distance) {
            *potential += distance.min(total);
        }
        let mut node = target;
        while node != source {
            let back = previous[node.index()];
            let leaves = &mut self.leaves[back.link.index()];
            *leaves = if *leaves == NodeId::NONE { back.node } else { NodeId::NONE };
            node = back.node;
        }
        true
    }
}
