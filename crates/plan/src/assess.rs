//! The unavailability of given routes, exact wherever that is affordable.

use relroute_graph::{Budget, Ends, Path};
use relroute_interdep::{Sampling, sample};
use relroute_risk::{Evaluator, Model};

/// How often routes are all down at once.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Assessment {
    /// The probability.
    pub unavailability: f64,
    /// Whether it is an estimate by the default [`Sampling`], and not exact.
    pub sampled: bool,
}

/// Evaluates routes under the whole model: exactly within the default [`Budget`], and by seeded
/// sampling beyond it. Only routes with many entangled supplies ever need that.
#[derive(Clone, Debug)]
pub struct Assessor<'a> {
    model: &'a Model,
    ends: Ends,
    exact: Evaluator<'a>,
    is_independent: bool,
}

impl<'a> Assessor<'a> {
    /// An assessor for routes in the model's graph. Takes O(causes).
    pub fn new(model: &'a Model, ends: Ends) -> Self {
        let is_independent = !model.has_risks() && !model.has_supplies();
        Self { model, ends, exact: Evaluator::new(model, ends), is_independent }
    }

    /// Evaluates one service.
    pub fn assess(&mut self, routes: &[Path]) -> Assessment {
        // Listing a plan or a ranking asks this of every route, and finding one can take less time
        // than the evaluator needs to read it.
        if let ([route], true) = (routes, self.is_independent) {
            let own = |element| self.model.probability(element);
            let either = |so_far: f64, own: f64| so_far + (1.0 - so_far) * own;
            let unavailability = route.elements(self.ends).map(own).fold(0.0, either);
            return Assessment { unavailability, sampled: false };
        }
        let exact = self.exact.unavailability(routes, &mut Budget::default().start());
        let estimate = || sample(self.model, routes, self.ends, Sampling::default());
        let unavailability = exact.unwrap_or_else(|_| estimate().unavailability());
        Assessment { unavailability, sampled: exact.is_err() }
    }
}
