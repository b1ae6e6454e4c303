//! Plans a network file and prints the report:
//!
//! ```text
//! cargo run -p relroute-report --example page -- NETWORK > plan.html
//! ```
//!
//! Without a file, it plans a triangle.

use std::convert::Infallible;
use std::error::Error;
use std::{env, io};

use relroute_graph::{Disjoint, Rules};
use relroute_io::{Defaults, ReadOptions, read, read_bytes};
use relroute_plan::{Answer, Demands, Planner, Request};
use relroute_report::Report;

const TRIANGLE: &[u8] =
    b"from,to,km\nSeattle,Portland,280\nPortland,Boise,690\nBoise,Seattle,810\n";

fn main() -> Result<(), Box<dyn Error>> {
    let reading = match env::args().nth(1) {
        Some(path) => read(path, &ReadOptions::new())?,
        None => read_bytes("triangle.csv", TRIANGLE, &ReadOptions::new())?,
    };
    let network = reading.network();
    let (graph, model, assumptions) = network.resolve(&Defaults::new())?.into_parts();
    let rules = Rules::default().disjoint(Disjoint::None);
    let planner = Planner::new(&graph, &model, Request::pair().rules(rules))?;

    let mut report = Report::new(network, &model, rules.ends)
        .with_title(network.name().unwrap_or("Network"))
        .with_description("The most available two routes between every two nodes")
        .with_goal(1e-5)
        .with_notes(reading.assumptions().iter().chain(&assumptions));
    planner.run(
        &Demands::AllPairs,
        |batch: &mut Vec<Answer>, answer| batch.push(answer.clone()),
        |batch, _| {
            batch.iter().for_each(|answer| report.add(answer, None));
            Ok::<(), Infallible>(())
        },
    )?;
    Ok(report.write_html(io::stdout().lock())?)
}
