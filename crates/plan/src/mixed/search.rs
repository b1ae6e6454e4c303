//! The branch and bound.

use std::ops::Range;

use relroute_graph::{Budget, Ends, Exhausted, Graph, Meter, Path, Queue, Rules};
use relroute_risk::Model;

use super::bound::{Hint, Relaxation};
use super::branching::{Branching, implied};
use super::choices::{Choice, Choices, Status};
use super::field::Field;
use super::incumbent::Incumbent;
use super::items::{ItemId, Items};

/// With this many branches and choices stored, about 50 MB, the search goes on depth first.
const MAX_STORED: usize = 1 << 20;

/// Every so often the search follows paid branches to the end, in the hope of better routes.
const DIVE_INTERVAL: u64 = 64;

/// The first choices matter most and are made knowing least. So the search starts again once it has
/// this many branches, keeping its routes and what it has learnt about the items.
const FIRST_RESTART: usize = 100;

/// Each try is about this many times longer than the last, which bounds the work done twice.
const RESTART_GROWTH: usize = 10;

#[derive(Clone, Debug)]
struct Branch {
    parent: Option<usize>,
    /// What it adds to its parent, in `Search::log`. The first is what was branched on.
    choices: Range<usize>,
    /// Its parent's bound.
    floor: f64,
    hint: Hint,
}

#[derive(Clone, Debug)]
pub(super) struct Search<'a> {
    ends: Ends,
    budget: Budget,
    pub(super) max_stored: usize,
    pub(super) first_restart: usize,
    pub(super) incumbent: Incumbent,
    relaxation: Relaxation<'a>,
    branching: Branching,
    choices: Choices,
    branches: Vec<Branch>,
    log: Vec<Choice>,
    /// The branches to do, by their floor and then newest first.
    queue: Queue,
}

impl<'a> Search<'a> {
    pub(super) fn new(graph: &Graph, model: &'a Model, items: &Items, rules: Rules<'_>) -> Self {
        Self {
            ends: rules.ends,
            budget: rules.budget,
            max_stored: MAX_STORED,
            first_restart: FIRST_RESTART,
            incumbent: Incumbent::default(),
            relaxation: Relaxation::new(graph, model, items, rules.ends),
            branching: Branching::default(),
            choices: Choices::new(items),
            branches: Vec::new(),
            log: Vec::new(),
            queue: Queue::default(),
        }
    }

    /// Proves the incumbent best, or that there is none, or else fails with a lower bound.
    /// `unavoidable` lists elements that every route uses.
    pub(super) fn run(
        &mut self,
        field: Field<'_>,
        unavoidable: impl Iterator<Item = usize>,
        seeds: &[[Path; 2]],
    ) -> Result<(), f64> {
        self.start(field, unavoidable);
        // However small the budget, there is to be an answer and a bound.
        let grace = &mut Budget::default().start();
        for paths in seeds {
            let Relaxation { evaluator, .. } = &mut self.relaxation;
            // A seed that is too hard to evaluate is kept as unrated.
            let _ = self.incumbent.offer(field, paths, &self.choices.exclusive, evaluator, grace);
        }
        let meter = &mut self.budget.start();
        let mut floor = 0.0;
        let proof = self.force(field, meter).and_then(|()| self.explore(field, &mut floor, meter));
        if proof.is_err() && floor == 0.0 {
            self.restore(0);
            let goal = self.incumbent.goal();
            match self.relaxation.bound(field, &self.choices, Hint::NONE, goal, grace) {
                Ok(None) => return Ok(()),
                Ok(Some(bound)) => floor = bound.value,
                Err(Exhausted) => {}
            }
        }
        proof.map_err(|Exhausted| floor)
    }

    fn start(&mut self, field: Field<'_>, unavoidable: impl Iterator<Item = usize>) {
        self.incumbent.clear();
        self.relaxation.loosen();
        self.branching.clear(field.items.all.len());
        self.log.clear();
        self.branches.clear();
        self.branches.push(Branch { parent: None, choices: 0..0, floor: 0.0, hint: Hint::NONE });
        let at_ends = [field.source, field.target()].map(|end| field.items.of(end.index()));
        let at_ends: Vec<ItemId> = at_ends.into_iter().flatten().collect();
        self.choices.exempt(field.items, &at_ends);
        if self.ends == Ends::Fallible {
            at_ends.into_iter().for_each(|item| self.pay_at_root(field, item));
        }
        for item in unavoidable.flat_map(|element| field.items.of(element)) {
            self.pay_at_root(field, item);
        }
    }

    /// If the item is exclusive, this bars the second route from it, which leaves that no path.
    fn pay_at_root(&mut self, field: Field<'_>, item: ItemId) {
        let paid = |route| Choice { item, route, status: Status::Paid };
        self.log.extend((0..field.routes).map(paid));
        self.branches[0].choices.end = self.log.len();
    }

    /// Pays for the items that no route can avoid. They are often most of the unavailability, and
    /// until they are paid every branch looks promising.
    fn force(&mut self, field: Field<'_>, meter: &mut Meter) -> Result<(), Exhausted> {
        self.restore(0);
        if self.relaxation.route(field, &self.choices, 0, 0.0, f64::INFINITY, meter)?.is_none() {
            return Ok(());
        }
        // Limits and the corridor aside, an item of one element is unavoidable only if that element
        // is.
        let doubtful = |&id: &ItemId| {
            self.choices.status[0][id] == Status::Open && !field.items.all[id].is_private()
        };
        let mut suspects = field.distinct_items_on(&self.relaxation.paths[0]);
        suspects.retain(doubtful);
        while let Some(item) = suspects.pop() {
            self.choices.clear();
            self.choices.apply(Choice { item, route: 0, status: Status::Barred });
            match self.relaxation.route(field, &self.choices, 0, 0.0, f64::INFINITY, meter)? {
                None => self.pay_at_root(field, item),
                Some(_) => {
                    let met = field.distinct_items_on(&self.relaxation.paths[0]);
                    suspects.retain(|suspect| met.binary_search(suspect).is_ok());
                }
            }
        }
        Ok(())
    }

    /// Takes the branches best first, so that `floor` is a lower bound throughout.
    fn explore(
        &mut self,
        field: Field<'_>,
        floor: &mut f64,
        meter: &mut Meter,
    ) -> Result<(), Exhausted> {
        self.plant();
        let (mut turn, mut restart) = (0u64, self.first_restart);
        let mut tightened_for = 1.0;
        while let Some((least, key)) = self.queue.pop() {
            if least >= self.incumbent.goal() {
                break;
            }
            (*floor, turn) = (least.max(*floor), turn + 1);
            if self.branches.len() >= restart {
                (turn, restart) = (0, restart.saturating_mul(RESTART_GROWTH));
                self.plant();
                if self.incumbent.goal() < tightened_for {
                    tightened_for = self.incumbent.goal();
                    self.restore(0);
                    self.relaxation.tighten(field, &self.choices, tightened_for, meter)?;
                    self.force(field, meter)?;
                }
                continue;
            }
            let mut index = usize::MAX - key;
            if self.branches.len() + self.log.len() > self.max_stored {
                self.depth_first(field, index, meter)?;
                continue;
            }
            while let Some([barred, paid]) = self.split(field, index, meter)? {
                self.enqueue(barred);
                if !turn.is_power_of_two() && !turn.is_multiple_of(DIVE_INTERVAL) {
                    self.enqueue(paid);
                    break;
                }
                index = paid;
            }
        }
        Ok(())
    }

    /// Leaves only the root to do.
    fn plant(&mut self) {
        self.branches.truncate(1);
        self.log.truncate(self.branches[0].choices.end);
        self.queue.clear();
        self.enqueue(0);
    }

    fn enqueue(&mut self, index: usize) {
        self.queue.push(self.branches[index].floor, usize::MAX - index);
    }

    /// Finishes a branch, storing no more than the way down and the forks along it.
    fn depth_first(
        &mut self,
        field: Field<'_>,
        top: usize,
        meter: &mut Meter,
    ) -> Result<(), Exhausted> {
        let stored = self.branches.len();
        let mut stack = vec![top];
        while let Some(index) = stack.pop() {
            stack.extend(self.split(field, index, meter)?.into_iter().flatten());
            self.branches.truncate(stack.last().map_or(stored, |&newest| newest + 1));
            self.log.truncate(self.branches.last().map_or(0, |branch| branch.choices.end));
        }
        Ok(())
    }

    /// Makes `choices` those of a branch.
    fn restore(&mut self, index: usize) {
        self.choices.clear();
        let mut next = Some(index);
        while let Some(branch) = next.map(|index| &self.branches[index]) {
            self.log[branch.choices.clone()].iter().for_each(|&choice| self.choices.apply(choice));
            next = branch.parent;
        }
    }

    /// Bounds a branch. If it may still hold better routes, returns its two children.
    fn split(
        &mut self,
        field: Field<'_>,
        index: usize,
        meter: &mut Meter,
    ) -> Result<Option<[usize; 2]>, Exhausted> {
        let Branch { parent, ref choices, floor, hint } = self.branches[index];
        let (made, goal) = (parent.map(|_| self.log[choices.start]), self.incumbent.goal());
        if floor >= goal {
            return Ok(None);
        }
        self.restore(index);
        let Self { relaxation, choices, incumbent, branching, .. } = self;
        let bound = relaxation.bound(field, choices, hint, goal, meter)?;
        if let Some(choice) = made {
            let gain = |value: f64| (value - floor).max(0.0) / (goal.min(1.0) - floor);
            branching.learn(choice, bound.map_or(1.0, |bound| gain(bound.value).min(1.0)));
        }
        let Some(bound) = bound else { return Ok(None) };
        let Relaxation { paths, evaluator, .. } = relaxation;
        incumbent.offer(field, paths, &choices.exclusive, evaluator, meter)?;
        let goal = incumbent.goal();
        let floor = floor.max(bound.value);
        let picked =
            (floor < goal).then(|| branching.pick(field, choices, relaxation, bound, goal));
        let Some((item, route)) = picked.flatten() else { return Ok(None) };

        let mut child = |first: usize, made: &mut dyn Iterator<Item = Choice>| {
            let start = self.log.len();
            self.log.extend(made);
            let hint = Hint { first, other: bound.open[1 - first], detour: bound.detour };
            let choices = start..self.log.len();
            self.branches.push(Branch { parent: Some(index), choices, floor, hint });
            self.branches.len() - 1
        };
        // While the routes are interchangeable, the one that meets the item may as well be this.
        let avoiding = if field.routes == 2 && choices.is_symmetric() { 2 } else { 1 };
        let bar = |route| Choice { item, route, status: Status::Barred };
        let barred = child(route, &mut [route, 1 - route].into_iter().take(avoiding).map(bar));
        let also = implied(field, &relaxation.weights[route].element, item);
        let also =
            also.into_iter().filter(|&id| id != item && choices.status[route][id] == Status::Open);
        let pay = |item| Choice { item, route, status: Status::Paid };
        let paid = child(field.routes - 1 - route, &mut std::iter::once(item).chain(also).map(pay));
        Ok(Some([barred, paid]))
    }
}
