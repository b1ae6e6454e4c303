//! Ranked paths against the list of all paths.

use std::collections::HashSet;

use relroute_graph::{Budget, Exhausted, NodeId, Path, cost_of};
use relroute_plan::{Measure, Obstacle, Planner, RankAlgorithm, Request};
use relroute_testkit::{Case, Failures, all_paths, assert_close};

use crate::{network, planner, request, some_cause, without};

const RANKERS: [RankAlgorithm; 3] = [RankAlgorithm::Auto, RankAlgorithm::Mps, RankAlgorithm::Kd];

#[test]
fn lists_every_allowed_path_once_and_in_order() {
    for case in Case::many(300, Failures::Mixed) {
        let (query, avoided) = (case.query(), (case.seed % 3 == 0).then(|| some_cause(&case)));
        let rest = avoided.map_or(case.clone(), |cause| without(&case, cause));
        let allowed = all_paths(&rest.graph, query);
        let planner = planner(&case, request(query, 1).avoid(avoided));
        let own = |element| cost_of(case.model.probability(element));
        for measure in [Measure::Reliability, Measure::Sum(&case.lengths)] {
            let cost = |path: &Path| match measure {
                Measure::Sum(costs) => path.cost(costs),
                _ => path.elements(query.rules.ends).map(own).sum(),
            };
            let mut costs: Vec<_> = allowed.iter().map(cost).collect();
            costs.sort_by(f64::total_cmp);
            let ranking = planner.rank(query.source, query.target, measure);
            for ranker in RANKERS {
                let found: Vec<_> = ranking.paths(ranker).map(Result::unwrap).collect();
                let distinct: HashSet<_> = found.iter().map(|(_, path)| path.links()).collect();
                assert_eq!([found.len(), distinct.len()], [costs.len(); 2], "seed {}", case.seed);
                for ((stated, path), &expected) in found.iter().zip(&costs) {
                    assert!(allowed.contains(path), "seed {}", case.seed);
                    assert_close(*stated, expected, case.seed);
                    assert_close(cost(path), expected, case.seed);
                }
            }
        }
    }
}

#[test]
fn says_why_there_is_no_path() {
    let (graph, model) = network(4, &[(0, 1, 0.1), (1, 2, 0.1)]);
    let mut request = Request::path().avoid([NodeId::new(3).into()]);
    request.rules.max_hops = Some(1);
    let planner = Planner::new(&graph, &model, request).unwrap();
    let avoided = Obstacle::AvoidedEnd(NodeId::new(3));
    for (source, target, obstacle) in [(0, 2, Obstacle::TooManyHops(2)), (3, 3, avoided)] {
        let ranking = planner.rank(source, target, Measure::Reliability);
        assert_eq!((ranking.paths(RankAlgorithm::Auto).count(), ranking.obstacle()), (0, obstacle));
    }
}

#[test]
fn ends_with_an_error_when_the_budget_runs_out() {
    let links: Vec<_> = (0..8).flat_map(|a| (0..a).map(move |b| (a, b, 0.01))).collect();
    let (graph, model) = network(8, &links);
    let mut request = Request::path();
    request.rules.budget = Budget::steps(1);
    let planner = Planner::new(&graph, &model, request).unwrap();
    for ranker in RANKERS {
        assert_eq!(
            planner.rank(0, 7, Measure::Reliability).paths(ranker).last(),
            Some(Err(Exhausted))
        );
    }
}
