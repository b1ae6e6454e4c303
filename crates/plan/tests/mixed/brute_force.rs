use relroute_graph::{Budget, Disjoint, Element, NodeId, Outcome, Query, Routing};
use relroute_interdep::{approximate_pair, approximate_path};
use relroute_plan::{MixedSolver, Planner, Request};
use relroute_testkit::{Case, DISJOINT, Failures, unavailability};

fn solve(case: &Case, query: Query<'_>, routes: usize) -> Outcome<Routing> {
    let mut solver = MixedSolver::new(&case.graph, &case.model, query.rules);
    match routes {
        1 => solver.path(query.source, query.target),
        _ => solver.pair(query.source, query.target),
    }
}

fn varied_query(case: &Case) -> Query<'_> {
    case.query().disjoint(DISJOINT[case.seed as usize % DISJOINT.len()])
}

fn cases(count: u64) -> impl Iterator<Item = Case> {
    Case::many(count, Failures::Mixed).chain(Case::many(count, Failures::Supplies))
}

#[test]
fn paths_and_pairs_are_optimal_in_every_model() {
    let simpler = [Failures::Links, Failures::Nodes, Failures::Risks];
    for case in cases(1000).chain(simpler.into_iter().flat_map(|kind| Case::many(300, kind))) {
        for routes in [1, 2] {
            let query = varied_query(&case);
            case.assert_exact(query, routes, &solve(&case, query, routes));
        }
    }
}

#[test]
fn pairs_are_optimal_on_eleven_nodes() {
    for case in (0..100).map(|seed| Case::sized(seed, Failures::Supplies, 11)) {
        let query = varied_query(&case);
        case.assert_exact(query, 2, &solve(&case, query, 2));
    }
}

#[test]
fn avoiding_a_cause_is_like_losing_the_links_that_it_touches() {
    for mut case in cases(300) {
        let whole = case.graph.clone();
        let model = &case.model;
        let avoided = model.cause(case.seed as usize % model.cause_count());
        let is_hit = |element: Element| {
            let mut listed = model.risks(element).iter().chain(model.supplies(element));
            avoided == element.into() || listed.any(|&risk| avoided == risk.into())
        };
        case.graph = whole.retain_links(|link| {
            let (tail, head) = whole.ends(link);
            ![link.into(), tail.into(), head.into()].into_iter().any(is_hit)
        });
        let query = varied_query(&case);
        for (routes, request) in [(1, Request::path()), (2, Request::pair())] {
            let request = request.rules(query.rules).avoid([avoided]);
            let planner = Planner::new(&whole, &case.model, request).unwrap();
            case.assert_exact(query, routes, &planner.solve(query.source, query.target).outcome);
        }
    }
}

#[test]
fn a_small_budget_gives_an_honest_bound() {
    let mut bounded = 0;
    for case in cases(400) {
        let budget = Budget::steps([0, 10, 40, 100, 200, 400, 900][case.seed as usize % 7]);
        for routes in [1, 2] {
            let query = varied_query(&case).budget(budget);
            let outcome = solve(&case, query, routes);
            case.assert_honest(query, routes, &outcome);
            bounded += usize::from(matches!(outcome, Outcome::Bounded { .. }));
        }
    }
    assert!(bounded > 50, "only {bounded} searches ran out");
}

#[test]
fn even_no_budget_is_as_good_as_algorithms_2_and_3() {
    for case in cases(400) {
        let disjoint = [Disjoint::None, Disjoint::Link, Disjoint::Node][case.seed as usize % 3];
        let query = case.unlimited_query().disjoint(disjoint).budget(Budget::steps(0));
        let path = approximate_path(&case.graph, &case.model, query);
        let pair = approximate_pair(&case.graph, &case.model, query).unwrap();
        for (routes, published) in [(1, path), (2, pair)] {
            let Some(published) = published.best() else { continue };
            let ours = solve(&case, query, routes).into_best().expect("there are routes");
            let allowed = published.unavailability() * (1.0 + 1e-10);
            assert!(ours.unavailability() <= allowed, "seed {}", case.seed);
        }
    }
}

#[test]
fn a_second_route_is_returned_only_if_it_helps() {
    for case in cases(400) {
        let query = case.query().disjoint(Disjoint::None);
        let Some(best) = solve(&case, query, 2).into_best() else { continue };
        let [working, _] = best.paths() else { continue };
        let mut even = case.model.clone();
        // With even odds, any help at all is far above rounding.
        for cause in (0..even.cause_count()).map(|index| case.model.cause(index)) {
            if ![0.0, 1.0].contains(&even.probability(cause)) {
                even.set_probability(cause, 0.5).unwrap();
            }
        }
        let alone = unavailability(&even, std::slice::from_ref(working), query.rules.ends);
        let both = unavailability(&even, best.paths(), query.rules.ends);
        assert!(both < alone, "seed {}", case.seed);
    }
}

#[test]
fn answers_do_not_depend_on_earlier_calls() {
    for case in cases(40) {
        let rules = varied_query(&case).budget(Budget::steps(100 + 20 * case.seed)).rules;
        let mut solver = MixedSolver::new(&case.graph, &case.model, rules);
        for (source, target) in
            case.graph.nodes().flat_map(|s| [(s, NodeId::new(0)), (NodeId::new(1), s)])
        {
            let query = rules.between(source, target);
            for _ in 0..2 {
                assert_eq!(solver.pair(source, target), solve(&case, query, 2), "{}", case.seed);
            }
            assert_eq!(solver.path(source, target), solve(&case, query, 1), "{}", case.seed);
        }
    }
}

#[test]
fn a_node_reaches_itself_by_one_empty_route() {
    for case in cases(50) {
        let query = varied_query(&case).rules.between(1, 1);
        case.assert_exact(query, 2, &solve(&case, query, 2));
    }
}
