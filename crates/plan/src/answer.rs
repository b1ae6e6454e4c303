//! What is known about one demand.

use std::fmt;

use relroute_graph::{NodeId, Outcome, Path, Routing};

use crate::Obstacle;

/// How much is proven about a demand's routes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Status {
    /// Proven to have the least unavailability, to a relative 1e-10.
    Optimal,
    /// The budget ran out: the best found, with a proven lower bound.
    Bounded,
    /// From a method that proves nothing about this model.
    Heuristic,
    /// Proven to have no routes.
    NoRoute,
    /// The search ended with no routes, and no proof that there are none.
    GaveUp,
}

impl Status {
    /// Every status, from the best to the worst.
    pub const ALL: [Self; 5] =
        [Self::Optimal, Self::Bounded, Self::Heuristic, Self::NoRoute, Self::GaveUp];

    /// `optimal`, `bounded`, `heuristic`, `no-route` or `gave-up`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Optimal => "optimal",
            Self::Bounded => "bounded",
            Self::Heuristic => "heuristic",
            Self::NoRoute => "no-route",
            Self::GaveUp => "gave-up",
        }
    }
}

impl fmt::Display for Status {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

/// The answer to one demand.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Answer {
    /// Where the routes start.
    pub source: NodeId,
    /// Where they end. With several hubs, the one that serves the source best.
    pub target: NodeId,
    /// The routes, with their unavailability under the whole model.
    pub outcome: Outcome<Routing>,
    /// Why there is no route, when that is proven.
    pub obstacle: Option<Obstacle>,
    /// Whether exact evaluation ran out of its budget, so that the unavailability is an estimate.
    pub sampled: bool,
    /// Whether an integer program proved that no routes have better indicators.
    pub indicators_proven: bool,
}

impl Answer {
    #[inline]
    pub(crate) fn new(source: NodeId, target: NodeId, outcome: Outcome<Routing>) -> Self {
        Self { source, target, outcome, obstacle: None, sampled: false, indicators_proven: false }
    }

    /// How much is proven.
    #[inline]
    pub fn status(&self) -> Status {
        match self.outcome {
            Outcome::Optimal(_) => Status::Optimal,
            Outcome::Bounded { .. } => Status::Bounded,
            Outcome::Heuristic { .. } => Status::Heuristic,
            Outcome::NoRoute => Status::NoRoute,
            Outcome::GaveUp => Status::GaveUp,
        }
    }

    /// The routes, the most available first. Empty if none were found.
    #[inline]
    pub fn paths(&self) -> &[Path] {
        self.outcome.best().map_or(&[], Routing::paths)
    }

    /// The probability that all the routes are down at once, if there are routes.
    #[inline]
    pub fn unavailability(&self) -> Option<f64> {
        self.outcome.best().map(Routing::unavailability)
    }

    /// The answer without its routes.
    #[inline]
    pub fn verdict(&self) -> Verdict {
        Verdict {
            source: self.source,
            target: self.target,
            status: self.status(),
            unavailability: self.unavailability(),
            lower_bound: self.outcome.lower_bound(),
            obstacle: self.obstacle,
            sampled: self.sampled,
        }
    }

    /// The better of the answers for two hubs, proven only as far as it is for both. The first
    /// wins a tie.
    pub(crate) fn or_better(self, other: Self) -> Self {
        let floor = |answer: &Self| match answer.outcome {
            Outcome::NoRoute => Some(f64::INFINITY),
            Outcome::GaveUp => Some(0.0),
            _ => answer.outcome.lower_bound(),
        };
        let lower_bound = floor(&self).zip(floor(&other)).map(|(one, other)| one.min(other));
        let heuristic = [&self, &other].iter().any(|answer| answer.status() == Status::Heuristic);
        let rank = |answer: &Self| match answer.outcome {
            Outcome::GaveUp => 2.0,
            // A hub that can be reached at all gives the more telling reason.
            Outcome::NoRoute if answer.obstacle != Some(Obstacle::Unreachable) => 3.0,
            _ => answer.unavailability().unwrap_or(4.0),
        };
        let mut winner = if rank(&other) < rank(&self) { other } else { self };
        if let Some(best) = winner.outcome.best().cloned() {
            winner.outcome = match lower_bound {
                Some(bound) if !heuristic && bound >= best.unavailability() => {
                    Outcome::Optimal(best)
                }
                Some(lower_bound) if !heuristic => Outcome::Bounded { best, lower_bound },
                lower_bound => Outcome::Heuristic { best, lower_bound },
            };
        }
        winner
    }
}

/// An [`Answer`] without its routes: small enough to keep for every demand.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Verdict {
    /// Where the routes start.
    pub source: NodeId,
    /// Where they end.
    pub target: NodeId,
    /// How much is proven.
    pub status: Status,
    /// The probability that all the routes are down at once, if there are routes.
    pub unavailability: Option<f64>,
    /// No routes have a smaller unavailability, where that is known.
    pub lower_bound: Option<f64>,
    /// Why there is no route, when that is proven.
    pub obstacle: Option<Obstacle>,
    /// Whether the unavailability is an estimate.
    pub sampled: bool,
}

impl Verdict {
    /// Whether the demand has no routes, or [`misses`] the goal.
    #[inline]
    pub fn misses(&self, goal: f64) -> bool {
        self.unavailability.is_none_or(|unavailability| misses(unavailability, goal))
    }
}

/// Whether an unavailability is above the most that is wanted.
///
/// A figure within a relative 1e-10 of the goal meets it, so that rounding decides nothing.
#[inline]
pub fn misses(unavailability: f64, goal: f64) -> bool {
    unavailability > goal * (1.0 + 1e-10)
}
