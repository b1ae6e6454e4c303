//! The smallest sets of supply failures that take a service down.

use std::cell::OnceCell;
use std::collections::{BTreeSet, HashSet};

use relroute_graph::{Budget, Element, Ends, Exhausted, Path};
use relroute_risk::{Model, RiskId};
use smallvec::smallvec;

use crate::sets::{self, Set};

/// How many supply failures it takes to bring a service down, and in how many ways.
///
/// When every supply fails with the same small probability p, and nothing else fails, the
/// unavailability is close to `count · p^order`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Indicators {
    /// Not empty, and all of one size.
    cut_sets: Vec<Vec<RiskId>>,
}

impl Indicators {
    /// The fewest supply failures that take the service down: Zhang and Modiano's n_s^min for a
    /// path, and d + 1 for a pair.
    pub fn order(&self) -> usize {
        self.cut_sets[0].len()
    }

    /// How many sets of that size do: their m̄.
    pub fn count(&self) -> usize {
        self.cut_sets.len()
    }

    /// Those sets, in order of id.
    pub fn cut_sets(&self) -> impl ExactSizeIterator<Item = &[RiskId]> {
        self.cut_sets.iter().map(Vec::as_slice)
    }
}

/// The indicators of a service with any number of routes, or `None` if it survives the failure of
/// every supply.
///
/// Probabilities play no part, and nor do own causes or risks, except for a risk that is also some
/// element's supply. The work is at most the product of the routes' lengths.
///
/// ```
/// use relroute_graph::{Budget, Ends, Graph, LinkId, NodeId, Path};
/// use relroute_interdep::indicators;
/// use relroute_risk::Model;
///
/// let graph = Graph::undirected(3, [(0, 1), (1, 2)])?;
/// let mut model = Model::new(&graph);
/// let feeds = [model.add_risk(0.01)?, model.add_risk(0.01)?];
/// model.set_supplies(NodeId::new(1), feeds)?;
/// let path = Path::from_links(&graph, NodeId::new(0), [0, 1].map(LinkId::new))?;
///
/// let found = indicators(&model, &[path], Ends::Perfect, Budget::default())?;
/// assert_eq!(found.map(|found| (found.order(), found.count())), Some((2, 1)));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn indicators(
    model: &Model,
    routes: &[Path],
    ends: Ends,
    budget: Budget,
) -> Result<Option<Indicators>, Exhausted> {
    let supply_cuts = SupplyCuts::new(model);
    let routes: Vec<_> = routes.iter().map(|route| supply_cuts.of_route(route, ends)).collect();
    let ids = |set: Set| set.iter().map(|&supply| RiskId::new(supply as usize)).collect();
    let cut_sets: Vec<_> = smallest_unions(&routes, budget)?.into_iter().map(ids).collect();
    Ok((!cut_sets.is_empty()).then_some(Indicators { cut_sets }))
}

/// The cut sets that hold supplies alone, by [`RiskId`].
pub(crate) struct SupplyCuts<'a> {
    model: &'a Model,
    /// Finding these takes a pass over the model, which only an element with risks calls for.
    supplies: OnceCell<HashSet<RiskId>>,
}

impl<'a> SupplyCuts<'a> {
    pub(crate) fn new(model: &'a Model) -> Self {
        Self { model, supplies: OnceCell::new() }
    }

    pub(crate) fn of(&self, element: Element) -> impl Iterator<Item = Set> + '_ {
        let model = self.model;
        let all = move || model.elements().flat_map(|fed| model.supplies(fed)).copied().collect();
        let risks = model.risks(element).iter();
        let risks = risks.filter(move |risk| self.supplies.get_or_init(all).contains(risk));
        let supplies: Set = model.supplies(element).iter().map(|id| id.index() as u32).collect();
        let supplies = (!supplies.is_empty()).then_some(supplies);
        risks.map(|risk| smallvec![risk.index() as u32]).chain(supplies)
    }

    /// Without the redundant ones, smallest first.
    pub(crate) fn of_route(&self, route: &Path, ends: Ends) -> Vec<Set> {
        sets::minimal(route.elements(ends).flat_map(|element| self.of(element)).collect())
    }
}

/// The smallest of the unions of one set from each route.
pub(crate) fn smallest_unions(
    routes: &[Vec<Set>],
    budget: Budget,
) -> Result<BTreeSet<Set>, Exhausted> {
    let mut smallest = BTreeSet::new();
    if routes.is_empty() || routes.iter().any(Vec::is_empty) {
        return Ok(smallest);
    }
    let (mut meter, mut size) = (budget.start(), usize::MAX);
    let mut open = vec![(0, Set::new())];
    while let Some((route, failed)) = open.pop() {
        if failed.len() > size {
            continue;
        }
        let Some(cuts) = routes.get(route) else {
            if failed.len() < size {
                size = failed.len();
                smallest.clear();
            }
            smallest.insert(failed);
            continue;
        };
        meter.spend(cuts.len() as u64)?;
        if cuts.iter().any(|cut| sets::is_subset(cut, &failed)) {
            open.push((route + 1, failed));
        } else if failed.len() < size {
            open.extend(cuts.iter().rev().map(|cut| (route + 1, sets::union(&failed, cut))));
        }
    }
    Ok(smallest)
}
