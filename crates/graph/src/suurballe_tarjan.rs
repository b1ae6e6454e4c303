//! Suurballe and Tarjan's min-sum pairs, for all sources of one target in one pass.

use std::hint::select_unpredictable;
use std::mem::{replace, take};

use crate::crossing::Crossings;
use crate::{Costs, Graph, Hop, LinkId, NodeId, Path, Queue, Tree};

/// The part of a node that is settled, or that cannot reach the target.
const NO_PART: u32 = u32::MAX;

/// The link-disjoint pair of least total cost from every node to one target.
///
/// After Suurballe and Tarjan, "A quick method for finding shortest pairs of disjoint paths"
/// (1984). Growing takes O(links · log² nodes) at worst and about two runs of Dijkstra's algorithm
/// as a rule; each pair then takes time in proportion to its length. The min-sum pair is not always
/// the most reliable one.
///
/// ```
/// use relroute_graph::{Costs, Graph, MinSumTree, NodeId};
///
/// let graph = Graph::undirected(4, [(0, 1), (1, 2), (2, 3), (0, 2), (1, 3)])?;
/// let costs = Costs::new([1.0, 1.0, 1.0, 3.0, 4.0])?;
/// let mut pairs = MinSumTree::towards(&graph, &costs, NodeId::new(3));
/// assert_eq!(pairs.total(NodeId::new(0)), 9.0);
/// let [working, protection] = pairs.pair(&costs, NodeId::new(0)).unwrap();
/// assert_eq!((working.cost(&costs), protection.cost(&costs)), (4.0, 5.0));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct MinSumTree {
    nodes: Vec<Node>,
    /// The shortest-path tree in preorder, each node with the end of its subtree's range.
    preorder: Vec<(NodeId, u32)>,
    /// For each part, the place in `preorder` of its top node.
    tops: Vec<u32>,
    cursors: Vec<Cursor>,
    moved: Vec<NodeId>,
    queue: Queue,
    /// Counts the pairs taken, to tell which nodes the current one has met.
    visit: u16,
    crossings: Crossings,
}

#[derive(Clone, Copy, Debug)]
struct Node {
    distance: f64,
    excess: f64,
    next: Hop,
    /// The hop by which the second path leaves.
    detour: Hop,
    /// The node whose settling opened the detour.
    opener: NodeId,
    place: u32,
    /// Taking the settled nodes out of the tree leaves it in parts.
    part: u32,
    visit: u16,
    marked: bool,
}

/// Walks over one part, in preorder.
#[derive(Clone, Copy, Debug)]
struct Cursor {
    top: u32,
    at: u32,
    end: u32,
}

impl MinSumTree {
    /// The pairs under the links' costs.
    pub fn towards(graph: &Graph, costs: &Costs, target: NodeId) -> Self {
        let mut pairs = Self::default();
        pairs.grow(graph, costs, &Tree::towards(graph, costs, target), |_| f64::INFINITY);
        pairs
    }

    /// Replaces the pairs and reuses the memory. `tree` must have been grown under the same costs.
    ///
    /// Both paths may use a link if they pay `surcharge(link)` on top of twice its cost. An
    /// infinite surcharge keeps them disjoint.
    pub fn grow(
        &mut self,
        graph: &Graph,
        costs: &Costs,
        tree: &Tree,
        surcharge: impl Fn(LinkId) -> f64,
    ) {
        self.lay_out(graph, tree);
        let Some(target) = tree.target() else { return };
        self.nodes[target.index()].excess = 0.0;
        self.split_at(target);
        self.open_all(graph, costs, target, &surcharge);
        // What is queued once the last node is settled is all stale.
        let mut unsettled = self.preorder.len() - 1;
        while unsettled > 0
            && let Some((excess, index)) = self.queue.pop()
        {
            if self.nodes[index].part == NO_PART {
                continue;
            }
            unsettled -= 1;
            let settled = NodeId::new(index);
            self.split_at(settled);
            for &Hop { link, node: tail } in graph.incoming(settled) {
                let onward = Hop { link, node: settled };
                let extra = self.extra(costs, &surcharge, tail, onward);
                self.open(settled, tail, onward, excess + extra);
            }
            while let Some(node) = self.moved.pop() {
                self.open_around(graph, costs, node, settled);
            }
        }
    }

    /// Offers every node its best link into another branch of the target.
    ///
    /// Settling the target moves most nodes, so one sweep is quicker than working around each.
    fn open_all(
        &mut self,
        graph: &Graph,
        costs: &Costs,
        target: NodeId,
        surcharge: &impl Fn(LinkId) -> f64,
    ) {
        self.moved.clear();
        for node in graph.nodes() {
            let part = self.nodes[node.index()].part;
            if part == NO_PART {
                continue;
            }
            let mut best = (f64::INFINITY.to_bits(), Hop::NONE);
            for &hop in graph.outgoing(node) {
                let extra = match hop.node == target {
                    true => self.extra(costs, surcharge, node, hop),
                    false => self.reduced(costs, node, hop),
                };
                let offer = (extra.abs().to_bits(), hop);
                let better = (self.nodes[hop.node.index()].part != part) & (offer.0 < best.0);
                best = select_unpredictable(better, offer, best);
            }
            self.open(target, node, best.1, f64::from_bits(best.0));
        }
    }

    /// Offers a detour over each link between a moved node and another part.
    ///
    /// The ends of such a link have a settled node on the tree path between them. Its tail can
    /// then have a second path for that node's excess and the link's reduced cost.
    #[inline]
    fn open_around(&mut self, graph: &Graph, costs: &Costs, node: NodeId, settled: NodeId) {
        let (excess, part) = (self.excess(settled), self.nodes[node.index()].part);
        // Links to settled nodes were offered when those were settled.
        let apart = |this: &Self, hop: Hop| {
            let beyond = this.nodes[hop.node.index()].part;
            (beyond != part) & (beyond != NO_PART)
        };
        let both_ways = !graph.is_directed();
        for &hop in graph.outgoing(node) {
            if apart(self, hop) {
                self.open(settled, node, hop, excess + self.reduced(costs, node, hop));
                if both_ways {
                    self.open_back(costs, settled, excess, node, hop);
                }
            }
        }
        for &hop in if both_ways { &[] } else { graph.incoming(node) } {
            if apart(self, hop) {
                self.open_back(costs, settled, excess, node, hop);
            }
        }
    }

    /// Offers the far end of a hop the way back to `node`.
    #[inline]
    fn open_back(&mut self, costs: &Costs, opener: NodeId, excess: f64, node: NodeId, hop: Hop) {
        let back = Hop { link: hop.link, node };
        self.open(opener, hop.node, back, excess + self.reduced(costs, hop.node, back));
    }

    /// What the second path pays for a hop, which may be the one that the first path takes.
    #[inline]
    fn extra(
        &self,
        costs: &Costs,
        surcharge: &impl Fn(LinkId) -> f64,
        tail: NodeId,
        hop: Hop,
    ) -> f64 {
        let taken = self.nodes[tail.index()].next.link == hop.link;
        choose(taken, surcharge(hop.link), self.reduced(costs, tail, hop))
    }

    #[inline]
    fn reduced(&self, costs: &Costs, tail: NodeId, hop: Hop) -> f64 {
        (costs[hop.link] + self.nodes[hop.node.index()].distance
            - self.nodes[tail.index()].distance)
            .max(0.0)
    }

    /// Takes a detour if it is better. A settled node's excess is too low to be bettered.
    #[inline]
    fn open(&mut self, opener: NodeId, tail: NodeId, detour: Hop, excess: f64) {
        let node = &mut self.nodes[tail.index()];
        if excess < node.excess {
            (node.excess, node.detour, node.opener) = (excess, detour, opener);
            self.queue.push(excess, tail.index());
        }
    }

    /// How much more a node's pair costs than twice its shortest path. Infinite if it has none.
    ///
    /// These numbers also prove the pairs best. For a source `s`, give each node its distance plus
    /// the least excess on the tree path between it and `s`: those are optimal potentials for the
    /// flow of two units from `s`.
    #[inline]
    pub fn excess(&self, node: NodeId) -> f64 {
        self.nodes[node.index()].excess
    }

    /// The total cost of a node's pair, surcharges included. Infinite if it has none.
    #[inline]
    pub fn total(&self, node: NodeId) -> f64 {
        2.0 * self.nodes[node.index()].distance + self.excess(node)
    }

    /// The pair from a node. Where the paths cross, the first takes the cheapest way through.
    pub fn pair(&mut self, costs: &Costs, source: NodeId) -> Option<[Path; 2]> {
        if self.excess(source).is_infinite() {
            return None;
        }
        let target = self.preorder[0].0;
        let mut node = source;
        while node != target {
            self.nodes[node.index()].marked = true;
            node = self.nodes[node.index()].opener;
        }
        self.visit = self.visit.wrapping_add(1);
        let (nodes, visit) = (&mut self.nodes[..], self.visit);
        let (mut lengths, mut meetings) = ([0.0; 2], 0);
        let mut walk = |length: &mut f64| {
            Path::walk(source, target, |at| {
                let node = &mut nodes[at.index()];
                meetings += u32::from(replace(&mut node.visit, visit) == visit);
                let hop = select_unpredictable(take(&mut node.marked), node.detour, node.next);
                *length += costs[hop.link];
                hop
            })
        };
        let second = walk(&mut lengths[1]);
        let mut paths = [walk(&mut lengths[0]), second];
        // The source is one meeting. A stamp so old that it has come round only wastes time.
        if meetings != 1 {
            self.crossings.gather_cheapest(&mut paths, costs);
        } else if lengths[1] < lengths[0] {
            paths.swap(0, 1);
        }
        Some(paths)
    }

    fn lay_out(&mut self, graph: &Graph, tree: &Tree) {
        self.queue.clear();
        self.crossings.resize(graph.node_count());
        self.nodes.clear();
        self.nodes.extend(graph.nodes().map(|node| Node {
            distance: tree.distance(node),
            excess: f64::INFINITY,
            next: tree.next(node).unwrap_or(Hop::NONE),
            detour: Hop::NONE,
            opener: NodeId::NONE,
            place: 0,
            part: if tree.distance(node).is_finite() { 0 } else { NO_PART },
            visit: self.visit,
            marked: false,
        }));
        // Holds each subtree's size, and then its first free place.
        let counts = &mut self.tops;
        counts.clear();
        counts.resize(graph.node_count(), 1);
        for node in tree.order().iter().skip(1).rev() {
            counts[self.nodes[node.index()].next.node.index()] += counts[node.index()];
        }
        self.preorder.clear();
        self.preorder.resize(tree.order().len(), (NodeId::NONE, 0));
        for &node in tree.order() {
            let size = counts[node.index()];
            let place = tree.next(node).map_or(0, |up| {
                counts[up.node.index()] += size;
                counts[up.node.index()] - size
            });
            counts[node.index()] = place + 1;
            self.nodes[node.index()].place = place;
            self.preorder[place as usize] = (node, place + size);
        }
        self.tops.clear();
        self.tops.push(0);
    }

    /// Takes a node out of its part. The largest piece keeps the part's number and the others'
    /// nodes go into `moved`, so a node moves only when its part shrinks by half.
    fn split_at(&mut self, settled: NodeId) {
        let Node { place, part, .. } = self.nodes[settled.index()];
        self.nodes[settled.index()].part = NO_PART;
        if self.preorder[place as usize].1 == place + 1 {
            return;
        }
        let mut cursors = take(&mut self.cursors);
        cursors.extend(self.cursor(self.tops[part as usize]));
        let mut child = place + 1;
        while child < self.preorder[place as usize].1 {
            cursors.extend(self.cursor(child));
            child = self.preorder[child as usize].1;
        }
        // Walk all pieces in step, so that the largest is never walked to its end.
        let mut turn = 0;
        while cursors.len() > 1 {
            if turn >= cursors.len() {
                turn = 0;
            }
            if self.advance(&mut cursors[turn]).is_some() {
                turn += 1;
                continue;
            }
            let mut piece = cursors.swap_remove(turn);
            piece.at = piece.top;
            while let Some(node) = self.advance(&mut piece) {
                self.nodes[node.index()].part = self.tops.len() as u32;
                self.moved.push(node);
            }
            self.tops.push(piece.top);
        }
        if let Some(largest) = cursors.pop() {
            self.tops[part as usize] = largest.top;
        }
        self.cursors = cursors;
    }

    #[inline]
    fn cursor(&self, top: u32) -> Option<Cursor> {
        let (node, end) = self.preorder[top as usize];
        (self.nodes[node.index()].part != NO_PART).then_some(Cursor { top, at: top, end })
    }

    #[inline]
    fn advance(&self, cursor: &mut Cursor) -> Option<NodeId> {
        while cursor.at < cursor.end {
            let (node, end) = self.preorder[cursor.at as usize];
            if self.nodes[node.index()].part != NO_PART {
                cursor.at += 1;
                return Some(node);
            }
            cursor.at = end;
        }
        None
    }
}

/// An `if` without a branch. Integers have an instruction for that, and floats do not.
#[inline]
fn choose(condition: bool, then: f64, otherwise: f64) -> f64 {
    f64::from_bits(select_unpredictable(condition, then.to_bits(), otherwise.to_bits()))
}
