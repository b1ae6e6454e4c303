//! Where a whole graph is held together by one link or one node.

use crate::{Graph, Hop, LinkId, NodeId};

/// A graph's components, bridges and cut nodes, with the directions of links ignored.
///
/// Takes O(nodes + links), without recursion. A link with a parallel one is no bridge.
///
/// ```
/// use relroute_graph::{Cuts, Graph, LinkId, NodeId};
///
/// let cuts = Cuts::new(&Graph::undirected(4, [(0, 1), (1, 2), (2, 0), (2, 3)])?);
/// assert_eq!(cuts.bridges(), [LinkId::new(3)]);
/// assert_eq!(cuts.cut_nodes(), [NodeId::new(2)]);
/// # Ok::<(), relroute_graph::GraphError>(())
/// ```
#[derive(Clone, Debug)]
pub struct Cuts {
    component: Vec<u32>,
    component_count: usize,
    bridges: Vec<LinkId>,
    cut_nodes: Vec<NodeId>,
}

impl Cuts {
    /// Finds them by one depth-first search.
    pub fn new(graph: &Graph) -> Self {
        let count = graph.node_count();
        let mut cuts = Self {
            component: vec![0; count],
            component_count: 0,
            bridges: vec![],
            cut_nodes: vec![],
        };
        // When each node was first seen, and the earliest node that its subtree has a link to.
        let (mut seen, mut low, mut clock) = (vec![0u32; count], vec![0u32; count], 0);
        let mut stack = Vec::new();
        for root in graph.nodes() {
            let mut entering =
                Some(Hop { node: root, ..Hop::NONE }).filter(|_| seen[root.index()] == 0);
            let component = cuts.component_count as u32;
            cuts.component_count += usize::from(entering.is_some());
            let mut root_children = 0;
            loop {
                if let Some(hop) = entering.take() {
                    clock += 1;
                    (seen[hop.node.index()], low[hop.node.index()]) = (clock, clock);
                    cuts.component[hop.node.index()] = component;
                    stack.push((hop, graph.incident(hop.node)));
                }
                let Some((entry, hops)) = stack.last_mut() else { break };
                let (link, node) = (entry.link, entry.node.index());
                match hops.next() {
                    Some(hop) if seen[hop.node.index()] == 0 => entering = Some(hop),
                    Some(hop) if hop.link == link => {}
                    Some(hop) => low[node] = low[node].min(seen[hop.node.index()]),
                    None => {
                        stack.pop();
                        let Some(&(Hop { node: parent, .. }, _)) = stack.last() else { break };
                        low[parent.index()] = low[parent.index()].min(low[node]);
                        root_children += usize::from(parent == root);
                        if low[node] > seen[parent.index()] {
                            cuts.bridges.push(link);
                        }
                        if low[node] >= seen[parent.index()]
                            && (parent != root || root_children > 1)
                        {
                            cuts.cut_nodes.push(parent);
                        }
                    }
                }
            }
        }
        cuts.bridges.sort_unstable();
        cuts.cut_nodes.sort_unstable();
        cuts.cut_nodes.dedup();
        cuts
    }

    /// How many separate parts the graph has.
    pub fn component_count(&self) -> usize {
        self.component_count
    }

    /// Which part a node is in. Parts are numbered from 0 by their first node.
    pub fn component(&self, node: NodeId) -> usize {
        self.component[node.index()] as usize
    }

    /// The links whose loss splits a part, by id.
    pub fn bridges(&self) -> &[LinkId] {
        &self.bridges
    }

    /// The nodes whose loss splits a part, by id.
    pub fn cut_nodes(&self) -> &[NodeId] {
        &self.cut_nodes
    }
}
