//! The options that say which routes are allowed and how they are found.

use std::time::Duration;

use anyhow::{Result, bail, ensure};
use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Arg, Args};
use relroute_graph::{Budget, Disjoint};
use relroute_plan::{Algorithm, Routes};

use super::values;

/// Each with the parameter that it has unless an option gives another.
const ALGORITHMS: [Algorithm; 18] = [
    Algorithm::Auto,
    Algorithm::A1,
    Algorithm::Oa1,
    Algorithm::Oa2,
    Algorithm::Ha1,
    Algorithm::Ha2,
    Algorithm::OptDp,
    Algorithm::NopDp { pairs: 5 },
    Algorithm::Dpsp { paths: 2 },
    Algorithm::Rldpc,
    Algorithm::RldpcBf,
    Algorithm::Suurballe,
    Algorithm::Hops,
    Algorithm::Availability,
    Algorithm::Bhandari,
    Algorithm::Connectivity { paths: None },
    Algorithm::Approx,
    Algorithm::Ilp,
];

/// Takes the names of the algorithms that find one of these numbers of routes.
pub(crate) fn algorithms(routes: &[Routes]) -> impl TypedValueParser<Value = Algorithm> + use<> {
    let fit = ALGORITHMS.into_iter().filter(|one| routes.iter().any(|&routes| one.finds(routes)));
    let named = |name: String| ALGORITHMS.into_iter().find(|one| one.name() == name);
    PossibleValuesParser::new(fit.map(Algorithm::name))
        .map(move |name| named(name).unwrap_or_default())
}

pub(super) fn hide_if_for_pairs(arg: Arg) -> Arg {
    let for_pairs = ["disjoint", "nopdp_pairs", "dpsp_paths", "connectivity_paths"];
    if for_pairs.contains(&arg.get_id().as_str()) { arg.hide(true) } else { arg }
}

#[derive(Args)]
#[command(next_help_heading = "Method")]
pub(crate) struct Method {
    /// What the two routes may not share: none, or a comma list of link, node and risk. With none
    /// they share an element where that is unavoidable or better [default: none, or the named
    /// algorithm's own]
    #[arg(long, value_name = "KINDS", value_parser = values::disjoint)]
    disjoint: Option<Disjoint>,
    /// The fastest exact engine for the network, or a published method
    #[arg(long, value_name = "NAME", default_value = "auto")]
    #[arg(value_parser = algorithms(&[Routes::One, Routes::Two]))]
    algorithm: Algorithm,
    /// For nopdp: how many pairs to try [default: 5]
    #[arg(long, value_name = "F", value_parser = values::at_least::<1>)]
    nopdp_pairs: Option<usize>,
    /// For dpsp: how many disjoint paths to find before taking the best two, or `all` [default: 2]
    #[arg(long, value_name = "K", value_parser = dpsp_paths)]
    dpsp_paths: Option<usize>,
    /// For connectivity: stop after this many complete paths [default: run to the end]
    #[arg(long, value_name = "M", value_parser = values::at_least::<1>)]
    connectivity_paths: Option<usize>,
}

fn dpsp_paths(text: &str) -> Result<usize, String> {
    if text == "all" { Ok(usize::MAX) } else { values::at_least::<2>(text) }
}

impl Method {
    /// The algorithm with its parameter, and the disjointness asked for or implied.
    pub(crate) fn resolve(&self, routes: Routes) -> Result<(Algorithm, Disjoint)> {
        let mut algorithm = self.algorithm;
        let parameters = [
            ("--nopdp-pairs", self.nopdp_pairs.map(|pairs| Algorithm::NopDp { pairs })),
            ("--dpsp-paths", self.dpsp_paths.map(|paths| Algorithm::Dpsp { paths })),
            (
                "--connectivity-paths",
                self.connectivity_paths.map(|m| Algorithm::Connectivity { paths: Some(m) }),
            ),
        ];
        for (option, tuned) in parameters {
            let Some(tuned) = tuned else { continue };
            ensure!(tuned.name() == algorithm.name(), "{option} needs --algorithm {tuned}");
            algorithm = tuned;
        }
        match (routes, algorithm.finds(routes), self.disjoint) {
            (Routes::One, false, _) => bail!("{algorithm} finds two routes: leave out --routes 1"),
            (_, false, _) => bail!("{algorithm} finds one route: add --routes 1"),
            (Routes::One, _, Some(_)) => bail!("--disjoint needs two routes, and one is asked for"),
            (Routes::One, ..) => Ok((algorithm, Disjoint::None)),
            (.., asked) => Ok((algorithm, asked.unwrap_or(algorithm.disjoint()))),
        }
    }
}

#[derive(Args)]
#[command(next_help_heading = "Limits")]
pub(crate) struct Limits {
    /// The most links in one route
    #[arg(long, value_name = "N", value_parser = values::at_least::<0>)]
    pub(crate) max_hops: Option<usize>,
    /// The greatest length of one route, for latency or optical reach
    #[arg(long, value_name = "KM", value_parser = values::not_negative)]
    pub(crate) max_km: Option<f64>,
    /// Keep off a node, a link, or all that lists a risk: node:ID, link:ID, risk:ID or a bare id.
    /// Repeat it, or give a comma list
    #[arg(long, value_name = "CAUSE")]
    pub(crate) avoid: Vec<String>,
    /// Take the two ends of each demand never to fail
    #[arg(long)]
    pub(crate) perfect_ends: bool,
    #[command(flatten)]
    pub(crate) effort: Effort,
}

#[derive(Args)]
pub(crate) struct Effort {
    /// The work allowed for each demand, the same on every machine. Ten million steps take about a
    /// second [default: 2e8, or 2e6 in plan and whatif]
    #[arg(long, value_name = "STEPS", value_parser = values::steps)]
    pub(crate) budget: Option<u64>,
    /// The time allowed for each demand. It replaces the default budget, and results can then
    /// differ between runs
    #[arg(long, value_name = "SECONDS", value_parser = values::seconds)]
    pub(crate) time_limit: Option<Duration>,
}

impl Effort {
    /// The budget of each of many demands.
    pub(crate) fn for_many(&self) -> Budget {
        self.or_steps(Budget::default().step_limit())
    }

    /// The budget of a demand that has the command to itself.
    pub(crate) fn for_one(&self) -> Budget {
        self.or_steps(100 * Budget::default().step_limit())
    }

    fn or_steps(&self, default: u64) -> Budget {
        match self.time_limit {
            Some(time) => {
                self.budget.map_or(Budget::UNLIMITED, Budget::steps).with_time_limit(time)
            }
            None => Budget::steps(self.budget.unwrap_or(default)),
        }
    }
}
