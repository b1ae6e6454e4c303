//! Finds the most reliable node-disjoint pair between every two nodes of a small mesh.

use relroute_graph::{Costs, Disjoint, Graph, Rules};
use relroute_pair::PairSolver;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let graph = Graph::undirected(5, [(0, 1), (1, 2), (2, 3), (3, 4), (4, 0), (1, 3), (0, 2)])?;
    let costs = Costs::from_unavailability([1e-4, 3e-4, 2e-4, 1e-4, 9e-4, 5e-4, 4e-4])?;
    let mut solver = PairSolver::new(&graph, &costs, Rules::default().disjoint(Disjoint::Node));

    // The solver keeps its work for one target, so the target is the outer loop.
    for target in graph.nodes() {
        for source in graph.nodes().take(target.index()) {
            if let Some(pair) = solver.solve(source, target).best() {
                println!("{source} to {target}: down {:.2e} of the time", pair.unavailability());
            }
        }
    }
    Ok(())
}
