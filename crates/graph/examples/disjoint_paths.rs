//! Finds a network's weak points, its shortest path and its cheapest disjoint pair.

use relroute_graph::{Costs, Cuts, Graph, NodeId, Query, min_sum_paths, shortest_path};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let graph = Graph::undirected(5, [(0, 1), (1, 2), (2, 3), (0, 2), (1, 3), (3, 4)])?;
    let km = Costs::new([100.0, 100.0, 100.0, 300.0, 400.0, 50.0])?;

    println!("bridges: {:?}", Cuts::new(&graph).bridges());
    if let Some(path) = shortest_path(&graph, &km, Query::new(0, 3)).best() {
        println!("shortest: {} km over {:?}", path.cost(&km), path.nodes());
    }
    for path in min_sum_paths(&graph, &km, NodeId::new(0), NodeId::new(3), 2) {
        println!("disjoint: {} km over {:?}", path.cost(&km), path.nodes());
    }
    Ok(())
}
