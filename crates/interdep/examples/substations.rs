//! Routes a pair through routers that share substations, and finds which outages would cut it.

use relroute_graph::{Budget, Ends, Graph, NodeId, Query};
use relroute_interdep::{Sampling, approximate_pair, indicator_interval, indicators, sample};
use relroute_risk::{Model, RiskId};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    // 0 - 1 - 2 - 5
    //  \         /
    //   3 ----- 4
    let graph = Graph::undirected(6, [(0, 1), (1, 2), (2, 5), (0, 3), (3, 4), (4, 5)])?;
    let mut model = Model::new(&graph);
    for _substation in 0..4 {
        model.add_risk(0.01)?;
    }
    for (router, feeds) in [(1, [0, 1]), (2, [2, 3]), (3, [1, 2]), (4, [0, 3])] {
        model.set_supplies(NodeId::new(router), feeds.map(RiskId::new))?;
    }

    let ends = Ends::Perfect;
    let outcome = approximate_pair(&graph, &model, Query::new(0, 5).ends(ends))?;
    let pair = outcome.best().ok_or("there is no node-disjoint pair")?;
    println!("exact     {:.4e}", pair.unavailability());

    let estimate = sample(&model, pair.paths(), ends, Sampling::new(0.01, 0.01)?);
    println!("sampled   {:.4e} after {} trials", estimate.unavailability(), estimate.trials());
    if let Some(interval) = indicator_interval(&model, pair.paths(), ends) {
        println!("{} {:.4e} to {:.4e}", interval.theorem, interval.lower, interval.upper);
    }
    if let Some(found) = indicators(&model, pair.paths(), ends, Budget::default())? {
        println!("it takes {} outages at once, in {} ways:", found.order(), found.count());
        for set in found.cut_sets() {
            let names: Vec<String> = set.iter().map(RiskId::to_string).collect();
            println!("  substations {}", names.join(", "));
        }
    }
    Ok(())
}
