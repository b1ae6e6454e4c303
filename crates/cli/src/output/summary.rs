//! A plan's totals.

use std::io::{self, Write};

use relroute_plan::{Planner, Status, Summary, Verdict};

use super::answer::Describer;
use super::csv::Row;
use super::figures::{self, MINUTES_A_YEAR, count, counted};
use super::json::Object;
use super::names::Names;
use super::prose::{self, fact};
use super::table::{
    self,
    Column::{Left, Right},
};

const BAR_WIDTH: u64 = 40;

const OBSTACLES_SHOWN: usize = 10;

pub(crate) const CSV_HEADER: &str = "demands,optimal,bounded,heuristic,no_route,gave_up,\
mean_unavailability,mean_minutes_a_year,worst_unavailability,missed_target\n";

/// The cells under [`CSV_HEADER`].
pub(crate) fn csv(row: &mut Row<'_>, summary: &Summary) {
    row.value(summary.demands());
    for status in Status::ALL {
        row.value(summary.count(status));
    }
    let mean = summary.mean_unavailability();
    row.optional(mean).optional(mean.map(|mean| mean * MINUTES_A_YEAR));
    row.optional(summary.worst().first().and_then(|worst| worst.unavailability));
    row.optional(summary.goal().map(|_| summary.missed()));
}

pub(crate) fn json(fields: &mut Object<'_>, summary: &Summary, names: &Names<'_>) {
    fields.field("demands", summary.demands());
    let keys = ["optimal", "bounded", "heuristic", "no_route", "gave_up"];
    keys.into_iter()
        .zip(Status::ALL)
        .for_each(|(key, status)| fields.field(key, summary.count(status)));
    fields.field("mean_unavailability", summary.mean_unavailability());
    fields.field("largest_gap", summary.largest_gap());
    fields.field("sampled", summary.sampled());
    fields.optional("target_unavailability", summary.goal());
    fields.optional("missed_target", summary.goal().map(|_| summary.missed()));
    fields.field("nines_histogram", summary.histogram());
    fields.objects("worst", summary.worst(), |fields, verdict| {
        fields.field("from", names.node_id(verdict.source));
        fields.field("to", names.node_id(verdict.target));
        fields.field("status", verdict.status.name());
        fields.field("unavailability", verdict.unavailability);
    });
}

/// Such as "1,200 optimal, 25 no-route".
pub(crate) fn statuses(summary: &Summary) -> String {
    let present = Status::ALL.into_iter().filter(|&status| summary.count(status) > 0);
    let parts: Vec<_> =
        present.map(|status| format!("{} {status}", count(summary.count(status)))).collect();
    prose::some_of(parts.iter(), parts.len())
}

pub(crate) fn text(
    out: &mut impl Write,
    summary: &Summary,
    planner: &Planner<'_>,
    describer: &Describer<'_>,
) -> io::Result<()> {
    let (names, request) = (describer.names, planner.request());
    writeln!(
        out,
        "{}: {}\n",
        counted(summary.demands(), "demand"),
        prose::request(request, names)
    )?;
    fact(out, "Status", statuses(summary))?;
    if summary.count(Status::Bounded) > 0 {
        let gap = figures::share(summary.largest_gap());
        fact(
            out,
            "",
            format!("A longer search could save a bounded demand at most {gap} of its downtime."),
        )?;
    }
    if summary.count(Status::Bounded) + summary.count(Status::GaveUp) > 0 {
        fact(out, "", prose::how_to_search_longer(request))?;
    }
    if let Some(mean) = summary.mean_unavailability() {
        fact(out, "Mean", figures::in_full(mean))?;
    }
    if summary.sampled() > 0 {
        fact(out, "Sampled", format!("{} only estimated", counted(summary.sampled(), "demand")))?;
    }
    if let Some(goal) = summary.goal() {
        let missed = format!("MISSED by {}", counted(summary.missed(), "demand"));
        prose::target(out, goal, if summary.missed() == 0 { "met by all" } else { &missed })?;
    }
    if summary.routed() > 0 {
        histogram(out, summary.histogram())?;
        worst(out, summary, planner, describer)?;
    }
    unrouted(out, summary, names)
}

fn histogram(out: &mut impl Write, counts: &[u64]) -> io::Result<()> {
    let highest = counts.iter().copied().max().unwrap_or(1);
    let rows = (0..counts.len()).filter(|&nines| counts[nines] > 0).map(|nines| {
        let upper =
            if nines + 1 == counts.len() { "or more".into() } else { format!("to {}", nines + 1) };
        let bar = "#".repeat((counts[nines] * BAR_WIDTH).div_ceil(highest) as usize);
        [format!("{nines} {upper}"), count(counts[nines]), bar]
    });
    writeln!(out)?;
    table::write(out, [Left("Nines"), Right("Demands"), Left("")], rows)
}

fn worst(
    out: &mut impl Write,
    summary: &Summary,
    planner: &Planner<'_>,
    describer: &Describer<'_>,
) -> io::Result<()> {
    let (names, mut solver) = (describer.names, planner.solver());
    // The summary keeps no routes. Finding them again is quick where the search came to its end.
    let mut weakest = |verdict: &Verdict| {
        let settled = verdict.status == Status::Optimal;
        let answer = settled.then(|| solver.solve(verdict.source, verdict.target))?;
        let point = *describer.single_points(answer.paths()).first()?;
        let share = figures::share(point.share(answer.unavailability()?));
        Some(format!("{}, {share}", names.cause(point.cause)))
    };
    let rows = summary.worst().into_iter().map(|verdict| {
        let down = verdict.unavailability.unwrap_or(1.0);
        let unproven = Some(verdict.status).filter(|&status| status != Status::Optimal);
        [
            names.node(verdict.source).into(),
            names.node(verdict.target).into(),
            figures::availability(down),
            figures::nines(down),
            figures::minutes(down),
            unproven.map_or("", Status::name).into(),
            weakest(&verdict).unwrap_or_default(),
        ]
    });
    writeln!(out, "\nWorst demands")?;
    let columns = [
        Left("From"),
        Left("To"),
        Left("Availability"),
        Right("Nines"),
        Right("Min/year"),
        Left("Status"),
        Left("Largest single point of failure"),
    ];
    table::write(out, columns, rows)
}

fn unrouted(out: &mut impl Write, summary: &Summary, names: &Names<'_>) -> io::Result<()> {
    let groups = summary.unrouted();
    if groups.is_empty() {
        return Ok(());
    }
    let rows = groups.iter().take(OBSTACLES_SHOWN).map(|(first, demands)| {
        let example = format!("{} to {}", names.node(first.source), names.node(first.target));
        [count(*demands), example, names.reason(first).unwrap_or_default()]
    });
    let others: u64 = groups.iter().skip(OBSTACLES_SHOWN).map(|(_, demands)| demands).sum();
    let rest = (others > 0).then(|| {
        let obstacles = counted(groups.len() - OBSTACLES_SHOWN, "other obstacle");
        [count(others), String::new(), obstacles]
    });
    writeln!(out, "\nWithout routes")?;
    table::write(out, [Right("Demands"), Left("Such as"), Left("Why")], rows.chain(rest))
}
