//! Seeded random graphs and failure probabilities.
//!
//! Every generator draws from a [`Random`], so one seed gives the same network on every machine.
//! The graphs are undirected and connected, with no parallel links and no self-loops.
//!
//! ```
//! use relroute_graph::Costs;
//! use relroute_graph::generate::{Probabilities, Random, ring_with_chords};
//!
//! let mut random = Random::new(7);
//! let graph = ring_with_chords(100, 200, &mut random)?;
//! let unavailability = Probabilities::uniform(1e-6, 5e-4)?;
//! let costs = Costs::from_unavailability(unavailability.sample(200, &mut random))?;
//! assert_eq!(costs.as_slice().len(), graph.link_count());
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod plane;
mod random;
#[cfg(test)]
mod tests;
mod topology;

pub use plane::{Layout, Point, gabriel, grid, planar_mesh, scatter};
pub use random::{Probabilities, Random};
pub use topology::{random_connected, ring_with_chords};

use crate::Graph;

/// The most of anything that a generator makes, so that a slip of the hand gets an error rather
/// than all the memory there is.
const MAX_COUNT: usize = 10_000_000;

/// Why something could not be generated.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum GenerateError {
    /// A count is impossible, given the other arguments.
    #[error("the number of {what} must be between {least} and {most}, but is {count}")]
    #[non_exhaustive]
    Count {
        /// What was counted, in the plural.
        what: &'static str,
        /// What was asked for.
        count: usize,
        /// The least that is possible.
        least: usize,
        /// The most that is possible.
        most: usize,
    },
    /// A real number is outside its range, or not a number.
    #[error("the {what} must be between {least:?} and {most:?}, but is {value:?}")]
    #[non_exhaustive]
    Value {
        /// What the number stands for.
        what: &'static str,
        /// What was given.
        value: f64,
        /// The least that is allowed.
        least: f64,
        /// The most that is allowed.
        most: f64,
    },
}

impl GenerateError {
    /// Checks a count against `least`, `most` and the ten million that no generator exceeds.
    pub fn check_count(
        what: &'static str,
        count: usize,
        least: usize,
        most: usize,
    ) -> Result<(), Self> {
        let most = most.min(MAX_COUNT);
        let possible = (least..=most).contains(&count);
        possible.then_some(()).ok_or(Self::Count { what, count, least, most })
    }

    /// Checks that a number is from `least` to `most`.
    pub fn check_value(what: &'static str, value: f64, least: f64, most: f64) -> Result<(), Self> {
        let allowed = (least..=most).contains(&value);
        allowed.then_some(()).ok_or(Self::Value { what, value, least, most })
    }
}

/// Numbers the links by their ends, which hides the order they were drawn in.
fn assemble(node_count: usize, links: impl IntoIterator<Item = (usize, usize)>) -> Graph {
    let mut links: Vec<_> = links.into_iter().map(ordered).collect();
    links.sort_unstable();
    Graph::undirected(node_count, links).expect("generators check their sizes")
}

fn ordered((one, other): (usize, usize)) -> (usize, usize) {
    (one.min(other), one.max(other))
}
