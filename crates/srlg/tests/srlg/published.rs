use relroute_graph::{Budget, Graph, Outcome, Query, Routing};
use relroute_risk::Model;
use relroute_srlg::published::{a1, ha1, ha2, oa1, oa2, split_links};
use relroute_srlg::{Error, model_of_groups};
use relroute_testkit::{Case, Failures, assert_close, unavailability};

use crate::{grid, links};

type Algorithm = fn(&Graph, &Model, Query<'_>) -> Result<Outcome<Routing>, Error>;

const ALL: [Algorithm; 5] = [a1, oa1, oa2, ha1, ha2];

#[test]
fn the_optimal_algorithms_equal_brute_force() {
    for case in Case::many(1000, Failures::Risks) {
        for algorithm in [oa1, oa2] {
            let outcome = algorithm(&case.graph, &case.model, case.query()).unwrap();
            case.assert_exact(case.query(), 1, &outcome);
        }
    }
}

#[test]
fn all_are_exact_where_nothing_is_shared() {
    for case in Case::many(300, Failures::Nodes) {
        let query = case.unlimited_query();
        case.assert_exact(query, 1, &a1(&case.graph, &case.model, query).unwrap());
        for algorithm in ALL {
            let found = algorithm(&case.graph, &case.model, query).unwrap().into_best();
            let found = found.map_or(2.0, |best| best.unavailability());
            assert_close(found, case.optimum(query, 1).unwrap_or(2.0), case.seed);
        }
    }
}

#[test]
fn all_are_honest_on_any_budget_and_from_a_node_to_itself() {
    for case in Case::many(600, Failures::Risks) {
        let query = case.query();
        let hurried = query.budget(Budget::steps(case.seed % 50));
        for query in [query, hurried, query.rules.between(query.source, query.source)] {
            for algorithm in ALL {
                case.assert_honest(query, 1, &algorithm(&case.graph, &case.model, query).unwrap());
            }
        }
    }
}

/// HA-1 keeps the cheaper link 0 to node 1, though link 1 pays for the group of link 2.
#[test]
fn ha2_mends_what_ha1_misses() {
    let graph = Graph::undirected(3, [(0, 1), (0, 1), (1, 2)]).unwrap();
    let model = model_of_groups(&graph, [(0.01, vec![0]), (0.02, vec![1, 2])]).unwrap();
    assert_eq!(links(&ha1(&graph, &model, Query::new(0, 2)).unwrap()), [[0, 2]]);
    assert_eq!(links(&ha2(&graph, &model, Query::new(0, 2)).unwrap()), [[1, 2]]);
}

#[test]
fn ha1_pays_once_where_a1_pays_twice() {
    let graph = Graph::undirected(3, [(0, 1), (1, 2), (0, 2)]).unwrap();
    let model = model_of_groups(&graph, [(0.02, vec![0, 1]), (0.03, vec![2])]).unwrap();
    assert_eq!(links(&a1(&graph, &model, Query::new(0, 2)).unwrap()), [[2]]);
    assert_eq!(links(&ha1(&graph, &model, Query::new(0, 2)).unwrap()), [[0, 1]]);
}

#[test]
fn too_many_groups_are_refused_but_empty_ones_do_not_count() {
    let graph = grid(4);
    let full = model_of_groups(&graph, (0..21).map(|link| (0.01, [link]))).unwrap();
    let empty = model_of_groups(&graph, (0..21).map(|_| (0.01, []))).unwrap();
    for algorithm in [oa1, oa2] {
        let message = algorithm(&graph, &full, Query::new(0, 15)).unwrap_err().to_string();
        assert!(message.contains("21") && message.contains("default solver"), "{message}");
        assert!(algorithm(&graph, &empty, Query::new(0, 15)).unwrap().is_optimal());
    }
}

#[test]
fn splitting_leaves_one_cause_a_link_and_keeps_the_optimum() {
    for case in Case::many(300, Failures::Risks) {
        let split = split_links(&case.graph, &case.model).unwrap();
        let (graph, model, query) = (split.graph(), split.model(), case.unlimited_query());
        for link in graph.links() {
            assert!(model.risks(link).len() + usize::from(model.probability(link) > 0.0) <= 1);
        }
        let outcome = oa1(graph, model, query).unwrap().map(|best| {
            let path = split.original_path(&best.paths()[0]);
            Routing::single(path, unavailability(model, best.paths(), query.rules.ends))
        });
        case.assert_exact(query, 1, &outcome);
    }
}
