//! `rank`.

use std::io::Write;

use anyhow::{Context, Result};
use relroute_graph::{Costs, Path};
use relroute_plan::{Assessor, Measure, RankAlgorithm, Status, misses};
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

struct Ranked {
    /// From 1.
    place: usize,
    cost: f64,
    path: Path,
    /// Under the whole model, whatever the order is by.
    unavailability: f64,
    meets_target: Option<bool>,
}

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
    let mut assessor = Assessor::new(loaded.model(), asked.ends());
    let (mut found, mut exhausted, mut any_meets) = (0, false, false);
    let paths = ranking.paths(algorithm).take(args.k).map_while(|item| {
        exhausted = item.is_err();
        let (cost, path) = item.ok()?;
        let unavailability = assessor.assess(std::slice::from_ref(&path)).unavailability;
        let meets_target = args.goal.target.map(|goal| !misses(unavailability, goal));
        (found, any_meets) = (found + 1, any_meets || meets_target != Some(false));
        Some(Ranked { place: found, cost, path, unavailability, meets_target })
    });
    let names = Names::new(&loaded.network);
    match args.format {
        RouteFormat::Text => {
            let (from, to) = (names.node(source), names.node(target));
            writeln!(
                out,
                "{from} to {to}: paths by {by}{}\n",
                prose::limits(planner.request(), &names)
            )?;
            text(out, paths, &names, args)?;
        }
        RouteFormat::Json => json_rows(out, paths, &names)?,
        RouteFormat::Csv => csv_rows(out, paths, &names)?,
        RouteFormat::Geojson => {
            let mut map = GeoJson::new(&loaded.network, &mut *out)?;
            paths.into_iter().try_for_each(|one| map.add_ranked(&one.path, one.cost))?;
            map.finish()?;
        }
    }

    let (status, exit) = match (found, exhausted) {
        (0, false) => (Status::NoRoute, Exit::NoRoute),
        (0, true) => (Status::GaveUp, Exit::GaveUp),
        (_, true) => (Status::Bounded, Exit::after_misses((!any_meets).into())),
        (_, false) => (Status::Optimal, Exit::after_misses((!any_meets).into())),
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
        (_, Some(reason)) => say("note", format!("{status}: {reason}")),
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
) -> Result<()> {
    let price = (args.by == By::Cost).then_some((Right("Cost"), 9));
    let place = (Right("#"), args.k.to_string().len().min(7));
    let columns = [(Left("Availability"), 0), (Right("Min/year"), 0), (Right("Links"), 0)];
    let length = names.has_lengths().then_some((Right("km"), 6));
    let columns = [place].into_iter().chain(price).chain(columns).chain(length);
    let columns = columns.chain(args.goal.target.map(|_| (Left("Target"), 0)));
    let layout = Layout::new(columns.chain([(Left("Route"), 0)]));
    for Ranked { place, cost, path, unavailability, meets_target } in paths {
        if place == 1 {
            writeln!(out, "{}", layout.heading())?;
        }
        let cells = [
            Some(place.to_string()),
            price.map(|_| figures::significant(cost)),
            Some(figures::availability(unavailability)),
            Some(figures::minutes(unavailability)),
            Some(path.hop_count().to_string()),
            length.map(|_| names.km(&path).map(figures::km).unwrap_or_default()),
            meets_target.map(|meets| prose::met_or_missed(meets).into()),
            Some(names.route(&path)),
        ];
        writeln!(out, "{}", layout.line(cells.into_iter().flatten()))?;
    }
    Ok(())
}

fn json_rows(out: &mut Out, paths: impl Iterator<Item = Ranked>, names: &Names<'_>) -> Result<()> {
    out.write_all(json::before_rows("paths").as_bytes())?;
    let mut buffer = Vec::new();
    for Ranked { place, cost, path, unavailability, meets_target } in paths {
        buffer.clear();
        json::row(&mut buffer, |fields| {
            path_json(fields, names, &path);
            fields.field("cost", cost);
            fields.field("unavailability", unavailability);
            fields.optional("meets_target", meets_target);
        });
        out.write_all(&buffer[usize::from(place == 1)..])?;
    }
    Ok(())
}

fn csv_rows(out: &mut Out, paths: impl Iterator<Item = Ranked>, names: &Names<'_>) -> Result<()> {
    writeln!(out, "rank,cost,unavailability,meets_target,nodes,links,length_km")?;
    let mut buffer = Vec::new();
    for Ranked { place, cost, path, unavailability, meets_target } in paths {
        buffer.clear();
        csv::row(&mut buffer, |row| {
            row.value(place).value(cost).value(unavailability).optional(meets_target);
            path_csv(row, names, &path);
        });
        out.write_all(&buffer)?;
    }
    Ok(())
}
