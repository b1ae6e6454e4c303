//! The published algorithms, on their own models and on every other.

use relroute_graph::{Budget, Disjoint, Query};
use relroute_plan::{Algorithm, PlanError, Planner, Request, Routes};
use relroute_testkit::{Case, Failures};

use crate::{cases, network, planner, request, shapes};

const WITHOUT_SOLVER: [Algorithm; 18] = [
    Algorithm::A1,
    Algorithm::Oa1,
    Algorithm::Oa2,
    Algorithm::Ha1,
    Algorithm::Ha2,
    Algorithm::Approx,
    Algorithm::OptDp,
    Algorithm::NopDp { pairs: 2 },
    Algorithm::Dpsp { paths: 2 },
    Algorithm::Dpsp { paths: usize::MAX },
    Algorithm::Rldpc,
    Algorithm::RldpcBf,
    Algorithm::Suurballe,
    Algorithm::Hops,
    Algorithm::Availability,
    Algorithm::Bhandari,
    Algorithm::Connectivity { paths: None },
    Algorithm::Connectivity { paths: Some(2) },
];

/// Returns how many requests were answered with routes, and not refused.
fn assert_honest_or_refused(case: &Case, query: Query<'_>, algorithm: Algorithm) -> usize {
    let mut routed = 0;
    for (query, routes) in shapes(query) {
        let request = request(query, routes).algorithm(algorithm);
        match Planner::new(&case.graph, &case.model, request) {
            Ok(planner) => {
                let answer = planner.solve(query.source, query.target);
                case.assert_honest(query, routes, &answer.outcome);
                routed += usize::from(!answer.paths().is_empty());
            }
            Err(error) => assert!(matches!(error, PlanError::Unsupported { .. }), "{error}"),
        }
    }
    routed
}

#[test]
fn each_is_honest_under_the_whole_model_or_refuses() {
    for algorithm in WITHOUT_SOLVER {
        println!("{algorithm:?}");
        let tried = cases(40).map(|case| assert_honest_or_refused(&case, case.query(), algorithm));
        assert!(tried.sum::<usize>() > 20, "{algorithm} refuses nearly everything");
    }
}

#[test]
fn each_is_honest_on_a_small_budget_and_from_a_node_to_itself() {
    for (algorithm, case) in WITHOUT_SOLVER.into_iter().flat_map(|a| cases(8).map(move |c| (a, c)))
    {
        let query = case.unlimited_query();
        assert_honest_or_refused(&case, query.budget(Budget::steps(4 * case.seed)), algorithm);
        assert_honest_or_refused(&case, query.rules.between(query.source, query.source), algorithm);
    }
}

#[test]
fn the_exact_ones_prove_their_answers_on_their_own_models() {
    let exact = [
        (Algorithm::OptDp, Failures::Links),
        (Algorithm::Rldpc, Failures::Links),
        (Algorithm::RldpcBf, Failures::Links),
        (Algorithm::Connectivity { paths: None }, Failures::Nodes),
        (Algorithm::Oa1, Failures::Risks),
        (Algorithm::Oa2, Failures::Risks),
    ];
    for (algorithm, failures) in exact {
        let routes = if algorithm.finds(Routes::One) { 1 } else { 2 };
        for case in Case::many(60, failures) {
            let query = case.unlimited_query().disjoint(algorithm.disjoint());
            let request = request(query, routes).algorithm(algorithm);
            match Planner::new(&case.graph, &case.model, request) {
                Ok(planner) => {
                    let answer = planner.solve(query.source, query.target);
                    case.assert_exact(query, routes, &answer.outcome);
                }
                Err(error) => assert!(error.to_string().contains("the default solver"), "{error}"),
            }
        }
    }
}

#[test]
fn each_takes_its_own_disjointness_and_only_its_own_number_of_routes() {
    let (graph, model) = network(2, &[(0, 1, 0.1), (0, 1, 0.2)]);
    for algorithm in WITHOUT_SOLVER {
        for mut request in [Request::path(), Request::pair()] {
            request.rules.disjoint = algorithm.disjoint();
            let finds = algorithm.finds(request.routes);
            let made = Planner::new(&graph, &model, request.algorithm(algorithm));
            assert_eq!(made.is_ok(), finds, "{algorithm}");
        }
    }
}

#[test]
fn a_refusal_names_the_algorithm() {
    let case = Case::random(3, Failures::Links);
    let query = case.unlimited_query().disjoint(Disjoint::Link);
    planner(&case, request(query, 2).algorithm(Algorithm::OptDp));
    let limited = request(query.max_hops(3), 2).algorithm(Algorithm::OptDp);
    let refusal = Planner::new(&case.graph, &case.model, limited).unwrap_err();
    assert!(refusal.to_string().starts_with("optdp: "), "{refusal}");
}

#[cfg(feature = "cbc")]
#[test]
fn the_integer_programs_are_honest_under_the_whole_model() {
    let tried = cases(8).map(|case| assert_honest_or_refused(&case, case.query(), Algorithm::Ilp));
    assert!(tried.sum::<usize>() > 20);
}

#[cfg(not(feature = "cbc"))]
#[test]
fn the_integer_programs_need_their_feature() {
    let (graph, model) = network(2, &[(0, 1, 0.1)]);
    let made = Planner::new(&graph, &model, Request::path().algorithm(Algorithm::Ilp));
    assert_eq!(made.unwrap_err(), PlanError::NoIntegerSolver);
}
