//! Hop and availability optimisation: the two cheapest loopless paths, whatever they share.

use relroute_graph::{Exhausted, Leg, Mask, Meter, NodeId, Outcome, Path, Routing, Usage};

use super::Setting;
use super::guide::{Guide, Weight};

#[derive(Clone, Debug)]
pub(super) struct TwoBest<'a> {
    weight: Weight,
    guide: Option<Guide<'a>>,
}

impl<'a> TwoBest<'a> {
    pub(super) fn by_hops() -> Self {
        Self { weight: |_, _, _| 1.0, guide: None }
    }

    pub(super) fn by_availability() -> Self {
        Self { weight: |setting, hop, target| setting.first_order(hop, target), guide: None }
    }

    pub(super) fn solve(
        &mut self,
        setting: &mut Setting<'a>,
        source: NodeId,
        target: NodeId,
        meter: &mut Meter,
    ) -> Outcome<Routing> {
        let mut found = None;
        match (self.find(setting, [source, target], &mut found, meter), found) {
            (Err(Exhausted), found) => setting.cut_short(found),
            (Ok(()), Some(paths)) => setting.heuristic(paths),
            (Ok(()), None) => Outcome::NoRoute,
        }
    }

    /// The second path follows the first for a while and then leaves it by another link.
    fn find(
        &mut self,
        setting: &Setting<'a>,
        [source, target]: [NodeId; 2],
        found: &mut Option<[Path; 2]>,
        meter: &mut Meter,
    ) -> Result<(), Exhausted> {
        let (Self { weight, guide }, graph) = (self, setting.graph);
        let guide = Guide::towards(guide, setting, target, *weight);
        let Some(first) = guide.cheapest(setting, source, meter)? else { return Ok(()) };
        let [_, second] = found.insert([first.clone(), first.clone()]);

        let Guide { tree, reach, search, .. } = guide;
        let weight = |hop| weight(setting, hop, target);
        let estimate = |node| tree.distance(node);
        let (mut mask, mut root) = (Mask::new(graph), Path::at(source));
        let (mut root_cost, mut used, mut second_cost) = (0.0, Usage::default(), f64::INFINITY);
        for hop in first.hops() {
            mask.block(root.target());
            mask.block(hop.link);
            let leg = Leg::new(graph, root.target(), reach).after(used);
            let open = |_, hop| if mask.allows(hop) { weight(hop) } else { f64::INFINITY };
            let leg = leg.below(second_cost - root_cost);
            if let Some((cost, rest)) = search.find(leg, open, estimate, meter)? {
                second_cost = root_cost + cost;
                *second = Path::from_hops(source, root.hops().chain(rest.hops()));
            }
            root.push(hop);
            root_cost += weight(hop);
            used = reach.after(used, hop.link);
        }
        Ok(())
    }
}
