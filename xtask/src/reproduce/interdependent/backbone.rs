//! The stand-in for the XO backbone, its supplies, and the methods that route on it.

use std::time::Duration;

use anyhow::{Context, Result, ensure};
use relroute_graph::generate::{Point, Probabilities, Random, scatter};
use relroute_graph::{Budget, Disjoint, Ends, Graph, NodeId, Outcome, Query, Routing};
use relroute_interdep::{approximate_pair, approximate_path};
use relroute_io::{Network, ReadOptions};
use relroute_plan::{Planner, Request};
use relroute_risk::Model;
use relroute_risk::generate::{add_nearest_supplies, add_random_supplies};

use crate::workspace;

const SUPPLY_COUNT: usize = 36;

/// The length of a degree of longitude at 40° north, in degrees of latitude.
const LONGITUDE_SCALE: f64 = 0.766;

/// The paper's probability that a supply fails.
pub(super) const OUTAGE: f64 = 0.01;

pub(super) struct Backbone {
    network: Network,
    graph: Graph,
    positions: Vec<Point>,
}

impl Backbone {
    pub(super) fn read() -> Result<Self> {
        let path = workspace::root().join("testdata/uunet.json");
        let network = relroute_io::read(path, &ReadOptions::new())?.into_network();
        let graph = network.graph();
        let position = |node: NodeId| {
            let position = network.node(node).position().context("a node has no position")?;
            let (lon, lat) = position.xy();
            Ok(Point::new(lon * LONGITUDE_SCALE, lat))
        };
        let positions = graph.nodes().map(position).collect::<Result<_>>()?;
        Ok(Self { network, graph, positions })
    }

    /// Supplies at random places, of which each node has its nearest.
    pub(super) fn nearest_supplies(&self, count: usize, outage: f64, seed: u64) -> Result<Model> {
        let (mut model, random) = (Model::new(&self.graph), &mut Random::new(seed));
        let sites = scatter(SUPPLY_COUNT, &self.positions, random)?;
        let outages = Probabilities::fixed(outage)?;
        add_nearest_supplies(&mut model, &self.positions, &sites, count, outages, random)?;
        Ok(model)
    }

    /// One to three supplies a node, from anywhere, with unequal probabilities.
    pub(super) fn random_supplies(&self, seed: u64) -> Result<Model> {
        let mut model = Model::new(&self.graph);
        let outages = Probabilities::uniform(0.005, 0.015)?;
        add_random_supplies(&mut model, SUPPLY_COUNT, 1..=3, outages, &mut Random::new(seed))?;
        Ok(model)
    }

    /// A service from Seattle, with ends that never fail.
    pub(super) fn service<'a>(
        &'a self,
        model: &'a Model,
        city: &str,
        routes: Routes,
    ) -> Result<Service<'a>> {
        let query = Query::new(self.network.find_node("Seattle")?, self.network.find_node(city)?);
        let disjoint = if routes == Routes::AnyPair { Disjoint::None } else { Disjoint::Node };
        // Without a time limit of its own, an integer program would stop after a minute.
        let budget = Budget::UNLIMITED.with_time_limit(Duration::MAX);
        let query = query.ends(Ends::Perfect).disjoint(disjoint).budget(budget);
        Ok(Service { graph: &self.graph, model, query, routes })
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Routes {
    Path,
    /// Node-disjoint, as in the paper.
    Pair,
    AnyPair,
}

impl Routes {
    pub(super) fn name(self) -> &'static str {
        match self {
            Self::Path => "path",
            Self::Pair => "pair",
            Self::AnyPair => "any pair",
        }
    }
}

pub(super) struct Service<'a> {
    graph: &'a Graph,
    model: &'a Model,
    query: Query<'a>,
    routes: Routes,
}

impl Service<'_> {
    /// Algorithm 2 for a path, and Algorithm 3 for a pair.
    pub(super) fn approximation(&self) -> Result<Outcome<Routing>> {
        Ok(match self.routes {
            Routes::Path => approximate_path(self.graph, self.model, self.query),
            _ => approximate_pair(self.graph, self.model, self.query)?,
        })
    }

    /// Program (4) for a path, and program (11) for a pair, solved to the end.
    #[cfg(feature = "cbc")]
    pub(super) fn program(&self) -> Result<Routing> {
        use relroute_interdep::ilp::{fewest_cuts_pair, fewest_cuts_path};
        let solve = if self.routes == Routes::Path { fewest_cuts_path } else { fewest_cuts_pair };
        let solution = solve(self.graph, self.model, self.query);
        ensure!(solution.is_proven(), "an integer program was not solved to the end");
        routed(solution.into_outcome())
    }

    /// The default solver's proven optimum.
    pub(super) fn optimum(&self) -> Result<Routing> {
        let request = if self.routes == Routes::Path { Request::path() } else { Request::pair() };
        let planner = Planner::new(self.graph, self.model, request.rules(self.query.rules))?;
        let outcome = planner.solve(self.query.source, self.query.target).outcome;
        ensure!(outcome.is_optimal(), "the default solver proved no optimum");
        routed(outcome)
    }

    /// The order and the count.
    #[cfg(feature = "cbc")]
    pub(super) fn indicators(&self, routing: &Routing) -> Result<(usize, usize)> {
        use relroute_interdep::indicators;
        let found = indicators(self.model, routing.paths(), Ends::Perfect, Budget::UNLIMITED)?;
        found.map(|found| (found.order(), found.count())).context("no supplies cut the service")
    }
}

pub(super) fn routed(outcome: Outcome<Routing>) -> Result<Routing> {
    outcome.into_best().context("the backbone has no route for a service")
}
