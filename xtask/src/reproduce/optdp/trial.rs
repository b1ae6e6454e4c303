//! Runs several solvers on the same demands, and counts how each did.

use anyhow::Result;
use indicatif::ProgressBar;
use rayon::prelude::*;
use relroute_graph::{Budget, Costs, Graph, NodeId, Outcome, Routing, Rules};
use relroute_pair::PairSolver;
use relroute_pair::published::{Algorithm, Effort, Solver};

use super::rings::{Reliability, Rings};
use crate::measure::thread_seconds;
use crate::table::{fixed, percent};

/// An answer within this factor of the best is optimal.
const TOLERANCE: f64 = 1.0 + 1e-10;

/// The names of the entries of [`Tally::places`].
pub(crate) const PLACES: [&str; 4] = ["1st", "2nd", "3rd or 4th", "later"];

/// A solver to compare.
#[derive(Clone, Copy)]
pub(crate) enum Contender {
    Published(Algorithm),
    Default,
    /// The default solver with no steps to spend, which shows what its bounds prove alone.
    NoSearch,
}

/// How one solver did on one demand.
struct Verdict {
    /// Infinite if it found no pair.
    unavailability: f64,
    /// Whether it claimed a proof, of its pair or that there is none.
    proven: bool,
    effort: Effort,
}

/// How one solver did on one network. The counts are of demands.
#[derive(Default)]
pub(crate) struct Tally {
    demands: u64,
    pub(crate) proven: u64,
    /// Those with no proof.
    pub(crate) open: u64,
    /// Those for which another solver found a better pair.
    pub(crate) missed: u64,
    /// Those of the missed that got no pair at all.
    pub(crate) unrouted: u64,
    /// By when the best pair was weighed.
    pub(crate) places: [u64; 4],
    pub(crate) pairs: u64,
    pub(crate) steps: u64,
    /// The sum of the relative errors of availability.
    error: f64,
    seconds: f64,
}

impl Tally {
    fn add(&mut self, &Verdict { unavailability, proven, effort }: &Verdict, optimum: f64) {
        self.demands += 1;
        *(if proven { &mut self.proven } else { &mut self.open }) += 1;
        if unavailability > optimum * TOLERANCE {
            self.missed += 1;
            match unavailability.is_finite() {
                true => self.error += (unavailability - optimum) / (1.0 - optimum),
                false => self.unrouted += 1,
            }
        }
        if effort.best_pair > 0 {
            self.places[[1, 2, 4].partition_point(|&last| last < effort.best_pair)] += 1;
        }
        self.pairs += effort.pairs as u64;
        self.steps += effort.steps;
    }
}

/// How one solver did on all the networks of one kind.
#[derive(Default)]
pub(crate) struct Score(Vec<Tally>);

impl Score {
    pub(crate) fn total(&self, count: impl Fn(&Tally) -> u64) -> u64 {
        self.0.iter().map(count).sum()
    }

    /// A count for each demand.
    pub(crate) fn mean(&self, count: impl Fn(&Tally) -> u64) -> f64 {
        self.total(count) as f64 / self.total(|tally| tally.demands) as f64
    }

    pub(crate) fn percent(&self, count: impl Fn(&Tally) -> u64) -> String {
        percent(self.mean(count))
    }

    /// The greatest share of one network's demands.
    pub(crate) fn worst(&self, count: impl Fn(&Tally) -> u64) -> f64 {
        self.0.iter().map(|tally| count(tally) as f64 / tally.demands as f64).fold(0.0, f64::max)
    }

    /// The mean relative error of availability, over the demands that got a pair but not the best.
    pub(crate) fn error(&self) -> Option<f64> {
        let count = self.total(|tally| tally.missed - tally.unrouted);
        (count > 0).then(|| self.0.iter().map(|tally| tally.error).sum::<f64>() / count as f64)
    }

    pub(crate) fn steps(&self) -> String {
        fixed(self.mean(|tally| tally.steps), 0)
    }

    /// The mean time of a demand, with its share of the work on its target.
    pub(crate) fn microseconds(&self) -> f64 {
        self.times().sum::<f64>() / self.0.len() as f64
    }

    /// That time, and its sample standard deviation among the networks: the papers' error bar.
    pub(crate) fn time_and_spread(&self) -> [String; 2] {
        let mean = self.microseconds();
        let squares: f64 = self.times().map(|time| (time - mean) * (time - mean)).sum();
        [mean, (squares / (self.0.len() - 1) as f64).sqrt()].map(|time| fixed(time, 1))
    }

    fn times(&self) -> impl Iterator<Item = f64> {
        self.0.iter().map(|tally| 1e6 * tally.seconds / tally.demands as f64)
    }
}

/// Runs the contenders on the networks of one kind, and ticks `progress` for each network.
pub(crate) fn compare<const N: usize>(
    rings: &Rings,
    (nodes, density, reliability): (usize, usize, Reliability),
    (contenders, rules): ([Contender; N], Rules<'_>),
    progress: &ProgressBar,
) -> Result<[Score; N]> {
    let on_network = |index| {
        let (graph, costs) = rings.network(nodes, density, index, reliability)?;
        let run = |&contender| run(&graph, &costs, rings.targets(nodes), contender, rules);
        let runs = contenders.iter().map(run).collect::<Result<Vec<_>>>()?;
        let optimum = |demand: usize| {
            runs.iter().map(|(run, _)| run[demand].unavailability).fold(f64::INFINITY, f64::min)
        };
        let tally = |(verdicts, seconds): &(Vec<Verdict>, f64)| {
            let mut tally = Tally { seconds: *seconds, ..Tally::default() };
            verdicts.iter().enumerate().for_each(|(demand, one)| tally.add(one, optimum(demand)));
            tally
        };
        progress.inc(1);
        Ok(runs.iter().map(tally).collect::<Vec<_>>())
    };
    let networks: Result<Vec<_>> = (0..rings.networks).into_par_iter().map(on_network).collect();
    let mut scores = std::array::from_fn(|_| Score::default());
    for tallies in networks? {
        scores.iter_mut().zip(tallies).for_each(|(score, tally)| score.0.push(tally));
    }
    Ok(scores)
}

/// A verdict for each demand, and the seconds that they took together.
fn run(
    graph: &Graph,
    costs: &Costs,
    targets: usize,
    contender: Contender,
    rules: Rules<'_>,
) -> Result<(Vec<Verdict>, f64)> {
    let rules = match contender {
        Contender::Published(algorithm) => {
            let mut solver = Solver::new(graph, costs, rules, algorithm)?;
            return Ok(time(graph, targets, |from, to| (solver.solve(from, to), solver.effort())));
        }
        Contender::Default => rules,
        Contender::NoSearch => rules.budget(Budget::steps(0)),
    };
    let mut solver = PairSolver::new(graph, costs, rules);
    Ok(time(graph, targets, |from, to| (solver.solve(from, to), Effort::default())))
}

fn time(
    graph: &Graph,
    targets: usize,
    mut solve: impl FnMut(NodeId, NodeId) -> (Outcome<Routing>, Effort),
) -> (Vec<Verdict>, f64) {
    let mut verdicts = Vec::with_capacity(targets * graph.node_count());
    let ((), seconds) = thread_seconds(|| {
        for target in graph.nodes().take(targets) {
            for source in graph.nodes().filter(|&source| source != target) {
                let (outcome, effort) = solve(source, target);
                let unavailability = outcome.best().map_or(f64::INFINITY, Routing::unavailability);
                let proven = matches!(outcome, Outcome::Optimal(_) | Outcome::NoRoute);
                verdicts.push(Verdict { unavailability, proven, effort });
            }
        }
    });
    (verdicts, seconds)
}
