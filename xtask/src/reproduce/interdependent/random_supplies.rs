//! Algorithms 2 and 3 beside the true optimum, with random supplies of unequal probability.

use anyhow::{Context, Result};

use super::backbone::{Backbone, Routes, routed};
use crate::reproduce::Lab;
use crate::table::{Table, fixed, row, scientific};

const METHODS: [&str; 6] = [
    "path: lower bound of Algorithm 2",
    "path: Algorithm 2",
    "path: default",
    "pair: Algorithm 3",
    "pair: default",
    "any pair: default",
];

pub(super) fn run(lab: &mut Lab, backbone: &Backbone) -> Result<()> {
    let mut table = Table::new(
        "random-supplies",
        "Seattle-Miami, with one to three random supplies a node",
        ["trials", "method", "mean U", "over the bound"],
    );
    // The paper has ten trials, whose mean moves a good deal with the seed.
    for trials in [10, lab.choose(100, 2000)] {
        let mut sums = [0.0; METHODS.len()];
        for seed in 1..=trials {
            sums.iter_mut().zip(trial(backbone, seed)?).for_each(|(sum, value)| *sum += value);
        }
        for (method, sum) in METHODS.iter().zip(sums) {
            let ratio =
                if method.starts_with("path") { fixed(sum / sums[0], 2) } else { "-".into() };
            table.push(row![trials, method, scientific(sum / trials as f64), ratio]);
        }
    }
    lab.table(table)
}

/// The unavailability by each of [`METHODS`].
fn trial(backbone: &Backbone, seed: u64) -> Result<[f64; METHODS.len()]> {
    let model = backbone.random_supplies(seed)?;
    let service = |routes| backbone.service(&model, "Miami", routes);
    let (path, pair) = (service(Routes::Path)?, service(Routes::Pair)?);
    let approximation = path.approximation()?;
    Ok([
        approximation.lower_bound().context("Algorithm 2 gave no bound")?,
        routed(approximation)?.unavailability(),
        path.optimum()?.unavailability(),
        routed(pair.approximation()?)?.unavailability(),
        pair.optimum()?.unavailability(),
        service(Routes::AnyPair)?.optimum()?.unavailability(),
    ])
}
