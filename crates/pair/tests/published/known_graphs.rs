use relroute_graph::{Disjoint, Outcome, Query};
use relroute_pair::published::{Algorithm, Unsupported, solve};

use crate::{ALL, EXACT, network, routes, run};

#[test]
fn the_best_pair_may_omit_the_shortest_path() {
    // 0-1-2-3 is shortest, and leaves only the link that costs 20.
    let network =
        network(&[(0, 1, 1.0), (1, 2, 1.0), (2, 3, 1.0), (0, 2, 4.0), (1, 3, 3.0), (0, 3, 20.0)]);
    for algorithm in EXACT {
        let (outcome, effort) = run(&network, Query::new(0, 3), algorithm);
        assert!(outcome.is_optimal(), "{algorithm}");
        assert_eq!(routes(&outcome), [[0, 1, 3], [0, 2, 3]], "{algorithm}");
        // The third path costs 5, and 5 * 5 is no better than 4 * 5.
        assert_eq!((effort.pairs, effort.best_pair), (2, 2), "{algorithm}");
    }
    let (first, _) = run(&network, Query::new(0, 3), Algorithm::NopDp { pairs: 1 });
    assert_eq!(routes(&first), [vec![0, 1, 2, 3], vec![0, 3]]);
}

#[test]
fn the_min_sum_pair_need_not_be_the_most_reliable() {
    // 6 + 6 is less than 3 + 10, but 6 * 6 is more than 3 * 10.
    let network =
        network(&[(0, 1, 1.0), (1, 2, 1.0), (2, 3, 1.0), (0, 2, 5.0), (1, 3, 5.0), (0, 3, 10.0)]);
    let value = |algorithm| {
        let (outcome, _) = run(&network, Query::new(0, 3), algorithm);
        [outcome.best().unwrap().unavailability(), outcome.lower_bound().unwrap()]
            .map(|value| (value * 1e12).round())
    };
    assert_eq!(value(Algorithm::OptDp), [30.0, 30.0]);
    assert_eq!(value(Algorithm::Suurballe), [36.0, 27.0]);
}

#[test]
fn parallel_links_are_a_pair_a_node_reaches_itself_and_an_island_is_out_of_reach() {
    let network = network(&[(0, 1, 2.0), (1, 0, 1.0), (2, 3, 1.0)]);
    for algorithm in ALL {
        let between = |source, target| run(&network, Query::new(source, target), algorithm).0;
        assert_eq!(routes(&between(0, 1)), [[0, 1], [0, 1]], "{algorithm}");
        assert_eq!(routes(&between(2, 2)), [[2]], "{algorithm}");
        assert_eq!(between(0, 3), Outcome::NoRoute, "{algorithm}");
    }
}

#[test]
fn rules_that_an_algorithm_cannot_keep_are_refused() {
    let (graph, costs) = network(&[(0, 1, 1.0), (0, 1, 1.0)]);
    let query = Query::new(0, 1);
    let refusal = |query, algorithm| solve(&graph, &costs, query, algorithm).err();
    for algorithm in ALL {
        let node = refusal(query.disjoint(Disjoint::Node), algorithm);
        assert_eq!(node, Some(Unsupported::Disjointness(algorithm)));
        let length = refusal(query.max_length(&costs, 1.0), algorithm);
        assert_eq!(length, Some(Unsupported::LengthLimit(algorithm)));
        let takes_hops = matches!(algorithm, Algorithm::Rldpc | Algorithm::RldpcBf);
        let hops = refusal(query.max_hops(3), algorithm);
        assert_eq!(hops, (!takes_hops).then_some(Unsupported::HopLimit(algorithm)));
    }
    assert_eq!(refusal(query, Algorithm::NopDp { pairs: 0 }), Some(Unsupported::TooFewPairs));
    assert_eq!(refusal(query, Algorithm::Dpsp { paths: 1 }), Some(Unsupported::TooFewPaths));
}
