//! Work at the root of a hard search that pays off in every branch: [`Prices`], and a corridor
//! outside which no better route runs.

use relroute_graph::{Exhausted, Meter, cost_of};

use super::bound::{Hint, Relaxation};
use super::choices::Choices;
use super::field::Field;
use super::prices::Prices;
use super::weights::Weights;

/// How often the prices are adjusted.
const ROUNDS: u32 = 80;

/// Each adjustment is this much of the one before, and the last about a hundredth of the first.
const DECAY: f64 = 0.944;

/// The corridor is drawn again after this many rounds, which makes the later ones cheaper.
const ROUNDS_PER_CORRIDOR: u32 = 10;

/// Keeps rounding from closing the way of a better route.
const SLACK: f64 = 1.0 + 1e-9;

impl Relaxation<'_> {
    /// Forgets what [`tighten`](Self::tighten) has found.
    pub(super) fn loosen(&mut self) {
        self.prices = Prices::default();
        self.weights.iter_mut().for_each(Weights::reopen);
    }

    /// Makes later bounds stronger and quicker. They then hold only for routes that beat `goal`.
    /// The `root` must be the same for both routes.
    pub(super) fn tighten(
        &mut self,
        field: Field<'_>,
        root: &Choices,
        goal: f64,
        meter: &mut Meter,
    ) -> Result<(), Exhausted> {
        self.prices = Prices::default();
        let Some(bound) = self.bound(field, root, Hint::NONE, goal, meter)? else { return Ok(()) };
        // A route can afford most when the other is the shortest path.
        let other = if field.routes == 2 { bound.open[0] } else { 1.0 };
        let slope = (goal - bound.paid) / other;
        if slope >= 1.0 - bound.paid {
            return Ok(());
        }
        let (least, most) = (cost_of(bound.open[0]), cost_of(slope / (1.0 - bound.paid)) * SLACK);
        self.confine(field, most, meter)?;

        // Where items overlap, the weights are too rough for prices to repay their cost.
        let apart = self.charges[0].iter().filter(|met| field.items.all[met.0].overlaps.is_empty());
        if field.routes == 1 || 2.0 * apart.map(|met| met.1).sum::<f64>() < least {
            return Ok(());
        }
        self.set_prices(field, root, Prices::new(bound.paid, goal, slope), [least, most], meter)
    }

    /// A subgradient method. No route weighs less than `least`, and no two better routes more than
    /// `least + most` together.
    fn set_prices(
        &mut self,
        field: Field<'_>,
        root: &Choices,
        mut prices: Prices,
        [least, most]: [f64; 2],
        meter: &mut Meter,
    ) -> Result<(), Exhausted> {
        let mut step = (most - least).min(least) / self.charges[0].len().max(1) as f64;
        let mut best = 2.0 * least;
        for round in 1..=ROUNDS {
            prices.adjust(field.items, root, &field.distinct_items_on(&self.paths[0]), step);
            step *= DECAY;
            let weights = &mut self.weights[0];
            weights.weigh(field.items, root, 0, 0.0, meter)?;
            let sum = weights.raise(field.items, prices.in_force(root), meter)?;
            let Some(cost) = self.wave.run(field, weights, f64::INFINITY, meter)? else { break };
            self.wave.trace(field, weights, &mut self.paths[0], &mut self.charges[0]);
            if 2.0 * cost - sum > best {
                best = 2.0 * cost - sum;
                self.prices = prices.clone();
            }
            if round.is_multiple_of(ROUNDS_PER_CORRIDOR) {
                self.confine(field, least + most + sum - cost, meter)?;
            }
        }
        Ok(())
    }

    /// Closes the nodes that no route below `cutoff` passes, under the first route's weights.
    fn confine(
        &mut self,
        field: Field<'_>,
        cutoff: f64,
        meter: &mut Meter,
    ) -> Result<(), Exhausted> {
        let reached = self.wave.flood(field, &self.weights[0], cutoff, meter)?;
        for (node, _) in reached.enumerate().filter(|&(_, reached)| !reached) {
            self.weights.iter_mut().for_each(|weights| weights.close(node));
        }
        Ok(())
    }
}
