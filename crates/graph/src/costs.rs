//! Additive costs, and how they stand for probabilities.

use std::ops::Index;

use crate::LinkId;

/// The cost of something that is always down. It is finite so that sums and differences of costs
/// stay numbers, and far above 37, the cost of the largest `f64` below 1.
const ALWAYS_DOWN: f64 = 1e3;

/// Keeps the sum over any path finite.
const MAX_COST: f64 = 1e290;

/// `-ln(1 - unavailability)`, which adds up along a route whose parts fail independently.
///
/// An unavailability of 1 costs 1000 rather than infinity.
#[inline]
pub fn cost_of(unavailability: f64) -> f64 {
    // Subtracting from zero turns -0 into 0.
    (0.0 - libm::log1p(-unavailability)).min(ALWAYS_DOWN)
}

/// The inverse of [`cost_of`], with full relative precision however small the cost.
#[inline]
pub fn unavailability_of(cost: f64) -> f64 {
    0.0 - libm::expm1(-cost)
}

/// Why a list of numbers is not a table of costs.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum CostError {
    /// A cost is negative, not a number, or too large to add up.
    #[error("entry {index} is {value}, but a cost must be between 0 and {MAX_COST:e}")]
    #[non_exhaustive]
    NotACost {
        /// Its position in the list.
        index: usize,
        /// What was given.
        value: f64,
    },
    /// An unavailability is outside [0, 1] or not a number.
    #[error("entry {index} is {value}, but an unavailability must be between 0 and 1")]
    #[non_exhaustive]
    NotAProbability {
        /// Its position in the list.
        index: usize,
        /// What was given.
        value: f64,
    },
}

/// A finite cost of zero or more for every link: a length, a price, or [`cost_of`] an
/// unavailability.
///
/// Searches index it by [`LinkId`], and panic if it is shorter than the graph's list of links.
///
/// ```
/// use relroute_graph::{Costs, LinkId, unavailability_of};
///
/// let costs = Costs::from_unavailability([1e-4, 1e-20])?;
/// assert_eq!(unavailability_of(costs[LinkId::new(1)]), 1e-20);
/// # Ok::<(), relroute_graph::CostError>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Costs(Vec<f64>);

impl Costs {
    /// Takes the costs as they are, in the order of the links.
    pub fn new(costs: impl IntoIterator<Item = f64>) -> Result<Self, CostError> {
        let check = |(index, value): (usize, f64)| match (0.0..=MAX_COST).contains(&value) {
            true => Ok(value.abs()),
            false => Err(CostError::NotACost { index, value }),
        };
        costs.into_iter().enumerate().map(check).collect::<Result<_, _>>().map(Self)
    }

    /// The costs under which the shortest path is the most available one.
    pub fn from_unavailability(
        unavailabilities: impl IntoIterator<Item = f64>,
    ) -> Result<Self, CostError> {
        let check = |(index, value): (usize, f64)| match (0.0..=1.0).contains(&value) {
            true => Ok(cost_of(value)),
            false => Err(CostError::NotAProbability { index, value }),
        };
        unavailabilities.into_iter().enumerate().map(check).collect::<Result<_, _>>().map(Self)
    }

    /// A cost of 1 for every link, which counts hops.
    pub fn unit(link_count: usize) -> Self {
        Self(vec![1.0; link_count])
    }

    /// The costs, by link id.
    #[inline]
    pub fn as_slice(&self) -> &[f64] {
        &self.0
    }
}

impl Index<LinkId> for Costs {
    type Output = f64;

    #[inline]
    fn index(&self, link: LinkId) -> &f64 {
        &self.0[link.index()]
    }
}
