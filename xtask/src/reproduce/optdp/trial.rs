//! Runs several solvers on the same demands, and counts how each did.

use anyhow::Result;
use indicatif::ProgressBar;
use rayon::prelude::*;
use relroute_graph::{Costs, Graph, NodeId, Outcome, Routing, Rules};
use relroute_pair::PairSolver;
use relroute_pair::published::{Algorithm, Effort, Solver};

use super::rings::{Reliability, Rings};
use crate::measure::thread_seconds;

/// An answer within this factor of the best is optimal.
const TOLERANCE: f64 = 1.0 + 1e-10;

/// A published algorithm, or with `None` the default solver, and the rules it runs under.
pub(crate) type Contender = (Option<Algorithm>, Rules<'static>);

/// How one solver did on one demand.
pub(crate) struct Verdict {
    /// Infinite if it found no pair.
    pub(crate) unavailability: f64,
    /// The least that any of the solvers found.
    pub(crate) optimum: f64,
    /// Whether it claimed a proof, of its pair or that there is none.
    pub(crate) proven: bool,
    pub(crate) effort: Effort,
}

impl Verdict {
    pub(crate) fn is_suboptimal(&self) -> bool {
        self.unavailability > self.optimum * TOLERANCE
    }
}

/// How one solver did on one network.
struct Run {
    verdicts: Vec<Verdict>,
    seconds: f64,
}

/// How one solver did on all the networks of one kind.
#[derive(Default)]
pub(crate) struct Score(Vec<Run>);

impl Score {
    pub(crate) fn verdicts(&self) -> impl Iterator<Item = &Verdict> {
        self.0.iter().flat_map(|run| &run.verdicts)
    }

    pub(crate) fn mean(&self, value: impl Fn(&Verdict) -> f64) -> f64 {
        self.verdicts().map(value).sum::<f64>() / self.verdicts().count() as f64
    }

    pub(crate) fn share(&self, holds: impl Fn(&Verdict) -> bool) -> f64 {
        self.mean(|verdict| f64::from(holds(verdict)))
    }

    /// The greatest share on one network.
    pub(crate) fn worst_share(&self, holds: impl Fn(&Verdict) -> bool) -> f64 {
        let count = |run: &Run| run.verdicts.iter().filter(|verdict| holds(verdict)).count();
        self.0.iter().map(|run| count(run) as f64 / run.verdicts.len() as f64).fold(0.0, f64::max)
    }

    /// The mean time of a demand, with its share of the work on its target.
    pub(crate) fn microseconds(&self) -> f64 {
        self.times().sum::<f64>() / self.0.len() as f64
    }

    /// The sample standard deviation of that time among the networks: the papers' error bar.
    pub(crate) fn deviation(&self) -> f64 {
        let mean = self.microseconds();
        let squares: f64 = self.times().map(|time| (time - mean).powi(2)).sum();
        (squares / (self.0.len() - 1) as f64).sqrt()
    }

    fn times(&self) -> impl Iterator<Item = f64> {
        self.0.iter().map(|run| 1e6 * run.seconds / run.verdicts.len() as f64)
    }
}

/// Runs the contenders on the networks of one kind, and ticks `progress` for each network.
pub(crate) fn compare<const N: usize>(
    rings: &Rings,
    (nodes, density, reliability): (usize, usize, Reliability),
    contenders: [Contender; N],
    progress: &ProgressBar,
) -> Result<[Score; N]> {
    let on_network = |index| {
        let (graph, costs) = rings.network(nodes, density, index, reliability)?;
        let run = |&contender| run(&graph, &costs, rings.targets(nodes), contender);
        let mut runs = contenders.iter().map(run).collect::<Result<Vec<_>>>()?;
        for demand in 0..runs[0].verdicts.len() {
            let found = runs.iter().map(|run| run.verdicts[demand].unavailability);
            let optimum = found.fold(f64::INFINITY, f64::min);
            runs.iter_mut().for_each(|run| run.verdicts[demand].optimum = optimum);
        }
        progress.inc(1);
        Ok(runs)
    };
    let mut scores = std::array::from_fn(|_| Score::default());
    for runs in (0..rings.networks).into_par_iter().map(on_network).collect::<Result<Vec<_>>>()? {
        scores.iter_mut().zip(runs).for_each(|(score, run)| score.0.push(run));
    }
    Ok(scores)
}

fn run(graph: &Graph, costs: &Costs, targets: usize, (algorithm, rules): Contender) -> Result<Run> {
    let Some(algorithm) = algorithm else {
        let mut solver = PairSolver::new(graph, costs, rules);
        let solve = |source, target| (solver.solve(source, target), Effort::default());
        return Ok(time(graph, targets, solve));
    };
    let mut solver = Solver::new(graph, costs, rules, algorithm)?;
    Ok(time(graph, targets, |source, target| (solver.solve(source, target), solver.effort())))
}

fn time(
    graph: &Graph,
    targets: usize,
    mut solve: impl FnMut(NodeId, NodeId) -> (Outcome<Routing>, Effort),
) -> Run {
    let mut verdicts = Vec::with_capacity(targets * graph.node_count());
    let ((), seconds) = thread_seconds(|| {
        for target in graph.nodes().take(targets) {
            for source in graph.nodes().filter(|&source| source != target) {
                let (outcome, effort) = solve(source, target);
                let unavailability = outcome.best().map_or(f64::INFINITY, Routing::unavailability);
                let proven = matches!(outcome, Outcome::Optimal(_) | Outcome::NoRoute);
                verdicts.push(Verdict { unavailability, optimum: unavailability, proven, effort });
            }
        }
    });
    Run { verdicts, seconds }
}
