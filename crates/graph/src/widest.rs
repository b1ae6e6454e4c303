//! The path whose narrowest hop is widest.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::{Graph, Hop, NodeId, Path};

/// The path that maximises its least `capacity(node, hop)`, and that capacity.
///
/// A hop of capacity zero is still usable; `None` forbids it. A path of no links has capacity
/// `u64::MAX`. Takes O(links · log nodes). Ties go by node id, and the path need not be short.
///
/// ```
/// use relroute_graph::{Graph, NodeId, widest_path};
///
/// let graph = Graph::undirected(3, [(0, 1), (1, 2), (0, 2)])?;
/// let widest = widest_path(&graph, NodeId::new(0), NodeId::new(2), |_, hop| Some([4, 3, 2][hop.link.index()]));
/// assert_eq!(widest.map(|(width, path)| (width, path.hop_count())), Some((3, 2)));
/// # Ok::<(), relroute_graph::GraphError>(())
/// ```
pub fn widest_path(
    graph: &Graph,
    source: NodeId,
    target: NodeId,
    mut capacity: impl FnMut(NodeId, Hop) -> Option<u64>,
) -> Option<(u64, Path)> {
    let mut width = vec![None; graph.node_count()];
    let mut next = vec![None; graph.node_count()];
    width[target.index()] = Some(u64::MAX);
    let mut queue = BinaryHeap::from([(u64::MAX, Reverse(target))]);
    while let Some((widest, Reverse(node))) = queue.pop() {
        if node == source {
            let hops =
                std::iter::successors(next[source.index()], |hop: &Hop| next[hop.node.index()]);
            return Some((widest, Path::from_hops(source, hops)));
        }
        if Some(widest) < width[node.index()] {
            continue;
        }
        for &Hop { link, node: tail } in graph.incoming(node) {
            let hop = Hop { link, node };
            let Some(through) = capacity(tail, hop).map(|own| own.min(widest)) else { continue };
            if Some(through) > width[tail.index()] {
                width[tail.index()] = Some(through);
                next[tail.index()] = Some(hop);
                queue.push((through, Reverse(tail)));
            }
        }
    }
    None
}
