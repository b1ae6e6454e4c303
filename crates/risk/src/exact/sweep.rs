//! Carries the probability of every history through the steps of a program.

use relroute_graph::{Exhausted, Meter};

use super::program::{Move, Program};

/// A history in which some route is up for good, or an empty place in the hash table.
const NONE: u32 = u32::MAX;

/// The most words of histories in one layer.
const MAX_WORDS: usize = 1 << 22;

/// The most histories kept for the way back.
const MAX_TRACE: usize = 1 << 23;

/// How many words are handled in one step of the budget.
const WORDS_PER_STEP: usize = 24;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Goal {
    /// The probability that every route is down.
    AllDown,
    /// The same, and its derivative by each variable.
    Sensitivity,
    /// The probability of every set of routes being the ones that are up.
    EveryState,
}

/// The distinct histories after some steps.
#[derive(Clone, Debug, Default)]
struct Layer {
    bits: Vec<u64>,
    mass: Vec<f64>,
}

impl Layer {
    /// Adds to a history's probability, and returns its place.
    #[inline(always)]
    fn add(&mut self, table: &mut [u32], history: &[u64], mass: f64) -> u32 {
        let mix = |hash: u64, &word: &u64| {
            (hash.rotate_left(23) ^ word).wrapping_mul(0x9e37_79b9_7f4a_7c15)
        };
        let mut slot =
            (history.iter().fold(0, mix) >> (table.len() as u64 - 1).leading_zeros()) as usize;
        loop {
            let place = table[slot];
            if place == NONE {
                table[slot] = self.mass.len() as u32;
                history.iter().for_each(|&word| self.bits.push(word));
                self.mass.push(mass);
                return table[slot];
            }
            if self.bits[place as usize * history.len()..][..history.len()].iter().eq(history) {
                self.mass[place as usize] += mass;
                return place;
            }
            slot = (slot + 1) & (table.len() - 1);
        }
    }
}

/// A history's probability, and its places in the next layer.
#[derive(Clone, Copy, Debug)]
struct Fork {
    mass: f64,
    spared: u32,
    occurred: u32,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Sweep {
    words: usize,
    layer: Layer,
    next: Layer,
    table: Vec<u32>,
    /// For each route, its own bit and those of its remainders.
    owned: Vec<u64>,
    scratch: Vec<u64>,
    trace: Vec<Fork>,
    /// For each step, where its forks start in `trace`, and its variable's two probabilities.
    traced_steps: Vec<(usize, f64, f64)>,
}

impl Sweep {
    pub(super) fn run(
        &mut self,
        program: &Program,
        goal: Goal,
        meter: &mut Meter,
    ) -> Result<(), Exhausted> {
        self.words = program.bit_count.div_ceil(64).max(1);
        if self.words * program.last_step.len() > MAX_WORDS {
            return Err(Exhausted);
        }
        if self.words == 1 {
            // With a length that the compiler knows, the loops over words vanish.
            return self.run_with(program, goal, meter, &mut [0; 4]);
        }
        let mut scratch = std::mem::take(&mut self.scratch);
        scratch.resize(4 * self.words, 0);
        let result = self.run_with(program, goal, meter, &mut scratch);
        self.scratch = scratch;
        result
    }

    #[inline(always)]
    fn run_with(
        &mut self,
        program: &Program,
        goal: Goal,
        meter: &mut Meter,
        scratch: &mut [u64],
    ) -> Result<(), Exhausted> {
        let words = scratch.len() / 4;
        let (masks, histories) = scratch.split_at_mut(2 * words);
        let (ended, finished) = masks.split_at_mut(words);
        let (spared, occurred) = histories.split_at_mut(words);
        self.start(program, goal);
        for (index, step) in program.steps.iter().enumerate() {
            let moves = &program.moves[step.moves.clone()];
            let count = self.layer.mass.len();
            meter.spend((1 + count * (4 + moves.len()) * words / WORDS_PER_STEP) as u64)?;
            if 2 * count * words > MAX_WORDS || self.trace.len() + count > MAX_TRACE {
                return Err(Exhausted);
            }
            ended.fill(0);
            finished.fill(0);
            for &Move { route, from, to } in moves {
                let owned = &mut self.owned[route as usize * words..][..words];
                to.into_iter().for_each(|to| set(owned, to));
                if from != route {
                    set(ended, from);
                    owned[from as usize / 64] &= !(1 << (from % 64));
                }
                if goal != Goal::EveryState && program.last_step[route as usize] == Some(index) {
                    set(finished, route);
                }
            }
            if goal == Goal::Sensitivity {
                self.traced_steps.push((self.trace.len(), step.occurs, step.spared));
            }
            self.table.clear();
            self.table.resize((4 * count).next_power_of_two().max(16), NONE);
            self.next.bits.clear();
            self.next.mass.clear();
            for (history, &mass) in self.layer.bits.chunks_exact(words).zip(&self.layer.mass) {
                spared.copy_from_slice(history);
                remove(spared, ended);
                occurred.copy_from_slice(spared);
                for &Move { route, from, to } in moves {
                    if has(history, from) && has(occurred, route) {
                        match to {
                            Some(to) => set(occurred, to),
                            None => remove(occurred, &self.owned[route as usize * words..]),
                        }
                    }
                }
                let mut fork = Fork { mass, spared: NONE, occurred: NONE };
                if !meets(spared, finished) {
                    fork.spared = self.next.add(&mut self.table, spared, mass * step.spared);
                }
                if !meets(occurred, finished) {
                    fork.occurred = self.next.add(&mut self.table, occurred, mass * step.occurs);
                }
                if goal == Goal::Sensitivity {
                    self.trace.push(fork);
                }
            }
            std::mem::swap(&mut self.layer, &mut self.next);
        }
        Ok(())
    }

    fn start(&mut self, program: &Program, goal: Goal) {
        let routes = program.last_step.len();
        self.trace.clear();
        self.traced_steps.clear();
        self.owned.clear();
        self.owned.resize(routes * self.words, 0);
        self.layer.bits.clear();
        self.layer.mass.clear();
        if goal != Goal::EveryState && program.last_step.contains(&None) {
            return;
        }
        self.layer.bits.resize(self.words, 0);
        self.layer.mass.push(1.0);
        for route in 0..routes {
            set(&mut self.layer.bits, route as u32);
            set(&mut self.owned[route * self.words..], route as u32);
        }
    }

    /// The probability that, of the first 64 routes, exactly those in `up` end up.
    pub(super) fn mass_of(&self, up: u64) -> f64 {
        let place = self.layer.bits.chunks_exact(self.words).position(|history| history[0] == up);
        place.map_or(0.0, |place| self.layer.mass[place].min(1.0))
    }

    /// The derivative of the unavailability by each step's variable, after [`Goal::Sensitivity`].
    pub(super) fn slopes(&self) -> Vec<f64> {
        let mut slopes = vec![0.0; self.traced_steps.len()];
        // The probability, from each history of a layer on, that every route goes down.
        let (mut later, mut here) = (vec![1.0; self.layer.mass.len()], Vec::new());
        let mut end = self.trace.len();
        for (slope, &(start, occurs, spared)) in slopes.iter_mut().zip(&self.traced_steps).rev() {
            here.clear();
            for fork in &self.trace[start..end] {
                let from =
                    |place: u32| -> f64 { later.get(place as usize).copied().unwrap_or(0.0) };
                let (with, without) = (from(fork.occurred), from(fork.spared));
                *slope += fork.mass * (with - without).max(0.0);
                here.push(occurs * with + spared * without);
            }
            std::mem::swap(&mut later, &mut here);
            end = start;
        }
        slopes
    }
}

#[inline(always)]
fn word_of(bits: &[u64], bit: u32) -> usize {
    if bits.len() == 1 { 0 } else { bit as usize / 64 }
}

#[inline(always)]
fn has(bits: &[u64], bit: u32) -> bool {
    bits[word_of(bits, bit)] >> (bit % 64) & 1 == 1
}

#[inline(always)]
fn set(bits: &mut [u64], bit: u32) {
    bits[word_of(bits, bit)] |= 1 << (bit % 64);
}

#[inline(always)]
fn remove(bits: &mut [u64], mask: &[u64]) {
    bits.iter_mut().zip(mask).for_each(|(word, mask)| *word &= !mask);
}

#[inline(always)]
fn meets(bits: &[u64], mask: &[u64]) -> bool {
    bits.iter().zip(mask).any(|(word, mask)| word & mask != 0)
}
