//! Routes across a small network whose fibres share ducts.

use relroute_graph::{Disjoint, Graph, Outcome, Query, Routing};
use relroute_srlg::{model_of_groups, most_available_pair, most_available_route};
use relroute_srlg::{published::a1, separating_groups};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let links = [(0, 1), (1, 2), (2, 5), (0, 3), (3, 5), (0, 4), (4, 5), (5, 6), (2, 6)];
    let graph = Graph::undirected(7, links)?;
    let ducts = [
        ("railway", 2e-4, vec![0, 1, 2]),
        ("ring road", 1e-4, vec![3, 5]),
        ("tunnel", 3e-4, vec![4]),
        ("pipeline", 2e-4, vec![6]),
        ("bridge", 5e-5, vec![7, 8]),
    ];
    let groups = ducts.iter().map(|(_, probability, links)| (*probability, links.clone()));
    let model = model_of_groups(&graph, groups)?;

    let query = Query::new(0, 5).disjoint(Disjoint::Risk);
    show("Shortest path, paying at every link", &a1(&graph, &model, query)?);
    show("Most available route", &most_available_route(&graph, &model, query)?);
    show("Pair with no duct in common", &most_available_pair(&graph, &model, query)?);

    let query = Query::new(0, 6).disjoint(Disjoint::Risk);
    show("The same to node 6", &most_available_pair(&graph, &model, query)?);
    for group in separating_groups(&graph, &model, 0, 6) {
        println!("  every route meets the {}", ducts[group.index()].0);
    }
    Ok(())
}

fn show(title: &str, outcome: &Outcome<Routing>) {
    let Some(best) = outcome.best() else { return println!("{title}: none") };
    println!("{title}: down with probability {:.2e}", best.unavailability());
    for path in best.paths() {
        let nodes: Vec<String> = path.nodes().iter().map(ToString::to_string).collect();
        println!("  {}", nodes.join(" - "));
    }
}
