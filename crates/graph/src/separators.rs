//! The nodes and links that every path to a target goes through.

use crate::{Element, Graph, Hop, LinkId, NodeId};

const UNSEEN: u32 = u32::MAX;

/// For every source, the nodes and links that lie on all of its paths to one target.
///
/// This is the dominator tree of the reversed graph, by the Semi-NCA method of Georgiadis, Tarjan
/// and Werneck, so it respects directions. It takes close to O(nodes + links) in practice.
///
/// ```
/// use relroute_graph::{Element, Graph, LinkId, NodeId, Separators};
///
/// let graph = Graph::undirected(4, [(0, 1), (1, 2), (2, 0), (2, 3)])?;
/// let separators = Separators::towards(&graph, NodeId::new(3));
/// let found: Vec<Element> = separators.between(NodeId::new(0)).collect();
/// assert_eq!(found, [NodeId::new(2).into(), LinkId::new(3).into()]);
/// # Ok::<(), relroute_graph::GraphError>(())
/// ```
#[derive(Clone, Debug)]
pub struct Separators {
    target: NodeId,
    /// The next unavoidable node, with the link to it if that is unavoidable too.
    next: Vec<Hop>,
}

impl Separators {
    /// Finds them for all sources at once.
    pub fn towards(graph: &Graph, target: NodeId) -> Self {
        let walk = Walk::new(graph, target);
        let dominator = walk.dominators(graph);
        let count = walk.nodes.len();

        // Number the dominator tree so that each subtree is a range.
        let mut size = vec![1; count];
        for place in (1..count).rev() {
            size[dominator[place] as usize] += size[place];
        }
        let (mut start, mut free) = (vec![0; count], vec![1; count]);
        for place in 1..count {
            start[place] = free[dominator[place] as usize];
            free[dominator[place] as usize] += size[place];
            free[place] = start[place] + 1;
        }

        let mut next = vec![Hop::NONE; graph.node_count()];
        for (place, &node) in walk.nodes.iter().enumerate().skip(1) {
            // A hop to a node that must come back through this one is no way out.
            let behind = start[place]..start[place] + size[place];
            let mut ways_out = graph.outgoing(node).iter().filter(|hop| {
                start
                    .get(walk.place[hop.node.index()] as usize)
                    .is_some_and(|at| !behind.contains(at))
            });
            let link = match (ways_out.next(), ways_out.next()) {
                (Some(only), None) => only.link,
                _ => LinkId::NONE,
            };
            next[node.index()] = Hop { link, node: walk.nodes[dominator[place] as usize] };
        }
        Self { target, next }
    }

    /// Whether a node has a path to the target.
    pub fn reaches(&self, source: NodeId) -> bool {
        source == self.target || self.next[source.index()].node != NodeId::NONE
    }

    /// The links and inner nodes on every path from `source`, in order. None if there is no path.
    pub fn between(&self, source: NodeId) -> impl Iterator<Item = Element> + '_ {
        let next =
            |node: NodeId| Some(self.next[node.index()]).filter(|hop| hop.node != NodeId::NONE);
        std::iter::successors(next(source), move |hop| next(hop.node)).flat_map(|hop| {
            let link = (hop.link != LinkId::NONE).then_some(hop.link.into());
            link.into_iter().chain((hop.node != self.target).then_some(hop.node.into()))
        })
    }
}

/// A depth-first search against the links. Its tables are by place in the order of visits.
struct Walk {
    nodes: Vec<NodeId>,
    parent: Vec<u32>,
    /// By node id.
    place: Vec<u32>,
}

impl Walk {
    fn new(graph: &Graph, target: NodeId) -> Self {
        let mut walk =
            Self { nodes: vec![], parent: vec![], place: vec![UNSEEN; graph.node_count()] };
        let mut stack = vec![(target, 0)];
        while let Some((node, parent)) = stack.pop() {
            if walk.place[node.index()] == UNSEEN {
                let place = walk.nodes.len() as u32;
                walk.place[node.index()] = place;
                walk.nodes.push(node);
                walk.parent.push(parent);
                let fresh = graph
                    .incoming(node)
                    .iter()
                    .filter(|hop| walk.place[hop.node.index()] == UNSEEN);
                stack.extend(fresh.map(|hop| (hop.node, place)));
            }
        }
        walk
    }

    fn dominators(&self, graph: &Graph) -> Vec<u32> {
        let count = self.nodes.len() as u32;
        let mut semi: Vec<u32> = (0..count).collect();
        // The least semidominator on the way up to `ancestor`, kept short by path compression.
        let (mut least, mut ancestor) = (semi.clone(), self.parent.clone());
        let mut chain = Vec::new();
        for place in (1..count).rev() {
            for hop in graph.outgoing(self.nodes[place as usize]) {
                let other = self.place[hop.node.index()];
                if other == UNSEEN {
                    continue;
                }
                let mut at = other as usize;
                while ancestor[at] > place {
                    chain.push(at);
                    at = ancestor[at] as usize;
                }
                while let Some(below) = chain.pop() {
                    least[below] = least[below].min(least[at]);
                    ancestor[below] = ancestor[at];
                    at = below;
                }
                semi[place as usize] = semi[place as usize].min(least[other as usize]);
            }
            least[place as usize] = semi[place as usize];
        }
        let mut dominator = self.parent.clone();
        for place in 1..count as usize {
            while dominator[place] > semi[place] {
                dominator[place] = dominator[dominator[place] as usize];
            }
        }
        dominator
    }
}
