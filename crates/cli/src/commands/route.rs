//! `path` and `pair`.

use std::io::Write;

use anyhow::{Context, Result};
use relroute_plan::{Routes, Status};
use relroute_report::GeoJson;

use super::page::Page;
use super::request::Asked;
use crate::Exit;
use crate::args::{Route, RouteFormat};
use crate::load::Loaded;
use crate::output::answer::{CSV_HEADER, Describer};
use crate::output::names::Names;
use crate::output::terminal::Out;
use crate::output::{csv, json};

pub(crate) fn run(args: &Route, routes: Routes, out: &mut Out) -> Result<Exit> {
    let loaded = Loaded::read(&args.input)?;
    let source = loaded.node(&args.demand.from).context("--from")?;
    let target = loaded.node(&args.demand.to).context("--to")?;
    let asked = Asked::new(&loaded, &args.limits, args.limits.effort.for_one())?;
    let asked = asked.by(&args.method, routes, &args.limits)?;
    let planner = asked.planner(&loaded)?;
    let names = Names::new(&loaded.network);
    let mut describer = Describer::new(&names, loaded.model(), asked.ends(), args.goal.target);
    let new_page = |file| Page::new(file, &loaded, &describer, planner.request(), out);
    let page = args.report.as_deref().map(new_page).transpose()?;

    let answer = planner.solve(source, target);
    match args.format {
        RouteFormat::Text => describer.text(out, &answer, planner.request())?,
        RouteFormat::Json => out.write_all(&json::document(|fields| {
            describer.json(fields, &answer);
            fields.field("algorithm", planner.request().algorithm.name());
            loaded.notes_json(fields);
        }))?,
        RouteFormat::Csv => {
            let mut table = CSV_HEADER.into();
            csv::row(&mut table, |row| describer.csv(row, &answer));
            out.write_all(&table)?;
        }
        RouteFormat::Geojson => {
            let mut map = GeoJson::new(&loaded.network, &mut *out)?.with_goal(describer.goal);
            map.add(&answer)?;
            map.finish()?;
        }
    }
    if let Some(mut page) = page {
        page.add(&answer);
        page.write()?;
    }
    let missed = args.goal.target.is_some_and(|goal| answer.verdict().misses(goal));
    Ok(match answer.status() {
        Status::NoRoute => Exit::NoRoute,
        Status::GaveUp => Exit::GaveUp,
        _ => Exit::after_misses(missed.into()),
    })
}
