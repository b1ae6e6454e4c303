use relroute_graph::{Ends, Graph, LinkId, NodeId, Query};
use relroute_risk::{Cause, Model, risks_met, shared_risks, single_points_of_failure};
use relroute_testkit::{all_paths, assert_close, unavailability};

use crate::services;

#[test]
fn every_cause_that_alone_takes_the_service_down_is_a_single_point() {
    for (case, routes, ends) in services(150, 3).filter(|service| !service.1.is_empty()) {
        let points = single_points_of_failure(&case.model, &routes, ends);
        let causes = || (0..case.model.cause_count()).map(|index| case.model.cause(index));
        let mut calm = case.model.clone();
        causes().for_each(|cause| calm.set_probability(cause, 0.0).unwrap());
        for cause in causes().filter(|&cause| case.model.probability(cause) > 0.0) {
            calm.set_probability(cause, 1.0).unwrap();
            let fatal = unavailability(&calm, &routes, ends) == 1.0;
            calm.set_probability(cause, 0.0).unwrap();
            assert_eq!(points.iter().any(|point| point.cause == cause), fatal, "{}", case.seed);
        }
        assert!(points.is_sorted_by(|one, other| one.probability >= other.probability));
    }
}

/// ```text
/// 0 ══ 1 ── 2
/// ```
#[test]
fn a_shared_node_counts_with_its_supplies_and_risks_are_listed() {
    let graph = Graph::undirected(3, [(0, 1), (0, 1), (1, 2)]).unwrap();
    let mut model = Model::new(&graph);
    let [grid, diesel, duct, road, flood] =
        [0.1, 0.2, 0.01, 0.0, 0.5].map(|p| model.add_risk(p).unwrap());
    model.set_supplies(NodeId::new(1), [grid, diesel]).unwrap();
    model.set_risks(LinkId::new(0), [duct, road]).unwrap();
    model.set_risks(LinkId::new(1), [duct]).unwrap();
    model.set_risks(NodeId::new(2), [flood]).unwrap();
    let mut routes = all_paths(&graph, Query::new(0, 2));
    routes.sort();

    let points = single_points_of_failure(&model, &routes, Ends::Perfect);
    let causes: Vec<Cause> = points.iter().map(|point| point.cause).collect();
    assert_eq!(causes, [NodeId::new(1).into(), duct.into()]);
    assert_close(points[0].share(0.0298), 0.02 / 0.0298, "share");
    assert_eq!(risks_met(&model, &routes[0], Ends::Perfect), [duct, road]);
    assert_eq!(shared_risks(&model, &routes, Ends::Fallible), [duct, flood]);
}
