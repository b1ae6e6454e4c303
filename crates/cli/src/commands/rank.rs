//! `rank`.

use std::io::Write;

use anyhow::{Context, Result};
use relroute_graph::{Costs, Path};
use relroute_plan::{Assessor, Measure, RankAlgorithm, Status};
use relroute_report::GeoJson;

use super::request::Asked;
use crate::Exit;
use crate::args::{By, Rank, Ranker, RouteFormat};
use crate::load::Loaded;
use crate::output::answer::{path_csv, path_json};
use crate::output::figures::{self, counted};
use crate::output::names::Names;
use crate::output::table::{
    Column::{Left, Right},
    Layout,
};
use crate::output::terminal::{Out, say};
use crate::output::{csv, json, prose};

/// A path with its place from 1, and its cost.
type Ranked = (usize, (f64, Path));

pub(crate) fn run(args: &Rank, out: &mut Out) -> Result<Exit> {
    let loaded = Loaded::read(&args.input)?;
    let source = loaded.node(&args.demand.from).context("--from")?;
    let target = loaded.node(&args.demand.to).context("--to")?;
    let asked = Asked::new(&loaded, &args.limits, args.limits.effort.for_one())?;
    let planner = asked.planner(&loaded)?;
    let (by, costs) = match args.by {
        By::Reliability => ("reliability", None),
        By::Length => ("length", Some(loaded.lengths().context("--by length")?)),
        By::Hops => ("hops", Some(Costs::unit(loaded.graph().link_count()))),
        By::Cost => ("cost", Some(loaded.prices().context("--by cost")?)),
    };
    if costs.is_none() && (loaded.model().has_risks() || loaded.model().has_supplies()) {
        say("note", "this order leaves out risks and supplies; `relroute path` weighs them too");
    }
    let ranking =
        planner.rank(source, target, costs.as_ref().map_or(Measure::Reliability, Measure::Sum));
    let algorithm = match args.algorithm {
        Ranker::Auto => RankAlgorithm::Auto,
        Ranker::Mps => RankAlgorithm::Mps,
        Ranker::Kd => RankAlgorithm::Kd,
    };
    let (mut found, mut exhausted) = (0, false);
    let paths = ranking.paths(algorithm).take(args.k).map_while(|item| {
        (found, exhausted) = (found + usize::from(item.is_ok()), item.is_err());
        item.ok().map(|path| (found, path))
    });
    let names = Names::new(&loaded.network);
    let mut assessor = Assessor::new(loaded.model(), asked.ends());
    let down = |path: &Path| assessor.assess(std::slice::from_ref(path)).unavailability;
    match args.format {
        RouteFormat::Text => {
            let (from, to) = (names.node(source), names.node(target));
            writeln!(
                out,
                "{from} to {to}: paths by {by}{}\n",
                prose::limits(planner.request(), &names)
            )?;
            text(out, paths, &names, args, down)?;
        }
        RouteFormat::Json => json_rows(out, paths, &names, down)?,
        RouteFormat::Csv => csv_rows(out, paths, &names, down)?,
        RouteFormat::Geojson => {
            let mut map = GeoJson::new(&loaded.network, &mut *out)?;
            paths.into_iter().try_for_each(|(_, (cost, path))| map.add_ranked(&path, cost))?;
            map.finish()?;
        }
    }

    let (status, exit) = match (found, exhausted) {
        (0, false) => (Status::NoRoute, Exit::NoRoute),
        (0, true) => (Status::GaveUp, Exit::GaveUp),
        (_, true) => (Status::Bounded, Exit::Answered),
        (_, false) => (Status::Optimal, Exit::Answered),
    };
    let reason = (status == Status::NoRoute).then(|| names.obstacle(ranking.obstacle()));
    if exhausted {
        let longer = prose::how_to_search_longer(planner.request());
        say("warning", format!("the budget ran out after {}. {longer}", counted(found, "path")));
    }
    match (args.format, &reason) {
        (RouteFormat::Json, _) => out.write_all(&json::after_rows(|fields| {
            fields.field("status", status.name());
            fields.optional("reason", reason.as_ref());
            fields.field("by", by);
            loaded.notes_json(fields);
        }))?,
        (RouteFormat::Text, Some(reason)) => {
            prose::fact(out, "Status", format!("{status}: {reason}"))?
        }
        (RouteFormat::Text, None) if !exhausted && found < args.k => {
            writeln!(out, "\nThere are no more paths.")?;
        }
        _ => {}
    }
    Ok(exit)
}

fn text(
    out: &mut Out,
    paths: impl Iterator<Item = Ranked>,
    names: &Names<'_>,
    args: &Rank,
    mut down: impl FnMut(&Path) -> f64,
) -> Result<()> {
    let price = (args.by == By::Cost).then_some((Right("Cost"), 9));
    let place = (Right("#"), args.k.to_string().len().min(7));
    let columns = [(Left("Availability"), 0), (Right("Min/year"), 0), (Right("Links"), 0)];
    let length = names.has_lengths().then_some((Right("km"), 6));
    let columns = [place].into_iter().chain(price).chain(columns).chain(length);
    let layout = Layout::new(columns.chain([(Left("Route"), 0)]));
    for (place, (cost, path)) in paths {
        if place == 1 {
            writeln!(out, "{}", layout.heading())?;
        }
        let down = down(&path);
        let cells = [
            Some(place.to_string()),
            price.map(|_| figures::significant(cost)),
            Some(figures::availability(down)),
            Some(figures::minutes(down)),
            Some(path.hop_count().to_string()),
            length.map(|_| names.km(&path).map(figures::km).unwrap_or_default()),
            Some(names.route(&path)),
        ];
        writeln!(out, "{}", layout.line(cells.into_iter().flatten()))?;
    }
    Ok(())
}

fn json_rows(
    out: &mut Out,
    paths: impl Iterator<Item = Ranked>,
    names: &Names<'_>,
    mut down: impl FnMut(&Path) -> f64,
) -> Result<()> {
    out.write_all(json::before_rows("paths").as_bytes())?;
    let mut buffer = Vec::new();
    for (place, (cost, path)) in paths {
        buffer.clear();
        json::row(&mut buffer, |fields| {
            path_json(fields, names, &path);
            fields.field("cost", cost);
            fields.field("unavailability", down(&path));
        });
        out.write_all(&buffer[usize::from(place == 1)..])?;
    }
    Ok(())
}

fn csv_rows(
    out: &mut Out,
    paths: impl Iterator<Item = Ranked>,
    names: &Names<'_>,
    mut down: impl FnMut(&Path) -> f64,
) -> Result<()> {
    writeln!(out, "rank,cost,unavailability,nodes,links,length_km")?;
    let mut buffer = Vec::new();
    for (place, (cost, path)) in paths {
        buffer.clear();
        csv::row(&mut buffer, |row| {
            path_csv(row.value(place).value(cost).value(down(&path)), names, &path);
        });
        out.write_all(&buffer)?;
    }
    Ok(())
}
