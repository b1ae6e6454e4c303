//! What the public interface cannot reach: the bound of any branch, and the parts of the search
//! that only large networks call for.

use relroute_graph::{Budget, Disjoint, Ends, Path, Reach};
use relroute_risk::Evaluator;
use relroute_testkit::{Case, DISJOINT, Failures, all_paths};

use super::MixedSolver;
use super::bound::{Hint, Relaxation};
use super::choices::{Choice, Choices, Status};
use super::field::Field;
use super::items::Items;
use super::search::Search;

/// Settles up to about a quarter of the items, by the bits of a hash.
fn arbitrary_choices(items: &Items, routes: usize, seed: u64) -> Choices {
    let mut choices = Choices::new(items);
    choices.exempt(items, &[]);
    let mut state = seed;
    for (item, route) in (0..items.all.len()).flat_map(|item| (0..routes).map(move |r| (item, r))) {
        state =
            state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        match state >> (59 - seed % 3) {
            0 => choices.apply(Choice { item, route, status: Status::Barred }),
            1..=6 => choices.apply(Choice { item, route, status: Status::Paid }),
            _ => {}
        }
    }
    choices
}

/// The least unavailability in a branch, with each route counted as meeting what it has paid for.
fn best_in_branch(case: &Case, field: Field<'_>, choices: &Choices, paths: &[Path]) -> f64 {
    let cuts_of = |route: usize| {
        let allowed = |path: &&Path| {
            field.items_on(path).all(|id| choices.status[route][id] != Status::Barred)
        };
        let cuts = |path| -> Vec<_> {
            let met = field.items_on(path).chain(choices.paid[route].iter().copied());
            met.map(|id| &field.items.all[id].causes[..]).collect()
        };
        paths.iter().filter(allowed).map(cuts).collect::<Vec<_>>()
    };
    let mut evaluator = Evaluator::new(&case.model, Ends::Perfect);
    let (mut best, seconds) = (f64::INFINITY, cuts_of(1));
    for first in cuts_of(0) {
        for second in if field.routes == 1 { std::slice::from_ref(&first) } else { &seconds } {
            let meter = &mut Budget::UNLIMITED.start();
            let joint = evaluator.joint_of_cuts(first.clone(), second.clone(), meter).unwrap();
            best = best.min(joint.both);
        }
    }
    best
}

fn cases(count: u64) -> impl Iterator<Item = Case> {
    let kinds = [Failures::Mixed, Failures::Supplies, Failures::Risks, Failures::Nodes];
    kinds.into_iter().flat_map(move |kind| Case::many(count, kind))
}

#[test]
fn no_branch_is_bounded_above_its_best_routes() {
    let mut raised_by_prices = 0;
    for case in cases(1500) {
        let query = case.query();
        let items = Items::new(&case.graph, &case.model, Disjoint::None);
        let reach = Reach::new(&case.graph, &query.rules, query.target);
        let routes = if case.seed % 5 == 0 { 1 } else { 2 };
        let (graph, source) = (&case.graph, query.source);
        let field = Field { graph, items: &items, source, reach: &reach, routes };
        let choices = arbitrary_choices(&items, routes, case.seed);
        let best = best_in_branch(&case, field, &choices, &all_paths(graph, query));
        let (goal, meter) = (best * (1.0 + 1e-11) + 1e-300, &mut Budget::UNLIMITED.start());
        let mut relaxation = Relaxation::new(graph, &case.model, &items, Ends::Perfect);
        for _ in 0..2 {
            let last = routes - 1;
            for (first, other, detour) in
                [(0, 1.0, 1.0), (last, 1e-3, 1e-3), (0, 0.0, 0.0), (0, 0.0, 1e-9), (last, 0.2, 0.1)]
            {
                let hint = Hint { first, other, detour };
                let bound = relaxation.bound(field, &choices, hint, goal, meter).unwrap();
                assert_eq!(bound.is_some(), best.is_finite(), "seed {}", case.seed);
                raised_by_prices += usize::from(bound.is_some_and(|bound| bound.detour > 0.0));
            }
            let mut root = choices.clone();
            root.clear();
            relaxation.tighten(field, &root, goal.min(1.0), meter).unwrap();
        }
    }
    assert!(raised_by_prices > 200, "prices were tried only {raised_by_prices} times");
}

/// Checks a search that has been set up differently against brute force.
fn assert_exact_with(count: u64, change: impl Fn(&Case, &mut Search<'_>)) {
    for case in cases(count) {
        let query = case.query().disjoint(DISJOINT[case.seed as usize % DISJOINT.len()]);
        let (source, target) = (query.source, query.target);
        let mut solver = MixedSolver::new(&case.graph, &case.model, query.rules);
        let _ = (solver.path(source, target), solver.pair(source, target));
        solver.engines.iter_mut().flatten().for_each(|engine| change(&case, &mut engine.search));
        // What one demand leaves behind must not reach the next.
        let _ = (solver.path(target, source), solver.pair(target, source));
        case.assert_exact(query, 1, &solver.path(source, target));
        case.assert_exact(query, 2, &solver.pair(source, target));
    }
}

#[test]
fn the_search_stays_exact_with_no_room_to_store_branches() {
    assert_exact_with(150, |case, search| search.max_stored = case.seed as usize % 4 * 10);
}

#[test]
fn the_search_stays_exact_with_prices_and_a_corridor() {
    assert_exact_with(700, |case, search| search.first_restart = 1 + case.seed as usize % 4);
}
