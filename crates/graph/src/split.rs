//! Nodes turned into links.

use crate::{CostError, Costs, Element, Graph, GraphError, Hop, LinkId, NodeId, Path};

/// A directed copy of a graph in which each node is a link from an entry to an exit.
///
/// Link-disjoint paths from the source's [`exit`](Self::exit) to the target's
/// [`entry`](Self::entry) are node-disjoint in the original, and a node can have a cost.
///
/// ```
/// use relroute_graph::{Graph, NodeId, NodeSplit, min_sum_paths};
///
/// // Two triangles that meet at node 2.
/// let graph = Graph::undirected(5, [(0, 1), (1, 2), (0, 2), (2, 3), (3, 4), (2, 4)])?;
/// let split = NodeSplit::new(&graph)?;
/// let (source, target) = (split.exit(NodeId::new(0)), split.entry(NodeId::new(4)));
/// let paths = min_sum_paths(split.graph(), &split.costs(|_| 1.0)?, source, target, 2);
/// assert_eq!(paths.len(), 1);
/// assert_eq!(split.restore(&paths[0]).hop_count(), 2);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct NodeSplit {
    graph: Graph,
    origin: Vec<Element>,
}

impl NodeSplit {
    /// Splits every node. Fails only if the result is too large for a graph.
    pub fn new(graph: &Graph) -> Result<Self, GraphError> {
        let (mut links, mut origin) = (Vec::new(), Vec::new());
        for node in graph.nodes() {
            links.push((2 * node.index(), 2 * node.index() + 1));
            origin.push(node.into());
            for hop in graph.outgoing(node) {
                links.push((2 * node.index() + 1, 2 * hop.node.index()));
                origin.push(hop.link.into());
            }
        }
        Ok(Self { graph: Graph::directed(2 * graph.node_count(), links)?, origin })
    }

    /// The split graph.
    #[inline]
    pub fn graph(&self) -> &Graph {
        &self.graph
    }

    /// Where the links into an original node arrive.
    #[inline]
    pub fn entry(&self, node: NodeId) -> NodeId {
        NodeId::new(2 * node.index())
    }

    /// Where the links out of an original node leave.
    #[inline]
    pub fn exit(&self, node: NodeId) -> NodeId {
        NodeId::new(2 * node.index() + 1)
    }

    /// The original node or link that a link of the split graph stands for.
    #[inline]
    pub fn origin(&self, link: LinkId) -> Element {
        self.origin[link.index()]
    }

    /// Costs for the split graph, from those of the original nodes and links.
    pub fn costs(&self, cost: impl FnMut(Element) -> f64) -> Result<Costs, CostError> {
        Costs::new(self.origin.iter().copied().map(cost))
    }

    /// The original path for a path of the split graph.
    pub fn restore(&self, path: &Path) -> Path {
        let whole = |half: NodeId| NodeId::new(half.index() / 2);
        let hops = path.hops().filter_map(|hop| match self.origin(hop.link) {
            Element::Link(link) => Some(Hop { link, node: whole(hop.node) }),
            Element::Node(_) => None,
        });
        Path::from_hops(whole(path.source()), hops)
    }
}
