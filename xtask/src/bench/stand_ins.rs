//! Generated networks of the size and kind of the named ones.

use std::path::Path;

use anyhow::{Result, bail};
use relroute_graph::Graph;
use relroute_graph::generate::{
    Layout, Probabilities, Random, gabriel, planar_mesh, ring_with_chords, scatter,
};
use relroute_io::{Network, OutputFormat};
use relroute_risk::Model;
use relroute_risk::generate::{
    add_nearest_supplies, add_random_groups, add_regional_groups, set_link_unavailability,
    set_node_unavailability,
};

/// The unavailability of a cable as long as the side of a layout, which stands for 3,000 km.
pub(super) const PER_SIDE: f64 = 0.009;

/// Writes the stand-in for a named network as a native file.
pub(super) fn write(name: &str, path: &Path) -> Result<()> {
    let random = &mut Random::new(1);
    let (high, low) = (Probabilities::uniform(1e-6, 5e-4)?, Probabilities::uniform(0.01, 0.2)?);
    let (graph, model) = match name {
        "paper-500-2n-high.json" => ring(1000, high, random)?,
        "paper-500-2n-low.json" => ring(1000, low, random)?,
        "paper-500-3n-high.json" => ring(1500, high, random)?,
        "paper-500-3n-low.json" => ring(1500, low, random)?,
        "gabriel-500.json" => backbone(gabriel(500, random)?)?,
        "germany50.json" => backbone(planar_mesh(50, 88, random)?)?,
        "TataNld.json" => backbone(planar_mesh(143, 181, random)?)?,
        "north-america.json" => backbone(planar_mesh(250, 350, random)?)?,
        "europe.json" => backbone(planar_mesh(852, 1287, random)?)?,
        "world.json" => backbone(planar_mesh(3815, 5189, random)?)?,
        "telecontrol-465.json" => telecontrol(random)?,
        "risks-random-200.json" => random_groups(random)?,
        "risks-regional-383.json" => regional_groups(random)?,
        "supplies-60-nearest2.json" => supplied(2, random)?,
        "supplies-60-nearest3.json" => supplied(3, random)?,
        _ => bail!("{name} is in no --data folder, and has no stand-in"),
    };
    Ok(Network::from_model(&graph, &model)?.save(OutputFormat::Native, path)?)
}

fn ring(links: usize, failures: Probabilities, random: &mut Random) -> Result<(Graph, Model)> {
    let graph = ring_with_chords(500, links, random)?;
    let mut model = Model::new(&graph);
    set_link_unavailability(&mut model, failures, random);
    Ok((graph, model))
}

/// Links fail in proportion to their length.
fn backbone(layout: Layout) -> Result<(Graph, Model)> {
    let mut model = Model::new(&layout.graph);
    for link in layout.graph.links() {
        model.set_probability(link, PER_SIDE * layout.length(link))?;
    }
    Ok((layout.graph, model))
}

fn telecontrol(random: &mut Random) -> Result<(Graph, Model)> {
    let graph = planar_mesh(465, 1164, random)?.graph;
    let mut model = Model::new(&graph);
    set_link_unavailability(&mut model, Probabilities::heavy_tailed(5.76e-5, 1.82e-4)?, random);
    set_node_unavailability(&mut model, Probabilities::fixed(2.5e-6)?, random);
    Ok((graph, model))
}

fn random_groups(random: &mut Random) -> Result<(Graph, Model)> {
    let graph = ring_with_chords(200, 300, random)?;
    let mut model = Model::new(&graph);
    add_random_groups(&mut model, 100, Probabilities::uniform(1e-4, 0.1)?, random)?;
    Ok((graph, model))
}

fn regional_groups(random: &mut Random) -> Result<(Graph, Model)> {
    let layout = gabriel(383, random)?;
    let sites = layout.positions.clone();
    let (graph, mut model) = backbone(layout)?;
    let disasters = Probabilities::log_uniform(1e-6, 1e-4)?;
    add_regional_groups(&mut model, &graph, &sites, &sites, 0.02, disasters, random)?;
    Ok((graph, model))
}

fn supplied(per_node: usize, random: &mut Random) -> Result<(Graph, Model)> {
    let Layout { graph, positions, .. } = gabriel(60, random)?;
    let mut model = Model::new(&graph);
    let (sites, outages) = (scatter(36, &positions, random)?, Probabilities::fixed(0.01)?);
    add_nearest_supplies(&mut model, &positions, &sites, per_node, outages, random)?;
    Ok((graph, model))
}
