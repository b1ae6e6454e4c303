//! The min-sum pair of Suurballe and Tarjan, taken as a reliable one.

use relroute_graph::{
    Budget, Costs, Graph, MinSumTree, NodeId, Outcome, Routing, Tree, unavailability_of,
};

use super::{Answer, Effort, Method};

#[derive(Debug)]
pub(super) struct Suurballe<'a> {
    graph: &'a Graph,
    costs: &'a Costs,
    tree: Tree,
    pairs: MinSumTree,
}

impl<'a> Suurballe<'a> {
    pub(super) fn new(graph: &'a Graph, costs: &'a Costs) -> Self {
        Self { graph, costs, tree: Tree::default(), pairs: MinSumTree::default() }
    }
}

impl Method for Suurballe<'_> {
    fn solve(&mut self, source: NodeId, target: NodeId, _: Budget) -> Answer {
        let Self { graph, costs, tree, pairs } = self;
        if tree.target() != Some(target) {
            tree.grow(graph, target, |_, hop| costs[hop.link]);
            pairs.grow(graph, costs, tree, |_| f64::INFINITY);
        }
        let Some([working, protection]) = pairs.pair(costs, source) else {
            return (Outcome::NoRoute, Effort::default());
        };
        let [one, other] = [&working, &protection].map(|path| path.cost(costs));
        let unavailability = unavailability_of(one) * unavailability_of(other);

        // No pair has a smaller sum, and for a given sum the most uneven split is the most
        // reliable. No split is more uneven than the one that holds a shortest path.
        let shortest = tree.distance(source);
        let bound = unavailability_of(shortest) * unavailability_of(one + other - shortest);

        let best = Routing::pair(working, protection, unavailability);
        let lower_bound = Some(bound.min(unavailability));
        (Outcome::Heuristic { best, lower_bound }, Effort::default())
    }
}
