//! What deciding each variable does to a history.
//!
//! A history is a set of bits. The first are the routes that are still up. Each of the others is a
//! remainder: what is left of a cut whose earlier members have all occurred, on a route that is
//! still up. A remainder gives its bit back once its first variable is decided.

use std::ops::Range;

use relroute_graph::{Exhausted, Meter};

use super::formula::Formula;
use super::order::Order;

const END: u32 = u32::MAX;

/// If the variable occurs and bit `from` is set, bit `to` is set, or else `route` goes down.
#[derive(Clone, Copy, Debug)]
pub(super) struct Move {
    pub(super) route: u32,
    pub(super) from: u32,
    pub(super) to: Option<u32>,
}

#[derive(Clone, Debug)]
pub(super) struct Step {
    pub(super) occurs: f64,
    pub(super) spared: f64,
    pub(super) moves: Range<usize>,
}

/// A cut or a remainder, waiting for the step of its first variable.
#[derive(Clone, Debug)]
struct Waiting {
    route: u32,
    bit: u32,
    /// Its other variables' steps, in `Program::members`.
    rest: Range<usize>,
    next: u32,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Program {
    pub(super) steps: Vec<Step>,
    pub(super) moves: Vec<Move>,
    /// For each route, the last step that can take it down.
    pub(super) last_step: Vec<Option<usize>>,
    pub(super) bit_count: usize,
    step_of: Vec<u32>,
    members: Vec<u32>,
    waiting: Vec<Waiting>,
    /// The head of each step's list in `waiting`. Remainders come before whole cuts.
    first: Vec<u32>,
    free_bits: Vec<u32>,
}

impl Program {
    pub(super) fn compile(
        &mut self,
        formula: &Formula,
        order: &Order,
        meter: &mut Meter,
    ) -> Result<(), Exhausted> {
        self.reset(formula, order.sequence());
        for (step, &variable) in order.sequence().iter().enumerate() {
            let start = self.moves.len();
            let alone = formula.routes_of(variable);
            self.moves.extend(alone.map(|route| Move { route, from: route, to: None }));
            let mut next = self.first[step];
            while let Some(waiting) = self.waiting.get(next as usize).cloned() {
                let Waiting { route, bit, rest, .. } = waiting;
                let to = (!rest.is_empty()).then(|| self.remainder(route, rest));
                self.moves.push(Move { route, from: bit, to });
                next = waiting.next;
            }
            for &Move { route, from, .. } in &self.moves[start..] {
                self.last_step[route as usize] = Some(step);
                self.free_bits.extend((from != route).then_some(from));
            }
            meter.spend(((self.moves.len() - start) * self.bit_count / 256) as u64)?;
            let variable = &formula.variables[variable as usize];
            let (occurs, spared) = (variable.occurs, variable.spared);
            self.steps.push(Step { occurs, spared, moves: start..self.moves.len() });
        }
        Ok(())
    }

    fn reset(&mut self, formula: &Formula, sequence: &[u32]) {
        self.steps.clear();
        self.moves.clear();
        self.last_step.clear();
        self.last_step.resize(formula.route_count, None);
        self.bit_count = formula.route_count;
        self.free_bits.clear();
        self.step_of.resize(sequence.len(), 0);
        for (step, &variable) in sequence.iter().enumerate() {
            self.step_of[variable as usize] = step as u32;
        }
        self.members.clear();
        self.members.extend(formula.members.iter().map(|&member| self.step_of[member as usize]));
        self.waiting.clear();
        self.first.clear();
        self.first.resize(sequence.len(), END);
        for cut in &formula.cuts {
            self.members[cut.members.clone()].sort_unstable();
            self.wait(cut.route, cut.route, cut.members.clone());
        }
    }

    fn wait(&mut self, route: u32, bit: u32, members: Range<usize>) {
        let first = &mut self.first[self.members[members.start] as usize];
        let next = std::mem::replace(first, self.waiting.len() as u32);
        self.waiting.push(Waiting { route, bit, rest: members.start + 1..members.end, next });
    }

    /// The bit of a remainder. Equal ones share a bit, so that their histories merge.
    fn remainder(&mut self, route: u32, members: Range<usize>) -> u32 {
        let rest = &self.members[members.start + 1..members.end];
        let mut next = self.first[self.members[members.start] as usize];
        while let Some(other) = self.waiting.get(next as usize).filter(|w| w.bit != w.route) {
            if other.route == route && self.members[other.rest.clone()].iter().eq(rest) {
                return other.bit;
            }
            next = other.next;
        }
        let bit = self.free_bits.pop().unwrap_or_else(|| {
            self.bit_count += 1;
            self.bit_count as u32 - 1
        });
        self.wait(route, bit, members);
        bit
    }
}
