//! The formats for graphs in general: GML, GraphML, node-link JSON, LGF, DIMACS and edge lists.

use relroute_io::{Coordinates, InputFormat, Link, Position, ReadOptions};

use crate::*;

#[test]
fn every_sample_is_recognised_and_holds_the_same_network() {
    for (name, format) in [
        ("norway.gml", InputFormat::Gml),
        ("norway.graphml", InputFormat::GraphMl),
        ("node-link.json", InputFormat::NodeLink),
        ("gnpy.json", InputFormat::Gnpy),
        ("norway.n2p", InputFormat::Net2Plan),
        ("norway.lgf", InputFormat::Lgf),
        ("links.csv", InputFormat::Csv),
        ("sndlib.txt", InputFormat::Sndlib),
        ("sndlib.xml", InputFormat::SndlibXml),
        ("norway.edges", InputFormat::EdgeList),
    ] {
        let reading = sample(name);
        let network = reading.network();
        assert_eq!((reading.format(), reading.warnings()), (format, &[][..]), "{name}");
        assert_eq!(ends(network), NORWAY, "{name}");
        assert!(!network.is_directed(), "{name}");
        match format {
            InputFormat::Sndlib | InputFormat::SndlibXml => {}
            InputFormat::EdgeList => assert_eq!(stated(network, Link::cost), NORWAY_KM),
            _ => assert_eq!(stated(network, Link::length_km), NORWAY_KM, "{name}"),
        }
        if !matches!(format, InputFormat::Lgf | InputFormat::Csv | InputFormat::EdgeList) {
            let oslo = Position::Geographic { lon: 10.75, lat: 59.91 };
            assert_eq!(network.nodes()[0].position(), Some(oslo), "{name}");
        }
        let named = relroute_io::read(sample_path(name), &ReadOptions::new().format(format));
        assert_eq!(named.unwrap().network(), network, "{name}");
    }
}

#[test]
fn gml_keeps_brackets_in_strings_and_skips_nested_points() {
    let network = sample("norway.gml").into_network();
    assert_eq!(network.name(), Some("Norway [core] & north"));
    assert_eq!(stated(&network, Link::unavailability), NORWAY_DOWN);
}

#[test]
fn gml_as_the_topology_zoo_writes_it() {
    let reading = read(
        r#"graph [
          node [ id 0 label "Hub" Longitude 1 Latitude 50 Internal 1 ]
          node [ id 1 label "Hub" Longitude 1 Latitude 50 ]
          node [ id 2 label "A&B [east]" hyperedge 1 ]
          node [ id 3 label "Island" ]
          edge [ source 0 target 1 id "e0" LinkLabel "<10 Gbps" ]
          edge [ source 0 target 1 id "e0" ]
          edge [ source 1 target 1 ]
          edge [ source 1 target 2 LinkSpeed "10" ]
        ]"#,
    );
    let network = reading.network();
    assert_eq!(ends(network), ["Hub-Hub", "Hub-Hub", "Hub-A&B [east]"]);
    assert_eq!(network.nodes().len(), 4);
    assert_eq!(codes(reading.warnings()), ["self-loops", "link-ids"]);
    let lengths = (0..3).map(|link| network.length_km(relroute_graph::LinkId::new(link)));
    assert_eq!(Vec::from_iter(lengths), [Some(0.0), Some(0.0), None]);
    assert!(network.find_node("Hub").unwrap_err().message().contains(r#"use one of "0", "1""#));
}

#[test]
fn gml_lists_are_repeated_keys() {
    let network = network(
        r#"graph [ node [ id 0 pos 4271 pos 642 ] node [ id 1 graphics [ x 3 y 4 w 9 ] ]
           edge [ source 0 target 1 srlg "_networkx_list_start" srlg "p" srlg "q" ] ]"#,
    );
    assert_eq!(network.nodes()[0].position(), Some(Position::Planar { x: 4271.0, y: 642.0 }));
    assert_eq!(network.nodes()[1].position(), Some(Position::Planar { x: 3.0, y: 4.0 }));
    assert_eq!(link_risks(&network), ["p+q"]);
}

#[test]
fn graphml_reads_the_labels_of_yed_and_edges_before_nodes() {
    let network = network(graphml(
        r#"<key id="g" for="node" yfiles.type="nodegraphics"/>"#,
        r#"<edge source="n0" target="n1" directed="true"/>
           <node id="n0"><data key="g"><y:ShapeNode><y:Geometry x="1" y="2"/>
             <y:NodeLabel>R&amp;D</y:NodeLabel></y:ShapeNode></data></node>
           <node id="n1"/>"#,
    ));
    assert_eq!(ends(&network), ["R&D-n1"]);
    assert!(network.is_directed() && !network.is_geographic());
}

#[test]
fn node_link_takes_any_kind_of_id() {
    let tuples = r#"{"nodes": [{"id": [0, 1]}, {"id": "b"}, {"id": 7}],
        "links": [{"source": [0, 1], "target": "b"}, {"source": "b", "target": 7}]}"#;
    assert_eq!(ends(&network(tuples)), ["[0,1]-b", "b-7"]);
    let positions = r#"{"nodes": [{"name": "p"}, {"name": "q"}],
        "links": [{"source": 1, "target": 0}]}"#;
    assert_eq!(ends(&network(positions)), ["q-p"]);
    assert_eq!(sample("node-link.json").network().demands().len(), 1);
}

#[test]
fn pythons_nan_matters_only_as_a_figure() {
    let link = |fields| format!(r#"{{"edges": [{{"source": 1, "target": 2, {fields}}}]}}"#);
    assert!(network(link(r#""load": -Infinity, "name": NaN, "srlg": NaN"#)).risks().is_empty());
    refused(link(r#""dist": NaN"#), 1, r#"length: "NaN" is not a finite number"#);
}

#[test]
fn lgf_groups_are_lines_of_link_labels() {
    let network = sample("norway.lgf").into_network();
    assert_eq!(link_risks(&network), ["srlg-1", "srlg-2", "", "srlg-2+srlg-3", "srlg-3"]);
    assert!(network.risks().iter().all(|risk| risk.probability().is_none()));
    assert!(!network.is_geographic());
    assert!(crate::network("@nodes\nlabel\n1\n2\n@arcs\n-\n1 2\n").is_directed());
}

#[test]
fn dimacs_is_directed_unless_every_arc_has_its_reverse() {
    let network = network("c parallel arcs\np sp 4 4\na 1 2 5\na 1 2 6\na 2 1 5\na 2 3 7\n");
    assert_eq!(ends(&network), ["1-2", "1-2", "2-1", "2-3"]);
    assert_eq!(stated(&network, Link::cost), [5.0, 6.0, 5.0, 7.0]);
    assert!(network.is_directed() && network.nodes().len() == 4);
    assert_eq!(ends(sample("norway.gr").network()), ["1-2", "1-3", "2-3", "3-4", "1-4"]);
}

#[test]
fn edge_lists_take_weights_and_dictionaries() {
    let lengths = read_with("a b 3\nb c 4 # spur\n", ReadOptions::new().column("km", "weight"));
    assert_eq!(stated(lengths.network(), Link::length_km), [3.0, 4.0]);
    for delimiter in [" ", ",", ";", "\t"] {
        let line = ["1", "2", "{'name': 'x', 'length': 3.5, 'srlg': ['p', 'q']}"].join(delimiter);
        let network = network(line);
        assert_eq!(stated(&network, Link::length_km), [3.5], "{delimiter:?}");
        assert_eq!(link_risks(&network), ["p+q"], "{delimiter:?}");
    }
}

#[test]
fn nodes_that_sound_like_headers_lose_no_link() {
    for list in [
        "a b\nb c\n",
        "A,B\nA,C\n",
        "source a\nsource b\na target\nb target\n",
        "start x\nx end\nstart end\nx y\n",
        "start end 5\nstart x 2\n",
        "start end {}\nstart x {}\n",
    ] {
        assert_eq!(network(list).links().len(), list.lines().count(), "{list}");
    }
    assert_eq!(ends(&network("source,target\nsource,a\na,target\n")), ["source-a", "a-target"]);
    assert_eq!(ends(&network("A,Z\nOslo,Bergen\n")), ["Oslo-Bergen"]);
}

#[test]
fn only_degrees_become_kilometres() {
    let two = |a: &str, b: &str, link: &str| {
        format!("graph [ node [ id 0 {a} ] node [ id 1 {b} ] edge [ source 0 target 1 {link} ] ]")
    };
    let drawing = read(two("x 0.5 y 0.5", "x 1.5 y 0.5", ""));
    assert_eq!(codes(drawing.assumptions()), ["planar-coordinates"]);
    assert!(drawing.network().lengths_km().is_err());

    let told = ReadOptions::new().coordinates(Coordinates::Degrees);
    let km = read_with(two("x 0 y 0", "x 1 y 0", ""), told).network().lengths_km().unwrap();
    assert!((km.as_slice()[0] - 111.195).abs() < 1e-3);

    assert!(network(two("x 0 y 0", "x 1 y 0", "length 130")).is_geographic());
    assert!(!network(two("x 0 y 0", "x 1 y 0", "length 1")).is_geographic());
    let metres = read(two("x 0 y 0", "x 1 y 0", "length 130000"));
    assert_eq!(codes(metres.warnings()), ["lengths-in-metres"]);

    let pixels = read(two("Longitude 300 Latitude 200", "Longitude 410 Latitude 95", ""));
    assert_eq!(codes(pixels.warnings()), ["not-degrees"]);
    assert!(!pixels.network().is_geographic());
}
