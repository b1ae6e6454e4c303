//! Prices on the items that both routes want.
//!
//! Each route's shortest path ignores the other route, so the two weigh much less than any good
//! pair. Put a price on some items. Routes that do not share those pay each price once at most, so
//! together they weigh no less than the two shortest priced paths, less all the prices.
//!
//! That holds for any prices on items that a better pair cannot share, because the rules forbid it
//! or they are too likely. An item that overlaps no other may have a price too, as long as sharing
//! it would add more unavailability than its price could save.

use std::collections::BTreeMap;

use relroute_graph::unavailability_of;

use super::choices::{Choices, Status};
use super::items::{ItemId, Items};

/// Prices are to hold in branches whose slope is this many times the root's.
const HEADROOM: f64 = 2.0;

#[derive(Clone, Debug, Default)]
pub(super) struct Prices {
    /// None is zero.
    amounts: BTreeMap<ItemId, f64>,
    /// An item that may be shared has a price of at most this many times its weight.
    rate: f64,
    /// The unavailability of what both routes have paid for at the root.
    paid: f64,
    /// The prices hold for the pairs that are down less often than this.
    goal: f64,
}

impl Prices {
    /// No prices yet, for a root at which a unit of weight adds at most `slope`.
    pub(super) fn new(paid: f64, goal: f64, slope: f64) -> Self {
        let rate = ((1.0 - goal).powi(2) / (HEADROOM * slope) - 2.0).clamp(0.0, f64::MAX);
        Self { amounts: BTreeMap::new(), rate, paid, goal }
    }

    pub(super) fn is_empty(&self) -> bool {
        self.amounts.is_empty()
    }

    /// The prices of the items that are open to both routes. The others have none.
    pub(super) fn in_force(&self, choices: &Choices) -> impl Iterator<Item = (ItemId, f64)> {
        let is_open = |id: ItemId| choices.status.iter().all(|status| status[id] == Status::Open);
        self.amounts.iter().map(|(&id, &amount)| (id, amount)).filter(move |&(id, _)| is_open(id))
    }

    /// Whether sharing is too dear to save anything, where a unit of weight adds at most `slope`.
    ///
    /// Sharing a weight s spares the routes 2s and its prices, and adds (1 - goal)² s or more.
    pub(super) fn hold_at(&self, slope: f64) -> bool {
        self.rate == 0.0 || slope * (2.0 + self.rate) <= (1.0 - self.goal).powi(2)
    }

    /// Raises the prices of the items that the shortest path has `met`, sorted, and lowers the
    /// rest.
    pub(super) fn adjust(&mut self, items: &Items, root: &Choices, met: &[ItemId], step: f64) {
        for &id in met {
            let most = self.most(items, root, id);
            let amount = self.amounts.entry(id).or_default();
            *amount = (*amount + step).min(most);
        }
        self.amounts.retain(|id, amount| {
            *amount -= if met.binary_search(id).is_ok() { 0.0 } else { step };
            *amount > 0.0
        });
    }

    /// The highest price that an item may have.
    fn most(&self, items: &Items, root: &Choices, id: ItemId) -> f64 {
        let item = &items.all[id];
        let alone = items.weight_after(id, |other| root.status[0][other] == Status::Paid);
        let if_shared = self.paid + (1.0 - self.paid) * unavailability_of(alone);
        if root.status[0][id] != Status::Open || !item.is_private() && !item.wears() {
            0.0
        } else if root.exclusive[id] || if_shared >= self.goal {
            f64::INFINITY
        } else if item.overlaps.is_empty() {
            self.rate * item.weight
        } else {
            0.0
        }
    }
}
