//! A change against planning the changed network afresh.

use std::convert::Infallible;

use relroute_graph::{Costs, Graph, LinkId, NodeId};
use relroute_plan::{Baseline, Change, Demands, NewLink, Planner, Scenario, Summary};
use relroute_risk::{Model, RiskId};
use relroute_testkit::{Case, assert_close};

use crate::{answers, cases, network, planner, request, shapes, some_cause};

/// The case with one more link, built without [`Scenario`].
fn with_link(case: &Case, new: &NewLink) -> Case {
    let (old, nodes) = (&case.model, case.graph.node_count());
    let ends = (0..case.graph.link_count()).map(|link| case.graph.ends(LinkId::new(link)));
    let ends = ends.chain([(new.source, new.target)]).map(|(a, b)| (a.index(), b.index()));
    let build = if case.graph.is_directed() { Graph::directed } else { Graph::undirected };
    let graph = build(nodes, ends).unwrap();
    let (mut model, link) = (Model::new(&graph), LinkId::new(case.graph.link_count()));
    for risk in (0..old.risk_count()).map(RiskId::new) {
        model.add_risk(old.probability(risk)).unwrap();
    }
    let kept = old.elements().map(|e| (e, old.probability(e), old.risks(e), old.supplies(e)));
    let added = (link.into(), new.unavailability, &new.risks[..], &new.supplies[..]);
    for (element, own, risks, supplies) in kept.chain([added]) {
        model.set_probability(element, own).unwrap();
        model.set_risks(element, risks.to_vec()).unwrap();
        model.set_supplies(element, supplies.to_vec()).unwrap();
    }
    let lengths = Costs::new([case.lengths.as_slice(), &[new.length]].concat()).unwrap();
    let graph = graph.retain_links(|other| other == link || case.graph.has_link(other));
    Case { seed: case.seed, graph, model, lengths }
}

/// One to three changes, made both ways.
fn changed(case: &Case) -> (Scenario, Case) {
    let mut scenario = Scenario::new(&case.graph, &case.model, Some(&case.lengths));
    let (mut expected, choice) = (case.clone(), 1 + case.seed % 7);
    let removed = case.graph.links().next().filter(|_| choice & 1 != 0);
    removed.into_iter().for_each(|link| scenario.remove_link(link));
    if choice & 2 != 0 {
        scenario.take_down(some_cause(case)).unwrap();
        expected.model.set_probability(some_cause(case), 1.0).unwrap();
    }
    if choice & 4 != 0 {
        let mut new = NewLink::new(case.query().source, case.query().target, 1e-4);
        new.length = 3.0;
        let mut shared = (0..case.model.risk_count()).map(RiskId::new);
        (new.risks, new.supplies) = (shared.next().into_iter().collect(), shared.collect());
        scenario.add_link(&new).unwrap();
        expected = with_link(&expected, &new);
    }
    expected.graph = expected.graph.retain_links(|link| Some(link) != removed);
    (scenario, expected)
}

#[test]
fn a_changed_network_is_planned_exactly() {
    for case in cases(42) {
        let (scenario, expected) = changed(&case);
        assert_eq!(scenario.lengths(), Some(&expected.lengths));
        for (query, routes) in shapes(expected.query()) {
            let planner = Planner::new(scenario.graph(), scenario.model(), request(query, routes));
            let answer = planner.unwrap().solve(query.source, query.target);
            expected.assert_exact(query, routes, &answer.outcome);
        }
    }
}

#[test]
fn the_impact_is_the_difference_between_two_plans() {
    for case in cases(28) {
        let (other, demands) = (changed(&case).1, Demands::AllPairs);
        let [before, after] = [&case, &other].map(|case| planner(case, request(case.query(), 2)));
        let mut seen = Vec::new();
        let see = |change: Option<&Change>| {
            seen.push(change.copied());
            Ok::<(), Infallible>(())
        };
        let baseline = Baseline::new(&before, &demands, Summary::default(), || {});
        let Ok(impact) = baseline.compare(&after, see);
        assert_eq!(*baseline.summary(), before.summarise(&demands));
        assert_eq!(impact.after, after.summarise(&demands));

        let (mut counts, mut saved) = ([0; 4], 0.0);
        let both = answers(&before, &demands).into_iter().zip(answers(&after, &demands));
        for ((old, new), change) in both.zip(&seen) {
            let kind = match (old.unavailability(), new.unavailability()) {
                (Some(old), Some(new)) if (old - new).abs() > 1e-9 * old.max(new) => {
                    saved += old - new;
                    Some(usize::from(new > old))
                }
                (None, Some(_)) => Some(2),
                (Some(_), None) => Some(3),
                _ => None,
            };
            let verdicts = change.map(|change| (change.before, change.after));
            assert_eq!(verdicts, kind.map(|_| (old.verdict(), new.verdict())));
            kind.into_iter().for_each(|kind| counts[kind] += 1);
        }
        assert_eq!(
            [impact.better, impact.worse, impact.newly_routed, impact.newly_unrouted],
            counts
        );
        assert_close(impact.saved, saved, case.seed);
        assert_eq!(impact.gainers.len() as u64, (counts[0] + counts[2]).min(10));
        assert_eq!(impact.losers.len() as u64, (counts[1] + counts[3]).min(10));
        assert!(impact.gainers.iter().map(|change| -change.gain()).is_sorted());
        assert!(impact.losers.iter().map(Change::gain).is_sorted());
    }
}

#[test]
fn a_refused_change_leaves_the_scenario_as_it_was() {
    let (graph, model) = network(2, &[(0, 1, 0.1)]);
    let original = Scenario::new(&graph, &model, Some(&Costs::unit(1)));
    let link = |target, own| NewLink::new(NodeId::new(0), NodeId::new(target), own);
    let (mut too_short, mut in_no_duct) = (link(1, 0.1), link(1, 0.1));
    (too_short.length, in_no_duct.risks) = (-1.0, vec![RiskId::new(0)]);
    let mut scenario = original.clone();
    for new in [link(2, 0.1), link(1, 1.5), link(1, f64::NAN), too_short, in_no_duct] {
        assert!(scenario.add_link(&new).is_err(), "{new:?}");
    }
    assert!(scenario.take_down(RiskId::new(0).into()).is_err());
    assert_eq!(scenario, original);
}
