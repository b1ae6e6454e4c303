//! Bayesian networks for route connectivity, evidence and diagnosis.
//!
//! Use this crate to ask what probably broke when a service is down, to update its unavailability
//! with what has been observed, or to export its model to other Bayesian network tools. Its module
//! [`published`] holds the four route searches that Feijoo, Cid-Sueiro, García-López, Conde and
//! Rojo-Álvarez compare for telecontrol networks (2011).
//!
//! ```
//! use relroute_bayes::{BayesNet, Evidence};
//! use relroute_graph::{Ends, Graph, LinkId, NodeId, Path};
//! use relroute_risk::{Cause, Model};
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
//!
//! let net = BayesNet::new(&model, &routes, Ends::Fallible)?;
//! assert_eq!(net.diagnose(&Evidence::new())?[0].cause, Cause::Risk(duct));
//! let repairing = Evidence::new().down(Cause::Link(LinkId::new(0)));
//! assert!(net.unavailability(&repairing)? > 1e-3);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod bif;
pub mod closed_form;
mod error;
mod evidence;
mod inference;
mod network;
pub mod published;

pub use error::BayesError;
pub use evidence::Evidence;
pub use inference::Posterior;
pub use network::{BayesNet, Variable};
