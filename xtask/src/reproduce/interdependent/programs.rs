//! The integer programs beside the approximations and the true optimum, with nearest supplies.
//!
//! CBC may return any of the routes that tie, so snapshots hold their indicators and not their
//! unavailability.

use anyhow::{Result, ensure};

use super::backbone::{Backbone, OUTAGE, Routes, routed};
use crate::measure::cpu_seconds;
use crate::plot::Plot;
use crate::reproduce::Lab;
use crate::table::{Table, fixed, row, scientific};

pub(super) fn run(lab: &mut Lab, backbone: &Backbone) -> Result<()> {
    one_placement(lab, backbone)?;
    many_placements(lab, backbone)
}

fn one_placement(lab: &mut Lab, backbone: &Backbone) -> Result<()> {
    let columns = ["supplies", "to", "routes", "program", "Alg. 2/3", "default"];
    let values = ["U Alg. 2/3", "U default"];
    let unsteady = ["U program", "ms program", "ms Alg. 2/3", "ms default"];
    let mut table = Table::new(
        "programs",
        "From Seattle, with the nearest supplies: order/count of the smallest cut sets, and U",
        columns.into_iter().chain(values).chain(unsteady),
    )
    .times(unsteady);
    for count in [2, 3] {
        let model = backbone.nearest_supplies(count, OUTAGE, 1)?;
        for city in ["Miami", "Denver"] {
            for routes in [Routes::Path, Routes::Pair, Routes::AnyPair] {
                let service = backbone.service(&model, city, routes)?;
                let (program, program_time) = cpu_seconds(|| service.program());
                let (quick, quick_time) = cpu_seconds(|| service.approximation());
                let (optimum, optimum_time) = cpu_seconds(|| service.optimum());
                let (program, quick, optimum) = (program?, routed(quick?)?, optimum?);
                let mut cells = row![count, city, routes.name()].to_vec();
                for routing in [&program, &quick, &optimum] {
                    let (order, count) = service.indicators(routing)?;
                    cells.push(format!("{order}/{count}"));
                }
                cells.extend([quick, optimum, program].map(|of| scientific(of.unavailability())));
                cells.extend([program_time, quick_time, optimum_time].map(|s| fixed(1e3 * s, 2)));
                table.push(cells);
            }
        }
    }
    lab.table(table)
}

/// The paper compares Algorithm 3 with program (11) on one placement of the supplies. This repeats
/// that on many.
fn many_placements(lab: &mut Lab, backbone: &Backbone) -> Result<()> {
    let placements = lab.choose(10, 100);
    let columns = ["supplies", "to", "Alg. 3 best order", "within 5%", "median", "worst"];
    let unsteady = ["program within 5%", "program worst"];
    let mut table = Table::new(
        "placements",
        format!("Pairs from Seattle on {placements} placements: U over the default solver's"),
        columns.into_iter().chain(unsteady),
    )
    .times(unsteady);
    let mut plot = Plot::new(
        "placements",
        "Seattle-Miami pairs against the proven optimum",
        "placements of the supplies, best first",
        "unavailability over the optimum",
    )
    .log_y();
    let progress = lab.progress("placements", 4 * placements);
    for (count, city) in [(2, "Miami"), (2, "Denver"), (3, "Miami"), (3, "Denver")] {
        let (mut heuristic, mut programmed, mut best_order) = (Vec::new(), Vec::new(), 0);
        for seed in 1..=placements as u64 {
            let model = backbone.nearest_supplies(count, OUTAGE, seed)?;
            let service = backbone.service(&model, city, Routes::Pair)?;
            let (quick, program) = (routed(service.approximation()?)?, service.program()?);
            let least = service.optimum()?.unavailability();
            let ratios = [&quick, &program].map(|routing| routing.unavailability() / least);
            ensure!(ratios.iter().all(|&ratio| ratio > 1.0 - 1e-9), "the optimum was beaten");
            heuristic.push(ratios[0]);
            programmed.push(ratios[1]);
            best_order +=
                u32::from(service.indicators(&quick)?.0 == service.indicators(&program)?.0);
            progress.inc(1);
        }
        heuristic.sort_by(f64::total_cmp);
        programmed.sort_by(f64::total_cmp);
        let close = |ratios: &[f64]| ratios.partition_point(|&ratio| ratio <= 1.05);
        let (middle, last) = (heuristic.len() / 2, heuristic.len() - 1);
        table.push(row![
            count,
            city,
            best_order,
            close(&heuristic),
            fixed(f64::midpoint(heuristic[last - middle], heuristic[middle]), 3),
            fixed(heuristic[last], 2),
            close(&programmed),
            fixed(programmed[last], 2),
        ]);
        if city == "Miami" {
            for (method, ratios) in [("Algorithm 3", heuristic), ("program (11)", programmed)] {
                let points = (1..).map(f64::from).zip(ratios);
                plot = plot.series(format!("{method}, {count} supplies"), points);
            }
        }
    }
    progress.finish_and_clear();
    lab.table(table)?;
    lab.plot(plot)
}
