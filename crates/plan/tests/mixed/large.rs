//! Networks beyond brute force, built so that the answer is known.

use relroute_graph::{Budget, Disjoint, Ends, Graph, LinkId, NodeId, Outcome, Routing, Rules};
use relroute_plan::MixedSolver;
use relroute_risk::{Model, RiskId};
use relroute_testkit::assert_close;

fn add_risks(model: &mut Model, count: usize, probability: f64) -> Vec<RiskId> {
    (0..count).map(|_| model.add_risk(probability).unwrap()).collect()
}

fn pair(graph: &Graph, model: &Model, rules: Rules<'_>, target: usize) -> Outcome<Routing> {
    MixedSolver::new(graph, model, rules).pair(NodeId::new(0), NodeId::new(target))
}

/// A square grid whose nodes each have two feeds of their own.
fn grid(side: usize) -> (Graph, Model) {
    let count = side * side;
    let right = (0..count).filter(|node| node % side + 1 < side).map(|node| (node, node + 1));
    let down = (0..count - side).map(|node| (node, node + side));
    let graph = Graph::undirected(count, right.chain(down)).unwrap();
    let mut model = Model::new(&graph);
    for node in graph.nodes() {
        let feeds = add_risks(&mut model, 2, 0.01);
        model.set_supplies(node, feeds).unwrap();
    }
    (graph, model)
}

#[test]
fn a_ring_of_thousands_of_nodes_with_shared_feeds_is_proven() {
    let count = 6000;
    let graph = Graph::undirected(count, (0..count).map(|n| (n, (n + 1) % count))).unwrap();
    let mut model = Model::new(&graph);
    let feeds = add_risks(&mut model, count, 1e-3);
    for node in 0..count {
        model.set_supplies(NodeId::new(node), [feeds[node], feeds[(node + 1) % count]]).unwrap();
    }
    for disjoint in [Disjoint::None, Disjoint::Node] {
        let outcome = pair(&graph, &model, Rules::default().disjoint(disjoint), count / 2);
        assert!(outcome.is_optimal(), "{:?}", outcome.lower_bound());
        assert_eq!(outcome.best().map(|best| best.paths().len()), Some(2));
    }
}

#[test]
fn a_grid_full_of_ties_is_proven() {
    let (graph, model) = grid(12);
    let outcome = pair(&graph, &model, Rules::default().ends(Ends::Perfect), 143);
    assert!(outcome.is_optimal(), "{outcome:?}");
    let route = 1.0 - (1.0 - 1e-4f64).powi(21);
    assert_close(outcome.best().unwrap().unavailability(), route * route, "grid");
}

#[test]
fn a_risk_across_the_whole_network_rules_out_a_risk_disjoint_pair() {
    let (graph, mut model) = grid(20);
    let river = model.add_risk(0.0).unwrap();
    for node in 200..220 {
        model.set_risks(NodeId::new(node), [river]).unwrap();
    }
    let rules = Rules::default().disjoint(Disjoint::Risk).budget(Budget::steps(20_000));
    assert_eq!(pair(&graph, &model, rules, 399), Outcome::NoRoute);
    assert!(pair(&graph, &model, rules, 205).best().is_some(), "the ends' risks are exempt");
}

#[test]
fn one_grid_supply_with_a_battery_at_every_node() {
    let (graph, mut model) = grid(20);
    let mains = model.add_risk(1e-3).unwrap();
    for (node, battery) in graph.nodes().zip(add_risks(&mut model, 400, 0.02)) {
        model.set_supplies(node, [mains, battery]).unwrap();
    }
    let mut solver = MixedSolver::new(&graph, &model, Rules::default().ends(Ends::Perfect));
    let outcome = solver.path(NodeId::new(0), NodeId::new(63));
    assert!(outcome.is_optimal(), "{outcome:?}");
    assert_close(outcome.best().unwrap().unavailability(), 1e-3 * (1.0 - 0.98f64.powi(5)), "mains");
}

#[test]
fn a_route_too_tangled_to_evaluate_is_sampled() {
    let graph = Graph::undirected(601, (0..600).map(|node| (node, node + 1))).unwrap();
    let mut model = Model::new(&graph);
    let supplies = add_risks(&mut model, 199, 0.1);
    for link in 0..600 {
        let feeds = [link, link * link / 7 + 1, link * link * link / 11 + 2];
        model.set_supplies(LinkId::new(link), feeds.map(|feed| supplies[feed % 199])).unwrap();
    }
    let rules = Rules::default().budget(Budget::steps(10_000));
    let outcome = MixedSolver::new(&graph, &model, rules).path(NodeId::new(0), NodeId::new(600));
    let Outcome::Heuristic { best, .. } = outcome else { panic!("{outcome:?}") };
    assert!((0.1..0.9).contains(&best.unavailability()), "{best:?}");
}
