//! The HTML page of `--report`.

use std::path::Path;

use anyhow::Result;
use relroute_plan::{Answer, Request};
use relroute_report::Report;

use crate::load::Loaded;
use crate::output::answer::Describer;
use crate::output::file::Destination;
use crate::output::names::Names;
use crate::output::prose;
use crate::output::terminal::Out;

/// A page in the making, and the file that it is for.
pub(super) struct Page<'a> {
    report: Report<'a>,
    names: &'a Names<'a>,
    file: Destination<'a>,
}

impl<'a> Page<'a> {
    /// Checks the file now, so that a long plan does not end in a slip of the hand.
    pub(super) fn new(
        file: &'a Path,
        loaded: &'a Loaded,
        describer: &Describer<'a>,
        request: &Request<'_>,
        out: &mut Out,
    ) -> Result<Self> {
        let file = Destination::new(file, &loaded.files)?;
        out.outlive_reader();
        let mut description = prose::request(request, describer.names);
        description[..1].make_ascii_uppercase();
        let report = Report::new(&loaded.network, loaded.model(), describer.ends)
            .with_title(&loaded.title)
            .with_description(description)
            .with_goal(describer.goal)
            .with_notes(loaded.assumptions.iter().chain(&loaded.warnings));
        Ok(Self { report, names: describer.names, file })
    }

    pub(super) fn add(&mut self, answer: &Answer) {
        self.report.add(answer, self.names.reason(&answer.verdict()).as_deref());
    }

    pub(super) fn write(self) -> Result<()> {
        self.file.write(|out| self.report.write_html(out))
    }
}
