//! What the indicators say about the unavailability.

use std::fmt;

use relroute_graph::{Budget, Element, Ends, Path};
use relroute_risk::{Model, RiskId};

use crate::indicators;

/// The result in Zhang and Modiano's paper that an [`Interval`] rests on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Theorem {
    /// Any path.
    Theorem3,
    /// A path whose nodes all have the same number of supplies.
    Corollary1,
    /// A pair.
    Theorem6,
}

impl fmt::Display for Theorem {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Theorem3 => "Theorem 3",
            Self::Corollary1 => "Corollary 1",
            Self::Theorem6 => "Theorem 6",
        })
    }
}

/// Proven bounds around `count · p^order`.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Interval {
    /// The unavailability is at least this.
    pub lower: f64,
    /// The unavailability is at most this.
    pub upper: f64,
    /// The least relative error for which the theorem's condition on p holds.
    pub epsilon: f64,
    /// What proves it.
    pub theorem: Theorem,
}

/// The tightest interval that Theorem 3, Corollary 1 or Theorem 6 gives for a path or a pair.
///
/// It is `None` unless their conditions hold: the routes fail only for want of supplies, all of
/// their supplies have one probability, and that is small enough for an ε below 1. It is also
/// `None` for routes so long that their [`indicators`] exceed the default [`Budget`].
pub fn indicator_interval(model: &Model, routes: &[Path], ends: Ends) -> Option<Interval> {
    let elements = || routes.iter().flat_map(|route| route.elements(ends));
    let fails_otherwise = |element: Element| {
        model.probability(element) > 0.0
            || model.risks(element).iter().any(|&risk| model.probability(risk) > 0.0)
    };
    let mut supplies = elements().flat_map(|element| model.supplies(element));
    let p = model.probability(*supplies.next()?);
    if routes.len() > 2
        || supplies.any(|&supply| model.probability(supply) != p)
        || elements().any(fails_otherwise)
    {
        return None;
    }
    let found = indicators(model, routes, ends, Budget::default()).ok()??;
    // A risk that never occurs can still count in the indicators, as another element's supply.
    if found.cut_sets().flatten().any(|&supply| model.probability(supply) != p) {
        return None;
    }

    let fed = |route: &Path| -> Vec<&[RiskId]> {
        let supplies = route.elements(ends).map(|element| model.supplies(element));
        supplies.filter(|supplies| !supplies.is_empty()).collect()
    };
    let (count, first) = (found.count() as f64, fed(&routes[0]));
    let (theorem, epsilon) = match routes.get(1) {
        Some(second) => (Theorem::Theorem6, p * first.len() as f64 * fed(second).len() as f64),
        None if first.iter().all(|supplies| supplies.len() == found.order()) => {
            (Theorem::Corollary1, p * count / 2.0)
        }
        None => (Theorem::Theorem3, p * first.len() as f64),
    };
    let middle = (0..found.order()).fold(count, |product, _| product * p);
    let upper = if theorem == Theorem::Corollary1 { middle } else { (1.0 + epsilon) * middle };
    let lower = (1.0 - epsilon) * middle;
    (epsilon < 1.0).then_some(Interval { lower, upper: upper.min(1.0), epsilon, theorem })
}
