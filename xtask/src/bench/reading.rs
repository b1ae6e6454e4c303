//! Reading network files: time and memory must grow as the file does.

use std::fs::{self, File};
use std::io::{BufWriter, Write};
use std::path::Path;

use anyhow::{Result, ensure};
use relroute_graph::generate::{Random, ring_with_chords};
use relroute_io::{Link, Network, Node, OutputFormat, ReadOptions};

use super::Bench;
use super::figure::{Figure, duration};
use crate::measure::{self, Run};

/// The numbers of links.
const SIZES: [usize; 2] = [100_000, 1_000_000];

/// How much more a byte may cost in the large file, whose tables of names outgrow the processor's
/// caches.
const SLACK: f64 = 2.0;

type Writer = fn(&Network, &Path) -> Result<()>;

const FORMATS: [(&str, Writer); 5] = [
    ("native JSON", |network, path| Ok(network.save(OutputFormat::Native, path)?)),
    ("GraphML", |network, path| Ok(network.save(OutputFormat::GraphMl, path)?)),
    ("GML", |network, path| Ok(network.save(OutputFormat::Gml, path)?)),
    ("CSV", |network, path| write_links(network, "From,To,Length (km)\n", ',', path)),
    ("edge list", |network, path| write_links(network, "", ' ', path)),
];

pub(super) fn run(bench: &mut Bench) -> Result<()> {
    let world = bench.file("world.json")?;
    let (reading, seconds) =
        measure::mean_cpu_seconds(|| relroute_io::read(&world, &ReadOptions::new()));
    let note = format!("{} links, {:.1} MB", reading?.network().links().len(), megabytes(&world)?);
    bench.record(Figure::amount("read world.json", seconds * 1e3, "ms").note(note));

    let (folder, networks) = (tempfile::tempdir()?, [network(SIZES[0])?, network(SIZES[1])?]);
    let path = folder.path().join("network");
    for (format, write) in FORMATS {
        let mut per_megabyte = Vec::new();
        for network in &networks {
            write(network, &path)?;
            let (links, size) = (network.links().len(), megabytes(&path)?);
            let Run { cpu_seconds, peak_megabytes, .. } = info(bench, &path, links)?;
            let note = format!(
                "{size:.1} MB, peak memory {peak_megabytes:.0} MB, {} a link",
                duration(cpu_seconds / links as f64)
            );
            let work = format!("info on {links} links in {format}, whole process");
            bench.record(Figure::amount(work, cpu_seconds, "s").note(note));
            per_megabyte.push([cpu_seconds / size, peak_megabytes / size]);
        }
        for (index, what) in ["time", "memory"].into_iter().enumerate() {
            let work = format!("{format}, {what} for a byte of the large file against the small");
            let growth = per_megabyte[1][index] / per_megabyte[0][index];
            bench.record(Figure::ratio(work, growth).at_most(SLACK));
        }
    }
    Ok(())
}

fn megabytes(path: &Path) -> Result<f64> {
    Ok(fs::metadata(path)?.len() as f64 / 1e6)
}

fn info(bench: &mut Bench, path: &Path, links: usize) -> Result<Run> {
    let run = measure::run(bench.relroute()?.arg("info").arg(path).args(["--format", "json"]))?;
    let read = &serde_json::from_str::<serde_json::Value>(&run.stdout)?["links"];
    ensure!(*read == links, "{read} of {links} links were read");
    Ok(run)
}

/// A ring with chords at random, so that the file names its nodes in no helpful order.
fn network(links: usize) -> Result<Network> {
    let random = &mut Random::new(1);
    let (graph, mut network) = (ring_with_chords(links / 2, links, random)?, Network::undirected());
    for node in graph.nodes() {
        network.add_node(Node::new(format!("N{node}")))?;
    }
    for link in graph.links() {
        let ((source, target), km) = (graph.ends(link), random.below(10_000) as f64 / 10.0);
        network.add_link(Link::new(format!("L{link}"), source, target).with_length_km(km))?;
    }
    Ok(network)
}

/// A line for each link, as another program would export it.
fn write_links(network: &Network, header: &str, delimiter: char, path: &Path) -> Result<()> {
    let mut out = BufWriter::new(File::create(path)?);
    out.write_all(header.as_bytes())?;
    for link in network.links() {
        let [source, target] = [link.source(), link.target()].map(|end| network.node(end).id());
        let km = link.length_km().unwrap_or_default();
        writeln!(out, "{source}{delimiter}{target}{delimiter}{km}")?;
    }
    Ok(out.flush()?)
}
