//! Bhandari's maximally disjoint pair.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use relroute_graph::{Disjoint, Exhausted, Hop, Meter, NodeId, Outcome, Path, Routing, Tree};

use super::Setting;

/// The first run of Dijkstra's algorithm, which serves every source of a target.
#[derive(Clone, Debug, Default)]
pub(super) struct Bhandari {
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

impl Bhandari {
    pub(super) fn solve(
        &mut self,
        setting: &mut Setting<'_>,
        source: NodeId,
        target: NodeId,
        meter: &mut Meter,
    ) -> Outcome<Routing> {
        if self.tree.target() != Some(target) {
            let weight = |_, hop| setting.first_order(hop, target);
            self.tree.grow(setting.graph, target, weight);
        }
        let Some(shortest) = self.tree.path(source) else { return Outcome::NoRoute };
        match self.second_run(setting, &shortest, meter) {
            Ok(Some(labels)) => setting.heuristic(interlace(&shortest, &labels)),
            Ok(None) => Outcome::NoRoute,
            Err(Exhausted) if setting.rules.disjoint == Disjoint::None => {
                setting.cut_short(Some([shortest.clone(), shortest]))
            }
            Err(Exhausted) => Outcome::GaveUp,
        }
    }

    /// Searches the graph in which the shortest path can be walked backwards for a refund, and
    /// forwards only by sharing it. Costs are reduced by the tree's distances, so none is negative.
    fn second_run(
        &self,
        setting: &Setting<'_>,
        shortest: &Path,
        meter: &mut Meter,
    ) -> Result<Option<Vec<Label>>, Exhausted> {
        let (tree, graph, disjoint) = (&self.tree, setting.graph, setting.rules.disjoint);
        let (source, target) = (shortest.source(), shortest.target());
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
