//! The priority queue of the shortest-path searches.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// Pops the least cost first, and the least index among equal costs.
///
/// Costs must be zero or more. Their bits then order as the numbers do, so a cost and an index
/// make one integer, which compares without a branch.
#[derive(Clone, Debug, Default)]
pub struct Queue(BinaryHeap<Reverse<u128>>);

impl Queue {
    /// Adds an entry.
    #[inline]
    pub fn push(&mut self, cost: f64, index: usize) {
        debug_assert!(cost >= 0.0, "a queue takes no cost of {cost}");
        self.0.push(Reverse(u128::from(cost.abs().to_bits()) << 64 | index as u128));
    }

    /// Takes the first entry.
    #[inline]
    pub fn pop(&mut self) -> Option<(f64, usize)> {
        self.0.pop().map(|Reverse(key)| (f64::from_bits((key >> 64) as u64), key as u64 as usize))
    }

    /// Removes every entry and keeps the memory.
    #[inline]
    pub fn clear(&mut self) {
        self.0.clear();
    }
}
