use relroute_graph::{Budget, Costs, Path, Query, Rules};
use relroute_ksp::{Kd, Mps, Ranker};
use relroute_testkit::{Case, Failures, all_paths, assert_close};

use crate::{all, assert_ranks, grid, rankings, uneven_costs};

#[test]
fn every_path_within_the_limits_comes_once_and_in_order() {
    let larger = (0..300).map(|seed| Case::sized(seed, Failures::Links, 12));
    for case in Case::many(2000, Failures::Links).chain(larger) {
        let query = case.query();
        let hops = Costs::unit(case.graph.link_count());
        for costs in [&case.model.link_costs(), &case.lengths, &hops] {
            for (name, paths) in rankings(&case.graph, costs, query) {
                let context = format!("{name}, seed {}", case.seed);
                assert_ranks(all(paths), all_paths(&case.graph, query), costs, &context);
            }
        }
    }
}

#[test]
fn tight_limits_on_a_mesh_are_kept() {
    let graph = grid(5);
    let (costs, lengths) = (uneven_costs(&graph, 1), uneven_costs(&graph, 100));
    let query = Query::new(1, 23);
    let length = |limit| query.max_length(&lengths, limit);
    for query in [query.max_hops(6), query.max_hops(11), length(13.0), length(16.0).max_hops(10)] {
        let expected = all_paths(&graph, query);
        assert!(expected.len() > 10);
        for (name, paths) in rankings(&graph, &costs, query) {
            assert_ranks(all(paths), expected.clone(), &costs, name);
        }
    }
}

#[test]
fn a_ranker_that_has_been_used_answers_as_a_new_one() {
    for case in Case::many(150, Failures::Links) {
        let (graph, costs, rules) = (&case.graph, &case.model.link_costs(), case.query().rules);
        let mut ranker = Ranker::new(graph, costs, rules);
        let (mut mps, mut kd) = (Mps::new(graph, costs, rules), Kd::new(graph, costs, rules));
        for target in graph.nodes() {
            for source in graph.nodes() {
                let reused = [
                    all(ranker.paths(source, target).take(4)),
                    all(mps.paths(source, target).take(4)),
                    all(kd.paths(source, target).take(4)),
                ];
                let new = rankings(graph, costs, rules.between(source, target));
                assert_eq!(reused, new.map(|(_, paths)| all(paths.take(4))), "seed {}", case.seed);
            }
        }
    }
}

#[test]
fn kd_ld1_finds_the_cheapest_later_partner_and_leaves_the_ranking_alone() {
    for case in Case::many(1500, Failures::Links) {
        let (query, costs) = (case.query(), case.model.link_costs());
        let mut kd = Kd::new(&case.graph, &costs, query.rules);
        let ranking = all(kd.paths(query.source, query.target));
        let meter = &mut Budget::UNLIMITED.start();
        kd.start(query.source, query.target);
        for (place, working) in ranking.iter().enumerate() {
            assert_eq!(kd.next_path(meter), Ok(Some(working)), "seed {}", case.seed);
            let apart =
                |path: &&Path| path.links().iter().all(|link| !working.links().contains(link));
            let partners: Vec<&Path> = ranking[place + 1..].iter().filter(apart).collect();
            match kd.disjoint_path(meter).unwrap() {
                None => assert!(partners.is_empty(), "seed {}", case.seed),
                Some(partner) => {
                    assert!(partners.contains(&partner), "seed {}", case.seed);
                    assert_close(partner.cost(&costs), partners[0].cost(&costs), case.seed);
                }
            }
        }
    }
}

#[test]
fn a_ranker_that_was_never_started_has_no_paths() {
    let graph = grid(2);
    let (costs, rules, meter) = (Costs::unit(4), Rules::default(), &mut Budget::default().start());
    assert_eq!(Mps::new(&graph, &costs, rules).next_path(meter), Ok(None));
    assert_eq!(Kd::new(&graph, &costs, rules).disjoint_path(meter), Ok(None));
}
