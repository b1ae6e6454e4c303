//! Cut sets: causes that take something down when all of them occur.

use std::collections::HashMap;

use relroute_graph::Element;
use relroute_risk::{Model, RiskId};
use smallvec::{SmallVec, smallvec};

/// Numbers of causes, in rising order.
pub(crate) type Set = SmallVec<[u32; 8]>;

/// The cut sets of an element that can occur, by [`Model::index`].
pub(crate) fn possible_cuts(model: &Model, element: Element) -> impl Iterator<Item = Set> + '_ {
    let index = |&risk: &RiskId| model.index(risk) as u32;
    let own = smallvec![model.index(element) as u32];
    let risks = model.risks(element).iter().map(move |risk| smallvec![index(risk)]);
    let supplies = model.supplies(element).iter().map(index).collect();
    let possible =
        |set: &Set| !set.is_empty() && set.iter().all(|&cause| probability(model, cause) > 0.0);
    std::iter::once(own).chain(risks).chain([supplies]).filter(possible)
}

/// The probability of the cause with this [`Model::index`].
pub(crate) fn probability(model: &Model, cause: u32) -> f64 {
    model.probability(model.cause(cause as usize))
}

pub(crate) fn union(one: &[u32], other: &[u32]) -> Set {
    let mut set: Set = one.iter().chain(other).copied().collect();
    set.sort_unstable();
    set.dedup();
    set
}

pub(crate) fn contains(set: &[u32], cause: u32) -> bool {
    set.binary_search(&cause).is_ok()
}

pub(crate) fn is_subset(part: &[u32], whole: &[u32]) -> bool {
    part.iter().all(|&cause| contains(whole, cause))
}

/// Drops the redundant sets, which repeat or contain another. The rest come smallest first.
pub(crate) fn minimal(mut sets: Vec<Set>) -> Vec<Set> {
    sets.sort_unstable_by(|one, other| (one.len(), one).cmp(&(other.len(), other)));
    sets.dedup();
    if sets.first().is_some_and(Set::is_empty) {
        return vec![Set::new()];
    }
    let mut by_first: HashMap<u32, Vec<Set>> = HashMap::new();
    sets.retain(|set| {
        let candidates = set.iter().filter_map(|cause| by_first.get(cause));
        let mut smaller =
            candidates.flat_map(|kept| kept.iter().take_while(|kept| kept.len() < set.len()));
        let redundant = smaller.any(|kept| is_subset(kept, set));
        if !redundant {
            by_first.entry(set[0]).or_default().push(set.clone());
        }
        !redundant
    });
    sets
}
