//! First pairs, and quick refusals, for a demand whose best pair breaks a limit.

use relroute_graph::{
    Costs, Element, Ends, Exhausted, Hop, HopTable, Leg, Mask, Meter, NodeId, Path, Reach, Rules,
    Search, min_sum_paths,
};

use super::guide::Guide;
use super::network::Network;

/// The most entries in a table of distances by hops. Past it, plain distances serve.
const MAX_TABLE: usize = 1 << 22;

/// Covers rounding in sums that are compared with a limit.
const MARGIN: f64 = 1.0 + 1e-9;

/// The limits as seen from one target.
#[derive(Clone, Debug)]
pub(super) struct Limits<'a> {
    pub(super) reach: Reach<'a>,
    pub(super) hop_table: Option<HopTable>,
    /// No two routes within the limits cost more than this together, surcharges included.
    pub(super) ceiling: f64,
    /// What each limit counts, on the flow graph, and the most that one route may have.
    measures: Vec<(Costs, f64)>,
}

impl<'a> Limits<'a> {
    pub(super) fn new(network: &Network<'_>, rules: &Rules<'a>, target: NodeId) -> Self {
        let graph = network.graph;
        let tabled =
            rules.max_hops.filter(|hops| hops.saturating_mul(graph.node_count()) <= MAX_TABLE);
        let hop_table = tabled.map(|hops| {
            let mut table = HopTable::default();
            table.fill(graph, target, hops, |_, hop| network.hop_cost(hop, target));
            table
        });

        let (mut measures, mut ceiling) = (Vec::new(), f64::INFINITY);
        let unit = Costs::unit(graph.link_count());
        let by_hops = rules.max_hops.map(|hops| (&unit, hops as f64));
        for (amounts, limit) in by_hops.into_iter().chain(rules.max_length) {
            let amount = |link| match network.origin(link) {
                Element::Link(link) => amounts[link],
                Element::Node(_) => 0.0,
            };
            let on_flow =
                Costs::new((0..network.flow().0.link_count()).map(|link| amount(link.into())));
            measures.push((on_flow.expect("the amounts were costs"), limit));

            // Where failures follow length, as they do by default, a limit on one bounds the other.
            let hops = graph.nodes().flat_map(|node| graph.outgoing(node));
            let rate = hops
                .map(|&hop| network.hop_cost(hop, target) / amounts[hop.link])
                .fold(0.0, f64::max);
            if !network.shares() && rate * limit > 0.0 {
                ceiling = ceiling.min(2.0 * rate * limit * MARGIN);
            }
        }
        Self { reach: Reach::new(graph, rules, target), hop_table, ceiling, measures }
    }

    /// The best route within the limits, or with `beside` a good partner for that route.
    pub(super) fn route(
        &self,
        (network, guide): (&Network<'_>, &Guide),
        source: NodeId,
        beside: Option<&Path>,
        (search, meter): (&mut Search, &mut Meter),
    ) -> Result<Option<Path>, Exhausted> {
        let target = self.reach.target();
        let mut taken = Mask::new(network.graph);
        beside
            .iter()
            .flat_map(|path| path.elements(Ends::Perfect))
            .for_each(|element| taken.block(element));
        let surcharge = beside.map_or(0.0, |path| 1.0 / network.path_cost(path).max(1e-100));
        let extra = |element: Element| match element {
            _ if !taken.blocks(element) => 0.0,
            _ if network.may_share(element) => surcharge * network.cost(element),
            _ => f64::INFINITY,
        };
        let weight = |_, hop: Hop| {
            network.hop_cost(hop, target) + extra(hop.link.into()) + extra(hop.node.into())
        };
        let estimate =
            |node| if node == target { 0.0 } else { guide.tree.distance(network.exit(node)) };
        let found =
            search.find(Leg::new(network.graph, source, &self.reach), weight, estimate, meter)?;
        Ok(found.map(|(_, path)| path))
    }

    /// The disjoint pairs that take least of each limit, summed over both routes. `None` if one
    /// takes more than two routes may, which proves that there is no such pair within the limits.
    pub(super) fn leanest_pairs(
        &self,
        network: &Network<'_>,
        source: NodeId,
    ) -> Option<Vec<[Path; 2]>> {
        let (source, target) = (network.exit(source), network.entry(self.reach.target()));
        let leanest = |(amounts, limit): &(Costs, f64)| {
            let mut paths: [Path; 2] =
                min_sum_paths(network.flow().0, amounts, source, target, 2).try_into().ok()?;
            let fits = paths[0].cost(amounts) + paths[1].cost(amounts) <= 2.0 * limit * MARGIN;
            paths.iter_mut().for_each(|path| network.restore(path));
            fits.then_some(paths)
        };
        self.measures.iter().map(leanest).collect()
    }
}
