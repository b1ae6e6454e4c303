//! Services far beyond brute force, with answers known in closed form.

use relroute_graph::{Budget, Ends, Exhausted, Graph, LinkId, NodeId, Path, Query};
use relroute_risk::{Evaluator, Model, RiskId, unavailability};
use relroute_testkit::{all_paths, assert_close};

fn line(links: usize) -> (Model, [Path; 1]) {
    let graph = Graph::undirected(links + 1, (0..links).map(|node| (node, node + 1))).unwrap();
    (Model::new(&graph), [Path::from_links(&graph, NodeId::new(0), graph.links()).unwrap()])
}

fn add_risks(model: &mut Model, count: usize, probability: f64) -> Vec<RiskId> {
    (0..count).map(|_| model.add_risk(probability).unwrap()).collect()
}

#[test]
fn a_long_route_whose_neighbours_share_supplies() {
    let (links, p) = (20_000, 1e-3);
    let (mut model, route) = line(links);
    let supplies = add_risks(&mut model, links + 1, p);
    for (link, pair) in supplies.windows(2).enumerate() {
        model.set_supplies(LinkId::new(link), pair.iter().copied()).unwrap();
    }
    let (mut down, mut last_failed, mut last_works) = (0.0, p, 1.0 - p);
    for _ in 0..links {
        down += last_failed * p;
        (last_failed, last_works) = (last_works * p, (last_works + last_failed) * (1.0 - p));
    }
    assert_close(unavailability(&model, &route, Ends::Perfect).unwrap(), down, "chain");
}

#[test]
fn one_supply_that_backs_up_a_thousand_others() {
    let (mut model, route) = line(1000);
    let grid = model.add_risk(1e-20).unwrap();
    for (link, battery) in add_risks(&mut model, 1000, 1e-3).into_iter().enumerate() {
        model.set_supplies(LinkId::new(link), [grid, battery]).unwrap();
    }
    let expected = 1e-20 * (1.0 - 0.999f64.powi(1000));
    assert_close(unavailability(&model, &route, Ends::Perfect).unwrap(), expected, "star");
}

#[test]
fn a_hundred_parallel_routes() {
    let graph = Graph::undirected(2, [(0, 1); 100]).unwrap();
    let mut model = Model::new(&graph);
    graph.links().for_each(|link| model.set_probability(link, 0.5).unwrap());
    let routes = all_paths(&graph, Query::new(0, 1));
    assert_eq!(unavailability(&model, &routes, Ends::Perfect), Ok(0.5f64.powi(100)));
}

#[test]
fn every_route_through_a_chain_of_doubled_links() {
    let graph = Graph::undirected(9, (0..16).map(|link| (link / 2, link / 2 + 1))).unwrap();
    let mut model = Model::new(&graph);
    graph.links().for_each(|link| model.set_probability(link, 1e-15).unwrap());
    let routes = all_paths(&graph, Query::new(0, 8));
    assert_eq!(routes.len(), 256);
    assert_close(unavailability(&model, &routes, Ends::Perfect).unwrap(), 8e-30, "doubled");
}

#[test]
fn every_shortest_route_across_a_grid() {
    let right = (0..25).filter(|node| node % 5 < 4).map(|node| (node, node + 1));
    let graph = Graph::directed(25, right.chain((0..20).map(|node| (node, node + 5)))).unwrap();
    let mut model = Model::new(&graph);
    graph.links().for_each(|link| model.set_probability(link, 1e-14).unwrap());
    let routes = all_paths(&graph, Query::new(0, 24));
    assert_eq!(routes.len(), 70);
    // Only the two links at either corner cut all of them with so few failures.
    assert_close(unavailability(&model, &routes, Ends::Perfect).unwrap(), 2e-28, "grid");
}

#[test]
fn a_tangle_of_supplies_runs_out_of_budget_and_leaves_the_evaluator_usable() {
    let (mut model, route) = line(600);
    let supplies = add_risks(&mut model, 199, 0.1);
    for link in 0..600 {
        let feeds = [link, link * link / 7 + 1, link * link * link / 11 + 2];
        model.set_supplies(LinkId::new(link), feeds.map(|feed| supplies[feed % 199])).unwrap();
    }
    let mut evaluator = Evaluator::new(&model, Ends::Perfect);
    let budget = Budget::steps(50_000);
    assert_eq!(evaluator.unavailability(&route, &mut budget.start()), Err(Exhausted));
    let mut short = route[0].clone();
    short.truncate(1);
    assert_close(evaluator.unavailability([&short], &mut budget.start()).unwrap(), 1e-3, "short");
}
