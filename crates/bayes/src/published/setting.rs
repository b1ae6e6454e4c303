//! What the searches have in common: the network, the rules, and how routes become an answer.

use relroute_graph::{
    Budget, Disjoint, Ends, Graph, Hop, NodeId, Outcome, Path, Routing, Rules, Tree, cost_of,
    unavailability_of,
};
use relroute_risk::{Evaluator, Model};

use crate::closed_form::either;

/// A second route adds nothing if it leaves more than this part of the first one's downtime.
const NO_GAIN: f64 = 1.0 - 1e-13;

/// What every demand of a solver has in common.
#[derive(Clone, Debug)]
pub(super) struct Setting<'a> {
    pub(super) graph: &'a Graph,
    pub(super) model: &'a Model,
    pub(super) rules: Rules<'a>,
    evaluator: Evaluator<'a>,
}

impl<'a> Setting<'a> {
    pub(super) fn new(graph: &'a Graph, model: &'a Model, rules: Rules<'a>) -> Self {
        Self { graph, model, rules, evaluator: Evaluator::new(model, rules.ends) }
    }

    /// What a hop adds to a route's unavailability to first order. Every route has the target.
    #[inline]
    pub(super) fn first_order(&self, hop: Hop, target: NodeId) -> f64 {
        let node = if hop.node == target { 0.0 } else { self.model.probability(hop.node) };
        self.model.probability(hop.link) + node
    }

    /// The probability that the own cause of an end takes every route down.
    pub(super) fn ends_down(&self, source: NodeId, target: NodeId) -> f64 {
        match self.rules.ends {
            Ends::Perfect => 0.0,
            Ends::Fallible => {
                either(self.model.probability(source), self.model.probability(target))
            }
        }
    }

    /// Evaluates two routes under the whole model. They may be the same route.
    pub(super) fn answer(
        &mut self,
        [one, other]: [Path; 2],
        status: impl FnOnce(Routing) -> Outcome<Routing>,
    ) -> Outcome<Routing> {
        let steps = self.rules.budget.step_limit().max(Budget::default().step_limit());
        let Ok(joint) = self.evaluator.joint(&one, &other, &mut Budget::steps(steps).start())
        else {
            return Outcome::GaveUp;
        };
        let is_single = one == other;
        let (working, protection, alone) = match joint.first() <= joint.second() {
            true => (one, other, joint.first()),
            false => (other, one, joint.second()),
        };
        let adds_nothing = self.rules.disjoint == Disjoint::None && joint.both >= alone * NO_GAIN;
        status(match is_single || adds_nothing {
            true => Routing::single(working, alone),
            false => Routing::pair(working, protection, joint.both),
        })
    }

    pub(super) fn stay(&mut self, node: NodeId) -> Outcome<Routing> {
        self.answer([Path::at(node), Path::at(node)], Outcome::Optimal)
    }

    pub(super) fn heuristic(&mut self, paths: [Path; 2]) -> Outcome<Routing> {
        self.answer(paths, |best| Outcome::Heuristic { best, lower_bound: None })
    }

    /// The answer when the budget has run out.
    pub(super) fn cut_short(&mut self, paths: Option<[Path; 2]>) -> Outcome<Routing> {
        let Some(paths) = paths else { return Outcome::GaveUp };
        let (source, target) = (paths[0].source(), paths[0].target());
        let mut tree = Tree::default();
        tree.grow(self.graph, target, |_, hop| {
            let node = if hop.node == target { 0.0 } else { self.model.probability(hop.node) };
            cost_of(self.model.probability(hop.link)) + cost_of(node)
        });
        // Two routes fail together at least as often as if they were independent (Harris), and
        // risks and supplies only add to that.
        let best_route = unavailability_of(tree.distance(source));
        let bound = either(self.ends_down(source, target), best_route * best_route);
        self.answer(paths, |best| {
            let lower_bound = bound.min(best.unavailability());
            Outcome::Bounded { best, lower_bound }
        })
    }
}
