//! Routes whose nodes depend on supplies.

use anyhow::{Result, ensure};
use relroute_graph::generate::{Layout, Probabilities, Random, gabriel, planar_mesh, scatter};
use relroute_graph::{Disjoint, Ends, Graph, NodeId, Outcome, Routing, Rules};
use relroute_interdep::ApproxPairSolver;
use relroute_plan::MixedSolver;
use relroute_risk::Model;
use relroute_risk::generate::{add_nearest_supplies, add_random_supplies, add_regional_groups};

use super::Bench;
use super::figure::{Figure, duration};
use super::stand_ins::PER_SIDE;
use crate::measure::cpu_seconds;

/// How many demands are drawn from a network that is too large to plan whole.
const SAMPLE: usize = 100;

/// Networks have six supplies to ten nodes, as in the paper.
const SUPPLIES_PER_TEN_NODES: usize = 6;

/// A network, and the demands to route on it.
struct Work<'a> {
    name: &'a str,
    graph: &'a Graph,
    model: &'a Model,
    demands: Vec<(NodeId, NodeId)>,
}

/// The answers of the exact search, and the CPU time that they took.
struct Plan {
    outcomes: Vec<Outcome<Routing>>,
    seconds: f64,
}

pub(super) fn run(bench: &mut Bench) -> Result<()> {
    let perfect = Rules::default().disjoint(Disjoint::None).ends(Ends::Perfect);
    let fallible = perfect.ends(Ends::Fallible);
    for name in ["supplies-60-nearest2.json", "supplies-60-nearest3.json"] {
        let resolved = bench.resolved(name)?;
        let (graph, model) = (resolved.graph(), resolved.model());
        let to =
            |target: NodeId| graph.nodes().take(target.index()).map(move |from| (from, target));
        let work = Work { name, graph, model, demands: graph.nodes().flat_map(to).collect() };
        let [proven, time] = work.plan(perfect).figures(&format!("{name}, perfect ends"));
        let has_target = name.ends_with("nearest2.json");
        bench.record(if has_target { proven.at_least(1.0) } else { proven });
        bench.record(if has_target { time.at_most(20.0) } else { time });
        work.record(bench, fallible);
        work.compare(bench, perfect)?;
    }

    let random = &mut Random::new(1);
    for (shape, layout) in [
        ("600 nodes, 790 links", planar_mesh(600, 790, random)?),
        ("600 nodes, Gabriel graph", gabriel(600, random)?),
    ] {
        for (failures, model, rules) in [
            ("nearest supplies", supplied(&layout, 0.01, random)?, perfect),
            ("random supplies", supplied_at_random(&layout.graph, random)?, perfect),
            ("cuts, ducts and feeds", backbone(&layout, random)?, fallible),
        ] {
            let name = format!("{shape}, {failures}");
            let work = Work::sampled(&name, &layout.graph, &model, random);
            work.record(bench, rules);
            if failures == "nearest supplies" {
                work.compare(bench, perfect)?;
            }
        }
    }

    let layout = gabriel(250, random)?;
    let model = backbone(&layout, random)?;
    let work = Work::sampled("250 nodes, cuts, ducts and feeds", &layout.graph, &model, random);
    work.record(bench, fallible);
    work.record(bench, fallible.disjoint(Disjoint::Risk));
    work.compare(bench, perfect)?;

    let model = with_batteries(model, &layout, random)?;
    Work::sampled("250 nodes, cuts, ducts, mains and batteries", &layout.graph, &model, random)
        .record(bench, fallible);
    Ok(())
}

fn supply_count(graph: &Graph) -> usize {
    graph.node_count() * SUPPLIES_PER_TEN_NODES / 10
}

/// Every node has one to three supplies from anywhere, as in the paper's second experiment.
fn supplied_at_random(graph: &Graph, random: &mut Random) -> Result<Model> {
    let (mut model, outages) = (Model::new(graph), Probabilities::uniform(0.005, 0.015)?);
    add_random_supplies(&mut model, supply_count(graph), 1..=3, outages, random)?;
    Ok(model)
}

/// Every node has its two nearest supplies, each down with this probability.
fn supplied(layout: &Layout, outage: f64, random: &mut Random) -> Result<Model> {
    let Layout { graph, positions, .. } = layout;
    let mut model = Model::new(graph);
    let sites = scatter(supply_count(graph), positions, random)?;
    add_nearest_supplies(&mut model, positions, &sites, 2, Probabilities::fixed(outage)?, random)?;
    Ok(model)
}

/// Nodes have two feeds, links fail in proportion to their length, and those that pass one of a
/// few dozen spots share a duct.
fn backbone(layout: &Layout, random: &mut Random) -> Result<Model> {
    let Layout { graph, positions, .. } = layout;
    let mut model = supplied(layout, 0.005, random)?;
    for link in graph.links() {
        model.set_probability(link, PER_SIDE * layout.length(link))?;
    }
    let (spots, digs) = (scatter(60, positions, random)?, Probabilities::fixed(1e-4)?);
    add_regional_groups(&mut model, graph, positions, &spots, 0.02, digs, random)?;
    Ok(model)
}

/// Feeds every node from the mains of one of a dozen regions, and from a battery of its own.
fn with_batteries(mut model: Model, layout: &Layout, random: &mut Random) -> Result<Model> {
    let Layout { graph, positions, .. } = layout;
    let (regions, outages) = (scatter(12, positions, random)?, Probabilities::fixed(1e-3)?);
    add_nearest_supplies(&mut model, positions, &regions, 1, outages, random)?;
    for node in graph.nodes() {
        let (mains, battery) = (model.supplies(node)[0], model.add_risk(0.02)?);
        model.set_supplies(node, [mains, battery])?;
    }
    Ok(model)
}

impl<'a> Work<'a> {
    fn sampled(name: &'a str, graph: &'a Graph, model: &'a Model, random: &mut Random) -> Self {
        let count = graph.node_count();
        let draw = |_| {
            let source = random.below(count);
            (NodeId::new(source), NodeId::new((source + 1 + random.below(count - 1)) % count))
        };
        Self { name, graph, model, demands: (0..SAMPLE).map(draw).collect() }
    }

    fn plan(&self, rules: Rules<'_>) -> Plan {
        let (outcomes, seconds) = cpu_seconds(|| {
            let mut solver = MixedSolver::new(self.graph, self.model, rules);
            self.demands.iter().map(|&(source, target)| solver.pair(source, target)).collect()
        });
        Plan { outcomes, seconds }
    }

    fn record(&self, bench: &mut Bench, rules: Rules<'_>) {
        let variant = match (rules.disjoint, rules.ends) {
            (Disjoint::Risk, _) => "risk-disjoint",
            (_, Ends::Perfect) => "perfect ends",
            (_, Ends::Fallible) => "fallible ends",
        };
        for figure in self.plan(rules).figures(&format!("{}, {variant}", self.name)) {
            bench.record(figure);
        }
    }

    /// Sets Algorithm 3 beside the best pairs that are node-disjoint, as its own are.
    fn compare(&self, bench: &mut Bench, rules: Rules<'_>) -> Result<()> {
        let rules = rules.disjoint(Disjoint::Node);
        let mut published = ApproxPairSolver::new(self.graph, self.model, rules)?;
        let mut ratios = Vec::new();
        for (&(source, target), ours) in self.demands.iter().zip(self.plan(rules).outcomes) {
            let Some(theirs) = published.solve(source, target).into_best() else { continue };
            let theirs = theirs.unavailability();
            let ours = ours.best().map_or(f64::INFINITY, Routing::unavailability);
            ensure!(
                ours <= theirs * (1.0 + 1e-10),
                "{}: Algorithm 3 has the better pair from {source} to {target}",
                self.name
            );
            ratios.extend((ours > 0.0).then(|| theirs / ours));
        }
        let work = format!("{}, downtime of Algorithm 3 against ours", self.name);
        let Some(worst) = ratios.iter().copied().reduce(f64::max) else {
            bench.record(Figure::missing(work, "no demand has a node-disjoint pair that can fail"));
            return Ok(());
        };
        let logarithms: f64 = ratios.iter().copied().map(libm::log).sum();
        let mean = libm::exp(logarithms / ratios.len() as f64);
        let above = |factor: f64| ratios.iter().filter(|&&ratio| ratio > factor).count();
        bench.record(Figure::ratio(work, mean).note(format!(
            "geometric mean of {} node-disjoint pairs; {} are better, {} over twice, at most {worst:.1}x",
            ratios.len(),
            above(1.0 + 1e-9),
            above(2.0),
        )));
        Ok(())
    }
}

impl Plan {
    /// The share of the demands that is settled, and the time for one.
    fn figures(&self, work: &str) -> [Figure; 2] {
        let count = self.outcomes.len();
        let gap = |outcome: &Outcome<Routing>| match outcome {
            Outcome::Optimal(_) | Outcome::NoRoute => None,
            Outcome::Bounded { best, lower_bound } => {
                Some(1.0 - lower_bound / best.unavailability())
            }
            Outcome::Heuristic { .. } | Outcome::GaveUp => Some(1.0),
        };
        let gaps: Vec<f64> = self.outcomes.iter().filter_map(gap).collect();
        let mut note = format!("{} of {count}", count - gaps.len());
        if let Some(widest) = gaps.iter().copied().reduce(f64::max) {
            note += &format!("; the rest are within {:.3}% of their bounds", 100.0 * widest);
        }
        let share = 1.0 - gaps.len() as f64 / count as f64;
        let each = 1e3 * self.seconds / count as f64;
        [
            Figure::share(format!("{work}, pairs proven"), share).note(note),
            Figure::amount(format!("{work}, time a demand"), each, "ms")
                .note(format!("{} in all, on one thread", duration(self.seconds))),
        ]
    }
}
