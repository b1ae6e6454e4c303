//! The four searches of Feijoo and others, and what they have in common.

mod availability;
mod bhandari;
mod connectivity;
mod guide;
mod hops;
mod two_best;

use relroute_graph::{
    Budget, Disjoint, Ends, Graph, Hop, NodeId, Outcome, Path, Routing, Rules, Tree, cost_of,
    unavailability_of,
};
use relroute_risk::{Evaluator, Model};

pub use self::availability::{AvailabilitySolver, availability};
pub use self::bhandari::{BhandariSolver, bhandari};
pub use self::connectivity::{ConnectivitySolver, connectivity};
pub use self::hops::{HopsSolver, hops};
use crate::closed_form::either;

/// A second route adds nothing if it leaves more than this part of the first one's downtime.
const NO_GAIN: f64 = 1.0 - 1e-13;

/// A rule that a published search has no way to keep.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Unsupported {
    /// The search takes no notice of what its routes share, so it needs [`Disjoint::None`].
    #[error("this search cannot keep its routes disjoint: set disjointness to none")]
    Disjoint,
    /// The search knows nothing of risk groups.
    #[error("this search cannot keep its routes from sharing a risk")]
    RiskDisjoint,
    /// The search cannot limit hops or length.
    #[error("this search cannot limit the hops or the length of its routes")]
    Limits,
}

/// What every demand of a solver has in common.
#[derive(Clone, Debug)]
struct Setting<'a> {
    graph: &'a Graph,
    model: &'a Model,
    rules: Rules<'a>,
    evaluator: Evaluator<'a>,
}

impl<'a> Setting<'a> {
    fn new(graph: &'a Graph, model: &'a Model, rules: Rules<'a>) -> Result<Self, Unsupported> {
        if rules.disjoint.risks() {
            return Err(Unsupported::RiskDisjoint);
        }
        Ok(Self { graph, model, rules, evaluator: Evaluator::new(model, rules.ends) })
    }

    /// What a hop adds to a route's unavailability to first order. Every route has the target.
    #[inline]
    fn first_order(&self, hop: Hop, target: NodeId) -> f64 {
        let node = if hop.node == target { 0.0 } else { self.model.probability(hop.node) };
        self.model.probability(hop.link) + node
    }

    /// The probability that the own cause of an end takes every route down.
    fn ends_down(&self, source: NodeId, target: NodeId) -> f64 {
        match self.rules.ends {
            Ends::Perfect => 0.0,
            Ends::Fallible => {
                either(self.model.probability(source), self.model.probability(target))
            }
        }
    }

    /// Evaluates two routes under the whole model. They may be the same route.
    fn answer(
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

    fn stay(&mut self, node: NodeId) -> Outcome<Routing> {
        self.answer([Path::at(node), Path::at(node)], Outcome::Optimal)
    }

    fn heuristic(&mut self, paths: [Path; 2]) -> Outcome<Routing> {
        self.answer(paths, |best| Outcome::Heuristic { best, lower_bound: None })
    }

    /// The answer when the budget has run out.
    fn cut_short(&mut self, paths: Option<[Path; 2]>) -> Outcome<Routing> {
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
