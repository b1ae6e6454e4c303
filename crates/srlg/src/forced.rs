//! The causes that no route can avoid.

use relroute_graph::{Exhausted, Meter};

use crate::bits::{self, Rows};
use crate::reduced::{Reduced, SOURCE};

const NONE: usize = usize::MAX;

/// Scratch space to find the causes that every way from the source to the target meets.
#[derive(Default)]
pub(crate) struct Forced {
    /// The groups that every way to each node meets.
    sets: Rows,
    /// The arc by which each node was first reached.
    entry: Vec<usize>,
    stale: Vec<u64>,
    here: Vec<u64>,
    /// The arcs of one route.
    route: Vec<usize>,
    /// How many arcs of that route come before each of its nodes.
    place: Vec<usize>,
    stack: Vec<usize>,
}

impl Forced {
    /// Adds to `met` what every route over the `open` arcs meets. Returns whether there is a route.
    pub(crate) fn find(
        &mut self,
        network: &Reduced<'_>,
        open: &[u64],
        met: &mut [u64],
        meter: &mut Meter,
    ) -> Result<bool, Exhausted> {
        meter.spend((self.find_groups(network, open) * (network.group_width + 12) / 24) as u64)?;
        let is_connected = self.entry[network.target] != NONE;
        if is_connected {
            bits::unite(met, self.sets.row(network.target));
            meter.spend(self.find_private(network, open, met) as u64 / 3)?;
        }
        Ok(is_connected)
    }

    /// The data-flow form of dominators: a node's set is what its arcs in have in common, each
    /// taken with the set of its tail. It decides for all groups at once, a word at a time. Returns
    /// how many nodes it visited.
    fn find_groups(&mut self, network: &Reduced<'_>, open: &[u64]) -> usize {
        let count = network.node_count();
        self.sets.reset(count, network.group_width, u64::MAX);
        self.sets.row_mut(SOURCE).fill(0);
        self.entry.clear();
        self.entry.resize(count, NONE);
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
        visits
    }

    fn pass_on(&mut self, network: &Reduced<'_>, open: &[u64], node: usize) {
        self.here.clear();
        self.here.extend_from_slice(self.sets.row(node));
        for arc in network.outgoing(node).filter(|&arc| bits::contains(open, arc)) {
            let head = network.arcs[arc].head;
            let mut dropped = 0;
            let through = self.here.iter().zip(network.groups(arc));
            for (word, (before, on_arc)) in self.sets.row_mut(head).iter_mut().zip(through) {
                dropped |= *word & !(before | on_arc);
                *word &= before | on_arc;
            }
            let is_first = self.entry[head] == NONE;
            if is_first {
                self.entry[head] = arc;
            }
            if is_first || dropped != 0 {
                bits::insert(&mut self.stale, head);
            }
        }
    }

    /// Walks along one route. Its chain or junction is on every route unless a detour from an
    /// earlier point leads past it. Returns how many nodes it visited.
    fn find_private(&mut self, network: &Reduced<'_>, open: &[u64], met: &mut [u64]) -> usize {
        self.route.clear();
        let mut node = network.target;
        while node != SOURCE {
            self.route.push(self.entry[node]);
            node = network.arcs[self.entry[node]].tail;
        }
        self.route.reverse();
        self.place.clear();
        self.place.resize(network.node_count(), NONE);
        for (before, &arc) in self.route.iter().enumerate() {
            self.place[network.arcs[arc].head] = before + 1;
        }
        let (mut furthest, mut visits) = (0, 0);
        for (place, &taken) in self.route.iter().enumerate() {
            self.stack.push(network.arcs[taken].tail);
            while let Some(node) = self.stack.pop() {
                visits += 1;
                for arc in network.outgoing(node).filter(|&a| a != taken && bits::contains(open, a))
                {
                    let head = network.arcs[arc].head;
                    if self.place[head] == NONE {
                        // To come to a node off the route again leads no further.
                        self.place[head] = 0;
                        self.stack.push(head);
                    }
                    furthest = furthest.max(self.place[head]);
                }
            }
            let [chain, junction] = network.arcs[taken].private;
            if furthest <= place {
                network.add_private(chain, met);
            }
            if furthest <= place + 1 {
                network.add_private(junction, met);
            }
        }
        visits
    }
}
