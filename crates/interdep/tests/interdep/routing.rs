use relroute_graph::{Budget, Disjoint, Ends, NodeId, Outcome, Path, Query, cost_of};
use relroute_interdep::{
    ApproxPairSolver, ApproxPathSolver, Unsupported, approximate_pair, approximate_path,
    max_capacity_path, path_bounds,
};
use relroute_risk::RiskId;
use relroute_testkit::{Case, Failures, all_paths, are_disjoint, assert_close};

use crate::support::{at_most, cases, chains, grade};

#[test]
fn algorithm_2_keeps_its_ratio() {
    for case in cases(400) {
        let query = case.query();
        let outcome = approximate_path(&case.graph, &case.model, query);
        case.assert_honest(query, 1, &outcome);
        assert_ne!(outcome, Outcome::GaveUp);
        let Some(best) = outcome.best() else { continue };
        let ratio = path_bounds(&case.model, &best.paths()[0], query.rules.ends).ratio;
        let ceiling = ratio * outcome.lower_bound().unwrap();
        assert!(at_most(best.unavailability(), ceiling), "seed {}", case.seed);
    }
}

#[test]
fn algorithm_2_is_exact_where_nothing_is_shared() {
    for case in Case::many(200, Failures::Nodes) {
        let query = case.query();
        case.assert_exact(query, 1, &approximate_path(&case.graph, &case.model, query));
    }
}

#[test]
fn algorithm_3_finds_the_shortest_node_disjoint_pair() {
    for case in cases(300) {
        let query = case.unlimited_query().disjoint(Disjoint::Node);
        let outcome = approximate_pair(&case.graph, &case.model, query).unwrap();
        case.assert_honest(query, 2, &outcome);
        assert_ne!(outcome, Outcome::GaveUp);
        let Some(best) = outcome.best() else { continue };
        let bound = |path: &Path| path_bounds(&case.model, path, Ends::Perfect).lower;
        // Next to 1, an unavailability no longer gives back the length it came from.
        if best.paths().iter().any(|path| bound(path) > 0.999) {
            continue;
        }
        let total: f64 = best.paths().iter().map(bound).map(cost_of).sum();
        let paths = all_paths(&case.graph, query);
        for (one, other) in paths.iter().flat_map(|one| paths.iter().map(move |to| (one, to))) {
            let shorter = !at_most(total, cost_of(bound(one)) + cost_of(bound(other)));
            let allowed = are_disjoint(&case.model, one, other, Disjoint::Node);
            assert!(!(shorter && allowed), "seed {}", case.seed);
        }
    }
}

#[test]
fn algorithm_3_claims_nothing_false_when_the_routes_may_share() {
    for case in cases(150) {
        for disjoint in [Disjoint::None, Disjoint::Link] {
            let query = case.unlimited_query().disjoint(disjoint);
            let outcome = approximate_pair(&case.graph, &case.model, query).unwrap();
            case.assert_honest(query, 2, &outcome);
        }
    }
}

#[test]
fn a_tie_does_not_go_by_rounding() {
    let way = |first: usize| (first..first + 3).map(|supply| vec![supply]).collect();
    let (graph, mut model, _) = chains(&[way(0), way(3)], 0.0);
    let mut chosen = Vec::new();
    for step in 1..60 {
        // The two ways have the same lengths in opposite orders.
        let [a, b, c] = [0.3, 0.7, 1.1].map(|factor| 0.001 * factor * f64::from(step));
        for (supply, probability) in [c, a, b, b, a, c].into_iter().enumerate() {
            model.set_probability(RiskId::new(supply), probability).unwrap();
        }
        let best = approximate_path(&graph, &model, Query::new(0, 1)).into_best().unwrap();
        chosen.push(best.paths()[0].nodes()[1]);
    }
    chosen.dedup();
    assert_eq!(chosen.len(), 1, "{chosen:?}");
}

#[test]
fn the_bound_on_a_pair_counts_its_ends_once() {
    let (graph, mut model, _) = chains(&[vec![vec![0]], vec![vec![1]]], 1e-9);
    model.set_probability(NodeId::new(0), 1e-5).unwrap();
    let outcome = approximate_pair(&graph, &model, Query::new(0, 1)).unwrap();
    assert_close(outcome.lower_bound().unwrap(), 1e-5, "the source's own cause");
}

#[test]
fn algorithm_3_refuses_what_it_cannot_keep() {
    let case = Case::random(1, Failures::Supplies);
    let refusal = |query| approximate_pair(&case.graph, &case.model, query).err();
    let query = Query::new(0, 1);
    assert_eq!(refusal(query.max_hops(3)), Some(Unsupported::MaxHops));
    assert_eq!(refusal(query.max_length(&case.lengths, 9.0)), Some(Unsupported::MaxLength));
    assert_eq!(refusal(query.disjoint(Disjoint::NodeRisk)), Some(Unsupported::RiskDisjoint));
}

#[test]
fn the_maximum_capacity_path_has_the_greatest_order() {
    for case in cases(300) {
        let query = case.query();
        let outcome = max_capacity_path(&case.graph, &case.model, query);
        case.assert_honest(query, 1, &outcome);
        let order = |route: &[Path]| grade(&case.model, route, query.rules.ends).0;
        let greatest = all_paths(&case.graph, query).chunks(1).map(order).max();
        assert_eq!(outcome.best().map(|best| order(best.paths())), greatest, "seed {}", case.seed);
    }
}

#[test]
fn a_search_under_a_length_limit_keeps_the_budget() {
    let case = Case::random(4, Failures::Supplies);
    let query = case.unlimited_query().max_length(&case.lengths, 99.0).budget(Budget::steps(0));
    assert_eq!(approximate_path(&case.graph, &case.model, query), Outcome::GaveUp);
    assert_eq!(max_capacity_path(&case.graph, &case.model, query), Outcome::GaveUp);
}

#[test]
fn a_solver_answers_as_a_fresh_one_does() {
    for case in cases(20) {
        let Case { graph, model, .. } = &case;
        let rules = case.unlimited_query().rules;
        let mut paths = ApproxPathSolver::new(graph, model, rules);
        let mut pairs = ApproxPairSolver::new(graph, model, rules).unwrap();
        for (source, target) in graph.nodes().flat_map(|to| graph.nodes().map(move |at| (at, to))) {
            let query = rules.between(source, target);
            let (path, pair) = (paths.solve(source, target), pairs.solve(source, target));
            assert_eq!(path, approximate_path(graph, model, query));
            assert_eq!(pair, approximate_pair(graph, model, query).unwrap());
            if source == target {
                case.assert_exact(query, 1, &path);
                case.assert_exact(query, 2, &pair);
            }
        }
    }
}
