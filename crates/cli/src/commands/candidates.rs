//! `whatif --candidates`: which new link is worth building.

use std::cmp::Reverse;
use std::convert::Infallible;
use std::io::{self, Write};

use anyhow::Result;
use relroute_io::Link;
use relroute_plan::{Baseline, Impact, Status};

use super::changes::{Changed, new_link};
use super::request::Work;
use super::whatif::{IMPACT_HEADER, impact_csv, impact_json, plan_text};
use crate::Exit;
use crate::args::{Format, Whatif};
use crate::output::figures::{self, MINUTES_A_YEAR, counted};
use crate::output::names::Names;
use crate::output::table::{
    self,
    Column::{Left, Right},
};
use crate::output::terminal::{Out, harmless, say};
use crate::output::{csv, json, prose, summary};

struct Candidate {
    link: Link,
    impact: Impact,
    /// Its place from 1 by downtime saved for its cost, if it has a cost.
    rank_per_cost: Option<usize>,
}

impl Candidate {
    /// Minutes a year for each unit of cost. A link that is free and saves something is infinitely
    /// good.
    fn saved_per_cost(&self) -> Option<f64> {
        let saved = self.impact.saved * MINUTES_A_YEAR;
        self.link.cost().map(|cost| if saved == 0.0 { 0.0 } else { saved / cost })
    }
}

pub(super) fn rank(
    links: Vec<Link>,
    changed: &Changed,
    work: &Work,
    names: &Names<'_>,
    args: &Whatif,
    out: &mut Out,
) -> Result<Exit> {
    let Work { loaded, asked, demands, blank, pool } = work;
    let additions =
        links.iter().map(|link| new_link(link, work, names)).collect::<Result<Vec<_>>>()?;
    let base = &changed.scenario;
    let before = asked.planner_for(base.graph(), base.model(), base.lengths())?;
    let bar = out.progress((1 + links.len() as u64) * demands.count(loaded.graph()));
    let baseline = pool.install(|| Baseline::new(&before, demands, blank.clone(), || bar.inc(1)));
    let mut ranked = Vec::new();
    for (link, addition) in links.into_iter().zip(&additions) {
        let mut built = base.clone();
        built.add_link(addition)?;
        let after = asked.planner_for(built.graph(), built.model(), built.lengths())?;
        let tick = |_: Option<&_>| {
            bar.inc(1);
            Ok::<(), Infallible>(())
        };
        let Ok(impact) = pool.install(|| baseline.compare(&after, tick));
        ranked.push(Candidate { link, impact, rank_per_cost: None });
    }
    bar.finish_and_clear();
    order(&mut ranked);

    let plans = ranked.iter().map(|one| &one.impact.after).chain([baseline.summary()]);
    if plans.into_iter().any(|plan| plan.count(Status::Bounded) + plan.count(Status::GaveUp) > 0) {
        let longer = prose::how_to_search_longer(before.request());
        say(
            "warning",
            format!("some demands ran out of their budget, which blurs the savings. {longer}"),
        );
    }
    match args.format {
        Format::Text => {
            let (count, asked) =
                (baseline.summary().demands(), prose::request(before.request(), names));
            writeln!(out, "{}: {asked}\n", counted(count, "demand"))?;
            changed.text(out)?;
            plan_text(out, "Before", baseline.summary())?;
            text(out, &ranked, names)?;
        }
        Format::Json => out.write_all(&json::document(|fields| {
            fields.objects("candidates", &ranked, |fields, one| candidate_json(fields, one, names));
            fields.field("changes", &changed.changes);
            json::object(fields.key("before"), |fields| {
                summary::json(fields, baseline.summary(), names)
            });
            loaded.notes_json(fields);
        }))?,
        Format::Csv => out.write_all(&table_csv(&ranked, names))?,
    }
    let fewest_misses = ranked.iter().map(|one| one.impact.after.missed()).min();
    Ok(Exit::after_misses(fewest_misses.unwrap_or(0)))
}

/// By demands newly routed and then by downtime saved. The earlier in the file wins a tie.
fn order(ranked: &mut [Candidate]) {
    ranked.sort_by(|one, other| other.impact.saved.total_cmp(&one.impact.saved));
    ranked.sort_by_key(|one| Reverse(one.impact.newly_routed));
    let mut priced: Vec<_> =
        ranked.iter_mut().filter_map(|one| Some((one.saved_per_cost()?, one))).collect();
    priced.sort_by(|(one, _), (other, _)| other.total_cmp(one));
    (1..).zip(priced).for_each(|(place, (_, one))| one.rank_per_cost = Some(place));
}

fn text(out: &mut Out, ranked: &[Candidate], names: &Names<'_>) -> io::Result<()> {
    let any_routed = ranked.iter().any(|one| one.impact.newly_routed > 0);
    let order = if any_routed { "by demands newly routed, then " } else { "" };
    writeln!(out, "\nNew links, each on its own, {order}by downtime saved over all demands")?;
    let rows = (1usize..).zip(ranked).map(|(place, one)| {
        let Candidate { link, impact, rank_per_cost } = one;
        let cells = [
            Some(place.to_string()),
            Some(harmless(link.label()).into()),
            Some(names.ends(link.source(), link.target())),
            link.length_km().map(figures::km),
            any_routed.then(|| figures::count(impact.newly_routed)),
            Some(figures::count(impact.better)),
            Some(figures::minutes(impact.saved)),
            impact.after.goal().map(|_| figures::count(impact.after.missed())),
            link.cost().map(figures::significant),
            one.saved_per_cost().map(figures::significant),
            rank_per_cost.map(|place| place.to_string()),
        ];
        cells.map(Option::unwrap_or_default)
    });
    let columns = [
        Right("#"),
        Left("Link"),
        Left("Ends"),
        Right("km"),
        Right("Newly routed"),
        Right("Better"),
        Right("Min/year saved"),
        Right("Miss target"),
        Right("Cost"),
        Right("Saved per cost"),
        Right("# per cost"),
    ];
    table::write(out, columns, rows)
}

fn candidate_json(fields: &mut json::Object<'_>, one: &Candidate, names: &Names<'_>) {
    let Candidate { link, impact, rank_per_cost } = one;
    fields.field("id", link.id());
    fields.field("from", names.node_id(link.source()));
    fields.field("to", names.node_id(link.target()));
    fields.field("length_km", link.length_km());
    fields.field("unavailability", link.unavailability());
    fields.field("cost", link.cost());
    impact_json(fields, impact);
    fields.field("saved_per_cost", one.saved_per_cost());
    fields.field("rank_per_cost", rank_per_cost);
    fields.field("mean_unavailability", impact.after.mean_unavailability());
    fields.optional("missed_target", impact.after.goal().map(|_| impact.after.missed()));
}

fn table_csv(ranked: &[Candidate], names: &Names<'_>) -> Vec<u8> {
    let header = "rank,id,from,to,length_km,unavailability,cost,saved_per_cost,rank_per_cost";
    let mut table = format!("{header},{IMPACT_HEADER}\n").into_bytes();
    for (place, one) in (1usize..).zip(ranked) {
        let link = &one.link;
        csv::row(&mut table, |row| {
            row.value(place)
                .text(link.id())
                .text(names.node_id(link.source()))
                .text(names.node_id(link.target()));
            row.optional(link.length_km()).optional(link.unavailability()).optional(link.cost());
            row.optional(one.saved_per_cost().filter(|ratio| ratio.is_finite()))
                .optional(one.rank_per_cost);
            impact_csv(row, &one.impact);
        });
    }
    table
}
