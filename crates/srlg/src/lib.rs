//! The most available route, or pair of routes, when links and nodes fail in groups.
//!
//! Use this crate when one event can take down several elements at once: a dig cuts every fibre in
//! a duct, a flood drowns a valley. Such a set is a shared risk group. A route pays for a group
//! once however many of its members it uses, so a shortest path is no longer the answer, and the
//! problem is NP-hard. The solvers here prove their answer, or say how far from proven it is. Where
//! everything fails on its own, `relroute-pair` is faster.
//!
//! ```
//! use relroute_graph::{Disjoint, Graph, Query};
//! use relroute_srlg::{model_of_groups, most_available_pair, most_available_route};
//!
//! // A square with a diagonal. Links 0 and 1 lie in one duct, and links 2 and 4 in another.
//! let graph = Graph::undirected(4, [(0, 1), (1, 3), (0, 2), (2, 3), (0, 3)])?;
//! let model = model_of_groups(&graph, [(1e-4, vec![0, 1]), (3e-4, vec![2, 4])])?;
//!
//! let route = most_available_route(&graph, &model, Query::new(0, 3))?;
//! assert_eq!(route.best().map(|best| best.paths()[0].hop_count()), Some(2));
//!
//! let pair = most_available_pair(&graph, &model, Query::new(0, 3).disjoint(Disjoint::Risk))?;
//! assert!(pair.is_optimal() && pair.best().is_some_and(|best| best.unavailability() < 4e-8));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! | To find | Use |
//! |---|---|
//! | one route | [`most_available_route`], or a [`RouteSolver`] for many demands |
//! | two routes | [`most_available_pair`], or a [`PairSolver`] for many demands |
//! | the groups that no route can avoid | [`separating_groups`], [`splitting_groups`] |
//! | the algorithms of Yuan's paper | [`published`] |
//!
//! All of them take a [`Model`](relroute_risk::Model), in which links and nodes may be in any
//! number of groups and may also fail on their own. [`model_of_groups`] makes one from plain lists.

mod bits;
mod components;
mod error;
mod estimate;
mod forced;
mod groups;
mod labels;
mod pair;
mod prices;
pub mod published;
mod reduced;
mod route;
mod sweep;

pub use error::Error;
pub use groups::{model_of_groups, separating_groups, splitting_groups};
pub use pair::{PairSolver, most_available_pair};
pub use route::{RouteSolver, most_available_route};

/// A bound within this factor of the best answer proves it. The rest of the promised 1e-10 is left
/// for rounding.
const PROVEN: f64 = 1.0 - 2e-11;
