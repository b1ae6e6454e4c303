//! The search that finishes a path when the tree cannot.
//!
//! It differs from [`relroute_graph::Search`] in two ways that ranking needs: its estimate depends
//! on how much of the limits is used, and it can stop early with a bound.

use relroute_graph::{Exhausted, Graph, Hop, Meter, NodeId, Queue};

use super::guide::{Guide, Used};
use crate::trail::Trail;
use crate::{HOPS_PER_STEP, NONE};

/// Holds one search under 600 MB.
const MAX_LABELS: usize = 1 << 23;

/// A bound has risen if it is up by more than rounding can explain.
const RISE: f64 = 1.0 + 1e-12;

/// What a search has learnt of the cheapest way to finish a path.
pub(super) enum Progress {
    /// The whole path costs this much, and [`Detour::hops`] has the way.
    Found {
        cost: f64,
    },
    /// If there is a way, the whole path costs at least `bound`.
    Paused {
        bound: f64,
        visited: u32,
    },
    NoPath,
}

/// A way to reach a node that no other way beats in cost and in every limit.
#[derive(Clone, Copy, Debug)]
struct Label {
    cost: f64,
    used: Used,
    node: NodeId,
    /// The label before, and the hop from there.
    from: Option<(u32, Hop)>,
    /// The next label at the same node.
    sibling: u32,
}

/// Scratch space for A* searches from the end of a trail.
#[derive(Clone, Debug)]
pub(super) struct Detour {
    labels: Vec<Label>,
    /// The first label at each node.
    first: Vec<u32>,
    queue: Queue,
    /// The way found, from its last hop to its first.
    way: Vec<Hop>,
}

impl Detour {
    pub(super) fn new(graph: &Graph) -> Self {
        let first = vec![NONE; graph.node_count()];
        Self { labels: Vec::new(), first, queue: Queue::default(), way: Vec::new() }
    }

    /// The hops of the way found last, up to where it joins the tree for good.
    pub(super) fn hops(&self) -> impl Iterator<Item = Hop> {
        self.way.iter().rev().copied()
    }

    /// Looks for the cheapest way from the end of the trail to the target that stays off the trail.
    /// Pauses once it has visited `effort` nodes and can improve on `known_bound`.
    pub(super) fn search(
        &mut self,
        guide: &Guide<'_>,
        trail: &Trail,
        known_bound: f64,
        effort: u32,
        meter: &mut Meter,
    ) -> Result<Progress, Exhausted> {
        for label in self.labels.drain(..) {
            self.first[label.node.index()] = NONE;
        }
        self.queue.clear();
        let path = trail.path();
        let used = path.links().iter().fold(Used::default(), |used, &link| guide.after(used, link));
        let (cost, node) = (path.cost(guide.costs), path.target());
        self.offer(Label { cost, used, node, from: None, sibling: NONE }, known_bound);

        let mut visited = 0;
        while let Some((bound, newest_first)) = self.queue.pop() {
            let index = NONE - newest_first as u32;
            let Label { cost, used, node, .. } = self.labels[index as usize];
            if cost == f64::INFINITY {
                continue;
            }
            if guide.tree().target() == Some(node) {
                self.record(guide, index);
                return Ok(Progress::Found { cost });
            }
            if visited >= effort && bound > known_bound * RISE {
                return Ok(Progress::Paused { bound, visited });
            }
            let mut compared = 0;
            for &hop in guide.graph.outgoing(node).iter().filter(|hop| !trail.contains(hop.node)) {
                let (cost, used) = (cost + guide.costs[hop.link], guide.after(used, hop.link));
                let bound = cost + guide.estimate(hop.node, used);
                if bound.is_finite() {
                    let (node, from) = (hop.node, Some((index, hop)));
                    compared += self.offer(Label { cost, used, node, from, sibling: NONE }, bound);
                }
            }
            visited += 1;
            meter.spend(1 + (compared / HOPS_PER_STEP) as u64)?;
            if self.labels.len() > MAX_LABELS.max(2 * guide.graph.link_count()) {
                return Err(Exhausted);
            }
        }
        Ok(Progress::NoPath)
    }

    /// Adds a label unless one at its node is as good, and says with how many it was compared. A
    /// way with a loop is never better than its own earlier visit, so ways come out loopless.
    #[inline]
    fn offer(&mut self, mut new: Label, bound: f64) -> usize {
        new.sibling = self.first[new.node.index()];
        let (mut other, mut compared) = (new.sibling, 0);
        while let Some(label) = self.labels.get_mut(other as usize) {
            compared += 1;
            if label.cost <= new.cost && label.used.within(new.used) {
                return compared;
            }
            if new.cost <= label.cost && new.used.within(label.used) {
                label.cost = f64::INFINITY;
                if other == new.sibling {
                    new.sibling = label.sibling;
                }
            }
            other = label.sibling;
        }
        let index = self.labels.len() as u32;
        self.first[new.node.index()] = index;
        self.labels.push(new);
        // Taking the newest of equal labels runs straight to the target where costs tie.
        self.queue.push(bound, (NONE - index) as usize);
        compared
    }

    fn record(&mut self, guide: &Guide<'_>, mut index: u32) {
        self.way.clear();
        while let Some((parent, hop)) = self.labels[index as usize].from {
            let on_tree = guide.tree().next(self.labels[parent as usize].node) == Some(hop);
            if !(on_tree && self.way.is_empty()) {
                self.way.push(hop);
            }
            index = parent;
        }
    }
}
