//! The default ranker.
//!
//! The paths not yet given are split into *branches*. A branch is every path that runs with a path
//! already given for some links and then takes one particular other hop. It waits in a queue under
//! a lower bound, and nothing is done for it until it comes to the top. Most often the tree then
//! finishes it; otherwise an A* search does, and it goes back under its true cost.

mod detour;
mod guide;

use std::ops::Range;

use relroute_graph::{
    Budget, Costs, Exhausted, Graph, Hop, Meter, NodeId, Path, Query, Queue, Rules,
};

use self::detour::{Detour, Progress};
use self::guide::{Guide, Used};
use crate::paths::until_done;
use crate::trail::Trail;
use crate::{MAX_CANDIDATES, NONE};

/// How many nodes a branch's first search visits before it may pause.
const FIRST_EFFORT: u32 = 4;

/// The loopless paths of a query, cheapest first, by the default [`Ranker`].
///
/// Each path found earns the budget's steps again, so the first k paths may take k times as many.
/// The budget thus stops a ranking that is stuck, and not one that is only long. A time limit is
/// for the whole ranking.
///
/// ```
/// use relroute_graph::{Costs, Graph, Query};
/// use relroute_ksp::ranked_paths;
///
/// let graph = Graph::undirected(4, [(0, 1), (1, 3), (0, 2), (2, 3), (1, 2)])?;
/// let costs = Costs::from_unavailability([1e-4, 4e-4, 3e-4, 1e-4, 1e-4])?;
/// let query = Query::new(0, 3).max_hops(2);
/// let paths: Vec<_> = ranked_paths(&graph, &costs, query).take(10).collect::<Result<_, _>>()?;
/// assert_eq!(paths.len(), 2);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn ranked_paths<'a>(
    graph: &'a Graph,
    costs: &'a Costs,
    query: Query<'a>,
) -> impl Iterator<Item = Result<Path, Exhausted>> + 'a {
    let mut ranker = Ranker::new(graph, costs, query.rules);
    ranker.start(query.source, query.target);
    let mut meter = query.rules.budget.start();
    until_done(move || ranker.next_and_refill(&mut meter))
}

/// Ranks loopless paths in polynomial time, with limits on hops and length applied in the search.
///
/// It deviates from a shortest-path tree as MPS does, but repairs a candidate that loops with one
/// search, and only once it is the cheapest (after the postponed node classification of Al Zoobi,
/// Coudert and Nisse).
///
/// A path adds at most two candidates for each link of the graph, and a candidate costs
/// O(links · log nodes) at most, times the hop limit if there is one. As a rule a path costs only a
/// few passes over its own length, and a few dozen bytes. A length limit makes even the first path
/// NP-hard; the answer is still exact, but no bound on the time is claimed.
///
/// ```
/// use relroute_graph::{Costs, Graph, Rules};
/// use relroute_ksp::Ranker;
///
/// let graph = Graph::undirected(4, [(0, 1), (1, 2), (2, 0), (2, 3)])?;
/// let costs = Costs::unit(4);
/// let mut ranker = Ranker::new(&graph, &costs, Rules::default());
/// let counts = [0, 1, 2].map(|source| ranker.paths(source, 3).count());
/// assert_eq!(counts, [2, 2, 1]);
/// # Ok::<(), relroute_graph::GraphError>(())
/// ```
#[derive(Clone, Debug)]
pub struct Ranker<'a> {
    graph: &'a Graph,
    costs: &'a Costs,
    budget: Budget,
    guide: Guide<'a>,
    source: NodeId,
    branches: Vec<Branch>,
    /// The branches' own hops.
    hops: Vec<Hop>,
    queue: Queue,
    trail: Trail,
    detour: Detour,
    lineage: Vec<u32>,
}

/// The paths that run with the cheapest of `parent` for `depth` links, and then take the first of
/// `hops`. The root has neither, and holds every path.
#[derive(Clone, Debug)]
struct Branch {
    parent: u32,
    depth: u32,
    /// Once it is solved, these lead to where its cheapest path joins the tree.
    hops: Range<u32>,
    state: State,
}

#[derive(Clone, Copy, Debug)]
enum State {
    /// It also stands for its parent's dearer branches, which are not yet in the queue.
    New,
    /// Its next search is to visit at least this many nodes.
    Open {
        effort: u32,
    },
    Solved,
}

/// Orders the branches of one path: by their bound, then by where they leave it.
type Rank = (f64, usize, Hop);

impl<'a> Ranker<'a> {
    /// A ranker with no demand yet.
    pub fn new(graph: &'a Graph, costs: &'a Costs, rules: Rules<'a>) -> Self {
        Self {
            graph,
            costs,
            budget: rules.budget,
            guide: Guide::new(graph, costs, &rules),
            source: NodeId::new(0),
            branches: Vec::new(),
            hops: Vec::new(),
            queue: Queue::default(),
            trail: Trail::new(graph),
            detour: Detour::new(graph),
            lineage: Vec::new(),
        }
    }

    fn start(&mut self, source: impl Into<NodeId>, target: impl Into<NodeId>) {
        self.guide.aim(target.into());
        self.source = source.into();
        self.branches.clear();
        self.hops.clear();
        self.queue.clear();
        let bound = self.guide.estimate(self.source, Used::default());
        if bound.is_finite() {
            let state = State::Open { effort: FIRST_EFFORT };
            self.branches.push(Branch { parent: NONE, depth: 0, hops: 0..0, state });
            self.queue.push(bound, 0);
        }
    }

    /// The next path, if there is one. [`Exhausted`] ends the ranking.
    fn next_path(&mut self, meter: &mut Meter) -> Result<Option<&Path>, Exhausted> {
        while let Some((bound, index)) = self.queue.pop() {
            if self.examine(index, bound, meter)? {
                self.queue_next_branch(index, None);
                return Ok(Some(self.trail.path()));
            }
        }
        Ok(None)
    }

    /// Ranks one demand as [`ranked_paths`] does. What is known of the target is kept if that is
    /// the same as last time.
    pub fn paths(
        &mut self,
        source: impl Into<NodeId>,
        target: impl Into<NodeId>,
    ) -> impl Iterator<Item = Result<Path, Exhausted>> {
        self.start(source, target);
        let mut meter = self.budget.start();
        until_done(move || self.next_and_refill(&mut meter))
    }

    fn next_and_refill(&mut self, meter: &mut Meter) -> Result<Option<Path>, Exhausted> {
        let path = self.next_path(meter)?.cloned();
        let left = meter.remaining();
        let steps = Budget::steps(left.step_limit().saturating_add(self.budget.step_limit()));
        *meter = left.time_limit().map_or(steps, |time| steps.with_time_limit(time)).start();
        Ok(path)
    }

    /// Works on the branch with the least bound. If its cheapest path costs just that, says so and
    /// leaves the path in the trail. Otherwise it goes back in the queue, unless it has no path.
    fn examine(&mut self, index: usize, bound: f64, meter: &mut Meter) -> Result<bool, Exhausted> {
        let Branch { parent, depth, ref hops, state } = self.branches[index];
        let (depth, first_hop) = (depth as usize, hops.start as usize);
        if self.branches.len().max(self.hops.len() / 4) > MAX_CANDIDATES {
            return Err(Exhausted);
        }
        let effort = match state {
            State::Solved => {
                self.retrace(index, usize::MAX);
                meter.spend(2 * self.trail.steps())?;
                return Ok(true);
            }
            State::Open { effort } => {
                self.retrace(index, self.branches[index].shared_hops());
                meter.spend(self.trail.steps())?;
                effort
            }
            State::New => {
                self.retrace(parent as usize, usize::MAX);
                meter.spend(3 * self.trail.steps())?;
                let hop = self.hops[first_hop];
                self.queue_next_branch(parent as usize, Some((bound, depth, hop)));
                self.branches[index].state = State::Open { effort: FIRST_EFFORT };
                self.trail.truncate(depth);
                self.trail.push(hop);
                FIRST_EFFORT
            }
        };
        if self.finish_by_tree() {
            self.branches[index].state = State::Solved;
            return Ok(true);
        }
        match self.detour.search(&self.guide, &self.trail, bound, effort, meter)? {
            Progress::Found { cost } => {
                let start = self.hops.len() as u32;
                self.hops.extend(self.trail.path().hops().skip(depth));
                self.hops.extend(self.detour.hops());
                self.branches[index].hops = start..self.hops.len() as u32;
                self.branches[index].state = State::Solved;
                self.queue.push(cost, index);
            }
            Progress::Paused { bound, visited } => {
                // Doubling keeps all the searches of a branch within a few times the last one.
                self.branches[index].state = State::Open { effort: 2 * visited };
                self.queue.push(bound, index);
            }
            Progress::NoPath => {}
        }
        Ok(false)
    }

    /// Takes the trail down the tree to the target, unless that loops or breaks a limit.
    fn finish_by_tree(&mut self) -> bool {
        let hop_count = self.trail.path().hop_count();
        self.trail.follow(self.guide.tree(), usize::MAX);
        let finished = self.guide.accepts(self.trail.path());
        if !finished {
            self.trail.truncate(hop_count);
        }
        finished
    }

    /// Puts the first `hop_count` links of a branch's cheapest path in the trail.
    fn retrace(&mut self, mut index: usize, hop_count: usize) {
        while index != NONE as usize {
            self.lineage.push(index as u32);
            index = self.branches[index].parent as usize;
        }
        self.trail.restart(self.source);
        while let Some(index) = self.lineage.pop() {
            let Branch { depth, ref hops, .. } = self.branches[index as usize];
            let child = self.lineage.last().map(|&child| &self.branches[child as usize]);
            let end = child.map_or(hop_count, |child| child.depth as usize);
            let own = &self.hops[hops.start as usize..hops.end as usize];
            own.iter().take(end - depth as usize).for_each(|&hop| self.trail.push(hop));
            self.trail.follow(self.guide.tree(), end);
        }
    }

    /// Queues the first branch that ranks after `previous`, of those that leave the path in the
    /// trail. Finding each one afresh costs a pass over the path, and saves keeping them all.
    fn queue_next_branch(&mut self, parent: usize, previous: Option<Rank>) {
        let (path, shared) = (self.trail.path(), self.branches[parent].shared_hops());
        let (mut cost, mut used) = (0.0, Used::default());
        let mut first: Option<Rank> = None;
        let (floor, mut ceiling) = (previous.map_or(0.0, |rank| rank.0), f64::INFINITY);
        for (depth, (&node, &link)) in path.nodes().iter().zip(path.links()).enumerate() {
            let hops = if depth < shared { &[] } else { self.graph.outgoing(node) };
            for &hop in hops {
                if hop.link == link || self.trail.visits(hop.node, depth) {
                    continue;
                }
                let rest = self.guide.estimate(hop.node, self.guide.after(used, hop.link));
                let bound = cost + self.costs[hop.link] + rest;
                if floor <= bound && bound < ceiling && previous < Some((bound, depth, hop)) {
                    (first, ceiling) = (Some((bound, depth, hop)), bound);
                }
            }
            cost += self.costs[link];
            used = self.guide.after(used, link);
        }
        let Some((bound, depth, hop)) = first else { return };
        let start = self.hops.len() as u32;
        self.hops.push(hop);
        self.queue.push(bound, self.branches.len());
        let (parent, depth) = (parent as u32, depth as u32);
        self.branches.push(Branch { parent, depth, hops: start..start + 1, state: State::New });
    }
}

impl Branch {
    /// How many links all its paths begin with.
    fn shared_hops(&self) -> usize {
        self.depth as usize + usize::from(self.parent != NONE)
    }
}
