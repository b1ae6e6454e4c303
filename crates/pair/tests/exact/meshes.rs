//! Planar meshes with thousands of routes, where routes cross, climb and share by choice. The
//! test kit's brute force is too slow for these, so routes are compared as bit sets.

use relroute_graph::generate::{Random, planar_mesh};
use relroute_graph::{Costs, Disjoint, Ends, Graph, Path, Query, cost_of, unavailability_of};
use relroute_pair::PairSolver;
use relroute_testkit::{all_paths, assert_close};

const NODES: usize = 18;
const LINKS: usize = 31;

/// Tries every pair but those that `U(P) * U(Q)` rules out. Links come first in `costs`.
fn least_unavailability(graph: &Graph, costs: &[f64], query: Query<'_>) -> f64 {
    let bits = |path: &Path| {
        let nodes = path.interior().iter().map(|node| LINKS + node.index());
        path.links()
            .iter()
            .map(|link| link.index())
            .chain(nodes)
            .fold(0u64, |set, bit| set | 1 << bit)
    };
    let down = |mut set: u64| {
        let mut cost = 0.0;
        while set != 0 {
            cost += costs[set.trailing_zeros() as usize];
            set &= set - 1;
        }
        unavailability_of(cost)
    };
    let forbidden = match query.rules.disjoint {
        Disjoint::None => 0,
        Disjoint::Link => (1 << LINKS) - 1,
        _ => u64::MAX,
    };
    let mut routes: Vec<(f64, u64)> =
        all_paths(graph, query).iter().map(bits).map(|set| (down(set), set)).collect();
    routes.sort_by(|one, other| one.0.total_cmp(&other.0));
    let mut best = f64::INFINITY;
    for (index, &(alone, one)) in routes.iter().enumerate() {
        for &(other_alone, other) in &routes[index..] {
            if alone * other_alone > best {
                break;
            }
            if one & other & forbidden == 0 && down(one & other) < best {
                let shared = down(one & other);
                best = best.min(shared + (1.0 - shared) * down(one & !other) * down(other & !one));
            }
        }
    }
    best
}

#[test]
fn exact_on_planar_meshes() {
    for seed in 0..150 {
        let random = &mut Random::new(seed);
        let layout = planar_mesh(NODES, LINKS, random).unwrap();
        let graph = &layout.graph;
        let lengths = Costs::new(graph.links().map(|link| layout.length(link))).unwrap();
        let (scale, spread) = ([1e-3, 0.05, 0.5][random.below(3)], [0, 1, 6][random.below(3)]);
        let links: Vec<f64> = graph
            .links()
            .map(|link| scale * lengths[link] * random.fraction().powi(spread))
            .collect();
        let node_scale = [0.0, scale * scale, scale / 10.0][random.below(3)];
        let nodes: Vec<f64> = graph.nodes().map(|_| node_scale * random.fraction()).collect();
        let costs = Costs::from_unavailability(links.iter().copied()).unwrap();
        let all_costs: Vec<f64> = links.iter().chain(&nodes).map(|&down| cost_of(down)).collect();

        let source = random.below(NODES);
        let query =
            Query::new(source, (source + 1 + random.below(NODES - 1)) % NODES).ends(Ends::Perfect);
        let query = match random.below(4) {
            0 => query.max_hops(4 + random.below(4)),
            1 => query.max_length(&lengths, 0.6 + random.fraction()),
            _ => query,
        };
        for query in
            [Disjoint::None, Disjoint::Link, Disjoint::Node].map(|kind| query.disjoint(kind))
        {
            let mut solver = PairSolver::new(graph, &costs, query.rules)
                .with_node_unavailability(&nodes)
                .unwrap();
            let outcome = solver.solve(query.source, query.target);
            let context = format!("seed {seed}, {:?}", query.rules.disjoint);
            let least = least_unavailability(graph, &all_costs, query);
            assert_eq!(outcome.is_optimal(), least.is_finite(), "{context}");
            assert_close(
                outcome.best().map_or(f64::INFINITY, |best| best.unavailability()),
                least,
                context,
            );
        }
    }
}
