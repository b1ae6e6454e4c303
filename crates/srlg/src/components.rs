//! The best route between any two nodes of a small network in which a few groups of links are all
//! that can fail, as in Yuan's paper.
//!
//! A route then costs what its set of groups does, and the best set is the cheapest that connects
//! the ends. That is OA-1's idea. But which nodes a set connects is the same for every demand, and
//! follows from the set with one group fewer, so it is worked out once and without a search.

mod trees;

use relroute_graph::{Graph, LinkId, NodeId, Path};

use crate::prices::Prices;
use crate::published::{Subset, cheapest_first};
use trees::Trees;

/// With more groups, sorting their sets takes longer than a search.
const MAX_GROUPS: usize = 12;

/// A component is named after one of its nodes, in a byte.
const MAX_NODES: usize = 256;

/// How many names a processor compares at once.
const LANES: usize = 16;

type Names = [u8; LANES];

/// The components that each set of groups leaves, filled in as far as demands have needed.
#[derive(Clone, Debug)]
pub(crate) struct Components<'a> {
    graph: &'a Graph,
    /// The groups of each link.
    groups: Vec<Subset>,
    /// The links of each group, and last those that are in none.
    members: Vec<Vec<LinkId>>,
    /// Every set with its cost, cheapest first.
    sets: Vec<(f64, Subset)>,
    /// The place of each set in that order.
    rank: Vec<u16>,
    /// For each block of [`LANES`] sets in that order, and each node: its component in each set.
    blocks: Vec<Names>,
    trees: Trees,
}

impl<'a> Components<'a> {
    /// The empty table, if the graph is undirected and the model is of this simple kind.
    pub(crate) fn new(prices: &Prices<'a>) -> Option<Self> {
        let (graph, model) = (prices.graph, prices.model);
        let (own, costs) = prices.cost.split_at(prices.first_group());
        let fits = costs.len() <= MAX_GROUPS && graph.node_count() <= MAX_NODES;
        let is_simple = || {
            own.iter().all(|&cost| cost == 0.0) && graph.nodes().all(|n| model.risks(n).is_empty())
        };
        if !fits || graph.is_directed() || !is_simple() {
            return None;
        }
        let mut groups = vec![0; graph.link_count()];
        let mut members = vec![Vec::new(); costs.len() + 1];
        for link in graph.links() {
            let risks = model.risks(link);
            groups[link.index()] = risks.iter().fold(0, |set, risk| set | 1 << risk.index());
            risks.iter().for_each(|risk| members[risk.index()].push(link));
            members[costs.len()].extend(risks.is_empty().then_some(link));
        }
        let sets = cheapest_first(0.0, costs);
        let mut rank = vec![0; sets.len()];
        (0..).zip(&sets).for_each(|(place, &(_, set))| rank[set as usize] = place);
        let blocks = Vec::with_capacity(sets.len().div_ceil(LANES) * graph.node_count());
        Some(Self { graph, groups, members, sets, rank, blocks, trees: Trees::default() })
    }

    /// The best route and its cost, if there is one. It has the fewest links that its groups allow.
    pub(crate) fn route(&mut self, source: NodeId, target: NodeId) -> Option<(f64, Path)> {
        let (cost, set) = self.cheapest_set(source, target)?;
        Some((cost, self.trees.route(self.graph, &self.groups, (source, target), set)))
    }

    fn cheapest_set(&mut self, source: NodeId, target: NodeId) -> Option<(f64, Subset)> {
        let count = self.graph.node_count();
        for block in 0..self.sets.len().div_ceil(LANES) {
            if self.blocks.len() == block * count {
                self.add_block(block);
            }
            let names = &self.blocks[block * count..][..count];
            if let Some(lane) = first_match(names[source.index()], names[target.index()]) {
                return self.sets.get(block * LANES + lane).copied();
            }
        }
        None
    }

    fn add_block(&mut self, block: usize) {
        let (count, start) = (self.graph.node_count(), self.blocks.len());
        self.blocks.resize(start + count, [0; LANES]);
        let mut row = [[0; LANES]; MAX_NODES / LANES];
        let row = &mut row[..count.div_ceil(LANES)];
        for rank in (block * LANES..self.sets.len()).take(LANES) {
            self.find_components(self.sets[rank].1, row);
            for (names, &name) in self.blocks[start..].iter_mut().zip(row.as_flattened()) {
                names[rank % LANES] = name;
            }
        }
    }

    /// Takes the components of the set without its last group, which is earlier in the order, and
    /// joins the ends of the links that this group adds.
    fn find_components(&self, set: Subset, row: &mut [Names]) {
        let (count, names) = (self.graph.node_count(), row.as_flattened_mut().iter_mut());
        let added = match set.checked_ilog2() {
            Some(last) => {
                let rank = usize::from(self.rank[(set ^ 1 << last) as usize]);
                let block = &self.blocks[rank / LANES * count..][..count];
                names.zip(block).for_each(|(name, known)| *name = known[rank % LANES]);
                &self.members[last as usize]
            }
            None => {
                names.zip(0..=u8::MAX).for_each(|(name, node)| *name = node);
                &self.members[self.members.len() - 1]
            }
        };
        for &link in added.iter().filter(|link| self.groups[link.index()] & !set == 0) {
            let (one, other) = self.graph.ends(link);
            let [old, new] = [one, other].map(|node| row.as_flattened()[node.index()]);
            row.iter_mut().for_each(|names| rename(names, old, new));
        }
    }
}

/// Written without a branch, so that all lanes are done at once.
#[inline]
fn rename(names: &mut Names, old: u8, new: u8) {
    let mut renamed = *names;
    for name in &mut renamed {
        *name ^= u8::from(*name == old).wrapping_neg() & (old ^ new);
    }
    *names = renamed;
}

/// The first lane in which two lists agree.
#[inline]
fn first_match(one: Names, other: Names) -> Option<usize> {
    const ONES: u128 = u128::MAX / 255;
    let difference = u128::from_le_bytes(one) ^ u128::from_le_bytes(other);
    // The lowest byte whose top bit comes on when 1 is taken from it is the lowest that is zero.
    let zeros = difference.wrapping_sub(ONES) & !difference & ONES << 7;
    (zeros != 0).then(|| zeros.trailing_zeros() as usize / 8)
}
