//! A lower bound for all the routes of one branch.
//!
//! Write A and B for "a paid item of the first (second) route occurs", and X and Y for the same of
//! the open items that the routes meet. Both routes are down with probability
//!
//! ```text
//! P(A B) + P(¬A B X) + P(A ¬B Y) + P(¬A ¬B X Y)
//! ```
//!
//! The first term is exact. If X and Y have probabilities of at least x and y whatever the paid
//! items do, the rest are at least `P(¬A B) x + P(A ¬B) y + P(¬A ¬B) x y`, the last by Harris's
//! inequality. [`Weights`] makes x and y sums along the routes, and a [`Wave`] bounds each sum.
//!
//! An open item that overlaps a paid one of the other route adds to the second or third term alone.
//! It gets the weight that would add as much to the total if the other route's figure were some
//! assumed value, so the last term may count that figure only up to the assumed value.

use relroute_graph::{Ends, Exhausted, Graph, Meter, NodeId, Path, cost_of, unavailability_of};
use relroute_risk::{Evaluator, Model};

use super::choices::Choices;
use super::field::Field;
use super::items::{ItemId, Items};
use super::wave::Wave;
use super::weights::Weights;

/// Allows for the second route's figure rising a little from a branch to its child.
const MARGIN: f64 = 1.02;

/// What a child branch should know before it is bounded.
#[derive(Clone, Copy, Debug)]
pub(super) struct Hint {
    /// The route whose figure is likeliest to rise.
    pub(super) first: usize,
    /// About what the other route's will be.
    pub(super) other: f64,
}

impl Hint {
    pub(super) const NONE: Self = Self { first: 0, other: 1.0 };
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Bound {
    pub(super) value: f64,
    /// For each route, the least probability of its open items: x and y.
    pub(super) open: [f64; 2],
    /// How fast `value` rises with each of those.
    pub(super) slope: [f64; 2],
}

#[derive(Clone, Debug)]
pub(super) struct Relaxation<'a> {
    pub(super) evaluator: Evaluator<'a>,
    pub(super) weights: [Weights; 2],
    wave: Wave,
    /// The shortest paths behind the latest bound. A lone route comes twice.
    pub(super) paths: [Path; 2],
    /// What each of them was charged every time it met an item.
    pub(super) charges: [Vec<(ItemId, f64)>; 2],
}

impl<'a> Relaxation<'a> {
    pub(super) fn new(graph: &Graph, model: &'a Model, items: &Items, ends: Ends) -> Self {
        Self {
            evaluator: Evaluator::new(model, ends),
            weights: [0, 1].map(|_| Weights::new(items)),
            wave: Wave::new(graph, items),
            paths: [0, 1].map(|_| Path::at(NodeId::new(0))),
            charges: Default::default(),
        }
    }

    /// The bound, unless it reaches `goal` or a route has no path.
    pub(super) fn bound(
        &mut self,
        field: Field<'_>,
        choices: &Choices,
        hint: Hint,
        goal: f64,
        meter: &mut Meter,
    ) -> Result<Option<Bound>, Exhausted> {
        let cuts = |route: usize| {
            choices.paid[route].iter().map(move |&id| &field.items.all[id].causes[..])
        };
        let joint = self.evaluator.joint_of_cuts(cuts(0), cuts(1), meter)?;
        // A lone route is a pair whose second route is always down.
        let (value, other_down, neither) = match field.routes {
            1 => (joint.first(), [joint.neither, 0.0], 0.0),
            _ => (joint.both, [joint.only_second, joint.only_first], joint.neither),
        };
        let mut bound = Bound { value, open: [0.0; 2], slope: other_down };
        let (first, assumed) = (hint.first, (hint.other * MARGIN).min(1.0));
        for route in [first, 1 - first].into_iter().take(field.routes) {
            let room = goal - bound.value;
            if room <= 0.0 {
                return Ok(None);
            }
            let other = if route == first { assumed } else { bound.open[first] };
            let slope = other_down[route] + neither * other;
            let scale = if slope > 0.0 { (other_down[route] + neither) / slope } else { 0.0 };
            let cap = if route != first && self.weights[first].has_overlap { assumed } else { 1.0 };
            // The most that the route's open items may come to, by the terms known so far.
            let product = neither * bound.open[first] * f64::from(route != first);
            let most = match room / (other_down[route] + product) {
                most if most <= cap => most,
                _ => ((room - product * cap) / other_down[route]).max(cap),
            };
            let cutoff = if most < 1.0 { cost_of(most) } else { f64::INFINITY };
            let Some(cost) = self.route(field, choices, route, scale, cutoff, meter)? else {
                return Ok(None);
            };
            let open = unavailability_of(cost);
            bound.value += other_down[route] * open + product * open.min(cap);
            bound.open[route] = open;
            bound.slope[1 - route] += neither * open;
        }
        if field.routes == 1 {
            self.paths[1] = self.paths[0].clone();
            self.charges[1].clear();
        }
        Ok(Some(bound).filter(|bound| bound.value < goal))
    }

    /// Finds one route's shortest path, if it has one below `cutoff`, and returns its weight.
    pub(super) fn route(
        &mut self,
        field: Field<'_>,
        choices: &Choices,
        route: usize,
        scale: f64,
        cutoff: f64,
        meter: &mut Meter,
    ) -> Result<Option<f64>, Exhausted> {
        let weights = &mut self.weights[route];
        weights.weigh(field.items, choices, route, scale.min(f64::MAX), meter)?;
        let cost = self.wave.run(field, weights, cutoff, meter)?;
        if cost.is_some() {
            self.wave.trace(field, weights, &mut self.paths[route], &mut self.charges[route]);
        }
        Ok(cost)
    }
}
