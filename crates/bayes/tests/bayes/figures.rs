//! The examples of Feijoo and others.

use relroute_bayes::published::Algorithm::{Availability, Bhandari, Hops};
use relroute_bayes::published::solve;
use relroute_bayes::{BayesNet, Evidence};
use relroute_graph::{Disjoint, Ends, Graph, Outcome, Query, Routing};
use relroute_risk::Model;
use relroute_testkit::{all_paths, assert_close};

use crate::{TO_THE_END, through};

/// ```text
/// 0 - 1 - 2 - 3 - 4 - 8
/// |       |           |
/// |       7           |
/// |       |           |
/// 5 ----- 6 ----------+
/// ```
fn figure_1() -> (Graph, Model) {
    let links = [(0, 1), (1, 2), (2, 3), (3, 4), (4, 8), (0, 5), (5, 6), (6, 8), (2, 7), (7, 6)];
    let graph = Graph::undirected(9, links).unwrap();
    let mut model = Model::new(&graph);
    graph.links().for_each(|link| model.set_probability(link, 1e-2).unwrap());
    graph.nodes().for_each(|node| model.set_probability(node, 1e-3).unwrap());
    (graph, model)
}

fn nodes(outcome: &Outcome<Routing>) -> Vec<Vec<usize>> {
    let paths = outcome.best().unwrap().paths().iter();
    paths.map(|path| path.nodes().iter().map(|node| node.index()).collect()).collect()
}

#[test]
fn figure_1_has_four_paths_and_the_network_of_figure_2() {
    let (graph, model) = figure_1();
    assert_eq!(all_paths(&graph, Query::new(0, 8)).len(), 4);
    let routes = [through(&graph, &[0, 1, 2, 3, 4, 8]), through(&graph, &[0, 5, 6, 8])];
    let net = BayesNet::new(&model, &routes, Ends::Fallible).unwrap();
    assert_eq!(net.branches().map(<[_]>::len).collect::<Vec<_>>(), [1, 9, 1, 5]);

    let down = |links: i32| 1.0 - 0.99f64.powi(links) * 0.999f64.powi(links - 1);
    let connected = 0.999 * 0.999 * (1.0 - down(5) * down(3));
    assert_close(net.unavailability(&Evidence::new()).unwrap(), 1.0 - connected, "equation (7)");
}

#[test]
fn on_figure_1_only_the_searches_that_weigh_sharing_avoid_it() {
    let (graph, mut model) = figure_1();
    model.set_probability(relroute_graph::LinkId::new(3), 2e-2).unwrap();
    let query = Query::new(0, 8).disjoint(Disjoint::None);
    let disjoint = [vec![0, 5, 6, 8], vec![0, 1, 2, 3, 4, 8]];
    assert_eq!(nodes(&solve(&graph, &model, query, TO_THE_END).unwrap()), disjoint);
    assert_eq!(nodes(&solve(&graph, &model, query, Bhandari).unwrap()), disjoint);
    let sharing = [vec![0, 5, 6, 8], vec![0, 1, 2, 7, 6, 8]];
    assert_eq!(nodes(&solve(&graph, &model, query, Availability).unwrap()), sharing);
    let fewest = nodes(&solve(&graph, &model, query, Hops).unwrap());
    assert_eq!((&fewest[0], fewest[1].len()), (&sharing[0], 6));
}

/// A reconstruction: the paper's drawing is not available, only its size and its two losses.
///
/// ```text
/// 0 --x-- 1 --x-- 2 --z-- 5        and y from 1 to 4
/// 0 --z-- 3 --x-- 4 --y-- 5        and y from 3 to 2
/// ```
#[test]
fn on_a_network_like_figure_4_the_min_sum_pair_is_far_worse() {
    let (x, y, z) = (1e-7, 2e-7, 1e-2);
    let links =
        [(0, 1, x), (1, 2, x), (2, 5, z), (0, 3, z), (3, 4, x), (4, 5, y), (1, 4, y), (3, 2, y)];
    let graph = Graph::undirected(6, links.map(|(one, other, _)| (one, other))).unwrap();
    let mut model = Model::new(&graph);
    graph.links().for_each(|link| model.set_probability(link, links[link.index()].2).unwrap());
    let query = Query::new(0, 5).disjoint(Disjoint::None);

    let min_sum = solve(&graph, &model, query, Bhandari).unwrap();
    assert_eq!(nodes(&min_sum), [[0, 1, 2, 5], [0, 3, 4, 5]]);
    assert!((min_sum.best().unwrap().unavailability() / (z * z) - 1.0).abs() < 0.01);

    let best = solve(&graph, &model, query, TO_THE_END).unwrap();
    assert_eq!(nodes(&best), [[0, 1, 4, 5], [0, 3, 2, 5]]);
    assert!(best.is_optimal());
    let loss = best.best().unwrap().unavailability();
    assert!((loss / ((x + 2.0 * y) * 2.0 * z) - 1.0).abs() < 0.01 && loss < 6.0 * y * z);
}
