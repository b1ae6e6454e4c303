use relroute_graph::{Budget, Ends, Exhausted};
use relroute_interdep::indicators;

use crate::support::{cases, chains, smallest_cuts, some_routes};

#[test]
fn the_smallest_cut_sets_are_those_of_brute_force() {
    for case in cases(300) {
        let routes = some_routes(&case, 1 + case.seed as usize % 4);
        if routes.is_empty() {
            continue;
        }
        let ends = case.query().rules.ends;
        let found = indicators(&case.model, &routes, ends, Budget::default()).unwrap();
        let sets: Vec<_> = found.iter().flat_map(|found| found.cut_sets()).collect();
        assert_eq!(sets, smallest_cuts(&case.model, &routes, ends), "seed {}", case.seed);
    }
}

#[test]
fn sharing_more_supplies_can_be_more_resilient() {
    let order_and_count = |routes: &[Vec<Vec<usize>>]| {
        let (_, model, routes) = chains(routes, 0.01);
        let found = indicators(&model, &routes, Ends::Perfect, Budget::default()).unwrap();
        found.map(|found| (found.order(), found.count()))
    };
    let first = vec![vec![1, 2], vec![3, 4]];
    assert_eq!(order_and_count(&[first.clone(), vec![vec![1, 2], vec![5, 6]]]), Some((2, 1)));
    assert_eq!(order_and_count(&[first.clone(), vec![vec![2, 3], vec![1, 4]]]), Some((3, 4)));
    assert_eq!(order_and_count(&[first, vec![]]), None, "a direct link");
}

#[test]
fn too_many_cut_sets_exhaust_the_budget() {
    let route = |route: usize| (0..20).map(|node| vec![20 * route + node]).collect();
    let (_, model, routes) = chains(&(0..10).map(route).collect::<Vec<_>>(), 0.01);
    assert_eq!(indicators(&model, &routes, Ends::Perfect, Budget::steps(10_000)), Err(Exhausted));
}
