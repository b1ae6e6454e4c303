//! The potentials of one demand's min-sum flow, read off its target's pass.
//!
//! A step from `x` to `z` of cost `c` has the reduced cost `c + y(z) - y(x)`. Where that is
//! negative the element is in demand, and the shortfall is its *price*; elsewhere it is the step's
//! *slack*. Summed over two routes this gives `a + b = 2 y(source) + slack - prices paid`. A pair
//! pays each price once at most, or twice with a surcharge that covers it, and
//! `2 y(source) - all prices` is the min-sum total `S`. So `a + b + surcharges >= S + slack`.

use relroute_graph::NodeId;

use super::guide::Guide;

/// Works out a node's potential when it is first asked for, so a demand pays only for its corridor.
#[derive(Clone, Debug, Default)]
pub(super) struct Potentials {
    /// The least excess on the tree path to the source; not a number until known.
    least: Vec<f64>,
    known: Vec<NodeId>,
}

impl Potentials {
    /// Starts on a source of the flow graph.
    pub(super) fn start(&mut self, guide: &Guide, source: NodeId) {
        for node in self.known.drain(..) {
            self.least[node.index()] = f64::NAN;
        }
        self.least.resize(guide.rank.len(), f64::NAN);
        let mut least = f64::INFINITY;
        for node in std::iter::once(source).chain(guide.tree.hops(source).map(|hop| hop.node)) {
            least = least.min(guide.pass().pairs.excess(node));
            self.least[node.index()] = least;
            self.known.push(node);
        }
    }

    /// The potential of a node of the flow graph that reaches the target.
    #[inline]
    pub(super) fn at(&mut self, guide: &Guide, node: NodeId) -> f64 {
        if self.least[node.index()].is_nan() {
            self.fill(guide, node);
        }
        guide.tree.distance(node) + self.least[node.index()]
    }

    fn fill(&mut self, guide: &Guide, mut node: NodeId) {
        let first = self.known.len();
        while self.least[node.index()].is_nan() {
            self.known.push(node);
            node = guide.tree.next(node).expect("the target's potential is known").node;
        }
        let mut least = self.least[node.index()];
        for &node in self.known[first..].iter().rev() {
            least = least.min(guide.pass().pairs.excess(node));
            self.least[node.index()] = least;
        }
    }
}
