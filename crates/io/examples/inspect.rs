//! Says what is in a network file, and writes it as native JSON if a second path is given.
//!
//! `cargo run --example inspect -- NETWORK [OUTPUT.json]`

use std::process::ExitCode;

use relroute_io::{Defaults, OutputFormat, ReadOptions};

/// Read when no file is named.
const SAMPLE: &str =
    "from,to,km,SRLG\nOslo,Bergen,480,\nOslo,Trondheim,500,E6\nBergen,Trondheim,700,E6\n";

fn inspect() -> relroute_io::Result<()> {
    let mut paths = std::env::args_os().skip(1);
    let reading = match paths.next() {
        Some(path) => relroute_io::read(path, &ReadOptions::new())?,
        None => relroute_io::read_bytes("sample", SAMPLE.as_bytes(), &ReadOptions::new())?,
    };
    let network = reading.network();
    let resolved = network.resolve(&Defaults::new())?;

    let (nodes, links, risks) =
        (network.nodes().len(), network.links().len(), network.risks().len());
    println!(
        "{}: {nodes} nodes, {links} links, {risks} risks, {} demands",
        reading.format(),
        network.demands().len()
    );
    for warning in reading.warnings() {
        println!("warning: {warning}");
    }
    for assumption in reading.assumptions().iter().chain(resolved.assumptions()) {
        println!("assumed: {assumption}");
    }
    paths.next().map_or(Ok(()), |path| network.save(OutputFormat::Native, path))
}

fn main() -> ExitCode {
    match inspect() {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::from(2)
        }
    }
}
