//! One demand's network, made as small as it can be without changing any answer.
//!
//! Dead ends go, and each chain of links through nodes with no other way out becomes one arc in
//! each direction. An arc carries the causes of its links, of its inner nodes and of the node it
//! enters. Causes that lie on just the same arcs become one.

mod causes;
mod chains;

use std::ops::Range;

use relroute_graph::{Disjoint, Hop, NodeId, Path, Query, Reach, Usage};

use crate::bits::{self, Rows};
use crate::prices::Prices;
use causes::Causes;
use chains::Chains;

/// The most words in a table with a set of groups for every arc: 64 MB. A search holds a few.
const MAX_TABLE_WORDS: usize = 1 << 23;

/// The reduced network's number for the source.
pub(crate) const SOURCE: usize = 0;

/// One direction of a chain.
#[derive(Clone, Debug)]
pub(crate) struct Arc {
    pub(crate) tail: usize,
    pub(crate) head: usize,
    /// The private causes of the chain and of the head, or the cause that never occurs.
    pub(crate) private: [usize; 2],
    hops: Range<usize>,
}

/// The reduced network.
///
/// Its causes are numbered with the groups first, smallest first. Then, from a new word on, come
/// the private causes: those of one chain or one node, which a loopless route cannot meet twice.
pub(crate) struct Reduced<'a> {
    reach: &'a Reach<'a>,
    /// The original of each node. They are in breadth-first order from the source.
    nodes: Vec<NodeId>,
    pub(crate) target: usize,
    /// Ordered by tail.
    pub(crate) arcs: Vec<Arc>,
    first_arc: Vec<usize>,
    incoming: Vec<Vec<usize>>,
    hops: Vec<Hop>,
    /// The groups of each arc.
    rows: Rows,
    /// The cause that never occurs.
    never: usize,
    /// The words in a set of causes, and those among them that hold groups.
    pub(crate) width: usize,
    pub(crate) group_width: usize,
    pub(crate) cost: Vec<f64>,
    /// The causes that two routes may not share.
    pub(crate) exclusive: Vec<u64>,
    /// The cost of the causes at the two ends, which are on no arc.
    pub(crate) end_cost: f64,
}

/// One route to find.
#[derive(Clone, Copy)]
pub(crate) struct Task<'a> {
    pub(crate) network: &'a Reduced<'a>,
    /// The arcs that it may use.
    pub(crate) open: &'a [u64],
    /// The cost of each cause.
    pub(crate) cost: &'a [f64],
}

impl<'a> Reduced<'a> {
    /// Reduces a demand between two different nodes, unless its tables would be too large. Causes
    /// that never occur are kept only if they are not to be shared.
    pub(crate) fn new(
        prices: &Prices<'_>,
        query: Query<'_>,
        reach: &'a Reach<'a>,
        disjoint: Disjoint,
    ) -> Option<Self> {
        let chains = Chains::new(prices.graph, query.source, query.target);
        let causes = Causes::new(prices, query, &chains, disjoint);
        let group_width = bits::words_for(causes.group_count);
        if (chains.arcs.len() + chains.nodes.len()).saturating_mul(group_width) > MAX_TABLE_WORDS {
            return None;
        }
        let mut rows = Rows::default();
        rows.reset(chains.arcs.len(), group_width, 0);
        let mut incoming = vec![Vec::new(); chains.nodes.len()];
        let mut arcs = Vec::with_capacity(chains.arcs.len());
        for (index, arc) in chains.arcs.iter().enumerate() {
            let pieces = [chains.nodes.len() + arc.chain, arc.head];
            for &cause in pieces.iter().flat_map(|&piece| causes.groups_of(piece)) {
                bits::insert(rows.row_mut(index), cause);
            }
            let private = pieces.map(|piece| causes.private[piece]);
            incoming[arc.head].push(index);
            arcs.push(Arc { tail: arc.tail, head: arc.head, private, hops: arc.hops.clone() });
        }
        let first_arc = |node| arcs.partition_point(|arc| arc.tail < node);
        Some(Self {
            reach,
            first_arc: (0..=chains.nodes.len()).map(first_arc).collect(),
            target: chains.target,
            nodes: chains.nodes,
            arcs,
            incoming,
            hops: chains.hops,
            rows,
            never: causes.never,
            width: bits::words_for(causes.cost.len()),
            group_width,
            cost: causes.cost,
            exclusive: causes.exclusive,
            end_cost: causes.end_cost,
        })
    }

    pub(crate) fn node_count(&self) -> usize {
        self.nodes.len()
    }

    #[inline]
    pub(crate) fn outgoing(&self, node: usize) -> Range<usize> {
        self.first_arc[node]..self.first_arc[node + 1]
    }

    #[inline]
    pub(crate) fn incoming(&self, node: usize) -> &[usize] {
        &self.incoming[node]
    }

    /// Whether a cause is on an arc.
    #[inline]
    pub(crate) fn lies_on(&self, cause: usize, arc: usize) -> bool {
        match cause < self.never {
            true => bits::contains(self.groups(arc), cause),
            false => self.arcs[arc].private.contains(&cause),
        }
    }

    /// The causes on these arcs.
    pub(crate) fn causes(&self, arcs: &[usize]) -> Vec<u64> {
        let mut set = vec![0; self.width];
        for &arc in arcs {
            bits::unite(&mut set, self.groups(arc));
            self.arcs[arc].private.iter().for_each(|&cause| self.add_private(cause, &mut set));
        }
        set
    }

    /// Adds one of an arc's private causes to a set, if it is a real one.
    #[inline]
    pub(crate) fn add_private(&self, cause: usize, set: &mut [u64]) {
        if cause != self.never {
            bits::insert(set, cause);
        }
    }

    /// The groups of an arc.
    #[inline]
    pub(crate) fn groups(&self, arc: usize) -> &[u64] {
        self.rows.row(arc)
    }

    /// The cost of an arc's private causes.
    #[inline]
    pub(crate) fn private_cost(&self, arc: usize, cost: &[f64]) -> f64 {
        let [chain, head] = self.arcs[arc].private;
        cost[chain] + cost[head]
    }

    /// The set of all arcs.
    pub(crate) fn all_arcs(&self) -> Vec<u64> {
        let mut set = vec![0; bits::words_for(self.arcs.len())];
        (0..self.arcs.len()).for_each(|arc| bits::insert(&mut set, arc));
        set
    }

    /// The usage of the limits after an arc, unless the target is then out of reach.
    #[inline]
    pub(crate) fn after(&self, used: Usage, arc: usize) -> Option<Usage> {
        if !self.reach.is_limited() {
            return Some(used);
        }
        let arc = &self.arcs[arc];
        let hops = &self.hops[arc.hops.clone()];
        let used = hops.iter().fold(used, |used, hop| self.reach.after(used, hop.link));
        self.reach.allows(self.nodes[arc.head], used).then_some(used)
    }

    /// The original route of these arcs.
    pub(crate) fn path(&self, arcs: &[usize]) -> Path {
        let hops = arcs.iter().flat_map(|&arc| &self.hops[self.arcs[arc].hops.clone()]);
        Path::from_hops(self.nodes[SOURCE], hops.copied())
    }

    /// The arcs of an original route of the demand.
    pub(crate) fn arcs_of(&self, path: &Path) -> Vec<usize> {
        let (mut arcs, mut node, mut links) = (Vec::new(), SOURCE, path.links());
        while let Some(&link) = links.first() {
            let starts_so = |&arc: &usize| self.hops[self.arcs[arc].hops.start].link == link;
            let arc = self.outgoing(node).find(starts_so).expect("loopless routes are kept");
            (node, links) = (self.arcs[arc].head, &links[self.arcs[arc].hops.len()..]);
            arcs.push(arc);
        }
        arcs
    }
}
