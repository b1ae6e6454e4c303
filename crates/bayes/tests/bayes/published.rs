//! The four searches against brute force.

use relroute_bayes::closed_form;
use relroute_bayes::published::Algorithm::{self, Availability, Bhandari, Connectivity, Hops};
use relroute_bayes::published::{Solver, Unsupported, solve};
use relroute_graph::{Budget, Disjoint, Ends, Graph, Outcome, Path, Query, Rules};
use relroute_risk::Model;
use relroute_testkit::{Case, Failures, all_paths, are_disjoint, assert_close};

use crate::TO_THE_END;

const ALL: [Algorithm; 4] = [Hops, Availability, Bhandari, TO_THE_END];
const KINDS: [Disjoint; 3] = [Disjoint::None, Disjoint::Link, Disjoint::Node];

fn inner_sum(case: &Case, path: &Path) -> f64 {
    closed_form::first_order_route(&case.model, path, Ends::Perfect)
}

/// A case in which a second route always helps, so that none is left out of an answer.
fn plain(mut case: Case) -> Case {
    for element in case.model.elements() {
        let probability = case.model.probability(element).clamp(1e-6, 0.3);
        case.model.set_probability(element, probability).unwrap();
    }
    case
}

#[test]
fn connectivity_to_the_end_is_exact() {
    for case in Case::many(500, Failures::Nodes).chain(Case::many(150, Failures::Links)) {
        for query in KINDS.map(|disjoint| case.query().disjoint(disjoint)) {
            case.assert_exact(
                query,
                2,
                &solve(&case.graph, &case.model, query, TO_THE_END).unwrap(),
            );
        }
    }
}

#[test]
fn every_search_is_honest_in_every_model_and_budget() {
    for case in Case::many(120, Failures::Mixed).chain(Case::many(120, Failures::Nodes)) {
        let budget = Budget::steps([0, 3, 12, 60, 1_000_000][case.seed as usize % 5]);
        for query in KINDS.map(|disjoint| case.query().disjoint(disjoint).budget(budget)) {
            for search in ALL {
                if let Ok(outcome) = solve(&case.graph, &case.model, query, search) {
                    case.assert_honest(query, 2, &outcome);
                }
            }
        }
    }
}

#[test]
fn a_later_stop_is_never_worse() {
    let mut improved = 0;
    for case in (0..60).map(|seed| Case::sized(seed, Failures::Nodes, 9)) {
        let query = case.query().disjoint(KINDS[case.seed as usize % 3]);
        let losses = [0, 2, 5, 1000].map(|enough| {
            let search = Connectivity { paths: Some(enough) };
            let outcome = solve(&case.graph, &case.model, query, search).unwrap();
            case.assert_honest(query, 2, &outcome);
            outcome.best().map_or(1.0, |best| best.unavailability())
        });
        assert!(losses.is_sorted_by(|a, b| *a >= b * (1.0 - 1e-12)), "{}", case.seed);
        improved += usize::from(losses[1] > losses[3]);
    }
    assert!(improved > 5);
}

#[test]
fn hops_and_availability_take_the_two_cheapest_paths() {
    for case in Case::many(500, Failures::Nodes).map(plain) {
        let query = case.query().disjoint(Disjoint::None);
        let check = |outcome: Outcome<relroute_graph::Routing>, cost: &dyn Fn(&Path) -> f64| {
            let mut costs: Vec<f64> = all_paths(&case.graph, query).iter().map(cost).collect();
            costs.sort_by(f64::total_cmp);
            costs.truncate(2);
            let paths = outcome.best().map_or(&[][..], |best| best.paths());
            assert_eq!(paths.len(), costs.len(), "{}", case.seed);
            assert_close(paths.iter().map(cost).sum(), costs.iter().sum(), case.seed);
        };
        check(solve(&case.graph, &case.model, query, Hops).unwrap(), &|path| {
            path.hop_count() as f64
        });
        check(solve(&case.graph, &case.model, query, Availability).unwrap(), &|p| {
            inner_sum(&case, p)
        });
    }
}

#[test]
fn bhandari_shares_the_least_and_then_costs_the_least() {
    let cases = Case::many(500, Failures::Nodes);
    for case in cases.flat_map(|case| [plain(case.clone()), case]) {
        let price = |one: &Path, other: &Path| {
            let is_shared = |element: &_| other.elements(Ends::Perfect).any(|e| e == *element);
            let shared = one.elements(Ends::Perfect).filter(is_shared).count();
            (shared, inner_sum(&case, one) + inner_sum(&case, other))
        };
        for query in KINDS.map(|disjoint| case.unlimited_query().disjoint(disjoint)) {
            let outcome = solve(&case.graph, &case.model, query, Bhandari).unwrap();
            case.assert_honest(query, 2, &outcome);
            let Some([one, other]) = outcome.best().map(|best| best.paths()) else { continue };
            let paths = all_paths(&case.graph, query);
            let pairs = paths.iter().flat_map(|one| paths.iter().map(move |other| (one, other)));
            let least = pairs
                .filter(|(one, other)| are_disjoint(&case.model, one, other, query.rules.disjoint))
                .map(|(one, other)| price(one, other))
                .min_by(|a, b| a.partial_cmp(b).unwrap())
                .unwrap();
            assert_eq!(price(one, other).0, least.0, "{}", case.seed);
            assert_close(price(one, other).1, least.1, case.seed);
        }
    }
}

#[test]
fn a_solver_answers_as_one_call_does_in_any_order() {
    for case in Case::many(20, Failures::Nodes) {
        let (graph, model) = (&case.graph, &case.model);
        let rules = Rules::default().disjoint(Disjoint::None);
        let mut solvers = ALL.map(|search| Solver::new(graph, model, rules, search).unwrap());
        for (target, source) in graph.nodes().flat_map(|t| graph.nodes().map(move |s| (t, s))) {
            let outcomes = solvers.each_mut().map(|solver| solver.solve(source, target));
            let query = rules.between(source, target);
            assert_eq!(outcomes, ALL.map(|search| solve(graph, model, query, search).unwrap()));
            if source == target {
                outcomes.iter().for_each(|outcome| case.assert_exact(query, 2, outcome));
            }
        }
    }
}

#[test]
fn rules_that_cannot_be_kept_are_refused() {
    let graph = Graph::undirected(2, [(0, 1)]).unwrap();
    let (model, query) = (Model::new(&graph), Query::new(0, 1));
    assert_eq!(solve(&graph, &model, query, Hops), Err(Unsupported::Disjoint));
    assert_eq!(solve(&graph, &model, query.max_hops(3), Bhandari), Err(Unsupported::Limits));
    let risk = query.disjoint(Disjoint::Risk);
    assert_eq!(solve(&graph, &model, risk, TO_THE_END), Err(Unsupported::RiskDisjoint));
}

#[test]
fn connectivity_ends_within_its_budget_on_a_large_grid() {
    let right = (0..400).filter(|node| node % 20 < 19).map(|node| (node, node + 1));
    let graph =
        Graph::undirected(400, right.chain((0..380).map(|node| (node, node + 20)))).unwrap();
    let mut model = Model::new(&graph);
    graph.links().for_each(|link| model.set_probability(link, 1e-4).unwrap());
    let rules = Rules::default().disjoint(Disjoint::None).budget(Budget::steps(100_000));
    let mut solver = Solver::new(&graph, &model, rules, TO_THE_END).unwrap();
    let outcome = solver.solve(0, 399);
    assert!(matches!(outcome, Outcome::Bounded { lower_bound, .. } if lower_bound > 1e-5));
    assert!((100_000..110_000).contains(&solver.steps()));
}
