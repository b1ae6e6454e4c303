use relroute_graph::{Budget, Outcome, Query};
use relroute_pair::published::{Algorithm, Solver, solve};
use relroute_testkit::{Case, Failures, assert_close};

use crate::{ALL, EXACT};

#[test]
fn the_exact_algorithms_find_the_optimum() {
    for case in Case::many(1000, Failures::Links) {
        let (query, costs) = (case.unlimited_query(), case.model.link_costs());
        for algorithm in EXACT {
            case.assert_exact(query, 2, &solve(&case.graph, &costs, query, algorithm).unwrap());
        }
    }
}

#[test]
fn both_forms_of_rldpc_find_the_optimum_under_every_hop_limit() {
    for case in Case::many(600, Failures::Links) {
        let costs = case.model.link_costs();
        for query in (0..=5).map(|hops| case.unlimited_query().max_hops(hops)) {
            for algorithm in [Algorithm::Rldpc, Algorithm::RldpcBf] {
                case.assert_exact(query, 2, &solve(&case.graph, &costs, query, algorithm).unwrap());
            }
        }
    }
}

#[test]
fn every_claim_is_true_under_every_budget() {
    for case in Case::many(300, Failures::Links) {
        let costs = case.model.link_costs();
        for steps in [0, 3, 8, 15, 30, 60, u64::MAX] {
            let query = case.unlimited_query().budget(Budget::steps(steps));
            for algorithm in ALL {
                case.assert_honest(
                    query,
                    2,
                    &solve(&case.graph, &costs, query, algorithm).unwrap(),
                );
            }
        }
    }
}

#[test]
fn nopdp_is_optdp_until_it_has_weighed_its_pairs() {
    let mut cut_short = 0;
    for case in Case::many(500, Failures::Links) {
        let (query, network) =
            (case.unlimited_query(), (case.graph.clone(), case.model.link_costs()));
        let (optimal, full) = crate::run(&network, query, Algorithm::OptDp);
        for pairs in 1..=3 {
            let (outcome, effort) = crate::run(&network, query, Algorithm::NopDp { pairs });
            assert_eq!(effort.pairs, full.pairs.min(pairs), "seed {}", case.seed);
            assert_eq!(outcome.best() == optimal.best(), full.best_pair <= pairs);
            assert_eq!(matches!(outcome, Outcome::Heuristic { .. }), full.pairs >= pairs);
            cut_short += usize::from(full.best_pair > pairs);
        }
    }
    assert!(cut_short > 0);
}

#[test]
fn suurballe_has_the_least_sum_of_costs() {
    for case in Case::many(500, Failures::Links) {
        let query = case.unlimited_query();
        let paths = relroute_testkit::all_paths(&case.graph, query);
        let pairs = paths.iter().flat_map(|one| paths.iter().map(move |other| (one, other)));
        let least = pairs
            .filter(|(one, other)| one.links().iter().all(|link| !other.links().contains(link)))
            .map(|(one, other)| one.cost(&case.lengths) + other.cost(&case.lengths))
            .fold(f64::INFINITY, f64::min);
        let outcome = solve(&case.graph, &case.lengths, query, Algorithm::Suurballe).unwrap();
        let sum = outcome.best().map_or(f64::INFINITY, |best| {
            best.paths().iter().map(|path| path.cost(&case.lengths)).sum()
        });
        assert_close(sum, least, case.seed);
    }
}

#[test]
fn a_solver_that_has_been_used_answers_as_a_new_one() {
    for case in Case::many(60, Failures::Links) {
        let network = (case.graph.clone(), case.model.link_costs());
        // A small budget leaves some searches half done.
        let rules = Query::new(0, 0).budget(Budget::steps(25)).rules;
        for algorithm in ALL {
            let mut solver = Solver::new(&network.0, &network.1, rules, algorithm).unwrap();
            for target in case.graph.nodes() {
                for source in case.graph.nodes() {
                    let reused = (solver.solve(source, target), solver.effort());
                    let new = crate::run(&network, rules.between(source, target), algorithm);
                    assert_eq!(reused, new, "{algorithm}, seed {}", case.seed);
                }
            }
        }
    }
}
