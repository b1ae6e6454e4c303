//! The rules for figures that a file leaves out.

use relroute_graph::{LinkId, NodeId};
use relroute_io::{Defaults, Link, Network};
use relroute_risk::RiskId;

use crate::*;

/// A link with a figure, one with a length, one a degree long, and one with nothing.
const EACH_RULE: &str = r#"{"relroute": 1,
  "nodes": [{"id": "a", "lon": 0, "lat": 0}, {"id": "b", "lon": 0, "lat": 1}, {"id": "c"}],
  "links": [{"source": "a", "target": "b", "unavailability": 0.5, "length_km": 1},
            {"source": "a", "target": "b", "length_km": 450},
            {"source": "a", "target": "b"},
            {"source": "a", "target": "c"}]}"#;

fn link_figures(network: &Network, defaults: &Defaults) -> Vec<f64> {
    let resolved = network.resolve(defaults).unwrap();
    resolved.graph().links().map(|link| resolved.model().probability(link)).collect()
}

#[test]
fn a_link_takes_the_first_rule_that_applies() {
    let network = network(EACH_RULE);
    // 450 km are cut once a year for 12 hours, and a degree is 111.195 km.
    let (cut, degree) = (12.0 / 8772.0, 3.383_78e-4);
    let figures = link_figures(&network, &Defaults::new());
    for (figure, expected) in figures.into_iter().zip([0.5, cut, degree, cut]) {
        assert!((figure / expected - 1.0).abs() < 1e-5, "{figure} is not {expected}");
    }
    assert_eq!(
        codes(network.resolve(&Defaults::new()).unwrap().assumptions()),
        ["link-from-length", "link-from-coordinates", "link-median", "node-default"]
    );
    let given = Defaults::new().link_unavailability(0.1);
    assert_eq!(link_figures(&network, &given), [0.5, 0.1, 0.1, 0.1]);
    let worse = Defaults::new().cut_km(225.0).repair_hours(4380.0);
    assert_eq!(link_figures(&network, &worse)[1], 0.5);
}

#[test]
fn the_last_resort_depends_on_whether_there_are_risks() {
    assert_eq!(link_figures(&network("from,to\np,q\n"), &Defaults::new()), [1e-3]);
    assert_eq!(link_figures(&network("from,to,srlg\np,q,r\n"), &Defaults::new()), [0.0]);
}

#[test]
fn nodes_and_risks_take_their_defaults() {
    let network = network("from,to,srlg\np,q,r\n");
    let figures = |defaults| {
        let model = network.resolve(&defaults).unwrap().into_parts().1;
        assert_eq!(model.risks(LinkId::new(0)), [RiskId::new(0)]);
        (model.probability(NodeId::new(1)), model.probability(RiskId::new(0)))
    };
    assert_eq!(figures(Defaults::new()), (0.0, 1e-4));
    assert_eq!(figures(Defaults::new().node_unavailability(0.2).risk_probability(0.3)), (0.2, 0.3));
}

#[test]
fn illegal_defaults_are_refused() {
    let (network, usual) = (network(EACH_RULE), Defaults::new);
    for defaults in
        [usual().cut_km(0.0), usual().repair_hours(-1.0), usual().risk_probability(f64::NAN)]
    {
        assert!(network.resolve(&defaults).is_err(), "{defaults:?}");
    }
}

#[test]
fn stating_the_figures_changes_none_and_a_new_link_follows_the_same_rules() {
    let (mut network, defaults) = (network(EACH_RULE), Defaults::new());
    let figures = link_figures(&network, &defaults);
    for (end, like) in [(1, 2), (2, 3)] {
        let link = Link::new("new", NodeId::new(0), NodeId::new(end));
        let link = network.complete_link(link, &defaults).unwrap();
        assert_eq!(link.unavailability(), Some(figures[like]));
    }
    network.state_missing_figures(&defaults).unwrap();
    assert_eq!(stated(&network, Link::unavailability), figures);
    assert!(network.resolve(&defaults).unwrap().assumptions().is_empty());
}
