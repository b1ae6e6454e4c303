//! Local search: each route in turn finds its best way given the other.

use std::rc::Rc;

use relroute_graph::{Exhausted, unavailability_of};

use super::branch::{Branch, Side};
use super::search::{Pair, Route, Score, Search};
use crate::bits;
use crate::reduced::Task;

/// How many ways each node keeps when a route is sought. A good route is enough here.
const BREADTH: usize = 2;

/// Keeps the price of sharing finite beside a route that never fails.
const MAX_SURCHARGE: f64 = 1e100;

impl Search<'_> {
    /// Improves two routes within a branch until neither gains by moving alone.
    pub(super) fn descend(&mut self, mut pair: Pair, within: &Branch) -> Result<Pair, Exhausted> {
        let mut score = self.offer(&pair);
        for turn in 1.. {
            let (moved, new_score) = self.reroute(&pair, turn % 2, within)?;
            if new_score < score {
                (pair, score) = (moved, new_score);
            } else if turn > 1 {
                break;
            }
        }
        Ok(pair)
    }

    /// Moves one of two routes within a branch, and keeps the result if it is the best so far.
    pub(super) fn reroute(
        &mut self,
        pair: &Pair,
        side: usize,
        within: &Branch,
    ) -> Result<(Pair, Score), Exhausted> {
        let mut moved = pair.clone();
        if let Some(route) = self.best_reply(&pair[1 - side], &pair[side], &within.sides[side])? {
            moved[side] = route;
        }
        let score = self.offer(&moved);
        Ok((moved, score))
    }

    /// A good route to go with `fixed`, in the place of `old`.
    ///
    /// A cause that the routes share takes both down. Any other does so only while `fixed` is down
    /// too. So this is a search for one route, with a surcharge on the causes of `fixed`.
    fn best_reply(
        &mut self,
        fixed: &Route,
        old: &Route,
        Side { open, met, .. }: &Side,
    ) -> Result<Option<Rc<Route>>, Exhausted> {
        let network = self.network;
        let whole = bits::weigh(fixed.causes.iter().copied(), &network.cost);
        let alone = bits::weigh(bits::without(&fixed.causes, &old.causes), &network.cost);
        let surcharge = unavailability_of(alone.max(whole / 2.0)).recip().min(MAX_SURCHARGE);
        // A breach is priced rather than ruled out, so that a pair caught in a trap can work free.
        let breach = 1e3 * (1.0 + surcharge * whole);
        let mut cost = network.cost.clone();
        bits::for_each(fixed.causes.iter().copied(), |cause| {
            cost[cause] *= surcharge;
            if bits::contains(&network.exclusive, cause) {
                cost[cause] += breach;
            }
        });
        // What cannot be avoided is left out, or it would hide all else from the estimate.
        bits::for_each(met.iter().copied(), |cause| cost[cause] = 0.0);
        let task = Task { network, open, cost: &cost };
        self.meter.spend(self.labels.estimate.spread(task, 0.0..f64::INFINITY))?;
        let found = self.labels.search(task, f64::INFINITY, BREADTH, &mut self.meter);
        Ok(found.route.map(|arcs| self.route(arcs)))
    }
}
