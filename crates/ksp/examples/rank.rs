//! Lists the five most available routes of at most four links across a small network.

use relroute_graph::{Costs, Graph, Query, unavailability_of};
use relroute_ksp::ranked_paths;

const CITIES: [&str; 6] = ["Lisbon", "Porto", "Madrid", "Seville", "Bilbao", "Barcelona"];

/// Each link's two ends and its unavailability.
const LINKS: [(usize, usize, f64); 9] = [
    (0, 1, 9e-4),
    (0, 2, 15e-4),
    (0, 3, 10e-4),
    (1, 2, 13e-4),
    (1, 4, 16e-4),
    (2, 3, 12e-4),
    (2, 4, 10e-4),
    (2, 5, 15e-4),
    (4, 5, 14e-4),
];

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let graph = Graph::undirected(CITIES.len(), LINKS.map(|(from, to, _)| (from, to)))?;
    let costs = Costs::from_unavailability(LINKS.map(|(.., unavailability)| unavailability))?;
    for path in ranked_paths(&graph, &costs, Query::new(0, 5).max_hops(4)).take(5) {
        let path = path?;
        let cities: Vec<&str> = path.nodes().iter().map(|node| CITIES[node.index()]).collect();
        println!("{:.3e}  {}", unavailability_of(path.cost(&costs)), cities.join(" - "));
    }
    Ok(())
}
