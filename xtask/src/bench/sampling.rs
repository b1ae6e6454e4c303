//! Exact evaluation, sampling and the integer programs.

use anyhow::{Result, ensure};
use relroute_graph::{Budget, Ends, Graph, NodeId, Path, Rules};
use relroute_interdep::{Sampling, approximate_pair, importance_sample, sample};
use relroute_io::{Defaults, Network};
use relroute_risk::{Model, unavailability};

use super::Bench;
use super::figure::{Figure, duration};
use crate::measure::{cpu_seconds, mean_cpu_seconds};

/// How many demands of each network the integer programs are timed on.
const DEMANDS: usize = 12;

/// A demand that has a node-disjoint pair, with the pair that Algorithm 3 finds.
struct Demand {
    name: String,
    pair: Vec<Path>,
}

pub(super) fn run(bench: &mut Bench) -> Result<()> {
    for name in ["supplies-60-nearest2.json", "supplies-60-nearest3.json"] {
        let network = bench.network(name)?;
        let resolved = network.resolve(&Defaults::new())?;
        let (graph, model) = (resolved.graph(), resolved.model());
        let demands = demands(&network, graph, model)?;
        for demand in demands.iter().take(2) {
            evaluation(bench, name, model, demand)?;
        }
        programs(bench, name, graph, model, &demands)?;
    }
    Ok(())
}

/// The paper's two demands where the network has their cities, then an even spread of the rest.
fn demands(network: &Network, graph: &Graph, model: &Model) -> Result<Vec<Demand>> {
    let city = |name| network.find_node(name).ok();
    let named = ["Miami", "Denver"].into_iter().filter_map(|to| city("Seattle").zip(city(to)));
    let from = |source: NodeId| graph.nodes().skip(source.index() + 1).map(move |to| (source, to));
    let all: Vec<_> = graph.nodes().flat_map(from).collect();
    let spread = all.iter().copied().step_by(all.len() / (2 * DEMANDS) + 1).skip(1);

    let (rules, mut demands) = (Rules::default().ends(Ends::Perfect), Vec::new());
    for (source, target) in named.chain(spread) {
        let query = rules.between(source, target);
        let pair = approximate_pair(graph, model, query)?.into_best();
        if let Some(pair) = pair.filter(|pair| pair.unavailability() > 0.0) {
            let name = format!("{}-{}", network.node(source).label(), network.node(target).label());
            demands.push(Demand { name, pair: pair.into_paths().collect() });
        }
    }
    demands.truncate(DEMANDS);
    Ok(demands)
}

fn evaluation(bench: &mut Bench, network: &str, model: &Model, demand: &Demand) -> Result<()> {
    let Demand { name, pair } = demand;
    let sampling = Sampling::new(0.01, 0.01)?.with_budget(Budget::UNLIMITED);
    let (published, baseline) =
        cpu_seconds(|| importance_sample(model, pair, Ends::Perfect, sampling));
    let (fast, fast_seconds) = mean_cpu_seconds(|| sample(model, pair, Ends::Perfect, sampling));
    let (exact, exact_seconds) = mean_cpu_seconds(|| unavailability(model, pair, Ends::Perfect));
    let exact = exact?;
    for estimate in [published, fast] {
        // Twice epsilon, so that a sound sampler all but never fails this.
        let close = (estimate.unavailability() / exact - 1.0).abs() <= 0.02;
        ensure!(estimate.is_accurate() && close, "{network} {name}: {estimate:?} for {exact:e}");
    }
    let hops = format!("{} + {} hops", pair[0].hop_count(), pair[1].hop_count());
    for (method, seconds, target) in
        [("exact", exact_seconds, 1e4), ("sampled", fast_seconds, 20.0)]
    {
        let work = format!("{network} {name} pair, {method}, speed against Algorithm 1");
        let note = format!("{} against {}; {hops}", duration(seconds), duration(baseline));
        bench.record(Figure::ratio(work, baseline / seconds).at_least(target).note(note));
    }
    Ok(())
}

#[cfg(feature = "cbc")]
fn programs(
    bench: &mut Bench,
    network: &str,
    graph: &Graph,
    model: &Model,
    demands: &[Demand],
) -> Result<()> {
    use anyhow::Context;
    use relroute_graph::{Disjoint, Query};
    use relroute_interdep::ilp::{self, Solution};
    type Program = fn(&Graph, &Model, Query<'_>) -> Solution;
    let programs: [(&str, Program, Disjoint); 5] = [
        ("(4)", ilp::fewest_cuts_path, Disjoint::None),
        ("(8) node-disjoint", ilp::most_resilient_pair, Disjoint::Node),
        ("(8) with sharing", ilp::most_resilient_pair, Disjoint::None),
        ("(11) node-disjoint", ilp::fewest_cuts_pair, Disjoint::Node),
        ("(11) with sharing", ilp::fewest_cuts_pair, Disjoint::None),
    ];
    for (label, solve, disjoint) in programs {
        let (mut times, mut unproven) = (Vec::new(), 0);
        for Demand { pair, .. } in demands {
            let query = Query::new(pair[0].source(), pair[0].target()).ends(Ends::Perfect);
            let (solution, seconds) = cpu_seconds(|| solve(graph, model, query.disjoint(disjoint)));
            unproven += u32::from(!solution.is_proven());
            times.push(seconds);
        }
        times.sort_by(f64::total_cmp);
        let slowest = *times.last().context("no demand has a node-disjoint pair")?;
        let work = format!("{network} program {label}, slowest of {} demands", times.len());
        let note = format!("median {}; {unproven} unproven", duration(times[times.len() / 2]));
        bench.record(Figure::amount(work, slowest, "s").at_most(5.0).note(note));
    }
    Ok(())
}

#[cfg(not(feature = "cbc"))]
fn programs(bench: &mut Bench, network: &str, _: &Graph, _: &Model, _: &[Demand]) -> Result<()> {
    bench.record(Figure::missing(format!("{network} integer programs"), "needs the feature cbc"));
    Ok(())
}
