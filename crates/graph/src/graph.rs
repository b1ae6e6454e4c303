//! The multigraph.

use fixedbitset::FixedBitSet;

use crate::{LinkId, NodeId};

/// One step away from a node: a link, and the node at its far end.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Hop {
    /// The link taken.
    pub link: LinkId,
    /// The node reached.
    pub node: NodeId,
}

impl Hop {
    pub(crate) const NONE: Self = Self { link: LinkId::NONE, node: NodeId::NONE };
}

/// Why a graph could not be built.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum GraphError {
    /// A link ends at a node that the graph does not have.
    #[error("link {link} ends at node {node}, but there are only {node_count} nodes")]
    #[non_exhaustive]
    NoSuchNode {
        /// The link's position in the list.
        link: usize,
        /// The missing node.
        node: usize,
        /// How many nodes the graph has.
        node_count: usize,
    },
    /// There are too many nodes or links for 32-bit ids.
    #[error("a graph holds at most {MAX_SIZE} nodes and as many links")]
    TooLarge,
}

/// Leaves room in 32 bits for both directions of every link after node splitting.
const MAX_SIZE: usize = 1 << 29;

/// A directed or undirected multigraph that does not change once built.
///
/// Parallel links are separate links. A self-loop keeps its id, but no path uses it. Building takes
/// O(nodes + links).
///
/// ```
/// use relroute_graph::{Graph, NodeId};
///
/// let graph = Graph::undirected(3, [(0, 1), (1, 2), (1, 2)])?;
/// assert_eq!(graph.outgoing(NodeId::new(1)).len(), 3);
/// # Ok::<(), relroute_graph::GraphError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Graph {
    ends: Vec<(NodeId, NodeId)>,
    present: FixedBitSet,
    outgoing: Adjacency,
    /// Absent in an undirected graph, where it would repeat `outgoing`.
    incoming: Option<Adjacency>,
}

impl Graph {
    /// A graph whose links can be used both ways.
    pub fn undirected(
        node_count: usize,
        links: impl IntoIterator<Item = (usize, usize)>,
    ) -> Result<Self, GraphError> {
        let ends = checked_ends(node_count, links)?;
        Ok(Self::assemble(node_count, all(ends.len()), ends, Kind::Undirected))
    }

    /// A graph whose links lead from their first end to their second.
    pub fn directed(
        node_count: usize,
        links: impl IntoIterator<Item = (usize, usize)>,
    ) -> Result<Self, GraphError> {
        let ends = checked_ends(node_count, links)?;
        Ok(Self::assemble(node_count, all(ends.len()), ends, Kind::Directed))
    }

    /// The graph with only the links that `keep` accepts. Ids do not change, so costs and paths
    /// carry over.
    pub fn retain_links(&self, mut keep: impl FnMut(LinkId) -> bool) -> Self {
        let mut present = FixedBitSet::with_capacity(self.link_count());
        present.extend(self.links().filter(|&link| keep(link)).map(LinkId::index));
        let kind = if self.is_directed() { Kind::Directed } else { Kind::Undirected };
        Self::assemble(self.node_count(), present, self.ends.clone(), kind)
    }

    fn assemble(
        node_count: usize,
        present: FixedBitSet,
        ends: Vec<(NodeId, NodeId)>,
        kind: Kind,
    ) -> Self {
        let arcs = || {
            let links = present.ones().map(|link| (LinkId::new(link), ends[link]));
            links.filter(|(_, (tail, head))| tail != head)
        };
        let forward = |(link, (tail, head))| (tail, Hop { link, node: head });
        let backward = |(link, (tail, head))| (head, Hop { link, node: tail });
        let (outgoing, incoming) = match kind {
            Kind::Directed => (
                Adjacency::new(node_count, || arcs().map(forward)),
                Some(Adjacency::new(node_count, || arcs().map(backward))),
            ),
            Kind::Undirected => {
                let both = || arcs().flat_map(|arc| [forward(arc), backward(arc)]);
                (Adjacency::new(node_count, both), None)
            }
        };
        Self { ends, present, outgoing, incoming }
    }

    /// Whether links lead one way only.
    #[inline]
    pub fn is_directed(&self) -> bool {
        self.incoming.is_some()
    }

    /// How many nodes there are.
    #[inline]
    pub fn node_count(&self) -> usize {
        self.outgoing.start.len() - 1
    }

    /// How many link ids there are, counting links that [`retain_links`](Self::retain_links)
    /// took out. A table by link needs this length.
    #[inline]
    pub fn link_count(&self) -> usize {
        self.ends.len()
    }

    /// The nodes, by id.
    pub fn nodes(
        &self,
    ) -> impl DoubleEndedIterator<Item = NodeId> + ExactSizeIterator + Clone + use<> {
        (0..self.node_count()).map(NodeId::new)
    }

    /// The links that the graph has, by id.
    pub fn links(&self) -> impl Iterator<Item = LinkId> + '_ {
        self.present.ones().map(LinkId::new)
    }

    /// Whether the graph has this link.
    #[inline]
    pub fn has_link(&self, link: LinkId) -> bool {
        self.present.contains(link.index())
    }

    /// A link's two ends, in the order given.
    #[inline]
    pub fn ends(&self, link: LinkId) -> (NodeId, NodeId) {
        self.ends[link.index()]
    }

    /// The hops that leave a node, by link id.
    #[inline]
    pub fn outgoing(&self, node: NodeId) -> &[Hop] {
        self.outgoing.of(node)
    }

    /// The links that enter a node, each with the node it comes from, by link id.
    #[inline]
    pub fn incoming(&self, node: NodeId) -> &[Hop] {
        self.incoming.as_ref().unwrap_or(&self.outgoing).of(node)
    }

    /// The links at a node whichever way they lead, each with its other end.
    pub fn incident(&self, node: NodeId) -> impl Iterator<Item = Hop> + '_ {
        let entering = self.incoming.as_ref().map_or(&[][..], |incoming| incoming.of(node));
        self.outgoing(node).iter().chain(entering).copied()
    }
}

#[derive(Clone, Copy)]
enum Kind {
    Directed,
    Undirected,
}

fn all(count: usize) -> FixedBitSet {
    let mut set = FixedBitSet::with_capacity(count);
    set.insert_range(..);
    set
}

fn checked_ends(
    node_count: usize,
    links: impl IntoIterator<Item = (usize, usize)>,
) -> Result<Vec<(NodeId, NodeId)>, GraphError> {
    if node_count > MAX_SIZE {
        return Err(GraphError::TooLarge);
    }
    let check = |(link, (tail, head)): (usize, (usize, usize))| match tail.max(head) {
        _ if link >= MAX_SIZE => Err(GraphError::TooLarge),
        node if node >= node_count => Err(GraphError::NoSuchNode { link, node, node_count }),
        _ => Ok((NodeId::new(tail), NodeId::new(head))),
    };
    links.into_iter().enumerate().map(check).collect()
}

/// Each node's hops, side by side in one array.
#[derive(Clone, Debug, PartialEq, Eq)]
struct Adjacency {
    start: Vec<u32>,
    hops: Vec<Hop>,
}

impl Adjacency {
    fn new<I: Iterator<Item = (NodeId, Hop)>>(node_count: usize, arcs: impl Fn() -> I) -> Self {
        let mut start = vec![0u32; node_count + 1];
        arcs().for_each(|(node, _)| start[node.index() + 1] += 1);
        for node in 0..node_count {
            start[node + 1] += start[node];
        }
        let mut free = start.clone();
        let mut hops = vec![Hop::NONE; start[node_count] as usize];
        arcs().for_each(|(node, hop)| {
            hops[free[node.index()] as usize] = hop;
            free[node.index()] += 1;
        });
        Self { start, hops }
    }

    #[inline]
    fn of(&self, node: NodeId) -> &[Hop] {
        &self.hops[self.start[node.index()] as usize..self.start[node.index() + 1] as usize]
    }
}
