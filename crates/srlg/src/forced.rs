//! The causes that no way to a node can avoid.

use crate::bits::{self, Rows};
use crate::reduced::{Reduced, SOURCE};

/// For each node, the causes that every way from the source to it meets.
///
/// This is the data-flow form of dominators: a node's set is what its arcs in have in common, each
/// taken with the set of its tail. It decides for all causes at once, a word at a time.
#[derive(Default)]
pub(crate) struct Forced {
    sets: Rows,
    reached: Vec<bool>,
    stale: Vec<u64>,
    here: Vec<u64>,
}

impl Forced {
    /// Finds the sets over the `open` arcs. Returns the steps taken.
    pub(crate) fn find(&mut self, network: &Reduced<'_>, open: &[u64]) -> u64 {
        let count = network.node_count();
        self.sets.reset(count, network.width, u64::MAX);
        self.sets.row_mut(SOURCE).fill(0);
        self.reached.clear();
        self.reached.resize(count, false);
        self.reached[SOURCE] = true;
        self.stale.clear();
        self.stale.resize(bits::words_for(count), 0);
        bits::insert(&mut self.stale, SOURCE);
        let mut visits = 0;
        while bits::any(self.stale.iter().copied()) {
            for node in 0..count {
                if bits::contains(&self.stale, node) {
                    bits::remove(&mut self.stale, node);
                    self.pass_on(network, open, node);
                    visits += 1;
                }
            }
            visits += count / 64;
        }
        (visits * (network.width + 12) / 24) as u64
    }

    fn pass_on(&mut self, network: &Reduced<'_>, open: &[u64], node: usize) {
        self.here.clear();
        self.here.extend_from_slice(self.sets.row(node));
        for arc in network.outgoing(node).filter(|&arc| bits::contains(open, arc)) {
            let head = network.arcs[arc].head;
            let mut dropped = 0;
            let through = self.here.iter().zip(network.causes(arc));
            for (word, (before, on_arc)) in self.sets.row_mut(head).iter_mut().zip(through) {
                dropped |= *word & !(before | on_arc);
                *word &= before | on_arc;
            }
            if !std::mem::replace(&mut self.reached[head], true) || dropped != 0 {
                bits::insert(&mut self.stale, head);
            }
        }
    }

    /// The causes that every way to a node meets, if there is a way.
    pub(crate) fn at(&self, node: usize) -> Option<&[u64]> {
        self.reached[node].then(|| self.sets.row(node))
    }
}
