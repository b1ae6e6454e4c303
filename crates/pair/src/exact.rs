//! The default solver.
//!
//! Write `u(c) = 1 - exp(-c)`. Disjoint routes of costs `a <= b` are both down with probability
//! `u(a) * u(b)`. The solver goes through three stages, and most demands end at the first.
//!
//! 1. One pass for each target gives every source's min-sum pair, of total cost `S`. No pair beats
//!    `u(d) * u(S - d)`, where `d` is the shortest distance, so a min-sum pair that holds a
//!    shortest path is optimal ([`guide`]).
//! 2. The same pass gives the flow's potentials. They charge each hop its *slack*, and every pair
//!    has `a + b >= S + slack`. A better pair can afford very little of it ([`prices`], [`floor`]).
//! 3. A best-first search moves both routes through that corridor together ([`tandem`]).
//!
//! What every route must cross is set aside first. Any other shared element of cost `c` harms a
//! pair at least as much as `c / expm1(a)` more cost on its protection route does, so the flow may
//! share an element at that surcharge and all three stages still hold ([`guide::Rung`]).

mod floor;
mod guide;
mod labels;
mod limits;
mod network;
mod prices;
mod score;
mod solver;
mod tandem;

pub use solver::{NodeError, PairSolver, most_reliable_pair};
