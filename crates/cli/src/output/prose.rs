//! Routes and answers as text for a planner.

use std::io::{self, Write};

use relroute_graph::{Disjoint, Ends, Outcome, Path};
use relroute_interdep::Indicators;
use relroute_plan::{Algorithm, Answer, Request, Routes};
use relroute_risk::{RiskId, risks_met, shared_risks};

use super::answer::Describer;
use super::figures::{self, counted};
use super::names::Names;
use super::table::{
    self,
    Column::{Left, Right},
};

/// A labelled line. All of them line up.
pub(crate) fn fact(out: &mut impl Write, label: &str, text: impl AsRef<str>) -> io::Result<()> {
    writeln!(out, "{label:<14}{}", text.as_ref())
}

/// The first of many things, with a count of the rest.
pub(crate) fn some_of(
    items: impl ExactSizeIterator<Item = impl AsRef<str>>,
    most: usize,
) -> String {
    let count = items.len();
    let shown: Vec<_> = items.take(most).map(|item| item.as_ref().to_owned()).collect();
    match count - shown.len() {
        _ if count == 0 => "none".into(),
        0 => shown.join(", "),
        more => format!("{}, and {} more", shown.join(", "), figures::count(more as u64)),
    }
}

/// What was asked, such as "link-disjoint pair, at most 6 links".
pub(crate) fn request(request: &Request<'_>, names: &Names<'_>) -> String {
    let kind = match (request.routes, request.rules.disjoint) {
        (Routes::One, _) => "single route",
        (_, Disjoint::Link) => "link-disjoint pair",
        (_, Disjoint::Node) => "node-disjoint pair",
        (_, Disjoint::Risk) => "risk-disjoint pair",
        (_, Disjoint::NodeRisk) => "node- and risk-disjoint pair",
        _ => "pair",
    };
    let limits = limits(request, names);
    match request.algorithm {
        Algorithm::Auto => format!("most available {kind}{limits}"),
        named => format!("{kind} by {named}{limits}"),
    }
}

/// The conditions on each route, each after a comma.
pub(crate) fn limits(request: &Request<'_>, names: &Names<'_>) -> String {
    let avoided = || some_of(request.avoided.iter().map(|&cause| names.cause(cause)), 5);
    let conditions = [
        request.rules.max_hops.map(|hops| format!(", at most {}", counted(hops, "link"))),
        request.rules.max_length.map(|(_, km)| format!(", at most {} km", figures::typed(km))),
        request.avoided.first().map(|_| format!(", avoiding {}", avoided())),
        (request.rules.ends == Ends::Perfect).then(|| ", with perfect ends".into()),
    ];
    conditions.into_iter().flatten().collect()
}

/// Whether an unavailability meets `--target`.
pub(crate) fn target(out: &mut impl Write, goal: f64, verdict: &str) -> io::Result<()> {
    let (wanted, allowed) = (figures::exact_availability(goal), figures::minutes(goal));
    fact(out, "Target", format!("{wanted} ({allowed} min a year): {verdict}"))
}

pub(crate) fn met_or_missed(meets: bool) -> &'static str {
    if meets { "met" } else { "MISSED" }
}

/// What to do when a search has run out of its budget.
pub(crate) fn how_to_search_longer(request: &Request<'_>) -> String {
    let budget = request.rules.budget;
    match (budget.time_limit(), budget.step_limit()) {
        (Some(_), u64::MAX) => "Raise --time-limit to search longer.".into(),
        (Some(_), _) => "Raise --budget or --time-limit to search longer.".into(),
        (None, steps) => {
            format!("Add --budget {:e} to search longer.", steps.saturating_mul(10).max(1000))
        }
    }
}

fn status(answer: &Answer, names: &Names<'_>, request: &Request<'_>) -> String {
    let floor = |bound: f64| {
        let (minutes, bound) = (figures::minutes(bound), figures::probability(bound));
        format!("nothing is down less than {minutes} min a year ({bound})")
    };
    let (reason, longer) =
        (names.reason(&answer.verdict()).unwrap_or_default(), how_to_search_longer(request));
    let meaning = match answer.outcome {
        Outcome::Optimal(_) => "proven best".into(),
        Outcome::Bounded { lower_bound, .. } => {
            format!("the budget ran out; {}.\n{:14}{longer}", floor(lower_bound), "")
        }
        Outcome::Heuristic { lower_bound: Some(bound), .. } => {
            format!("not proven best; {}", floor(bound))
        }
        Outcome::Heuristic { .. } => "not proven best".into(),
        Outcome::NoRoute => reason,
        Outcome::GaveUp if request.algorithm == Algorithm::Auto => {
            format!("{reason}.\n{:14}{longer}", "")
        }
        Outcome::GaveUp => {
            format!("{reason}.\n{:14}Try without --algorithm, or with a larger --budget.", "")
        }
    };
    format!("{}: {meaning}", answer.status())
}

impl Describer<'_> {
    /// All that there is to say about one demand.
    pub(crate) fn text(
        &mut self,
        out: &mut impl Write,
        answer: &Answer,
        asked: &Request<'_>,
    ) -> io::Result<()> {
        let (names, paths) = (self.names, answer.paths());
        let (from, to) = (names.node(answer.source), names.node(answer.target));
        writeln!(out, "{from} to {to}: {}\n", request(asked, names))?;
        fact(out, "Status", status(answer, names, asked))?;
        let Some(together) = answer.unavailability() else { return Ok(()) };
        let sampled = if answer.sampled { " (estimated by sampling)" } else { "" };
        fact(out, "Availability", figures::in_full(together) + sampled)?;
        if let Some(goal) = self.goal {
            target(out, goal, met_or_missed(!answer.verdict().misses(goal)))?;
        }
        if let Some(found) = self.indicators(paths) {
            let proven = if answer.indicators_proven { "; proven best" } else { "" };
            fact(out, "Supplies", indicators(found.as_ref()) + proven)?;
        }
        let titles = if paths.len() == 1 { ["Route", ""] } else { ["Working", "Protection"] };
        self.routes_text(out, paths, together, |index| titles[index].into())?;
        if asked.routes == Routes::Two && paths.len() == 1 && answer.outcome.is_optimal() {
            writeln!(out, "\nA second route would add nothing.")?;
        }
        self.single_points_text(out, paths, together)
    }

    pub(crate) fn routes_text(
        &mut self,
        out: &mut impl Write,
        paths: &[Path],
        together: f64,
        title: impl Fn(usize) -> String,
    ) -> io::Result<()> {
        let names = self.names;
        let risks = |risks: Vec<RiskId>| some_of(risks.iter().map(|&risk| names.risk(risk)), 40);
        for (index, path) in paths.iter().enumerate() {
            writeln!(out)?;
            fact(out, &title(index), names.route(path))?;
            let km = names.km(path).map(|km| format!(", {} km", figures::km(km)));
            let size = counted(path.hop_count(), "link") + &km.unwrap_or_default();
            let links = some_of(path.links().iter().map(|&link| names.link(link)), usize::MAX);
            fact(out, "", format!("{size}: {links}"))?;
            if paths.len() > 1 {
                fact(out, "", figures::in_full(self.alone(paths, index, together)))?;
            }
            if self.has_risks {
                fact(
                    out,
                    "",
                    format!("risks met: {}", risks(risks_met(self.model, path, self.ends))),
                )?;
            }
        }
        if self.has_risks && paths.len() > 1 {
            writeln!(out)?;
            fact(out, "Shared risks", risks(shared_risks(self.model, paths, self.ends)))?;
        }
        Ok(())
    }

    pub(crate) fn single_points_text(
        &self,
        out: &mut impl Write,
        paths: &[Path],
        together: f64,
    ) -> io::Result<()> {
        let points = self.single_points(paths);
        if points.is_empty() {
            return writeln!(out, "\nNo single point of failure.");
        }
        writeln!(out, "\nSingle points of failure")?;
        let rows = points.iter().map(|point| {
            let share = figures::share(point.share(together));
            [self.names.cause(point.cause), figures::minutes(point.probability), share]
        });
        table::write(out, [Left("Cause"), Right("Min/year"), Right("Share of downtime")], rows)
    }
}

pub(crate) fn indicators(found: Option<&Indicators>) -> String {
    match found {
        Some(found) => format!(
            "it takes {} to cut the service, and {} of that size can",
            counted(found.order(), "supply failure"),
            counted(found.count(), "set"),
        ),
        None => "no failure of supplies alone cuts the service".into(),
    }
}
