//! The model as a list of things that a route can meet.

use std::collections::BTreeMap;

use relroute_graph::{Disjoint, Element, Graph, cost_of};
use relroute_risk::{Cause, Model};
use smallvec::{SmallVec, smallvec};

/// Items with a cause that is in more items than this get no weight, which keeps the tables of
/// overlaps linear in the size of the model.
const MAX_OVERLAP: usize = 256;

/// A place in [`Items`]. Rarer items come first: of two that overlap, the later loses the weight
/// that they have in common, and good routes are made of the rare ones.
pub(super) type ItemId = usize;

type Causes = SmallVec<[Cause; 3]>;
type Indices = SmallVec<[u32; 4]>;

/// Causes that together take down some elements, or something that a pair may not share, or both.
#[derive(Clone, Debug)]
pub(super) struct Item {
    /// Empty if it cannot occur.
    pub(super) causes: Causes,
    /// The same, by [`Model::index`].
    pub(super) indices: Indices,
    pub(super) probability: f64,
    /// Whether the rules forbid both routes to meet it.
    pub(super) exclusive: bool,
    /// The elements that have it, by [`Model::index`].
    pub(super) elements: Indices,
    /// The other items with a cause in common, each with its probability once this has occurred.
    pub(super) overlaps: Vec<(ItemId, f64)>,
    /// Whether `overlaps` is left empty because there are too many.
    pub(super) crowded: bool,
    /// A cost that it adds to any route, whichever earlier items the route meets.
    pub(super) weight: f64,
}

impl Item {
    /// Whether a route can meet it only once.
    #[inline]
    pub(super) fn is_private(&self) -> bool {
        self.elements.len() == 1
    }

    /// Whether a wave must keep track of it, to charge for it only once.
    pub(super) fn wears(&self) -> bool {
        !self.is_private() && self.probability > 0.0
    }
}

#[derive(Clone, Debug)]
pub(super) struct Items {
    pub(super) all: Vec<Item>,
    /// By element, its items.
    at: Vec<Indices>,
    /// By cause, the items that need it.
    pub(super) needing: Vec<Indices>,
    /// By cause.
    probability: Vec<f64>,
    /// Whether most of the weight is in items of one element.
    pub(super) mostly_private: bool,
}

impl Items {
    pub(super) fn new(graph: &Graph, model: &Model, disjoint: Disjoint) -> Self {
        let mut elements_of: BTreeMap<(Causes, bool), Indices> = BTreeMap::new();
        for element in graph.nodes().map(Element::from).chain(graph.links().map(Element::from)) {
            let index = model.index(element) as u32;
            let mut add = |causes: Causes, exclusive: bool| {
                let possible = causes.iter().all(|&cause| model.probability(cause) > 0.0);
                if !causes.is_empty() && (possible || exclusive) {
                    let elements = elements_of.entry((causes, exclusive)).or_default();
                    elements.extend((elements.last() != Some(&index)).then_some(index));
                }
            };
            let is_node = matches!(element, Element::Node(_));
            add(
                smallvec![element.into()],
                if is_node { disjoint.nodes() } else { disjoint.links() },
            );
            for &risk in model.risks(element) {
                add(smallvec![risk.into()], disjoint.risks());
            }
            add(model.supplies(element).iter().map(|&supply| supply.into()).collect(), false);
        }
        let item = |((mut causes, exclusive), elements): ((Causes, bool), _)| {
            let probability: f64 = causes.iter().map(|&cause| model.probability(cause)).product();
            causes.retain(|_| probability > 0.0);
            let indices = causes.iter().map(|&cause| model.index(cause) as u32).collect();
            let (overlaps, crowded, weight) = (Vec::new(), false, 0.0);
            Item { causes, indices, probability, exclusive, elements, overlaps, crowded, weight }
        };
        let mut all: Vec<Item> = elements_of.into_iter().map(item).collect();
        all.sort_by(|one, other| one.probability.total_cmp(&other.probability));
        Self::index(all, graph.node_count() + graph.link_count(), model)
    }

    fn index(all: Vec<Item>, element_count: usize, model: &Model) -> Self {
        let causes = 0..model.cause_count();
        let mut items = Self {
            at: vec![SmallVec::new(); element_count],
            needing: vec![SmallVec::new(); causes.len()],
            probability: causes.map(|index| model.probability(model.cause(index))).collect(),
            mostly_private: false,
            all,
        };
        for (id, item) in items.all.iter().enumerate() {
            for &element in &item.elements {
                items.at[element as usize].push(id as u32);
            }
            item.indices.iter().for_each(|&cause| items.needing[cause as usize].push(id as u32));
        }
        (0..items.all.len()).for_each(|id| items.find_overlaps(id));
        let met = |item: &Item| item.weight * item.elements.len() as f64;
        let private: f64 = items.all.iter().filter(|item| item.is_private()).map(met).sum();
        items.mostly_private = 2.0 * private > items.all.iter().map(met).sum();
        items
    }

    pub(super) fn element_count(&self) -> usize {
        self.at.len()
    }

    /// The items of the element with this index.
    #[inline]
    pub(super) fn of(&self, element: usize) -> impl Iterator<Item = ItemId> + '_ {
        self.at[element].iter().map(|&id| id as usize)
    }

    fn find_overlaps(&mut self, id: ItemId) {
        let item = &self.all[id];
        let lists = item.indices.iter().map(|&cause| &self.needing[cause as usize]);
        if lists.clone().any(|list| list.len() > MAX_OVERLAP) {
            self.all[id].crowded = true;
            return;
        }
        let mut others: Vec<ItemId> = lists.flatten().map(|&other| other as usize).collect();
        others.sort_unstable();
        others.dedup();
        let overlaps = others.into_iter().filter(|&other| other != id);
        let overlaps = overlaps.map(|other| (other, self.given(other, &item.indices))).collect();
        self.all[id].overlaps = overlaps;
        self.all[id].weight = self.weight_after(id, |other| other < id);
    }

    /// An item's probability, once these causes have occurred.
    #[inline]
    pub(super) fn given(&self, id: ItemId, occurred: &[u32]) -> f64 {
        let open = self.all[id].indices.iter().filter(|cause| !occurred.contains(cause));
        open.map(|&cause| self.probability[cause as usize]).product()
    }

    /// A cost that an item adds to a route on which no overlapping item has been counted but those
    /// that `counted` accepts.
    ///
    /// By Harris's inequality, knowing that the counted items have not occurred lowers this one's
    /// probability by no more than the chance that it would bring one of them about.
    #[inline]
    pub(super) fn weight_after(&self, id: ItemId, counted: impl Fn(ItemId) -> bool) -> f64 {
        let item = &self.all[id];
        let overlaps = item.overlaps.iter().filter(|&&(other, _)| counted(other));
        let alone: f64 = overlaps.map(|&(_, given)| 1.0 - given).product();
        if item.crowded { 0.0 } else { cost_of(item.probability * alone) }
    }
}
