//! The experiments on RLDPC and RLDPC-BF: Table 1 and Figures 2 to 4 of the paper.

use anyhow::Result;
use relroute_graph::{Budget, Rules};
use relroute_pair::published::Algorithm;

use super::Lab;
use super::optdp::rings::{Reliability, Rings};
use super::optdp::trial::{Score, Verdict, compare};
use crate::plot::Plot;
use crate::table::{Table, fixed, percent, row};

/// The paper's densities, each with a hop limit.
const SETTINGS: [Setting; 4] = [(2, 12), (2, 13), (3, 8), (3, 9)];

/// The setting of the long runs of Figure 3.
const LONG_RUN: Setting = (3, 9);

/// Stands for the paper's 125 ms. That was 20 times the mean of RLDPC-BF on its largest networks in
/// the setting of the long runs, and this is about 20 times ours.
const LIMIT: Budget = Budget::steps(10_000);

type Setting = (usize, usize);

/// How the solvers did on the networks of one size and setting.
struct Point {
    nodes: usize,
    setting: Setting,
    kd_ld1: Score,
    bellman_ford: Score,
    default: Score,
}

pub(super) fn run(lab: &mut Lab) -> Result<()> {
    let rings = Rings {
        seed: 2,
        sizes: lab.choose(vec![50, 150, 300], Rings::all_sizes()),
        networks: lab.choose(4, 10),
        demands: lab.choose(2000, 8000),
    };
    lab.table(rings.describe()?)?;
    let progress =
        lab.progress("networks", (SETTINGS.len() + 1) * rings.sizes.len() * rings.networks);
    let measure = |setting @ (density, hops): Setting, budget| -> Result<Vec<Point>> {
        let rules = Rules::default().max_hops(hops).budget(budget);
        let contenders = [Some(Algorithm::Rldpc), Some(Algorithm::RldpcBf), None]
            .map(|algorithm| (algorithm, rules));
        let point = |&nodes: &usize| {
            let [kd_ld1, bellman_ford, default] =
                compare(&rings, (nodes, density, Reliability::High), contenders, &progress)?;
            Ok(Point { nodes, setting, kd_ld1, bellman_ford, default })
        };
        rings.sizes.iter().map(point).collect()
    };
    let mut limited = Vec::new();
    for setting in SETTINGS {
        limited.extend(measure(setting, LIMIT)?);
    }
    let long = measure(LONG_RUN, Budget::UNLIMITED)?;
    progress.finish_and_clear();

    lab.table(work("figure-2", "Mean work a demand under the limit", &limited))?;
    lab.table(work("figure-3", "Mean work a demand with no limit", &long))?;
    lab.table(stops(&limited))?;
    for family in limited.chunks(rings.sizes.len()) {
        let (density, hops) = family[0].setting;
        let setting = format!("{density}n links, D = {hops}");
        let title = format!("Time a demand under the limit: {setting}");
        lab.plot(plot(
            (&format!("figure-2-d{hops}"), &title, "microseconds"),
            family,
            Score::microseconds,
        ))?;
        let title = format!("Demands stopped by the limit: {setting}");
        let stopped = |score: &Score| 100.0 * score.share(is_stopped);
        lab.plot(plot((&format!("figure-4-d{hops}"), &title, "% of demands"), family, stopped))?;
    }
    let title = format!("Time a demand with no limit: {}n links, D = {}", LONG_RUN.0, LONG_RUN.1);
    lab.plot(plot(("figure-3", &title, "microseconds"), &long, Score::microseconds))
}

fn is_stopped(verdict: &Verdict) -> bool {
    !verdict.proven
}

/// A table with a row for each point.
fn tabulate<const N: usize>(
    (name, title): (&str, &str),
    columns: [&str; N],
    points: &[Point],
    cells: impl Fn(&Point) -> [String; N],
) -> Table {
    let mut table = Table::new(name, title, ["links", "D", "nodes"].into_iter().chain(columns));
    for point @ Point { nodes, setting: (density, hops), .. } in points {
        table.push(row![format!("{density}n"), hops, nodes].into_iter().chain(cells(point)));
    }
    table
}

fn work(name: &str, title: &str, points: &[Point]) -> Table {
    let columns = [
        "no pair",
        "1st pair best",
        "by 4th",
        "KD-ld1 steps",
        "KD-ld1 most",
        "B-F steps",
        "B-F most",
        "KD-ld1 us",
        "KD-ld1 sd",
        "B-F us",
        "B-F sd",
        "default us",
    ];
    let steps = |score: &Score| fixed(score.mean(|verdict| verdict.effort.steps as f64), 0);
    let most = |score: &Score| {
        score.verdicts().fold(0, |most, verdict| verdict.effort.steps.max(most)).to_string()
    };
    let (time, sd) = (
        |score: &Score| fixed(score.microseconds(), 1),
        |score: &Score| fixed(score.deviation(), 1),
    );
    let table = tabulate(
        (name, title),
        columns,
        points,
        |Point { kd_ld1, bellman_ford, default, .. }| {
            let none = percent(default.share(|verdict| verdict.optimum.is_infinite()));
            let best_by = |place| {
                percent(
                    bellman_ford.share(|verdict| (1..=place).contains(&verdict.effort.best_pair)),
                )
            };
            [
                none,
                best_by(1),
                best_by(4),
                steps(kd_ld1),
                most(kd_ld1),
                steps(bellman_ford),
                most(bellman_ford),
                time(kd_ld1),
                sd(kd_ld1),
                time(bellman_ford),
                sd(bellman_ford),
                time(default),
            ]
        },
    );
    table.times(columns[7..].iter().copied())
}

fn stops(points: &[Point]) -> Table {
    let title = "Demands stopped by the limit, the same on the worst network, and how many missed the optimum";
    let columns = [
        "KD-ld1",
        "KD-ld1 worst",
        "KD-ld1 missed",
        "B-F",
        "B-F worst",
        "B-F missed",
        "default",
        "default worst",
        "default missed",
    ];
    tabulate(("figure-4", title), columns, points, |point| {
        let cells = [&point.kd_ld1, &point.bellman_ford, &point.default].map(|score| {
            let missed = score.verdicts().filter(|verdict| verdict.is_suboptimal()).count();
            row![percent(score.share(is_stopped)), percent(score.worst_share(is_stopped)), missed]
        });
        std::array::from_fn(|column| cells.as_flattened()[column].clone())
    })
}

fn plot(
    (name, title, unit): (&str, &str, &str),
    family: &[Point],
    value: impl Fn(&Score) -> f64,
) -> Plot {
    let line = |score: fn(&Point) -> &Score| -> Vec<_> {
        family.iter().map(|point| (point.nodes as f64, value(score(point)))).collect()
    };
    Plot::new(name, title, "nodes", unit)
        .series("RLDPC (KD-ld1)", line(|point| &point.kd_ld1))
        .series("RLDPC-BF", line(|point| &point.bellman_ford))
        .series("default", line(|point| &point.default))
}
