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
//!
//! [`Prices`] bound the two sums together. Where their total is fixed the whole is concave, so it
//! is least when one route keeps its shortest path and the other takes all of the detour.

use relroute_graph::{Ends, Exhausted, Graph, Meter, NodeId, Path, cost_of, unavailability_of};
use relroute_risk::{Evaluator, Model};

use super::choices::Choices;
use super::field::Field;
use super::items::{ItemId, Items};
use super::prices::Prices;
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
    /// About what [`Bound::detour`] will be. Prices are not tried once this has fallen to zero.
    pub(super) detour: f64,
}

impl Hint {
    pub(super) const NONE: Self = Self { first: 0, other: 1.0, detour: 1.0 };
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Bound {
    pub(super) value: f64,
    /// The part of it that is exact.
    pub(super) paid: f64,
    /// For each route, the least probability of its open items: x and y.
    pub(super) open: [f64; 2],
    /// How fast `value` rises with each of those.
    pub(super) slope: [f64; 2],
    /// How much more than their shortest paths the two routes must weigh together.
    pub(super) detour: f64,
}

/// The four terms, as a function of x and y.
#[derive(Clone, Copy)]
struct Terms {
    paid: f64,
    /// For each route, the probability that only the other is down for what it has paid.
    other_down: [f64; 2],
    neither: f64,
    /// How far the last term may count each route's figure.
    caps: [f64; 2],
}

impl Terms {
    fn at(self, [x, y]: [f64; 2]) -> f64 {
        let product = self.neither * x.min(self.caps[0]) * y.min(self.caps[1]);
        self.paid + self.other_down[0] * x + self.other_down[1] * y + product
    }

    /// How fast they rise with one route's figure, at most, when the other route's is this.
    fn slope(self, route: usize, other: f64) -> f64 {
        self.other_down[route] + self.neither * other
    }

    /// What one route's figure must stay below for them to stay below `goal`, given the other's.
    fn most(self, route: usize, other: f64, goal: f64) -> f64 {
        let room = goal - self.paid - self.other_down[1 - route] * other;
        let cap = self.caps[route];
        match room / self.slope(route, other) {
            most if most <= cap => most,
            _ => ((room - self.neither * other * cap) / self.other_down[route]).max(cap),
        }
    }
}

#[derive(Clone, Debug)]
pub(super) struct Relaxation<'a> {
    pub(super) evaluator: Evaluator<'a>,
    pub(super) weights: [Weights; 2],
    pub(super) wave: Wave,
    pub(super) prices: Prices,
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
            prices: Prices::default(),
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
        let (paid, other_down, neither) = match field.routes {
            1 => (joint.first(), [joint.neither, 0.0], 0.0),
            _ => (joint.both, [joint.only_second, joint.only_first], joint.neither),
        };
        let mut terms = Terms { paid, other_down, neither, caps: [1.0; 2] };
        let (mut costs, mut open) = ([0.0; 2], [0.0; 2]);
        for route in [hint.first, 1 - hint.first].into_iter().take(field.routes) {
            if terms.at(open) >= goal {
                return Ok(None);
            }
            let other = if route == hint.first { hint.other * MARGIN } else { open[hint.first] };
            let assumed = (other + hint.detour * MARGIN).min(1.0);
            let slope = terms.slope(route, assumed);
            let scale = if slope > 0.0 { terms.slope(route, 1.0) / slope } else { 0.0 };
            let most = terms.most(route, open[1 - route], goal);
            let cutoff = if most < 1.0 { cost_of(most) } else { f64::INFINITY };
            let Some(cost) = self.route(field, choices, route, scale, cutoff, meter)? else {
                return Ok(None);
            };
            (costs[route], open[route]) = (cost, unavailability_of(cost));
            if self.weights[route].has_overlap {
                terms.caps[1 - route] = assumed;
            }
        }
        if field.routes == 1 {
            self.paths[1] = self.paths[0].clone();
            self.charges[1].clear();
        }
        let slope = [0, 1].map(|route| terms.slope(route, open[1 - route]));
        let mut bound = Bound { value: terms.at(open), paid, open, slope, detour: 0.0 };
        if bound.value < goal && hint.detour > 0.0 && !self.prices.is_empty() {
            let total = self.least_total(field, choices, meter)?;
            bound.detour = (total - costs[0] - costs[1]).max(0.0);
            let [x, y] = costs.map(|cost| unavailability_of(cost + bound.detour));
            if self.prices.hold_at(terms.slope(0, y).max(terms.slope(1, x))) {
                bound.value = terms.at([x, open[1]]).min(terms.at([open[0], y]));
            }
        }
        Ok(Some(bound).filter(|bound| bound.value < goal))
    }

    /// The least that the two routes weigh together by the prices, under their latest weights.
    fn least_total(
        &mut self,
        field: Field<'_>,
        choices: &Choices,
        meter: &mut Meter,
    ) -> Result<f64, Exhausted> {
        let mut total = 0.0;
        for weights in &mut self.weights {
            let prices = weights.raise(field.items, self.prices.in_force(choices), meter)?;
            let cost = self.wave.run(field, weights, f64::INFINITY, meter)?;
            total += cost.unwrap_or(0.0) - prices / 2.0;
        }
        Ok(total)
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
