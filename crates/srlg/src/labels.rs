//! The cheapest route of a reduced network, by A* over (node, groups met).

mod kept;

use relroute_graph::{Meter, Queue, Usage};

use crate::bits::{self, Rows};
use crate::estimate::Estimate;
use crate::reduced::{SOURCE, Task};
use kept::{Kept, Outline};

/// The most bytes in one search's labels. Growing vectors may hold twice as much.
const MAX_BYTES: usize = 200 << 20;

/// What a label takes beside its set: itself, its place in the queue and its place at its node.
const LABEL_BYTES: usize = size_of::<Label>() + 16 + size_of::<Outline>();

const NO_PARENT: u32 = u32::MAX;

/// A way from the source to a node.
#[derive(Clone, Copy)]
struct Label {
    cost: f64,
    /// The part of the cost that is from private causes.
    private: f64,
    used: Usage,
    node: u32,
    arc: u32,
    parent: u32,
}

/// What a search learnt.
pub(crate) struct Found {
    /// The arcs of a route below the cutoff.
    pub(crate) route: Option<Vec<usize>>,
    /// No route costs less.
    pub(crate) least: f64,
    pub(crate) end: End,
}

/// How a search ended.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum End {
    /// The route is the cheapest or, without one, none is below the cutoff.
    Proven,
    /// A broader search might do better.
    Narrow,
    /// The budget or the memory ran out.
    Stopped,
}

impl Found {
    /// The result of a search that ran to its end, where `cost` is the route's or the cutoff.
    fn finished(route: Option<Vec<usize>>, cost: f64, left_out: f64) -> Self {
        let end = if left_out < cost { End::Narrow } else { End::Proven };
        Self { route, least: left_out.min(cost), end }
    }
}

/// Scratch space for the searches.
#[derive(Default)]
pub(crate) struct Labels {
    /// It must have been spread for a task before that is searched.
    pub(crate) estimate: Estimate,
    labels: Vec<Label>,
    sets: Rows,
    kept: Kept,
    queue: Queue,
    met: Vec<u64>,
}

impl Labels {
    /// Looks for the cheapest route below `cutoff`, extending at most `breadth` ways at each node.
    pub(crate) fn search(
        &mut self,
        task: Task<'_>,
        cutoff: f64,
        breadth: usize,
        meter: &mut Meter,
    ) -> Found {
        let network = task.network;
        self.start(task, cutoff);
        let most_labels = MAX_BYTES / (LABEL_BYTES + 8 * network.group_width);
        // The least that a route can cost through a label that was left out for want of breadth.
        let mut left_out = f64::INFINITY;
        while let Some((least, index)) = self.queue.pop() {
            let label = self.labels[index];
            let node = label.node as usize;
            if node == network.target {
                return Found::finished(Some(self.arcs(index)), label.cost, left_out);
            }
            let way = self.kept.outline(index, label.private, self.sets.row(index));
            let mut compared = 0;
            let is_dominated = self.is_dominated(way, task.cost, &mut compared);
            let work = self.kept.count(node) / 2 + (compared + 20) * (network.group_width + 4);
            if meter.spend(work as u64 / 32).is_err() || self.labels.len() > most_labels {
                return Found { route: None, least: left_out.min(least), end: End::Stopped };
            }
            if is_dominated {
                continue;
            }
            if self.kept.count(node) >= breadth {
                left_out = left_out.min(least);
                continue;
            }
            self.kept.push(node, way);
            self.extend(task, index, least, cutoff);
        }
        Found::finished(None, cutoff, left_out)
    }

    fn start(&mut self, Task { network, cost, .. }: Task<'_>, cutoff: f64) {
        self.kept.reset(network.node_count(), &cost[..64 * network.group_width]);
        self.labels.clear();
        let (used, node) = (Usage::default(), SOURCE as u32);
        self.labels.push(Label { cost: 0.0, private: 0.0, used, node, arc: 0, parent: NO_PARENT });
        self.sets.reset(1, network.group_width, 0);
        self.met.resize(network.group_width, 0);
        self.queue.clear();
        if self.estimate.least() < cutoff {
            self.queue.push(self.estimate.least(), 0);
        }
    }

    /// Whether an extended label at the same node does as well however the route goes on.
    ///
    /// At worst the rest of the route meets every group that only this label has paid for, and none
    /// that only the other has. A way with a loop is dominated by its own earlier visit.
    fn is_dominated(&self, way: Outline, cost: &[f64], compared: &mut usize) -> bool {
        let (label, met) = (&self.labels[way.label], self.sets.row(way.label));
        self.kept.rivals(label.node as usize, way).any(|(other, saving)| {
            *compared += 1;
            weighs_at_most(self.sets.row(other), met, cost, saving)
                && self.labels[other].used.within(label.used)
        })
    }

    fn extend(&mut self, task: Task<'_>, index: usize, least: f64, cutoff: f64) {
        let (network, label) = (task.network, self.labels[index]);
        let came_from = self.labels.get(label.parent as usize).map(|parent| parent.node);
        for arc in network.outgoing(label.node as usize) {
            let node = network.arcs[arc].head as u32;
            if !bits::contains(task.open, arc) || Some(node) == came_from {
                continue;
            }
            let Some(used) = network.after(label.used, arc) else { continue };
            let (before, groups) = (self.sets.row(index), network.groups(arc));
            let private = network.private_cost(arc, task.cost);
            let cost = label.cost + private + bits::weigh(bits::without(groups, before), task.cost);
            for (met, (before, group)) in self.met.iter_mut().zip(before.iter().zip(groups)) {
                *met = before | group;
            }
            let least = least.max(cost + self.estimate.onward(node as usize, &self.met));
            if least < cutoff {
                self.queue.push(least, self.labels.len());
                let (private, arc, parent) = (label.private + private, arc as u32, index as u32);
                self.labels.push(Label { cost, private, used, node, arc, parent });
                self.sets.push(&self.met);
            }
        }
    }

    fn arcs(&self, last: usize) -> Vec<usize> {
        let parent = |label: &&Label| self.labels.get(label.parent as usize);
        let way = std::iter::successors(Some(&self.labels[last]), parent);
        let mut arcs: Vec<usize> = way.map(|label| label.arc as usize).collect();
        arcs.pop();
        arcs.reverse();
        arcs
    }
}

/// Whether the members of `set` that are not in `other` cost no more than `limit`.
#[inline]
fn weighs_at_most(set: &[u64], other: &[u64], cost: &[f64], mut limit: f64) -> bool {
    for (index, mut word) in bits::without(set, other).enumerate() {
        while word != 0 {
            limit -= cost[64 * index + word.trailing_zeros() as usize];
            if limit < 0.0 {
                return false;
            }
            word &= word - 1;
        }
    }
    true
}
