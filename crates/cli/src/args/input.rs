//! The options that say how to read a network, and how to write one.

use std::path::PathBuf;

use clap::Args;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use relroute_io::{
    Coordinates, Decimal, Defaults, Directions, InputFormat, OutputFormat, ReadOptions,
};

use super::values;

/// Takes the name of any value of one of relroute-io's enums.
macro_rules! one_of {
    ($choice:ty) => {
        PossibleValuesParser::new(<$choice>::ALL.iter().map(|value| value.name()))
            .try_map(|name| name.parse::<$choice>())
    };
}

#[derive(Args)]
pub(crate) struct Input {
    /// The network: a file in any known format, or - for standard input
    #[arg(help_heading = None::<&str>)]
    pub(crate) network: PathBuf,
    #[command(flatten)]
    pub(crate) figures: Figures,
    #[command(flatten)]
    pub(crate) reading: Reading,
}

#[derive(Args, Default, PartialEq)]
#[command(next_help_heading = "Figures that the file leaves out")]
pub(crate) struct Figures {
    /// A link's unavailability [default: from its length]
    #[arg(long, value_name = "U", value_parser = values::probability)]
    link_unavailability: Option<f64>,
    /// A node's unavailability [default: 0]
    #[arg(long, value_name = "U", value_parser = values::probability)]
    node_unavailability: Option<f64>,
    /// The probability of a risk or a supply failure [default: 1e-4]
    #[arg(long, value_name = "P", value_parser = values::probability)]
    risk_probability: Option<f64>,
    /// The km of cable that suffer one cut a year [default: 450]
    #[arg(long, value_name = "KM", value_parser = values::positive)]
    cut_km: Option<f64>,
    /// The hours that it takes to repair a cut [default: 12]
    #[arg(long, value_name = "HOURS", value_parser = values::not_negative)]
    repair_hours: Option<f64>,
}

impl Figures {
    pub(crate) fn defaults(&self) -> Defaults {
        let mut defaults = Defaults::new();
        defaults =
            self.link_unavailability.into_iter().fold(defaults, Defaults::link_unavailability);
        defaults =
            self.node_unavailability.into_iter().fold(defaults, Defaults::node_unavailability);
        defaults = self.risk_probability.into_iter().fold(defaults, Defaults::risk_probability);
        defaults = self.cut_km.into_iter().fold(defaults, Defaults::cut_km);
        self.repair_hours.into_iter().fold(defaults, Defaults::repair_hours)
    }
}

#[derive(Args, Default)]
#[command(next_help_heading = "Reading the file")]
pub(crate) struct Reading {
    /// The file's format [default: known by its content]
    #[arg(long, value_name = "FORMAT", value_parser = one_of!(InputFormat), hide_short_help = true)]
    input_format: Option<InputFormat>,
    /// A table of nodes, to go with a table of links
    #[arg(long, value_name = "FILE")]
    pub(crate) nodes: Option<PathBuf>,
    /// A table of risks and supplies
    #[arg(long, value_name = "FILE")]
    pub(crate) risks: Option<PathBuf>,
    /// The header of the column that holds a field, such as from="Site A". Repeat for each
    #[arg(long, value_name = "FIELD=HEADER", value_parser = column)]
    column: Vec<(String, String)>,
    /// The workbook's sheet of links
    #[arg(long, value_name = "NAME", hide_short_help = true)]
    sheet: Option<String>,
    /// The layer of a Net2Plan file [default: the physical one]
    #[arg(long, value_name = "NAME", hide_short_help = true)]
    layer: Option<String>,
    /// The text's encoding, such as windows-1250 [default: known by its content]
    #[arg(long, value_name = "LABEL", hide_short_help = true)]
    encoding: Option<String>,
    /// Whether a link and its reverse are one fibre (pair), two links (separate), or two one-way
    /// links [default: auto]
    #[arg(long, value_name = "HOW", value_parser = one_of!(Directions), hide_short_help = true)]
    directions: Option<Directions>,
    /// Whether coordinates are degrees, which give lengths, or places in a drawing [default: auto]
    #[arg(long, value_name = "KIND", value_parser = one_of!(Coordinates), hide_short_help = true)]
    coordinates: Option<Coordinates>,
    /// The decimal mark in tables [default: auto]
    #[arg(long, value_name = "MARK", value_parser = one_of!(Decimal), hide_short_help = true)]
    decimal: Option<Decimal>,
}

fn column(text: &str) -> Result<(String, String), &'static str> {
    let (field, header) =
        text.split_once('=').ok_or("expected FIELD=HEADER, such as km=Distance")?;
    Ok((field.into(), header.into()))
}

impl Reading {
    pub(crate) fn options(&self) -> ReadOptions {
        let mut options = ReadOptions::new();
        options = self.input_format.into_iter().fold(options, ReadOptions::format);
        options = self.nodes.iter().fold(options, ReadOptions::nodes);
        options = self.risks.iter().fold(options, ReadOptions::risks);
        options = self.sheet.iter().fold(options, ReadOptions::sheet);
        options = self.layer.iter().fold(options, ReadOptions::layer);
        options = self.encoding.iter().fold(options, ReadOptions::encoding);
        options = self.directions.into_iter().fold(options, ReadOptions::directions);
        options = self.coordinates.into_iter().fold(options, ReadOptions::coordinates);
        options = self.decimal.into_iter().fold(options, ReadOptions::decimal);
        self.column.iter().fold(options, |options, (field, header)| options.column(field, header))
    }
}

/// Where a network goes.
#[derive(Args)]
pub(crate) struct Saving {
    /// The file to write, whole or not at all [default: standard output]
    #[arg(short, long, value_name = "FILE")]
    pub(crate) output: Option<PathBuf>,
    /// The format to write [default: by the file's extension, or json]
    #[arg(long, value_parser = output_format())]
    pub(crate) format: Option<OutputFormat>,
}

/// The native format is `json`, as in every other command, and also answers to its own name.
fn output_format() -> impl TypedValueParser<Value = OutputFormat> {
    let named = |&format| match format {
        OutputFormat::Native => clap::builder::PossibleValue::new("json").alias(format.name()),
        _ => format.name().into(),
    };
    PossibleValuesParser::new(OutputFormat::ALL.iter().map(named))
        .map(|name| name.parse().unwrap_or(OutputFormat::Native))
}

#[derive(Args)]
pub(crate) struct Convert {
    #[command(flatten)]
    pub(crate) saving: Saving,
    /// Write a figure for every node, link and risk, by the rules for those that the file leaves
    /// out. Any option for such figures implies this
    #[arg(long)]
    pub(crate) fill_figures: bool,
    #[command(flatten)]
    pub(crate) input: Input,
    /// The file to write, as with --output
    #[arg(value_name = "OUTPUT", conflicts_with = "output", help_heading = None::<&str>)]
    pub(crate) file: Option<PathBuf>,
}
