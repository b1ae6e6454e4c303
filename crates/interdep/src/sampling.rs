//! Estimates of unavailability with an (ε, δ) guarantee.

mod algorithm1;
mod cover;
mod formula;
mod lanes;
mod stopping_rule;

use relroute_graph::Budget;

pub use algorithm1::importance_sample;
pub use stopping_rule::sample;

/// Why an accuracy cannot be asked for.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum AccuracyError {
    /// The relative error is outside (0, 1) or not a number.
    #[error("epsilon must be above 0 and below 1, not {0}")]
    Epsilon(f64),
    /// The chance of a miss is outside (0, 1) or not a number.
    #[error("delta must be above 0 and below 1, not {0}")]
    Delta(f64),
}

/// How accurate an estimate must be, and what it may cost.
///
/// The default is ε = δ = 0.01, seed 0, one thread and 100 million steps.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Sampling {
    epsilon: f64,
    delta: f64,
    seed: u64,
    threads: usize,
    budget: Budget,
}

impl Default for Sampling {
    fn default() -> Self {
        Self { epsilon: 0.01, delta: 0.01, seed: 0, threads: 1, budget: Budget::steps(100_000_000) }
    }
}

impl Sampling {
    /// Asks for an estimate within a factor 1 ± `epsilon` of the truth, with a chance of at most
    /// `delta` that it is not.
    pub fn new(epsilon: f64, delta: f64) -> Result<Self, AccuracyError> {
        let is_proper = |value: f64| value > 0.0 && value < 1.0;
        if !is_proper(epsilon) {
            return Err(AccuracyError::Epsilon(epsilon));
        }
        if !is_proper(delta) {
            return Err(AccuracyError::Delta(delta));
        }
        Ok(Self { epsilon, delta, ..Self::default() })
    }

    /// Sets the seed, which fixes the trials.
    #[must_use]
    pub fn with_seed(mut self, seed: u64) -> Self {
        self.seed = seed;
        self
    }

    /// Lets [`sample`] use up to this many threads, and at least one. The estimate stays the same.
    #[must_use]
    pub fn with_threads(mut self, threads: usize) -> Self {
        self.threads = threads.max(1);
        self
    }

    /// Sets the work allowed.
    #[must_use]
    pub fn with_budget(mut self, budget: Budget) -> Self {
        self.budget = budget;
        self
    }

    /// The relative error allowed.
    pub fn epsilon(self) -> f64 {
        self.epsilon
    }

    /// The chance allowed that the error is greater.
    pub fn delta(self) -> f64 {
        self.delta
    }

    /// ln(2/δ), the exponent that each of the two tails must reach.
    fn tail_exponent(self) -> f64 {
        std::f64::consts::LN_2 - libm::log(self.delta)
    }
}

/// A sampled unavailability.
///
/// With probability 1 − δ or more the truth lies between [`lower`](Self::lower) and
/// [`upper`](Self::upper), whether or not the budget ran out.
#[derive(Clone, Copy, Debug, PartialEq)]
#[must_use]
pub struct Estimate {
    unavailability: f64,
    lower: f64,
    upper: f64,
    trials: u64,
    accurate: bool,
}

impl Estimate {
    /// The estimate of the probability that all the routes are down.
    pub fn unavailability(&self) -> f64 {
        self.unavailability
    }

    /// The low end of the confidence interval.
    pub fn lower(&self) -> f64 {
        self.lower
    }

    /// The high end of the confidence interval.
    pub fn upper(&self) -> f64 {
        self.upper
    }

    /// How many trials the estimate rests on.
    pub fn trials(&self) -> u64 {
        self.trials
    }

    /// Whether the (ε, δ) guarantee holds. If not, the budget ran out first, and only the interval
    /// can be relied on.
    pub fn is_accurate(&self) -> bool {
        self.accurate
    }
}

/// Trials that each succeed with probability `unavailability / weight`.
#[derive(Clone, Copy, Debug)]
struct Tally {
    weight: f64,
    /// A value that the unavailability is certain to reach.
    floor: f64,
    trials: u64,
    successes: u64,
}

impl Tally {
    fn new(weight: f64, floor: f64) -> Self {
        Self { weight, floor, trials: 0, successes: 0 }
    }

    fn ceiling(&self) -> f64 {
        self.weight.min(1.0)
    }

    /// The unavailability at which this many successes are expected, within what is certain.
    fn scaled(&self, successes: f64) -> f64 {
        (successes / self.trials.max(1) as f64 * self.weight).max(self.floor).min(self.ceiling())
    }

    /// The estimate after enough trials for the guarantee.
    fn finished(&self, sampling: Sampling) -> Estimate {
        let successes = self.successes as f64;
        Estimate {
            unavailability: self.scaled(successes),
            lower: self.scaled(successes / (1.0 + sampling.epsilon)),
            upper: self.scaled(successes / (1.0 - sampling.epsilon)),
            trials: self.trials,
            accurate: true,
        }
    }

    /// The estimate when the budget ran out, with Chernoff's bounds solved for the mean.
    fn cut_short(&self, sampling: Sampling) -> Estimate {
        let (successes, tail) = (self.successes as f64, sampling.tail_exponent());
        let spread = 2.0 * successes * tail;
        let most = self.scaled(successes + tail + (tail * tail + spread).sqrt());
        Estimate {
            unavailability: self.scaled(successes),
            lower: self.scaled(successes - spread.sqrt()),
            upper: if self.trials == 0 { self.ceiling() } else { most },
            trials: self.trials,
            accurate: false,
        }
    }
}

/// Running sums of weights, to draw an index in proportion to its weight.
fn running_sums(weights: impl IntoIterator<Item = f64>) -> impl Iterator<Item = f64> {
    weights.into_iter().scan(0.0, |sum, weight| {
        *sum += weight;
        Some(*sum)
    })
}

/// The index that a uniform number from [0, 1) selects among [`running_sums`].
#[inline]
fn select(sums: &[f64], uniform: f64) -> usize {
    let last = sums.len() - 1;
    let point = uniform * sums[last];
    sums[..last].partition_point(|&sum| sum <= point)
}
