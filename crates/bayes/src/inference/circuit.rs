//! The network as gates of two inputs, each a table of eight entries.
//!
//! Only the weighted variables get a wire of their own. The rest are functions of their parents, so
//! summing them out is mere substitution.

use std::collections::{BTreeMap, BTreeSet};

use smallvec::smallvec;

use super::eliminate::Factor;
use super::terms::{self, Cut};
use super::weight::{self, Weight, Weights};
use crate::network::Gate;
use crate::{BayesError, BayesNet, Variable};

/// A variable's state: known, or carried by a wire.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Signal {
    Up,
    Down,
    Wire(usize),
}

#[derive(Default)]
pub(super) struct Circuit {
    wire_count: usize,
    factors: Vec<Factor>,
}

impl Circuit {
    /// The circuit that weighs these variables' states, and the signal of each.
    pub(super) fn of(
        net: &BayesNet<'_>,
        weights: &BTreeMap<Variable, Weights>,
    ) -> Result<(Self, BTreeMap<Variable, Signal>), BayesError> {
        let is_gate = |variable: &Variable| !matches!(variable, Variable::Cause(_));
        let mut gates: BTreeSet<Variable> = weights.keys().copied().filter(is_gate).collect();
        let has_service = gates.remove(&Variable::Connectivity);
        if has_service {
            gates.extend((0..net.route_count()).map(Variable::Route));
        }
        let gates: Vec<Variable> = gates.into_iter().collect();

        let mut events = Events { net, weights, numbers: BTreeMap::new(), events: Vec::new() };
        let cuts: Vec<Vec<Cut>> = gates.iter().map(|&gate| events.cuts(gate)).collect();
        let terms = terms::arrange(&cuts, events.events.len());
        let mut last_term = vec![None; gates.len()];
        for (index, term) in terms.iter().enumerate() {
            term.gates.iter().for_each(|&gate| last_term[gate] = Some(index));
        }

        let mut circuit = Self::default();
        let mut outputs = vec![Signal::Up; gates.len()];
        let is_route = |gate: usize| has_service && matches!(gates[gate], Variable::Route(_));
        let never_down = (0..gates.len()).any(|gate| is_route(gate) && last_term[gate].is_none());
        let mut service = if never_down { Signal::Up } else { Signal::Down };
        for (index, term) in terms.iter().enumerate() {
            let mut any = Signal::Up;
            for cut in &term.cuts {
                let mut all = Signal::Down;
                for &event in cut {
                    let event = events.signal(event, &mut circuit);
                    all = circuit.both(all, event);
                }
                any = circuit.either(any, all);
            }
            for &gate in &term.gates {
                outputs[gate] = circuit.either(outputs[gate], any);
                if is_route(gate) && last_term[gate] == Some(index) {
                    service = circuit.both(service, outputs[gate]);
                }
            }
        }

        let mut signals = BTreeMap::new();
        for (&variable, &weights) in weights {
            let signal = if is_gate(&variable) {
                let signal = gates.binary_search(&variable).map_or(service, |gate| outputs[gate]);
                circuit.weigh(signal, weights)?;
                signal
            } else {
                let event = events.of_cause(variable);
                events.signal(event, &mut circuit)
            };
            signals.insert(variable, signal);
        }
        Ok((circuit, signals))
    }

    pub(super) fn wire_count(&self) -> usize {
        self.wire_count
    }

    pub(super) fn factors(&self) -> &[Factor] {
        &self.factors
    }

    fn wire(&mut self) -> usize {
        self.wire_count += 1;
        self.wire_count - 1
    }

    fn source(&mut self, weights: Weights) -> Signal {
        let wire = self.wire();
        self.factors.push(Factor { wires: smallvec![wire], table: weights.to_vec() });
        Signal::Wire(wire)
    }

    fn weigh(&mut self, signal: Signal, weights: Weights) -> Result<(), BayesError> {
        match signal {
            Signal::Wire(wire) => {
                self.factors.push(Factor { wires: smallvec![wire], table: weights.to_vec() });
            }
            known if weights[usize::from(known == Signal::Down)].is_zero() => {
                return Err(BayesError::ImpossibleEvidence);
            }
            _ => {}
        }
        Ok(())
    }

    fn either(&mut self, one: Signal, other: Signal) -> Signal {
        self.gate(one, other, Signal::Down, |one, other| one | other)
    }

    fn both(&mut self, one: Signal, other: Signal) -> Signal {
        self.gate(one, other, Signal::Up, |one, other| one & other)
    }

    /// `decisive` is the input that settles the output alone.
    fn gate(
        &mut self,
        one: Signal,
        other: Signal,
        decisive: Signal,
        output: fn(usize, usize) -> usize,
    ) -> Signal {
        match (one, other) {
            _ if one == decisive || other == decisive => decisive,
            (Signal::Wire(one), Signal::Wire(other)) if one != other => {
                let wire = self.wire();
                let entry = |bits: usize| match output(bits & 1, (bits >> 1) & 1) == bits >> 2 {
                    true => Weight::ONE,
                    false => Weight::ZERO,
                };
                let table = (0..8).map(entry).collect();
                self.factors.push(Factor { wires: smallvec![one, other, wire], table });
                Signal::Wire(wire)
            }
            (Signal::Wire(_), _) => one,
            _ => other,
        }
    }
}

/// Numbers the independent events: the causes, and for each uncertain effect a toss that decides
/// whether it acts.
struct Events<'a> {
    net: &'a BayesNet<'a>,
    weights: &'a BTreeMap<Variable, Weights>,
    /// By cause and, for a toss, the variable that the cause acts on.
    numbers: BTreeMap<(Variable, Option<Variable>), usize>,
    events: Vec<(Weights, Option<Signal>)>,
}

impl Events<'_> {
    fn number(&mut self, key: (Variable, Option<Variable>), weights: Weights) -> usize {
        *self.numbers.entry(key).or_insert_with(|| {
            let known = match weights.map(Weight::is_zero) {
                [_, true] => Some(Signal::Up),
                [true, _] => Some(Signal::Down),
                _ => None,
            };
            self.events.push((weights, known));
            self.events.len() - 1
        })
    }

    fn of_cause(&mut self, cause: Variable) -> usize {
        let weights = self.weights.get(&cause).copied();
        self.number((cause, None), weights.unwrap_or_else(|| self.net.unobserved(cause)))
    }

    fn signal(&mut self, event: usize, circuit: &mut Circuit) -> Signal {
        let (weights, signal) = &mut self.events[event];
        *signal.get_or_insert_with(|| circuit.source(*weights))
    }

    /// The cuts of a variable below the connectivity, without the events that are certain either
    /// way. A variable that is surely down has the empty cut alone.
    fn cuts(&mut self, variable: Variable) -> Vec<Cut> {
        let mut cuts = Vec::new();
        self.collect(variable, &mut cuts);
        let is = |event: usize, known| self.events[event].1 == Some(known);
        cuts.retain(|cut| !cut.iter().any(|&event| is(event, Signal::Up)));
        for cut in &mut cuts {
            cut.retain(|event| !is(*event, Signal::Down));
            cut.sort_unstable();
        }
        if cuts.iter().any(Cut::is_empty) { vec![Cut::new()] } else { cuts }
    }

    /// Below the connectivity, the parents of an "all" gate or of an uncertain effect are causes.
    fn collect(&mut self, variable: Variable, cuts: &mut Vec<Cut>) {
        match self.net.gate(variable) {
            Gate::Prior(_) if matches!(variable, Variable::Cause(_)) => {
                cuts.push(smallvec![self.of_cause(variable)]);
            }
            Gate::Prior(_) => {}
            Gate::All(causes) => cuts.push(causes.into_iter().map(|c| self.of_cause(c)).collect()),
            Gate::Any(parents) => {
                for (parent, chance) in parents {
                    if chance < 1.0 {
                        let toss = self.number((parent, Some(variable)), weight::of_chance(chance));
                        cuts.push(smallvec![self.of_cause(parent), toss]);
                    } else {
                        self.collect(parent, cuts);
                    }
                }
            }
        }
    }
}
