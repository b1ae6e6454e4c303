//! What a branch of the search has settled about each route.

use super::items::{ItemId, Items};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Status {
    Open,
    /// The route counts as meeting the item, whether it does or not.
    Paid,
    /// The route may not meet it.
    Barred,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Choice {
    pub(super) item: ItemId,
    pub(super) route: usize,
    pub(super) status: Status,
}

#[derive(Clone, Debug)]
pub(super) struct Choices {
    pub(super) status: [Vec<Status>; 2],
    pub(super) paid: [Vec<ItemId>; 2],
    pub(super) barred: [Vec<ItemId>; 2],
    /// By item, whether the routes of this demand may not both meet it.
    pub(super) exclusive: Vec<bool>,
}

impl Choices {
    pub(super) fn new(items: &Items) -> Self {
        Self {
            status: [0, 1].map(|_| vec![Status::Open; items.all.len()]),
            paid: Default::default(),
            barred: Default::default(),
            exclusive: Vec::new(),
        }
    }

    /// Starts a demand whose routes may share the items that its ends have.
    pub(super) fn exempt(&mut self, items: &Items, at_ends: &[ItemId]) {
        self.exclusive.clear();
        self.exclusive.extend(items.all.iter().map(|item| item.exclusive));
        at_ends.iter().for_each(|&id| self.exclusive[id] = false);
    }

    /// Opens every item again.
    pub(super) fn clear(&mut self) {
        for route in 0..2 {
            for item in self.paid[route].drain(..).chain(self.barred[route].drain(..)) {
                self.status[route][item] = Status::Open;
            }
        }
    }

    /// Settles an item that is open. Paying for an exclusive one bars the other route from it.
    pub(super) fn apply(&mut self, Choice { item, route, status }: Choice) {
        if self.status[route][item] != Status::Open {
            return;
        }
        self.status[route][item] = status;
        if status == Status::Barred {
            self.barred[route].push(item);
            return;
        }
        self.paid[route].push(item);
        if self.exclusive[item] {
            self.apply(Choice { item, route: 1 - route, status: Status::Barred });
        }
    }

    /// Whether swapping the two routes changes nothing.
    pub(super) fn is_symmetric(&self) -> bool {
        let mut settled = self.paid.iter().chain(&self.barred).flatten();
        settled.all(|&item| self.status[0][item] == self.status[1][item])
    }
}
