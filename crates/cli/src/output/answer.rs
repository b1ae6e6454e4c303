//! One demand's answer as JSON and as CSV.

use relroute_graph::{Budget, Ends, Path};
use relroute_interdep::{Indicators, indicators};
use relroute_plan::{Answer, Assessor, Obstacle};
use relroute_risk::{Model, SinglePoint, risks_met, shared_risks, single_points_of_failure};

use super::csv::Row;
use super::figures::MINUTES_A_YEAR;
use super::json::{self, Object};
use super::names::Names;

pub(crate) const CSV_HEADER: &str = "from,to,from_name,to_name,status,unavailability,lower_bound,\
minutes_a_year,meets_target,working_nodes,working_links,working_km,working_unavailability,\
protection_nodes,protection_links,protection_km,protection_unavailability,\
single_points_of_failure,shared_risks,indicator_order,indicator_count,method,reason\n";

/// Below this many links, comparing each with each beats sorting them.
const SHORT_ROUTE: usize = 100;

/// Works out what there is to say about routes. Each thread needs its own.
#[derive(Clone)]
pub(crate) struct Describer<'a> {
    pub(crate) names: &'a Names<'a>,
    pub(crate) model: &'a Model,
    pub(crate) ends: Ends,
    /// The most unavailability that meets `--target`.
    pub(crate) goal: Option<f64>,
    pub(crate) has_risks: bool,
    pub(crate) has_supplies: bool,
    links_alone_fail: bool,
    assessor: Assessor<'a>,
}

impl<'a> Describer<'a> {
    pub(crate) fn new(
        names: &'a Names<'a>,
        model: &'a Model,
        ends: Ends,
        goal: Option<f64>,
    ) -> Self {
        let (has_risks, has_supplies) = (model.has_risks(), model.has_supplies());
        let assessor = Assessor::new(model, ends);
        let nodes_fail = model.node_unavailability().iter().any(|&own| own > 0.0);
        let links_alone_fail = !(has_risks || has_supplies || nodes_fail);
        Self { names, model, ends, goal, has_risks, has_supplies, links_alone_fail, assessor }
    }

    /// The unavailability of each route on its own, given that of all together.
    pub(crate) fn alone(&mut self, paths: &[Path], index: usize, together: f64) -> f64 {
        match paths.len() {
            1 => together,
            _ => self.assessor.assess(&paths[index..=index]).unavailability,
        }
    }

    pub(crate) fn single_points(&self, paths: &[Path]) -> Vec<SinglePoint> {
        // Most rows of a large plan have none, which is much quicker to see than to list.
        if let ([one, other], true) = (paths, self.links_alone_fail)
            && one.hop_count() < SHORT_ROUTE
            && !one.links().iter().any(|link| other.links().contains(link))
        {
            return Vec::new();
        }
        single_points_of_failure(self.model, paths, self.ends)
    }

    /// `None` if they are not known, and `Some(None)` if no supply failures cut the routes.
    pub(crate) fn indicators(&self, paths: &[Path]) -> Option<Option<Indicators>> {
        let apply = self.has_supplies && !paths.is_empty();
        apply.then(|| indicators(self.model, paths, self.ends, Budget::default()).ok()).flatten()
    }

    fn meets_goal(&self, answer: &Answer) -> Option<bool> {
        self.goal.map(|goal| !answer.verdict().misses(goal))
    }

    pub(crate) fn json(&mut self, fields: &mut Object<'_>, answer: &Answer) {
        let names = self.names;
        fields.field("from", names.node_id(answer.source));
        fields.field("to", names.node_id(answer.target));
        fields.field("status", answer.status().name());
        fields.field("unavailability", answer.unavailability());
        fields.optional("lower_bound", answer.outcome.lower_bound());
        fields.optional("method", answer.sampled.then_some("sample"));
        fields.optional("meets_target", self.meets_goal(answer));
        fields.optional("reason", names.reason(&answer.verdict()));
        let culprit = answer.obstacle.and_then(Obstacle::cause);
        fields.optional("obstacle", culprit.map(|cause| names.cause_id(cause)));
        self.routes_json(fields, answer.paths(), answer.unavailability().unwrap_or(1.0));
        if let Some(found) = self.indicators(answer.paths()) {
            json::object(fields.key("indicators"), |fields| {
                indicators_json(fields, found.as_ref());
                fields.optional("proven", answer.indicators_proven.then_some(true));
            });
        }
    }

    /// The routes, and what they have in common.
    pub(crate) fn routes_json(&mut self, fields: &mut Object<'_>, paths: &[Path], together: f64) {
        let names = self.names;
        let risk_ids = |out: &mut Vec<u8>, risks: Vec<_>| {
            json::array(out, risks, |out, risk| json::value(out, names.risk_id(risk)));
        };
        fields.objects("paths", paths.iter().enumerate(), |fields, (index, path)| {
            path_json(fields, names, path);
            fields.field("unavailability", self.alone(paths, index, together));
            if self.has_risks {
                risk_ids(fields.key("risks"), risks_met(self.model, path, self.ends));
            }
        });
        json::array(
            fields.key("single_points_of_failure"),
            self.single_points(paths),
            |out, point| {
                json::value(out, names.cause_id(point.cause));
            },
        );
        if self.has_risks && paths.len() > 1 {
            risk_ids(fields.key("shared_risks"), shared_risks(self.model, paths, self.ends));
        }
    }

    /// The cells under [`CSV_HEADER`].
    pub(crate) fn csv(&mut self, row: &mut Row<'_>, answer: &Answer) {
        let (names, paths, together) = (self.names, answer.paths(), answer.unavailability());
        row.text(names.node_id(answer.source)).text(names.node_id(answer.target));
        row.text(names.node_name(answer.source)).text(names.node_name(answer.target));
        row.text(answer.status().name()).optional(together).optional(answer.outcome.lower_bound());
        row.optional(together.map(|down| down * MINUTES_A_YEAR)).optional(self.meets_goal(answer));
        for index in 0..2 {
            match paths.get(index).zip(together) {
                Some((path, together)) => {
                    path_csv(row, names, path).value(self.alone(paths, index, together))
                }
                None => row.text("").text("").text("").text(""),
            };
        }
        row.list(self.single_points(paths).iter().map(|point| names.cause_id(point.cause)));
        let shared =
            (self.has_risks && paths.len() > 1).then(|| shared_risks(self.model, paths, self.ends));
        row.list(shared.into_iter().flatten().map(|risk| names.risk_id(risk)));
        let found = self.indicators(paths).flatten();
        row.optional(found.as_ref().map(Indicators::order));
        row.optional(found.as_ref().map(Indicators::count));
        row.text(together.map_or("", |_| if answer.sampled { "sample" } else { "exact" }));
        row.text(&names.reason(&answer.verdict()).unwrap_or_default());
    }
}

/// Routes that no supply failures cut have no order, and a count of 0.
pub(crate) fn indicators_json(fields: &mut Object<'_>, found: Option<&Indicators>) {
    fields.field("order", found.map(Indicators::order));
    fields.field("count", found.map_or(0, Indicators::count));
}

pub(crate) fn path_json(fields: &mut Object<'_>, names: &Names<'_>, path: &Path) {
    let ids = names.json_ids();
    fields.list_from("nodes", |out| ids.nodes(out, path));
    fields.list_from("links", |out| ids.links(out, path));
    fields.optional("length_km", names.km(path));
}

/// Three cells: the nodes, the links and the length.
pub(crate) fn path_csv<'r, 'a>(
    row: &'r mut Row<'a>,
    names: &Names<'_>,
    path: &Path,
) -> &'r mut Row<'a> {
    let ids = names.csv_ids();
    row.text_from(|out| ids.nodes(out, path)).text_from(|out| ids.links(out, path));
    row.optional(names.km(path))
}
