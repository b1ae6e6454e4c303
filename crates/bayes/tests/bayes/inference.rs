//! Inference and the closed forms against brute force.

use relroute_bayes::{BayesError, BayesNet, Evidence, Variable, closed_form};
use relroute_graph::{Element, Ends, Graph, LinkId, NodeId, Path};
use relroute_risk::{Cause, Model};
use relroute_testkit::{Case, Failures, assert_close, unavailability};

use crate::some_routes;

fn cases() -> impl Iterator<Item = (Case, Vec<Path>, Ends)> {
    let kinds = [Failures::Nodes, Failures::Risks, Failures::Supplies, Failures::Mixed];
    kinds.into_iter().flat_map(|failures| Case::many(150, failures)).filter_map(|case| {
        let (routes, ends) = (some_routes(&case)?, case.query().rules.ends);
        Some((case, routes, ends))
    })
}

fn with(model: &Model, cause: Cause, probability: f64) -> Model {
    let mut model = model.clone();
    model.set_probability(cause, probability).unwrap();
    model
}

#[test]
fn unavailability_and_posteriors_match_brute_force() {
    for (Case { seed, model, .. }, routes, ends) in cases() {
        let net = BayesNet::new(&model, &routes, ends).unwrap();
        let down = unavailability(&model, &routes, ends);
        assert_close(net.unavailability(&Evidence::new()).unwrap(), down, seed);
        let diagnosis = net.diagnose(&Evidence::new());
        if down == 0.0 {
            assert_eq!(diagnosis, Err(BayesError::NeverDown), "{seed}");
            continue;
        }
        let diagnosis = diagnosis.unwrap();
        assert!(diagnosis.is_sorted_by(|a, b| a.posterior >= b.posterior * (1.0 - 1e-11)));
        for cause in (0..model.cause_count()).map(|index| model.cause(index)) {
            let prior = model.probability(cause);
            let listed = diagnosis.iter().find(|entry| entry.cause == cause);
            assert!(listed.is_none_or(|entry| entry.prior == prior && prior > 0.0));
            let expected = prior * unavailability(&with(&model, cause, 1.0), &routes, ends) / down;
            assert_close(listed.map_or(prior, |entry| entry.posterior), expected, seed);
        }
    }
}

#[test]
fn evidence_on_a_cause_changes_its_probability() {
    for (Case { seed, model, .. }, routes, ends) in cases() {
        let net = BayesNet::new(&model, &routes, ends).unwrap();
        let cause = model.cause(model.cause_count() - 1 - seed as usize % 3);
        let (prior, seen) = (model.probability(cause), Evidence::new);
        let likelier = 20.0 * prior / (1.0 + 19.0 * prior);
        for (evidence, probability, is_possible) in [
            (seen().down(cause), 1.0, prior > 0.0),
            (seen().up(cause), 0.0, prior < 1.0),
            (seen().likelihood(cause, 0.0), 0.0, prior < 1.0),
            (seen().likelihood(cause, 5.0).likelihood(cause, 4.0), likelier, true),
        ] {
            let got = net.unavailability(&evidence);
            if !is_possible {
                assert!(matches!(got, Err(BayesError::Contradiction { .. })), "{seed}");
                continue;
            }
            let informed = with(&model, cause, probability);
            assert_close(got.unwrap(), unavailability(&informed, &routes, ends), seed);
            let informed = BayesNet::new(&informed, &routes, ends).unwrap();
            for entry in net.diagnose(&evidence).unwrap_or_default() {
                let given_down = seen().down(Variable::Connectivity);
                let expected = informed.probability_down(entry.cause, &given_down).unwrap();
                assert_close(entry.posterior, expected, seed);
            }
        }
    }
}

#[test]
fn a_route_seen_down_leaves_the_others() {
    for (Case { seed, model, .. }, routes, ends) in cases() {
        let net = BayesNet::new(&model, &routes, ends).unwrap();
        let got = net.unavailability(&Evidence::new().down(Variable::Route(0)));
        match unavailability(&model, &routes[..1], ends) {
            0.0 => assert_eq!(got, Err(BayesError::ImpossibleEvidence), "{seed}"),
            first => {
                assert_close(got.unwrap(), unavailability(&model, &routes, ends) / first, seed)
            }
        }
    }
}

/// A risk that acts with some chance is the same as two supplies: the risk, and that chance.
#[test]
fn an_uncertain_effect_matches_its_model_in_supplies() {
    for case in Case::many(150, Failures::Risks) {
        let Some(routes) = some_routes(&case) else { continue };
        let (mut model, chance) =
            (case.model.clone(), [0.0, 1e-9, 0.3, 1.0][case.seed as usize % 4]);
        let storm = model.add_risk(0.2).unwrap();
        let mut expanded = model.clone();
        let mut net = BayesNet::new(&model, &routes, Ends::Fallible).unwrap();
        for link in case.graph.links().step_by(2) {
            net = net.with_effect(storm, Element::Link(link), chance).unwrap();
            let toss = expanded.add_risk(chance).unwrap();
            expanded.set_supplies(link, [storm, toss]).unwrap();
        }
        let expected = unavailability(&expanded, &routes, Ends::Fallible);
        assert_close(net.unavailability(&Evidence::new()).unwrap(), expected, case.seed);
    }
}

#[test]
fn an_element_off_the_routes_tells_of_the_duct_it_shares() {
    let graph = Graph::undirected(2, [(0, 1), (0, 1)]).unwrap();
    let mut model = Model::new(&graph);
    let duct = model.add_risk(0.1).unwrap();
    let [used, other] = [0, 1].map(LinkId::new);
    model.set_probability(other, 0.5).unwrap();
    graph.links().for_each(|link| model.set_risks(link, [duct]).unwrap());
    let route = Path::from_links(&graph, NodeId::new(0), [used]).unwrap();
    let net = BayesNet::new(&model, &[route], Ends::Fallible).unwrap();
    let dark = Evidence::new().down(Element::Link(other));
    assert_close(net.unavailability(&dark).unwrap(), 0.1 / 0.55, "a certain risk");
    let armoured = net.with_effect(duct, Element::Link(used), 0.5).unwrap();
    assert_close(armoured.unavailability(&dark).unwrap(), 0.05 / 0.55, "a chance in its place");
}

#[test]
fn closed_forms_match_the_inference() {
    let mut disjoint_sets = 0;
    for case in Case::many(400, Failures::Nodes) {
        let Some(routes) = some_routes(&case) else { continue };
        let (model, ends, seed) = (&case.model, case.query().rules.ends, case.seed);
        let inferred = |routes: &[Path]| {
            BayesNet::new(model, routes, ends).unwrap().unavailability(&Evidence::new()).unwrap()
        };
        if let Some(loss) = closed_form::disjoint(model, &routes, ends) {
            assert_close(loss, inferred(&routes), seed);
            disjoint_sets += usize::from(routes.len() > 1);
        }
        let (one, other) = (&routes[0], &routes[routes.len() - 1]);
        let (alone, both) = (inferred(&routes[..1]), inferred(&[one.clone(), other.clone()]));
        assert_close(closed_form::route(model, one, ends), alone, seed);
        assert_close(closed_form::pair(model, one, other, ends), both, seed);

        // What first order leaves out is smaller by a factor of a route's unavailability.
        let sums = [one, other].map(|route| closed_form::first_order_route(model, route, ends));
        let is_near = |form: f64, exact: f64| {
            form >= exact * (1.0 - 1e-12) && form * (1.0 - sums[0] - sums[1] - 1e-12) <= exact
        };
        let pair = closed_form::first_order_pair(model, one, other, ends);
        assert!(is_near(sums[0], alone) && is_near(pair, both), "{seed}");
        let shared = closed_form::shared_only(model, one, other, ends);
        assert!(shared <= pair && pair <= (shared + sums[0] * sums[1]) * (1.0 + 1e-12), "{seed}");
    }
    assert!(disjoint_sets > 20);
}
