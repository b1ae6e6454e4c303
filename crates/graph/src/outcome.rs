//! What a solver answers.

use smallvec::SmallVec;

use crate::Path;

/// An answer, and how much is proven about it.
#[derive(Clone, Debug, PartialEq)]
#[must_use]
pub enum Outcome<T> {
    /// Proven to have the least unavailability, to a relative 1e-10.
    Optimal(T),
    /// The budget ran out.
    Bounded {
        /// The best answer found.
        best: T,
        /// No answer has a smaller unavailability.
        lower_bound: f64,
    },
    /// From a method that does not prove its answer best.
    Heuristic {
        /// The method's answer.
        best: T,
        /// No answer has a smaller unavailability, where the method can tell.
        lower_bound: Option<f64>,
    },
    /// Proven to have no answer.
    NoRoute,
    /// The search ended with no answer, and no proof that there is none.
    GaveUp,
}

impl<T> Outcome<T> {
    /// The answer, proven or not.
    #[inline]
    pub fn best(&self) -> Option<&T> {
        match self {
            Self::Optimal(best) | Self::Bounded { best, .. } | Self::Heuristic { best, .. } => {
                Some(best)
            }
            Self::NoRoute | Self::GaveUp => None,
        }
    }

    /// Takes the answer, proven or not.
    #[inline]
    pub fn into_best(self) -> Option<T> {
        match self {
            Self::Optimal(best) | Self::Bounded { best, .. } | Self::Heuristic { best, .. } => {
                Some(best)
            }
            Self::NoRoute | Self::GaveUp => None,
        }
    }

    /// Whether there is an answer that is proven best.
    #[inline]
    pub fn is_optimal(&self) -> bool {
        matches!(self, Self::Optimal(_))
    }

    /// Changes the answer and keeps the status.
    #[inline]
    pub fn map<U>(self, change: impl FnOnce(T) -> U) -> Outcome<U> {
        match self {
            Self::Optimal(best) => Outcome::Optimal(change(best)),
            Self::Bounded { best, lower_bound } => {
                Outcome::Bounded { best: change(best), lower_bound }
            }
            Self::Heuristic { best, lower_bound } => {
                Outcome::Heuristic { best: change(best), lower_bound }
            }
            Self::NoRoute => Outcome::NoRoute,
            Self::GaveUp => Outcome::GaveUp,
        }
    }
}

impl Outcome<Routing> {
    /// The proven least unavailability, where one is known.
    #[inline]
    pub fn lower_bound(&self) -> Option<f64> {
        match self {
            Self::Optimal(best) => Some(best.unavailability),
            Self::Bounded { lower_bound, .. } => Some(*lower_bound),
            Self::Heuristic { lower_bound, .. } => *lower_bound,
            Self::NoRoute | Self::GaveUp => None,
        }
    }
}

/// The routes of one service, and the probability that all of them are down at once.
///
/// A service from a node to itself has one route, of no links.
#[derive(Clone, Debug, PartialEq)]
pub struct Routing {
    paths: SmallVec<[Path; 2]>,
    unavailability: f64,
}

impl Routing {
    /// Any number of routes, the most available first.
    #[inline]
    pub fn new(paths: impl IntoIterator<Item = Path>, unavailability: f64) -> Self {
        Self { paths: paths.into_iter().collect(), unavailability }
    }

    /// One route.
    #[inline]
    pub fn single(path: Path, unavailability: f64) -> Self {
        Self::new([path], unavailability)
    }

    /// Two routes, of which `working` is the more available.
    #[inline]
    pub fn pair(working: Path, protection: Path, unavailability: f64) -> Self {
        Self { paths: SmallVec::from_buf([working, protection]), unavailability }
    }

    /// The routes, the most available first.
    #[inline]
    pub fn paths(&self) -> &[Path] {
        &self.paths
    }

    /// Takes the routes.
    #[inline]
    pub fn into_paths(self) -> impl Iterator<Item = Path> {
        self.paths.into_iter()
    }

    /// The probability that all the routes are down at once.
    #[inline]
    pub fn unavailability(&self) -> f64 {
        self.unavailability
    }
}
