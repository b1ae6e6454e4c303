//! Compact multigraphs with the shortest-path, cut and flow algorithms that reliable routing
//! needs.
//!
//! Use this crate to build the [`Graph`] and [`Costs`] that the other relroute crates take, or on
//! its own for shortest paths under limits and for min-sum disjoint paths. It also holds the types
//! that every solver shares: a [`Query`] goes in and an [`Outcome`] comes out.
//!
//! ```
//! use relroute_graph::{Costs, Graph, Query, shortest_path};
//!
//! let graph = Graph::undirected(4, [(0, 1), (1, 3), (0, 2), (2, 3)])?;
//! let costs = Costs::from_unavailability([1e-4, 2e-4, 3e-4, 1e-4])?;
//! let outcome = shortest_path(&graph, &costs, Query::new(0, 3));
//! assert_eq!(outcome.best().map(|path| path.nodes()[1].index()), Some(1));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! # Features
//!
//! - `generate`: seeded random graphs.
//! - `petgraph`: conversion from that crate's graphs.

mod bellman_ford;
mod budget;
mod costs;
mod crossing;
mod cuts;
#[cfg(feature = "petgraph")]
mod from_petgraph;
#[cfg(feature = "generate")]
pub mod generate;
mod graph;
mod id;
mod mask;
mod min_sum;
mod outcome;
mod path;
mod query;
mod queue;
mod reach;
mod search;
mod separators;
mod split;
mod suurballe_tarjan;
mod tree;
mod widest;

pub use bellman_ford::HopTable;
pub use budget::{Budget, Exhausted, Meter};
pub use costs::{CostError, Costs, cost_of, unavailability_of};
pub use cuts::Cuts;
pub use graph::{Graph, GraphError, Hop};
pub use id::{Element, LinkId, NodeId};
pub use mask::Mask;
pub use min_sum::min_sum_paths;
pub use outcome::{Outcome, Routing};
pub use path::{Path, PathError};
pub use query::{Disjoint, Ends, Query, Rules};
pub use queue::Queue;
pub use reach::{Reach, Usage};
pub use search::{Leg, Search, shortest_path};
pub use separators::Separators;
pub use split::NodeSplit;
pub use suurballe_tarjan::MinSumTree;
pub use tree::Tree;
pub use widest::widest_path;
