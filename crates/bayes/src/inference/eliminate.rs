//! Variable elimination, and one pass back that gives every marginal.
//!
//! Eliminating a wire multiplies the factors in its bucket and sums the wire out, which leaves a
//! message for a later bucket. Going back, each bucket tells the senders of its messages what the
//! rest of the network weighs. That takes products of all factors but one, and never a division.

use smallvec::SmallVec;

use super::weight::{self, Weight};
use crate::BayesError;

/// A weight for each joint state of some wires. Bit `i` of an index is set when wire `i` is down.
#[derive(Clone, Debug)]
pub(super) struct Factor {
    pub(super) wires: SmallVec<[usize; 4]>,
    pub(super) table: Vec<Weight>,
}

#[derive(Clone, Default)]
struct Bucket {
    /// Each factor, with the wire whose bucket sent it if it is a message.
    factors: Vec<(Factor, Option<usize>)>,
    /// The bucket's own wire, then those of the message that it sends.
    wires: Vec<usize>,
}

/// For each wire, the probability that it is down.
pub(super) fn marginals(factors: &[Factor], order: &[usize]) -> Result<Vec<f64>, BayesError> {
    let mut turn = vec![0; order.len()];
    order.iter().enumerate().for_each(|(index, &wire)| turn[wire] = index);
    let first_wire = |factor: &Factor| factor.wires.iter().copied().min_by_key(|&wire| turn[wire]);

    let mut buckets = vec![Bucket::default(); order.len()];
    for factor in factors {
        let wire = first_wire(factor).expect("a circuit's factors have wires");
        buckets[wire].factors.push((factor.clone(), None));
    }
    for &wire in order {
        let bucket = &mut buckets[wire];
        bucket.wires.extend(bucket.factors.iter().flat_map(|(factor, _)| &factor.wires));
        bucket.wires.sort_unstable_by_key(|&wire| turn[wire]);
        bucket.wires.dedup();
        let message = bucket.sum_out();
        match first_wire(&message) {
            Some(next) => buckets[next].factors.push((message, Some(wire))),
            None if message.table[0].is_zero() => return Err(BayesError::ImpossibleEvidence),
            None => {}
        }
    }

    // A bucket that sent no message ends a part of the network that is independent of the rest.
    let mut outside = vec![vec![Weight::ONE]; order.len()];
    let mut down = vec![0.0; order.len()];
    for &wire in order.iter().rev() {
        let (bucket, rest) =
            (std::mem::take(&mut buckets[wire]), std::mem::take(&mut outside[wire]));
        down[wire] = bucket.send_back(&rest, &mut outside);
    }
    Ok(down)
}

impl Bucket {
    fn sum_out(&self) -> Factor {
        let mut table = vec![Weight::ZERO; 1 << (self.wires.len() - 1)];
        self.for_each_state(|state, indices| {
            let entries = self.factors.iter().zip(indices).map(|((f, _), &index)| f.table[index]);
            table[state >> 1] += entries.fold(Weight::ONE, |product, entry| product * entry);
        });
        Factor { wires: SmallVec::from_slice(&self.wires[1..]), table }
    }

    /// Takes the weight of everything outside this bucket's message, by the states of its wires.
    /// Fills in the same for the messages received, and returns the own wire's marginal.
    fn send_back(&self, rest: &[Weight], outside: &mut [Vec<Weight>]) -> f64 {
        for (factor, sender) in &self.factors {
            if let Some(sender) = *sender {
                outside[sender] = vec![Weight::ZERO; factor.table.len()];
            }
        }
        let mut own = [Weight::ZERO; 2];
        let mut before = vec![Weight::ONE; self.factors.len()];
        self.for_each_state(|state, indices| {
            let mut product = rest[state >> 1];
            if product.is_zero() {
                return;
            }
            for (place, (factor, _)) in self.factors.iter().enumerate() {
                before[place] = product;
                product = product * factor.table[indices[place]];
            }
            own[state & 1] += product;
            let mut after = Weight::ONE;
            for (place, (factor, sender)) in self.factors.iter().enumerate().rev() {
                if let Some(sender) = *sender {
                    outside[sender][indices[place]] += before[place] * after;
                }
                after = after * factor.table[indices[place]];
            }
        });
        weight::share_down(own)
    }

    /// Visits each joint state of the bucket's wires, with its index in each factor.
    fn for_each_state(&self, mut visit: impl FnMut(usize, &[usize])) {
        // Counting up flips the lowest bits of the state; `flips` holds what that flips in an
        // index.
        let count = self.factors.len();
        let mut flips = vec![0; count * (self.wires.len() + 1)];
        for (place, (factor, _)) in self.factors.iter().enumerate() {
            let mut flipped = 0;
            for (bit, wire) in self.wires.iter().enumerate() {
                flipped |= factor.wires.iter().position(|w| w == wire).map_or(0, |own| 1 << own);
                flips[bit * count + place] = flipped;
            }
        }
        let mut indices = vec![0; count];
        for state in 0..1usize << self.wires.len() {
            visit(state, &indices);
            let flips = &flips[state.trailing_ones() as usize * count..];
            indices.iter_mut().zip(flips).for_each(|(index, flip)| *index ^= flip);
        }
    }
}
