//! The three rankers against brute force, and on the graphs that trouble rankers.

mod brute_force;
mod budgets;
mod known_graphs;

use relroute_graph::{Costs, Exhausted, Graph, Path, Query};
use relroute_ksp::{kd, mps, ranked_paths};

type Paths<'a> = Box<dyn Iterator<Item = Result<Path, Exhausted>> + 'a>;

fn rankings<'a>(graph: &'a Graph, costs: &'a Costs, query: Query<'a>) -> [(&'a str, Paths<'a>); 3] {
    [
        ("default", Box::new(ranked_paths(graph, costs, query))),
        ("mps", Box::new(mps(graph, costs, query))),
        ("kd", Box::new(kd(graph, costs, query))),
    ]
}

fn all(paths: impl Iterator<Item = Result<Path, Exhausted>>) -> Vec<Path> {
    paths.collect::<Result<_, _>>().expect("the budget is enough")
}

/// The links of a square grid whose nodes are numbered row by row.
fn grid_links(side: usize) -> Vec<(usize, usize)> {
    let across =
        (0..side * side).filter(|node| node % side + 1 < side).map(|node| (node, node + 1));
    across.chain((side..side * side).map(|node| (node - side, node))).collect()
}

fn grid(side: usize) -> Graph {
    Graph::undirected(side * side, grid_links(side)).unwrap()
}

/// Costs from 1 to 2 with no pattern.
fn uneven_costs(graph: &Graph, salt: u64) -> Costs {
    let mix = |link: u64| (link + salt).pow(3).wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 40;
    Costs::new((0..graph.link_count() as u64).map(|link| 1.0 + mix(link) as f64 / 16_777_216.0))
        .unwrap()
}

/// Panics unless `got` is `expected` in order of cost.
#[track_caller]
fn assert_ranks(mut got: Vec<Path>, mut expected: Vec<Path>, costs: &Costs, context: &str) {
    let in_order = |a: &Path, b: &Path| a.cost(costs) <= b.cost(costs) * (1.0 + 1e-14);
    assert!(got.is_sorted_by(in_order), "out of order: {context}");
    got.sort();
    expected.sort();
    assert_eq!(got, expected, "{context}");
}
