//! The experiments on OptDP, NopDP and DPSP: Tables 1 to 4 and Figures 2 to 4 of the paper.

pub(super) mod rings;
pub(super) mod trial;

use anyhow::Result;
use relroute_graph::Rules;
use relroute_pair::published::Algorithm;

use self::rings::{DENSITIES, Reliability, Rings};
use self::trial::{Contender, PLACES, Score, compare};
use super::Lab;
use crate::plot::Plot;
use crate::table::{Table, fixed, percent, row};

const RELIABILITIES: [Reliability; 2] = [Reliability::High, Reliability::Low];

const CONTENDERS: [Contender; 6] = [
    Contender::Published(Algorithm::OptDp),
    Contender::Published(Algorithm::NopDp { pairs: 5 }),
    Contender::Published(Algorithm::Dpsp { paths: 2 }),
    Contender::Published(Algorithm::Suurballe),
    Contender::Default,
    Contender::NoSearch,
];

/// How the solvers did on the networks of one size, density and reliability.
struct Point {
    nodes: usize,
    density: usize,
    reliability: Reliability,
    optdp: Score,
    nopdp: Score,
    dpsp: Score,
    min_sum: Score,
    default: Score,
    no_search: Score,
}

impl Point {
    /// The cells that begin its row.
    fn key(&self) -> [String; 3] {
        row![format!("{}n", self.density), self.reliability.name(), self.nodes]
    }

    /// Names the points that differ only in size.
    fn family(&self) -> String {
        format!("{}n links, {} reliability", self.density, self.reliability.name())
    }
}

pub(super) fn run(lab: &mut Lab) -> Result<()> {
    let rings = Rings {
        seed: 1,
        sizes: lab.choose(vec![50, 150, 300], Rings::all_sizes()),
        networks: lab.choose(4, 10),
        demands: lab.choose(1500, 3000),
    };
    lab.table(rings.describe()?)?;
    let points = measure(lab, &rings)?;
    lab.table(proofs(&points))?;
    for (name, density) in [("table-3", 3), ("table-4", 2)] {
        lab.table(misses(name, density, &points))?;
    }
    lab.table(best_pairs(&points))?;
    lab.table(work(&points))?;

    let families = || points.chunks(rings.sizes.len());
    lab.plot(best_pairs_plot(families()))?;
    families().try_for_each(|family| lab.plot(time_plot(family)))
}

fn measure(lab: &Lab, rings: &Rings) -> Result<Vec<Point>> {
    let kinds = DENSITIES.len() * RELIABILITIES.len() * rings.sizes.len();
    let progress = lab.progress("networks", kinds * rings.networks);
    let mut points = Vec::new();
    for density in DENSITIES {
        for reliability in RELIABILITIES {
            for &nodes in &rings.sizes {
                let kind = (nodes, density, reliability);
                let [optdp, nopdp, dpsp, min_sum, default, no_search] =
                    compare(rings, kind, (CONTENDERS, Rules::default()), &progress)?;
                points.push(Point {
                    nodes,
                    density,
                    reliability,
                    optdp,
                    nopdp,
                    dpsp,
                    min_sum,
                    default,
                    no_search,
                });
            }
        }
    }
    Ok(points)
}

/// A table with a row for each point.
fn tabulate<'a, Cells: IntoIterator<Item = String>>(
    (name, title): (&str, &str),
    columns: &[&str],
    points: impl IntoIterator<Item = &'a Point>,
    cells: impl Fn(&Point) -> Cells,
) -> Table {
    let mut table =
        Table::new(name, title, ["links", "reliability", "nodes"].iter().chain(columns).copied());
    points.into_iter().for_each(|point| table.push(point.key().into_iter().chain(cells(point))));
    table
}

fn proofs(points: &[Point]) -> Table {
    let heading = ("table-2", "Demands that end with a proof of optimality");
    tabulate(heading, &["NopDP(5)", "OptDP", "default"], points, |point| {
        [&point.nopdp, &point.optdp, &point.default].map(|score| score.percent(|t| t.proven))
    })
}

fn misses(name: &str, density: usize, points: &[Point]) -> Table {
    let title =
        "Demands whose pair is not optimal, and the mean relative error of its availability";
    let columns = ["DPSP(2)", "error", "NopDP(5)", "error", "min-sum", "OptDP", "default"];
    let share = |score: &Score| score.percent(|tally| tally.missed);
    let error = |score: &Score| score.error().map_or("-".into(), |error| format!("{error:.1e}"));
    let points = points.iter().filter(|point| point.density == density);
    tabulate((name, title), &columns, points, |point| {
        let Point { optdp, nopdp, dpsp, min_sum, default, .. } = point;
        let heuristics = [share(dpsp), error(dpsp), share(nopdp), error(nopdp)];
        heuristics.into_iter().chain([min_sum, optdp, default].map(share))
    })
}

/// The share of demands whose best pair OptDP found at each of the [`PLACES`].
fn places(point: &Point) -> [f64; 4] {
    std::array::from_fn(|place| point.optdp.mean(|tally| tally.places[place]))
}

fn best_pairs(points: &[Point]) -> Table {
    let title = "Which of OptDP's pairs was the best, and how often the default solver's first was";
    tabulate(("figure-2", title), &[&PLACES[..], &["default 1st"]].concat(), points, |point| {
        // The default solver starts from the min-sum pair.
        let default = 1.0 - point.min_sum.mean(|tally| tally.missed);
        places(point).into_iter().chain([default]).map(percent)
    })
}

fn best_pairs_plot<'a>(families: impl Iterator<Item = &'a [Point]>) -> Plot {
    let plot = Plot::new("figure-2", "Which of OptDP's pairs was the best", "pair", "% of demands");
    families.fold(plot.bars(PLACES), |plot, family| {
        let shares: Vec<_> = family.iter().map(places).collect();
        let mean = |place: usize| {
            shares.iter().map(|share| share[place]).sum::<f64>() / shares.len() as f64
        };
        plot.values(family[0].family(), (0..PLACES.len()).map(|place| 100.0 * mean(place)))
    })
}

fn work(points: &[Point]) -> Table {
    let counts =
        ["OptDP pairs", "OptDP steps", "NopDP steps", "DPSP steps", "default needs no search"];
    let times =
        ["OptDP us", "OptDP sd", "NopDP us", "NopDP sd", "DPSP us", "DPSP sd", "default us"];
    let cells = |Point { optdp, nopdp, dpsp, default, no_search, .. }: &Point| {
        let pairs = fixed(optdp.mean(|tally| tally.pairs), 2);
        let settled = no_search.percent(|tally| tally.proven);
        [pairs, optdp.steps(), nopdp.steps(), dpsp.steps(), settled]
            .into_iter()
            .chain([optdp, nopdp, dpsp].map(Score::time_and_spread).concat())
            .chain([fixed(default.microseconds(), 1)])
    };
    let columns = [&counts[..], &times].concat();
    tabulate(("figures-3-4", "Mean work a demand"), &columns, points, cells).times(times)
}

/// One of the four panels of Figures 3 and 4.
fn time_plot(family: &[Point]) -> Plot {
    let first = &family[0];
    let name =
        format!("figure-{}-{}", if first.density == 3 { 3 } else { 4 }, first.reliability.name());
    let line = |score: fn(&Point) -> &Score| {
        family.iter().map(move |point| (point.nodes as f64, score(point).microseconds()))
    };
    Plot::new(name, format!("Time a demand: {}", first.family()), "nodes", "CPU microseconds")
        .series("OptDP", line(|point| &point.optdp))
        .series("NopDP(5)", line(|point| &point.nopdp))
        .series("DPSP(2)", line(|point| &point.dpsp))
        .series("default", line(|point| &point.default))
}
