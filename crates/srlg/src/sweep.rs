//! The best route from every node to one target at once, where there are few groups.

use relroute_graph::{Element, Ends, Hop, LinkId, NodeId, Path, Queue};

use crate::{bits, prices::Prices};

/// The sweep stops after this many labels for each node, and leaves the rest to the general search.
const LABELS_PER_NODE: usize = 24;

/// It also stops when one node keeps this many, since each new label is compared with all of them.
const LABELS_AT_ONE_NODE: usize = 128;

const NONE: u32 = u32::MAX;

/// The causes of an element.
#[derive(Clone, Copy, Debug, Default)]
struct Exposure {
    groups: u64,
    own: f64,
}

/// A way from a node to the target, with the causes of all but that first node.
#[derive(Clone, Copy, Debug)]
struct Label {
    met: Exposure,
    node: NodeId,
    link: LinkId,
    parent: u32,
}

/// Dijkstra's algorithm from the target over (node, groups met), with a set of groups in one word.
/// The first way to reach a node is the best from it, if the node itself is in no group.
#[derive(Clone, Debug)]
pub(crate) struct Sweep {
    group_costs: Vec<f64>,
    nodes: Vec<Exposure>,
    links: Vec<Exposure>,
    target: Option<NodeId>,
    labels: Vec<Label>,
    /// The causes of the ways kept at each node.
    kept: Vec<Vec<Exposure>>,
    /// The cost and label of the best way from each node.
    best: Vec<(f64, u32)>,
    queue: Queue,
}

impl Sweep {
    /// A sweep for this model, unless it has more than 64 groups.
    pub(crate) fn new(prices: &Prices<'_>) -> Option<Self> {
        let group_costs = &prices.cost[prices.first_group()..];
        if group_costs.len() > 64 {
            return None;
        }
        let exposure = |element: Element| {
            let groups = prices.model.risks(element).iter().map(|group| group.index());
            let groups = groups.filter(|&group| group_costs[group] > 0.0);
            let groups = groups.fold(0, |set, group| set | 1 << group);
            Exposure { groups, own: prices.own(element) }
        };
        let mut nodes: Vec<Exposure> = prices.model.elements().map(exposure).collect();
        let links = nodes.split_off(prices.graph.node_count());
        let kept = vec![Vec::new(); nodes.len()];
        let (target, labels, best, queue) = Default::default();
        let group_costs = group_costs.to_vec();
        Some(Self { group_costs, nodes, links, target, labels, kept, best, queue })
    }

    /// The best route and its cost, if the sweep settles it.
    pub(crate) fn route(
        &mut self,
        prices: &Prices<'_>,
        (source, target): (NodeId, NodeId),
        ends: Ends,
    ) -> Option<(f64, Path)> {
        let at_source = match ends {
            Ends::Fallible => self.nodes[source.index()],
            Ends::Perfect => Exposure::default(),
        };
        if at_source.groups != 0 {
            return None;
        }
        if self.target.replace(target) != Some(target) {
            self.run(prices, target, ends);
        }
        let (cost, index) = self.best[source.index()];
        let mut label = self.labels.get(index as usize)?;
        let mut path = Path::at(source);
        while let Some(parent) = self.labels.get(label.parent as usize) {
            path.push(Hop { link: label.link, node: parent.node });
            label = parent;
        }
        Some((cost + at_source.own, path))
    }

    fn run(&mut self, prices: &Prices<'_>, target: NodeId, ends: Ends) {
        let count = self.nodes.len();
        self.kept.iter_mut().for_each(Vec::clear);
        self.best.clear();
        self.best.resize(count, (f64::INFINITY, NONE));
        self.labels.clear();
        self.queue.clear();
        let (met, link) = (Exposure::default(), LinkId::new(0));
        self.labels.push(Label { met, node: target, link, parent: NONE });
        self.queue.push(0.0, 0);
        let mut unreached = count;
        while let Some((cost, index)) = self.queue.pop() {
            let Label { met, node, .. } = self.labels[index];
            if self.is_dominated(node, met) {
                continue;
            }
            if self.kept[node.index()].is_empty() {
                self.best[node.index()] = (cost, index as u32);
                unreached -= 1;
            }
            let crowded = self.kept[node.index()].len() > LABELS_AT_ONE_NODE;
            if unreached == 0 || crowded || self.labels.len() > LABELS_PER_NODE * count {
                return;
            }
            self.kept[node.index()].push(met);
            let (cost, met) = match (node == target, ends) {
                (true, Ends::Perfect) => (cost, met),
                _ => self.add((cost, met), self.nodes[node.index()]),
            };
            for &Hop { link, node } in prices.graph.incoming(node) {
                let (cost, met) = self.add((cost, met), self.links[link.index()]);
                if !self.is_dominated(node, met) {
                    self.queue.push(cost, self.labels.len());
                    self.labels.push(Label { met, node, link, parent: index as u32 });
                }
            }
        }
    }

    #[inline]
    fn add(&self, (cost, met): (f64, Exposure), more: Exposure) -> (f64, Exposure) {
        let new = bits::weigh(std::iter::once(more.groups & !met.groups), &self.group_costs);
        let met = Exposure { groups: met.groups | more.groups, own: met.own + more.own };
        (cost + more.own + new, met)
    }

    #[inline]
    fn is_dominated(&self, node: NodeId, met: Exposure) -> bool {
        let as_good = |kept: &Exposure| kept.groups & !met.groups == 0 && kept.own <= met.own;
        self.kept[node.index()].iter().any(as_good)
    }
}
