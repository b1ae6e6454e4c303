use std::time::Duration;

use relroute_graph::{Budget, Costs, Exhausted, Graph, Query, Rules};
use relroute_ksp::{Kd, Mps, kd, mps, ranked_paths};
use relroute_testkit::{Case, Failures};

use crate::{all, grid, grid_links, rankings, uneven_costs};

/// An 8 by 8 grid, and node 64 hanging from its node 27.
fn grid_with_leaf() -> Graph {
    Graph::undirected(65, grid_links(8).into_iter().chain([(27, 64)])).unwrap()
}

#[test]
fn the_default_proves_at_once_that_a_leaf_has_no_second_path() {
    let graph = grid_with_leaf();
    let costs = uneven_costs(&graph, 0);
    let query = Query::new(27, 64).budget(Budget::steps(1000));
    assert_eq!(all(ranked_paths(&graph, &costs, query)).len(), 1);
    assert_eq!(all(ranked_paths(&graph, &costs, query.max_hops(30))).len(), 1);
}

#[test]
fn mps_and_kd_say_that_their_budget_ran_out_at_a_leaf_and_then_end() {
    let graph = grid_with_leaf();
    let costs = uneven_costs(&graph, 0);
    let query = Query::new(27, 64).max_hops(30).budget(Budget::steps(20_000));
    let expected = [Ok(1), Err(Exhausted)];
    assert!(mps(&graph, &costs, query).map(|path| Ok(path?.hop_count())).eq(expected));
    assert!(kd(&graph, &costs, query).map(|path| Ok(path?.hop_count())).eq(expected));
}

#[test]
fn kd_ends_under_a_hop_limit_where_mps_does_not() {
    let graph = grid_with_leaf();
    let costs = uneven_costs(&graph, 0);
    let query = Query::new(27, 64).max_hops(5).budget(Budget::steps(20_000));
    assert_eq!(all(kd(&graph, &costs, query)).len(), 1);
    assert_eq!(mps(&graph, &costs, query).last(), Some(Err(Exhausted)));
}

#[test]
fn a_long_ranking_does_not_use_up_the_budget_of_the_default() {
    let graph = grid(12);
    let costs = uneven_costs(&graph, 0);
    let query = Query::new(0, 143).budget(Budget::steps(1000));
    assert_eq!(all(ranked_paths(&graph, &costs, query).take(100_000)).len(), 100_000);
}

#[test]
fn no_steps_or_no_time_is_not_the_same_as_no_path() {
    let (graph, costs) = (grid(3), Costs::unit(12));
    for budget in [Budget::steps(0), Budget::UNLIMITED.with_time_limit(Duration::ZERO)] {
        for (name, paths) in rankings(&graph, &costs, Query::new(0, 8).budget(budget)) {
            assert_eq!(paths.collect::<Vec<_>>(), [Err(Exhausted)], "{name}");
        }
    }
}

#[test]
fn a_ranking_cut_off_again_and_again_loses_nothing_and_its_bound_holds() {
    macro_rules! check {
        ($ranker:ty, $case:expr) => {
            let (query, costs) = ($case.query(), $case.model.link_costs());
            let mut ranker = <$ranker>::new(&$case.graph, &costs, query.rules);
            let expected = all(ranker.paths(query.source, query.target));
            ranker.start(query.source, query.target);
            for path in expected.iter().map(Some).chain([None]) {
                let mut steps = 0;
                let next = loop {
                    match ranker.next_path(&mut Budget::steps(steps).start()) {
                        Ok(next) => break next.cloned(),
                        Err(Exhausted) => steps += 1,
                    }
                    let cost = path.map_or(f64::INFINITY, |path| path.cost(&costs));
                    assert!(ranker.lower_bound() <= cost * (1.0 + 1e-14), "seed {}", $case.seed);
                };
                assert_eq!(next.as_ref(), path, "seed {}", $case.seed);
            }
        };
    }
    for case in Case::many(400, Failures::Links) {
        check!(Kd, case);
        check!(Mps, case);
    }
}

#[test]
fn a_long_ring_takes_work_in_proportion_to_its_size() {
    let count = 50_000;
    let graph =
        Graph::undirected(count, (0..count).map(|node| (node, (node + 1) % count))).unwrap();
    let costs = Costs::unit(count);
    let rules = Rules::default().budget(Budget::steps(10 * count as u64));
    let paths = all(ranked_paths(&graph, &costs, rules.between(0, 100)));
    assert!(paths.iter().map(|path| path.hop_count()).eq([100, count - 100]));
}
