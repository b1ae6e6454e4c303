//! Algorithm 1 of Zhang and Modiano.

use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64;
use relroute_graph::{Ends, Path};
use relroute_risk::Model;

use super::formula::Formula;
use super::{Estimate, Sampling, Tally, running_sums, select};
use crate::sets::{self, Set};

/// Holds the list of clauses to some tens of megabytes.
const MAX_CLAUSES: usize = 1 << 20;

/// Estimates the probability that all the routes are down, by Algorithm 1 of Zhang and Modiano's
/// paper on robust routing in interdependent networks.
///
/// A clause is a node's supplies, or for several routes those of one node from each. An own cause
/// or a risk counts as one more node with a single supply. With m clauses it runs 3m·ln(2/δ)/ε²
/// trials, each of O(m), on one thread; [`sample`](super::sample) gives the same guarantee much
/// sooner. At ε = δ = 0.01 the default budget covers about 150 clauses, so raise it for a pair of
/// long routes, or the estimate is not [accurate](Estimate::is_accurate). Past a million clauses it
/// runs no trials at all.
pub fn importance_sample(
    model: &Model,
    routes: &[Path],
    ends: Ends,
    sampling: Sampling,
) -> Estimate {
    let formula = Formula::new(model, routes, ends);
    let Some(clauses) = clauses(&formula) else {
        return Tally::new(1.0, formula.floor()).cut_short(sampling);
    };
    let sums: Vec<f64> = running_sums(clauses.iter().map(|set| formula.chance(set, &[]))).collect();
    let mut tally = Tally::new(sums.last().copied().unwrap_or(0.0), formula.floor());
    if tally.weight == 0.0 {
        return tally.finished(sampling);
    }
    let trials = 3.0 * clauses.len() as f64 * sampling.tail_exponent() / sampling.epsilon.powi(2);
    let trials = trials.ceil() as u64;
    let steps = 1 + (formula.probability.len() + clauses.len()) as u64 / 64;

    let mut rng = Pcg64::seed_from_u64(sampling.seed);
    let mut meter = sampling.budget.start();
    let mut failed = vec![false; formula.probability.len()];
    while tally.trials < trials {
        if meter.spend(steps).is_err() {
            return tally.cut_short(sampling);
        }
        let chosen = select(&sums, rng.random());
        for (failed, &probability) in failed.iter_mut().zip(&formula.probability) {
            *failed = rng.random::<f64>() < probability;
        }
        clauses[chosen].iter().for_each(|&cause| failed[cause as usize] = true);
        let is_down = |clause: &Set| clause.iter().all(|&cause| failed[cause as usize]);
        tally.successes += u64::from(!clauses[..chosen].iter().any(is_down));
        tally.trials += 1;
    }
    tally.finished(sampling)
}

/// Every union of one cut set from each route, unless there are too many.
fn clauses(formula: &Formula) -> Option<Vec<Set>> {
    if formula.routes.iter().any(Vec::is_empty) {
        return Some(Vec::new());
    }
    formula.routes.iter().try_fold(vec![Set::new()], |clauses, cuts| {
        let unions = clauses.iter().flat_map(|set| cuts.iter().map(|cut| sets::union(set, cut)));
        (clauses.len().saturating_mul(cuts.len()) <= MAX_CLAUSES).then(|| unions.collect())
    })
}
