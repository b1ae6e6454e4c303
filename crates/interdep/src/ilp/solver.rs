//! Calls to CBC, and how far their answers can be believed.

use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use good_lp::solvers::coin_cbc::{CoinCbcProblem, CoinCbcSolution};
use good_lp::{ResolutionError, Solution, SolutionStatus, SolverModel};

/// The bindings also take a lock, but a call would spend its time limit waiting for that one.
static SOLVER: Mutex<()> = Mutex::new(());

/// How a program ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Verdict {
    Optimal,
    Infeasible,
    /// Nothing is proven, and the values need not be a solution.
    Stopped,
}

/// Sole use of the solver for a limited time.
pub(super) struct Session {
    _turn: MutexGuard<'static, ()>,
    opened: Instant,
    limit: Duration,
}

impl Session {
    pub(super) fn open(limit: Duration) -> Self {
        let turn = SOLVER.lock().unwrap_or_else(PoisonError::into_inner);
        Self { _turn: turn, opened: Instant::now(), limit }
    }

    fn time_left(&self) -> Duration {
        self.limit.saturating_sub(self.opened.elapsed())
    }

    pub(super) fn solve(&self, mut problem: CoinCbcProblem) -> (Option<CoinCbcSolution>, Verdict) {
        let left = self.time_left();
        if left.is_zero() {
            return (None, Verdict::Stopped);
        }
        // CBC prints a complaint about a value outside its range, whatever the log level.
        let seconds = left.as_secs_f64().clamp(1e-3, 1e8);
        problem.set_parameter("seconds", &format!("{seconds:.4}"));
        problem.set_parameter("timeMode", "elapsed");
        problem.set_parameter("logLevel", "0");
        problem.set_parameter("slogLevel", "0");
        // Each program starts from good routes, so its work is mostly proof. Rounds of cutting
        // planes make the hardest ones several times slower, and primal heuristics the typical one.
        problem.set_parameter("cuts", "off");
        problem.set_parameter("heuristics", "off");
        let result = problem.solve();
        // Out of time in its first stages, CBC can call a feasible program infeasible. It can also
        // stop before the limit, so that verdict is believed only if it came well within it.
        let (in_time, is_early) = (!self.time_left().is_zero(), self.time_left() > left / 2);
        match result {
            Ok(solution) if in_time && matches!(solution.status(), SolutionStatus::Optimal) => {
                (Some(solution), Verdict::Optimal)
            }
            Ok(solution) => (Some(solution), Verdict::Stopped),
            Err(ResolutionError::Infeasible) if is_early => (None, Verdict::Infeasible),
            Err(_) => (None, Verdict::Stopped),
        }
    }
}
