//! Tables of nodes, risks, demands and candidate links beside a network.

use relroute_io::{Link, Network, ReadOptions, Reading, Result, read_candidates, read_demands};
use tempfile::NamedTempFile;

use crate::*;

fn file(content: &str) -> NamedTempFile {
    let file = NamedTempFile::new().unwrap();
    std::fs::write(&file, content).unwrap();
    file
}

fn with_nodes(name: &str, nodes: &str) -> Result<Reading> {
    relroute_io::read(sample_path(name), &ReadOptions::new().nodes(file(nodes).path()))
}

fn with_risks(name: &str, risks: &str) -> Result<Reading> {
    relroute_io::read(sample_path(name), &ReadOptions::new().risks(file(risks).path()))
}

/// The network of the three sample tables.
pub(crate) fn norway() -> Network {
    let tables = ReadOptions::new().nodes(sample_path("nodes.csv")).risks(sample_path("risks.csv"));
    relroute_io::read(sample_path("links.csv"), &tables).unwrap().into_network()
}

#[test]
fn three_tables_make_one_network() {
    let network = norway();
    assert_eq!(stated(&network, Link::unavailability), NORWAY_DOWN);
    assert_eq!(link_risks(&network), ["E16", "E6", "", "E6+Saltfjellet", "Saltfjellet"]);
    assert_eq!(network.nodes()[3].unavailability(), Some(4.0 / 87_604.0));
    assert_eq!(network.risks()[2].probability(), Some(5e-4));
    assert!(network.is_geographic());
}

#[test]
fn a_table_that_is_given_must_have_every_name() {
    let error = with_nodes("links.csv", "name\nOslo\nBergen\nTrondhiem\nBodø\n").unwrap_err();
    assert!(error.to_string().ends_with(
        r#"links.csv, line 3: link "F2": no node is called "Trondheim"; did you mean "Trondhiem"?"#
    ));
    let error = with_risks("links.csv", "id\nE16\nE6\n").unwrap_err();
    assert!(error.message().contains(r#"no risk is called "Saltfjellet""#), "{error}");
}

#[test]
fn an_error_names_the_table_that_has_it() {
    let risks = file("id,probability\nE6,0.1\nE16,two\n");
    let options = ReadOptions::new().risks(risks.path());
    let error = relroute_io::read(sample_path("links.csv"), &options).unwrap_err();
    assert_eq!((error.file(), error.line()), (risks.path().to_str(), Some(3)));
}

#[test]
fn tables_add_to_a_network_of_any_format() {
    let network = with_nodes("norway.gml", "site;unavailability\nbergen;0,01\n").unwrap();
    assert_eq!(network.network().nodes()[1].unavailability(), Some(0.01));
    assert_eq!(network.network().nodes()[1].name(), Some("Bergen"));

    let by_rows = "group,probability,link,node\ncoast,0.1,F1,\ncoast,0.1,F3,Bergen\n";
    for risks in ["id,probability,links,nodes\ncoast,0.1,F1 F3,Bergen\n", by_rows] {
        let network = with_risks("sndlib.txt", risks).unwrap().into_network();
        assert_eq!(link_risks(&network), ["coast", "", "coast", "", ""]);
        assert_eq!(network.nodes()[1].risks().len(), 1);
    }
}

#[test]
fn a_total_or_a_footnote_is_no_risk() {
    let table = "id,probability\nE16,0.1\nE6,0.1\nSaltfjellet,0.1\n";
    for (below, risks) in [("Total,0.3\n", 3), ("Source: the 2024 survey\n", 3), ("Dovre\n", 4)] {
        let reading = with_risks("links.csv", &format!("{table}{below}")).unwrap();
        assert_eq!(reading.network().risks().len(), risks, "{below}");
        assert_eq!(reading.warnings().len(), 4 - risks, "{below}");
    }
}

#[test]
fn demands_come_from_a_table_a_list_or_a_network() {
    let network = norway();
    let demands = |path: &std::path::Path| {
        let listing = read_demands(path, &network, &ReadOptions::new())?;
        let ends = listing.items().iter().map(|d| (d.source().index(), d.target().index()));
        Result::Ok((Vec::from_iter(ends), listing.warnings().len()))
    };
    assert_eq!(demands(&sample_path("demands.csv")).unwrap(), (vec![(0, 3), (1, 3)], 0));
    assert_eq!(demands(&sample_path("sndlib.xml")).unwrap(), (vec![(0, 3)], 0));
    assert_eq!(demands(file("oslo Bergen\nOslo Oslo\n").path()).unwrap(), (vec![(0, 1)], 1));

    let error = demands(file("from,to\nOslo,Bergen\nOslo,Bodo\n").path()).unwrap_err();
    assert!(
        error.to_string().ends_with(r#"line 3: no node is called "Bodo"; did you mean "Bodø"?"#)
    );
    assert!(demands(&sample_path("norway.gml")).unwrap_err().message().contains("no demands"));
}

#[test]
fn candidates_are_ready_to_add() {
    let mut network = norway();
    let listing = read_candidates(sample_path("candidates.csv"), &network, &ReadOptions::new());
    for link in listing.unwrap().into_items() {
        network.add_link(link).unwrap();
    }
    assert_eq!(ends(&network)[5..], ["Bergen-Bodø", "Oslo-Bergen"]);
    assert_eq!((network.links()[6].id(), network.links()[6].cost()), ("C2", Some(400.0)));

    for (table, cause) in [
        ("id,from,to\nF1,Oslo,Bergen\n", "has this id"),
        ("from,to\nOslo,oslo\n", "both ends"),
        ("from,to,srlg\nOslo,Bergen,E18\n", "no risk is called"),
    ] {
        let error = read_candidates(file(table).path(), &network, &ReadOptions::new()).unwrap_err();
        assert!(error.line() == Some(2) && error.message().contains(cause), "{error}");
    }
}
