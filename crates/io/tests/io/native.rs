//! The native file and its promise.

use relroute_graph::NodeId;
use relroute_io::{Demand, Link, Network, Node, OutputFormat, Position, Risk};

use crate::*;

/// What `version-1.json` states, built without a reader.
fn version_1() -> relroute_io::Result<Network> {
    let earth = |lon, lat| Position::Geographic { lon, lat };
    let plane = |x, y| Position::Planar { x, y };
    let mut network = Network::directed();
    network.set_name("Version 1");
    let duct = network.add_risk(Risk::new("duct").with_name("Duct 7").with_probability(1e-15))?;
    let grid = Risk::new("grid").with_position(earth(10.8, 59.7)).with_probability(0.01);
    let grid = network.add_risk(grid)?;
    let diesel = Risk::new("diesel").with_position(plane(1.0, 2.0)).with_probability(0.05);
    let diesel = network.add_risk(diesel)?;
    network.add_risk(Risk::new("unused"))?;

    let a = Node::new("a").with_name("Ås").with_position(earth(10.79, 59.66));
    let a = a.with_unavailability(1e-6).with_risks([duct]).with_supplies([grid, diesel]);
    let b = Node::new("b").with_position(plane(300.0, -20.5)).with_unavailability(1e-5);
    let (a, b) = (network.add_node(a)?, network.add_node(b)?);
    let three = network.add_node(Node::new("3").with_unavailability(4e-4))?;

    let trunk = Link::new("ab", a, b).with_name("Trunk").with_length_km(12.5).with_cost(7.0);
    network.add_link(trunk.with_unavailability(0.0).with_risks([duct]).with_supplies([grid]))?;
    network.add_link(Link::new("L2", b, a).with_length_km(0.0).with_unavailability(1.0))?;
    network.add_link(Link::new("L3", b, three).with_unavailability(0.01))?;
    network.add_demand(Demand::new(a, three))?;
    Ok(network)
}

#[test]
fn the_frozen_sample_of_version_1_opens_whole() {
    let reading = sample("version-1.json");
    assert_eq!(reading.network(), &version_1().unwrap());
    assert_eq!((reading.warnings(), reading.assumptions()), (&[][..], &[][..]));
}

#[test]
fn the_backbones_open_without_a_warning() {
    for (name, nodes, links) in [
        ("dfn", 51, 80),
        ("geant2012", 37, 58),
        ("tatanld", 143, 181),
        ("uunet", 42, 77),
        ("hiberniaglobal", 53, 76),
        ("harbour", 8, 11),
    ] {
        let reading = sample(&format!("../{name}.json"));
        let network = reading.network();
        assert_eq!((network.nodes().len(), network.links().len()), (nodes, links), "{name}");
        assert!(reading.warnings().is_empty() && network.is_geographic(), "{name}");
    }
}

#[test]
fn a_newer_version_is_refused_whatever_it_holds() {
    refused("{\"nodes\": 7,\n\"relroute\": 2}", 2, "version 2 of the relroute format");
    refused("graph [\nrelroute 2 ]", 2, "version 2 of the relroute format");
    let graphml = written(&version_1().unwrap(), OutputFormat::GraphMl);
    let newer = graphml.replace("relroute\">1<", "relroute\">2<");
    let line = newer.lines().position(|line| line.contains("relroute\">2<")).unwrap() + 1;
    refused(newer, line, "version 2 of the relroute format");
    refused(r#"{"relroute": "one"}"#, 1, "must be 1");
}

#[test]
fn a_misspelt_field_is_warned_of_with_the_right_spelling() {
    for (field, meant) in [
        (r#""unavailabilty": 0.1"#, "unavailability"),
        (r#""Availability": 0.9"#, "availability"),
        (r#""length": 4"#, "length_km"),
        (r#""mttr": 4"#, "mttr_hours"),
        (r#""srlgs": ["duct"]"#, "risks"),
        (r#""supplys": ["duct"]"#, "supplies"),
    ] {
        let reading = read(native_link(field));
        let [warning] = reading.warnings() else { panic!("{:?}", reading.warnings()) };
        let expected = format!("ignored (line 2); did you mean \"{meant}\"?");
        assert!(warning.message().ends_with(&expected), "{warning}");
    }
    let reading = read(native_link(r#""id": "x""#).replace("\"links\"", "\"edges\""));
    assert_eq!(codes(reading.warnings()), ["unknown-field", "no-links"]);
    assert!(reading.warnings()[0].message().contains("did you mean \"links\"?"));
}

#[test]
fn a_risk_on_nothing_or_named_twice_is_harmless() {
    assert_eq!(link_risks(&network(native_link(r#""risks": ["duct", "duct"]"#))), ["duct"]);
    let reading = read(native_link(r#""risks": [], "supplies": null"#));
    assert!(reading.warnings().is_empty() && reading.network().links()[0].risks().is_empty());
}

#[test]
fn an_undefined_risk_is_an_error_with_the_nearest_names() {
    let advice = r#"no risk is called "dukt"; did you mean "duct"?"#;
    refused(native_link(r#""risks": ["dukt"]"#), 2, advice);
    refused(native_link(r#""supplies": ["dukt"]"#), 2, advice);
    let none = r#"{"relroute": 1, "nodes": [{"id": "a", "risks": ["duct"]}]}"#;
    refused(none, 1, r#"node "a": no risk is called "duct": there are none"#);
}

#[test]
fn a_self_loop_is_dropped_with_a_warning() {
    let reading = read(native_link(r#""id": "x"}, {"source": "b", "target": "b""#));
    assert_eq!(ends(reading.network()), ["a-b"]);
    assert_eq!(reading.warnings()[0].message(), r#"1 self-loop dropped (at "b", line 2)"#);
}

#[test]
fn a_network_built_by_hand_is_kept_sound() {
    let mut network = version_1().unwrap();
    let [a, b, absent] = [0, 1, 9].map(NodeId::new);
    for link in [
        Link::new("ab", a, b),
        Link::new(" ", a, b),
        Link::new("new", a, a),
        Link::new("new", a, absent),
        Link::new("new", a, b).with_length_km(-1.0),
        Link::new("new", a, b).with_unavailability(f64::NAN),
        Link::new("new", a, b).with_risks([relroute_risk::RiskId::new(9)]),
    ] {
        assert!(network.add_link(link.clone()).is_err(), "{link:?}");
    }
    let beyond = Position::Geographic { lon: 0.0, lat: 91.0 };
    assert!(network.add_node(Node::new("new").with_position(beyond)).is_err());
    assert!(network.add_risk(Risk::new("new").with_probability(1.5)).is_err());
    assert_eq!(network, version_1().unwrap());
}

#[test]
fn names_are_found_by_id_then_name_then_in_any_case() {
    let network = version_1().unwrap();
    for name in ["a", "Ås", " ås ", "A\u{30a}s"] {
        assert_eq!(network.find_node(name).unwrap(), NodeId::new(0), "{name}");
    }
    for (name, cause) in [("3", "node:3"), ("trunk", "link:ab"), ("risk:Duct 7", "risk:duct")] {
        assert_eq!(network.cause_name(network.find_cause(name).unwrap()), cause);
    }
    let error = network.find_cause("risk:deisel").unwrap_err();
    assert_eq!(error.to_string(), r#"no risk is called "deisel"; did you mean "diesel"?"#);

    let shared = crate::network(native_link(r#""id": "a""#)).find_cause("a").unwrap_err();
    assert!(shared.message().ends_with(r#"use one of "node:a", "link:a""#), "{shared}");
}
