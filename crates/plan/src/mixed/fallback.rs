//! The answer when the search has run out of budget.

use relroute_graph::{Budget, Disjoint, Graph, Outcome, Path, Routing, Rules};
use relroute_interdep::{ApproxPairSolver, ApproxPathSolver, Sampling, sample};
use relroute_risk::{Evaluator, Model};

use super::field::Field;
use super::incumbent::routing;

#[derive(Clone, Debug)]
pub(super) struct Fallback<'a> {
    graph: &'a Graph,
    model: &'a Model,
    rules: Rules<'a>,
    path: Option<ApproxPathSolver<'a>>,
    /// Holds `None` under rules that Algorithm 3 cannot keep.
    pair: Option<Option<ApproxPairSolver<'a>>>,
}

impl<'a> Fallback<'a> {
    pub(super) fn new(graph: &'a Graph, model: &'a Model, rules: Rules<'a>) -> Self {
        Self { graph, model, rules, path: None, pair: None }
    }

    /// The better of the search's routes and those of Algorithms 2 and 3. If none can be evaluated
    /// exactly, the `unrated` ones with a sampled unavailability.
    pub(super) fn settle(
        &mut self,
        field: Field<'_>,
        mut best: Option<Routing>,
        unrated: Option<&[Path; 2]>,
        bound: f64,
    ) -> Outcome<Routing> {
        let Self { model, mut rules, .. } = *self;
        if field.routes == 1 {
            rules.disjoint = Disjoint::None;
        }
        let published = self.published(field, rules);
        let mut evaluator = Evaluator::new(model, rules.ends);
        for paths in unrated.into_iter().chain(&published) {
            let meter = &mut Budget::default().start();
            if let Ok(joint) = evaluator.joint(&paths[0], &paths[1], meter)
                && best.as_ref().is_none_or(|best| joint.both < best.unavailability())
            {
                best = Some(routing(paths.clone(), joint, rules.disjoint));
            }
        }
        match (best, published.first().or(unrated)) {
            (Some(best), _) if best.unavailability() <= bound => Outcome::Optimal(best),
            (Some(best), _) => Outcome::Bounded { best, lower_bound: bound },
            (None, Some(paths)) => {
                let best = self.sampled(paths);
                let lower_bound = Some(bound.min(best.unavailability()));
                Outcome::Heuristic { best, lower_bound }
            }
            (None, None) => Outcome::GaveUp,
        }
    }

    /// The routes of Algorithm 3, then that of Algorithm 2 twice, as far as the rules allow them.
    fn published(&mut self, field: Field<'_>, rules: Rules<'a>) -> Vec<[Path; 2]> {
        let Self { graph, model, .. } = *self;
        let (source, target) = (field.source, field.target());
        let mut outcomes = Vec::new();
        if field.routes == 2 {
            let pair =
                self.pair.get_or_insert_with(|| ApproxPairSolver::new(graph, model, rules).ok());
            outcomes.extend(pair.as_mut().map(|solver| solver.solve(source, target)));
        }
        if !rules.disjoint.links() {
            let path = self.path.get_or_insert_with(|| ApproxPathSolver::new(graph, model, rules));
            outcomes.push(path.solve(source, target));
        }
        let ends = |paths: &[Path]| Some([paths.first()?.clone(), paths.last()?.clone()]);
        outcomes.iter().filter_map(|outcome| ends(outcome.best()?.paths())).collect()
    }

    fn sampled(&self, paths: &[Path; 2]) -> Routing {
        let estimate = |routes: &[Path]| {
            sample(self.model, routes, self.rules.ends, Sampling::default()).unavailability()
        };
        let [first, second] = paths.clone();
        let alone = estimate(&paths[..1]);
        match first == second {
            true => Routing::single(first, alone),
            false if alone <= estimate(&paths[1..]) => {
                Routing::pair(first, second, estimate(paths))
            }
            false => Routing::pair(second, first, estimate(paths)),
        }
    }
}
