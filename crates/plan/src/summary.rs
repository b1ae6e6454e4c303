//! Totals over many demands, in memory that does not grow with their number.

use std::cmp::Reverse;
use std::mem::{Discriminant, discriminant};

use relroute_risk::Cause;
use rustc_hash::FxHashMap;

use crate::{Obstacle, Status, Verdict};

/// An [`Obstacle`] without its figures, or none if the search gave up.
type Hindrance = Option<(Discriminant<Obstacle>, Option<Cause>)>;

/// The most unavailability that still has one nine, two nines, and so on.
const NINES: [f64; 12] =
    [1e-1, 1e-2, 1e-3, 1e-4, 1e-5, 1e-6, 1e-7, 1e-8, 1e-9, 1e-10, 1e-11, 1e-12];

/// Counts, the mean, a histogram and the worst demands of a plan.
///
/// It depends only on the verdicts and their order, so it is the same for any number of threads.
#[derive(Clone, Debug, PartialEq)]
pub struct Summary {
    counts: [u64; Status::ALL.len()],
    total: Sum,
    histogram: [u64; NINES.len() + 1],
    largest_gap: f64,
    sampled: u64,
    goal: Option<f64>,
    missed: u64,
    worst: Leaders<Verdict>,
    /// The first demand that each thing is in the way of, its place, and how many there are.
    unrouted: FxHashMap<Hindrance, (Verdict, usize, u64)>,
}

impl Default for Summary {
    fn default() -> Self {
        Self {
            counts: Default::default(),
            total: Sum::default(),
            histogram: Default::default(),
            largest_gap: 0.0,
            sampled: 0,
            goal: None,
            missed: 0,
            worst: Leaders::new(10),
            unrouted: FxHashMap::default(),
        }
    }
}

impl Summary {
    /// Counts the demands that [miss](Verdict::misses) this unavailability.
    #[must_use]
    pub fn with_goal(mut self, unavailability: f64) -> Self {
        self.goal = Some(unavailability);
        self
    }

    /// Takes in one more demand.
    #[inline]
    pub fn add(&mut self, verdict: &Verdict) {
        self.counts[verdict.status as usize] += 1;
        self.missed += u64::from(self.goal.is_some_and(|goal| verdict.misses(goal)));
        let Some(unavailability) = verdict.unavailability else {
            let hindrance = verdict.obstacle.map(|one| (discriminant(&one), one.cause()));
            let first = (*verdict, self.unrouted.len(), 0);
            self.unrouted.entry(hindrance).or_insert(first).2 += 1;
            return;
        };
        self.total.add(unavailability);
        self.sampled += u64::from(verdict.sampled);
        let shaved = unavailability * (1.0 - 1e-10);
        self.histogram[NINES.iter().filter(|&&most| shaved <= most).count()] += 1;
        self.worst.offer(unavailability, verdict);
        if let (Status::Bounded, Some(bound)) = (verdict.status, verdict.lower_bound) {
            self.largest_gap = self.largest_gap.max(1.0 - bound / unavailability);
        }
    }

    /// How many demands there are.
    pub fn demands(&self) -> u64 {
        self.counts.iter().sum()
    }

    /// How many demands have this status.
    pub fn count(&self, status: Status) -> u64 {
        self.counts[status as usize]
    }

    /// How many demands have routes.
    pub fn routed(&self) -> u64 {
        self.histogram.iter().sum()
    }

    /// The mean over the demands that have routes, if any do.
    pub fn mean_unavailability(&self) -> Option<f64> {
        (self.routed() > 0).then(|| self.total.value() / self.routed() as f64)
    }

    /// How many routed demands have no nine, one nine, and so on. The last entry takes all that
    /// have more.
    pub fn histogram(&self) -> &[u64] {
        &self.histogram
    }

    /// The largest share of its unavailability that a [bounded](Status::Bounded) demand might
    /// still shed. Zero if there is no such demand.
    pub fn largest_gap(&self) -> f64 {
        self.largest_gap
    }

    /// How many unavailabilities are estimates.
    pub fn sampled(&self) -> u64 {
        self.sampled
    }

    /// The unavailability given to [`with_goal`](Self::with_goal).
    pub fn goal(&self) -> Option<f64> {
        self.goal
    }

    /// How many demands miss the goal, counting those without routes.
    pub fn missed(&self) -> u64 {
        self.missed
    }

    /// The ten routed demands that are down most often, worst first. The earlier one wins a tie.
    pub fn worst(&self) -> Vec<Verdict> {
        self.worst.sorted()
    }

    /// The demands without routes, grouped by the bridge, risk or limit that is in their way: the
    /// first of each group and the group's size. The largest comes first, and then the earliest.
    pub fn unrouted(&self) -> Vec<(Verdict, u64)> {
        let mut groups: Vec<_> = self.unrouted.values().collect();
        groups.sort_by_key(|&&(_, place, count)| (Reverse(count), place));
        groups.into_iter().map(|&(first, _, count)| (first, count)).collect()
    }
}

impl<'a> Extend<&'a Verdict> for Summary {
    fn extend<I: IntoIterator<Item = &'a Verdict>>(&mut self, verdicts: I) {
        verdicts.into_iter().for_each(|verdict| self.add(verdict));
    }
}

/// A sum that carries its rounding error along (Neumaier).
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Sum {
    rounded: f64,
    lost: f64,
}

impl Sum {
    #[inline]
    pub(crate) fn add(&mut self, term: f64) {
        let sum = self.rounded + term;
        self.lost += match self.rounded.abs() >= term.abs() {
            true => (self.rounded - sum) + term,
            false => (term - sum) + self.rounded,
        };
        self.rounded = sum;
    }

    pub(crate) fn value(self) -> f64 {
        self.rounded + self.lost
    }
}

/// The items with the highest scores so far. The earlier one wins a tie.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Leaders<T> {
    capacity: usize,
    /// Up to twice the capacity, so that trimming costs little for each item.
    items: Vec<(f64, T)>,
    /// An item must beat this score to matter.
    bar: f64,
}

impl<T: Copy> Leaders<T> {
    pub(crate) fn new(capacity: usize) -> Self {
        Self { capacity, items: Vec::new(), bar: f64::NEG_INFINITY }
    }

    #[inline]
    pub(crate) fn offer(&mut self, score: f64, item: &T) {
        if score > self.bar {
            self.items.push((score, *item));
            if self.items.len() > self.capacity.saturating_mul(2) {
                self.trim();
                self.bar = self.items.last().map_or(f64::INFINITY, |&(score, _)| score);
            }
        }
    }

    fn trim(&mut self) {
        self.items.sort_by(|(one, _), (other, _)| other.total_cmp(one));
        self.items.truncate(self.capacity);
    }

    pub(crate) fn sorted(&self) -> Vec<T> {
        let mut leaders = self.clone();
        leaders.trim();
        leaders.items.into_iter().map(|(_, item)| item).collect()
    }
}
