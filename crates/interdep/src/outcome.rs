//! The value and status of routes that were chosen by some other measure.

use relroute_graph::{Budget, Ends, Outcome, Path, Routing, Rules};
use relroute_risk::{Evaluator, Model};

use crate::{Sampling, sample};

/// Leaves room for rounding within the 1e-10 that [`Outcome::Optimal`] promises.
const TOLERANCE: f64 = 1e-11;

/// The most that sampling may add to a search, which is about a second.
const SAMPLING_STEPS: u64 = 20_000_000;

/// Evaluates routes exactly, or by sampling where that takes more than the default budget.
#[derive(Clone, Debug)]
pub(crate) struct Judge<'a> {
    model: &'a Model,
    ends: Ends,
    evaluator: Evaluator<'a>,
    sampling: Sampling,
}

impl<'a> Judge<'a> {
    pub(crate) fn new(model: &'a Model, Rules { ends, budget, .. }: Rules<'_>) -> Self {
        let steps = Budget::steps(SAMPLING_STEPS);
        let budget = budget.time_limit().map_or(steps, |time| steps.with_time_limit(time));
        let sampling = Sampling::default().with_budget(budget);
        Self { model, ends, evaluator: Evaluator::new(model, ends), sampling }
    }

    fn exact(&mut self, routes: &[Path]) -> Option<f64> {
        self.evaluator.unavailability(routes, &mut Budget::default().start()).ok()
    }

    fn sampled(&self, routes: &[Path]) -> f64 {
        sample(self.model, routes, self.ends, self.sampling).unavailability()
    }

    pub(crate) fn unavailability(&mut self, routes: &[Path]) -> f64 {
        self.exact(routes).unwrap_or_else(|| self.sampled(routes))
    }

    /// Routes are optimal only if their exact unavailability meets the bound.
    pub(crate) fn outcome(
        &mut self,
        mut routes: Vec<Path>,
        lower_bound: Option<f64>,
    ) -> Outcome<Routing> {
        if routes.len() == 2
            && self.unavailability(&routes[1..]) < self.unavailability(&routes[..1])
        {
            routes.swap(0, 1);
        }
        // A route of no links is the only one there is.
        let is_alone = routes[0].hop_count() == 0;
        let exact = self.exact(&routes);
        let meets =
            |value: f64| is_alone || value <= lower_bound.unwrap_or(0.0) * (1.0 + TOLERANCE);
        let value = exact.unwrap_or_else(|| self.sampled(&routes).max(lower_bound.unwrap_or(0.0)));
        let best = Routing::new(routes, value);
        match exact.is_some_and(meets) {
            true => Outcome::Optimal(best),
            false => Outcome::Heuristic { best, lower_bound },
        }
    }
}
