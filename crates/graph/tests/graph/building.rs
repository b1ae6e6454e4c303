use std::time::Duration;

use relroute_graph::*;

fn links<const N: usize>(ids: [usize; N]) -> [LinkId; N] {
    ids.map(LinkId::new)
}

#[test]
fn a_link_to_no_node_says_where() {
    let error = Graph::undirected(2, [(0, 1), (1, 2)]).unwrap_err();
    assert_eq!(error.to_string(), "link 1 ends at node 2, but there are only 2 nodes");
}

#[test]
fn bad_numbers_say_where() {
    for bad in [f64::NAN, -1e-9, 1.5, f64::INFINITY] {
        let error = Costs::from_unavailability([0.5, bad]).unwrap_err();
        assert!(matches!(error, CostError::NotAProbability { index: 1, .. }));
    }
    for bad in [f64::NAN, -1.0, f64::INFINITY] {
        assert!(matches!(Costs::new([bad]), Err(CostError::NotACost { index: 0, .. })));
    }
}

#[test]
fn extreme_unavailabilities_survive_the_round_trip() {
    for unavailability in [0.0, 1e-300, 1e-30, 1e-15, 1.0] {
        let back = unavailability_of(cost_of(unavailability));
        assert!(back.is_sign_positive() && (back - unavailability).abs() <= 4e-16 * unavailability);
    }
}

#[test]
fn self_loops_and_dropped_links_keep_their_ids() {
    let graph = Graph::undirected(2, [(0, 0), (0, 1), (1, 0)]).unwrap();
    let graph = graph.retain_links(|link| link.index() != 1);
    assert_eq!(graph.link_count(), 3);
    assert_eq!(
        graph.outgoing(NodeId::new(0)),
        [Hop { link: LinkId::new(2), node: NodeId::new(1) }]
    );
}

#[test]
fn a_gap_or_a_loop_is_no_path() {
    let graph = Graph::directed(3, [(0, 1), (1, 2), (2, 0)]).unwrap();
    let from_first = |ids: &[LinkId]| Path::from_links(&graph, NodeId::new(0), ids.iter().copied());
    assert!(matches!(from_first(&links([2])), Err(PathError::Gap { .. })));
    assert!(matches!(from_first(&links([0, 1, 2])), Err(PathError::Loop { .. })));
    let path = from_first(&links([0, 1])).unwrap();
    assert_eq!(path.elements(Ends::Fallible).count(), 5);
    assert_eq!(path.elements(Ends::Perfect).count(), 3);
    assert_eq!(Path::at(NodeId::new(0)).elements(Ends::Perfect).count(), 0);
}

#[test]
fn a_spent_budget_stays_spent() {
    let mut meter = Budget::steps(3).start();
    assert_eq!(
        [meter.spend(3), meter.spend(1), meter.spend(0)],
        [Ok(()), Err(Exhausted), Err(Exhausted)]
    );
    let mut meter = Budget::UNLIMITED.with_time_limit(Duration::ZERO).start();
    assert_eq!([meter.spend(1), meter.spend(0)], [Err(Exhausted); 2]);
}
