use relroute_graph::{Budget, Graph, NodeId, Outcome, Query, Rules};
use relroute_risk::Model;
use relroute_srlg::published::ha1;
use relroute_srlg::{Error, RouteSolver, model_of_groups, most_available_route};
use relroute_testkit::{Case, Failures};

use crate::{grid, many_groups};

fn cases() -> impl Iterator<Item = Case> {
    let plain = Case::many(1500, Failures::Risks).chain(Case::many(200, Failures::Nodes));
    plain.chain((0..500).map(|seed| many_groups(seed, 9))).chain((0..400).map(link_groups_only))
}

/// A case in which nothing fails but groups of links, as in Yuan's paper.
fn link_groups_only(seed: u64) -> Case {
    let mut case = Case::random(seed, Failures::Risks);
    case.model.elements().for_each(|element| case.model.set_probability(element, 0.0).unwrap());
    case.graph.nodes().for_each(|node| case.model.set_risks(node, []).unwrap());
    case
}

#[test]
fn equals_brute_force() {
    for case in cases() {
        let outcome = most_available_route(&case.graph, &case.model, case.query()).unwrap();
        case.assert_exact(case.query(), 1, &outcome);
    }
}

#[test]
fn is_honest_and_no_worse_than_ha1_on_any_budget() {
    let mut bounded = 0;
    for case in cases() {
        let query = case.query().budget(Budget::steps(case.seed % 30));
        let outcome = most_available_route(&case.graph, &case.model, query).unwrap();
        case.assert_honest(query, 1, &outcome);
        bounded += usize::from(matches!(outcome, Outcome::Bounded { .. }));
        if let Some(greedy) = ha1(&case.graph, &case.model, query).unwrap().best() {
            let found = outcome.best().unwrap().unavailability();
            assert!(found <= greedy.unavailability() * (1.0 + 1e-12), "seed {}", case.seed);
        }
    }
    assert!(bounded > 20, "only {bounded} searches were cut short");
}

#[test]
fn answers_do_not_depend_on_earlier_calls() {
    for case in Case::many(100, Failures::Risks).chain((0..60).map(link_groups_only)) {
        let rules = case.query().rules;
        let mut solver = RouteSolver::new(&case.graph, &case.model, rules).unwrap();
        for target in case.graph.nodes() {
            for source in case.graph.nodes() {
                let query = rules.between(source, target);
                let outcome = solver.solve(source, target);
                assert_eq!(outcome, most_available_route(&case.graph, &case.model, query).unwrap());
                case.assert_exact(query, 1, &outcome);
            }
        }
    }
}

#[test]
fn a_search_too_hard_for_its_budget_ends_with_a_bound() {
    let graph = grid(30);
    let members = |group: usize| (0..graph.link_count()).filter(move |l| l * l % 211 == group);
    let model = model_of_groups(&graph, (0..211).map(|group| (1e-3, members(group)))).unwrap();
    let query = Query::new(0, 899).budget(Budget::steps(50_000));
    match most_available_route(&graph, &model, query).unwrap() {
        Outcome::Bounded { best, lower_bound } => {
            assert!(0.0 < lower_bound && lower_bound < best.unavailability());
        }
        other => panic!("{other:?}"),
    }
}

#[test]
fn supplies_and_a_model_of_another_graph_are_refused() {
    let graph = Graph::undirected(2, [(0, 1)]).unwrap();
    let refusal = |model: &Model| RouteSolver::new(&graph, model, Rules::default()).err();
    assert_eq!(refusal(&Model::new(&grid(2))), Some(Error::OtherGraph));
    let mut model = Model::new(&graph);
    let supply = model.add_risk(0.1).unwrap();
    model.set_supplies(NodeId::new(0), [supply]).unwrap();
    assert_eq!(refusal(&model), Some(Error::Supplies));
}
