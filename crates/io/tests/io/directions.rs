//! A fibre that is listed once per direction is one link.

use relroute_io::{Directions, Link, ReadOptions};

use crate::*;

const BOTH_WAYS: &str = "from,to,km,srlg\np,q,10,east\nq,p,12,west\nq,r,5,\nr,q,5,\n";

fn taken(table: &str, directions: Directions) -> (usize, bool) {
    let network = read_with(table, ReadOptions::new().directions(directions)).into_network();
    (network.links().len(), network.is_directed())
}

#[test]
fn a_pair_takes_the_larger_figure_and_the_risks_of_both() {
    let reading = read(BOTH_WAYS);
    assert_eq!(stated(reading.network(), Link::length_km), [12.0, 5.0]);
    assert_eq!(link_risks(reading.network()), ["east+west", ""]);
    assert_eq!(codes(reading.assumptions()), ["paired-directions", "unequal-directions"]);
}

#[test]
fn the_option_overrules() {
    assert_eq!(taken(BOTH_WAYS, Directions::Separate), (4, false));
    assert_eq!(taken(BOTH_WAYS, Directions::OneWay), (4, true));
    assert_eq!(taken(&format!("{BOTH_WAYS}r,s,1,\n"), Directions::Pair), (3, false));
}

#[test]
fn one_link_without_a_reverse_leaves_all_apart_with_a_warning() {
    let reading = read(format!("{BOTH_WAYS}r,s,1,\n"));
    assert_eq!(reading.network().links().len(), 5);
    assert_eq!(codes(reading.warnings()), ["some-reversed"]);
}

#[test]
fn parallel_fibres_find_their_own_reverses() {
    for table in [
        "id,from,to,srlg\nF1,p,q,east\nF2,p,q,west\nF2,q,p,\nF1,q,p,\n",
        "from,to,srlg\np,q,east\np,q,west\nq,p,west\nq,p,east\n",
        "from,to,km,srlg\np,q,10,east\np,q,50,west\nq,p,51,west\nq,p,11,east\n",
    ] {
        assert_eq!(link_risks(&network(table)), ["east", "west"], "{table}");
    }
}

#[test]
fn a_native_file_is_taken_as_it_stands() {
    let file = native_link(r#""id": "there"}, {"source": "b", "target": "a""#);
    assert_eq!(taken(&file, Directions::Auto), (2, false));
    assert_eq!(taken(&file, Directions::Pair), (1, false));
}
