//! `eval`.

use std::io::Write;

use anyhow::{Result, ensure};
use relroute_interdep::{
    Estimate, Indicators, Interval, PathBounds, Sampling, indicator_interval, path_bounds, sample,
};
use relroute_plan::misses;
use relroute_report::GeoJson;
use relroute_risk::{Evaluator, RiskId};

use super::service::Service;
use crate::Exit;
use crate::args::{Accuracy, Eval, Evaluation, RouteFormat};
use crate::load::Loaded;
use crate::output::answer::{Describer, indicators_json};
use crate::output::figures::{self, MINUTES_A_YEAR, probability};
use crate::output::names::Names;
use crate::output::prose::{self, fact};
use crate::output::terminal::{Out, say};
use crate::output::{csv, json};

/// How many of the smallest cut sets the text shows.
const CUT_SETS_SHOWN: usize = 20;

/// What was asked of the sampler, and what it found.
type Sampled = (Sampling, Estimate);

struct Findings {
    unavailability: f64,
    /// Present if the figure was sampled.
    estimate: Option<Sampled>,
    meets_target: Option<bool>,
    indicators: Option<Option<Indicators>>,
    interval: Option<Interval>,
    bounds: Option<PathBounds>,
}

pub(crate) fn run(args: &Eval, out: &mut Out) -> Result<Exit> {
    let loaded = Loaded::read(&args.input)?;
    let names = Names::new(&loaded.network);
    let service = Service::new(&args.service, &loaded, &names)?;
    let Service { routes, ends, observed: model, .. } = &service;
    let mut describer = Describer::new(&names, model, *ends, args.goal.target);
    let Some((unavailability, estimate)) = evaluate(&service, &args.accuracy)? else {
        say(
            "error",
            "exact evaluation ran out of its budget: raise --budget, or use --method sample",
        );
        return Ok(Exit::GaveUp);
    };
    let has_supplies = describer.has_supplies;
    let found = Findings {
        unavailability,
        estimate,
        meets_target: args.goal.target.map(|goal| !misses(unavailability, goal)),
        indicators: describer.indicators(routes),
        interval: has_supplies.then(|| indicator_interval(model, routes, *ends)).flatten(),
        bounds: (has_supplies && routes.len() == 1).then(|| path_bounds(model, &routes[0], *ends)),
    };
    match args.format {
        RouteFormat::Text => found.text(out, &service, &mut describer)?,
        RouteFormat::Json => out.write_all(&json::document(|fields| {
            found.json(fields, &names);
            describer.routes_json(fields, routes, unavailability);
            loaded.notes_json(fields);
        }))?,
        RouteFormat::Csv => {
            writeln!(
                out,
                "unavailability,minutes_a_year,method,meets_target,single_points_of_failure,indicator_order,indicator_count"
            )?;
            let (mut table, indicators) =
                (Vec::new(), found.indicators.as_ref().and_then(Option::as_ref));
            csv::row(&mut table, |row| {
                row.value(unavailability)
                    .value(unavailability * MINUTES_A_YEAR)
                    .text(found.method());
                row.optional(found.meets_target);
                row.list(
                    describer.single_points(routes).iter().map(|point| names.cause_id(point.cause)),
                );
                row.optional(indicators.map(Indicators::order))
                    .optional(indicators.map(Indicators::count));
            });
            out.write_all(&table)?;
        }
        RouteFormat::Geojson => {
            let mut map = GeoJson::new(&loaded.network, &mut *out)?.with_goal(describer.goal);
            map.add_evaluated(routes, unavailability)?;
            map.finish()?;
        }
    }
    Ok(Exit::after_misses((found.meets_target == Some(false)).into()))
}

/// The unavailability, and how it was sampled if it was. `None` if it must be exact and cannot be.
fn evaluate(service: &Service, args: &Accuracy) -> Result<Option<(f64, Option<Sampled>)>> {
    let Service { routes, ends, observed: model, .. } = service;
    let tunes_sampling = args.epsilon.is_some() || args.delta.is_some() || args.seed.is_some();
    ensure!(
        !(tunes_sampling && args.method == Some(Evaluation::Exact)),
        "--epsilon, --delta and --seed are for sampling, which --method exact rules out"
    );
    let budget = args.effort.for_one();
    if args.method != Some(Evaluation::Sample) {
        match Evaluator::new(model, *ends).unavailability(routes, &mut budget.start()) {
            Ok(exact) => return Ok(Some((exact, None))),
            Err(_) if args.method.is_some() => return Ok(None),
            Err(_) => {
                say("note", "exact evaluation ran out of its budget, so the figure is sampled")
            }
        }
    }
    let default = Sampling::default();
    let sampling = Sampling::new(
        args.epsilon.unwrap_or(default.epsilon()),
        args.delta.unwrap_or(default.delta()),
    )?
    .with_seed(args.seed.unwrap_or(0))
    .with_threads(std::thread::available_parallelism().map_or(1, usize::from));
    // A budget that the exact method has just used up would stop its fallback too.
    let sampling = if args.method.is_some() { sampling.with_budget(budget) } else { sampling };
    let estimate = sample(model, routes, *ends, sampling);
    if !estimate.is_accurate() {
        say(
            "warning",
            "sampling ran out of its budget before it reached --epsilon: rely on the interval",
        );
    }
    Ok(Some((estimate.unavailability(), Some((sampling, estimate)))))
}

impl Findings {
    fn method(&self) -> &'static str {
        if self.estimate.is_some() { "sample" } else { "exact" }
    }

    fn json(&self, fields: &mut json::Object<'_>, names: &Names<'_>) {
        fields.field("unavailability", self.unavailability);
        fields.field("method", self.method());
        fields.optional("meets_target", self.meets_target);
        if let Some((sampling, estimate)) = &self.estimate {
            json::object(fields.key("sampling"), |fields| {
                fields.field("epsilon", sampling.epsilon());
                fields.field("delta", sampling.delta());
                fields.field("trials", estimate.trials());
                fields.field("lower", estimate.lower());
                fields.field("upper", estimate.upper());
                fields.field("accurate", estimate.is_accurate());
            });
        }
        if let Some(found) = &self.indicators {
            json::object(fields.key("indicators"), |fields| {
                indicators_json(fields, found.as_ref());
                let ids = |set: &[RiskId]| {
                    set.iter().map(|&risk| names.risk_id(risk)).collect::<Vec<_>>()
                };
                let sets: Vec<_> = found.iter().flat_map(Indicators::cut_sets).map(ids).collect();
                fields.field("cut_sets", sets);
            });
        }
        if let Some(interval) = &self.interval {
            json::object(fields.key("interval"), |fields| {
                fields.field("lower", interval.lower);
                fields.field("upper", interval.upper);
                fields.field("theorem", interval.theorem.to_string());
            });
        }
        if let Some(bounds) = &self.bounds {
            json::object(fields.key("bounds"), |fields| {
                fields.field("lower", bounds.lower);
                fields.field("upper", bounds.upper);
                fields.field("ratio", bounds.ratio);
            });
        }
    }

    fn text(&self, out: &mut Out, service: &Service, describer: &mut Describer<'_>) -> Result<()> {
        let (names, routes) = (describer.names, &service.routes);
        let range = |lower, upper| format!("{} to {}", probability(lower), probability(upper));
        service.introduce(out, names, &figures::counted(routes.len(), "given route"))?;
        fact(out, "Availability", figures::in_full(self.unavailability))?;
        let method = self.estimate.as_ref().map_or("exact".into(), |(sampling, estimate)| {
            let (trials, within) = (
                figures::counted(estimate.trials(), "trial"),
                range(estimate.lower(), estimate.upper()),
            );
            format!(
                "sampled in {trials}: {within}, with {} confidence",
                figures::exact_availability(sampling.delta())
            )
        });
        fact(out, "Method", method)?;
        if let Some(goal) = describer.goal {
            prose::target(out, goal, prose::met_or_missed(self.meets_target == Some(true)))?;
        }
        if let Some(bounds) = &self.bounds {
            fact(
                out,
                "Bounds",
                range(bounds.lower, bounds.upper)
                    + ", from the elements one by one (Zhang and Modiano, Lemmas 1 and 2)",
            )?;
        }
        if let Some(interval) = &self.interval {
            let (within, theorem) = (range(interval.lower, interval.upper), interval.theorem);
            fact(
                out,
                "Interval",
                format!("{within}, from the cut sets (Zhang and Modiano, {theorem})"),
            )?;
        }
        if let Some(found) = &self.indicators {
            fact(out, "Supplies", prose::indicators(found.as_ref()))?;
        }
        if let Some(Some(found)) = &self.indicators {
            let set = |set: &[RiskId]| {
                set.iter().map(|&risk| names.risk(risk)).collect::<Vec<_>>().join(" + ")
            };
            fact(out, "Cut sets", prose::some_of(found.cut_sets().map(set), CUT_SETS_SHOWN))?;
        }
        describer.routes_text(out, routes, self.unavailability, |index| {
            format!("Route {}", index + 1)
        })?;
        Ok(describer.single_points_text(out, routes, self.unavailability)?)
    }
}
