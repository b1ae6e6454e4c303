//! What the page's script is given. `web/src/data.d.ts` describes each field.

use relroute_graph::{Budget, Ends, Path};
use relroute_io::{Network, Position};
use relroute_plan::{Answer, Obstacle, Status};
use relroute_risk::{Cause, Evaluator, RiskId, single_points_of_failure};
use serde_json::{Value, json};

use crate::Report;
use crate::layout::{self, Point};
use crate::report::BIN_WIDTH;

const LAND: &str = include_str!("../web/land.txt");
const LAND_LICENCE: &str = include_str!("../web/LICENSE-world-atlas");

/// How many causes are named for each demand.
const WORST_CAUSES: usize = 4;

/// The JSON text of the page's data. It is joined from parts, because a tree of all of it would
/// take many times the memory.
pub(crate) fn gather(report: &Report<'_>, routed: &[&Answer]) -> String {
    let places = Places::of(report.network);
    let (land, land_licence) = if places.is_geographic { (LAND, LAND_LICENCE) } else { ("", "") };
    let head = json!({
        "version": env!("CARGO_PKG_VERSION"),
        "title": report.title,
        "description": report.description,
        "notes": report.notes,
        "directed": report.network.is_directed(),
        "perfectEnds": report.ends == Ends::Perfect,
        "space": places.space,
        "land": land,
        "landLicence": land_licence,
        "summary": summary(report),
    })
    .to_string();

    let mut evaluator = Evaluator::new(report.model, report.ends);
    let routed = routed.iter().map(|answer| demand(report, &mut evaluator, answer));
    let unrouted =
        report.unrouted.iter().map(|(answer, reason)| refusal(report, answer, reason.as_deref()));
    let (causes, demands) = (list(causes(report, &places)), list(routed.chain(unrouted)));
    format!(r#"{{"causes":[{causes}],"demands":[{demands}],{}"#, &head[1..])
}

fn list(objects: impl Iterator<Item = Value>) -> String {
    objects.map(|object| object.to_string()).collect::<Vec<_>>().join(",\n")
}

/// Drops the fields that are null or false, which the script reads as missing.
fn trimmed(mut object: Value) -> Value {
    if let Value::Object(fields) = &mut object {
        fields.retain(|_, value| !matches!(value, Value::Null | Value::Bool(false)));
    }
    object
}

/// Keeps six digits of a figure that is only shown, to keep the page small.
fn short(value: f64) -> f64 {
    format!("{value:.5e}").parse().unwrap_or(value)
}

fn summary(Report { summary, histogram, unexplained, .. }: &Report<'_>) -> Value {
    trimmed(json!({
        "demands": summary.demands(),
        "routed": summary.routed(),
        "optimal": summary.count(Status::Optimal),
        "gaveUp": summary.count(Status::GaveUp),
        "mean": summary.mean_unavailability(),
        "goal": summary.goal(),
        "missed": summary.missed(),
        "unexplained": unexplained,
        "histogram": histogram,
        "binWidth": BIN_WIDTH,
    }))
}

/// Where the nodes are drawn.
struct Places {
    space: &'static str,
    nodes: Vec<Point>,
    is_geographic: bool,
}

impl Places {
    fn of(network: &Network) -> Self {
        let mut places =
            Self { space: "computed", nodes: Vec::new(), is_geographic: network.is_geographic() };
        let known: Vec<_> =
            network.nodes().iter().map(|node| places.stated(node.position())).collect();
        if known.iter().all(Option::is_none) {
            places.nodes = layout::compute(&network.graph());
        } else if places.is_geographic {
            places.space = "geographic";
            places.nodes = layout::complete_on_globe(&network.graph(), &known);
        } else {
            places.space = "planar";
            places.nodes = layout::complete(&network.graph(), &known);
        }
        places
    }

    /// A position, if it is of the map's kind.
    fn stated(&self, position: Option<Position>) -> Option<Point> {
        let position =
            position.filter(|position| position.is_geographic() == self.is_geographic)?;
        Some(position.xy().into())
    }
}

fn causes<'a>(report: &'a Report<'_>, places: &'a Places) -> impl Iterator<Item = Value> + 'a {
    let &Report { network, model, .. } = report;
    let indices = |risks: &[RiskId]| {
        (!risks.is_empty()).then(|| risks.iter().map(|&risk| model.index(risk)).collect::<Vec<_>>())
    };
    let mut is_supply = vec![false; model.risk_count()];
    for supply in model.elements().flat_map(|element| model.supplies(element)) {
        is_supply[supply.index()] = true;
    }
    let is_computed = places.space == "computed";

    (0..model.cause_count()).map(move |index| {
        let cause = model.cause(index);
        let mut object = match cause {
            Cause::Node(id) => json!({
                "kind": "node",
                "id": network.node(id).id(),
                "name": network.node(id).name(),
                "position": places.nodes[id.index()],
                "guessed": !is_computed && places.stated(network.node(id).position()).is_none(),
                "risks": indices(model.risks(id)),
                "supplies": indices(model.supplies(id)),
            }),
            Cause::Link(id) => json!({
                "kind": "link",
                "id": network.link(id).id(),
                "ends": [model.index(network.link(id).source()), model.index(network.link(id).target())],
                "km": network.length_km(id).map(short),
                "risks": indices(model.risks(id)),
                "supplies": indices(model.supplies(id)),
            }),
            Cause::Risk(id) => json!({
                "kind": if is_supply[id.index()] { "supply" } else { "risk" },
                "id": network.risk(id).id(),
                "name": network.risk(id).name(),
                "position": places.stated(network.risk(id).position()).filter(|_| !is_computed),
            }),
        };
        object["probability"] = short(model.probability(cause)).into();
        object["downtime"] = short(report.downtime[index] / report.summary.routed().max(1) as f64).into();
        trimmed(object)
    })
}

fn demand(report: &Report<'_>, evaluator: &mut Evaluator<'_>, answer: &Answer) -> Value {
    let (model, paths, verdict) = (report.model, answer.paths(), answer.verdict());
    let meter = &mut Budget::default().start();
    let route = |path: &Path| {
        let links: Vec<_> = path.links().iter().map(|&link| model.index(link)).collect();
        trimmed(
            json!({"links": links, "unavailability": evaluator.unavailability([path], meter).ok().map(short)}),
        )
    };
    let routes: Vec<_> = paths.iter().map(route).collect();

    let mut worst = evaluator.downtime_by_cause(paths, meter).unwrap_or_default();
    worst.sort_by(|(_, one), (_, other)| other.total_cmp(one));
    let share = |downtime: f64| short(downtime / verdict.unavailability.unwrap_or(1.0)).min(1.0);
    let worst = worst
        .into_iter()
        .take(WORST_CAUSES)
        .map(|(cause, downtime)| (model.index(cause), share(downtime)));
    let points = single_points_of_failure(model, paths, report.ends);

    trimmed(json!({
        "from": model.index(answer.source),
        "to": model.index(answer.target),
        "status": verdict.status.name(),
        "unavailability": verdict.unavailability,
        "lowerBound": verdict.lower_bound.filter(|_| verdict.status != Status::Optimal),
        "sampled": verdict.sampled,
        "missesGoal": report.summary.goal().is_some_and(|goal| verdict.misses(goal)),
        "routes": routes,
        "points": points.iter().map(|point| model.index(point.cause)).collect::<Vec<_>>(),
        "worstCauses": worst.collect::<Vec<_>>(),
    }))
}

fn refusal(Report { model, .. }: &Report<'_>, answer: &Answer, reason: Option<&str>) -> Value {
    let obstacle = match answer.obstacle {
        Some(Obstacle::Bridge(link)) => Some(model.index(link)),
        Some(Obstacle::CutNode(node) | Obstacle::AvoidedEnd(node)) => Some(model.index(node)),
        Some(Obstacle::Risk(risk)) => Some(model.index(risk)),
        _ => None,
    };
    trimmed(json!({
        "from": model.index(answer.source),
        "to": model.index(answer.target),
        "status": answer.status().name(),
        "routes": [],
        "points": obstacle.as_slice(),
        "worstCauses": [],
        "reason": reason,
    }))
}
