//! Long routes, many routes and extreme probabilities.

use relroute_bayes::{BayesError, BayesNet, Evidence};
use relroute_graph::{Ends, Graph, LinkId, NodeId, Path};
use relroute_risk::{Model, RiskId};
use relroute_testkit::assert_close;

/// A chain of `length` hops with `width` parallel links each. `lane(route, hop)` picks the link.
fn chain(
    length: usize,
    width: usize,
    routes: usize,
    lane: impl Fn(usize, usize) -> usize,
) -> (Model, Vec<Path>) {
    let ends = (0..length * width).map(|link| (link / width, link / width + 1));
    let graph = Graph::undirected(length + 1, ends).unwrap();
    let mut model = Model::new(&graph);
    graph.links().for_each(|link| model.set_probability(link, 1e-6).unwrap());
    let route = |route| {
        let links = (0..length).map(|hop| LinkId::new(hop * width + lane(route, hop) % width));
        Path::from_links(&graph, NodeId::new(0), links).unwrap()
    };
    (model, (0..routes).map(route).collect())
}

fn scramble(number: usize) -> usize {
    ((number as u64 + 1).pow(2).wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 40) as usize
}

fn add_risks(model: &mut Model, count: usize) -> Vec<RiskId> {
    (0..count).map(|_| model.add_risk(1e-5).unwrap()).collect()
}

/// Checks against the evaluator of `relroute-risk`, which works in another way.
fn assert_agrees(model: &Model, routes: &[Path]) {
    let net = BayesNet::new(model, routes, Ends::Fallible).unwrap();
    let exact =
        |model: &Model| relroute_risk::unavailability(model, routes, Ends::Fallible).unwrap();
    assert_close(net.unavailability(&Evidence::new()).unwrap(), exact(model), "unavailability");
    for entry in net.diagnose(&Evidence::new()).unwrap().iter().step_by(199) {
        let mut given = model.clone();
        given.set_probability(entry.cause, 1.0).unwrap();
        assert_close(entry.posterior, entry.prior * exact(&given) / exact(model), "posterior");
    }
}

#[test]
fn long_routes_that_meet_risks_in_different_orders() {
    let (mut model, routes) = chain(500, 3, 3, |route, _| route);
    let risks = add_risks(&mut model, 400);
    for link in 0..1500 {
        let pick = |draw: usize| risks[scramble(2 * link + draw) % 400];
        model.set_risks(LinkId::new(link), [pick(0), pick(1)]).unwrap();
    }
    assert_agrees(&model, &routes);
}

#[test]
fn long_routes_with_overlapping_supplies_and_one_for_all() {
    let (mut model, routes) = chain(300, 2, 2, |route, _| route);
    let supplies = add_risks(&mut model, 304);
    for link in 0..600 {
        let near = |step: usize| supplies[(link / 2 + step) * 37 % 303];
        model
            .set_supplies(LinkId::new(link), [near(0), near(1 + link % 2), supplies[303]])
            .unwrap();
    }
    assert_agrees(&model, &routes);
}

#[test]
fn eight_routes_that_overlap_everywhere() {
    let (model, routes) = chain(60, 3, 8, |route, hop| scramble(60 * route + hop));
    assert_agrees(&model, &routes);
}

#[test]
fn a_diagnosis_survives_an_unavailability_too_small_for_a_float() {
    let (model, routes) = chain(2, 100, 100, |route, _| route);
    let net = BayesNet::new(&model, &routes, Ends::Fallible).unwrap();
    assert_eq!(net.unavailability(&Evidence::new()), Ok(0.0));
    let diagnosis = net.diagnose(&Evidence::new()).unwrap();
    assert_eq!(diagnosis.len(), 200);
    diagnosis.iter().for_each(|entry| assert_close(entry.posterior, 1.0 / (2.0 - 1e-6), "a link"));
    assert!(diagnosis.is_sorted_by_key(|entry| entry.cause));
}

#[test]
fn supplies_shared_at_random_are_refused() {
    let (mut model, routes) = chain(600, 1, 1, |_, _| 0);
    let supplies = add_risks(&mut model, 150);
    for link in 0..600 {
        let three = (0..3).map(|draw| supplies[scramble(3 * link + draw) % 150]);
        model.set_supplies(LinkId::new(link), three).unwrap();
    }
    let net = BayesNet::new(&model, &routes, Ends::Fallible).unwrap();
    assert!(matches!(net.diagnose(&Evidence::new()), Err(BayesError::TooLarge { .. })));
}
