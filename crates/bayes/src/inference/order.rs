//! Chooses the order of elimination, which decides how large the tables get.

use std::collections::BTreeSet;

use super::eliminate::Factor;
use crate::BayesError;

/// The most wires in one table.
const MAX_WIDTH: usize = 24;

/// The most entries in all messages together: 256 MB, and at most as much again on the way back.
const MAX_ENTRIES: u64 = 1 << MAX_WIDTH;

/// Below this many entries, looking for a better order costs more than it can save.
const FEW_ENTRIES: u64 = 1 << 15;

/// The better of two orders. Neither always wins: sweeping suits routes that run side by side, and
/// least fill suits those that overlap like a tree.
pub(super) fn cheapest(wire_count: usize, factors: &[Factor]) -> Result<Vec<usize>, BayesError> {
    let ties = Ties::new(wire_count, factors);
    let swept = sweep(ties.clone(), factors);
    let filled = match swept {
        Some((entries, _)) if entries <= FEW_ENTRIES => None,
        _ => least_fill(ties),
    };
    let best = swept.into_iter().chain(filled).min_by_key(|&(entries, _)| entries);
    best.map(|(_, order)| order).ok_or(BayesError::TooLarge { limit: MAX_ENTRIES })
}

/// Eliminates each wire as soon as the circuit has used it for the last time.
fn sweep(mut ties: Ties, factors: &[Factor]) -> Option<(u64, Vec<usize>)> {
    let mut last_use = vec![0; ties.neighbours.len()];
    for (index, factor) in factors.iter().enumerate().filter(|(_, factor)| factor.wires.len() > 1) {
        factor.wires.iter().for_each(|&wire| last_use[wire] = index);
    }
    let mut order: Vec<usize> = (0..last_use.len()).collect();
    order.sort_by_key(|&wire| (last_use[wire], ties.neighbours[wire].len()));
    for &wire in &order {
        ties.eliminate(wire)?;
    }
    Some((ties.entries, order))
}

/// Always eliminates the wire that ties the fewest new pairs together.
fn least_fill(mut ties: Ties) -> Option<(u64, Vec<usize>)> {
    let mut ranks: Vec<_> = (0..ties.neighbours.len()).map(|wire| ties.rank(wire)).collect();
    let mut waiting: BTreeSet<_> = ranks.iter().copied().collect();
    let mut order = Vec::with_capacity(ranks.len());
    while let Some((_, _, wire)) = waiting.pop_first() {
        order.push(wire);
        for neighbour in ties.eliminate(wire)? {
            waiting.remove(&ranks[neighbour]);
            ranks[neighbour] = ties.rank(neighbour);
            waiting.insert(ranks[neighbour]);
        }
    }
    Some((ties.entries, order))
}

/// Which wires share a table, and the size of the tables made so far.
#[derive(Clone)]
struct Ties {
    neighbours: Vec<BTreeSet<usize>>,
    entries: u64,
}

impl Ties {
    fn new(wire_count: usize, factors: &[Factor]) -> Self {
        let mut ties = Self { neighbours: vec![BTreeSet::new(); wire_count], entries: 0 };
        factors.iter().for_each(|factor| ties.join(&factor.wires));
        ties
    }

    fn join(&mut self, wires: &[usize]) {
        for &wire in wires {
            self.neighbours[wire].extend(wires.iter().filter(|&&other| other != wire));
        }
    }

    /// The wires of the new table, unless it is over the limit.
    fn eliminate(&mut self, wire: usize) -> Option<Vec<usize>> {
        let rest: Vec<usize> = std::mem::take(&mut self.neighbours[wire]).into_iter().collect();
        self.entries += 1 << rest.len().min(MAX_WIDTH + 1);
        if self.entries > MAX_ENTRIES {
            return None;
        }
        for &neighbour in &rest {
            self.neighbours[neighbour].remove(&wire);
        }
        self.join(&rest);
        Some(rest)
    }

    fn rank(&self, wire: usize) -> (usize, usize, usize) {
        let around = &self.neighbours[wire];
        let untied = |&one: &usize| {
            around.range(..one).filter(|other| !self.neighbours[one].contains(other)).count()
        };
        let fill =
            if around.len() > MAX_WIDTH { usize::MAX } else { around.iter().map(untied).sum() };
        (fill, around.len(), wire)
    }
}
