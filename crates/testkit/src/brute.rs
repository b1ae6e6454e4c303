//! The definitions, computed the slow and plain way.

use std::collections::BTreeSet;

use relroute_graph::{Disjoint, Ends, Graph, Path, Query};
use relroute_risk::{Cause, Model, RiskId};

/// Every loopless path of a query that is within its limits.
pub fn all_paths(graph: &Graph, query: Query<'_>) -> Vec<Path> {
    let (mut open, mut found) = (vec![Path::at(query.source)], Vec::new());
    while let Some(path) = open.pop() {
        if path.target() == query.target {
            found.push(path);
            continue;
        }
        for &hop in graph.outgoing(path.target()) {
            let mut longer = path.clone();
            longer.push(hop);
            if !path.nodes().contains(&hop.node) && query.rules.admits(&longer) {
                open.push(longer);
            }
        }
    }
    found
}

/// Whether two routes with the same ends share nothing that `disjoint` forbids.
pub fn are_disjoint(model: &Model, one: &Path, other: &Path, disjoint: Disjoint) -> bool {
    let risks = |path: &Path| -> BTreeSet<RiskId> {
        let at_ends = [model.risks(path.source()), model.risks(path.target())].concat();
        let all = path.elements(Ends::Perfect).flat_map(|element| model.risks(element));
        all.copied().filter(|risk| !at_ends.contains(risk)).collect()
    };
    !(disjoint.links() && one.links().iter().any(|link| other.links().contains(link))
        || disjoint.nodes() && one.interior().iter().any(|node| other.interior().contains(node))
        || disjoint.risks() && !risks(one).is_disjoint(&risks(other)))
}

/// The probability that all the routes are down, by deciding one cause after another.
///
/// # Panics
/// If more than 128 causes can affect the routes.
pub fn unavailability(model: &Model, routes: &[Path], ends: Ends) -> f64 {
    let mut causes: Vec<Cause> = Vec::new();
    let mut cut = |members: Vec<Cause>| -> Option<u128> {
        if members.is_empty() || members.iter().any(|&cause| model.probability(cause) == 0.0) {
            return None;
        }
        let mut bit = |cause: Cause| {
            if !causes.contains(&cause) {
                causes.push(cause);
            }
            let place = causes.iter().position(|&known| known == cause).expect("just added");
            1u128.checked_shl(place as u32).expect("at most 128 causes")
        };
        Some(members.into_iter().fold(0, |set, cause| set | bit(cause)))
    };
    let mut cuts = vec![Vec::new(); routes.len()];
    for (route, cuts) in routes.iter().zip(&mut cuts) {
        for element in route.elements(ends) {
            cuts.extend(cut(vec![element.into()]));
            cuts.extend(model.risks(element).iter().filter_map(|&risk| cut(vec![risk.into()])));
            cuts.extend(cut(model.supplies(element).iter().map(|&risk| risk.into()).collect()));
        }
    }
    let chance: Vec<f64> = causes.iter().map(|&cause| model.probability(cause)).collect();
    all_down(&cuts, &chance, 0, 0)
}

fn all_down(routes: &[Vec<u128>], chance: &[f64], occurred: u128, spared: u128) -> f64 {
    let Some((cuts, rest)) = routes.split_first() else { return 1.0 };
    if cuts.iter().any(|cut| cut & !occurred == 0) {
        return all_down(rest, chance, occurred, spared);
    }
    let Some(cut) = cuts.iter().find(|&cut| cut & spared == 0) else { return 0.0 };
    let cause = (cut & !occurred).trailing_zeros();
    let p = chance[cause as usize];
    p * all_down(routes, chance, occurred | 1 << cause, spared)
        + (1.0 - p) * all_down(routes, chance, occurred, spared | 1 << cause)
}
