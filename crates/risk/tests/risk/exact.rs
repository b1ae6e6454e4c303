use relroute_graph::{Budget, Ends, Graph, NodeId, Path};
use relroute_risk::{Cause, Evaluator, Model, unavailability};
use relroute_testkit::{self as brute, assert_close};

use crate::services;

#[test]
fn unavailability_matches_brute_force() {
    for (case, routes, ends) in services(500, 7) {
        let mut evaluator = Evaluator::new(&case.model, ends);
        for count in (0..=routes.len()).rev() {
            let routes = &routes[..count];
            let got = evaluator.unavailability(routes, &mut Budget::default().start()).unwrap();
            assert_close(got, brute::unavailability(&case.model, routes, ends), case.seed);
        }
    }
}

#[test]
fn joint_states_give_each_route_and_the_pair() {
    for (case, routes, ends) in services(400, 4) {
        let (Some(first), Some(second)) = (routes.first(), routes.last()) else { continue };
        let meter = &mut Budget::default().start();
        let joint = Evaluator::new(&case.model, ends).joint(first, second, meter).unwrap();
        let pair = [first.clone(), second.clone()];
        let expected = |routes| brute::unavailability(&case.model, routes, ends);
        assert_close(joint.both, expected(&pair), case.seed);
        assert_close(joint.first(), expected(&pair[..1]), case.seed);
        assert_close(joint.second(), expected(&pair[1..]), case.seed);
        assert_close(joint.first() + joint.only_second + joint.neither, 1.0, case.seed);
    }
}

#[test]
fn cut_sets_may_repeat_a_cause_or_be_empty() {
    let mut model = Model::new(&Graph::undirected(1, []).unwrap());
    let [a, b] = [0.5, 0.25].map(|p| Cause::from(model.add_risk(p).unwrap()));
    let (first, second): ([&[Cause]; 2], [&[Cause]; 1]) = ([&[a, a], &[]], [&[a, b, a]]);
    let mut evaluator = Evaluator::new(&model, Ends::Fallible);
    let joint = evaluator.joint_of_cuts(first, second, &mut Budget::default().start()).unwrap();
    let got = [joint.both, joint.only_first, joint.only_second, joint.neither];
    assert_eq!(got, [0.125, 0.375, 0.0, 0.5]);
}

#[test]
fn downtime_is_what_removing_the_cause_would_save() {
    for (case, routes, ends) in services(150, 4) {
        let meter = &mut Budget::default().start();
        let shares = Evaluator::new(&case.model, ends).downtime_by_cause(&routes, meter).unwrap();
        let whole = brute::unavailability(&case.model, &routes, ends);
        for cause in (0..case.model.cause_count()).map(|index| case.model.cause(index)) {
            let mut without = case.model.clone();
            without.set_probability(cause, 0.0).unwrap();
            let saved = whole - brute::unavailability(&without, &routes, ends);
            let got = shares.iter().find(|share| share.0 == cause).map_or(0.0, |share| share.1);
            assert!((got - saved).abs() <= 1e-12 * whole, "seed {}, {cause:?}", case.seed);
        }
    }
}

#[test]
fn a_route_of_no_links_fails_with_its_node_unless_ends_are_perfect() {
    let mut model = Model::new(&Graph::undirected(1, []).unwrap());
    model.set_probability(NodeId::new(0), 0.25).unwrap();
    let routes = [Path::at(NodeId::new(0))];
    assert_eq!(unavailability(&model, &routes, Ends::Fallible), Ok(0.25));
    assert_eq!(unavailability(&model, &routes, Ends::Perfect), Ok(0.0));
}
