//! Seeded random failure models: own causes, risk groups and supplies.
//!
//! Each function adds to a [`Model`], so they can be combined. One that returns an error has
//! changed nothing. Distances are straight lines in the plane, so project longitudes and latitudes
//! first.
//!
//! ```
//! use relroute_graph::generate::{Probabilities, Random, gabriel, scatter};
//! use relroute_risk::Model;
//! use relroute_risk::generate::{add_nearest_supplies, set_link_unavailability};
//!
//! let random = &mut Random::new(7);
//! let layout = gabriel(60, random)?;
//! let mut model = Model::new(&layout.graph);
//! set_link_unavailability(&mut model, Probabilities::uniform(1e-6, 5e-4)?, random);
//!
//! let substations = scatter(36, &layout.positions, random)?;
//! let outage = Probabilities::fixed(0.01)?;
//! add_nearest_supplies(&mut model, &layout.positions, &substations, 2, outage, random)?;
//! assert_eq!(model.risk_count(), 36);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

#[cfg(test)]
mod tests;

use std::collections::HashSet;
use std::ops::RangeInclusive;

use relroute_graph::generate::{GenerateError, Point, Probabilities, Random};
use relroute_graph::{Element, Graph, LinkId, NodeId};

use crate::{Model, RiskId};

const VALID: &str = "generated probabilities and ids are valid";

/// Draws the probability of every link's own cause.
pub fn set_link_unavailability(
    model: &mut Model,
    probabilities: Probabilities,
    random: &mut Random,
) {
    for link in links(model) {
        model.set_probability(link, probabilities.draw(random)).expect(VALID);
    }
}

/// Draws the probability of every node's own cause.
pub fn set_node_unavailability(
    model: &mut Model,
    probabilities: Probabilities,
    random: &mut Random,
) {
    for node in nodes(model) {
        model.set_probability(node, probabilities.draw(random)).expect(VALID);
    }
}

/// Adds `count` risk groups and puts each link in one of them, chosen at random, as in Yuan's
/// paper on lightpaths under shared risks. A group may be left without links.
pub fn add_random_groups(
    model: &mut Model,
    count: usize,
    probabilities: Probabilities,
    random: &mut Random,
) -> Result<Vec<RiskId>, GenerateError> {
    GenerateError::check_count("groups", count, 1, usize::MAX)?;
    let groups = add_causes(model, count, probabilities, random);
    for link in links(model) {
        join(model, link, [groups[random.below(count)]]);
    }
    Ok(groups)
}

/// Adds, for each of `centres`, the risk group of the links that a disc of this radius touches, and
/// returns each group with its centre.
///
/// Links are straight lines between the nodes' `positions`. A disc that touches no link, or the
/// same ones as an earlier disc, adds no group. With the positions themselves as the centres, every
/// link is in a group. Takes O(centres × links).
///
/// # Panics
/// If the model is not of this graph.
pub fn add_regional_groups(
    model: &mut Model,
    graph: &Graph,
    positions: &[Point],
    centres: &[Point],
    radius: f64,
    probabilities: Probabilities,
    random: &mut Random,
) -> Result<Vec<(RiskId, Point)>, GenerateError> {
    check_positions(model, positions)?;
    GenerateError::check_value("radius", radius, 0.0, f64::INFINITY)?;
    let mut seen = HashSet::new();
    let mut groups = Vec::new();
    let mut by_link = vec![Vec::new(); graph.link_count()];
    for &centre in centres {
        let touches = |&link: &LinkId| {
            let (start, end) = graph.ends(link);
            centre.distance_to_segment(positions[start.index()], positions[end.index()]) <= radius
        };
        let members: Vec<_> = graph.links().filter(touches).collect();
        if !members.is_empty() && seen.insert(members.clone()) {
            let group = model.add_risk(probabilities.draw(random)).expect(VALID);
            members.iter().for_each(|link| by_link[link.index()].push(group));
            groups.push((group, centre));
        }
    }
    for link in graph.links() {
        join(model, link, by_link[link.index()].drain(..));
    }
    Ok(groups)
}

/// Adds a supply at each of `sites`, in their order, and feeds every node from the `per_node`
/// nearest, as in Zhang and Modiano's paper on interdependent networks.
///
/// These replace any supplies the node had. Of two sites as near, the earlier wins. Takes
/// O(nodes × sites).
pub fn add_nearest_supplies(
    model: &mut Model,
    positions: &[Point],
    sites: &[Point],
    per_node: usize,
    probabilities: Probabilities,
    random: &mut Random,
) -> Result<Vec<RiskId>, GenerateError> {
    check_positions(model, positions)?;
    GenerateError::check_count("supplies", sites.len(), 1, usize::MAX)?;
    GenerateError::check_count("supplies of a node", per_node, 1, sites.len())?;
    let supplies = add_causes(model, sites.len(), probabilities, random);
    for (node, position) in nodes(model).zip(positions) {
        let distances = sites.iter().map(|&site| position.distance(site));
        let mut ranked: Vec<_> = distances.zip(supplies.iter().copied()).collect();
        ranked.select_nth_unstable_by(per_node - 1, |one, other| {
            one.0.total_cmp(&other.0).then(one.1.cmp(&other.1))
        });
        model.set_supplies(node, ranked[..per_node].iter().map(|entry| entry.1)).expect(VALID);
    }
    Ok(supplies)
}

/// Adds `count` supplies and feeds every node from some of them, chosen at random. How many is
/// drawn from `per_node` for each node. These replace any supplies the node had.
pub fn add_random_supplies(
    model: &mut Model,
    count: usize,
    per_node: RangeInclusive<usize>,
    probabilities: Probabilities,
    random: &mut Random,
) -> Result<Vec<RiskId>, GenerateError> {
    let (least, most) = per_node.into_inner();
    GenerateError::check_count("supplies", count, 1, usize::MAX)?;
    GenerateError::check_count("supplies of a node", least, 0, count)?;
    GenerateError::check_count("supplies of a node", most, least, count)?;
    let supplies = add_causes(model, count, probabilities, random);
    let mut pool = supplies.clone();
    for node in nodes(model) {
        let wanted = least + random.below(most - least + 1);
        for place in 0..wanted {
            pool.swap(place, place + random.below(count - place));
        }
        model.set_supplies(node, pool[..wanted].iter().copied()).expect(VALID);
    }
    Ok(supplies)
}

fn nodes(model: &Model) -> impl Iterator<Item = NodeId> + use<> {
    (0..model.node_unavailability().len()).map(NodeId::new)
}

fn links(model: &Model) -> impl Iterator<Item = Element> + use<> {
    model.elements().filter(|element| matches!(element, Element::Link(_)))
}

fn check_positions(model: &Model, positions: &[Point]) -> Result<(), GenerateError> {
    let node_count = model.node_unavailability().len();
    GenerateError::check_count("positions", positions.len(), node_count, node_count)
}

fn add_causes(
    model: &mut Model,
    count: usize,
    probabilities: Probabilities,
    random: &mut Random,
) -> Vec<RiskId> {
    (0..count).map(|_| model.add_risk(probabilities.draw(random)).expect(VALID)).collect()
}

/// Puts a link in more groups, and leaves it in those it has.
fn join(model: &mut Model, link: impl Into<Element>, groups: impl IntoIterator<Item = RiskId>) {
    let link = link.into();
    let risks: Vec<_> = model.risks(link).iter().copied().chain(groups).collect();
    model.set_risks(link, risks).expect(VALID);
}
