use std::collections::HashSet;

use relroute_graph::{Budget, Outcome, Path, Query, min_sum_paths};
use relroute_pair::published::{Algorithm, solve};
use relroute_testkit::{Case, Failures, assert_close, unavailability};

use crate::{network, routes, run};

const PAIR: Algorithm = Algorithm::Dpsp { paths: 2 };
const WHOLE_SET: Algorithm = Algorithm::Dpsp { paths: usize::MAX };

/// ```text
///   +-------+
///  /         \
/// 0 --- 1 --- 2 --- 3
///        \         /
///         +-------+
/// ```
/// The straight links cost 1, so the shortest path blocks both bypasses.
fn trap(bypass: f64) -> Vec<(usize, usize, f64)> {
    vec![(0, 1, 1.0), (1, 2, 1.0), (2, 3, 1.0), (0, 2, bypass), (1, 3, bypass)]
}

#[test]
fn an_interlacing_is_removed_when_that_pays() {
    // Kept, the measure is 3 * 6; removed, 4 * 4.
    let (outcome, _) = run(&network(&trap(3.0)), Query::new(0, 3), PAIR);
    let mut found = routes(&outcome);
    found.sort();
    assert_eq!(found, [[0, 1, 3], [0, 2, 3]]);
}

#[test]
fn an_interlacing_that_is_kept_is_not_tried_again() {
    // Kept, the measure is 3 * 10; removed, 6 * 6.
    let mut links = trap(5.0);
    let (outcome, _) = run(&network(&links), Query::new(0, 3).budget(Budget::UNLIMITED), PAIR);
    assert_eq!(outcome, Outcome::GaveUp);

    links.push((0, 3, 11.0));
    let (outcome, _) = run(&network(&links), Query::new(0, 3), PAIR);
    assert_eq!(routes(&outcome), [vec![0, 1, 2, 3], vec![0, 3]]);
}

#[test]
fn cycles_that_round_below_zero_do_not_hold_up_the_search() {
    // Tenths tie on paper and differ in floats, all over a grid.
    let across = (0..64).filter(|node| node % 8 < 7).map(|node| (node, node + 1));
    let ends: Vec<_> = across.chain((8..64).map(|node| (node - 8, node))).collect();
    for stride in 1..20 {
        let tenth = |link: usize| [0.1, 0.2, 0.3, 0.0, 0.7][link * link / stride % 5];
        let links = ends.iter().enumerate().map(|(link, &(one, other))| (one, other, tenth(link)));
        let network = network(&links.collect::<Vec<_>>());
        for source in 0..54 {
            let query = Query::new(source, 54).budget(Budget::steps(5000));
            let (_, effort) = run(&network, query, WHOLE_SET);
            assert!(effort.steps < 2000, "stride {stride}, source {source}: {effort:?}");
        }
    }
}

/// The candidate and the shortest path make a flow of least cost, if the search for it is right.
/// A candidate after a refused one need not, but none of these cases takes one.
#[test]
fn a_pair_that_leaves_the_shortest_path_has_the_least_sum() {
    let mut rerouted = 0;
    for case in (0..3000).map(|seed| Case::sized(seed, Failures::Links, 12)) {
        let (query, costs) = (case.unlimited_query(), case.model.link_costs());
        let sum = |paths: &[Path]| paths.iter().map(|path| path.cost(&costs)).sum::<f64>();
        let least =
            |count| sum(&min_sum_paths(&case.graph, &costs, query.source, query.target, count));
        let outcome = solve(&case.graph, &costs, query, PAIR).unwrap();
        let Some(best) = outcome.best() else { continue };
        if sum(&best.paths()[..1]) > least(1) * 1.001 {
            assert_close(sum(best.paths()), least(2), case.seed);
            rerouted += 1;
        }
    }
    assert!(rerouted > 20, "{rerouted}");
}

#[test]
fn the_number_of_routes_is_as_asked_and_a_budget_cuts_it_short() {
    let network = network(&[4.0, 2.0, 3.0, 1.0].map(|cost| (0, 1, cost)));
    let links = |outcome: Outcome<_>| -> Vec<usize> {
        let best: relroute_graph::Routing = outcome.into_best().unwrap();
        best.paths().iter().map(|path| path.links()[0].index()).collect()
    };
    let query = Query::new(0, 1);
    assert_eq!(links(run(&network, query, Algorithm::Dpsp { paths: 3 }).0), [3, 1, 2]);
    assert_eq!(links(run(&network, query, WHOLE_SET).0), [3, 1, 2, 0]);
    let (outcome, _) = run(&network, query.budget(Budget::steps(2)), WHOLE_SET);
    assert!(matches!(outcome, Outcome::Bounded { .. }));
    assert_eq!(links(outcome), [3, 1]);
}

#[test]
fn the_whole_set_is_disjoint_and_no_worse_than_the_pair() {
    let mut more_than_two = 0;
    for case in (0..4000).map(|seed| Case::sized(seed, Failures::Links, 6 + seed as usize % 14)) {
        let (query, costs) = (case.unlimited_query(), case.model.link_costs());
        let [pair, set] =
            [PAIR, WHOLE_SET].map(|dpsp| solve(&case.graph, &costs, query, dpsp).unwrap());
        let most = min_sum_paths(&case.graph, &costs, query.source, query.target, usize::MAX).len();
        assert_eq!(
            set == Outcome::NoRoute,
            most < 2 && set != Outcome::GaveUp,
            "seed {}",
            case.seed
        );
        let Some(set) = set.best() else { continue };
        let mut seen = HashSet::new();
        for path in set.paths() {
            let rebuilt = Path::from_links(&case.graph, query.source, path.links().iter().copied());
            assert_eq!((rebuilt.as_ref(), path.target()), (Ok(path), query.target));
            assert!(path.links().iter().all(|&link| seen.insert(link)), "seed {}", case.seed);
        }
        let exact = unavailability(&case.model, set.paths(), query.rules.ends);
        assert_close(set.unavailability(), exact, case.seed);
        assert!(exact <= pair.best().unwrap().unavailability() * (1.0 + 1e-10));
        more_than_two += usize::from(set.paths().len() > 2);
    }
    assert!(more_than_two > 100);
}
