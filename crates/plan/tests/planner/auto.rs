//! The default engines, whichever the model calls for.

use relroute_graph::{Budget, NodeId};
use relroute_plan::{Assessor, PlanError, Planner, Request, Status};
use relroute_risk::RiskId;
use relroute_testkit::{Case, Failures, assert_close};

use crate::{cases, network, planner, request, shapes, some_cause, without};

#[test]
fn is_exact_for_every_model_disjointness_and_limit() {
    for case in cases(250) {
        for (query, routes) in shapes(case.query()) {
            let answer = planner(&case, request(query, routes)).solve(query.source, query.target);
            case.assert_exact(query, routes, &answer.outcome);
            assert_eq!(answer.obstacle.is_some(), answer.status() == Status::NoRoute);
            assert!(!answer.sampled);
            let mut assessor = Assessor::new(&case.model, query.rules.ends);
            let assessed = assessor.assess(answer.paths()).unavailability;
            assert_close(assessed, answer.unavailability().unwrap_or(1.0), case.seed);
        }
    }
}

#[test]
fn is_exact_on_what_is_not_avoided() {
    for case in cases(120) {
        let avoided = some_cause(&case);
        let rest = without(&case, avoided);
        for (query, routes) in shapes(case.query()) {
            let planner = planner(&case, request(query, routes).avoid([avoided]));
            rest.assert_exact(query, routes, &planner.solve(query.source, query.target).outcome);
        }
    }
}

#[test]
fn is_exact_while_nodes_and_links_are_certain_to_be_down() {
    for mut case in [Failures::Links, Failures::Nodes].into_iter().flat_map(|f| Case::many(500, f))
    {
        for factor in [7, 11].into_iter().take(1 + case.seed as usize % 2) {
            let cause =
                case.model.cause(case.seed as usize / 2 * factor % case.model.cause_count());
            case.model.set_probability(cause, 1.0).unwrap();
        }
        for (query, routes) in shapes(case.query()) {
            let answer = planner(&case, request(query, routes)).solve(query.source, query.target);
            case.assert_exact(query, routes, &answer.outcome);
        }
    }
}

#[test]
fn claims_no_more_than_a_small_budget_proves() {
    let mut unsettled = 0;
    for case in cases(80) {
        let budget = Budget::steps([0, 3, 20, 100][case.seed as usize % 4]);
        for (query, routes) in shapes(case.query().budget(budget)) {
            let answer = planner(&case, request(query, routes)).solve(query.source, query.target);
            case.assert_honest(query, routes, &answer.outcome);
            unsettled += usize::from(matches!(answer.status(), Status::Bounded | Status::GaveUp));
        }
    }
    assert!(unsettled > 0, "no budget was small enough");
}

#[test]
fn a_node_reaches_itself_by_one_route_of_no_links() {
    for case in cases(20) {
        let query = case.query();
        for (query, routes) in shapes(query.rules.between(query.source, query.source)) {
            let answer = planner(&case, request(query, routes)).solve(query.source, query.target);
            case.assert_exact(query, routes, &answer.outcome);
            assert_eq!(answer.paths().len(), 1);
        }
    }
}

#[test]
fn an_avoided_node_does_not_even_reach_itself() {
    let (graph, model) = network(2, &[(0, 1, 0.1)]);
    let planner = Planner::new(&graph, &model, Request::path().avoid([NodeId::new(0).into()]));
    let planner = planner.unwrap();
    assert_eq!(planner.solve(0, 0).status(), Status::NoRoute);
    assert_eq!(planner.solve(1, 1).status(), Status::Optimal);
}

#[test]
fn refuses_the_model_of_another_graph() {
    let ((graph, _), (_, model)) = (network(2, &[(0, 1, 0.1)]), network(2, &[]));
    assert_eq!(Planner::new(&graph, &model, Request::path()).unwrap_err(), PlanError::OtherGraph);
}

#[test]
fn refuses_to_avoid_what_the_model_lacks() {
    let (graph, model) = network(2, &[(0, 1, 0.1)]);
    for cause in [NodeId::new(2).into(), RiskId::new(0).into()] {
        let refusal = Planner::new(&graph, &model, Request::path().avoid([cause])).unwrap_err();
        assert_eq!(refusal, PlanError::NoSuchCause(cause));
    }
}
