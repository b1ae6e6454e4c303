//! `convert`.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use relroute_io::{Network, OutputFormat};

use crate::args::{Convert, Figures};
use crate::output::figures::counted;
use crate::output::file::Destination;
use crate::output::terminal::{Out, say};
use crate::{Exit, load};

pub(crate) fn run(args: &Convert, out: &mut Out) -> Result<Exit> {
    let file = args.file.as_deref().or(args.saving.output.as_deref());
    let target = Target::new(file, args.saving.format, &load::files(&args.input))?;
    let reading = load::read(&args.input.network, &args.input.reading)?;
    load::announce(reading.assumptions(), reading.warnings());
    let mut network = reading.into_network();
    if args.fill_figures || args.input.figures != Figures::default() {
        load::announce(&network.state_missing_figures(&args.input.figures.defaults())?, &[]);
    }
    target.write(&network, out)
}

/// Where a network is to go, and in which format.
pub(super) struct Target<'a> {
    file: Option<(&'a Path, Destination<'a>)>,
    format: OutputFormat,
}

impl<'a> Target<'a> {
    pub(super) fn new(
        file: Option<&'a Path>,
        format: Option<OutputFormat>,
        inputs: &[PathBuf],
    ) -> Result<Self> {
        let Some(path) = file.filter(|&path| path != Path::new("-")) else {
            return Ok(Self { file: None, format: format.unwrap_or(OutputFormat::Native) });
        };
        let format = format.or_else(|| OutputFormat::from_path(path)).with_context(|| {
            let known = ".json, .graphml, .gml, .csv or .dot";
            format!("{} does not end in {known}: say which to write with --format", path.display())
        })?;
        Ok(Self { file: Some((path, Destination::new(path, inputs)?)), format })
    }

    pub(super) fn write(self, network: &Network, out: &mut Out) -> Result<Exit> {
        let Some((path, file)) = self.file else {
            network.write(self.format, out)?;
            return Ok(Exit::Answered);
        };
        file.write(|out| network.write(self.format, out))?;
        let sizes = [
            (network.nodes().len(), "node"),
            (network.links().len(), "link"),
            (network.risks().len(), "risk"),
        ];
        let sizes = sizes.map(|(count, noun)| counted(count, noun)).join(", ");
        say("wrote", format!("{}, with {sizes}", path.display()));
        Ok(Exit::Answered)
    }
}
