//! Bounds on the work of one search.

use std::time::{Duration, Instant};

/// How many steps pass between two looks at the clock.
const CLOCK_INTERVAL: u64 = 4096;

/// How much work one search may do.
///
/// A step is about the work of visiting one node. Steps are the same on every machine, so a result
/// under a step budget is too; a time limit gives that up. The default is two million steps.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Budget {
    steps: u64,
    time: Option<Duration>,
}

impl Default for Budget {
    fn default() -> Self {
        Self::steps(2_000_000)
    }
}

impl Budget {
    /// No bound at all.
    pub const UNLIMITED: Self = Self::steps(u64::MAX);

    /// At most this many steps.
    pub const fn steps(steps: u64) -> Self {
        Self { steps, time: None }
    }

    /// Also stops when this much time has passed.
    #[must_use]
    pub const fn with_time_limit(mut self, time: Duration) -> Self {
        self.time = Some(time);
        self
    }

    /// The most steps allowed.
    pub const fn step_limit(self) -> u64 {
        self.steps
    }

    /// The most time allowed, if there is a limit.
    pub const fn time_limit(self) -> Option<Duration> {
        self.time
    }

    /// Starts counting for one search.
    #[inline]
    pub fn start(self) -> Meter {
        let deadline = self.time.and_then(|time| Instant::now().checked_add(time));
        let next_check = if deadline.is_some() { 0 } else { self.steps };
        Meter { spent: 0, next_check, limit: self.steps, deadline }
    }
}

/// The budget ran out.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("the search ran out of its budget")]
pub struct Exhausted;

/// Counts one search's steps against its [`Budget`].
#[derive(Clone, Debug)]
pub struct Meter {
    spent: u64,
    next_check: u64,
    limit: u64,
    deadline: Option<Instant>,
}

impl Meter {
    /// Counts steps. Once this has failed, it always does.
    #[inline]
    pub fn spend(&mut self, steps: u64) -> Result<(), Exhausted> {
        self.spent = self.spent.saturating_add(steps);
        if self.spent > self.next_check { self.check() } else { Ok(()) }
    }

    #[cold]
    fn check(&mut self) -> Result<(), Exhausted> {
        if self.spent > self.limit || self.deadline.is_some_and(|end| Instant::now() >= end) {
            return Err(Exhausted);
        }
        self.next_check = self.limit.min(self.spent.saturating_add(CLOCK_INTERVAL));
        Ok(())
    }

    /// The steps counted so far.
    #[inline]
    pub fn spent(&self) -> u64 {
        self.spent
    }

    /// What is left, to hand to another search.
    pub fn remaining(&self) -> Budget {
        Budget {
            steps: self.limit.saturating_sub(self.spent),
            time: self.deadline.map(|end| end.saturating_duration_since(Instant::now())),
        }
    }
}
