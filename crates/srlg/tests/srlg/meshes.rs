//! Networks with hundreds of routes, on which the searches branch deeply and keep many ways.

use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64;
use relroute_graph::{Budget, Costs, Disjoint, Element, Ends, Graph, LinkId, NodeId, Outcome};
use relroute_graph::{Path, Query, Routing, cost_of, unavailability_of};
use relroute_risk::{Cause, Model};
use relroute_srlg::{model_of_groups, most_available_pair, most_available_route};
use relroute_testkit::{Case, DISJOINT, all_paths, are_disjoint, assert_close, unavailability};

use crate::{grid, join};

/// A grid with a few links missing. Its groups are scattered, or each is around one node.
fn mesh(seed: u64, side: usize) -> Case {
    let rng = &mut Pcg64::seed_from_u64(seed);
    let whole = grid(side);
    let ends = whole.links().map(|link| whole.ends(link)).map(|(a, b)| (a.index(), b.index()));
    let links: Vec<_> = ends.filter(|_| rng.random_bool(0.93)).collect();
    let graph = Graph::undirected(side * side, links).unwrap();
    let lengths = Costs::new(graph.links().map(|_| rng.random_range(1.0..3.0))).unwrap();
    let mut case = Case { seed, model: Model::new(&graph), graph, lengths };

    let (least, most) = [(-4.0, -3.9), (-6.0, -3.0), (-2.0, -0.7)][rng.random_range(0..3)];
    let draw = |rng: &mut Pcg64| 10f64.powf(rng.random_range(least..most));
    let own = [0.0, 0.1, 1.0][rng.random_range(0..3)];
    for element in case.model.elements() {
        if matches!(element, Element::Link(_)) || seed.is_multiple_of(4) {
            case.model.set_probability(element, own * draw(rng)).unwrap();
        }
    }
    let is_scattered = rng.random_bool(0.5);
    for _ in 0..rng.random_range(5..50) {
        let group = case.model.add_risk(draw(rng)).unwrap();
        let centre = NodeId::new(rng.random_range(0..side * side));
        let members: Vec<LinkId> = match is_scattered {
            true => case.graph.links().filter(|_| rng.random_bool(0.07)).collect(),
            false => case.graph.incident(centre).map(|hop| hop.link).collect(),
        };
        for link in members.into_iter().filter(|_| rng.random_bool(0.8)) {
            join(&mut case, link.into(), group);
        }
    }
    case
}

/// The least unavailability of one route, and of a pair, by trying them all.
fn optima(case: &Case, query: Query<'_>) -> [Option<f64>; 2] {
    let model = &case.model;
    let costs: Vec<f64> =
        (0..model.cause_count()).map(|c| cost_of(model.probability(model.cause(c)))).collect();
    let weigh = |set: u128| {
        let rest = std::iter::successors(Some(set), |set| Some(set & set.wrapping_sub(1)));
        rest.take_while(|&set| set != 0).map(|set| costs[set.trailing_zeros() as usize]).sum()
    };
    let down = |set: u128| unavailability_of(weigh(set));
    let describe = |path: Path| {
        let risks = path.elements(query.rules.ends).flat_map(|e| model.risks(e));
        let own = path.elements(query.rules.ends).map(Cause::from);
        let causes = own.chain(risks.map(|&risk| risk.into()));
        let set = causes.fold(0, |set, cause| set | 1 << model.index(cause));
        (down(set), set, path)
    };
    let mut routes: Vec<_> = all_paths(&case.graph, query).into_iter().map(describe).collect();
    routes.sort_by(|one, other| one.0.total_cmp(&other.0));
    let links = case.graph.links().fold(0, |set, link| set | 1 << model.index(link));
    let forbidden = if query.rules.disjoint.links() { links } else { 0 };

    let mut best = f64::INFINITY;
    for (index, (_, one, working)) in routes.iter().enumerate() {
        for (_, other, protection) in routes[index..].iter().filter(|r| r.1 & one & forbidden == 0)
        {
            let shared = down(one & other);
            if shared < best {
                let loss = shared + (1.0 - shared) * down(one & !other) * down(other & !one);
                if loss < best && are_disjoint(model, working, protection, query.rules.disjoint) {
                    best = loss;
                }
            }
        }
    }
    [routes.first().map(|route| route.0), best.is_finite().then_some(best)]
}

fn assert_true(case: &Case, query: Query<'_>, outcome: &Outcome<Routing>, optimum: Option<f64>) {
    let context = format!("seed {}, {:?}, {outcome:?}", case.seed, query.rules.disjoint);
    let Some(best) = outcome.best() else {
        return assert!(optimum.is_none() || *outcome == Outcome::GaveUp, "{context}");
    };
    let (loss, least) = (best.unavailability(), optimum.expect(&context));
    assert_close(loss, unavailability(&case.model, best.paths(), query.rules.ends), &context);
    assert!(least <= loss * (1.0 + 1e-10), "{least:e} is the least: {context}");
    assert!(outcome.lower_bound().unwrap() <= least * (1.0 + 1e-10), "{least:e}: {context}");
}

#[test]
fn routes_and_pairs_equal_brute_force_and_are_honest_when_cut_short() {
    for seed in 0..150 {
        let case = mesh(seed, 4);
        let mut query = Query::new(seed as usize % 2, 15).disjoint(DISJOINT[seed as usize % 5]);
        match seed % 7 {
            0 => query = query.max_hops(8),
            1 => query = query.max_length(&case.lengths, 15.0),
            2 => query = query.ends(Ends::Perfect),
            _ => {}
        }
        let solvers = [most_available_route, most_available_pair];
        for (solve, optimum) in solvers.into_iter().zip(optima(&case, query)) {
            let outcome = solve(&case.graph, &case.model, query).unwrap();
            assert!(outcome.is_optimal() || outcome == Outcome::NoRoute, "seed {seed}");
            assert_true(&case, query, &outcome, optimum);
            for steps in [30, 300, 1000, 3000] {
                let hurried = solve(&case.graph, &case.model, query.budget(Budget::steps(steps)));
                assert_true(&case, query, &hurried.unwrap(), optimum);
            }
        }
    }
}

/// The two shortest routes share a duct, and it pays both to go round it.
#[test]
fn a_pair_is_proven_on_ten_thousand_nodes() {
    let graph = grid(100);
    let mut model = model_of_groups(&graph, [(1e-3, [1, 100])]).unwrap();
    graph.links().for_each(|link| model.set_probability(link, 1e-4).unwrap());
    let query = Query::new(0, 103).disjoint(Disjoint::Risk);
    let outcome = most_available_pair(&graph, &model, query).unwrap();
    assert!(outcome.is_optimal(), "{outcome:?}");
    let hops = outcome.best().unwrap().paths().iter().map(Path::hop_count);
    assert_eq!(hops.collect::<Vec<_>>(), [6, 8]);
}

/// No link near the demand is in a group, so the best routes are those of the plain grid.
#[test]
fn a_network_too_large_for_the_tables_still_gets_honest_answers() {
    let graph = grid(150);
    let groups = (0..5000).map(|group| (1e-3, [10_000 + group, 30_000 + group]));
    let mut model = model_of_groups(&graph, groups).unwrap();
    graph.links().for_each(|link| model.set_probability(link, 0.5).unwrap());
    let query = Query::new(0, 151).disjoint(Disjoint::Risk).budget(Budget::steps(10_000));
    let route = most_available_route(&graph, &model, query).unwrap();
    assert!(matches!(route, Outcome::Bounded { .. }), "{route:?}");
    assert_close(route.best().unwrap().unavailability(), 0.75, "two links");
    let pair = most_available_pair(&graph, &model, query).unwrap();
    assert!(pair.is_optimal(), "the pair that ignores the groups meets none: {pair:?}");
    assert_close(pair.best().unwrap().unavailability(), 0.75 * 0.75, "two links each");
}
