use relroute_graph::{Budget, Costs, Disjoint, Outcome, Query, Routing, Rules};
use relroute_pair::PairSolver;
use relroute_testkit::{Case, Failures};

const KINDS: [Disjoint; 3] = [Disjoint::None, Disjoint::Link, Disjoint::Node];

fn solver<'a>(case: &'a Case, costs: &'a Costs, rules: Rules<'a>) -> PairSolver<'a> {
    let solver = PairSolver::new(&case.graph, costs, rules);
    solver.with_node_unavailability(case.model.node_unavailability()).unwrap()
}

fn solve(case: &Case, query: Query<'_>) -> Outcome<Routing> {
    solver(case, &case.model.link_costs(), query.rules).solve(query.source, query.target)
}

fn assert_exact(cases: impl Iterator<Item = Case>) {
    for case in cases {
        for query in KINDS.map(|disjoint| case.query().disjoint(disjoint)) {
            case.assert_exact(query, 2, &solve(&case, query));
        }
    }
}

#[test]
fn exact_when_links_fail() {
    assert_exact(Case::many(2000, Failures::Links));
}

#[test]
fn exact_when_nodes_fail_too() {
    assert_exact(Case::many(2000, Failures::Nodes));
}

#[test]
fn exact_on_longer_routes() {
    let kinds = [Failures::Links, Failures::Nodes].into_iter().cycle();
    assert_exact((0..100).zip(kinds).map(|(seed, failures)| Case::sized(seed, failures, 12)));
}

#[test]
fn honest_under_any_budget() {
    let (mut bounded, mut gave_up) = (0, 0);
    for case in Case::many(700, Failures::Nodes) {
        for (disjoint, steps) in KINDS.into_iter().flat_map(|kind| [(kind, 0), (kind, 40)]) {
            let query = case.query().disjoint(disjoint).budget(Budget::steps(steps));
            let outcome = solve(&case, query);
            case.assert_honest(query, 2, &outcome);
            bounded += usize::from(matches!(outcome, Outcome::Bounded { .. }));
            gave_up += usize::from(outcome == Outcome::GaveUp);
        }
    }
    assert!(bounded > 0 && gave_up > 0, "{bounded} bounded, {gave_up} gave up");
}

#[test]
fn earlier_demands_change_no_answer() {
    for case in Case::many(200, Failures::Nodes) {
        let costs = case.model.link_costs();
        for rules in
            KINDS.map(|disjoint| case.query().rules.disjoint(disjoint).budget(Budget::steps(300)))
        {
            let mut reused = solver(&case, &costs, rules);
            for target in case.graph.nodes() {
                for source in case.graph.nodes() {
                    let fresh = solve(&case, rules.between(source, target));
                    assert_eq!(reused.solve(source, target), fresh, "seed {}", case.seed);
                }
            }
        }
    }
}
