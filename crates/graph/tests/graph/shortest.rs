use relroute_graph::*;
use relroute_testkit::{Case, Failures, all_paths, assert_close};

#[test]
fn the_shortest_path_keeps_its_limits() {
    for case in Case::many(3000, Failures::Links) {
        let (query, costs) = (case.query(), case.model.link_costs());
        let outcome = shortest_path(&case.graph, &costs, query).map(|path| {
            let unavailability = unavailability_of(path.cost(&costs));
            Routing::single(path, unavailability)
        });
        case.assert_exact(query, 1, &outcome);
    }
}

#[test]
fn a_route_exactly_at_the_length_limit_is_allowed() {
    let graph = Graph::undirected(4, [(0, 1), (1, 2), (2, 3), (0, 3)]).unwrap();
    let lengths = Costs::new([0.1, 0.2, 0.3, 9.0]).unwrap();
    let outcome =
        shortest_path(&graph, &Costs::unit(4), Query::new(0, 3).max_length(&lengths, 0.6));
    assert_eq!(outcome.best().map(Path::hop_count), Some(3));
}

#[test]
fn bellman_ford_is_exact_for_every_number_of_hops() {
    let mut table = HopTable::default();
    for case in Case::many(500, Failures::Links) {
        let (query, costs) = (case.unlimited_query(), case.model.link_costs());
        table.fill(&case.graph, query.target, 5, |_, hop| costs[hop.link]);
        for hops in 0..=5 {
            let all = all_paths(&case.graph, query.max_hops(hops));
            let least = all.iter().map(|path| path.cost(&costs)).fold(f64::INFINITY, f64::min);
            assert_close(table.distance(query.source, hops), least, case.seed);
            let path = table.path(query.source, hops);
            assert!(path.iter().all(|path| all.contains(path)), "seed {}", case.seed);
            assert_close(path.map_or(f64::INFINITY, |path| path.cost(&costs)), least, case.seed);
        }
    }
}

#[test]
fn the_widest_path_has_the_greatest_least_capacity() {
    for case in Case::many(500, Failures::Links) {
        let query = case.unlimited_query();
        let width = |path: &Path| path.links().iter().map(|&link| case.lengths[link] as u64).min();
        let found = widest_path(&case.graph, query.source, query.target, |_, hop| {
            Some(case.lengths[hop.link] as u64)
        });
        let widest = all_paths(&case.graph, query).iter().filter_map(width).max();
        assert_eq!(found.as_ref().map(|found| found.0), widest);
        assert_eq!(found.and_then(|found| width(&found.1)), widest);
    }
}
