use std::collections::HashSet;

use relroute_graph::{Costs, Graph, NodeId, Path, Query};
use relroute_testkit::all_paths;

use crate::{all, assert_ranks, grid, rankings, uneven_costs};

#[track_caller]
fn assert_costs(graph: &Graph, costs: &[f64], query: Query<'_>, expected: &[f64]) {
    let costs = Costs::new(costs.iter().copied()).unwrap();
    for (name, paths) in rankings(graph, &costs, query) {
        let got: Vec<f64> = all(paths).iter().map(|path| path.cost(&costs)).collect();
        assert_eq!(got, expected, "{name}");
    }
}

#[test]
fn a_five_by_five_grid_has_8512_paths_between_corners() {
    let graph = grid(5);
    let zero = Costs::new([0.0; 40]).unwrap();
    for costs in [Costs::unit(40), zero, uneven_costs(&graph, 0)] {
        for (name, paths) in rankings(&graph, &costs, Query::new(0, 24)) {
            let paths = all(paths);
            assert_eq!(paths.len(), 8512, "{name}");
            assert_eq!(paths.iter().collect::<HashSet<_>>().len(), 8512, "{name}");
        }
    }
}

#[test]
fn parallel_links_make_separate_paths_even_on_the_last_allowed_hop() {
    // 0 == 1 === 2
    let graph = Graph::undirected(3, [(0, 1), (0, 1), (1, 2), (2, 1), (1, 2)]).unwrap();
    for query in [Query::new(0, 2), Query::new(0, 2).max_hops(2)] {
        assert_costs(&graph, &[1.0, 2.0, 10.0, 10.0, 20.0], query, &[11., 11., 12., 12., 21., 22.]);
    }
}

#[test]
fn a_node_has_one_path_to_itself() {
    let (graph, costs) = (grid(3), Costs::unit(12));
    for query in [Query::new(4, 4), Query::new(4, 4).max_hops(0).max_length(&costs, 0.0)] {
        for (name, paths) in rankings(&graph, &costs, query) {
            assert_eq!(all(paths), [Path::at(NodeId::new(4))], "{name}");
        }
    }
}

#[test]
fn an_unreachable_target_has_no_paths() {
    let graph = Graph::directed(3, [(0, 1), (2, 1), (0, 0)]).unwrap();
    assert_costs(&graph, &[1.0; 3], Query::new(0, 2), &[]);
    assert_costs(&graph, &[1.0; 3], Query::new(1, 0), &[]);
    assert_costs(&graph, &[1.0; 3], Query::new(0, 1).max_hops(0), &[]);
    assert_costs(&graph, &[1.0; 3], Query::new(0, 1).max_hops(usize::MAX), &[1.0]);
}

#[test]
fn costs_whose_sums_round_lose_no_path() {
    // Tenths tie on paper and differ in floats, which puts reduced costs just below zero.
    let graph = grid(4);
    let tenths = Costs::new((0..24).map(|link| [0.1, 0.2, 0.3, 0.7, 1e-17][link % 5])).unwrap();
    let extremes = Costs::from_unavailability((0..24).map(|link| [0.0, 1.0, 1e-15][link % 3]));
    for costs in [tenths, extremes.unwrap()] {
        for source in 0..15 {
            let query = Query::new(source, 15);
            for (name, paths) in rankings(&graph, &costs, query) {
                assert_ranks(all(paths), all_paths(&graph, query), &costs, name);
            }
        }
    }
}

#[test]
fn a_path_exactly_at_the_length_limit_is_within_it() {
    let graph = Graph::undirected(4, [(0, 1), (1, 2), (2, 3), (0, 3)]).unwrap();
    let lengths = Costs::new([0.1, 0.2, 0.3, 0.7]).unwrap();
    assert_costs(&graph, &[1.0; 4], Query::new(0, 3).max_length(&lengths, 0.6), &[3.0]);
    assert_costs(&graph, &[1.0; 4], Query::new(3, 0).max_length(&lengths, 0.6), &[3.0]);
}

#[test]
fn links_taken_out_of_the_graph_are_not_used() {
    let graph = Graph::undirected(3, [(0, 2), (0, 1), (1, 2)]).unwrap();
    assert_costs(&graph.retain_links(|link| link.index() > 0), &[1.0; 3], Query::new(0, 2), &[2.0]);
}
