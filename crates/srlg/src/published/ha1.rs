//! HA-1: Dijkstra's algorithm that remembers which groups a route has paid for.

use std::ops::Range;

use relroute_graph::{Budget, Exhausted, Graph, Hop, Meter, NodeId, Outcome, Path, Query, Queue};
use relroute_graph::{Reach, Routing, Usage};
use relroute_risk::Model;

use crate::{Error, prices::Prices};

/// Yuan's HA-1: Dijkstra's algorithm in which a group is free once the way so far has met it.
///
/// Each node keeps one way only, so the answer is heuristic. Takes O(links · log nodes), and at
/// each node the time to list the groups on its way; the budget is not used. Among equal ways the
/// first found stays. With limits on both hops and length it may give up though a route exists.
///
/// # Errors
/// If the model has supplies or is of another graph.
pub fn ha1(graph: &Graph, model: &Model, query: Query<'_>) -> Result<Outcome<Routing>, Error> {
    let prices = Prices::new(graph, model)?;
    let reach = Reach::new(graph, &query.rules, query.target);
    let mut greedy = Greedy::new(&prices, query, &reach);
    Ok(match greedy.first_route() {
        Some(path) => {
            Outcome::Heuristic { best: prices.single(path, query.rules.ends), lower_bound: None }
        }
        None => greedy.without_route(),
    })
}

/// The one way kept to a node.
#[derive(Clone)]
struct Way {
    cost: f64,
    used: Usage,
    /// The last link, and the node that it comes from.
    back: Option<Hop>,
    /// Once the node is settled, where in `Greedy::paid` the groups that its last hop added are.
    added: Option<Range<usize>>,
}

/// HA-1 for one demand, to be run under any costs.
pub(crate) struct Greedy<'a> {
    pub(super) prices: &'a Prices<'a>,
    pub(super) query: Query<'a>,
    reach: &'a Reach<'a>,
    at_ends: Vec<usize>,
    ways: Vec<Way>,
    paid: Vec<usize>,
    /// For each cause, the latest turn at which the way in hand had met it.
    met_at: Vec<u64>,
    turn: u64,
    queue: Queue,
}

impl<'a> Greedy<'a> {
    pub(crate) fn new(prices: &'a Prices<'a>, query: Query<'a>, reach: &'a Reach<'a>) -> Self {
        let (at_ends, met_at) = (prices.at_ends(query), vec![0; prices.cost.len()]);
        let (ways, paid, queue) = Default::default();
        Self { prices, query, reach, at_ends, ways, paid, met_at, turn: 0, queue }
    }

    /// The route under the true costs.
    pub(crate) fn first_route(&mut self) -> Option<Path> {
        self.route(&self.prices.cost, &mut Budget::UNLIMITED.start()).ok().flatten()
    }

    /// What it means that there was no first route. Under one limit, the settled node that is
    /// nearest the target can always go on, so failure is a proof.
    pub(crate) fn without_route(&self) -> Outcome<Routing> {
        let rules = self.query.rules;
        let two_limits = rules.max_hops.is_some() && rules.max_length.is_some();
        match two_limits && self.reach.allows(self.query.source, Usage::default()) {
            true => Outcome::GaveUp,
            false => Outcome::NoRoute,
        }
    }

    /// The route when causes have these costs.
    pub(super) fn route(
        &mut self,
        cost: &[f64],
        meter: &mut Meter,
    ) -> Result<Option<Path>, Exhausted> {
        let (prices, Query { source, target, .. }) = (self.prices, self.query);
        let unseen = Way { cost: f64::INFINITY, used: Usage::default(), back: None, added: None };
        self.ways.clear();
        self.ways.resize(prices.graph.node_count(), unseen);
        self.paid.clear();
        self.queue.clear();
        if self.reach.allows(source, Usage::default()) {
            self.queue.push(0.0, source.index());
        }
        while let Some((so_far, index)) = self.queue.pop() {
            let node = NodeId::new(index);
            if self.ways[index].added.is_some() {
                continue;
            }
            if node == target {
                return Ok(Some(self.path()));
            }
            meter.spend(1 + self.settle(node) / 32)?;
            for &hop in prices.graph.outgoing(node) {
                let used = self.reach.after(self.ways[index].used, hop.link);
                if self.ways[hop.node.index()].added.is_some() || !self.reach.allows(hop.node, used)
                {
                    continue;
                }
                let through = so_far + self.extra_cost(hop, cost);
                if through < self.ways[hop.node.index()].cost {
                    let back = Some(Hop { link: hop.link, node });
                    self.ways[hop.node.index()] = Way { cost: through, used, back, added: None };
                    self.queue.push(through, hop.node.index());
                }
            }
        }
        Ok(None)
    }

    /// Fixes the way to a node and marks the groups on it. Returns the work that this took.
    fn settle(&mut self, node: NodeId) -> u64 {
        self.turn += 1;
        let back = self.ways[node.index()].back;
        let (mut earlier, mut work) = (back, 0);
        while let Some(hop) = earlier {
            let way = &self.ways[hop.node.index()];
            let added = &self.paid[way.added.clone().unwrap_or_default()];
            added.iter().for_each(|&group| self.met_at[group] = self.turn);
            work += 2 + added.len() as u64;
            earlier = way.back;
        }
        let start = self.paid.len();
        let mut meet = |group: usize| {
            if std::mem::replace(&mut self.met_at[group], self.turn) != self.turn {
                self.paid.push(group);
            }
        };
        match back {
            Some(hop) => {
                self.prices.groups(hop.link).chain(self.prices.groups(node)).for_each(meet)
            }
            None => self.at_ends.iter().for_each(|&cause| meet(cause)),
        }
        self.ways[node.index()].added = Some(start..self.paid.len());
        work
    }

    /// The cost of the causes on a hop that the way in hand has not met.
    fn extra_cost(&self, hop: Hop, cost: &[f64]) -> f64 {
        let prices = self.prices;
        let unpaid = |cause: usize| if self.met_at[cause] == self.turn { 0.0 } else { cost[cause] };
        let link: f64 = prices.causes(hop.link).map(unpaid).sum();
        if hop.node == self.query.target {
            return link;
        }
        let not_on_link = |&cause: &usize| prices.groups(hop.link).all(|group| group != cause);
        let groups: f64 = prices.groups(hop.node).filter(not_on_link).map(unpaid).sum();
        link + cost[prices.model.index(hop.node)] + groups
    }

    fn path(&self) -> Path {
        let back = |node: NodeId| self.ways[node.index()].back;
        let hops = std::iter::successors(back(self.query.target), |hop| back(hop.node));
        let mut path = Path::from_hops(self.query.target, hops);
        path.reverse();
        path
    }
}
