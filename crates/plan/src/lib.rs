//! The most available routes for many demands, under any mix of failures.
//!
//! Use this crate when you have a graph and a failure model and want the best routes without
//! choosing a solver, or when you have many demands and several cores. A [`Planner`] picks the
//! fastest engine that is exact for the model, or runs a published [`Algorithm`], and says of each
//! [`Answer`] how much is proven.
//!
//! ```
//! use relroute_graph::Graph;
//! use relroute_plan::{Demands, Planner, Request, Status};
//! use relroute_risk::Model;
//!
//! // A ring of four with one more node hanging from it.
//! let graph = Graph::undirected(5, [(0, 1), (1, 2), (2, 3), (3, 0), (3, 4)])?;
//! let mut model = Model::new(&graph);
//! for link in graph.links() {
//!     model.set_probability(link, 1e-3)?;
//! }
//! let planner = Planner::new(&graph, &model, Request::pair())?;
//! let summary = planner.summarise(&Demands::AllPairs);
//! assert_eq!((summary.count(Status::Optimal), summary.count(Status::NoRoute)), (6, 4));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! | To get | Use |
//! |---|---|
//! | one demand's routes, or why there are none | [`Planner::solve`] |
//! | totals for many demands | [`Planner::summarise`] |
//! | every demand's routes, streamed in order | [`Planner::run`] |
//! | the k best paths | [`Planner::rank`] |
//! | what a change to the network does | [`Scenario`] and [`Baseline`] |
//!
//! # Features
//!
//! - `cbc`: the integer programs of [`Algorithm::Ilp`]. It builds a solver from C++ source.

mod algorithm;
mod answer;
mod assess;
mod demands;
mod engine;
mod mixed;
mod obstacle;
mod outage;
mod planner;
mod rank;
mod schedule;
mod single;
mod summary;
mod whatif;

pub use algorithm::{Algorithm, Routes};
pub use answer::{Answer, Status, Verdict, misses};
pub use assess::{Assessment, Assessor};
pub use demands::Demands;
pub use mixed::MixedSolver;
pub use obstacle::Obstacle;
pub use planner::{PlanError, Planner, Request, Solver};
pub use rank::{Measure, RankAlgorithm, Ranking};
pub use summary::Summary;
pub use whatif::{Baseline, Change, Impact, NewLink, Scenario, ScenarioError};
