//! Finds the two best routes from a substation to its control centre, and asks what probably broke
//! when both are down. With `--bif` it prints the Bayesian network instead.

use relroute_bayes::published::{Algorithm, solve};
use relroute_bayes::{BayesNet, Evidence, Variable};
use relroute_graph::{Disjoint, Element, Ends, Graph, LinkId, NodeId, Query};
use relroute_risk::{Cause, Model};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let links = [(0, 1), (1, 2), (2, 3), (3, 4), (4, 8), (0, 5), (5, 6), (6, 8), (2, 7), (7, 6)];
    let graph = Graph::undirected(9, links)?;
    let mut model = Model::new(&graph);
    graph.links().try_for_each(|link| model.set_probability(link, 2e-3))?;
    graph.nodes().try_for_each(|node| model.set_probability(node, 1e-5))?;
    let (duct, blackout) = (model.add_risk(5e-5)?, model.add_risk(1e-3)?);
    model.set_risks(LinkId::new(0), [duct])?;
    model.set_risks(LinkId::new(5), [duct])?;
    let name = |cause| match cause {
        Cause::Node(node) => format!("node {node}"),
        Cause::Link(link) => format!("link {}-{}", graph.ends(link).0, graph.ends(link).1),
        Cause::Risk(risk) => (if risk == duct { "duct" } else { "blackout" }).to_owned(),
    };

    let query = Query::new(0, 8).disjoint(Disjoint::None);
    let outcome = solve(&graph, &model, query, Algorithm::Connectivity { paths: None })?;
    let routing = outcome.best().ok_or("no route")?;
    // Batteries see each of two sites through four blackouts in five.
    let net = BayesNet::new(&model, routing.paths(), Ends::Fallible)?
        .with_effect(blackout, Element::Node(NodeId::new(2)), 0.2)?
        .with_effect(blackout, Element::Node(NodeId::new(6)), 0.2)?;
    if std::env::args().any(|argument| argument == "--bif") {
        print!("{}", net.to_bif(name));
        return Ok(());
    }

    println!("unavailability          {:.6e}", net.unavailability(&Evidence::new())?);
    let one_down = Evidence::new().down(Variable::Route(0));
    println!("with one route down     {:.6e}", net.unavailability(&one_down)?);
    println!("\nBoth routes are down, in a storm that makes a blackout five times as likely:");
    for entry in net.diagnose(&Evidence::new().likelihood(blackout, 5.0))?.iter().take(5) {
        println!("{:<12}{:.6}", name(entry.cause), entry.posterior);
    }
    Ok(())
}
