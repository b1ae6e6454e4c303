//! What is said to be in the way really is.

use std::collections::HashSet;
use std::mem::discriminant;

use relroute_graph::{Disjoint, Ends, Path, Query};
use relroute_plan::Obstacle;
use relroute_risk::{Cause, risks_met};
use relroute_testkit::{Case, all_paths};

use crate::{cases, is_ruled_out, planner, request, shapes, some_cause, without};

fn is_true(obstacle: Obstacle, case: &Case, avoided: Option<Cause>, query: Query<'_>) -> bool {
    let rest = avoided.map_or(case.clone(), |cause| without(case, cause));
    let (rules, free) = (query.rules, Query::new(query.source, query.target));
    let paths = all_paths(&rest.graph, free);
    let on_all = |has: &dyn Fn(&Path) -> bool| !paths.is_empty() && paths.iter().all(has);
    match obstacle {
        Obstacle::Unreachable => all_paths(&case.graph, free).is_empty(),
        Obstacle::Avoided => paths.is_empty() && !all_paths(&case.graph, free).is_empty(),
        Obstacle::AvoidedEnd(end) => {
            [query.source, query.target].contains(&end)
                && avoided.is_some_and(|cause| is_ruled_out(&case.model, end.into(), cause))
        }
        Obstacle::Bridge(link) => rules.disjoint.links() && on_all(&|p| p.links().contains(&link)),
        Obstacle::CutNode(node) => {
            rules.disjoint.nodes() && on_all(&|path| path.interior().contains(&node))
        }
        Obstacle::Risk(risk) => {
            let meets = |path: &Path| risks_met(&case.model, path, Ends::Perfect).contains(&risk);
            rules.disjoint.risks() && on_all(&meets)
        }
        Obstacle::SharedRisks => {
            let otherwise = if rules.disjoint.nodes() { Disjoint::Node } else { Disjoint::Link };
            rules.disjoint.risks() && rest.optimum(free.disjoint(otherwise), 2).is_some()
        }
        Obstacle::TooManyHops(fewest) => {
            paths.iter().map(Path::hop_count).min() == Some(fewest) && rules.max_hops < Some(fewest)
        }
        Obstacle::TooLong(least) => {
            paths.iter().map(|path| path.cost(&case.lengths)).min_by(f64::total_cmp) == Some(least)
                && rules.max_length.is_some_and(|(_, limit)| limit < least)
        }
        Obstacle::Limits => rules.has_limits() && !paths.is_empty(),
        _ => false,
    }
}

#[test]
fn every_kind_of_obstacle_occurs_and_is_true() {
    let mut kinds = HashSet::new();
    for case in cases(300) {
        let avoided = (case.seed % 4 == 0).then(|| some_cause(&case));
        for (query, routes) in shapes(case.query()) {
            let planner = planner(&case, request(query, routes).avoid(avoided));
            let Some(obstacle) = planner.solve(query.source, query.target).obstacle else {
                continue;
            };
            let holds = is_true(obstacle, &case, avoided, query);
            assert!(holds, "seed {}, {obstacle:?}, {query:?}", case.seed);
            kinds.insert(discriminant(&obstacle));
        }
    }
    assert_eq!(kinds.len(), 10);
}
