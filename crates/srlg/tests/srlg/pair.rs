use relroute_graph::{Budget, Disjoint, Graph, NodeId, Outcome, Query};
use relroute_risk::RiskId;
use relroute_srlg::{PairSolver, model_of_groups, most_available_pair, most_available_route};
use relroute_testkit::{Case, DISJOINT, Failures, assert_close, unavailability};

use crate::{links, many_groups};

fn cases() -> impl Iterator<Item = Case> {
    let plain = Case::many(800, Failures::Risks).chain(Case::many(200, Failures::Nodes));
    let larger = (0..60).map(|seed| Case::sized(seed, Failures::Risks, 9));
    plain.chain(larger).chain((0..80).map(|seed| many_groups(seed, 7)))
}

#[test]
fn equals_brute_force() {
    for case in cases() {
        for disjoint in DISJOINT {
            let query = case.query().disjoint(disjoint);
            let outcome = most_available_pair(&case.graph, &case.model, query).unwrap();
            case.assert_exact(query, 2, &outcome);
        }
    }
}

#[test]
fn is_honest_on_any_budget() {
    let mut bounded = 0;
    for case in cases() {
        let budget = Budget::steps(1 << (case.seed % 11));
        let query = case.query().disjoint(DISJOINT[case.seed as usize % 5]).budget(budget);
        let outcome = most_available_pair(&case.graph, &case.model, query).unwrap();
        case.assert_honest(query, 2, &outcome);
        bounded += usize::from(matches!(outcome, Outcome::Bounded { .. }));
    }
    assert!(bounded > 20, "only {bounded} searches were cut short");
}

#[test]
fn a_second_route_is_returned_only_if_it_adds_something() {
    for case in cases() {
        let query = case.query().disjoint(Disjoint::None);
        let pair = most_available_pair(&case.graph, &case.model, query).unwrap().into_best();
        let single = most_available_route(&case.graph, &case.model, query).unwrap().into_best();
        if let Some((pair, single)) = pair.zip(single).filter(|(pair, _)| pair.paths().len() == 2) {
            assert!(pair.unavailability() < single.unavailability(), "seed {}", case.seed);
        }
    }
}

#[test]
fn is_never_worse_than_the_best_pair_that_ignores_the_groups() {
    for case in cases() {
        let budget = Budget::steps(case.seed % 40);
        let query = case.query().disjoint(DISJOINT[case.seed as usize % 3]).budget(budget);
        let costs = case.model.link_costs();
        let blind = relroute_pair::PairSolver::new(&case.graph, &costs, query.rules);
        let mut blind = blind.with_node_unavailability(case.model.node_unavailability()).unwrap();
        if let Some(blind) = blind.solve(query.source, query.target).best() {
            let most = unavailability(&case.model, blind.paths(), query.rules.ends);
            let found = most_available_pair(&case.graph, &case.model, query).unwrap().into_best();
            assert!(found.unwrap().unavailability() <= most * (1.0 + 1e-10), "seed {}", case.seed);
        }
    }
}

#[test]
fn answers_do_not_depend_on_earlier_calls() {
    for case in Case::many(60, Failures::Risks) {
        let rules = case.query().rules.disjoint(DISJOINT[case.seed as usize % 5]);
        let mut solver = PairSolver::new(&case.graph, &case.model, rules).unwrap();
        for target in case.graph.nodes() {
            for source in case.graph.nodes() {
                let query = rules.between(source, target);
                let fresh = most_available_pair(&case.graph, &case.model, query).unwrap();
                assert_eq!(solver.solve(source, target), fresh, "seed {}", case.seed);
            }
        }
    }
}

/// ```text
///   +--0-- 1 --1--+
///   0 -----2----- 3     The best route, link 2, is in a group with each of the others.
///   +--3-- 2 --4--+
/// ```
#[test]
fn escapes_a_trap() {
    let graph = Graph::undirected(4, [(0, 1), (1, 3), (0, 3), (0, 2), (2, 3)]).unwrap();
    let groups = [(1e-4, vec![0, 2]), (1e-4, vec![2, 3]), (1e-2, vec![1]), (2e-2, vec![4])];
    let model = model_of_groups(&graph, groups).unwrap();
    let query = Query::new(0, 3).disjoint(Disjoint::Risk);
    assert_eq!(links(&most_available_route(&graph, &model, query).unwrap()), [[2]]);
    let pair = most_available_pair(&graph, &model, query).unwrap();
    assert!(pair.is_optimal());
    assert_eq!(links(&pair), [[0, 1], [3, 4]]);
}

#[test]
fn proves_that_there_is_no_pair_though_no_one_group_separates() {
    let graph = Graph::undirected(2, [(0, 1); 3]).unwrap();
    let model = model_of_groups(&graph, [(0.1, [0, 1]), (0.2, [1, 2]), (0.3, [2, 0])]).unwrap();
    let query = Query::new(0, 1).disjoint(Disjoint::Risk);
    assert_eq!(most_available_pair(&graph, &model, query), Ok(Outcome::NoRoute));
    let shared = most_available_pair(&graph, &model, query.disjoint(Disjoint::Link)).unwrap();
    assert_close(shared.best().unwrap().unavailability(), 0.1 + 0.9 * 0.2 * 0.3, "links 0 and 1");
}

#[test]
fn a_group_that_never_fails_is_still_not_shared_unless_an_end_is_in_it() {
    let graph = Graph::undirected(2, [(0, 1); 2]).unwrap();
    let mut model = model_of_groups(&graph, [(0.0, [0, 1])]).unwrap();
    let query = Query::new(0, 1).disjoint(Disjoint::Risk);
    assert_eq!(most_available_pair(&graph, &model, query), Ok(Outcome::NoRoute));
    model.set_risks(NodeId::new(1), [RiskId::new(0)]).unwrap();
    assert_eq!(links(&most_available_pair(&graph, &model, query).unwrap()), [[0], [1]]);
}
