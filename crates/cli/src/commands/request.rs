//! Turns the options of the routing commands into checked requests.

use anyhow::{Context, Result, anyhow, ensure};
use rayon::{ThreadPool, ThreadPoolBuilder};
use relroute_graph::{Budget, Costs, Ends, Graph, Rules};
use relroute_plan::{Algorithm, Demands, PlanError, Planner, Request, Routes, Summary};
use relroute_risk::{Cause, Model};

use crate::args::{Limits, Method, Planning};
use crate::load::Loaded;

const ADD_CBC: &str = "--algorithm ilp needs the solver CBC, which this build leaves out.
To add it, which takes a C++ compiler and a few minutes, run this in relroute's source folder:
cargo install --path crates/cli --features cbc";

/// A request whose names have been looked up, for any form of one network.
pub(super) struct Asked {
    /// Lacks the limit on length, which must borrow the lengths.
    request: Request<'static>,
    max_km: Option<f64>,
    /// Present if there is a limit on them.
    pub(super) lengths: Option<Costs>,
}

impl Asked {
    /// For one route, by the default engine.
    pub(super) fn new(loaded: &Loaded, limits: &Limits, budget: Budget) -> Result<Self> {
        let mut rules = Rules::default().ends(ends(limits.perfect_ends)).budget(budget);
        rules.max_hops = limits.max_hops;
        let mut avoided: Vec<Cause> = Vec::new();
        for list in &limits.avoid {
            avoided.extend(loaded.causes(list).context("--avoid")?);
        }
        let lengths = limits.max_km.map(|_| loaded.lengths()).transpose().context("--max-km")?;
        let request = Request::path().rules(rules).avoid(avoided);
        Ok(Self { request, max_km: limits.max_km, lengths })
    }

    pub(super) fn by(mut self, method: &Method, routes: Routes, limits: &Limits) -> Result<Self> {
        (self.request.algorithm, self.request.rules.disjoint) = method.resolve(routes)?;
        self.request.routes = routes;
        let ignored = self.request.algorithm == Algorithm::Ilp && limits.effort.budget.is_some();
        ensure!(!ignored, "--algorithm ilp counts no steps: give --time-limit instead of --budget");
        Ok(self)
    }

    pub(super) fn ends(&self) -> Ends {
        self.request.rules.ends
    }

    /// A planner for the network as it was read.
    pub(super) fn planner<'a>(&'a self, loaded: &'a Loaded) -> Result<Planner<'a>> {
        self.planner_for(loaded.graph(), loaded.model(), self.lengths.as_ref())
    }

    pub(super) fn planner_for<'a>(
        &self,
        graph: &'a Graph,
        model: &'a Model,
        lengths: Option<&'a Costs>,
    ) -> Result<Planner<'a>> {
        let mut request: Request<'a> = self.request.clone();
        request.rules.max_length = lengths.zip(self.max_km);
        Planner::new(graph, model, request).map_err(|error| match error {
            PlanError::NoIntegerSolver => anyhow!(ADD_CBC),
            PlanError::Unsupported { .. } => {
                anyhow!("--algorithm {error}\nThe default, --algorithm auto, takes any network and option.")
            }
            error => error.into(),
        })
    }
}

pub(super) fn ends(perfect: bool) -> Ends {
    if perfect { Ends::Perfect } else { Ends::Fallible }
}

/// What `plan` and `whatif` need before they start.
pub(super) struct Work {
    pub(super) loaded: Loaded,
    pub(super) asked: Asked,
    pub(super) demands: Demands,
    /// A summary of nothing, which knows the target.
    pub(super) blank: Summary,
    pub(super) pool: ThreadPool,
}

impl Work {
    pub(super) fn new(args: &Planning) -> Result<Self> {
        let mut loaded = Loaded::read(&args.input)?;
        let asked = Asked::new(&loaded, &args.limits, args.limits.effort.for_many())?;
        let asked = asked.by(&args.method, args.routes, &args.limits)?;
        let mut hubs = Vec::new();
        for list in &args.to {
            hubs.extend(loaded.nodes(list).context("--to")?);
        }
        let demands = match &args.demands {
            Some(file) => Demands::Listed(loaded.demands(file)?),
            None if hubs.is_empty() => Demands::AllPairs,
            None => Demands::Hubs(hubs),
        };
        let blank = args.goal.target.into_iter().fold(Summary::default(), Summary::with_goal);
        let threads = ThreadPoolBuilder::new().num_threads(args.threads.map_or(0, usize::from));
        let pool = threads.build().map_err(|error| anyhow!("cannot start the threads: {error}"))?;
        Ok(Self { loaded, asked, demands, blank, pool })
    }
}
