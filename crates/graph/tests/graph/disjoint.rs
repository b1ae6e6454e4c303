use relroute_graph::*;
use relroute_testkit::{Case, Failures, all_paths, are_disjoint, assert_close};

/// The least total cost of `count` of the paths that are pairwise disjoint.
fn least_total(
    case: &Case,
    costs: &Costs,
    paths: &[Path],
    count: usize,
    disjoint: Disjoint,
) -> f64 {
    let with = |(index, first): (usize, &Path)| {
        let apart = |other: &&Path| are_disjoint(&case.model, first, other, disjoint);
        let rest: Vec<Path> = paths[index + 1..].iter().filter(apart).cloned().collect();
        first.cost(costs) + least_total(case, costs, &rest, count - 1, disjoint)
    };
    if count == 0 { 0.0 } else { paths.iter().enumerate().map(with).fold(f64::INFINITY, f64::min) }
}

fn assert_disjoint_paths(case: &Case, all: &[Path], found: &[Path], disjoint: Disjoint) {
    for (index, path) in found.iter().enumerate() {
        assert!(all.contains(path), "seed {}", case.seed);
        let apart = |other| are_disjoint(&case.model, path, other, disjoint);
        assert!(found[..index].iter().all(apart), "seed {}", case.seed);
    }
}

#[test]
fn min_sum_paths_have_the_least_total() {
    for case in Case::many(600, Failures::Links) {
        let (query, costs) = (case.unlimited_query(), case.model.link_costs());
        let all = all_paths(&case.graph, query);
        let split = NodeSplit::new(&case.graph).unwrap();
        let split_costs =
            split.costs(|e| if let Element::Link(link) = e { costs[link] } else { 0.0 }).unwrap();
        for count in 1..=3 {
            let by_link = min_sum_paths(&case.graph, &costs, query.source, query.target, count);
            let (source, target) = (split.exit(query.source), split.entry(query.target));
            let by_node = min_sum_paths(split.graph(), &split_costs, source, target, count);
            let by_node = by_node.iter().map(|path| split.restore(path)).collect();
            for (found, disjoint) in [(by_link, Disjoint::Link), (by_node, Disjoint::Node)] {
                assert_disjoint_paths(&case, &all, &found, disjoint);
                let total = found.iter().map(|path| path.cost(&costs)).sum();
                let total = if found.len() == count { total } else { f64::INFINITY };
                assert_close(total, least_total(&case, &costs, &all, count, disjoint), case.seed);
            }
        }
    }
}

#[test]
fn one_pass_gives_every_sources_pair() {
    for case in Case::many(1500, Failures::Links) {
        let (target, costs) = (case.query().target, case.model.link_costs());
        let mut pairs = MinSumTree::towards(&case.graph, &costs, target);
        for source in case.graph.nodes().filter(|&source| source != target) {
            let all = all_paths(&case.graph, Query::new(source, target));
            let least = least_total(&case, &costs, &all, 2, Disjoint::Link);
            assert_close(pairs.total(source), least, case.seed);
            let Some(pair) = pairs.pair(&costs, source) else { continue };
            assert_disjoint_paths(&case, &all, &pair, Disjoint::Link);
            assert_close(pair[0].cost(&costs) + pair[1].cost(&costs), least, case.seed);
        }
    }
}

/// For any potentials, twice the source's less the links' prices is a lower bound on a pair's
/// total. Meeting it proves a pair best, on graphs too large for brute force.
#[test]
fn the_excesses_are_a_certificate() {
    for seed in 0..150 {
        let Case { graph, lengths, .. } = Case::sized(seed, Failures::Links, 50);
        let tree = Tree::towards(&graph, &lengths, NodeId::new(0));
        let surcharge = |link| if seed % 2 == 0 { f64::INFINITY } else { 2.0 * lengths[link] };
        let mut pairs = MinSumTree::default();
        pairs.grow(&graph, &lengths, &tree, surcharge);
        for &source in &tree.order()[1..] {
            let Some([working, protection]) = pairs.pair(&lengths, source) else { continue };
            let spine = tree.path(source).unwrap();
            let mut least = vec![f64::NAN; graph.node_count()];
            spine.nodes().iter().fold(f64::INFINITY, |so_far, &node| {
                least[node.index()] = so_far.min(pairs.excess(node));
                least[node.index()]
            });
            for &node in tree.order().iter().filter(|node| !spine.nodes().contains(node)) {
                least[node.index()] =
                    pairs.excess(node).min(least[tree.next(node).unwrap().node.index()]);
            }
            let potential = |node: NodeId| tree.distance(node) + least[node.index()];
            let mut bound = 2.0 * potential(source);
            for &node in tree.order() {
                for hop in graph.outgoing(node) {
                    let price =
                        (potential(node) - potential(hop.node) - lengths[hop.link]).max(0.0);
                    assert!(price <= surcharge(hop.link), "seed {seed}");
                    bound -= price;
                }
            }
            let shared = working.links().iter().filter(|link| protection.links().contains(link));
            let total = working.cost(&lengths) + protection.cost(&lengths);
            assert_eq!(
                total + shared.map(|&link| surcharge(link)).sum::<f64>(),
                bound,
                "seed {seed}"
            );
        }
    }
}
