//! Evaluation and routing in networks whose nodes fail when all of their supplies do.
//!
//! Use this crate to estimate an unavailability that is too hard to compute exactly, to learn which
//! few supply failures would take a service down, or to run the methods of Zhang and Modiano,
//! *Robust Routing in Interdependent Networks*. For the exact unavailability of given routes use
//! `relroute-risk`, and for routes proven best use `relroute-plan`.
//!
//! | To | Call | In the paper |
//! |---|---|---|
//! | estimate an unavailability | [`sample`], [`importance_sample`] | Algorithm 1 |
//! | list the smallest cut sets | [`indicators`] | n_s^min, d, m̄ |
//! | bound an unavailability | [`indicator_interval`] | Theorems 3 and 6, Corollary 1 |
//! | bound that of one path | [`path_bounds`] | Lemmas 1 to 3 |
//! | find a path | [`max_capacity_path`], [`approximate_path`] | section IV, Algorithm 2 |
//! | find a pair | [`approximate_pair`] | Algorithm 3 |
//! | optimise the indicators | the module `ilp` | programs (4), (8) and (11) |
//!
//! The paper has supplies on nodes alone, and ends that never fail. Everything here also accepts
//! own causes, risks, supplies on links and ends that can fail.
//!
//! The routes found come with their exact unavailability, unless [`relroute_risk::unavailability`]
//! gives up on them. The figure is then a brief run of [`sample`], without its guarantee, and the
//! routes are never called optimal.
//!
//! ```
//! use relroute_graph::{Ends, Graph, NodeId, Query};
//! use relroute_interdep::approximate_pair;
//! use relroute_risk::Model;
//!
//! let graph = Graph::undirected(4, [(0, 1), (1, 3), (0, 2), (2, 3)])?;
//! let mut model = Model::new(&graph);
//! let [a, b, c] = [model.add_risk(0.01)?, model.add_risk(0.01)?, model.add_risk(0.01)?];
//! model.set_supplies(NodeId::new(1), [a, b])?;
//! model.set_supplies(NodeId::new(2), [b, c])?;
//!
//! let outcome = approximate_pair(&graph, &model, Query::new(0, 3).ends(Ends::Perfect))?;
//! assert!(outcome.best().is_some_and(|pair| (pair.unavailability() - 1e-6).abs() < 1e-15));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! # Features
//!
//! - `cbc`: the module `ilp`. It builds the CBC solver from source, which takes a C++ compiler and
//!   a few minutes.

mod algorithm2;
mod algorithm3;
mod bounds;
#[cfg(feature = "cbc")]
pub mod ilp;
mod indicators;
mod interval;
mod max_capacity;
mod outcome;
mod sampling;
mod sets;

pub use algorithm2::{ApproxPathSolver, approximate_path};
pub use algorithm3::{ApproxPairSolver, Unsupported, approximate_pair};
pub use bounds::{PathBounds, path_bounds};
pub use indicators::{Indicators, indicators};
pub use interval::{Interval, Theorem, indicator_interval};
pub use max_capacity::max_capacity_path;
pub use sampling::{AccuracyError, Estimate, Sampling, importance_sample, sample};
