//! A failure model for networks, and the exact probability that routes are down.
//!
//! Use this crate when you have routes and want to know how often all of them are down at once,
//! and why. It chooses no routes; the solvers that do take its [`Model`].
//!
//! A [`Cause`] is an independent event with a probability. Every node and link has one of its own,
//! and a model may add shared ones: a duct, a flood zone, a substation. An element is down when its
//! own cause occurs, or any of its risks does, or all of its supplies do.
//!
//! ```
//! use relroute_graph::{Ends, Graph, NodeId, Path};
//! use relroute_risk::{Model, single_points_of_failure, unavailability};
//!
//! // Two fibres in one duct.
//! let graph = Graph::undirected(2, [(0, 1), (0, 1)])?;
//! let mut model = Model::new(&graph);
//! let duct = model.add_risk(1e-4)?;
//! let mut routes = Vec::new();
//! for link in graph.links() {
//!     model.set_probability(link, 1e-3)?;
//!     model.set_risks(link, [duct])?;
//!     routes.push(Path::from_links(&graph, NodeId::new(0), [link])?);
//! }
//! let down = unavailability(&model, &routes, Ends::Fallible)?;
//! let points = single_points_of_failure(&model, &routes, Ends::Fallible);
//! assert_eq!(points[0].cause, duct.into());
//! assert!(points[0].share(down) > 0.99);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! | To learn | Use |
//! |---|---|
//! | how often a service is down | [`unavailability`], or an [`Evaluator`] for many |
//! | what one failure takes it down | [`single_points_of_failure`] |
//! | which cause is most worth removing | [`Evaluator::downtime_by_cause`] |
//! | which risks routes meet | [`risks_met`], [`shared_risks`] |
//! | any of these, given an alarm or an outage | [`Model::observe`] first |
//!
//! # Features
//!
//! - `generate`: seeded random risk groups and supplies.

mod cause;
mod exact;
mod exposure;
#[cfg(feature = "generate")]
pub mod generate;
mod model;

pub use cause::{Cause, RiskId};
pub use exact::{Evaluator, Joint, unavailability};
pub use exposure::{SinglePoint, risks_met, shared_risks, single_points_of_failure};
pub use model::{Evidence, Model, ModelError};
