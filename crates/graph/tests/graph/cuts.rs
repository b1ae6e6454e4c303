use relroute_graph::*;
use relroute_testkit::{Case, Failures, all_paths};

#[test]
fn bridges_and_cut_nodes_are_those_that_split() {
    for Case { graph, seed, .. } in Case::many(400, Failures::Links) {
        let ends = (0..graph.link_count()).map(|link| graph.ends(LinkId::new(link)));
        let ends = ends.map(|(a, b)| (a.index(), b.index()));
        let both_ways = Graph::undirected(graph.node_count(), ends).unwrap();
        let both_ways = both_ways.retain_links(|link| graph.has_link(link));
        let parts = |graph: &Graph| {
            let joined = |a: NodeId, b: NodeId| !all_paths(graph, Query::new(a, b)).is_empty();
            graph.nodes().filter(|&a| !graph.nodes().any(|b| b < a && joined(a, b))).count()
        };
        let whole = parts(&both_ways);
        let is_bridge =
            |&link: &LinkId| parts(&both_ways.retain_links(|other| other != link)) > whole;
        let is_cut = |&node: &NodeId| {
            let apart = |link| graph.ends(link).0 != node && graph.ends(link).1 != node;
            parts(&both_ways.retain_links(apart)) > whole + 1
        };
        let cuts = Cuts::new(&graph);
        assert_eq!(cuts.component_count(), whole, "seed {seed}");
        assert_eq!(
            cuts.bridges(),
            graph.links().filter(is_bridge).collect::<Vec<_>>(),
            "seed {seed}"
        );
        assert_eq!(
            cuts.cut_nodes(),
            graph.nodes().filter(is_cut).collect::<Vec<_>>(),
            "seed {seed}"
        );
    }
}

#[test]
fn separators_are_what_all_paths_have_in_common() {
    for case in Case::many(1500, Failures::Links) {
        let target = case.query().target;
        let separators = Separators::towards(&case.graph, target);
        for source in case.graph.nodes() {
            let paths = all_paths(&case.graph, Query::new(source, target));
            let on_all = |element: &Element| {
                paths.iter().all(|path| path.elements(Ends::Perfect).any(|e| e == *element))
            };
            let first = paths.iter().take(1).flat_map(|path| path.elements(Ends::Perfect));
            assert_eq!(separators.reaches(source), !paths.is_empty());
            assert!(separators.between(source).eq(first.filter(on_all)), "seed {}", case.seed);
        }
    }
}

#[test]
fn a_long_line_does_not_overflow_the_stack() {
    let graph = Graph::undirected(200_000, (1..200_000).map(|node| (node - 1, node))).unwrap();
    assert_eq!(Cuts::new(&graph).bridges().len(), 199_999);
    let separators = Separators::towards(&graph, NodeId::new(0));
    assert_eq!(separators.between(NodeId::new(199_999)).count(), 2 * 199_999 - 1);
}
