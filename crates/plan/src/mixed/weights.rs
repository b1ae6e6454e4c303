//! Additive weights for the items that a route has not paid for.
//!
//! The open items are put in an order, and each is weighed by a lower bound on its probability
//! given that none before it has occurred, nor a paid one of its route. Whichever of them a route
//! meets, their weights then add up to no more than the cost of one of them occurring.
//!
//! That must hold whatever the other route's paid items do, which it does for items that are clear
//! of those. An item that overlaps one is weighed by the two occurring together instead, and one
//! that is tied to them only through a paid item of its own route is left out.

use relroute_graph::{Exhausted, Meter, cost_of};
use smallvec::SmallVec;

use super::choices::{Choices, Status};
use super::items::{ItemId, Items};

/// How many items are looked at in one step of the budget.
const LOOKS_PER_STEP: usize = 8;

/// How an open item stands to what has been paid.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Standing {
    /// It overlaps nothing that is paid.
    Far,
    /// It overlaps only paid items of its own route that are independent of the other's.
    Near,
    /// It overlaps a paid item of its own route that overlaps one of the other's.
    Tainted,
    /// It overlaps a paid item of the other route.
    Touching,
    /// The other route has paid for it.
    Taken,
}

#[derive(Clone, Debug)]
pub(super) struct Weights {
    /// By item.
    pub(super) item: Vec<f64>,
    /// By element: the sum over its private items, or infinity if it is barred.
    pub(super) element: Vec<f64>,
    /// Whether any weight comes from overlap with the other route.
    pub(super) has_overlap: bool,
    standing: Vec<Standing>,
    nearby: Vec<ItemId>,
    changed: Vec<ItemId>,
    /// `element` with nothing paid or barred.
    resting: Vec<f64>,
    /// The nodes that no better route passes, each with its weight at rest.
    closed: Vec<(usize, f64)>,
    /// How many items have been looked at since the budget was last charged.
    work: usize,
}

impl Weights {
    pub(super) fn new(items: &Items) -> Self {
        let item: Vec<f64> = items.all.iter().map(|item| item.weight).collect();
        let element: Vec<f64> =
            (0..items.element_count()).map(|element| private_sum(items, &item, element)).collect();
        Self {
            item,
            resting: element.clone(),
            element,
            has_overlap: false,
            standing: vec![Standing::Far; items.all.len()],
            nearby: Vec::new(),
            changed: Vec::new(),
            closed: Vec::new(),
            work: 0,
        }
    }

    /// `scale` turns a probability of both routes being down into one of this route being down.
    pub(super) fn weigh(
        &mut self,
        items: &Items,
        choices: &Choices,
        route: usize,
        scale: f64,
        meter: &mut Meter,
    ) -> Result<(), Exhausted> {
        self.reset(items);
        self.classify(items, choices, route);
        let status = &choices.status[route];
        // Earlier items that overlap the other route hide later ones as often as they occur. This
        // takes off what their own weights do not.
        let mut spared = 1.0;
        for place in 0..self.nearby.len() {
            let id = self.nearby[place];
            self.item[id] = match self.standing[id] {
                Standing::Far | Standing::Near => items.weight_after(id, |other| {
                    status[other] == Status::Paid || self.comes_before(status, other, id)
                }),
                Standing::Tainted => 0.0,
                Standing::Touching | Standing::Taken => {
                    let share = (self.overlap(items, choices, route, id) * scale * spared).min(1.0);
                    let probability = items.all[id].probability;
                    if share < probability && share > 0.0 {
                        spared *= (1.0 - probability) / (1.0 - share);
                    }
                    self.has_overlap |= share > 0.0;
                    cost_of(share)
                }
            };
        }
        choices.paid[route].iter().for_each(|&id| self.item[id] = 0.0);
        self.changed.extend(self.nearby.iter().chain(&choices.paid[route]));
        for &id in &self.changed {
            if let [element] = items.all[id].elements[..]
                && self.resting[element as usize].is_finite()
            {
                self.element[element as usize] = private_sum(items, &self.item, element as usize);
            }
        }
        for &id in &choices.barred[route] {
            for &element in &items.all[id].elements {
                self.element[element as usize] = f64::INFINITY;
            }
        }
        self.changed.extend(&choices.barred[route]);
        self.work += 2 * self.changed.len() + 6 * self.nearby.len();
        meter.spend((self.work / LOOKS_PER_STEP) as u64)
    }

    /// Adds prices to the weights of the last [`weigh`](Self::weigh), and returns their sum.
    pub(super) fn raise(
        &mut self,
        items: &Items,
        prices: impl Iterator<Item = (ItemId, f64)>,
        meter: &mut Meter,
    ) -> Result<f64, Exhausted> {
        let (mut sum, before) = (0.0, self.changed.len());
        for (id, price) in prices {
            sum += price;
            self.item[id] += price;
            if let [element] = items.all[id].elements[..] {
                self.element[element as usize] += price;
            }
            self.changed.push(id);
        }
        meter.spend(((self.changed.len() - before) / LOOKS_PER_STEP) as u64)?;
        Ok(sum)
    }

    /// Keeps routes off a node in every branch.
    pub(super) fn close(&mut self, node: usize) {
        let weight = std::mem::replace(&mut self.resting[node], f64::INFINITY);
        self.element[node] = f64::INFINITY;
        self.closed.extend(weight.is_finite().then_some((node, weight)));
    }

    /// Opens the closed nodes again.
    pub(super) fn reopen(&mut self) {
        for (node, weight) in self.closed.drain(..) {
            (self.resting[node], self.element[node]) = (weight, weight);
        }
    }

    fn reset(&mut self, items: &Items) {
        for id in self.changed.drain(..) {
            self.item[id] = items.all[id].weight;
            self.standing[id] = Standing::Far;
            for &element in &items.all[id].elements {
                self.element[element as usize] = self.resting[element as usize];
            }
        }
        self.nearby.clear();
        self.has_overlap = false;
        self.work = 0;
    }

    fn classify(&mut self, items: &Items, choices: &Choices, route: usize) {
        let status = &choices.status[route];
        let mut marks = 0;
        let mut mark = |id: ItemId, standing: Standing| {
            marks += 1;
            if status[id] == Status::Open {
                if self.standing[id] == Standing::Far {
                    self.nearby.push(id);
                }
                self.standing[id] = self.standing[id].max(standing);
            }
        };
        let sharing = |id: ItemId| {
            let lists = items.all[id].indices.iter().map(|&cause| &items.needing[cause as usize]);
            lists.flatten().map(|&other| other as usize)
        };
        let other_status = &choices.status[1 - route];
        for &taken in choices.paid[1 - route].iter().filter(|&&id| items.all[id].probability > 0.0)
        {
            mark(taken, Standing::Taken);
            sharing(taken).for_each(|id| mark(id, Standing::Touching));
        }
        for &paid in &choices.paid[route] {
            let entangled = sharing(paid).any(|id| other_status[id] == Status::Paid);
            let standing = if entangled { Standing::Tainted } else { Standing::Near };
            sharing(paid).for_each(|id| mark(id, standing));
        }
        self.work += marks / 4;
        self.nearby.sort_unstable_by_key(|&id| (self.standing[id], id));
    }

    /// Whether `other` is an open item that is counted before item `id`.
    #[inline]
    fn comes_before(&self, status: &[Status], other: ItemId, id: ItemId) -> bool {
        let rank = |id: ItemId| (self.standing[id].max(Standing::Near), id);
        status[other] == Status::Open
            && rank(other) < rank(id)
            && (self.standing[other] <= Standing::Near || self.item[other] > 0.0)
    }

    /// The probability that an item occurs together with an overlapping one that the other route
    /// has paid for, and brings about none that is counted before it.
    fn overlap(&mut self, items: &Items, choices: &Choices, route: usize, id: ItemId) -> f64 {
        let (status, other_status) = (&choices.status[route], &choices.status[1 - route]);
        let item = &items.all[id];
        let is_partner =
            |other: ItemId| other_status[other] == Status::Paid && status[other] != Status::Paid;
        let mut partners: SmallVec<[ItemId; 8]> = SmallVec::new();
        if is_partner(id) {
            partners.push(id);
        } else {
            partners.extend(item.overlaps.iter().map(|o| o.0).filter(|&other| is_partner(other)));
        }
        let mut sum = 0.0;
        for (place, &partner) in partners.iter().enumerate() {
            if item.crowded || items.all[partner].crowded {
                continue;
            }
            let mut both: SmallVec<[u32; 8]> = SmallVec::from_slice(&item.indices);
            both.extend(
                items.all[partner].indices.iter().copied().filter(|c| !item.indices.contains(c)),
            );
            let mut term = item.probability * items.given(partner, &item.indices);
            for &cause in &both {
                for &other in &items.needing[cause as usize] {
                    let other = other as usize;
                    self.work += 1;
                    if status[other] == Status::Paid || self.comes_before(status, other, id) {
                        term *= 1.0 - items.given(other, &both);
                    }
                }
            }
            for &earlier in &partners[..place] {
                term *= 1.0 - items.given(earlier, &both);
            }
            sum += term;
        }
        sum
    }
}

fn private_sum(items: &Items, weights: &[f64], element: usize) -> f64 {
    items
        .of(element)
        .filter(|&id| items.all[id].is_private())
        .fold(0.0, |sum, id| sum + weights[id])
}
