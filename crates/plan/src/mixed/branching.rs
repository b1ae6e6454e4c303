//! Which item to settle next, and what follows from meeting it.

use relroute_graph::{LinkId, NodeId};
use smallvec::SmallVec;

use super::bound::{Bound, Relaxation};
use super::choices::{Choice, Choices, Status};
use super::field::Field;
use super::items::ItemId;

/// Keeps a factor of zero from hiding the other factors of a score.
const FLOOR: f64 = 0.01;

/// An average forgets what lies more than about this many branches back.
const MEMORY: f64 = 12.0;

/// What follows from an item is worked out only if it has at most this many elements.
const MAX_STRETCHES: usize = 16;

/// The part of the way from the bound to the goal that a kind of choice has covered on average.
#[derive(Clone, Copy, Debug)]
struct Gain {
    mean: f64,
    count: f64,
}

impl Gain {
    /// What has not been tried is assumed to settle the branch.
    const UNTRIED: Self = Self { mean: 1.0, count: 0.0 };
}

#[derive(Clone, Debug, Default)]
pub(super) struct Branching {
    /// By item: for barring it, and for paying for it.
    gains: Vec<[Gain; 2]>,
    /// For each route, by item: what its path was charged for it, if it is open and on the path.
    charged: [Vec<Option<f64>>; 2],
}

impl Branching {
    pub(super) fn clear(&mut self, item_count: usize) {
        self.gains.clear();
        self.gains.resize(item_count, [Gain::UNTRIED; 2]);
        self.charged.iter_mut().for_each(|charged| charged.resize(item_count, None));
    }

    pub(super) fn learn(&mut self, choice: Choice, gain: f64) {
        let known = &mut self.gains[choice.item][usize::from(choice.status == Status::Paid)];
        known.count = (known.count + 1.0).min(MEMORY);
        known.mean += (gain - known.mean) / known.count;
    }

    /// The open item on a relaxed path whose two branches promise to raise the bound most, and
    /// that path's route. There is none when the paths are allowed together and meet
    /// nothing that can occur but what they have paid for.
    pub(super) fn pick(
        &mut self,
        field: Field<'_>,
        choices: &Choices,
        relaxation: &mut Relaxation<'_>,
        bound: Bound,
        goal: f64,
    ) -> Option<(ItemId, usize)> {
        for (route, charges) in relaxation.charges.iter_mut().enumerate() {
            charges.retain(|&(id, charge)| {
                if choices.status[route][id] != Status::Open {
                    return false;
                }
                let earlier = self.charged[route][id];
                self.charged[route][id] = Some(earlier.unwrap_or(0.0) + charge);
                earlier.is_none()
            });
        }
        let room = goal.min(1.0) - bound.value;
        let mut best: Option<(f64, ItemId, usize)> = None;
        for (route, charges) in relaxation.charges.iter().enumerate() {
            for &(id, _) in charges {
                let clash = choices.exclusive[id] && self.charged[1 - route][id].is_some();
                if field.items.all[id].probability == 0.0 && !clash {
                    continue;
                }
                let missed = (self.missed(field, choices, id, route, bound) / room).min(1.0);
                let [barred, paid] = self.gains[id].map(|gain| gain.mean);
                let score = (missed + FLOOR) * (barred + FLOOR) * (paid + FLOOR);
                if best.is_none_or(|best| score > best.0) {
                    best = Some((score, id, route));
                }
            }
        }
        for (charges, charged) in relaxation.charges.iter().zip(&mut self.charged) {
            charges.iter().for_each(|&(id, _)| charged[id] = None);
        }
        best.map(|(_, id, route)| (id, route))
    }

    /// About how much of the relaxed paths' unavailability the bound misses at an item.
    fn missed(
        &self,
        field: Field<'_>,
        choices: &Choices,
        id: ItemId,
        route: usize,
        bound: Bound,
    ) -> f64 {
        let item = &field.items.all[id];
        let charged = self.charged[route][id].unwrap_or(0.0);
        let on_other = |near: ItemId| {
            self.charged[1 - route][near].is_some()
                || charged == 0.0
                    && choices.status[1 - route][near] == Status::Paid
                    && choices.status[route][near] != Status::Paid
        };
        let overlaps = item.overlaps.iter().copied().chain([(id, 1.0)]);
        let together: f64 = overlaps.filter(|near| on_other(near.0)).map(|near| near.1).sum();
        (item.probability - charged).max(0.0) * bound.slope[route] + item.probability * together
    }
}

/// Some items that a route must meet if it meets this one: those in every stretch that has it.
/// `weights` is infinite for the elements that the route may not use.
pub(super) fn implied(field: Field<'_>, weights: &[f64], id: ItemId) -> SmallVec<[ItemId; 16]> {
    if field.items.all[id].elements.len() > MAX_STRETCHES {
        return SmallVec::new();
    }
    let is_end = |element: usize| [field.source, field.target()].contains(&NodeId::new(element));
    let elements = field.items.all[id].elements.iter().map(|&element| element as usize);
    let mut common: Option<SmallVec<[ItemId; 16]>> = None;
    for element in elements.filter(|&element| weights[element].is_finite() && !is_end(element)) {
        let stretch = stretch(field, weights, element);
        let mut items: SmallVec<_> = stretch.iter().flat_map(|&on| field.items.of(on)).collect();
        items.sort_unstable();
        items.dedup();
        let common = common.get_or_insert_with(|| items.clone());
        common.retain(|other| items.binary_search(other).is_ok());
        if common.len() <= 1 {
            break;
        }
    }
    common.unwrap_or_default()
}

/// The elements that a route through this one must use before it can turn off.
fn stretch(field: Field<'_>, weights: &[f64], element: usize) -> SmallVec<[usize; 16]> {
    let Field { graph, source, .. } = field;
    let nodes = graph.node_count();
    let is_end = |node: NodeId| node == source || node == field.target();
    let mut stretch: SmallVec<[usize; 16]> = SmallVec::from_slice(&[element]);
    let next_to = |element: usize| -> SmallVec<[usize; 3]> {
        if element >= nodes {
            let ends: [NodeId; 2] = graph.ends(LinkId::new(element - nodes)).into();
            return ends.into_iter().filter(|&node| !is_end(node)).map(NodeId::index).collect();
        }
        let usable = graph.incident(NodeId::new(element)).filter(|hop| {
            weights[nodes + hop.link.index()].is_finite()
                && (is_end(hop.node) || weights[hop.node.index()].is_finite())
        });
        let links: SmallVec<_> = usable.take(3).map(|hop| nodes + hop.link.index()).collect();
        if links.len() == 2 { links } else { SmallVec::new() }
    };
    for start in next_to(element) {
        let (mut previous, mut next) = (element, Some(start));
        while let Some(current) = next.filter(|&next| next != element) {
            stretch.push(current);
            next = next_to(current).into_iter().find(|&other| other != previous);
            previous = current;
        }
    }
    stretch
}
