//! What routes are exposed to, alone and together.

use relroute_graph::{Element, Ends, Path};

use crate::{Cause, Model, RiskId};

/// One thing whose failure takes every route of a service down.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct SinglePoint {
    /// A node or link that is on every route, or a risk that takes each of them down.
    pub cause: Cause,
    /// How likely it is to fail. For a node or link that counts its own cause and the loss of all
    /// of two or more supplies; its risks, and a sole supply, are single points themselves.
    pub probability: f64,
}

impl SinglePoint {
    /// The part of the service's downtime during which this is down, given the service's
    /// unavailability. Outages can overlap, so shares can add up to more than 1.
    pub fn share(&self, unavailability: f64) -> f64 {
        if unavailability > 0.0 { (self.probability / unavailability).min(1.0) } else { 0.0 }
    }
}

/// The single points of failure of a service, the likeliest first and then by id.
///
/// What cannot fail is left out. Takes O(n log n) for routes that meet n causes.
pub fn single_points_of_failure(model: &Model, routes: &[Path], ends: Ends) -> Vec<SinglePoint> {
    let points_of = |route: &Path| {
        let mut points = Vec::new();
        for element in route.elements(ends) {
            if own_unavailability(model, element) > 0.0 {
                points.push(Cause::from(element));
            }
            let sole_supply = Some(model.supplies(element)).filter(|supplies| supplies.len() == 1);
            let risks = model.risks(element).iter().chain(sole_supply.into_iter().flatten());
            points.extend(risks.map(|&risk| Cause::from(risk)));
        }
        sorted(points)
    };
    let point = |cause| {
        let probability = match cause {
            Cause::Node(node) => own_unavailability(model, node.into()),
            Cause::Link(link) => own_unavailability(model, link.into()),
            Cause::Risk(risk) => model.probability(risk),
        };
        (probability > 0.0).then_some(SinglePoint { cause, probability })
    };
    let mut points: Vec<_> =
        common(routes.iter().map(points_of)).into_iter().filter_map(point).collect();
    points.sort_by(|one, other| other.probability.total_cmp(&one.probability));
    points
}

/// The risks that a route's elements list, by id, whatever their probability. Supplies are not
/// among them.
pub fn risks_met(model: &Model, route: &Path, ends: Ends) -> Vec<RiskId> {
    sorted(route.elements(ends).flat_map(|element| model.risks(element)).copied().collect())
}

/// The risks that every one of the routes [meets](risks_met), by id.
pub fn shared_risks(model: &Model, routes: &[Path], ends: Ends) -> Vec<RiskId> {
    common(routes.iter().map(|route| risks_met(model, route, ends)))
}

fn own_unavailability(model: &Model, element: Element) -> f64 {
    let own = model.probability(element);
    match model.supplies(element) {
        [] | [_] => own,
        all => own + (1.0 - own) * all.iter().map(|&one| model.probability(one)).product::<f64>(),
    }
}

fn sorted<T: Ord>(mut list: Vec<T>) -> Vec<T> {
    list.sort_unstable();
    list.dedup();
    list
}

fn common<T: Ord>(sorted_lists: impl Iterator<Item = Vec<T>>) -> Vec<T> {
    let both = |mut kept: Vec<T>, list: Vec<T>| {
        kept.retain(|entry| list.binary_search(entry).is_ok());
        kept
    };
    sorted_lists.reduce(both).unwrap_or_default()
}
