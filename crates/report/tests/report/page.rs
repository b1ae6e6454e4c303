use relroute_graph::Ends;
use relroute_plan::{Planner, Request};
use relroute_report::Report;
use serde_json::{Value, json};

use crate::network;

/// The page, and the data in it as a browser would delimit them.
fn written(report: &Report<'_>) -> (String, Value) {
    let mut bytes = Vec::new();
    report.write_html(&mut bytes).unwrap();
    let page = String::from_utf8(bytes).unwrap();
    let (_, rest) = page.split_once(r#"type="application/json">"#).unwrap();
    let data = serde_json::from_str(rest.split_once('<').unwrap().0).unwrap();
    (page, data)
}

#[test]
fn text_cannot_leave_the_data() {
    let hostile = "</script><!--<script>alert(1)</script>";
    let (network, _, model) = network(&[None], &[]);
    let report = Report::new(&network, &model, Ends::Fallible).with_title(hostile);
    let (page, data) = written(&report.with_notes([hostile]));
    assert_eq!([&data["title"], &data["notes"][0]], [hostile; 2]);
    assert_eq!(page.matches("</script>").count(), 2);
    assert!(!page.contains("<!--") && !page.contains("\nimport ") && !page.contains("\n} from "));
}

#[test]
fn causes_carry_the_downtime_of_the_mean_routed_demand() {
    let links = [(0, 1, 0.1), (0, 1, 0.01), (1, 2, 0.5), (1, 2, 0.5), (2, 3, 0.2)];
    let (network, graph, model) = network(&[None; 4], &links);
    let planner = Planner::new(&graph, &model, Request::pair()).unwrap();
    let mut report = Report::new(&network, &model, Ends::Fallible).with_goal(1e-3);
    report.add(&planner.solve(2, 3), Some("a bridge"));
    report.add(&planner.solve(0, 1), None);
    report.add(&planner.solve(1, 2), None);
    let (_, data) = written(&report);

    let downtime = [4, 5, 6, 7, 8].map(|index| &data["causes"][index]["downtime"]);
    assert_eq!(downtime, [&0.0005, &0.0005, &0.125, &0.125, &0.0]);
    assert_eq!(data["summary"]["missed"], 2);
    assert_eq!([2, 12].map(|bin| &data["summary"]["histogram"][bin]), [&1, &1]);
    assert_eq!([0, 1, 2].map(|index| &data["demands"][index]["from"]), [&1, &0, &2]);
    assert_eq!(data["demands"][1]["routes"][0], json!({"links": [5], "unavailability": 0.01}));
    assert_eq!(data["demands"][2]["points"], json!([8]));
    assert_eq!(data["demands"][2]["reason"], "a bridge");
}

#[test]
fn only_the_worst_are_listed_and_all_are_counted() {
    let spokes = (1..180).map(|node| (0, node, 1e-4 * (node * 37 % 50) as f64));
    let (network, graph, model) = network(&[None; 190], &spokes.collect::<Vec<_>>());
    let planner = Planner::new(&graph, &model, Request::path()).unwrap();
    let mut solver = planner.solver();
    let mut report = Report::new(&network, &model, Ends::Fallible);
    let mut routed = Vec::new();
    for target in graph.nodes() {
        for source in graph.nodes().take(target.index()) {
            let answer = solver.solve(source, target);
            report.add(&answer, None);
            routed.extend(
                answer.unavailability().map(|down| (down, [source.index(), target.index()])),
            );
        }
    }
    routed.sort_by(|one, other| other.0.total_cmp(&one.0));

    let (_, data) = written(&report);
    assert_eq!([&data["summary"]["demands"], &data["summary"]["routed"]], [17_955, 16_110]);
    let listed = data["demands"].as_array().unwrap();
    assert_eq!(listed.len(), 6_000);
    for (demand, (_, ends)) in listed[..5_000].iter().zip(routed) {
        assert_eq!([&demand["from"], &demand["to"]], ends);
    }
}
