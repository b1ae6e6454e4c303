//! Lower bounds on the cost of the way to one target, within the limits.

use relroute_graph::{Costs, Graph, LinkId, NodeId, Path, Queue, Rules, Tree};

/// The slack of [`Rules::admits`], which keeps a path that is exactly at the length limit within
/// it.
const LENGTH_SLACK: f64 = 1e-12;

/// The work allowed for listing one target's endings, for each link of the graph, and in all.
const WORK_PER_LINK: usize = 1 << 12;
const MAX_WORK: usize = 1 << 26;

/// Making an ending takes as long as comparing this many.
const WORK_PER_ENDING: usize = 32;

/// How much of each limit a stretch of path takes. What is not limited counts as zero.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Used {
    hops: f64,
    length: f64,
}

impl Used {
    #[inline]
    pub(super) fn within(self, other: Self) -> bool {
        self.hops <= other.hops && self.length <= other.length
    }

    #[inline]
    fn plus(self, other: Self) -> Self {
        Self { hops: self.hops + other.hops, length: self.length + other.length }
    }
}

/// A way from a node to the target that no cheaper way beats in every limit.
#[derive(Clone, Copy, Debug)]
struct Ending {
    cost: f64,
    used: Used,
}

/// The shortest-path tree of a target and, under limits, what the rest of a path must cost once
/// its start has used some of them.
#[derive(Clone, Debug)]
pub(super) struct Guide<'a> {
    pub(super) graph: &'a Graph,
    pub(super) costs: &'a Costs,
    rules: Rules<'a>,
    limit: Used,
    tree: Tree,
    /// For each node, the least of each limit that its way to the target takes.
    least: Vec<Used>,
    /// For each node, its endings by rising cost: all those that cost less than `horizon`.
    endings: Vec<Vec<Ending>>,
    horizon: f64,
}

impl<'a> Guide<'a> {
    pub(super) fn new(graph: &'a Graph, costs: &'a Costs, rules: &Rules<'a>) -> Self {
        let mut rules = *rules;
        // No loopless path has as many links as the graph has nodes.
        rules.max_hops = rules.max_hops.filter(|&hops| hops < graph.node_count());
        let limit = Used {
            hops: rules.max_hops.map_or(0.0, |hops| hops as f64),
            length: rules.max_length.map_or(0.0, |(_, limit)| limit * (1.0 + LENGTH_SLACK)),
        };
        let (least, endings) = (Vec::new(), Vec::new());
        Self { graph, costs, rules, limit, tree: Tree::default(), least, endings, horizon: 0.0 }
    }

    pub(super) fn aim(&mut self, target: NodeId) {
        if self.tree.target() == Some(target) {
            return;
        }
        if self.rules.has_limits() {
            self.measure_least(target);
            let work = WORK_PER_LINK.saturating_mul(self.graph.link_count());
            self.list_endings(target, work.min(MAX_WORK));
        }
        self.tree.grow(self.graph, target, |_, hop| self.costs[hop.link]);
    }

    #[inline]
    pub(super) fn tree(&self) -> &Tree {
        &self.tree
    }

    /// Whether a path ends at the target and keeps the limits.
    #[inline]
    pub(super) fn accepts(&self, path: &Path) -> bool {
        self.tree.target() == Some(path.target()) && self.rules.admits(path)
    }

    #[inline]
    pub(super) fn after(&self, used: Used, link: LinkId) -> Used {
        used.plus(Used {
            hops: if self.rules.max_hops.is_some() { 1.0 } else { 0.0 },
            length: self.rules.max_length.map_or(0.0, |(lengths, _)| lengths[link]),
        })
    }

    /// No way on from `node` that keeps the limits costs less. At the target it is infinite exactly
    /// when a limit is broken.
    #[inline]
    pub(super) fn estimate(&self, node: NodeId, used: Used) -> f64 {
        let distance = self.tree.distance(node);
        if !self.rules.has_limits() {
            return distance;
        }
        let fits = |rest: Used| used.plus(rest).within(self.limit);
        if !fits(self.least[node.index()]) {
            return f64::INFINITY;
        }
        let endings = &self.endings[node.index()];
        let cheapest = match self.has_two_limits() {
            true => endings.iter().find(|ending| fits(ending.used)),
            false => endings.get(endings.partition_point(|ending| !fits(ending.used))),
        };
        cheapest.map_or(self.horizon.max(distance), |ending| ending.cost)
    }

    /// Under one limit, each ending of a node takes less of it than the one before.
    #[inline]
    fn has_two_limits(&self) -> bool {
        self.rules.max_hops.is_some() && self.rules.max_length.is_some()
    }

    fn measure_least(&mut self, target: NodeId) {
        let mut tree = Tree::default();
        let used = |link| self.after(Used::default(), link);
        tree.grow(self.graph, target, |_, hop| used(hop.link).hops);
        let hops: Vec<f64> = self.graph.nodes().map(|node| tree.distance(node)).collect();
        tree.grow(self.graph, target, |_, hop| used(hop.link).length);
        let both = |(node, hops)| Used { hops, length: tree.distance(node) };
        self.least = self.graph.nodes().zip(hops).map(both).collect();
    }

    /// Lists endings, cheapest first, until there are no more or `work` is spent. There can be
    /// exponentially many under a length limit; stopping early only weakens the estimates.
    fn list_endings(&mut self, target: NodeId, mut work: usize) {
        self.endings.iter_mut().for_each(Vec::clear);
        self.endings.resize_with(self.graph.node_count(), Vec::new);
        self.horizon = f64::INFINITY;
        let (mut offers, mut queue) = (vec![(target, Used::default())], Queue::default());
        queue.push(0.0, 0);
        while let Some((cost, index)) = queue.pop() {
            if work == 0 {
                self.horizon = cost;
                return;
            }
            let (node, used) = offers[index];
            if self.is_beaten(node, used, &mut work) {
                continue;
            }
            self.endings[node.index()].push(Ending { cost, used });
            for hop in self.graph.incoming(node) {
                let used = self.after(used, hop.link);
                if used.within(self.limit) && !self.is_beaten(hop.node, used, &mut work) {
                    work = work.saturating_sub(WORK_PER_ENDING);
                    queue.push(cost + self.costs[hop.link], offers.len());
                    offers.push((hop.node, used));
                }
            }
        }
    }

    /// Whether one of the node's endings so far, which are all cheaper, takes no more of any limit.
    #[inline]
    fn is_beaten(&self, node: NodeId, used: Used, work: &mut usize) -> bool {
        let endings = &self.endings[node.index()];
        let first_rival = if self.has_two_limits() { 0 } else { endings.len().saturating_sub(1) };
        let rivals = &endings[first_rival..];
        *work = work.saturating_sub(1 + rivals.len());
        rivals.iter().rev().any(|ending| ending.used.within(used))
    }
}

#[cfg(test)]
mod tests {
    use relroute_testkit::{Case, Failures, all_paths};

    use super::*;

    #[test]
    fn estimates_are_exact_when_the_listing_ends_and_lower_bounds_when_it_is_cut_short() {
        for case in Case::many(400, Failures::Links) {
            let (query, costs) = (case.query(), case.model.link_costs());
            let paths = all_paths(&case.graph, query);
            let least = paths.iter().map(|path| path.cost(&costs)).fold(f64::INFINITY, f64::min);
            let mut guide = Guide::new(&case.graph, &costs, &query.rules);
            guide.aim(query.target);
            let estimate = guide.estimate(query.source, Used::default());
            relroute_testkit::assert_close(estimate, least, case.seed);
            for work in [0, 50, 150, 400] {
                guide.list_endings(query.target, work);
                let estimate = guide.estimate(query.source, Used::default());
                assert!(estimate <= least * (1.0 + 1e-12), "seed {}", case.seed);
            }
        }
    }
}
