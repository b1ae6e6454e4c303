//! The experiments on OptDP, NopDP and DPSP: Tables 1 to 4 and Figures 2 to 4 of the paper.

pub(super) mod rings;
pub(super) mod trial;

use anyhow::Result;
use relroute_graph::Rules;
use relroute_pair::published::Algorithm;

use self::rings::{DENSITIES, Reliability, Rings};
use self::trial::{Score, Verdict, compare};
use super::Lab;
use crate::plot::Plot;
use crate::table::{Table, fixed, percent, row};

const RELIABILITIES: [Reliability; 2] = [Reliability::High, Reliability::Low];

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
        demands: lab.choose(1500, 4000),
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
    let contenders = [
        Some(Algorithm::OptDp),
        Some(Algorithm::NopDp { pairs: 5 }),
        Some(Algorithm::Dpsp { paths: 2 }),
        Some(Algorithm::Suurballe),
        None,
    ]
    .map(|algorithm| (algorithm, Rules::default()));
    let mut points = Vec::new();
    for density in DENSITIES {
        for reliability in RELIABILITIES {
            for &nodes in &rings.sizes {
                let [optdp, nopdp, dpsp, min_sum, default] =
                    compare(rings, (nodes, density, reliability), contenders, &progress)?;
                points.push(Point {
                    nodes,
                    density,
                    reliability,
                    optdp,
                    nopdp,
                    dpsp,
                    min_sum,
                    default,
                });
            }
        }
    }
    Ok(points)
}

/// A table with a row for each point.
fn tabulate<'a, const N: usize>(
    (name, title): (&str, &str),
    columns: [&str; N],
    points: impl IntoIterator<Item = &'a Point>,
    cells: impl Fn(&Point) -> [String; N],
) -> Table {
    let mut table =
        Table::new(name, title, ["links", "reliability", "nodes"].into_iter().chain(columns));
    points.into_iter().for_each(|point| table.push(point.key().into_iter().chain(cells(point))));
    table
}

fn proofs(points: &[Point]) -> Table {
    let heading = ("table-2", "Demands that end with a proof of optimality");
    tabulate(heading, ["NopDP(5)", "OptDP", "default"], points, |point| {
        [&point.nopdp, &point.optdp, &point.default]
            .map(|score| percent(score.share(|verdict| verdict.proven)))
    })
}

fn misses(name: &str, density: usize, points: &[Point]) -> Table {
    let title =
        "Demands whose pair is not optimal, and the mean relative error of its availability";
    let columns =
        ["DPSP(2)", "DPSP error", "NopDP(5)", "NopDP error", "min-sum", "OptDP", "default"];
    let share = |score: &Score| percent(score.share(Verdict::is_suboptimal));
    let points = points.iter().filter(|point| point.density == density);
    tabulate((name, title), columns, points, |point| {
        let Point { optdp, nopdp, dpsp, min_sum, default, .. } = point;
        [
            share(dpsp),
            error(dpsp),
            share(nopdp),
            error(nopdp),
            share(min_sum),
            share(optdp),
            share(default),
        ]
    })
}

/// Taken over the demands that got a pair, but not the best.
fn error(score: &Score) -> String {
    let errors: Vec<f64> = score
        .verdicts()
        .filter(|verdict| verdict.is_suboptimal() && verdict.unavailability.is_finite())
        .map(|verdict| (verdict.unavailability - verdict.optimum) / (1.0 - verdict.optimum))
        .collect();
    match errors.len() {
        0 => "-".into(),
        count => format!("{:.1e}", errors.iter().sum::<f64>() / count as f64),
    }
}

const PLACES: [&str; 4] = ["1st", "2nd", "3rd or 4th", "later"];

/// The share of demands whose best pair OptDP found at each of the [`PLACES`].
fn places(point: &Point) -> [f64; 4] {
    [1..=1, 2..=2, 3..=4, 5..=usize::MAX]
        .map(|place| point.optdp.share(|verdict| place.contains(&verdict.effort.best_pair)))
}

fn best_pairs(points: &[Point]) -> Table {
    let title = "Which of OptDP's pairs was the best, and how often the default solver's first was";
    let [first, second, third, later] = PLACES;
    tabulate(("figure-2", title), [first, second, third, later, "default 1st"], points, |point| {
        let [first, second, third, later] = places(point);
        // The default solver starts from the min-sum pair.
        let default = point.min_sum.share(|verdict| !verdict.is_suboptimal());
        [first, second, third, later, default].map(percent)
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
    let heading = ("figures-3-4", "Mean work a demand; an sd is among networks");
    let columns = [
        "OptDP pairs",
        "OptDP steps",
        "NopDP steps",
        "DPSP steps",
        "OptDP us",
        "OptDP sd",
        "NopDP us",
        "NopDP sd",
        "DPSP us",
        "DPSP sd",
        "default us",
    ];
    let steps = |score: &Score| fixed(score.mean(|verdict| verdict.effort.steps as f64), 0);
    let (time, sd) = (
        |score: &Score| fixed(score.microseconds(), 1),
        |score: &Score| fixed(score.deviation(), 1),
    );
    let table =
        tabulate(heading, columns, points, |Point { optdp, nopdp, dpsp, default, .. }| {
            let pairs = fixed(optdp.mean(|verdict| verdict.effort.pairs as f64), 2);
            [
                pairs,
                steps(optdp),
                steps(nopdp),
                steps(dpsp),
                time(optdp),
                sd(optdp),
                time(nopdp),
                sd(nopdp),
                time(dpsp),
                sd(dpsp),
                time(default),
            ]
        });
    table.times(columns[4..].iter().copied())
}

/// One of the four panels of Figures 3 and 4.
fn time_plot(family: &[Point]) -> Plot {
    let first = &family[0];
    let name =
        format!("figure-{}-{}", if first.density == 3 { 3 } else { 4 }, first.reliability.name());
    let line = |score: fn(&Point) -> &Score| {
        family.iter().map(move |point| (point.nodes as f64, score(point).microseconds()))
    };
    Plot::new(name, format!("Time a demand: {}", first.family()), "nodes", "microseconds")
        .series("OptDP", line(|point| &point.optdp))
        .series("NopDP(5)", line(|point| &point.nopdp))
        .series("DPSP(2)", line(|point| &point.dpsp))
        .series("default", line(|point| &point.default))
}
