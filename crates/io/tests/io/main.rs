//! The crate as its users see it: files in, networks or messages out.

mod damage;
mod directions;
mod errors;
mod figures;
mod graphs;
mod limits;
mod manual;
mod native;
mod round_trip;
mod side_tables;
mod tables;
mod tools;
#[cfg(feature = "workbook")]
mod workbooks;
mod writing;

use std::path::{Path, PathBuf};

use relroute_io::{Error, Link, Network, Note, OutputFormat, ReadOptions, Reading, read_bytes};

fn repository() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..")
}

fn sample_path(name: &str) -> PathBuf {
    repository().join("testdata/formats").join(name)
}

fn sample(name: &str) -> Reading {
    relroute_io::read(sample_path(name), &ReadOptions::new()).unwrap()
}

#[track_caller]
fn read_with(content: impl AsRef<[u8]>, options: ReadOptions) -> Reading {
    match read_bytes("net", content.as_ref(), &options) {
        Ok(reading) => reading,
        Err(error) => panic!("{error}\n{}", String::from_utf8_lossy(content.as_ref())),
    }
}

#[track_caller]
fn read(content: impl AsRef<[u8]>) -> Reading {
    read_with(content, ReadOptions::new())
}

#[track_caller]
fn network(content: impl AsRef<[u8]>) -> Network {
    read(content).into_network()
}

/// Checks that `content` is refused, by its name, on `line` and with `cause` in the message.
#[track_caller]
fn refused(content: impl AsRef<[u8]>, line: impl Into<Option<usize>>, cause: &str) -> Error {
    let error = match read_bytes("net", content.as_ref(), &ReadOptions::new()) {
        Ok(reading) => panic!("expected {cause}, but read {:?}", ends(reading.network())),
        Err(error) => error,
    };
    assert!(error.message().contains(cause), "expected {cause}, not {error}");
    assert_eq!((error.file(), error.line()), (Some("net"), line.into()), "{error}");
    error
}

/// Each link as `source-target`, by label.
fn ends(network: &Network) -> Vec<String> {
    let label = |node| network.node(node).label();
    network.links().iter().map(|l| format!("{}-{}", label(l.source()), label(l.target()))).collect()
}

/// One figure of every link, each of which must have it.
#[track_caller]
fn stated(network: &Network, figure: fn(&Link) -> Option<f64>) -> Vec<f64> {
    network.links().iter().map(figure).collect::<Option<_>>().expect("a figure is missing")
}

/// The risks of each link, with `+` between them.
fn link_risks(network: &Network) -> Vec<String> {
    let ids = |link: &Link| Vec::from_iter(link.risks().iter().map(|&r| network.risk(r).id()));
    network.links().iter().map(|link| ids(link).join("+")).collect()
}

fn codes(notes: &[Note]) -> Vec<&str> {
    notes.iter().map(Note::code).collect()
}

fn written(network: &Network, format: OutputFormat) -> String {
    let mut bytes = Vec::new();
    network.write(format, &mut bytes).unwrap();
    String::from_utf8(bytes).unwrap()
}

/// A GraphML file with these keys and this graph, which starts on line 2.
fn graphml(keys: &str, graph: &str) -> String {
    format!("<graphml>{keys}<graph edgedefault=\"undirected\">\n{graph}</graph></graphml>")
}

/// A native file whose nodes `a` and `b` and risk `duct` are on line 1, with one link on line 2.
fn native_link(fields: &str) -> String {
    format!(
        r#"{{"relroute": 1, "nodes": [{{"id": "a"}}, {{"id": "b"}}], "risks": [{{"id": "duct"}}],
        "links": [{{"source": "a", "target": "b", {fields}}}]}}"#
    )
}

/// The links of the network that most samples hold.
const NORWAY: [&str; 5] =
    ["Oslo-Bergen", "Oslo-Trondheim", "Bergen-Trondheim", "Trondheim-Bodø", "Oslo-Bodø"];
const NORWAY_KM: [f64; 5] = [480.0, 500.0, 700.0, 710.5, 1210.0];
const NORWAY_DOWN: [f64; 5] = [0.0005, 0.001, 0.002, 0.003, 0.005];
