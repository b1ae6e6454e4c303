//! The ways for a service to fail, as walks through a layered graph.
//!
//! Karp and Luby's estimator draws one cut set from each route, in proportion to the probability of
//! their union. Listing the unions takes the product of the routes' sizes. Here a walk takes one
//! route after another, and its state holds only those forced causes that a later route depends on,
//! so walks merge wherever the routes are independent.
//!
//! A walk may leave a route to chance instead of forcing it down. Whatever the choice, an outcome
//! in which the service is down has exactly one walk that takes the first cut set to have occurred
//! at each route it forces, which keeps the estimator unbiased.

use std::collections::HashMap;
use std::ops::Range;

use super::formula::Formula;
use super::{running_sums, select};
use crate::sets::{self, Set};

/// Bounds the time and memory of the set-up. It is shared out among the routes.
const MAX_STEPS: usize = 1 << 20;

/// One move of a walk, past one route.
#[derive(Clone, Copy, Debug)]
pub(super) struct Step {
    /// The cut set forced, numbered through all the routes. `None` leaves the route to chance.
    pub(super) cut: Option<u32>,
    /// The state reached.
    pub(super) state: u32,
}

/// The layered graph. Walks start at state 0, and one that ends early leaves the remaining routes
/// to chance.
pub(super) struct Cover {
    /// The steps out of each state.
    exits: Vec<Range<usize>>,
    steps: Vec<Step>,
    /// Over each state's steps, the running sums of the weight of the walks that take them.
    sums: Vec<f64>,
}

/// The states between two routes: the causes forced, and the weight of the walks that arrive.
#[derive(Default)]
struct Layer {
    states: Vec<(Set, f64)>,
    index: HashMap<Set, usize>,
}

impl Layer {
    fn arrive(&mut self, forced: Set, weight: f64) -> usize {
        let index = *self.index.entry(forced).or_insert_with_key(|forced| {
            self.states.push((forced.clone(), 0.0));
            self.states.len() - 1
        });
        self.states[index].1 += weight;
        index
    }

    fn heaviest_first(&self) -> Vec<usize> {
        let mut order: Vec<usize> = (0..self.states.len()).collect();
        order.sort_by(|&a, &b| self.states[b].1.total_cmp(&self.states[a].1));
        order
    }
}

impl Cover {
    /// Every route must have a cut set.
    pub(super) fn new(formula: &Formula) -> Self {
        let mut last_route = vec![0; formula.probability.len()];
        for (route, cuts) in formula.routes.iter().enumerate() {
            cuts.iter().flatten().for_each(|&cause| last_route[cause as usize] = route);
        }
        let mut cover = Self { exits: vec![Range::default()], steps: Vec::new(), sums: Vec::new() };
        let (mut layer, mut first_cut) = (Layer::default(), 0);
        layer.arrive(Set::new(), 1.0);
        for (route, cuts) in formula.routes.iter().enumerate() {
            let first_next = cover.exits.len();
            let mut next = Layer::default();
            let mut room = (MAX_STEPS / formula.routes.len()).max(1);
            for state in layer.heaviest_first() {
                if room == 0 {
                    break;
                }
                room = room.saturating_sub(cuts.len());
                let (forced, weight) = &layer.states[state];
                let start = cover.steps.len();
                let mut add = |cut: Option<u32>, set: &[u32], chance: f64| {
                    let mut forced = sets::union(forced, set);
                    forced.retain(|cause| last_route[*cause as usize] > route);
                    let state = (first_next + next.arrive(forced, weight * chance)) as u32;
                    cover.steps.push(Step { cut, state });
                    cover.sums.push(chance);
                };
                let chances = cuts.iter().map(|set| formula.chance(set, forced));
                if chances.clone().sum::<f64>() >= 1.0 {
                    add(None, &[], 1.0);
                } else {
                    for ((cut, set), chance) in (first_cut..).zip(cuts).zip(chances) {
                        add(Some(cut), set, chance);
                    }
                }
                cover.exits[first_next - layer.states.len() + state] = start..cover.steps.len();
            }
            cover.exits.resize(first_next + next.states.len(), Range::default());
            first_cut += cuts.len() as u32;
            layer = next;
        }
        cover.sum_backwards();
        cover
    }

    /// Replaces each step's own chance with the running sum that `sums` is to hold.
    fn sum_backwards(&mut self) {
        for exits in self.exits.iter().rev() {
            let through = |step: usize| self.sums[step] * self.weight_from(self.steps[step].state);
            let sums: Vec<f64> = running_sums(exits.clone().map(through)).collect();
            self.sums[exits.clone()].copy_from_slice(&sums);
        }
    }

    fn weight_from(&self, state: u32) -> f64 {
        self.sums[self.exits[state as usize].clone()].last().copied().unwrap_or(1.0)
    }

    /// The sum over all walks of the probability of what they force. It is no less than the
    /// unavailability.
    pub(super) fn weight(&self) -> f64 {
        self.weight_from(0)
    }

    /// Draws the next step of a walk, unless it has ended.
    #[inline]
    pub(super) fn step(&self, state: u32, uniform: impl FnOnce() -> f64) -> Option<Step> {
        let exits = self.exits[state as usize].clone();
        match exits.len() {
            0 => None,
            1 => Some(self.steps[exits.start]),
            _ => Some(self.steps[exits.start + select(&self.sums[exits], uniform())]),
        }
    }
}
