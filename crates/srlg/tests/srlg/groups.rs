use relroute_graph::{Ends, Graph, LinkId, NodeId, Query};
use relroute_risk::{ModelError, RiskId};
use relroute_srlg::{model_of_groups, most_available_route, separating_groups, splitting_groups};
use relroute_testkit::{Case, Failures, all_paths, assert_close};

/// The groups that are on every route between two nodes and on neither of them.
fn on_every_route(case: &Case, source: NodeId, target: NodeId) -> Vec<RiskId> {
    let (model, paths) = (&case.model, all_paths(&case.graph, Query::new(source, target)));
    let separates = |group: &RiskId| {
        let meets = |element| model.risks(element).contains(group);
        !paths.is_empty()
            && paths.iter().all(|path| path.elements(Ends::Perfect).any(meets))
            && !meets(source.into())
            && !meets(target.into())
    };
    (0..model.risk_count()).map(RiskId::new).filter(separates).collect()
}

#[test]
fn separating_and_splitting_groups_equal_brute_force() {
    for case in Case::many(200, Failures::Risks) {
        let mut splitting = Vec::new();
        for source in case.graph.nodes() {
            for target in case.graph.nodes() {
                let expected = on_every_route(&case, source, target);
                let found = separating_groups(&case.graph, &case.model, source, target);
                assert_eq!(found, expected, "seed {}", case.seed);
                splitting.extend(expected);
            }
        }
        splitting.sort_unstable();
        splitting.dedup();
        if !case.graph.is_directed() {
            assert_eq!(splitting_groups(&case.graph, &case.model), splitting, "seed {}", case.seed);
        }
    }
}

#[test]
fn an_empty_group_and_a_link_named_twice_are_harmless() {
    let graph = Graph::undirected(2, [(0, 1)]).unwrap();
    let model = model_of_groups(&graph, [(0.5, vec![]), (0.25, vec![0, 0])]).unwrap();
    let outcome = most_available_route(&graph, &model, Query::new(0, 1)).unwrap();
    assert_close(outcome.best().unwrap().unavailability(), 0.25, "one group, once");
}

#[test]
fn a_missing_link_and_a_bad_probability_are_errors() {
    let graph = Graph::undirected(2, [(0, 1)]).unwrap();
    let missing = ModelError::NoSuchCause(LinkId::new(1).into());
    assert_eq!(model_of_groups(&graph, [(0.5, [1])]), Err(missing));
    assert_eq!(model_of_groups(&graph, [(1.5, [0])]), Err(ModelError::NotAProbability(1.5)));
}
