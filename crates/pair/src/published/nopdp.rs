//! NopDP: OptDP that stops as soon as it has weighed a given number of pairs.
//!
//! A working path with no partner makes no pair and does not count, so where there is no pair at
//! all NopDP takes as long as OptDP.

use relroute_graph::{Budget, Costs, Graph, NodeId};

use super::optdp::OptDp;
use super::{Answer, Method};

#[derive(Debug)]
pub(super) struct NopDp<'a> {
    optdp: OptDp<'a>,
    max_pairs: usize,
}

impl<'a> NopDp<'a> {
    pub(super) fn new(graph: &'a Graph, costs: &'a Costs, max_pairs: usize) -> Self {
        Self { optdp: OptDp::new(graph, costs), max_pairs }
    }
}

impl Method for NopDp<'_> {
    fn solve(&mut self, source: NodeId, target: NodeId, budget: Budget) -> Answer {
        self.optdp.solve_within(source, target, self.max_pairs, budget)
    }
}
