//! Lemmas 1 to 3 of Zhang and Modiano: bounds from treating elements as independent.

use relroute_graph::{Element, Ends, Hop, NodeId, Path, cost_of, unavailability_of};
use relroute_risk::{Model, RiskId};

/// Lengths give up this many of their last bits, a relative 1e-12 at most. Sums of like lengths are
/// then exact, so a tie goes by id and not by the order in which they were added.
const DROPPED_BITS: u32 = 12;

/// Bounds on one path's unavailability that hold for any probabilities.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct PathBounds {
    /// Lemma 2: the unavailability if each shared cause were split into independent, rarer ones,
    /// one for every element of the network that lists it.
    pub lower: f64,
    /// Lemma 1: the unavailability if each element had its own copy of the causes it lists.
    pub upper: f64,
    /// Lemma 3: on every path of this network, `upper` is at most this many times `lower`. It is
    /// n_d^n_s, for at most n_d elements on a supply and n_s supplies to an element.
    pub ratio: f64,
}

/// The bounds of Lemmas 1 to 3 of Zhang and Modiano.
///
/// A risk counts as a sole supply, and an own cause as one that nothing else shares. Takes one pass
/// over the model.
pub fn path_bounds(model: &Model, path: &Path, ends: Ends) -> PathBounds {
    let split = SplitCauses::new(model);
    let whole = |element| element_cost(model, element, |risk| model.probability(risk));
    PathBounds {
        lower: unavailability_of(split.path_cost(path, ends)),
        upper: unavailability_of(path.elements(ends).map(whole).sum()),
        ratio: split.ratio,
    }
}

/// The additive costs of Lemma 2, which are also the lengths of Algorithms 2 and 3.
#[derive(Clone, Debug)]
pub(crate) struct SplitCauses<'a> {
    model: &'a Model,
    /// By [`Model::index`] of the element.
    costs: Vec<f64>,
    ratio: f64,
}

impl<'a> SplitCauses<'a> {
    pub(crate) fn new(model: &'a Model) -> Self {
        let (mut dependants, mut most_supplies) = (vec![0.0; model.risk_count()], 1);
        for element in model.elements() {
            let supplies = model.supplies(element);
            most_supplies = supplies.len().max(most_supplies);
            supplies
                .iter()
                .chain(model.risks(element))
                .for_each(|id| dependants[id.index()] += 1.0);
        }
        let share = |risk: RiskId| {
            unavailability_of(-libm::log1p(-model.probability(risk)) / dependants[risk.index()])
        };
        let cost = |element| {
            let bits = element_cost(model, element, share).to_bits();
            f64::from_bits(bits >> DROPPED_BITS << DROPPED_BITS)
        };
        let costs = model.elements().map(cost).collect();
        let most_dependants = dependants.iter().copied().fold(1.0, f64::max);
        Self { model, costs, ratio: libm::pow(most_dependants, most_supplies as f64) }
    }

    pub(crate) fn cost(&self, element: impl Into<Element>) -> f64 {
        self.costs[self.model.index(element.into())]
    }

    /// Leaves out the target, so that the hops of a path add up to its cost with perfect ends.
    pub(crate) fn hop_cost(&self, hop: Hop, target: NodeId) -> f64 {
        self.cost(hop.link) + if hop.node == target { 0.0 } else { self.cost(hop.node) }
    }

    pub(crate) fn path_cost(&self, path: &Path, ends: Ends) -> f64 {
        path.elements(ends).map(|element| self.cost(element)).sum()
    }
}

fn element_cost(model: &Model, element: Element, probability: impl Fn(RiskId) -> f64) -> f64 {
    let supplies = model.supplies(element).iter().map(|&supply| probability(supply));
    let unpowered = supplies.reduce(|all, one| all * one).unwrap_or(0.0);
    let risks = model.risks(element).iter().map(|&risk| probability(risk));
    risks.chain([model.probability(element), unpowered]).map(cost_of).sum()
}
