//! Totals against the answers that they sum up.

use relroute_graph::Budget;
use relroute_plan::{Answer, Demands, Planner, Request, Status, Summary};
use relroute_testkit::{Case, assert_close};

use crate::{FAILURES, answers, network, planner, request};

#[test]
fn agrees_with_the_answers() {
    for (seed, failures) in (0..8).flat_map(|seed| FAILURES.map(|failures| (seed, failures))) {
        let case = Case::sized(seed, failures, 10);
        let planner = planner(&case, request(case.query().budget(Budget::steps(100)), 2));
        let all: Vec<_> =
            answers(&planner, &Demands::AllPairs).iter().map(Answer::verdict).collect();
        let summary = planner.summarise(&Demands::AllPairs);
        for status in Status::ALL {
            let count = all.iter().filter(|verdict| verdict.status == status).count();
            assert_eq!(summary.count(status), count as u64);
        }
        let (mut routed, unrouted): (Vec<_>, Vec<_>) =
            all.into_iter().partition(|verdict| verdict.unavailability.is_some());
        let total: f64 = routed.iter().filter_map(|verdict| verdict.unavailability).sum();
        let mean = summary.mean_unavailability().unwrap_or(0.0);
        assert_close(mean * routed.len() as f64, total, seed);
        routed.sort_by(|one, other| other.unavailability.partial_cmp(&one.unavailability).unwrap());
        assert_eq!(summary.worst(), routed[..routed.len().min(10)]);
        let grouped: u64 = summary.unrouted().iter().map(|(_, count)| count).sum();
        assert_eq!(grouped, unrouted.len() as u64);
    }
}

#[test]
fn a_figure_on_the_line_has_its_nines_and_meets_its_goal() {
    let (graph, model) = network(6, &[(0, 1, 1e-3), (0, 2, 1.001e-3), (0, 3, 0.0), (0, 4, 1.0)]);
    let planner = Planner::new(&graph, &model, Request::path()).unwrap();
    let mut summary = Summary::default().with_goal(1e-3);
    (1..6).for_each(|node| summary.add(&planner.solve(node, 0).verdict()));
    assert_eq!(summary.histogram(), [1, 0, 1, 1, 0, 0, 0, 0, 0, 0, 0, 0, 1]);
    assert_eq!((summary.demands(), summary.routed(), summary.missed()), (5, 4, 3));
    assert_eq!(summary.worst()[0], planner.solve(4, 0).verdict());
}

#[test]
fn demands_without_routes_are_grouped_by_what_is_in_their_way() {
    // A triangle, a node on a spur, and a node on its own.
    let (graph, model) = network(5, &[(0, 1, 0.1), (1, 2, 0.1), (2, 0, 0.1), (2, 3, 0.1)]);
    let planner = Planner::new(&graph, &model, Request::pair()).unwrap();
    let groups = [(planner.solve(0, 4).verdict(), 4), (planner.solve(0, 3).verdict(), 3)];
    assert_eq!(planner.summarise(&Demands::AllPairs).unrouted(), groups);
}
