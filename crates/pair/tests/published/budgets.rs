use relroute_graph::{Budget, Costs, Graph, Outcome, Query};
use relroute_pair::published::Algorithm;

use crate::{EXACT, network, run};

/// An 8 by 8 grid of links that cost 1, with more links added.
fn grid_with(more: &[(usize, usize, f64)]) -> (Graph, Costs) {
    let across = (0..64).filter(|node| node % 8 < 7).map(|node| (node, node + 1, 1.0));
    let down = (8..64).map(|node| (node - 8, node, 1.0));
    network(&across.chain(down).chain(more.iter().copied()).collect::<Vec<_>>())
}

#[test]
fn behind_a_bridge_the_ranking_algorithms_give_up_and_the_flow_ones_prove_it() {
    let network = grid_with(&[(63, 64, 1.0)]);
    let query = Query::new(0, 64).budget(Budget::steps(20_000));
    for algorithm in EXACT.into_iter().chain([Algorithm::NopDp { pairs: 5 }]) {
        let (outcome, effort) = run(&network, query, algorithm);
        assert_eq!(outcome, Outcome::GaveUp, "{algorithm}");
        assert!((20_000..41_000).contains(&effort.steps), "{algorithm}: {effort:?}");
    }
    for algorithm in [Algorithm::Dpsp { paths: 2 }, Algorithm::Suurballe] {
        assert_eq!(run(&network, query, algorithm).0, Outcome::NoRoute, "{algorithm}");
    }
}

#[test]
fn a_pair_whose_proof_is_out_of_reach_comes_with_a_bound() {
    // Every protection path is so dear that the stopping rule waits for nearly all other paths.
    let network = grid_with(&[(63, 64, 1.0), (0, 64, 500.0)]);
    let query = Query::new(0, 64).budget(Budget::steps(20_000));
    for algorithm in [Algorithm::OptDp, Algorithm::RldpcBf] {
        let (Outcome::Bounded { best, lower_bound }, effort) = run(&network, query, algorithm)
        else {
            panic!("{algorithm} should run out of budget");
        };
        assert!((best.unavailability() / 7.5e-9 - 1.0).abs() < 1e-3);
        assert!((lower_bound / 2.25e-10 - 1.0).abs() < 1e-3);
        assert_eq!(effort.best_pair, 1);
    }
}

#[test]
fn rldpc_may_spend_twice_the_budget_on_its_first_pair_and_then_stops() {
    let network = grid_with(&[]);
    for algorithm in [Algorithm::Rldpc, Algorithm::RldpcBf] {
        let within =
            |steps| run(&network, Query::new(0, 18).budget(Budget::steps(steps)), algorithm);
        let least = (0..).find(|&steps| within(steps).0 != Outcome::GaveUp).unwrap();
        let (outcome, effort) = within(least);
        assert!(matches!(outcome, Outcome::Bounded { .. }), "{algorithm}");
        assert_eq!((effort.pairs, effort.steps.div_ceil(2)), (1, least), "{algorithm}");
    }
}
