//! The model as additive costs.

use relroute_graph::{Element, Ends, Graph, NodeId, Path, Query, Routing};
use relroute_graph::{cost_of, unavailability_of};
use relroute_risk::Model;

use crate::Error;

/// The cost of every cause. A route costs the sum over the causes it meets, each counted once.
///
/// Causes are numbered by [`Model::index`].
#[derive(Clone, Debug)]
pub(crate) struct Prices<'a> {
    pub(crate) graph: &'a Graph,
    pub(crate) model: &'a Model,
    pub(crate) cost: Vec<f64>,
}

impl<'a> Prices<'a> {
    pub(crate) fn new(graph: &'a Graph, model: &'a Model) -> Result<Self, Error> {
        let elements = model.cause_count() - model.risk_count();
        if model.node_unavailability().len() != graph.node_count()
            || elements != graph.node_count() + graph.link_count()
        {
            return Err(Error::OtherGraph);
        }
        if model.has_supplies() {
            return Err(Error::Supplies);
        }
        let cost = |index| cost_of(model.probability(model.cause(index)));
        Ok(Self { graph, model, cost: (0..model.cause_count()).map(cost).collect() })
    }

    /// The number of the first group. Own causes come before it.
    pub(crate) fn first_group(&self) -> usize {
        self.cost.len() - self.model.risk_count()
    }

    /// The cost of an element's own cause.
    pub(crate) fn own(&self, element: impl Into<Element>) -> f64 {
        self.cost[self.model.index(element.into())]
    }

    /// The groups that an element is in.
    pub(crate) fn groups(&self, element: impl Into<Element>) -> impl Iterator<Item = usize> + '_ {
        let first = self.first_group();
        self.model.risks(element).iter().map(move |risk| first + risk.index())
    }

    /// An element's own cause, and its groups.
    pub(crate) fn causes(&self, element: impl Into<Element>) -> impl Iterator<Item = usize> + '_ {
        let element = element.into();
        std::iter::once(self.model.index(element)).chain(self.groups(element))
    }

    /// The nodes, and the links that a route can use.
    pub(crate) fn elements(&self) -> impl Iterator<Item = Element> + '_ {
        let joins_two = |&link: &_| matches!(self.graph.ends(link), (tail, head) if tail != head);
        let links = self.graph.links().filter(joins_two).map(Element::Link);
        self.graph.nodes().map(Element::Node).chain(links)
    }

    /// How many elements each cause takes down.
    pub(crate) fn member_counts(&self) -> Vec<usize> {
        let mut counts = vec![0; self.cost.len()];
        self.elements().flat_map(|element| self.causes(element)).for_each(|c| counts[c] += 1);
        counts
    }

    /// The causes that every route of a demand meets at its ends.
    pub(crate) fn at_ends(&self, query: Query<'_>) -> Vec<usize> {
        let ends: &[NodeId] = match query.rules.ends {
            Ends::Fallible => &[query.source, query.target],
            Ends::Perfect => &[],
        };
        distinct(ends.iter().flat_map(|&end| self.causes(end)))
    }

    /// The sum of these causes' costs.
    pub(crate) fn sum(&self, causes: &[usize]) -> f64 {
        causes.iter().fold(0.0, |sum, &cause| sum + self.cost[cause])
    }

    /// The cost of a route.
    pub(crate) fn route_cost(&self, path: &Path, ends: Ends) -> f64 {
        self.sum(&self.met(path, ends))
    }

    /// A route with its unavailability.
    pub(crate) fn single(&self, path: Path, ends: Ends) -> Routing {
        let cost = self.route_cost(&path, ends);
        Routing::single(path, unavailability_of(cost))
    }

    /// Two routes, the better first, with their unavailability.
    pub(crate) fn pair(&self, one: Path, other: Path, ends: Ends) -> Routing {
        let met = [self.met(&one, ends), self.met(&other, ends)];
        let (mut shared, mut alone) = (0.0, [0.0; 2]);
        for side in 0..2 {
            for cause in &met[side] {
                match met[1 - side].binary_search(cause) {
                    Err(_) => alone[side] += self.cost[*cause],
                    Ok(_) if side == 0 => shared += self.cost[*cause],
                    Ok(_) => {}
                }
            }
        }
        let down = both_down(shared, alone);
        match (alone[0], &one) <= (alone[1], &other) {
            true => Routing::pair(one, other, down),
            false => Routing::pair(other, one, down),
        }
    }

    fn met(&self, path: &Path, ends: Ends) -> Vec<usize> {
        distinct(path.elements(ends).flat_map(|element| self.causes(element)))
    }
}

/// The probability that two routes are both down, from the cost of the causes that they share and
/// of those that each meets alone.
pub(crate) fn both_down(shared: f64, alone: [f64; 2]) -> f64 {
    let [one, other] = alone.map(unavailability_of);
    unavailability_of(shared) + libm::exp(-shared) * one * other
}

fn distinct(causes: impl Iterator<Item = usize>) -> Vec<usize> {
    let mut causes: Vec<usize> = causes.collect();
    causes.sort_unstable();
    causes.dedup();
    causes
}
