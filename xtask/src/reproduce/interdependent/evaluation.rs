//! Sampling and the bounds beside the exact unavailability.

use anyhow::{Result, ensure};
use relroute_graph::{Budget, Ends, Routing};
use relroute_interdep::{Sampling, importance_sample, indicator_interval, path_bounds, sample};
use relroute_risk::{Model, unavailability};

use super::backbone::{Backbone, OUTAGE, Routes, routed};
use crate::measure::{cpu_seconds, mean_cpu_seconds};
use crate::plot::Plot;
use crate::reproduce::Lab;
use crate::table::{Table, fixed, row, scientific};

/// A service's name, and routes for it.
type Subject = (String, Routing);

pub(super) fn run(lab: &mut Lab, backbone: &Backbone) -> Result<()> {
    let model = backbone.nearest_supplies(2, OUTAGE, 1)?;
    let mut subjects = Vec::new();
    for (city, routes) in
        [("Miami", Routes::Path), ("Miami", Routes::Pair), ("Denver", Routes::Pair)]
    {
        let (service, name) = (backbone.service(&model, city, routes)?, routes.name());
        subjects.push((format!("{city} {name}, Alg. 2/3"), routed(service.approximation()?)?));
        // Optimal routes often tie, and a sample depends on which were chosen.
        if lab.is_full() {
            subjects.push((format!("{city} {name}, default"), service.optimum()?));
        }
    }
    bounds(lab, &model, &subjects)?;
    samples(lab, &model, &subjects)?;
    bounds_as_outages_grow(lab, backbone, &subjects[0].1)
}

fn bounds(lab: &mut Lab, model: &Model, subjects: &[Subject]) -> Result<()> {
    let mut table = Table::new(
        "bounds",
        "From Seattle, with the two nearest supplies: the bounds on U",
        ["routes", "exact", "by", "lower", "upper"],
    );
    for (name, routing) in subjects {
        let (exact, routes) = (routing.unavailability(), routing.paths());
        let interval = indicator_interval(model, routes, Ends::Perfect);
        let mut rows =
            Vec::from_iter(interval.map(|of| (of.theorem.to_string(), of.lower, of.upper)));
        if let [path] = routes {
            let bounds = path_bounds(model, path, Ends::Perfect);
            rows.push(("Lemmas 2 and 1".into(), bounds.lower, bounds.upper));
        }
        if rows.is_empty() {
            table.push(row![name, scientific(exact), "p is too large for Theorem 6", "-", "-"]);
        }
        for (by, lower, upper) in rows {
            let encloses = lower <= exact * (1.0 + 1e-10) && exact <= upper * (1.0 + 1e-10);
            ensure!(encloses, "{by} does not enclose the unavailability of the {name}");
            table.push(row![name, scientific(exact), by, scientific(lower), scientific(upper)]);
        }
    }
    lab.table(table)
}

fn samples(lab: &mut Lab, model: &Model, subjects: &[Subject]) -> Result<()> {
    let epsilon = lab.choose(0.03, 0.01);
    let sampling = Sampling::new(epsilon, 0.01)?.with_budget(Budget::UNLIMITED);
    let mut table = Table::new(
        "sampling",
        format!("The same routes, sampled at epsilon = {epsilon} and delta = 0.01"),
        ["routes", "method", "U", "error %", "trials", "ms"],
    )
    .times(["ms"]);
    for (name, routing) in subjects {
        let routes = routing.paths();
        let (exact, seconds) = mean_cpu_seconds(|| unavailability(model, routes, Ends::Perfect));
        let exact = exact?;
        table.push(row![name, "exact", scientific(exact), "-", "-", fixed(1e3 * seconds, 3)]);
        let published = cpu_seconds(|| importance_sample(model, routes, Ends::Perfect, sampling));
        let fast = cpu_seconds(|| sample(model, routes, Ends::Perfect, sampling));
        for (method, (estimate, seconds)) in [("Algorithm 1", published), ("stopping rule", fast)] {
            ensure!(estimate.is_accurate(), "{method} did not finish on the {name}");
            let value = estimate.unavailability();
            let error = fixed(100.0 * (value / exact - 1.0).abs(), 2);
            let time = fixed(1e3 * seconds, 3);
            table.push(row![name, method, scientific(value), error, estimate.trials(), time]);
        }
    }
    lab.table(table)
}

fn bounds_as_outages_grow(lab: &mut Lab, backbone: &Backbone, routing: &Routing) -> Result<()> {
    let routes = routing.paths();
    let mut lines: [Vec<(f64, f64)>; 4] = Default::default();
    for outage in [0.001, 0.002, 0.005, 0.01, 0.02, 0.05, 0.1, 0.2] {
        let model = backbone.nearest_supplies(2, outage, 1)?;
        let exact = unavailability(&model, routes, Ends::Perfect)?;
        let interval = indicator_interval(&model, routes, Ends::Perfect);
        let lemmas = path_bounds(&model, &routes[0], Ends::Perfect);
        let (lower, upper) = interval.map(|interval| (interval.lower, interval.upper)).unzip();
        let bounds = [upper, lower, Some(lemmas.upper), Some(lemmas.lower)];
        for (line, bound) in lines.iter_mut().zip(bounds) {
            line.extend(bound.map(|bound| (outage, bound / exact)));
        }
    }
    let plot = Plot::new(
        "bounds",
        "Bounds on a Seattle-Miami path",
        "probability that a supply fails",
        "bound over the exact unavailability",
    );
    let labels = ["Corollary 1, upper", "Corollary 1, lower", "Lemma 1", "Lemma 2"];
    let add = |plot: Plot, (label, line)| plot.series(label, line);
    lab.plot(labels.into_iter().zip(lines).fold(plot.log_x(), add))
}
