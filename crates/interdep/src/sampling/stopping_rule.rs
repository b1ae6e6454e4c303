//! Sampling until enough trials have succeeded.

use std::ops::Range;
use std::thread;

use rand::SeedableRng;
use rand_pcg::Pcg64;
use relroute_graph::{Ends, Path};
use relroute_risk::Model;

use super::cover::Cover;
use super::formula::Formula;
use super::lanes::Lanes;
use super::{Estimate, Sampling, Tally};

/// The steps in one batch of trials, which is enough to be worth a thread.
const BATCH_STEPS: u64 = 8192;

/// More threads than this would mostly run trials that come after the stop.
const MAX_THREADS: usize = 64;

/// How far apart two batches start in the generator's cycle: the period over the golden ratio.
const BATCH_STRIDE: u128 = 0x9e37_79b9_7f4a_7c15_f39c_c060_5ced_c835;

/// Estimates the probability that all the routes are down, under any [`Model`].
///
/// It has the guarantee of [`importance_sample`](super::importance_sample), but stops after a fixed
/// number of successes, about 2·ln(2/δ)/ε², in the manner of Dagum, Karp, Luby and Ross. It runs 64
/// trials in a machine word, and their cost grows with the sum of the routes' sizes, not the
/// product. Small probabilities cost nothing extra. The estimate depends on the seed but not on the
/// number of threads.
///
/// Many long routes that share rare causes can defeat it. It then spends its budget, and the
/// estimate is not [accurate](Estimate::is_accurate).
///
/// ```
/// use relroute_graph::{Ends, Graph, LinkId, NodeId, Path};
/// use relroute_interdep::{Sampling, sample};
/// use relroute_risk::Model;
///
/// let graph = Graph::undirected(3, [(0, 1), (1, 2)])?;
/// let mut model = Model::new(&graph);
/// let feeds = [model.add_risk(1e-9)?, model.add_risk(1e-9)?];
/// model.set_supplies(NodeId::new(1), feeds)?;
/// let path = Path::from_links(&graph, NodeId::new(0), [0, 1].map(LinkId::new))?;
///
/// let estimate = sample(&model, &[path], Ends::Perfect, Sampling::new(0.01, 0.001)?);
/// assert!(estimate.is_accurate() && (estimate.unavailability() / 1e-18 - 1.0).abs() < 0.01);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn sample(model: &Model, routes: &[Path], ends: Ends, sampling: Sampling) -> Estimate {
    let mut meter = sampling.budget.start();
    let formula = Formula::new(model, routes, ends).simplified();
    if formula.routes.iter().any(Vec::is_empty) {
        return Tally::new(0.0, 0.0).finished(sampling);
    }
    let cover = Cover::new(&formula);
    let mut tally = Tally::new(cover.weight(), formula.floor());
    if tally.floor >= tally.ceiling() {
        return tally.finished(sampling);
    }

    let (needed, cost) = (successes_needed(sampling), Lanes::cost(&formula));
    let run_batch = |batch: u64| -> Vec<u64> {
        let mut rng = Pcg64::seed_from_u64(sampling.seed);
        rng.advance(BATCH_STRIDE.wrapping_mul(batch.into()));
        let mut lanes = Lanes::new(&formula, &cover);
        (0..BATCH_STEPS.div_ceil(cost)).map(|_| lanes.run(&mut rng)).collect()
    };
    let threads = sampling.threads.min(MAX_THREADS) as u64;
    let waves = (0..).map(|wave| in_parallel(wave * threads..(wave + 1) * threads, &run_batch));
    for mut word in waves.flatten() {
        if meter.spend(cost).is_err() {
            break;
        }
        let missing = needed - tally.successes;
        if u64::from(word.count_ones()) >= missing {
            // The count of trials ends at the very one that brings the last success.
            (1..missing).for_each(|_| word &= word - 1);
            tally.trials += u64::from(word.trailing_zeros()) + 1;
            tally.successes = needed;
            return tally.finished(sampling);
        }
        tally.trials += u64::from(u64::BITS);
        tally.successes += u64::from(word.count_ones());
    }
    tally.cut_short(sampling)
}

/// How many successes give the guarantee, whatever the chance of one.
///
/// Stopping at k successes overestimates by more than ε only if they came within trials expected to
/// hold k/(1 + ε). By Chernoff's bound that has probability at most exp(−k·rate), where rate is
/// −ln(1 − y) − y and y = ε/(1 + ε). The other tail is thinner, with k − 1 in the place of k.
fn successes_needed(sampling: Sampling) -> u64 {
    let y = sampling.epsilon / (1.0 + sampling.epsilon);
    // The first terms of the series fall short of the rate, and do not cancel when ε is small.
    let rate = y * y / 2.0 + y * y * y / 3.0;
    ((sampling.tail_exponent() / rate).ceil() + 1.0) as u64
}

/// The batches' words in order. A batch for which no thread can be started runs on this one.
fn in_parallel(batches: Range<u64>, run: &(impl Fn(u64) -> Vec<u64> + Sync)) -> Vec<u64> {
    thread::scope(|scope| {
        let spawn = |batch| (batch, thread::Builder::new().spawn_scoped(scope, move || run(batch)));
        let others: Vec<_> = batches.clone().skip(1).map(spawn).collect();
        let mut words = run(batches.start);
        for (batch, worker) in others {
            words.extend(match worker {
                Ok(worker) => worker.join().unwrap_or_else(|why| std::panic::resume_unwind(why)),
                Err(_) => run(batch),
            });
        }
        words
    })
}
