//! Paths as link sequences.

use std::ops::Range;

use smallvec::{SmallVec, smallvec};

use crate::{Costs, Element, Ends, Graph, Hop, LinkId, NodeId};

/// Paths up to this many nodes live without an allocation.
const INLINE: usize = 14;

/// Why a list of links is not a path.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum PathError {
    /// A link does not leave the node that the path has reached.
    #[error("link {link} does not leave node {node}")]
    #[non_exhaustive]
    Gap {
        /// The node reached so far.
        node: NodeId,
        /// The link that does not leave it.
        link: LinkId,
    },
    /// The path comes back to a node.
    #[error("the path visits node {node} twice")]
    #[non_exhaustive]
    Loop {
        /// The node visited twice.
        node: NodeId,
    },
}

/// A sequence of links with the nodes between them, so that parallel links stay apart.
///
/// Paths order by their link ids, which is the tie rule of the solvers.
///
/// ```
/// use relroute_graph::{Graph, LinkId, NodeId, Path};
///
/// let graph = Graph::undirected(3, [(0, 1), (2, 1)])?;
/// let path = Path::from_links(&graph, NodeId::new(0), [0, 1].map(LinkId::new))?;
/// assert_eq!(path.target(), NodeId::new(2));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Path {
    links: SmallVec<[LinkId; INLINE]>,
    nodes: SmallVec<[NodeId; INLINE]>,
}

// `SmallVec` clones item by item; these copy the slice.
impl Clone for Path {
    #[inline]
    fn clone(&self) -> Self {
        Self { links: SmallVec::from_slice(&self.links), nodes: SmallVec::from_slice(&self.nodes) }
    }

    #[inline]
    fn clone_from(&mut self, other: &Self) {
        self.links.clear();
        self.links.extend_from_slice(&other.links);
        self.nodes.clear();
        self.nodes.extend_from_slice(&other.nodes);
    }
}

impl Path {
    /// The path of no links that stays at a node.
    #[inline]
    pub fn at(node: NodeId) -> Self {
        Self { links: SmallVec::new(), nodes: smallvec![node] }
    }

    /// The path that takes these hops, which the caller knows to be consecutive.
    #[inline]
    pub fn from_hops(source: NodeId, hops: impl IntoIterator<Item = Hop>) -> Self {
        let mut path = Self::at(source);
        path.extend(hops);
        path
    }

    /// The path that asks each node for its hop, until it comes to the target.
    #[inline(always)]
    pub(crate) fn walk(
        source: NodeId,
        target: NodeId,
        mut leave: impl FnMut(NodeId) -> Hop,
    ) -> Self {
        // Plain arrays fill much faster than a `SmallVec` grows.
        let (mut links, mut nodes) = ([Hop::NONE.link; INLINE], [source; INLINE]);
        let (mut at, mut count) = (source, 0);
        while at != target && count + 1 < INLINE {
            let hop = leave(at);
            (links[count], nodes[count + 1], at) = (hop.link, hop.node, hop.node);
            count += 1;
        }
        let links = SmallVec::from_buf_and_len(links, count);
        let mut path = Self { links, nodes: SmallVec::from_buf_and_len(nodes, count + 1) };
        while at != target {
            let hop = leave(at);
            path.push(hop);
            at = hop.node;
        }
        path
    }

    /// The path that takes these links, checked to have no gap and no loop.
    pub fn from_links(
        graph: &Graph,
        source: NodeId,
        links: impl IntoIterator<Item = LinkId>,
    ) -> Result<Self, PathError> {
        let mut path = Self::at(source);
        for link in links {
            let node = path.target();
            let hop = graph.outgoing(node).iter().find(|hop| hop.link == link);
            path.push(*hop.ok_or(PathError::Gap { node, link })?);
        }
        match path.repeated_node() {
            Some(node) => Err(PathError::Loop { node }),
            None => Ok(path),
        }
    }

    /// The nodes, from the source to the target.
    #[inline]
    pub fn nodes(&self) -> &[NodeId] {
        &self.nodes
    }

    /// The links, from the source to the target.
    #[inline]
    pub fn links(&self) -> &[LinkId] {
        &self.links
    }

    /// The nodes other than the two ends.
    #[inline]
    pub fn interior(&self) -> &[NodeId] {
        self.nodes.get(1..self.links.len()).unwrap_or(&[])
    }

    /// Each link with the node it leads to.
    #[inline]
    pub fn hops(&self) -> impl DoubleEndedIterator<Item = Hop> + ExactSizeIterator + Clone + '_ {
        self.links.iter().zip(&self.nodes[1..]).map(|(&link, &node)| Hop { link, node })
    }

    /// The nodes and links whose failure takes the path down, in order.
    pub fn elements(&self, ends: Ends) -> impl Iterator<Item = Element> + '_ {
        let skipped = usize::from(ends == Ends::Perfect);
        let rest = self.hops().flat_map(|hop| [hop.link.into(), hop.node.into()]);
        let all = std::iter::once(self.source().into()).chain(rest);
        all.take(2 * self.hop_count() + 1 - skipped).skip(skipped)
    }

    /// How many links the path has.
    #[inline]
    pub fn hop_count(&self) -> usize {
        self.links.len()
    }

    /// The first node.
    #[inline]
    pub fn source(&self) -> NodeId {
        self.nodes[0]
    }

    /// The last node.
    #[inline]
    pub fn target(&self) -> NodeId {
        self.nodes[self.links.len()]
    }

    /// The sum of the links' costs, added from the source on.
    #[inline]
    pub fn cost(&self, costs: &Costs) -> f64 {
        self.links.iter().fold(0.0, |sum, &link| sum + costs[link])
    }

    /// Adds a hop that leaves the last node.
    #[inline]
    pub fn push(&mut self, hop: Hop) {
        self.links.push(hop.link);
        self.nodes.push(hop.node);
    }

    /// Adds a range of another path's hops, which must start at the last node.
    #[inline]
    pub fn append(&mut self, other: &Self, hops: Range<usize>) {
        self.nodes.extend_from_slice(&other.nodes[hops.start + 1..hops.end + 1]);
        self.links.extend_from_slice(&other.links[hops]);
    }

    /// Takes off the last hop.
    #[inline]
    pub fn pop(&mut self) -> Option<Hop> {
        Some(Hop { link: self.links.pop()?, node: self.nodes.pop()? })
    }

    /// Keeps at most the first `hop_count` links.
    #[inline]
    pub fn truncate(&mut self, hop_count: usize) {
        self.links.truncate(hop_count);
        self.nodes.truncate(hop_count.saturating_add(1));
    }

    /// Swaps the source and the target. In a directed graph the result runs against its links.
    #[inline]
    pub fn reverse(&mut self) {
        self.links.reverse();
        self.nodes.reverse();
    }

    /// Cuts out every stretch that returns to a node, which leaves a loopless path with the same
    /// ends.
    pub fn remove_loops(&mut self) {
        if self.repeated_node().is_none() {
            return;
        }
        let mut kept = Self::at(self.source());
        for hop in self.hops() {
            match kept.nodes.iter().position(|&node| node == hop.node) {
                Some(visit) => kept.truncate(visit),
                None => kept.push(hop),
            }
        }
        *self = kept;
    }

    fn repeated_node(&self) -> Option<NodeId> {
        let mut sorted = SmallVec::<[NodeId; 64]>::from_slice(&self.nodes);
        sorted.sort_unstable();
        sorted.windows(2).find(|pair| pair[0] == pair[1]).map(|pair| pair[0])
    }
}

impl Extend<Hop> for Path {
    #[inline]
    fn extend<I: IntoIterator<Item = Hop>>(&mut self, hops: I) {
        let hops = hops.into_iter();
        self.links.reserve(hops.size_hint().0);
        self.nodes.reserve(hops.size_hint().0);
        hops.for_each(|hop| self.push(hop));
    }
}
