//! Bhandari's maximally disjoint pair.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use relroute_graph::{
    Disjoint, Exhausted, Graph, Hop, NodeId, Outcome, Path, Query, Routing, Rules, Tree,
};
use relroute_risk::Model;

use super::{Setting, Unsupported};

/// The cheapest of the pairs that share the least. See [`BhandariSolver`].
///
/// ```
/// use relroute_graph::{Disjoint, Graph, Query};
/// use relroute_risk::Model;
///
/// // Both routes must cross the bridge from 2 to 3.
/// let graph = Graph::undirected(4, [(0, 1), (1, 2), (0, 2), (2, 3)])?;
/// let mut model = Model::new(&graph);
/// graph.links().try_for_each(|link| model.set_probability(link, 1e-3))?;
/// let query = Query::new(0, 3).disjoint(Disjoint::None);
/// let outcome = relroute_bayes::bhandari(&graph, &model, query)?;
/// assert_eq!(outcome.best().map(|routing| routing.paths().len()), Some(2));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn bhandari(
    graph: &Graph,
    model: &Model,
    query: Query<'_>,
) -> Result<Outcome<Routing>, Unsupported> {
    Ok(BhandariSolver::new(graph, model, query.rules)?.solve(query.source, query.target))
}

/// Disjoint-path optimisation (Feijoo and others, 2011, section IV-A, after Bhandari): of the pairs
/// that share only the nodes and links that no route can avoid, the one with the least sum of own
/// unavailabilities.
///
/// Sharing is counted in elements, so the routes keep apart even at a node that never fails.
///
/// It takes two runs of Dijkstra's algorithm, with ties broken by id. The loss of a pair is nearer
/// a product than a sum, so the result can be orders of magnitude from the best. Risks and supplies
/// count in the result's unavailability but not in the choice.
#[derive(Clone, Debug)]
pub struct BhandariSolver<'a> {
    setting: Setting<'a>,
    tree: Tree,
}

/// Each node is split in two, so that passing through it can be shared or undone like a link.
fn entry(node: NodeId) -> usize {
    2 * node.index()
}

fn exit(node: NodeId) -> usize {
    2 * node.index() + 1
}

/// How many elements are shared, then the bits of a cost, which order as the cost does.
type Price = (u32, u64);

/// The best way to an entry or an exit: its price, where it came from, and any hop that it added.
type Label = (Price, usize, Option<Hop>);

impl<'a> BhandariSolver<'a> {
    /// A solver for many demands. It refuses limits on hops or length, and risk-disjointness.
    pub fn new(graph: &'a Graph, model: &'a Model, rules: Rules<'a>) -> Result<Self, Unsupported> {
        if rules.has_limits() {
            return Err(Unsupported::Limits);
        }
        Ok(Self { setting: Setting::new(graph, model, rules)?, tree: Tree::default() })
    }

    /// Routes one demand. Demands with the same target are quickest one after another.
    pub fn solve(&mut self, source: NodeId, target: NodeId) -> Outcome<Routing> {
        if source == target {
            return self.setting.stay(source);
        }
        if self.tree.target() != Some(target) {
            let weight = |_, hop| self.setting.first_order(hop, target);
            self.tree.grow(self.setting.graph, target, weight);
        }
        let Some(shortest) = self.tree.path(source) else { return Outcome::NoRoute };
        match self.second_run(&shortest) {
            Ok(Some(labels)) => self.setting.heuristic(interlace(&shortest, &labels)),
            Ok(None) => Outcome::NoRoute,
            Err(Exhausted) if self.setting.rules.disjoint == Disjoint::None => {
                self.setting.cut_short(Some([shortest.clone(), shortest]))
            }
            Err(Exhausted) => Outcome::GaveUp,
        }
    }

    /// Searches the graph in which the shortest path can be walked backwards for a refund, and
    /// forwards only by sharing it. Costs are reduced by the tree's distances, so none is negative.
    fn second_run(&self, shortest: &Path) -> Result<Option<Vec<Label>>, Exhausted> {
        let Self { setting, tree } = self;
        let (graph, disjoint) = (setting.graph, setting.rules.disjoint);
        let (source, target) = (shortest.source(), shortest.target());
        let mut meter = setting.rules.budget.start();
        let mut back = vec![None; graph.node_count()];
        for (&node, hop) in shortest.nodes().iter().zip(shortest.hops()) {
            back[hop.node.index()] = Some(Hop { link: hop.link, node });
        }

        let mut labels: Vec<Label> = vec![((u32::MAX, 0), 0, None); 2 * graph.node_count()];
        labels[exit(source)].0 = (0, 0);
        let mut queue = BinaryHeap::from([Reverse(((0, 0), exit(source)))]);
        while let Some(Reverse((price, at))) = queue.pop() {
            if at == entry(target) {
                return Ok(Some(labels));
            }
            if price > labels[at].0 {
                continue;
            }
            meter.spend(1)?;
            let mut relax = |to: usize, shares: u32, cost: f64, hop| {
                let price = (price.0 + shares, (f64::from_bits(price.1) + cost).to_bits());
                if price < labels[to].0 {
                    labels[to] = (price, at, hop);
                    queue.push(Reverse((price, to)));
                }
            };
            let node = NodeId::new(at / 2);
            let arrival = back[node.index()];
            if at == entry(node) {
                if let Some(arrival) = arrival {
                    relax(exit(arrival.node), 0, 0.0, None);
                }
                if arrival.is_none() || !disjoint.nodes() {
                    relax(exit(node), u32::from(arrival.is_some()), 0.0, None);
                }
                continue;
            }
            if arrival.is_some() {
                relax(entry(node), 0, 0.0, None);
            }
            for &hop in graph.outgoing(node) {
                let is_shared = back[hop.node.index()].is_some_and(|back| back.link == hop.link);
                let ahead = setting.first_order(hop, target) + tree.distance(hop.node);
                if ahead.is_finite() && Some(hop) != arrival && !(is_shared && disjoint.links()) {
                    let reduced = (ahead - tree.distance(node)).max(0.0);
                    relax(entry(hop.node), u32::from(is_shared), reduced, Some(hop));
                }
            }
        }
        Ok(None)
    }
}

/// Erases the links that the second run walked backwards, and reads two routes from the rest.
fn interlace(shortest: &Path, labels: &[Label]) -> [Path; 2] {
    let (source, target) = (shortest.source(), shortest.target());
    let mut leaving = vec![[None; 2]; labels.len() / 2];
    for (node, hop) in shortest.nodes().iter().zip(shortest.hops()) {
        leaving[node.index()][0] = Some(hop);
    }
    let mut at = entry(target);
    while at != exit(source) {
        let (_, from, hop) = labels[at];
        match hop {
            Some(_) => leaving[from / 2][1] = hop,
            None if from / 2 != at / 2 => leaving[at / 2][0] = None,
            None => {}
        }
        at = from;
    }
    [(); 2].map(|()| {
        let mut path = Path::at(source);
        while let Some(hop) = leaving[path.target().index()].iter_mut().find_map(Option::take) {
            path.push(hop);
        }
        path
    })
}
