//! `plan`.

use std::io::{self, Write};

use anyhow::{Result, ensure};
use relroute_plan::{Answer, Routes, Verdict};
use relroute_report::GeoJson;

use super::page::Page;
use super::request::Work;
use crate::Exit;
use crate::args::{Plan, RouteFormat};
use crate::output::answer::{self, Describer};
use crate::output::names::Names;
use crate::output::table::{
    Column::{Left, Right},
    Layout,
};
use crate::output::terminal::Out;
use crate::output::{csv, figures, json, prose, summary};

/// What a worker thread makes of consecutive demands.
#[derive(Default)]
struct Batch {
    rows: Vec<u8>,
    /// Kept only for a page or a map.
    answers: Vec<Answer>,
}

pub(crate) fn run(args: &Plan, out: &mut Out) -> Result<Exit> {
    let rows = (!args.planning.summary).then_some(args.format);
    let is_map = args.format == RouteFormat::Geojson;
    ensure!(rows.is_some() || !is_map, "--summary leaves no routes for --format geojson to draw");
    let Work { loaded, asked, demands, blank: mut totals, pool } = Work::new(&args.planning)?;
    let planner = asked.planner(&loaded)?;
    let names = Names::new(&loaded.network);
    let describer = Describer::new(&names, loaded.model(), asked.ends(), totals.goal());
    let new_page = |file| Page::new(file, &loaded, &describer, planner.request(), out);
    let mut page = args.report.as_deref().map(new_page).transpose()?;
    let layout = text_layout(&describer, args.planning.routes);
    let bar = out.progress(demands.count(loaded.graph()));

    let mut sink = match rows {
        Some(RouteFormat::Geojson) => {
            Sink::Map(GeoJson::new(&loaded.network, &mut *out)?.with_goal(describer.goal))
        }
        Some(RouteFormat::Json) => Sink::rows(out, &json::before_rows("routes"), 1)?,
        Some(RouteFormat::Csv) => Sink::rows(out, answer::CSV_HEADER, 0)?,
        Some(RouteFormat::Text) => Sink::rows(out, &(layout.heading() + "\n"), 0)?,
        None => Sink::rows(out, "", 0)?,
    };
    let (keeps_answers, layout, mut worker) =
        (is_map || page.is_some(), &layout, describer.clone());
    let collect = move |batch: &mut Batch, answer: &Answer| {
        match rows {
            Some(RouteFormat::Json) => {
                json::row(&mut batch.rows, |fields| worker.json(fields, answer))
            }
            Some(RouteFormat::Csv) => csv::row(&mut batch.rows, |row| worker.csv(row, answer)),
            Some(RouteFormat::Text) => text_row(&mut batch.rows, layout, &worker, answer),
            Some(RouteFormat::Geojson) | None => {}
        }
        if keeps_answers {
            batch.answers.push(answer.clone());
        }
    };
    let deliver = |batch: Batch, verdicts: &[Verdict]| {
        totals.extend(verdicts);
        bar.inc(verdicts.len() as u64);
        if let Some(page) = &mut page {
            batch.answers.iter().for_each(|answer| page.add(answer));
        }
        sink.take(&batch)
    };
    pool.install(|| planner.run(&demands, collect, deliver))?;
    bar.finish_and_clear();
    sink.finish()?;

    let closing = |fields: &mut json::Object<'_>| {
        json::object(fields.key("summary"), |fields| summary::json(fields, &totals, &names));
        fields.field("algorithm", planner.request().algorithm.name());
        loaded.notes_json(fields);
    };
    match (args.format, rows) {
        (RouteFormat::Text, _) => {
            out.write_all(if rows.is_some() { b"\n" } else { b"" })?;
            summary::text(out, &totals, &planner, &describer)?;
        }
        (RouteFormat::Json, Some(_)) => out.write_all(&json::after_rows(closing))?,
        (RouteFormat::Json, None) => out.write_all(&json::document(closing))?,
        (RouteFormat::Csv, None) => {
            let mut table = summary::CSV_HEADER.into();
            csv::row(&mut table, |row| summary::csv(row, &totals));
            out.write_all(&table)?;
        }
        (RouteFormat::Csv | RouteFormat::Geojson, _) => {}
    }
    page.map(Page::write).transpose()?;
    Ok(Exit::after_misses(totals.missed()))
}

/// Where the batches go, in order.
enum Sink<'a> {
    Rows {
        out: &'a mut Out,
        /// How many bytes to drop from the first row.
        skip: usize,
    },
    Map(GeoJson<'a, &'a mut Out>),
}

impl<'a> Sink<'a> {
    fn rows(out: &'a mut Out, heading: &str, skip: usize) -> io::Result<Self> {
        out.write_all(heading.as_bytes())?;
        Ok(Self::Rows { out, skip })
    }

    fn take(&mut self, batch: &Batch) -> io::Result<()> {
        match self {
            Self::Rows { out, skip } => out.write_all(&batch.rows[std::mem::take(skip)..]),
            Self::Map(map) => batch.answers.iter().try_for_each(|answer| map.add(answer)),
        }
    }

    fn finish(self) -> io::Result<()> {
        match self {
            Self::Rows { .. } => Ok(()),
            Self::Map(map) => map.finish().map(drop),
        }
    }
}

fn text_layout(describer: &Describer<'_>, routes: Routes) -> Layout {
    let width = describer.names.node_width();
    let before = [
        (Left("From"), width),
        (Left("To"), width),
        (Left("Status"), 9),
        (Left("Availability"), 13),
        (Right("Nines"), 0),
        (Right("Min/year"), 0),
        (Right("Single points"), 0),
    ];
    let target = describer.goal.map(|_| (Left("Target"), 0));
    let last = if routes == Routes::One { "Route" } else { "Working route | protection route" };
    Layout::new(before.into_iter().chain(target).chain([(Left(last), 0)]))
}

fn text_row(out: &mut Vec<u8>, layout: &Layout, describer: &Describer<'_>, answer: &Answer) {
    let (names, paths) = (describer.names, answer.paths());
    let figure = |show: fn(f64) -> String| answer.unavailability().map(show).unwrap_or_default();
    let points = paths.first().map(|_| figures::count(describer.single_points(paths).len() as u64));
    let before = [
        names.node(answer.source),
        names.node(answer.target),
        answer.status().name(),
        &figure(figures::availability),
        &figure(figures::nines),
        &figure(figures::minutes),
        &points.unwrap_or_default(),
    ];
    let target = describer.goal.map(|goal| prose::met_or_missed(!answer.verdict().misses(goal)));
    let last = names.reason(&answer.verdict()).unwrap_or_else(|| names.routes(paths));
    layout.write(out, before.into_iter().chain(target).chain([&*last]));
}
