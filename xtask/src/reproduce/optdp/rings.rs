//! The random networks of the OptDP and RLDPC papers. The authors' generator is not public, so a
//! ring with random chords stands in.

use anyhow::Result;
use relroute_graph::generate::{Probabilities, Random, ring_with_chords};
use relroute_graph::{Costs, Graph, Tree};

use crate::table::{Table, fixed, row};

/// The papers' two densities, in links to a node.
pub(crate) const DENSITIES: [usize; 2] = [2, 3];

/// The two ranges of link availability.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Reliability {
    /// As in optical networks.
    High,
    /// As in mobile ad hoc networks.
    Low,
}

impl Reliability {
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::High => "high",
            Self::Low => "low",
        }
    }

    fn unavailability(self) -> Result<Probabilities> {
        Ok(match self {
            Self::High => Probabilities::uniform(1e-6, 5e-4)?,
            Self::Low => Probabilities::uniform(0.01, 0.2)?,
        })
    }
}

/// Which networks and demands an experiment takes.
pub(crate) struct Rings {
    pub(crate) seed: u64,
    pub(crate) sizes: Vec<usize>,
    /// How many networks there are of each size and density.
    pub(crate) networks: usize,
    /// Each network gets whole targets, with all their sources, until it has this many demands.
    pub(crate) demands: usize,
}

impl Rings {
    /// The papers' sizes.
    pub(crate) fn all_sizes() -> Vec<usize> {
        (50..=500).step_by(50).collect()
    }

    /// One network. Its links are the same for both reliabilities, as in the OptDP paper.
    pub(crate) fn network(
        &self,
        nodes: usize,
        density: usize,
        index: usize,
        reliability: Reliability,
    ) -> Result<(Graph, Costs)> {
        let seed =
            [nodes, density, index].iter().fold(self.seed, |seed, &part| seed * 1000 + part as u64);
        let random = &mut Random::new(seed);
        let graph = ring_with_chords(nodes, density * nodes, random)?;
        let unavailability = reliability.unavailability()?.sample(graph.link_count(), random);
        Ok((graph, Costs::from_unavailability(unavailability)?))
    }

    /// How many targets a network gets. Nodes are numbered at random, so the first are a fair
    /// sample.
    pub(crate) fn targets(&self, nodes: usize) -> usize {
        self.demands.div_ceil(nodes - 1).min(nodes)
    }

    /// Table 1 of either paper.
    pub(crate) fn describe(&self) -> Result<Table> {
        let columns = ["links", "nodes", "networks", "demands", "diameter", "mean distance"];
        let mut table = Table::new("table-1", "The networks; distances count links", columns);
        for density in DENSITIES {
            for &nodes in &self.sizes {
                let (mut least, mut most, mut sum) = (f64::INFINITY, 0.0_f64, 0.0);
                for index in 0..self.networks {
                    let (graph, _) = self.network(nodes, density, index, Reliability::High)?;
                    let (diameter, mean) = distances(&graph);
                    (least, most, sum) = (least.min(diameter), most.max(diameter), sum + mean);
                }
                table.push(row![
                    format!("{density}n"),
                    nodes,
                    self.networks,
                    self.networks * self.targets(nodes) * (nodes - 1),
                    format!("{least}-{most}"),
                    fixed(sum / self.networks as f64, 1),
                ]);
            }
        }
        Ok(table)
    }
}

/// The greatest and the mean number of links between two different nodes.
fn distances(graph: &Graph) -> (f64, f64) {
    let (mut tree, mut most, mut sum) = (Tree::default(), 0.0_f64, 0.0);
    for target in graph.nodes() {
        tree.grow(graph, target, |_, _| 1.0);
        for distance in graph.nodes().map(|node| tree.distance(node)) {
            (most, sum) = (most.max(distance), sum + distance);
        }
    }
    (most, sum / (graph.node_count() * (graph.node_count() - 1)) as f64)
}
