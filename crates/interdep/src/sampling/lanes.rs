//! Independent trials, one in each bit of a word.

use rand::{Rng, RngExt};
use rand_pcg::Pcg64;

use super::cover::Cover;
use super::formula::Formula;

/// Scratch space for running 64 trials at once.
pub(super) struct Lanes<'a> {
    formula: &'a Formula,
    cover: &'a Cover,
    /// For each cut set, the trials that force it.
    chosen: Vec<u64>,
    /// For each cause, the trials in which it has occurred.
    occurred: Vec<u64>,
}

impl<'a> Lanes<'a> {
    pub(super) fn new(formula: &'a Formula, cover: &'a Cover) -> Self {
        let chosen = vec![0; formula.routes.iter().map(Vec::len).sum()];
        Self { formula, cover, chosen, occurred: vec![0; formula.probability.len()] }
    }

    /// The steps of the budget that one [`run`](Self::run) stands for.
    pub(super) fn cost(formula: &Formula) -> u64 {
        let members: usize = formula.routes.iter().flatten().map(|set| set.len()).sum();
        (1 + 12 * formula.routes.len() + formula.probability.len() / 3 + members / 16) as u64
    }

    /// Runs 64 trials and returns those that succeed: every route is down, and where a cut set was
    /// forced it is the first of its route to have occurred.
    pub(super) fn run(&mut self, rng: &mut Pcg64) -> u64 {
        self.chosen.fill(0);
        for lane in 0..u64::BITS {
            let mut state = 0;
            while let Some(step) = self.cover.step(state, || rng.random()) {
                if let Some(cut) = step.cut {
                    self.chosen[cut as usize] |= 1 << lane;
                }
                state = step.state;
            }
        }
        for (occurred, &probability) in self.occurred.iter_mut().zip(&self.formula.probability) {
            *occurred = coin_flips(rng, probability);
        }
        for (set, &chosen) in self.formula.routes.iter().flatten().zip(&self.chosen) {
            set.iter().for_each(|&cause| self.occurred[cause as usize] |= chosen);
        }

        let (mut successes, mut chosen) = (u64::MAX, self.chosen.iter());
        for cuts in &self.formula.routes {
            let mut down = 0;
            for (set, &chosen) in cuts.iter().zip(&mut chosen) {
                successes &= !(chosen & down);
                down |=
                    set.iter().fold(u64::MAX, |all, &cause| all & self.occurred[cause as usize]);
            }
            successes &= down;
        }
        successes
    }
}

/// 64 independent bits, each set with exactly this probability.
///
/// Each bit compares a uniform number with the probability, one binary digit at a time. A digit
/// settles half of the open comparisons, so about seven random words settle them all.
#[inline]
fn coin_flips(rng: &mut Pcg64, probability: f64) -> u64 {
    let (mut below, mut open, mut digits) = (0, u64::MAX, probability);
    while open != 0 {
        let settled = open & rng.next_u64();
        open ^= settled;
        digits *= 2.0;
        if digits >= 1.0 {
            digits -= 1.0;
            below |= settled;
        }
    }
    below
}
