//! The options of `generate`.

use std::path::PathBuf;

use clap::{Args, ValueEnum};
use relroute_graph::generate::Probabilities;

use super::{Saving, values};

const FAILURES: &str = "Failures (a DRAW is P, LOW..HIGH, log:LOW..HIGH or tail:MEAN,DEVIATION)";

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub(crate) enum Topology {
    /// A ring with random chords
    Ring,
    /// A random tree with random further links
    Random,
    /// A grid, as nearly square as the number of nodes allows
    Grid,
    /// Random points, linked to their neighbours like a fibre backbone
    Gabriel,
    /// Random points, with the shortest links that do not cross
    Mesh,
}

#[derive(Args)]
#[command(group = clap::ArgGroup::new("any_groups").multiple(true))]
pub(crate) struct Generate {
    /// The kind of network [default: ring]
    #[arg(value_enum)]
    pub(crate) topology: Option<Topology>,
    /// Take this network, and only add failures to it
    #[arg(long, value_name = "NETWORK")]
    #[arg(conflicts_with_all = ["topology", "nodes", "links", "size_km"])]
    pub(crate) base: Option<PathBuf>,
    /// How many nodes
    #[arg(long, value_name = "N", default_value = "50", value_parser = values::at_least::<1>)]
    pub(crate) nodes: usize,
    /// How many links, for ring, random and mesh [default: two for each node]
    #[arg(long, value_name = "N", value_parser = values::at_least::<1>)]
    pub(crate) links: Option<usize>,
    /// The side of the square that grid, gabriel and mesh lie in [default: 1000]
    #[arg(long, value_name = "KM", value_parser = values::positive)]
    pub(crate) size_km: Option<f64>,
    /// The same seed gives the same network on every machine
    #[arg(long, default_value = "1")]
    pub(crate) seed: u64,
    #[command(flatten)]
    pub(crate) saving: Saving,

    /// The links' own unavailability [default: left to their lengths; 1e-6..5e-4 in a ring or a
    /// random network where nothing else fails]
    #[arg(long, value_name = "DRAW", value_parser = values::distribution, help_heading = FAILURES)]
    pub(crate) link_unavailability: Option<Probabilities>,
    /// The nodes' own unavailability
    #[arg(long, value_name = "DRAW", value_parser = values::distribution, help_heading = FAILURES)]
    pub(crate) node_unavailability: Option<Probabilities>,
    /// Add this many risk groups, and put each link in one of them at random
    #[arg(long, value_name = "N", value_parser = values::at_least::<1>, help_heading = FAILURES)]
    #[arg(group = "any_groups")]
    pub(crate) groups: Option<usize>,
    /// Drop this many discs at random, and make a risk group of the links that each touches
    #[arg(long, value_name = "N", value_parser = values::at_least::<1>, help_heading = FAILURES)]
    #[arg(group = "any_groups", requires = "radius_km")]
    pub(crate) regional_groups: Option<usize>,
    /// The radius of those discs; in the drawing's own unit if the base has planar coordinates
    #[arg(long, value_name = "KM", value_parser = values::positive, help_heading = FAILURES)]
    #[arg(requires = "regional_groups")]
    pub(crate) radius_km: Option<f64>,
    /// The groups' probability
    #[arg(long, value_name = "DRAW", value_parser = values::distribution, help_heading = FAILURES)]
    #[arg(default_value = "log:1e-5..1e-3", requires = "any_groups")]
    pub(crate) risk_probability: Probabilities,
    /// Add this many supplies, and feed every node from some of them
    #[arg(long, value_name = "N", value_parser = values::at_least::<1>, help_heading = FAILURES)]
    pub(crate) supplies: Option<usize>,
    /// How many supplies feed a node: K, or LOW..HIGH if they are chosen at random
    #[arg(long, value_name = "K", value_parser = values::counts, help_heading = FAILURES)]
    #[arg(default_value = "2", requires = "supplies")]
    pub(crate) per_node: (usize, usize),
    /// Which supplies feed a node [default: nearest if the nodes have places, else random]
    #[arg(long, value_enum, requires = "supplies", help_heading = FAILURES)]
    pub(crate) feed: Option<Feed>,
    /// The supplies' probability of failure
    #[arg(long, value_name = "DRAW", value_parser = values::distribution, help_heading = FAILURES)]
    #[arg(default_value = "0.01", requires = "supplies")]
    pub(crate) supply_probability: Probabilities,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub(crate) enum Feed {
    Nearest,
    Random,
}
