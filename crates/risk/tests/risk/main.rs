//! Tests of the public interface.

mod evidence;
mod exact;
mod exposure;
mod large;

use relroute_graph::{Ends, Path};
use relroute_testkit::{Case, Failures, all_paths};

/// Small cases of every kind, each with up to `most` of its routes.
fn services(count: u64, most: usize) -> impl Iterator<Item = (Case, Vec<Path>, Ends)> {
    let kinds = [Failures::Nodes, Failures::Risks, Failures::Supplies, Failures::Mixed];
    kinds.into_iter().flat_map(move |kind| Case::many(count, kind)).map(move |case| {
        let query = case.unlimited_query();
        let (mut routes, ends) = (all_paths(&case.graph, query), query.rules.ends);
        let turn = case.seed as usize % routes.len().max(1);
        routes.rotate_left(turn);
        routes.truncate(1 + case.seed as usize % most);
        (case, routes, ends)
    })
}
