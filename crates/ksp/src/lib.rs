//! Use this crate to list the loopless paths between two nodes, cheapest first, for as long as you
//! keep asking.
//!
//! ```
//! use relroute_graph::{Costs, Graph, Query};
//! use relroute_ksp::ranked_paths;
//!
//! let graph = Graph::undirected(4, [(0, 1), (1, 3), (0, 2), (2, 3), (1, 2)])?;
//! let costs = Costs::new([1.0, 4.0, 3.0, 1.0, 1.0])?;
//! let mut found = Vec::new();
//! for path in ranked_paths(&graph, &costs, Query::new(0, 3)).take(3) {
//!     found.push(path?.cost(&costs));
//! }
//! assert_eq!(found, [3.0, 4.0, 5.0]);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! # Which to use
//!
//! | One call | Many sources of one target | Method |
//! |---|---|---|
//! | [`ranked_paths`] | [`Ranker`] | The default. Polynomial time for each path. |
//! | [`mps`] | [`Mps`] | Martins, Pascoal and Santos. Exponential at worst. |
//! | [`kd`] | [`Kd`] | Gomes, Martins and Craveirinha: MPS for a hop limit, with KD-ld1. |
//!
//! # What holds for all three
//!
//! - Graphs may be directed or not, and have parallel links and costs of zero. Two paths differ if
//!   their links do. From a node to itself there is one path, of no links.
//! - Every path within the query's limits on hops and length comes exactly once. The rules on
//!   disjointness and on ends play no part.
//! - An iterator ends when there are no more paths. If the budget runs out first, its last item is
//!   [`Exhausted`](relroute_graph::Exhausted).
//! - The order is exact but for rounding: of two sums that differ in their last digits only, either
//!   may come first. Paths of equal cost come in an order that is the same on every run, but is
//!   not the same for the three methods.
//! - Only links have costs. To count nodes too, add a node's cost to the links that enter it, or
//!   half of it to each of its links in an undirected graph.

mod deviations;
mod kd;
mod kd_ld1;
mod mps;
mod paths;
mod ranker;
mod trail;

pub use kd::{Kd, kd};
pub use mps::{Mps, mps};
pub use ranker::{Ranker, ranked_paths};

/// Holds the memory of one ranking near a gigabyte, whatever its budget.
const MAX_CANDIDATES: usize = 1 << 25;

/// This many hops are copied or scanned in the time of one step of a budget.
const HOPS_PER_STEP: usize = 8;

/// The parent of what has none.
const NONE: u32 = u32::MAX;
