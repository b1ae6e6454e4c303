//! Partial pairs, and which of them are worth keeping.

use relroute_graph::{Hop, Path, Queue, Usage};
use rustc_hash::FxHashMap;

/// Keeps one search under 700 MB.
const MAX_LABELS: usize = 1 << 22;

/// A table that has grown past this is freed after its search; clearing it would slow the next.
const KEPT_LABELS: usize = 1 << 12;

/// Sums of the same costs in another order differ by less than this share.
const ROUNDING: f64 = 4e-15;

const NONE: u32 = u32::MAX;

/// One route of a partial pair.
#[derive(Clone, Copy, Debug)]
pub(super) struct Head {
    /// The last hop; at the source its link means nothing.
    pub(super) hop: Hop,
    pub(super) cost: f64,
    pub(super) used: Usage,
    /// The watched elements that this route has used, one bit each.
    pub(super) watched: u64,
    /// Whether only the ban on turning back keeps the route from doing so.
    pub(super) could_turn: bool,
}

/// The start of a working route and of a protection route.
#[derive(Clone, Copy, Debug)]
pub(super) struct Label {
    pub(super) heads: [Head; 2],
    /// The cost of what they are known to share by choice.
    pub(super) shared: f64,
    pub(super) slack: f64,
}

/// What a search is after.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Goal {
    /// The pair of least loss.
    Best,
    /// Any pair within the limits, so that costs need not be compared.
    Any,
}

impl Label {
    /// Whether every way to finish `other`, whose heads are at the same nodes, finishes this one
    /// at least as well.
    ///
    /// The protection route's cost is not compared alone: moving cost to it from the working route
    /// only lowers the product.
    #[inline]
    fn dominates(&self, other: &Self, goal: Goal) -> bool {
        let sum = |label: &Self| label.heads[0].cost + label.heads[1].cost;
        let margin = ROUNDING * sum(other);
        let cheaper = self.heads[0].cost <= other.heads[0].cost * (1.0 + ROUNDING)
            && sum(self) <= sum(other) + margin
            && self.slack <= other.slack + margin
            && self.shared <= other.shared;
        let freer = |(own, other): (&Head, &Head)| {
            own.used.within(other.used)
                && own.watched & !other.watched == 0
                && (!own.could_turn || own.hop.link == other.hop.link)
        };
        (cheaper || goal == Goal::Any) && self.heads.iter().zip(&other.heads).all(freer)
    }
}

#[derive(Clone, Debug)]
struct Entry {
    label: Label,
    parent: u32,
    /// The next live label with its heads at the same two nodes.
    sibling: u32,
    live: bool,
}

/// The labels of one search, queued by their bounds.
#[derive(Clone, Debug, Default)]
pub(super) struct Labels {
    entries: Vec<Entry>,
    first: FxHashMap<u64, u32>,
    queue: Queue,
}

impl Labels {
    pub(super) fn clear(&mut self) {
        if self.entries.len() > KEPT_LABELS {
            *self = Self::default();
        }
        self.entries.clear();
        self.first.clear();
        self.queue.clear();
    }

    pub(super) fn is_full(&self) -> bool {
        self.entries.len() >= MAX_LABELS
    }

    /// Queues a label unless another dominates it. Returns the steps that this took.
    #[inline]
    pub(super) fn offer(
        &mut self,
        label: &Label,
        parent: Option<usize>,
        bound: f64,
        goal: Goal,
    ) -> u64 {
        let [working, protection] = label.heads.map(|head| head.hop.node.index() as u64);
        let first = self.first.entry(working << 32 | protection).or_insert(NONE);
        let (mut previous, mut at, mut compared) = (NONE, *first, 0);
        while let Some(rival) = self.entries.get_mut(at as usize) {
            compared += 1;
            if rival.label.dominates(label, goal) {
                return 1 + compared / 8;
            }
            let next = rival.sibling;
            if label.dominates(&rival.label, goal) {
                rival.live = false;
                *self
                    .entries
                    .get_mut(previous as usize)
                    .map_or(&mut *first, |entry| &mut entry.sibling) = next;
            } else {
                previous = at;
            }
            at = next;
        }
        let sibling = std::mem::replace(first, self.entries.len() as u32);
        // Among equal bounds the newest goes first, which heads for the target.
        self.queue.push(bound, (NONE as usize) - self.entries.len());
        let parent = parent.map_or(NONE, |parent| parent as u32);
        self.entries.push(Entry { label: *label, parent, sibling, live: true });
        8 + compared / 8
    }

    /// The live label of least bound: the bound, its index and the label.
    #[inline]
    pub(super) fn pop(&mut self) -> Option<(f64, usize, Label)> {
        loop {
            let (bound, key) = self.queue.pop()?;
            let index = NONE as usize - key;
            if self.entries[index].live {
                return Some((bound, index, self.entries[index].label));
            }
        }
    }

    /// The two walks that led to a label, with their loops cut out.
    pub(super) fn paths(&self, last: usize) -> [Path; 2] {
        [0, 1].map(|side| {
            let mut entry = &self.entries[last];
            let mut path = Path::at(entry.label.heads[side].hop.node);
            while let Some(parent) = self.entries.get(entry.parent as usize) {
                let (to, from) = (entry.label.heads[side].hop, parent.label.heads[side].hop.node);
                if from != to.node {
                    path.push(Hop { link: to.link, node: from });
                }
                entry = parent;
            }
            path.reverse();
            path.remove_loops();
            path
        })
    }
}
