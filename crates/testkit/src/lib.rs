//! Seeded small networks and brute-force answers, for the tests of the other crates.
//!
//! Nothing here calls a solver or the evaluator that it is used to check.
//!
//! ```
//! use relroute_graph::{Outcome, Routing, shortest_path, unavailability_of};
//! use relroute_testkit::{Case, Failures};
//!
//! for case in Case::many(20, Failures::Links) {
//!     let (query, costs) = (case.query(), case.model.link_costs());
//!     let outcome = shortest_path(&case.graph, &costs, query).map(|path| {
//!         let unavailability = unavailability_of(path.cost(&costs));
//!         Routing::single(path, unavailability)
//!     });
//!     case.assert_exact(query, 1, &outcome);
//! }
//! ```

mod brute;
mod case;
mod judge;

pub use brute::{all_paths, are_disjoint, unavailability};
pub use case::{Case, Failures};
pub use judge::{DISJOINT, assert_close};
