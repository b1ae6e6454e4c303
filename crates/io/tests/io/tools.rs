//! The formats of planning tools: SNDlib, GNPy and Net2Plan.

use std::fs;

use relroute_io::{Link, ReadOptions};

use crate::*;

fn text_of(name: &str) -> String {
    fs::read_to_string(sample_path(name)).unwrap()
}

#[test]
fn sndlib_has_demands_and_its_xml_declares_an_encoding() {
    let (text, xml) = (sample("sndlib.txt"), sample("sndlib.xml"));
    assert_eq!(text.network().nodes(), xml.network().nodes());
    assert_eq!(text.network().links(), xml.network().links());
    assert_eq!(text.network().demands(), xml.network().demands());
    assert_eq!(text.network().node(text.network().demands()[0].target()).id(), "Bodø");
    assert_eq!((xml.encoding(), xml.assumptions()), (Some("windows-1252"), &[][..]));
}

#[test]
fn sndlib_pixels_give_no_lengths() {
    for (p, q) in [("283.00 120.00", "40.00 511.00"), ("10.00 20.00", "30.00 40.00")] {
        let text = format!("NODES (\np ( {p} )\nq ( {q} )\n)\nLINKS (\nL ( p q ) 0 0 0 0 ( )\n)");
        assert!(!network(text).is_geographic(), "{p}");
    }
    let xml = String::from_utf8_lossy(&fs::read(sample_path("sndlib.xml")).unwrap()).into_owned();
    assert!(!network(xml.replace("geographical", "pixel")).is_geographic());
}

#[test]
fn sndlib_pairs_its_demands_with_its_links() {
    let network = network(
        "NODES (\np\nq\n)\nLINKS (\nL1 ( p q )\nL2 ( q p )\n)\nDEMANDS (\nD1 ( p q )\nD2 ( q p )\n)",
    );
    assert_eq!((network.links().len(), network.demands().len()), (1, 1));
}

#[test]
fn gnpy_keeps_only_the_sites() {
    let reading = sample("gnpy.json");
    assert_eq!(reading.network().nodes().len(), 4);
    assert_eq!(codes(reading.assumptions()), ["paired-directions"]);
}

#[test]
fn gnpy_warns_of_what_it_cannot_place() {
    let text = text_of("gnpy.json");
    let lowercase = read(text.replace("\"Fiber\"", "\"fiber\""));
    assert_eq!(stated(lowercase.network(), Link::length_km), NORWAY_KM);
    assert_eq!(
        codes(read(text.replacen("\"Fiber\"", "\"Fibre\"", 1)).warnings()),
        ["unknown-type"]
    );

    let cut = read(text.replace(r#"{"from_node": "fiber TRD-OSL", "to_node": "roadm OSL"},"#, ""));
    assert_eq!(codes(cut.warnings()), ["stray-fibres"]);
    assert_eq!(codes(cut.assumptions()), ["paired-directions", "made-two-way"]);
    assert_eq!(ends(cut.network()), NORWAY);
}

#[test]
fn gnpy_refuses_broken_lines() {
    let text = text_of("gnpy.json");
    refused(text.replacen("\"m\"", "\"yd\"", 1), 10, r#"length_units is "yd""#);
    let (amplifier, next) = (r#""amp OSL-BGO", "to_node": "#, r#""fiber OSL-BGO 2""#);
    let rewired = |to| text.replace(&format!("{amplifier}{next}"), &format!("{amplifier}{to}"));
    refused(rewired(r#""fiber OSL-BGO 1""#), 8, "the line branches");
    refused(rewired(r#""fiber OSL-BGO 3""#), 28, r#"no element is called "fiber OSL-BGO 3""#);
}

#[test]
fn net2plan_reads_the_physical_layer_and_its_groups() {
    let reading = sample("norway.n2p");
    let network = reading.network();
    assert_eq!(codes(reading.assumptions()), ["layer", "paired-directions"]);
    // The group lists both directions of one fibre, the reverse alone of another, and an IP link.
    assert_eq!(link_risks(network), ["", "40", "", "40", ""]);
    assert_eq!(network.nodes()[2].risks().len(), 1);
    assert_eq!(network.risks()[0].probability(), Some(0.0012));

    let upper = read_with(text_of("norway.n2p"), ReadOptions::new().layer("ip"));
    assert_eq!(ends(upper.network()), ["Oslo-Bodø"]);
}

#[test]
fn net2plan_of_the_oldest_kind_numbers_by_position() {
    let network = network(
        r#"<network><physicalTopology>
             <node name="p" xCoord="0" yCoord="0"/><node name="q" xCoord="90" yCoord="0"/>
             <link originNodeId="0" destinationNodeId="1" linkLengthInKm="90"/>
             <link originNodeId="1" destinationNodeId="0" linkLengthInKm="90"/>
           </physicalTopology>
           <srgInfo><srg mttf="99" mttr="1"><link id="1"/></srg></srgInfo></network>"#,
    );
    assert_eq!((ends(&network), link_risks(&network)), (vec!["p-q".into()], vec!["0".into()]));
    assert_eq!(network.risks()[0].probability(), Some(0.01));
    assert!(!network.is_geographic());
}
