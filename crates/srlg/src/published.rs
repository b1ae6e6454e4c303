//! The algorithms of Yuan's paper on reliable lightpaths under multiple link failures (2009).
//!
//! They are here to be studied and compared; [`RouteSolver`](crate::RouteSolver) is faster and
//! takes any number of groups.
//!
//! | Function | Method | Proves its answer |
//! |---|---|---|
//! | [`a1`] | a shortest path that pays for a group at every member | if no group has two members |
//! | [`oa1`] | sets of groups, the most reliable first | yes |
//! | [`oa2`] | the sets of groups that reach both ends | yes |
//! | [`ha1`] | Dijkstra's algorithm, not paying twice for a group | no |
//! | [`ha2`] | HA-1 again and again, with one more group made free | no |
//!
//! The paper puts each link in exactly one group, and gets there with [`split_links`]. These
//! functions take the model as it is, which comes to the same. They also take groups on nodes, and
//! the query's limits and ends. The unavailability returned is always the route's exact one.

mod a1;
mod ha1;
mod ha2;
mod oa1;
mod oa2;
mod split;
mod subsets;

pub use a1::a1;
pub(crate) use ha1::Greedy;
pub use ha1::ha1;
pub use ha2::ha2;
pub(crate) use ha2::improve;
pub use oa1::oa1;
pub use oa2::oa2;
pub use split::{SplitLinks, split_links};
pub(crate) use subsets::{Subset, cheapest_first};
