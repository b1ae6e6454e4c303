//! The two cheapest loopless paths, whatever they share.

use relroute_graph::{
    Disjoint, Exhausted, Graph, Leg, Mask, NodeId, Outcome, Path, Routing, Rules, Usage,
};
use relroute_risk::Model;

use super::guide::{Guide, Weight};
use super::{Setting, Unsupported};

#[derive(Clone, Debug)]
pub(super) struct TwoBest<'a> {
    setting: Setting<'a>,
    weight: Weight,
    guide: Option<Guide<'a>>,
}

impl<'a> TwoBest<'a> {
    pub(super) fn new(
        graph: &'a Graph,
        model: &'a Model,
        rules: Rules<'a>,
        weight: Weight,
    ) -> Result<Self, Unsupported> {
        if rules.disjoint != Disjoint::None {
            return Err(Unsupported::Disjoint);
        }
        Ok(Self { setting: Setting::new(graph, model, rules)?, weight, guide: None })
    }

    pub(super) fn solve(&mut self, source: NodeId, target: NodeId) -> Outcome<Routing> {
        if source == target {
            return self.setting.stay(source);
        }
        let mut found = None;
        match (self.find(source, target, &mut found), found) {
            (Err(Exhausted), found) => self.setting.cut_short(found),
            (Ok(()), Some(paths)) => self.setting.heuristic(paths),
            (Ok(()), None) => Outcome::NoRoute,
        }
    }

    /// The second path follows the first for a while and then leaves it by another link.
    fn find(
        &mut self,
        source: NodeId,
        target: NodeId,
        found: &mut Option<[Path; 2]>,
    ) -> Result<(), Exhausted> {
        let Self { setting, weight, guide } = self;
        let (graph, mut meter) = (setting.graph, setting.rules.budget.start());
        let guide = Guide::towards(guide, setting, target, *weight);
        let Some(first) = guide.cheapest(setting, source, &mut meter)? else { return Ok(()) };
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
            if let Some((cost, rest)) = search.find(leg, open, estimate, &mut meter)? {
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
