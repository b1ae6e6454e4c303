//! The most available single route when nodes and links fail independently.

use relroute_graph::{
    Budget, Costs, Ends, Exhausted, Graph, Hop, Leg, NodeId, Outcome, Reach, Routing, Rules,
    Search, Tree, cost_of, unavailability_of,
};

/// One shortest-path tree for each target, and A* where its path breaks a limit.
pub(crate) struct PathSolver<'a> {
    graph: &'a Graph,
    link_costs: &'a Costs,
    node_costs: Vec<f64>,
    rules: Rules<'a>,
    tree: Tree,
    reach: Option<Reach<'a>>,
    search: Search,
}

impl<'a> PathSolver<'a> {
    pub(crate) fn new(
        graph: &'a Graph,
        link_costs: &'a Costs,
        node_unavailability: &[f64],
        rules: Rules<'a>,
    ) -> Self {
        let node_costs = node_unavailability.iter().copied().map(cost_of).collect();
        let (tree, search) = Default::default();
        Self { graph, link_costs, node_costs, rules, tree, reach: None, search }
    }

    pub(crate) fn solve(&mut self, source: NodeId, target: NodeId) -> Outcome<Routing> {
        let Self { graph, link_costs, ref node_costs, ref rules, .. } = *self;
        // The ends cost every route the same, and would drown the cheap links if they were added.
        let weight = |_, hop: Hop| match hop.node == target {
            true => link_costs[hop.link],
            false => link_costs[hop.link] + node_costs[hop.node.index()],
        };
        if self.tree.target() != Some(target) {
            self.tree.grow(graph, target, weight);
            self.reach = None;
        }
        let ends = match rules.ends {
            Ends::Perfect => 0.0,
            Ends::Fallible if source == target => node_costs[source.index()],
            Ends::Fallible => node_costs[source.index()] + node_costs[target.index()],
        };
        let routing = |cost: f64, path| Routing::single(path, unavailability_of(cost + ends));
        let Some(shortest) = self.tree.path(source) else { return Outcome::NoRoute };
        if rules.admits(&shortest) {
            return Outcome::Optimal(routing(self.tree.distance(source), shortest));
        }
        let reach = self.reach.get_or_insert_with(|| Reach::new(graph, rules, target));
        // Only a length limit can make the search take more than polynomial time.
        let budget = if rules.max_length.is_some() { rules.budget } else { Budget::UNLIMITED };
        let (leg, tree) = (Leg::new(graph, source, reach), &self.tree);
        match self.search.find(leg, weight, |node| tree.distance(node), &mut budget.start()) {
            Ok(Some((cost, path))) => Outcome::Optimal(routing(cost, path)),
            Ok(None) => Outcome::NoRoute,
            Err(Exhausted) => {
                let lengths = rules.max_length.map_or(link_costs, |(lengths, _)| lengths);
                let nearest = Tree::towards(graph, lengths, target).path(source);
                let Some(path) = nearest.filter(|path| rules.admits(path)) else {
                    return Outcome::GaveUp;
                };
                let cost = path.hops().map(|hop| weight(source, hop)).sum();
                let lower_bound = unavailability_of(tree.distance(source) + ends);
                Outcome::Bounded { best: routing(cost, path), lower_bound }
            }
        }
    }
}
