use std::collections::BTreeSet;

use relroute_graph::generate::{Layout, grid};

use super::*;

/// Nodes 0 1 2 in one row and 3 4 5 in the next, half a unit apart.
fn ladder() -> (Layout, Model, Probabilities, Random) {
    let layout = grid(2, 3).unwrap();
    let model = Model::new(&layout.graph);
    (layout, model, Probabilities::fixed(0.25).unwrap(), Random::new(1))
}

#[test]
fn own_causes_are_set_for_their_kind_of_element() {
    let (_, mut model, quarter, mut random) = ladder();
    set_link_unavailability(&mut model, quarter, &mut random);
    set_node_unavailability(&mut model, Probabilities::fixed(0.5).unwrap(), &mut random);
    assert!(links(&model).all(|link| model.probability(link) == 0.25));
    assert_eq!(model.node_unavailability(), [0.5; 6]);
}

#[test]
fn each_round_of_random_groups_gives_a_link_one_more() {
    let (_, mut model, quarter, mut random) = ladder();
    let first = add_random_groups(&mut model, 3, quarter, &mut random).unwrap();
    let second = add_random_groups(&mut model, 2, quarter, &mut random).unwrap();
    for link in links(&model) {
        let risks = model.risks(link);
        assert!(risks.len() == 2 && first.contains(&risks[0]) && second.contains(&risks[1]));
    }
}

#[test]
fn a_regional_group_is_what_its_disc_touches() {
    let (Layout { graph, positions, .. }, mut model, quarter, mut random) = ladder();
    let centres =
        [(0.25, 0.25), (0.25, 0.25), (9.0, 9.0), (1.2, 0.25)].map(|(x, y)| Point::new(x, y));
    let groups =
        add_regional_groups(&mut model, &graph, &positions, &centres, 0.3, quarter, &mut random)
            .unwrap();
    let members = |&(group, _): &(RiskId, Point)| -> Vec<_> {
        let links = graph.links().filter(|&link| model.risks(link).contains(&group));
        links
            .map(|link| graph.ends(link))
            .map(|(one, other)| (one.index(), other.index()))
            .collect()
    };
    let found: Vec<_> = groups.iter().map(members).collect();
    assert_eq!(found, [vec![(0, 1), (0, 3), (1, 4), (3, 4)], vec![(2, 5)]]);
    assert_eq!(groups[1].1, centres[3]);
}

#[test]
fn nodes_take_their_nearest_supplies_and_the_earlier_of_a_tie() {
    let (layout, mut model, quarter, mut random) = ladder();
    let sites = [1.0, 0.5, 0.0].map(|x| Point::new(x, 0.0));
    let ids = add_nearest_supplies(&mut model, &layout.positions, &sites, 2, quarter, &mut random)
        .unwrap();
    assert_eq!(model.supplies(NodeId::new(0)), &ids[1..]);
    assert_eq!(model.supplies(NodeId::new(1)), &ids[..2]);
}

#[test]
fn random_supplies_cover_the_range_of_counts() {
    let (_, _, quarter, mut random) = ladder();
    let mut model = Model::new(&grid(10, 10).unwrap().graph);
    add_random_supplies(&mut model, 4, 1..=3, quarter, &mut random).unwrap();
    let counts: BTreeSet<_> = nodes(&model).map(|node| model.supplies(node).len()).collect();
    assert_eq!(counts, BTreeSet::from([1, 2, 3]));
}

#[test]
fn impossible_requests_change_nothing() {
    let (Layout { graph, positions, .. }, mut model, quarter, mut random) = ladder();
    let (model, random, at) = (&mut model, &mut random, &positions[..]);
    assert!(add_random_groups(model, 0, quarter, random).is_err());
    assert!(add_regional_groups(model, &graph, at, at, f64::NAN, quarter, random).is_err());
    assert!(add_regional_groups(model, &graph, &at[1..], at, 1.0, quarter, random).is_err());
    assert!(add_nearest_supplies(model, at, &at[..2], 3, quarter, random).is_err());
    assert!(add_nearest_supplies(model, at, at, 0, quarter, random).is_err());
    assert!(add_random_supplies(model, 2, 1..=3, quarter, random).is_err());
    assert_eq!(*model, Model::new(&graph));
}
