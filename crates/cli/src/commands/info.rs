//! `info`.

use std::io::{self, IsTerminal, Write};

use anyhow::Result;
use relroute_graph::Cuts;
use relroute_io::{InputFormat, Node};
use relroute_risk::{Model, RiskId};

use crate::Exit;
use crate::args::{Format, Info};
use crate::load::{self, Loaded};
use crate::output::figures::{self, count, counted, probability};
use crate::output::names::Names;
use crate::output::prose::{fact, some_of};
use crate::output::terminal::{Out, harmless};
use crate::output::{csv, json};

/// How many weak spots of each kind the text names.
const SHOWN: usize = 12;

struct Facts<'a> {
    loaded: &'a Loaded,
    names: Names<'a>,
    format: InputFormat,
    encoding: Option<String>,
    /// Each with its table, its header and its field.
    columns: Vec<[String; 3]>,
    cuts: Cuts,
    splitting: Vec<RiskId>,
}

pub(crate) fn run(args: &Info, out: &mut Out) -> Result<Exit> {
    let reading = load::read(&args.input.network, &args.input.reading)?;
    let (format, encoding) = (reading.format(), reading.encoding().map(String::from));
    let columns = reading.columns().iter();
    let columns =
        columns.map(|one| [one.table(), one.header(), one.field()].map(String::from)).collect();
    let loaded = &Loaded::new(reading, &args.input)?;
    // The text has the notes too, and a terminal should show them once.
    if !(args.format == Format::Text && io::stdout().is_terminal() && io::stderr().is_terminal()) {
        load::announce(&loaded.assumptions, &loaded.warnings);
    }
    let (names, cuts) = (Names::new(&loaded.network), Cuts::new(loaded.graph()));
    let splitting = relroute_srlg::splitting_groups(loaded.graph(), loaded.model());
    let facts = Facts { loaded, names, format, encoding, columns, cuts, splitting };
    match args.format {
        Format::Text => facts.text(out)?,
        Format::Json => out.write_all(&json::document(|fields| facts.json(fields)))?,
        Format::Csv => facts.csv(out)?,
    }
    Ok(Exit::Answered)
}

/// How many shared causes some element lists in the way that `listed` gives.
fn in_use<'a>(model: &'a Model, listed: impl Fn(relroute_graph::Element) -> &'a [RiskId]) -> usize {
    let mut used = vec![false; model.risk_count()];
    model.elements().flat_map(listed).for_each(|risk| used[risk.index()] = true);
    used.into_iter().filter(|&used| used).count()
}

/// The least, the median and the greatest of some probabilities.
fn spread(values: impl Iterator<Item = f64>) -> String {
    let mut values: Vec<_> = values.collect();
    values.sort_by(f64::total_cmp);
    match values[..] {
        [least, .., most] if least < most => {
            let median = probability(values[values.len() / 2]);
            format!("{} to {}, median {median}", probability(least), probability(most))
        }
        _ => probability(values.first().copied().unwrap_or(0.0)),
    }
}

impl Facts<'_> {
    fn total_km(&self) -> Option<f64> {
        self.names
            .lengths()
            .iter()
            .copied()
            .sum::<Option<f64>>()
            .filter(|_| self.names.has_lengths())
    }

    fn supplies(&self) -> usize {
        in_use(self.loaded.model(), |element| self.loaded.model().supplies(element))
    }

    fn coordinates(&self) -> &'static str {
        match self.loaded.network.nodes().iter().find_map(Node::position) {
            Some(_) if self.loaded.network.is_geographic() => "geographic",
            Some(_) => "planar",
            None => "none",
        }
    }

    fn json(&self, fields: &mut json::Object<'_>) {
        let (network, names) = (&self.loaded.network, &self.names);
        fields.field("nodes", network.nodes().len());
        fields.field("links", network.links().len());
        fields.field("risks", network.risks().len());
        fields.field("supplies", self.supplies());
        fields.field("demands", network.demands().len());
        fields.field("directed", network.is_directed());
        fields.field("name", network.name());
        fields.field("format", self.format.name());
        fields.field("encoding", &self.encoding);
        fields.field("coordinates", self.coordinates());
        fields.field("length_km", self.total_km());
        fields.field("components", self.cuts.component_count());
        json::array(fields.key("bridges"), self.cuts.bridges(), |out, &link| {
            json::value(out, names.link_id(link))
        });
        json::array(fields.key("cut_nodes"), self.cuts.cut_nodes(), |out, &node| {
            json::value(out, names.node_id(node))
        });
        json::array(fields.key("splitting_risks"), &self.splitting, |out, &risk| {
            json::value(out, names.risk_id(risk))
        });
        fields.objects("columns", &self.columns, |fields, column| {
            ["table", "header", "field"]
                .into_iter()
                .zip(column)
                .for_each(|(key, text)| fields.field(key, text));
        });
        self.loaded.notes_json(fields);
    }

    fn csv(&self, out: &mut Out) -> io::Result<()> {
        let network = &self.loaded.network;
        let mut table = b"nodes,links,risks,supplies,demands,directed,format,length_km,components,\
            bridges,cut_nodes,splitting_risks\n"
            .to_vec();
        csv::row(&mut table, |row| {
            row.value(network.nodes().len())
                .value(network.links().len())
                .value(network.risks().len());
            row.value(self.supplies()).value(network.demands().len()).value(network.is_directed());
            row.text(self.format.name())
                .optional(self.total_km())
                .value(self.cuts.component_count());
            row.value(self.cuts.bridges().len())
                .value(self.cuts.cut_nodes().len())
                .value(self.splitting.len());
        });
        out.write_all(&table)
    }

    fn text(&self, out: &mut Out) -> io::Result<()> {
        let Self { loaded, names, cuts, .. } = self;
        let (network, graph, model) = (&loaded.network, loaded.graph(), loaded.model());
        let encoding =
            self.encoding.iter().filter(|&name| name != "UTF-8").map(|name| format!(", in {name}"));
        writeln!(
            out,
            "{}: read as {}{}\n",
            harmless(&loaded.title),
            self.format,
            encoding.collect::<String>()
        )?;

        let placed = network.nodes().iter().filter(|node| node.position().is_some()).count();
        let places = match placed {
            0 => "no coordinates".into(),
            _ if placed == graph.node_count() => format!("{} coordinates", self.coordinates()),
            _ => format!("{} with {} coordinates", count(placed as u64), self.coordinates()),
        };
        fact(out, "Nodes", format!("{}, {places}", count(graph.node_count() as u64)))?;
        fact(out, "", some_of(graph.nodes().map(|node| names.node(node)), SHOWN))?;
        let own = spread(model.node_unavailability().iter().copied());
        fact(out, "", format!("own unavailability {own}"))?;

        let ways = if network.is_directed() { "one-way" } else { "two-way" };
        let km = self.total_km().map(|km| format!(", {} km in all", figures::km(km)));
        fact(
            out,
            "Links",
            format!("{}, {ways}{}", count(graph.link_count() as u64), km.unwrap_or_default()),
        )?;
        let own = spread(graph.links().map(|link| model.probability(link)));
        fact(out, "", format!("own unavailability {own}"))?;
        if model.risk_count() == 0 {
            fact(out, "Risks", "none")?;
        } else {
            let groups = counted(in_use(model, |element| model.risks(element)), "group");
            let (all, supplies) =
                (count(model.risk_count() as u64), counted(self.supplies(), "supply"));
            fact(out, "Risks", format!("{all}, in use as {groups} and {supplies}"))?;
            let chances = (0..model.risk_count()).map(|risk| model.probability(RiskId::new(risk)));
            fact(out, "", format!("probability {}", spread(chances)))?;
        }
        if !network.demands().is_empty() {
            let demands = count(network.demands().len() as u64);
            fact(
                out,
                "Demands",
                format!("{demands}; to plan them, give this file to --demands too"),
            )?;
        }

        writeln!(out)?;
        fact(out, "Components", count(cuts.component_count() as u64))?;
        let bridges = cuts.bridges().iter().map(|&link| names.cause(link.into()));
        listed(out, "Bridges", bridges)?;
        fact(
            out,
            "Cut nodes",
            some_of(cuts.cut_nodes().iter().map(|&node| names.node(node)), SHOWN),
        )?;
        if model.has_risks() {
            fact(
                out,
                "Split by",
                some_of(self.splitting.iter().map(|&risk| names.cause(risk.into())), SHOWN),
            )?;
        }
        let columns = self
            .columns
            .iter()
            .map(|[table, header, field]| format!("{table}: \"{header}\" is {field}"));
        let notes = [
            ("Columns", columns.collect()),
            ("Assumed", loaded.assumptions.clone()),
            ("Warnings", loaded.warnings.clone()),
        ];
        for (label, lines) in notes.iter().filter(|(_, lines)| !lines.is_empty()) {
            writeln!(out)?;
            for (index, line) in lines.iter().enumerate() {
                fact(out, if index == 0 { label } else { "" }, harmless(line))?;
            }
        }
        Ok(())
    }
}

/// The first few items, one to a line.
fn listed(
    out: &mut Out,
    label: &str,
    items: impl ExactSizeIterator<Item = String>,
) -> io::Result<()> {
    let more = items.len().saturating_sub(SHOWN);
    let last = (more > 0).then(|| format!("and {} more", count(more as u64)));
    let mut lines = items.take(SHOWN).chain(last);
    fact(out, label, lines.next().unwrap_or("none".into()))?;
    lines.try_for_each(|line| fact(out, "", line))
}
