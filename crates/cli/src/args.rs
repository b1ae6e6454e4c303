//! The command line as typed. Doc comments here are the text of `--help`.

mod generate;
mod input;
mod search;
pub(crate) mod values;

use std::path::PathBuf;

use clap::{Arg, ArgGroup, Args, Parser, Subcommand, ValueEnum};
use relroute_plan::Routes;

pub(crate) use self::generate::{Feed, Generate, Topology};
pub(crate) use self::input::{Convert, Figures, Input, Reading, Saving};
pub(crate) use self::search::{Limits, Method, algorithms};

const ABOUT: &str = "\
Examples:
  relroute info testdata/dfn.json
  relroute pair testdata/dfn.json --from HAM --to GAR
  relroute plan testdata/dfn.json --summary

Exit codes:
  0 answered, 1 no route exists, 2 bad input or usage, 3 the budget ran out first,
  4 a demand misses --target";

/// Finds the routes through a network most likely to stay up, and proves it.
#[derive(Parser)]
#[command(name = "relroute", version, after_help = ABOUT, max_term_width = 100)]
#[command(mut_subcommands = |command| command.mut_args(take_negative_numbers))]
pub(crate) struct Cli {
    #[command(subcommand)]
    pub(crate) command: Command,
}

/// A negative number is an id or a wrong value, and deserves better than "unexpected argument".
fn take_negative_numbers(arg: Arg) -> Arg {
    let takes_values = arg.get_action().takes_values();
    arg.allow_negative_numbers(takes_values)
}

#[derive(Subcommand)]
pub(crate) enum Command {
    /// Show what was read from a network file, and its weak spots
    #[command(after_help = "Example:\n  relroute info testdata/dfn.json")]
    Info(Info),

    /// List the k best loopless paths between two nodes
    #[command(after_help = "Examples:
  relroute rank testdata/dfn.json --from HAM --to GAR -k 5
  relroute rank testdata/dfn.json --from HAM --to GAR --by length --max-hops 5")]
    Rank(Rank),

    /// Find the most available single route between two nodes
    #[command(after_help = "Examples:
  relroute path testdata/dfn.json --from HAM --to GAR
  relroute path testdata/dfn.json --from HAM --to GAR --avoid FRA --max-km 1000")]
    #[command(mut_arg("algorithm", |arg| arg.value_parser(algorithms(&[Routes::One]))))]
    #[command(mut_args(search::hide_if_for_pairs))]
    Path(Route),

    /// Find the most available working and protection routes between two nodes
    #[command(after_help = "Examples:
  relroute pair testdata/dfn.json --from HAM --to GAR
  relroute pair testdata/dfn.json --from HAM --to GAR --disjoint node --report pair.html")]
    #[command(mut_arg("algorithm", |arg| arg.value_parser(algorithms(&[Routes::Two]))))]
    Pair(Route),

    /// Find routes for every demand, on all cores
    #[command(after_help = "Examples:
  relroute plan testdata/dfn.json --summary
  relroute plan testdata/dfn.json --to FRA --to POT --format csv
  relroute plan testdata/dfn.json --summary --target 99.99% --report plan.html")]
    Plan(Plan),

    /// Work out how often given routes are all down at once
    #[command(after_help = "Examples:
  relroute eval testdata/dfn.json --route FRA,HAN --route FRA,ERL,HAN
  relroute eval testdata/dfn.json --route FRA,HAN --node-unavailability 1e-5 --up FRA")]
    Eval(Eval),

    /// Say what probably broke, given that all the routes are down
    #[command(after_help = "Examples:
  relroute diagnose testdata/dfn.json --route FRA,HAN --route FRA,ERL,HAN
  relroute diagnose testdata/dfn.json --route FRA,ERL,HAN --bif service.bif")]
    Diagnose(Diagnose),

    /// See which demands gain or lose from a change, or rank new links
    #[command(after_help = "Examples:
  relroute whatif testdata/dfn.json --add-link HAM,GAR
  relroute whatif testdata/dfn.json --to FRA --down HAN
  relroute whatif testdata/formats/links.csv --candidates testdata/formats/candidates.csv")]
    Whatif(Whatif),

    /// Write a network in another format
    #[command(after_help = "Examples:
  relroute convert testdata/dfn.json dfn.graphml
  relroute convert testdata/dfn.json --format dot")]
    Convert(Convert),

    /// Make a random network, or add random failures to a real one
    #[command(after_help = "Examples:
  relroute generate ring --nodes 500 --links 1000 --seed 7 -o ring.json
  relroute generate gabriel --nodes 100 --regional-groups 40 --radius-km 80 -o regional.json
  relroute generate --base testdata/dfn.json --supplies 20 --per-node 2 -o powered.json")]
    Generate(Generate),

    /// Print a shell's completion script
    #[command(after_help = "Example:\n  relroute completions bash")]
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
}

/// The form of a result that has no routes to draw.
#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub(crate) enum Format {
    Text,
    Json,
    Csv,
}

/// The form of a result that has routes.
#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub(crate) enum RouteFormat {
    Text,
    Json,
    Csv,
    Geojson,
}

#[derive(Args)]
pub(crate) struct Info {
    /// The form of the result
    #[arg(long, value_enum, default_value = "text")]
    pub(crate) format: Format,
    #[command(flatten)]
    pub(crate) input: Input,
}

#[derive(Args)]
pub(crate) struct Demand {
    /// Where the routes start: a node's id or name
    #[arg(long, value_name = "NODE")]
    pub(crate) from: String,
    /// Where they end
    #[arg(long, value_name = "NODE")]
    pub(crate) to: String,
}

#[derive(Args)]
pub(crate) struct Rank {
    #[command(flatten)]
    pub(crate) demand: Demand,
    /// How many paths to list, at most
    #[arg(short, default_value = "10", value_parser = values::at_least::<1>)]
    pub(crate) k: usize,
    /// What to add up along a path. Reliability counts the own causes of its links and nodes
    #[arg(long, value_enum, default_value = "reliability")]
    pub(crate) by: By,
    /// The default ranker, or a published one
    #[arg(long, value_enum, default_value = "auto")]
    pub(crate) algorithm: Ranker,
    #[command(flatten)]
    pub(crate) goal: Goal,
    /// The form of the result
    #[arg(long, value_enum, default_value = "text")]
    pub(crate) format: RouteFormat,
    #[command(flatten)]
    pub(crate) limits: Limits,
    #[command(flatten)]
    pub(crate) input: Input,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub(crate) enum By {
    Reliability,
    Length,
    Hops,
    Cost,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub(crate) enum Ranker {
    Auto,
    Mps,
    Kd,
}

#[derive(Args)]
pub(crate) struct Goal {
    /// The availability wanted, such as 99.999%. Exits with 4 if a demand misses it
    #[arg(long, value_name = "AVAILABILITY", value_parser = values::target)]
    pub(crate) target: Option<f64>,
}

#[derive(Args)]
pub(crate) struct Route {
    #[command(flatten)]
    pub(crate) demand: Demand,
    #[command(flatten)]
    pub(crate) goal: Goal,
    /// The form of the result
    #[arg(long, value_enum, default_value = "text")]
    pub(crate) format: RouteFormat,
    /// Also write an HTML page with a map
    #[arg(long, value_name = "FILE")]
    pub(crate) report: Option<PathBuf>,
    #[command(flatten)]
    pub(crate) method: Method,
    #[command(flatten)]
    pub(crate) limits: Limits,
    #[command(flatten)]
    pub(crate) input: Input,
}

/// What `plan` and `whatif` have in common.
#[derive(Args)]
pub(crate) struct Planning {
    /// Route every other node to this hub. With several, each goes to the one that serves it best
    #[arg(long, value_name = "HUB")]
    pub(crate) to: Vec<String>,
    /// Route the demands of a table with the columns `from` and `to`, or of a network file that
    /// lists demands. Without this or --to, every two nodes are a demand
    #[arg(long, value_name = "FILE", conflicts_with = "to")]
    pub(crate) demands: Option<PathBuf>,
    /// How many routes each demand gets
    #[arg(long, value_name = "1|2", default_value = "2", value_parser = values::routes)]
    pub(crate) routes: Routes,
    /// How many threads to use. The result is the same for any number [default: all cores]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    pub(crate) threads: Option<u16>,
    /// Print the totals alone, without a row for each demand
    #[arg(long)]
    pub(crate) summary: bool,
    #[command(flatten)]
    pub(crate) goal: Goal,
    #[command(flatten)]
    pub(crate) method: Method,
    #[command(flatten)]
    pub(crate) limits: Limits,
    #[command(flatten)]
    pub(crate) input: Input,
}

#[derive(Args)]
pub(crate) struct Plan {
    /// The form of the result
    #[arg(long, value_enum, default_value = "text")]
    pub(crate) format: RouteFormat,
    /// Also write an HTML page with a map, the worst demands and their causes
    #[arg(long, value_name = "FILE")]
    pub(crate) report: Option<PathBuf>,
    #[command(flatten)]
    pub(crate) planning: Planning,
}

#[derive(Args)]
#[command(group = ArgGroup::new("changes").required(true).multiple(true))]
pub(crate) struct Whatif {
    /// Build a link: two nodes, and its length if that is not the distance between them
    #[arg(long, value_name = "A,B[,KM]", group = "changes")]
    pub(crate) add_link: Vec<String>,
    /// Take a link out of the network: its id, or its two nodes
    #[arg(long, value_name = "LINK|A,B", group = "changes")]
    pub(crate) remove_link: Vec<String>,
    /// Take a node, link or risk down, as for maintenance
    #[arg(long, value_name = "CAUSE", group = "changes")]
    pub(crate) down: Vec<String>,
    /// Rank the links of a table by the downtime that each would save, after any other changes
    #[arg(long, value_name = "FILE", group = "changes")]
    pub(crate) candidates: Option<PathBuf>,
    /// The form of the result
    #[arg(long, value_enum, default_value = "text")]
    pub(crate) format: Format,
    #[command(flatten)]
    pub(crate) planning: Planning,
}

/// Given routes, and what has been seen.
#[derive(Args)]
#[command(group = ArgGroup::new("routes").required(true).multiple(true))]
pub(crate) struct Service {
    /// A route, as its nodes in order. Repeat for each route
    #[arg(long, value_name = "A,B,C", group = "routes")]
    pub(crate) route: Vec<String>,
    /// A route, as its links in order, which tells parallel links apart. Repeat for each route
    #[arg(long, value_name = "L1,L2", group = "routes", requires = "from")]
    pub(crate) route_links: Vec<String>,
    /// Where the routes of --route-links start
    #[arg(long, value_name = "NODE")]
    pub(crate) from: Vec<String>,
    /// Take the two ends never to fail
    #[arg(long)]
    pub(crate) perfect_ends: bool,
    /// This cause has occurred: node:ID, link:ID, risk:ID, or a bare id
    #[arg(long, value_name = "CAUSE", help_heading = "Evidence")]
    pub(crate) down: Vec<String>,
    /// This cause has not occurred
    #[arg(long, value_name = "CAUSE", help_heading = "Evidence")]
    pub(crate) up: Vec<String>,
    /// Something was seen that is RATIO times likelier if the cause has occurred than if not
    #[arg(long, value_name = "CAUSE=RATIO", help_heading = "Evidence")]
    #[arg(value_parser = values::likelihood)]
    pub(crate) likelihood: Vec<(String, f64)>,
    /// Also write the service's Bayesian network, without the evidence, as a BIF file
    #[arg(long, value_name = "FILE")]
    pub(crate) bif: Option<PathBuf>,
}

#[derive(Args)]
pub(crate) struct Eval {
    #[command(flatten)]
    pub(crate) service: Service,
    #[command(flatten)]
    pub(crate) goal: Goal,
    /// The form of the result
    #[arg(long, value_enum, default_value = "text")]
    pub(crate) format: RouteFormat,
    #[command(flatten)]
    pub(crate) accuracy: Accuracy,
    #[command(flatten)]
    pub(crate) input: Input,
}

#[derive(Args)]
#[command(next_help_heading = "Method")]
pub(crate) struct Accuracy {
    /// How to evaluate [default: exact, and sample if that runs out of its budget]
    #[arg(long, value_enum)]
    pub(crate) method: Option<Evaluation>,
    /// The relative error allowed in sampling [default: 0.01]
    #[arg(long, value_parser = values::fraction)]
    pub(crate) epsilon: Option<f64>,
    /// The chance allowed that the error is greater [default: 0.01]
    #[arg(long, value_parser = values::fraction)]
    pub(crate) delta: Option<f64>,
    /// The seed for sampling [default: 0]
    #[arg(long)]
    pub(crate) seed: Option<u64>,
    #[command(flatten)]
    pub(crate) effort: search::Effort,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub(crate) enum Evaluation {
    Exact,
    Sample,
}

#[derive(Args)]
pub(crate) struct Diagnose {
    #[command(flatten)]
    pub(crate) service: Service,
    /// The form of the result
    #[arg(long, value_enum, default_value = "text")]
    pub(crate) format: Format,
    #[command(flatten)]
    pub(crate) input: Input,
}
