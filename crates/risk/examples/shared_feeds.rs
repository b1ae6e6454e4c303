//! Two routes that share no node or link, but draw power from the same substation.

use relroute_graph::{Budget, Ends, Graph, LinkId, NodeId, Path};
use relroute_risk::{Evaluator, Evidence, Model, unavailability};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let graph = Graph::undirected(4, [(0, 1), (1, 3), (0, 2), (2, 3)])?;
    let mut model = Model::new(&graph);
    for link in graph.links() {
        model.set_probability(link, 4e-4)?;
    }
    let (north, middle, south) =
        (model.add_risk(0.01)?, model.add_risk(0.01)?, model.add_risk(0.01)?);
    model.set_supplies(NodeId::new(1), [north, middle])?;
    model.set_supplies(NodeId::new(2), [middle, south])?;

    let route =
        |links: [usize; 2]| Path::from_links(&graph, NodeId::new(0), links.map(LinkId::new));
    let routes = [route([0, 1])?, route([2, 3])?];
    println!("unavailability: {:.3e}", unavailability(&model, &routes, Ends::Fallible)?);

    let mut evaluator = Evaluator::new(&model, Ends::Fallible);
    for (cause, downtime) in evaluator.downtime_by_cause(&routes, &mut Budget::default().start())? {
        println!("  {downtime:.3e} would go with {cause:?}");
    }

    model.observe(middle, Evidence::Down)?;
    let during = unavailability(&model, &routes, Ends::Fallible)?;
    println!("while the middle substation is out: {during:.3e}");
    Ok(())
}
