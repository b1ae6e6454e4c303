//! What MPS, KD and KD-ld1 share: the tree, the sorted arcs, and the set of candidate paths.

use relroute_graph::{Costs, Exhausted, Graph, Hop, Meter, NodeId, Path, Queue, Tree};

use crate::trail::Trail;
use crate::{MAX_CANDIDATES, NONE};

/// A link taken in one direction.
#[derive(Clone, Copy, Debug)]
struct Arc {
    hop: Hop,
    /// The cost from its tail to the target by way of it. This is the reduced cost plus the tail's
    /// distance: it sorts a node's arcs the same way, and no subtraction can round it below zero.
    through: f64,
}

/// The path that runs with `parent` for `depth` links, takes `arc`, and goes on down the tree.
#[derive(Clone, Copy, Debug)]
struct Candidate {
    parent: u32,
    depth: u32,
    arc: u32,
}

/// The state of a deviation algorithm. One candidate at a time is *selected*.
#[derive(Clone, Debug)]
pub(crate) struct Deviations<'a> {
    graph: &'a Graph,
    costs: &'a Costs,
    tree: Tree,
    /// The sorted forward star: a node's arcs lie between its `first_arc` and the next node's.
    arcs: Vec<Arc>,
    first_arc: Vec<u32>,
    source: NodeId,
    candidates: Vec<Candidate>,
    queue: Queue,
    selected: u32,
    selected_cost: f64,
    /// The selected path, up to its first loop.
    trail: Trail,
    lineage: Vec<Candidate>,
}

/// The set of candidates at one moment.
#[derive(Debug)]
pub(crate) struct Checkpoint {
    queue: Queue,
    candidates: usize,
    selected_cost: f64,
}

impl<'a> Deviations<'a> {
    pub(crate) fn new(graph: &'a Graph, costs: &'a Costs) -> Self {
        Self {
            graph,
            costs,
            tree: Tree::default(),
            arcs: Vec::new(),
            first_arc: Vec::new(),
            source: NodeId::new(0),
            candidates: Vec::new(),
            queue: Queue::default(),
            selected: NONE,
            selected_cost: 0.0,
            trail: Trail::new(graph),
            lineage: Vec::new(),
        }
    }

    /// Makes the shortest path the only candidate.
    pub(crate) fn start(&mut self, source: NodeId, target: NodeId) {
        if self.tree.target() != Some(target) {
            self.tree.grow(self.graph, target, |_, hop| self.costs[hop.link]);
            self.sort_arcs();
        }
        (self.source, self.selected_cost) = (source, 0.0);
        self.candidates.clear();
        self.queue.clear();
        if self.tree.distance(source).is_finite() {
            let arc = self.first_arc[source.index()];
            self.add(Candidate { parent: NONE, depth: 0, arc }, self.tree.distance(source));
        }
    }

    fn sort_arcs(&mut self) {
        let Self { graph, costs, tree, arcs, first_arc, .. } = self;
        arcs.clear();
        first_arc.clear();
        for node in graph.nodes() {
            let first = arcs.len();
            first_arc.push(first as u32);
            let Some(tree_hop) = tree.next(node) else { continue };
            let arc = |&hop: &Hop| Arc { hop, through: tree.distance(hop.node) + costs[hop.link] };
            arcs.extend(graph.outgoing(node).iter().map(arc).filter(|arc| arc.through.is_finite()));
            // Only arcs after a path's own are tried, so the tree's must lead among equals.
            arcs[first..]
                .sort_unstable_by_key(|arc| (arc.hop != tree_hop, arc.through.to_bits(), arc.hop));
        }
        first_arc.push(arcs.len() as u32);
    }

    #[inline]
    fn add(&mut self, candidate: Candidate, cost: f64) {
        self.queue.push(cost, self.candidates.len());
        self.candidates.push(candidate);
    }

    /// Takes the cheapest candidate out of the set, and says whether there was one. Its deviations
    /// are paid for in advance, so that running out of budget loses nothing.
    pub(crate) fn select(&mut self, meter: &mut Meter) -> Result<bool, Exhausted> {
        let Some((cost, index)) = self.queue.pop() else {
            self.selected_cost = f64::INFINITY;
            return Ok(false);
        };
        self.selected_cost = cost;
        self.selected = index as u32;
        self.retrace();
        let deviations = self.trail.path().hop_count() - self.deviation_depth();
        let steps = self.trail.steps() + deviations as u64 / 2;
        if meter.spend(steps).is_err() || self.candidates.len() > MAX_CANDIDATES {
            self.queue.push(cost, index);
            return Err(Exhausted);
        }
        Ok(true)
    }

    fn retrace(&mut self) {
        let mut candidate = self.candidates[self.selected as usize];
        while candidate.parent != NONE {
            self.lineage.push(candidate);
            candidate = self.candidates[candidate.parent as usize];
        }
        self.trail.restart(self.source);
        if candidate.arc != self.first_arc[self.source.index()] {
            self.lineage.push(candidate);
        }
        while let Some(Candidate { depth, arc, .. }) = self.lineage.pop() {
            self.trail.follow(&self.tree, depth as usize);
            self.trail.push(self.arcs[arc as usize].hop);
        }
        self.trail.follow(&self.tree, usize::MAX);
    }

    /// The selected path, cut short before its first loop.
    #[inline]
    pub(crate) fn path(&self) -> &Path {
        self.trail.path()
    }

    #[inline]
    pub(crate) fn is_loopless(&self) -> bool {
        self.tree.target() == Some(self.path().target())
    }

    /// The depth of the selected path's deviation node.
    #[inline]
    pub(crate) fn deviation_depth(&self) -> usize {
        self.candidates[self.selected as usize].depth as usize
    }

    /// No candidate, now or later, costs less.
    #[inline]
    pub(crate) fn lower_bound(&self) -> f64 {
        self.selected_cost
    }

    /// At each node of the selected path from its deviation node to `max_depth`, adds the path that
    /// leaves by the next arc that closes no loop and that `usable(depth, hop)` accepts.
    #[inline]
    pub(crate) fn deviate(&mut self, max_depth: usize, usable: impl Fn(usize, Hop) -> bool) {
        let own = self.candidates[self.selected as usize];
        let mut prefix_cost = 0.0;
        for depth in 0..=max_depth.min(self.path().hop_count()) {
            if depth > 0 {
                prefix_cost += self.costs[self.path().links()[depth - 1]];
            }
            if depth < own.depth as usize {
                continue;
            }
            let node = self.path().nodes()[depth].index();
            let (parent, taken) = match depth == own.depth as usize {
                true => (own.parent, own.arc),
                false => (self.selected, self.first_arc[node]),
            };
            let next = (taken + 1..self.first_arc[node + 1]).find(|&arc| {
                let hop = self.arcs[arc as usize].hop;
                !self.trail.visits(hop.node, depth) && usable(depth, hop)
            });
            if let Some(arc) = next {
                let cost = prefix_cost + self.arcs[arc as usize].through;
                self.add(Candidate { parent, depth: depth as u32, arc }, cost);
            }
        }
    }

    /// Copies the set of candidates, at a step for every 64 made so far.
    pub(crate) fn checkpoint(&self, meter: &mut Meter) -> Result<Checkpoint, Exhausted> {
        let (candidates, selected_cost) = (self.candidates.len(), self.selected_cost);
        meter.spend(1 + candidates as u64 / 64)?;
        Ok(Checkpoint { queue: self.queue.clone(), candidates, selected_cost })
    }

    pub(crate) fn restore(&mut self, checkpoint: Checkpoint) {
        (self.queue, self.selected_cost) = (checkpoint.queue, checkpoint.selected_cost);
        self.candidates.truncate(checkpoint.candidates);
    }
}
