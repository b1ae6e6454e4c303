//! The pair of routes least likely to be down together, when links and nodes fail independently.
//!
//! Use this crate when each link, and perhaps each node, has an unavailability of its own and
//! nothing else ties their failures together. For shared risk groups use `relroute-srlg`, and for
//! any mix of failures `relroute-plan`.
//!
//! The usual answer, the disjoint pair of least total cost, is not always the most reliable: a pair
//! is down with the *product* of its routes' unavailabilities, which favours one very good route.
//! [`most_reliable_pair`] finds the best pair and proves it. [`PairSolver`] does so for many
//! demands, and [`published`] has the algorithms of the literature for comparison.
//!
//! ```
//! use relroute_graph::{Costs, Disjoint, Graph, Outcome, Query};
//! use relroute_pair::most_reliable_pair;
//!
//! let graph = Graph::undirected(4, [(0, 1), (1, 3), (0, 2), (2, 3), (1, 2)])?;
//! let costs = Costs::from_unavailability([1e-4, 2e-4, 3e-4, 1e-4, 1e-5])?;
//! let query = Query::new(0, 3).disjoint(Disjoint::Node).max_hops(3);
//! match most_reliable_pair(&graph, &costs, query) {
//!     Outcome::Optimal(pair) => println!("down {:e} of the time", pair.unavailability()),
//!     Outcome::Bounded { best, lower_bound } => println!("{best:?}, at least {lower_bound:e}"),
//!     _ => println!("no pair was found"),
//! }
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod exact;
pub mod published;

pub use exact::{NodeError, PairSolver, most_reliable_pair};
