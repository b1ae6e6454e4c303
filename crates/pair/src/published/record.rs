//! The best pair so far and the stopping rule, which OptDP and RLDPC have in common.

use relroute_graph::{Costs, Exhausted, NodeId, Outcome, Path, Routing, unavailability_of};

use super::{Answer, Effort};

/// Why a search over working paths ended, other than by its budget.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Stop {
    /// The stopping rule was met, or no working path was left.
    Proven,
    /// It had weighed as many pairs as it was asked to.
    Enough,
}

/// The best of the pairs weighed for one demand.
#[derive(Debug)]
pub(super) struct Record<'a> {
    costs: &'a Costs,
    best: [Path; 2],
    /// Infinite until there is a pair.
    unavailability: f64,
    pairs: usize,
    best_pair: usize,
}

impl<'a> Record<'a> {
    pub(super) fn new(costs: &'a Costs) -> Self {
        let best = [0, 0].map(|node| Path::at(NodeId::new(node)));
        Self { costs, best, unavailability: f64::INFINITY, pairs: 0, best_pair: 0 }
    }

    pub(super) fn clear(&mut self) {
        (self.unavailability, self.pairs, self.best_pair) = (f64::INFINITY, 0, 0);
    }

    /// How many pairs have been weighed.
    #[inline]
    pub(super) fn pairs(&self) -> usize {
        self.pairs
    }

    /// The stopping rule, equation 4 of both papers. A pair not yet weighed has no route better
    /// than the next working path, so it cannot beat two copies of that path.
    #[inline]
    pub(super) fn is_proven_by(&self, next_working: &Path) -> bool {
        twice_down(next_working.cost(self.costs)) >= self.unavailability
    }

    /// Keeps a pair if it is the best so far.
    #[inline]
    pub(super) fn weigh(&mut self, working: &Path, protection: &Path) {
        self.pairs += 1;
        let [one, other] = [working, protection].map(|path| path.cost(self.costs));
        let unavailability = unavailability_of(one) * unavailability_of(other);
        if unavailability < self.unavailability {
            (self.unavailability, self.best_pair) = (unavailability, self.pairs);
            let better = usize::from(other < one);
            self.best[better].clone_from(working);
            self.best[1 - better].clone_from(protection);
        }
    }

    /// The result of a search in which every working path cheaper than `unseen_cost` had its turn.
    pub(super) fn answer(
        &self,
        end: Result<Stop, Exhausted>,
        unseen_cost: f64,
        steps: u64,
    ) -> Answer {
        let Self { pairs, best_pair, unavailability, .. } = *self;
        let best = || Routing::pair(self.best[0].clone(), self.best[1].clone(), unavailability);
        let lower_bound = || twice_down(unseen_cost).min(unavailability);
        let outcome = match (end, pairs) {
            (Ok(_), 0) => Outcome::NoRoute,
            (Err(Exhausted), 0) => Outcome::GaveUp,
            (Ok(Stop::Proven), _) => Outcome::Optimal(best()),
            (Ok(Stop::Enough), _) => {
                Outcome::Heuristic { best: best(), lower_bound: Some(lower_bound()) }
            }
            (Err(Exhausted), _) => Outcome::Bounded { best: best(), lower_bound: lower_bound() },
        };
        (outcome, Effort { pairs, best_pair, steps })
    }
}

/// The unavailability of two disjoint routes that both have this cost.
#[inline]
fn twice_down(cost: f64) -> f64 {
    let down = unavailability_of(cost);
    down * down
}
