//! The junctions of a graph, and the chains of links between them.

use std::ops::Range;

use relroute_graph::{Graph, Hop, NodeId};

const UNSEEN: usize = usize::MAX;

/// One direction of a chain, between two junctions.
pub(super) struct ChainArc {
    pub(super) tail: usize,
    pub(super) head: usize,
    pub(super) chain: usize,
    pub(super) hops: Range<usize>,
}

/// What a loopless route between two nodes could use.
pub(super) struct Chains {
    /// The junctions, in breadth-first order from the source.
    pub(super) nodes: Vec<NodeId>,
    pub(super) target: usize,
    /// Ordered by tail.
    pub(super) arcs: Vec<ChainArc>,
    /// The hops of one arc of each chain.
    pub(super) chains: Vec<Range<usize>>,
    pub(super) hops: Vec<Hop>,
}

impl Chains {
    pub(super) fn new(graph: &Graph, source: NodeId, target: NodeId) -> Self {
        let degree = degrees_without_dead_ends(graph, [source, target]);
        let is_junction =
            |node: NodeId| node == source || node == target || degree[node.index()] > 2;
        let mut number = vec![UNSEEN; graph.node_count()];
        let mut chain_of = vec![UNSEEN; graph.link_count()];
        let (mut nodes, mut arcs, mut chains, mut hops) = (vec![source], vec![], vec![], vec![]);
        number[source.index()] = 0;
        let mut tail = 0;
        while let Some(&node) = nodes.get(tail) {
            for &first in graph.outgoing(node).iter().filter(|_| node != target) {
                let start = hops.len();
                let onward = |hop: &Hop| {
                    let ways = graph.outgoing(hop.node).iter().filter(|_| !is_junction(hop.node));
                    ways.copied().find(|way| way.link != hop.link && degree[way.node.index()] > 0)
                };
                hops.extend(std::iter::successors(Some(first), onward));
                let last = hops[hops.len() - 1];
                if !is_junction(last.node) || last.node == node || last.node == source {
                    hops.truncate(start);
                    continue;
                }
                if number[last.node.index()] == UNSEEN {
                    number[last.node.index()] = nodes.len();
                    nodes.push(last.node);
                }
                if chain_of[first.link.index()] == UNSEEN {
                    chain_of[last.link.index()] = chains.len();
                    chain_of[first.link.index()] = chains.len();
                    chains.push(start..hops.len());
                }
                let (head, chain) = (number[last.node.index()], chain_of[first.link.index()]);
                arcs.push(ChainArc { tail, head, chain, hops: start..hops.len() });
            }
            tail += 1;
        }
        if number[target.index()] == UNSEEN {
            number[target.index()] = nodes.len();
            nodes.push(target);
        }
        Self { nodes, target: number[target.index()], arcs, chains, hops }
    }
}

/// How many links each node has once dead ends are taken off, which is none for a dead end.
fn degrees_without_dead_ends(graph: &Graph, ends: [NodeId; 2]) -> Vec<usize> {
    let mut degree: Vec<usize> = graph.nodes().map(|node| graph.incident(node).count()).collect();
    // Two extra links at each end keep it from being taken off.
    ends.iter().for_each(|end| degree[end.index()] += 2);
    let mut open: Vec<NodeId> = graph.nodes().filter(|node| degree[node.index()] == 1).collect();
    while let Some(node) = open.pop() {
        degree[node.index()] = 0;
        for hop in graph.incident(node) {
            let left = &mut degree[hop.node.index()];
            *left = left.saturating_sub(1);
            if *left == 1 {
                open.push(hop.node);
            }
        }
    }
    degree
}
