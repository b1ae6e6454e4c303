//! The experiments on RLDPC and RLDPC-BF: Table 1 and Figures 2 to 4 of the paper.

use anyhow::Result;
use relroute_graph::{Budget, Rules};
use relroute_pair::published::Algorithm;

use super::Lab;
use super::optdp::rings::{Reliability, Rings};
use super::optdp::trial::{Contender, Score, compare};
use crate::plot::Plot;
use crate::table::{Table, fixed, percent, row};

/// The paper's densities, each with a hop limit.
const SETTINGS: [Setting; 4] = [(2, 12), (2, 13), (3, 8), (3, 9)];

/// The setting of the long runs of Figure 3.
const LONG_RUN: Setting = (3, 9);

/// Stands for the paper's 125 ms. That was 20 times the mean of RLDPC-BF on its largest networks in
/// the setting of the long runs, and this is 15 times ours.
const LIMIT: Budget = Budget::steps(10_000);

const CONTENDERS: [Contender; 4] = [
    Contender::Published(Algorithm::Rldpc),
    Contender::Published(Algorithm::RldpcBf),
    Contender::Default,
    Contender::NoSearch,
];

type Setting = (usize, usize);

/// How the solvers did on the networks of one size and setting.
struct Point {
    nodes: usize,
    setting: Setting,
    kd_ld1: Score,
    bellman_ford: Score,
    default: Score,
    no_search: Score,
}

pub(super) fn run(lab: &mut Lab) -> Result<()> {
    let rings = Rings {
        seed: 2,
        sizes: lab.choose(vec![50, 150, 300], Rings::all_sizes()),
        networks: lab.choose(4, 10),
        demands: lab.choose(2000, 5000),
    };
    lab.table(rings.describe()?)?;
    let progress =
        lab.progress("networks", (SETTINGS.len() + 1) * rings.sizes.len() * rings.networks);
    let measure = |setting @ (density, hops): Setting, budget| -> Result<Vec<Point>> {
        let rules = Rules::default().max_hops(hops).budget(budget);
        let point = |&nodes: &usize| {
            let kind = (nodes, density, Reliability::High);
            let [kd_ld1, bellman_ford, default, no_search] =
                compare(&rings, kind, (CONTENDERS, rules), &progress)?;
            Ok(Point { nodes, setting, kd_ld1, bellman_ford, default, no_search })
        };
        rings.sizes.iter().map(point).collect()
    };
    let mut limited = Vec::new();
    for setting in SETTINGS {
        limited.extend(measure(setting, LIMIT)?);
    }
    let long = measure(LONG_RUN, Budget::UNLIMITED)?;
    progress.finish_and_clear();

    lab.table(work(("figure-2", "Mean work a demand under the limit"), &limited))?;
    lab.table(work(("figure-3", "Mean work a demand with no limit"), &long))?;
    lab.table(stops(&limited))?;
    lab.table(harm(&limited))?;
    for family in limited.chunks(rings.sizes.len()) {
        lab.plot(time_plot("figure-2", "under the limit", family))?;
        let stopped = |score: &Score| 100.0 * score.mean(|tally| tally.open);
        let heading = ("figure-4", "Demands stopped by the limit", "% of demands");
        lab.plot(plot(heading, family, stopped))?;
    }
    lab.plot(time_plot("figure-3", "with no limit", &long))
}

/// A table with a row for each point.
fn tabulate<Cells: IntoIterator<Item = String>>(
    (name, title): (&str, &str),
    columns: &[&str],
    points: &[Point],
    cells: impl Fn(&Point) -> Cells,
) -> Table {
    let mut table = Table::new(name, title, ["links", "D", "nodes"].iter().chain(columns).copied());
    for point @ Point { nodes, setting: (density, hops), .. } in points {
        table.push(row![format!("{density}n"), hops, nodes].into_iter().chain(cells(point)));
    }
    table
}

fn work(heading: (&str, &str), points: &[Point]) -> Table {
    let counts =
        ["1st pair best", "by 4th", "KD-ld1 steps", "B-F steps", "default needs no search"];
    let times = ["KD-ld1 us", "KD-ld1 sd", "B-F us", "B-F sd", "default us"];
    let cells = |Point { kd_ld1, bellman_ford, default, no_search, .. }: &Point| {
        let best_in = |places| bellman_ford.percent(|tally| tally.places[..places].iter().sum());
        let settled = no_search.percent(|tally| tally.proven);
        [best_in(1), best_in(3), kd_ld1.steps(), bellman_ford.steps(), settled]
            .into_iter()
            .chain(kd_ld1.time_and_spread())
            .chain(bellman_ford.time_and_spread())
            .chain([fixed(default.microseconds(), 1)])
    };
    tabulate(heading, &[counts, times].concat(), points, cells).times(times)
}

fn stops(points: &[Point]) -> Table {
    let heading = ("figure-4", "Demands stopped by the limit, in all and on the worst network");
    let columns = ["KD-ld1", "worst", "B-F", "worst", "default", "worst"];
    let shares = |score: &Score| [score.mean(|t| t.open), score.worst(|t| t.open)].map(percent);
    tabulate(heading, &columns, points, |point| point.solvers().map(shares).concat())
}

fn harm(points: &[Point]) -> Table {
    let title = "Demands that the limit left short of the best pair, and of those with no pair";
    let columns = ["KD-ld1", "no pair", "B-F", "no pair", "default", "no pair"];
    let counts = |score: &Score| row![score.total(|t| t.missed), score.total(|t| t.unrouted)];
    tabulate(("misses", title), &columns, points, |point| point.solvers().map(counts).concat())
}

impl Point {
    fn solvers(&self) -> [&Score; 3] {
        [&self.kd_ld1, &self.bellman_ford, &self.default]
    }
}

fn time_plot(name: &str, limit: &str, family: &[Point]) -> Plot {
    let title = format!("Time a demand {limit}");
    plot((name, &title, "CPU microseconds"), family, Score::microseconds)
}

fn plot(
    (name, title, unit): (&str, &str, &str),
    family: &[Point],
    value: impl Fn(&Score) -> f64,
) -> Plot {
    let (density, hops) = family[0].setting;
    let title = format!("{title}: {density}n links, D = {hops}");
    let line = |solver: usize| -> Vec<_> {
        family.iter().map(|point| (point.nodes as f64, value(point.solvers()[solver]))).collect()
    };
    Plot::new(format!("{name}-d{hops}"), title, "nodes", unit)
        .series("RLDPC (KD-ld1)", line(0))
        .series("RLDPC-BF", line(1))
        .series("default", line(2))
}
