//! Pairs when nodes fail too, and when routes may share.

use anyhow::{Context, Result, ensure};
use relroute_bayes::published as telecontrol;
use relroute_graph::{Budget, Disjoint, Graph, NodeId, Outcome, Routing, Rules};
use relroute_pair::published::{self, Algorithm};
use relroute_plan::{Planner, Request};
use relroute_risk::Model;

use super::Bench;
use super::figure::{Figure, duration};
use crate::measure::mean_cpu_seconds;

const TELECONTROL: &str = "telecontrol-465.json";
const YARDSTICK: &str = "paper-500-3n-low.json";

/// What rounding may put between two losses that are the same.
const SLACK: f64 = 1.0 + 1e-9;

type Demand = (NodeId, NodeId);

pub(super) fn run(bench: &mut Bench) -> Result<()> {
    to_the_hub(bench)?;
    for (name, stride) in [("TataNld.json", 1), ("gabriel-500.json", 5)] {
        let network = bench.resolved(name)?;
        let (graph, mut model) = (network.graph(), network.model().clone());
        let figure = sharing(name, graph, &model, &sample(graph, stride))?;
        bench.record(figure.at_most(3.0));

        graph.nodes().try_for_each(|node| model.set_probability(node, 1e-5))?;
        let name = format!("{name} with nodes at 1e-5");
        bench.record(sharing(&name, graph, &model, &sample(graph, stride))?);
    }
    Ok(())
}

/// Every site of the telecontrol network to its hub.
fn to_the_hub(bench: &mut Bench) -> Result<()> {
    let network = bench.resolved(TELECONTROL)?;
    let (graph, model, hub) = (network.graph(), network.model(), NodeId::new(0));
    let demands: Vec<Demand> = graph.nodes().skip(1).map(|site| (site, hub)).collect();
    let ours = plan(graph, model, Disjoint::None, &demands)?;
    let work = |what: &str| format!("plan {TELECONTROL} --to 0, {what}");
    let against =
        |theirs: f64| format!("{} against {} a demand", duration(ours.each), duration(theirs));

    let count = demands.len() as f64;
    let note = format!("{} demands in {}", demands.len(), duration(ours.each * count));
    let proven = 1.0 - ours.open() as f64 / count;
    bench.record(Figure::share(work("proven"), proven).at_least(1.0).note(note));

    let optdp = optdp_seconds(bench)?;
    let figure =
        Figure::ratio(work(&format!("time against OptDP on {YARDSTICK}")), ours.each / optdp);
    bench.record(figure.at_most(40.0).note(against(optdp)));

    let theirs = Timed::of(|| {
        let rules = Rules::default().disjoint(Disjoint::None);
        let search = telecontrol::Algorithm::Connectivity { paths: Some(10) };
        let mut solver = telecontrol::Solver::new(graph, model, rules, search)?;
        Ok(demands.iter().map(|&(site, hub)| solver.solve(site, hub)).collect())
    })?;
    ours.check_against(&theirs, &demands).context("against connectivity")?;
    let loss = theirs.total_loss() / ours.total_loss();
    let note = format!("{}; its pairs are down {loss:.2} times as much", against(theirs.each));
    let figure = Figure::ratio(work("speed against connectivity, M = 10"), theirs.each / ours.each);
    bench.record(figure.at_least(100.0).note(note));
    Ok(())
}

/// What OptDP spends on one demand.
fn optdp_seconds(bench: &mut Bench) -> Result<f64> {
    let network = bench.resolved(YARDSTICK)?;
    let (graph, costs) = (network.graph(), network.model().link_costs());
    let (demands, rules) = (sample(graph, 20), Rules::default().budget(Budget::UNLIMITED));
    let timed = Timed::of(|| {
        let mut solver = published::Solver::new(graph, &costs, rules, Algorithm::OptDp)?;
        Ok(demands.iter().map(|&(source, target)| solver.solve(source, target)).collect())
    })?;
    Ok(timed.each)
}

/// What it costs to let the routes share.
fn sharing(name: &str, graph: &Graph, model: &Model, demands: &[Demand]) -> Result<Figure> {
    let none = plan(graph, model, Disjoint::None, demands)?;
    let link = plan(graph, model, Disjoint::Link, demands)?;
    none.check_against(&link, demands)
        .with_context(|| format!("{name}, against --disjoint link"))?;
    let note = format!(
        "{} against {} a demand; {} and {} of {} open",
        duration(none.each),
        duration(link.each),
        none.open(),
        link.open(),
        demands.len(),
    );
    let work = format!("plan {name}, time of --disjoint none against link");
    Ok(Figure::ratio(work, none.each / link.each).note(note))
}

/// The demands that a plan of all pairs has for one target in `stride`.
fn sample(graph: &Graph, stride: usize) -> Vec<Demand> {
    let towards = |target: NodeId| graph.nodes().take(target.index()).map(move |s| (s, target));
    graph.nodes().skip(stride / 2).step_by(stride).flat_map(towards).collect()
}

fn plan(graph: &Graph, model: &Model, disjoint: Disjoint, demands: &[Demand]) -> Result<Timed> {
    Timed::of(|| {
        let request = Request::pair().rules(Rules::default().disjoint(disjoint));
        let planner = Planner::new(graph, model, request)?;
        let mut solver = planner.solver();
        Ok(demands.iter().map(|&(source, target)| solver.solve(source, target).outcome).collect())
    })
}

/// The outcomes of some demands, and the CPU seconds that each took on average.
struct Timed {
    outcomes: Vec<Outcome<Routing>>,
    each: f64,
}

impl Timed {
    fn of(work: impl FnMut() -> Result<Vec<Outcome<Routing>>>) -> Result<Self> {
        let (outcomes, seconds) = mean_cpu_seconds(work);
        outcomes.map(|outcomes| Self { each: seconds / outcomes.len() as f64, outcomes })
    }

    /// How many demands have no proof.
    fn open(&self) -> usize {
        self.outcomes
            .iter()
            .filter(|o| !matches!(o, Outcome::Optimal(_) | Outcome::NoRoute))
            .count()
    }

    fn total_loss(&self) -> f64 {
        self.outcomes.iter().filter_map(Outcome::best).map(Routing::unavailability).sum()
    }

    /// Fails if `other` has routes that these outcomes say cannot exist.
    fn check_against(&self, other: &Self, demands: &[Demand]) -> Result<()> {
        for ((ours, theirs), (source, target)) in
            self.outcomes.iter().zip(&other.outcomes).zip(demands)
        {
            let Some(found) = theirs.best().map(Routing::unavailability) else { continue };
            let holds = *ours != Outcome::NoRoute
                && ours.lower_bound().is_none_or(|bound| bound <= found * SLACK);
            ensure!(holds, "{source} to {target}: a pair of {found:e} contradicts {ours:?}");
        }
        Ok(())
    }
}
