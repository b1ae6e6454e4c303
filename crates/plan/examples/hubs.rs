//! Connects every site to the better of two control centres, then weighs one new link.

use std::error::Error;

use relroute_graph::{Disjoint, Graph, LinkId, NodeId, Rules};
use relroute_plan::{Answer, Baseline, Demands, NewLink, Planner, Request, Scenario, Summary};
use relroute_risk::Model;

const MINUTES_A_YEAR: f64 = 525_600.0;

fn main() -> Result<(), Box<dyn Error>> {
    // A ring of six, and node 6 on a spur. The two links at node 2 leave it in one duct.
    let graph = Graph::undirected(7, [(0, 1), (1, 2), (2, 3), (3, 4), (4, 5), (5, 0), (4, 6)])?;
    let mut model = Model::new(&graph);
    for link in graph.links() {
        model.set_probability(link, 5e-4)?;
    }
    let duct = model.add_risk(1e-5)?;
    for link in [1, 2] {
        model.set_risks(LinkId::new(link), [duct])?;
    }

    let request = Request::pair().rules(Rules::default().disjoint(Disjoint::None));
    let planner = Planner::new(&graph, &model, request.clone())?;
    let demands = Demands::Hubs(vec![NodeId::new(0), NodeId::new(3)]);
    // Rows are made on every thread, and printed in order.
    let format = |rows: &mut String, answer: &Answer| {
        let (site, hub, status) = (answer.source, answer.target, answer.status());
        let minutes = answer.unavailability().unwrap_or(1.0) * MINUTES_A_YEAR;
        *rows += &format!("{site} to {hub}: {status}, down {minutes:.2} min a year\n");
    };
    planner.run(&demands, format, |rows, _| {
        std::io::Write::write_all(&mut std::io::stdout(), rows.as_bytes())
    })?;

    let mut scenario = Scenario::new(&graph, &model, None);
    scenario.add_link(&NewLink::new(NodeId::new(6), NodeId::new(5), 5e-4))?;
    let changed = Planner::new(scenario.graph(), scenario.model(), request)?;
    let baseline = Baseline::new(&planner, &demands, Summary::default(), || {});
    let impact = baseline.compare(&changed, |_| std::io::Result::Ok(()))?;
    println!("A link from 6 to 5 saves {:.0} min a year.", impact.saved * MINUTES_A_YEAR);
    Ok(())
}
