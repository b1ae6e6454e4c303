use relroute_graph::{
    Budget, Costs, Disjoint, Graph, NodeId, Outcome, Query, Routing, Rules, min_sum_paths,
};
use relroute_pair::{NodeError, PairSolver, most_reliable_pair};
use relroute_testkit::assert_close;

fn network(node_count: usize, links: &[(usize, usize, f64)]) -> (Graph, Costs) {
    let graph = Graph::undirected(node_count, links.iter().map(|link| (link.0, link.1))).unwrap();
    (graph, Costs::from_unavailability(links.iter().map(|link| link.2)).unwrap())
}

fn links_of(outcome: Outcome<Routing>) -> Vec<Vec<usize>> {
    let Outcome::Optimal(routing) = outcome else { panic!("not optimal: {outcome:?}") };
    routing
        .paths()
        .iter()
        .map(|path| path.links().iter().map(|link| link.index()).collect())
        .collect()
}

/// ```text
/// 0 --- 1 --- 2 --- 3     and 0-2, 1-3
/// ```
const TRAP: [(usize, usize, f64); 5] =
    [(0, 1, 1e-4), (1, 2, 1e-4), (2, 3, 1e-4), (0, 2, 1e-3), (1, 3, 2e-3)];

#[test]
fn the_best_pair_may_omit_the_shortest_path() {
    let (graph, costs) = network(4, &TRAP);
    assert_eq!(links_of(most_reliable_pair(&graph, &costs, Query::new(0, 3))), [[3, 2], [0, 4]]);
}

#[test]
fn the_best_pair_need_not_have_the_least_total() {
    let (graph, costs) = network(4, &[&TRAP[..], &[(0, 3, 5e-3)]].concat());
    let min_sum = min_sum_paths(&graph, &costs, NodeId::new(0), NodeId::new(3), 2);
    assert_eq!(min_sum[0].hop_count(), 2);
    assert_eq!(
        links_of(most_reliable_pair(&graph, &costs, Query::new(0, 3))),
        [vec![0, 1, 2], vec![5]]
    );
}

#[test]
fn parallel_links_make_a_pair_at_full_precision() {
    let (graph, costs) = network(2, &[(0, 1, 1.0), (0, 1, 2e-15), (1, 0, 1e-15)]);
    let outcome = most_reliable_pair(&graph, &costs, Query::new(0, 1));
    assert_close(outcome.best().unwrap().unavailability(), 2e-30, "two links of 1e-15");
    assert_eq!(links_of(outcome), [[2], [1]]);
}

#[test]
fn a_bridge_rules_a_disjoint_pair_out_without_a_search() {
    let (graph, costs) = network(5, &[&TRAP[..], &[(3, 4, 1e-4)]].concat());
    let query = Query::new(0, 4).budget(Budget::steps(0));
    assert_eq!(most_reliable_pair(&graph, &costs, query), Outcome::NoRoute);
    let shared = most_reliable_pair(&graph, &costs, Query::new(0, 4).disjoint(Disjoint::None));
    assert_eq!(links_of(shared), [[3, 2, 5], [0, 4, 5]]);
}

#[test]
fn a_very_good_link_is_shared_by_choice() {
    let (graph, costs) = network(3, &[(0, 1, 1e-9), (0, 1, 0.1), (1, 2, 1e-3), (1, 2, 2e-3)]);
    let outcome = most_reliable_pair(&graph, &costs, Query::new(0, 2).disjoint(Disjoint::None));
    assert_eq!(links_of(outcome), [[0, 2], [0, 3]]);
}

#[test]
fn a_second_route_that_adds_nothing_is_left_out() {
    for links in [&[(0, 1, 1e-3)][..], &[(0, 1, 0.0), (0, 1, 0.5)], &[(0, 1, 0.5), (0, 1, 1.0)]] {
        let (graph, costs) = network(2, links);
        let query = Query::new(0, 1).disjoint(Disjoint::None);
        assert_eq!(links_of(most_reliable_pair(&graph, &costs, query)), [[0]]);
    }
}

#[test]
fn a_node_reaches_itself_and_an_island_reaches_nothing() {
    let (graph, costs) = network(3, &[(0, 1, 0.1), (0, 1, 0.1)]);
    assert_eq!(links_of(most_reliable_pair(&graph, &costs, Query::new(1, 1))), [[]; 1]);
    for disjoint in [Disjoint::None, Disjoint::Link] {
        assert_eq!(
            most_reliable_pair(&graph, &costs, Query::new(0, 2).disjoint(disjoint)),
            Outcome::NoRoute
        );
    }
}

#[test]
fn bad_node_figures_are_refused() {
    let (graph, costs) = network(2, &[(0, 1, 0.1)]);
    let solver = PairSolver::new(&graph, &costs, Rules::default());
    assert!(matches!(
        solver.clone().with_node_unavailability(&[0.1]),
        Err(NodeError::WrongCount { .. })
    ));
    assert!(matches!(solver.with_node_unavailability(&[0.1, f64::NAN]), Err(NodeError::Value(_))));
}

#[test]
fn the_greatest_cost_still_gives_a_route() {
    let graph = Graph::undirected(2, [(0, 1)]).unwrap();
    let costs = Costs::new([1e290]).unwrap();
    let outcome = most_reliable_pair(&graph, &costs, Query::new(0, 1).disjoint(Disjoint::None));
    assert!(outcome.is_optimal());
    assert_eq!(outcome.best().unwrap().unavailability(), 1.0);
}
