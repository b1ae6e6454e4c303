//! The path that a ranking is working on.

use relroute_graph::{Graph, Hop, NodeId, Path, Tree};

use crate::{HOPS_PER_STEP, NONE};

/// A loopless path that knows the depth of each of its nodes.
#[derive(Clone, Debug)]
pub(crate) struct Trail {
    path: Path,
    depth: Vec<u32>,
}

impl Trail {
    pub(crate) fn new(graph: &Graph) -> Self {
        // One spare entry gives the path somewhere to rest in a graph of no nodes.
        Self { path: Path::at(NodeId::new(0)), depth: vec![NONE; graph.node_count() + 1] }
    }

    #[inline]
    pub(crate) fn path(&self) -> &Path {
        &self.path
    }

    /// The steps that a pass over the path counts for.
    #[inline]
    pub(crate) fn steps(&self) -> u64 {
        1 + (self.path.hop_count() / HOPS_PER_STEP) as u64
    }

    /// Whether `node` is on the path, no more than `depth` hops from its start.
    #[inline]
    pub(crate) fn visits(&self, node: NodeId, depth: usize) -> bool {
        self.depth[node.index()] as usize <= depth
    }

    #[inline]
    pub(crate) fn contains(&self, node: NodeId) -> bool {
        self.depth[node.index()] != NONE
    }

    pub(crate) fn restart(&mut self, source: NodeId) {
        self.truncate(0);
        if self.path.source() != source {
            self.depth[self.path.source().index()] = NONE;
            self.path = Path::at(source);
        }
        self.depth[source.index()] = 0;
    }

    #[inline]
    pub(crate) fn push(&mut self, hop: Hop) {
        debug_assert!(!self.contains(hop.node), "a trail has no loop");
        self.path.push(hop);
        self.depth[hop.node.index()] = self.path.hop_count() as u32;
    }

    pub(crate) fn truncate(&mut self, hop_count: usize) {
        for node in self.path.nodes().iter().skip(hop_count + 1) {
            self.depth[node.index()] = NONE;
        }
        self.path.truncate(hop_count);
    }

    /// Goes down the tree until the path has `hop_count` links, is at the root, or would loop.
    #[inline]
    pub(crate) fn follow(&mut self, tree: &Tree, hop_count: usize) {
        let room = hop_count.saturating_sub(self.path.hop_count());
        for hop in tree.hops(self.path.target()).take(room) {
            if self.contains(hop.node) {
                break;
            }
            self.push(hop);
        }
    }
}
