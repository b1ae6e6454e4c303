//! `whatif`: one set of changes, demand by demand.

use std::io::{self, Write};

use anyhow::Result;
use relroute_plan::{Baseline, Change, Impact, Summary, Verdict};

use super::candidates;
use super::changes::Changed;
use super::request::Work;
use crate::Exit;
use crate::args::{Format, Whatif};
use crate::output::figures::{self, MINUTES_A_YEAR, counted};
use crate::output::names::Names;
use crate::output::prose::{self, fact, some_of};
use crate::output::table::{
    self, Column,
    Column::{Left, Right},
    Layout,
};
use crate::output::terminal::Out;
use crate::output::{csv, json, summary};

const COLUMNS: [Column; 5] =
    [Left("From"), Left("To"), Right("Min/year before"), Right("Min/year after"), Right("Saved")];

pub(crate) fn run(args: &Whatif, out: &mut Out) -> Result<Exit> {
    let mut work = Work::new(&args.planning)?;
    let offered =
        args.candidates.as_deref().map(|file| work.loaded.candidates(file)).transpose()?;
    let names = Names::new(&work.loaded.network);
    let changed = Changed::new(args, &work, &names)?;
    match offered {
        Some(links) => candidates::rank(links, &changed, &work, &names, args, out),
        None => compare(&changed, &work, &names, args, out),
    }
}

fn compare(
    changed: &Changed,
    work: &Work,
    names: &Names<'_>,
    args: &Whatif,
    out: &mut Out,
) -> Result<Exit> {
    let Work { loaded, asked, demands, blank, pool } = work;
    let scenario = &changed.scenario;
    let before = asked.planner(loaded)?;
    let after = asked.planner_for(scenario.graph(), scenario.model(), scenario.lengths())?;
    let bar = out.progress(2 * demands.count(loaded.graph()));
    let baseline = pool.install(|| Baseline::new(&before, demands, blank.clone(), || bar.inc(1)));

    let rows = (!args.planning.summary).then_some(args.format);
    let layout =
        Layout::new(COLUMNS.into_iter().zip([names.node_width(), names.node_width(), 0, 0, 9]));
    match rows {
        Some(Format::Json) => write!(out, "{}", json::before_rows("demands"))?,
        Some(Format::Csv) => writeln!(
            out,
            "from,to,status_before,status_after,unavailability_before,unavailability_after,saved_minutes_a_year"
        )?,
        _ => {}
    }
    let (mut written, mut buffer) = (0, Vec::new());
    let see = |change: Option<&Change>| {
        bar.inc(1);
        let Some((change, format)) = change.zip(rows) else { return Ok(()) };
        buffer.clear();
        match format {
            Format::Text if written == 0 => {
                writeln!(buffer, "{}\n{}", layout.heading(), layout.line(cells(change, names)))?
            }
            Format::Text => writeln!(buffer, "{}", layout.line(cells(change, names)))?,
            Format::Json => json::row(&mut buffer, |fields| change_json(fields, change, names)),
            Format::Csv => csv::row(&mut buffer, |row| change_csv(row, change, names)),
        }
        written += 1;
        out.write_all(&buffer[usize::from(written == 1 && format == Format::Json)..])
    };
    let impact = pool.install(|| baseline.compare(&after, see))?;
    bar.finish_and_clear();

    let closing = |fields: &mut json::Object<'_>| {
        fields.field("changes", &changed.changes);
        impact_json(fields, &impact);
        json::object(fields.key("before"), |fields| {
            summary::json(fields, baseline.summary(), names)
        });
        json::object(fields.key("after"), |fields| summary::json(fields, &impact.after, names));
        loaded.notes_json(fields);
    };
    match (args.format, rows) {
        (Format::Text, _) => {
            let (gap, asked) =
                (if written > 0 { "\n" } else { "" }, prose::request(before.request(), names));
            writeln!(out, "{gap}{}: {asked}\n", counted(impact.after.demands(), "demand"))?;
            changed.text(out)?;
            impact_text(out, baseline.summary(), &impact)?;
            // A short list of rows has shown them all already.
            if rows.is_none() || written > impact.gainers.len() + impact.losers.len() {
                extremes_text(out, &impact, names)?;
            }
        }
        (Format::Json, Some(_)) => out.write_all(&json::after_rows(closing))?,
        (Format::Json, None) => out.write_all(&json::document(closing))?,
        (Format::Csv, Some(_)) => {}
        (Format::Csv, None) => {
            let mut table = format!("{IMPACT_HEADER}\n").into_bytes();
            csv::row(&mut table, |row| impact_csv(row, &impact));
            out.write_all(&table)?;
        }
    }
    Ok(Exit::after_misses(impact.after.missed()))
}

fn saved_minutes(change: &Change) -> Option<f64> {
    Some((change.before.unavailability? - change.after.unavailability?) * MINUTES_A_YEAR)
}

fn cells(change: &Change, names: &Names<'_>) -> [String; 5] {
    let minutes = |verdict: Verdict| {
        verdict.unavailability.map_or(verdict.status.name().into(), figures::minutes)
    };
    [
        names.node(change.after.source).into(),
        names.node(change.after.target).into(),
        minutes(change.before),
        minutes(change.after),
        saved_minutes(change).map(figures::significant).unwrap_or_default(),
    ]
}

fn change_json(fields: &mut json::Object<'_>, change: &Change, names: &Names<'_>) {
    fields.field("from", names.node_id(change.after.source));
    fields.field("to", names.node_id(change.after.target));
    for (key, verdict) in [("before", change.before), ("after", change.after)] {
        json::object(fields.key(key), |fields| {
            fields.field("status", verdict.status.name());
            fields.field("unavailability", verdict.unavailability);
            fields.optional(
                "to",
                (verdict.target != change.after.target).then(|| names.node_id(verdict.target)),
            );
        });
    }
    fields.field("saved_minutes_a_year", saved_minutes(change));
}

fn change_csv(row: &mut csv::Row<'_>, change: &Change, names: &Names<'_>) {
    let Change { before, after, .. } = change;
    row.text(names.node_id(after.source)).text(names.node_id(after.target));
    row.text(before.status.name()).text(after.status.name());
    row.optional(before.unavailability)
        .optional(after.unavailability)
        .optional(saved_minutes(change));
}

pub(super) const IMPACT_HEADER: &str = "saved_minutes_a_year,better,worse,newly_routed,newly_unrouted,mean_unavailability,missed_target";

/// The cells under [`IMPACT_HEADER`].
pub(super) fn impact_csv(row: &mut csv::Row<'_>, impact: &Impact) {
    row.value(impact.saved * MINUTES_A_YEAR).value(impact.better).value(impact.worse);
    row.value(impact.newly_routed)
        .value(impact.newly_unrouted)
        .optional(impact.after.mean_unavailability());
    row.optional(impact.after.goal().map(|_| impact.after.missed()));
}

pub(super) fn impact_json(fields: &mut json::Object<'_>, impact: &Impact) {
    fields.field("saved_minutes_a_year", impact.saved * MINUTES_A_YEAR);
    fields.field("better", impact.better);
    fields.field("worse", impact.worse);
    fields.field("newly_routed", impact.newly_routed);
    fields.field("newly_unrouted", impact.newly_unrouted);
}

/// A plan in two lines.
pub(super) fn plan_text(out: &mut Out, label: &str, plan: &Summary) -> io::Result<()> {
    let missed =
        plan.goal().map(|_| format!("; the target is missed by {}", figures::count(plan.missed())));
    fact(out, label, summary::statuses(plan) + &missed.unwrap_or_default())?;
    let mean = plan.mean_unavailability().map(figures::in_full);
    mean.iter().try_for_each(|mean| fact(out, "", format!("mean {mean}")))
}

fn impact_text(out: &mut Out, before: &Summary, impact: &Impact) -> io::Result<()> {
    plan_text(out, "Before", before)?;
    plan_text(out, "After", &impact.after)?;
    let counts = [
        (impact.better, "better"),
        (impact.worse, "worse"),
        (impact.newly_routed, "newly routed"),
        (impact.newly_unrouted, "left without routes"),
    ];
    let same = before.demands() - counts.iter().map(|&(count, _)| count).sum::<u64>();
    let present = counts.into_iter().chain([(same, "the same")]).filter(|&(count, _)| count > 0);
    let parts: Vec<_> =
        present.map(|(count, what)| format!("{} {what}", figures::count(count))).collect();
    fact(out, "Demands", some_of(parts.iter(), parts.len()))?;
    let way = if impact.saved < 0.0 { "more" } else { "less" };
    let downtime = match impact.better + impact.worse {
        0 => "the same for".into(),
        _ => format!("{} min a year {way}, added up over", figures::minutes(impact.saved.abs())),
    };
    fact(out, "Downtime", downtime + " the demands with routes both times")
}

fn extremes_text(out: &mut Out, impact: &Impact, names: &Names<'_>) -> io::Result<()> {
    for (title, changes) in [("Largest gains", &impact.gainers), ("Largest losses", &impact.losers)]
    {
        if !changes.is_empty() {
            writeln!(out, "\n{title}")?;
            table::write(out, COLUMNS, changes.iter().map(|change| cells(change, names)))?;
        }
    }
    Ok(())
}
