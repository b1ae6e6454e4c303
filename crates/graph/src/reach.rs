//! Limits on hops and length, as seen from one target.

use crate::{Costs, Graph, LinkId, NodeId, Rules, Tree};

/// How much of the limits a partial route has used.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Usage {
    hops: u32,
    length: f64,
}

impl Usage {
    /// Whether this has used no more than `other` of any limit. Without limits that is always so.
    #[inline]
    pub fn within(self, other: Self) -> bool {
        self.hops <= other.hops && self.length <= other.length
    }
}

/// Tells a search whether a partial route can still reach the target within the [`Rules`].
///
/// Each limit is tested alone, so a route that passes may still have no ending that keeps both.
/// At the target the test is exact. Without limits, building one costs nothing.
#[derive(Clone, Debug)]
pub struct Reach<'a> {
    target: NodeId,
    /// The hop limit, and the fewest hops from each node.
    hops: Option<(u32, Vec<u32>)>,
    /// The lengths, their limit, and the least length from each node.
    length: Option<(&'a Costs, f64, Tree)>,
}

impl<'a> Reach<'a> {
    /// Measures the way to `target` from every node, once for each limit.
    pub fn new(graph: &Graph, rules: &Rules<'a>, target: NodeId) -> Self {
        // No loopless path has as many links as the graph has nodes.
        let hop_limit = rules.max_hops.filter(|&hops| hops < graph.node_count());
        let hops = hop_limit.map(|limit| (limit as u32, fewest_hops(graph, target)));
        let length = rules.max_length.map(|(lengths, _)| {
            (lengths, rules.length_limit(), Tree::towards(graph, lengths, target))
        });
        Self { target, hops, length }
    }

    /// The target.
    #[inline]
    pub fn target(&self) -> NodeId {
        self.target
    }

    /// Whether there is a limit to keep.
    #[inline]
    pub fn is_limited(&self) -> bool {
        self.hops.is_some() || self.length.is_some()
    }

    /// The usage after one more link.
    #[inline]
    pub fn after(&self, used: Usage, link: LinkId) -> Usage {
        Usage {
            hops: used.hops + u32::from(self.hops.is_some()),
            length: used.length + self.length.as_ref().map_or(0.0, |(lengths, ..)| lengths[link]),
        }
    }

    /// How many more links a route may take. `usize::MAX` without a limit.
    #[inline]
    pub fn hops_left(&self, used: Usage) -> usize {
        self.hops.as_ref().map_or(usize::MAX, |(limit, _)| limit.saturating_sub(used.hops) as usize)
    }

    /// Whether a route that has come to `node` with this usage might end within the limits.
    #[inline]
    pub fn allows(&self, node: NodeId, used: Usage) -> bool {
        let hops = |(limit, left): &(u32, Vec<u32>)| {
            used.hops.saturating_add(left[node.index()]) <= *limit
        };
        let length =
            |(_, limit, left): &(_, f64, Tree)| used.length + left.distance(node) <= *limit;
        self.hops.as_ref().is_none_or(hops) && self.length.as_ref().is_none_or(length)
    }
}

fn fewest_hops(graph: &Graph, target: NodeId) -> Vec<u32> {
    let mut hops = vec![u32::MAX; graph.node_count()];
    hops[target.index()] = 0;
    let mut queue = std::collections::VecDeque::from([target]);
    while let Some(node) = queue.pop_front() {
        for hop in graph.incoming(node) {
            if hops[hop.node.index()] == u32::MAX {
                hops[hop.node.index()] = hops[node.index()] + 1;
                queue.push_back(hop.node);
            }
        }
    }
    hops
}
