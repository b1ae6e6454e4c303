//! The exact probability that routes are down.

mod formula;
mod order;
mod program;
mod sweep;

use relroute_graph::{Budget, Ends, Exhausted, Meter, Path};

use self::formula::Formula;
use self::order::Order;
use self::program::Program;
use self::sweep::{Goal, Sweep};
use crate::{Cause, Model};

/// The probability that all the routes are down at once, within the default [`Budget`].
///
/// To evaluate many services, keep an [`Evaluator`].
pub fn unavailability(model: &Model, routes: &[Path], ends: Ends) -> Result<f64, Exhausted> {
    Evaluator::new(model, ends).unavailability(routes, &mut Budget::default().start())
}

/// The probabilities of the four states of two routes. Each has full relative precision.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Joint {
    /// Both are down.
    pub both: f64,
    /// The first is down and the second is up.
    pub only_first: f64,
    /// The second is down and the first is up.
    pub only_second: f64,
    /// Both are up.
    pub neither: f64,
}

impl Joint {
    /// The unavailability of the first route.
    #[inline]
    pub fn first(&self) -> f64 {
        (self.both + self.only_first).min(1.0)
    }

    /// The unavailability of the second route.
    #[inline]
    pub fn second(&self) -> f64 {
        (self.both + self.only_second).min(1.0)
    }
}

/// Computes exact unavailabilities under one model, and keeps its memory between calls.
///
/// Causes that take down the same routes on their own are merged. The rest are decided one after
/// another, and histories that leave the same question open are added up. Every term is positive,
/// so a result of 1e-30 is as precise as one of 0.1.
///
/// One or two routes without shared supplies take time linear in their length, and never run out
/// of budget. In general the problem is #P-hard (Zhang and Modiano, on routing in interdependent
/// networks): time is linear in the routes' length, but exponential in how many supplies and
/// routes are entangled at once. Memory stays under about 300 MB; past that the answer is
/// [`Exhausted`] whatever the budget.
///
/// ```
/// use relroute_graph::{Budget, Ends, Graph, LinkId, NodeId, Path};
/// use relroute_risk::{Evaluator, Model};
///
/// let graph = Graph::undirected(2, [(0, 1), (0, 1)])?;
/// let mut model = Model::new(&graph);
/// let mut routes = Vec::new();
/// for link in graph.links() {
///     model.set_probability(link, 1e-15)?;
///     routes.push(Path::from_links(&graph, NodeId::new(0), [link])?);
/// }
/// let mut evaluator = Evaluator::new(&model, Ends::Fallible);
/// let both = evaluator.unavailability(&routes, &mut Budget::default().start())?;
/// assert!((both / 1e-30 - 1.0).abs() < 1e-15);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Evaluator<'a> {
    model: &'a Model,
    ends: Ends,
    formula: Formula,
    order: Order,
    program: Program,
    sweep: Sweep,
}

impl<'a> Evaluator<'a> {
    /// An evaluator for routes in the model's graph. Takes O(causes).
    pub fn new(model: &'a Model, ends: Ends) -> Self {
        Self {
            model,
            ends,
            formula: Formula::new(model.cause_count()),
            order: Order::default(),
            program: Program::default(),
            sweep: Sweep::default(),
        }
    }

    /// The probability that all the routes are down at once. That is 1 if there are none.
    pub fn unavailability<'p>(
        &mut self,
        routes: impl IntoIterator<Item = &'p Path>,
        meter: &mut Meter,
    ) -> Result<f64, Exhausted> {
        self.read(routes);
        if self.formula.is_plain_pair() {
            return Ok(self.formula.plain_joint().both);
        }
        self.run(Goal::AllDown, meter)?;
        Ok(self.sweep.mass_of(0))
    }

    /// The states of two routes, which give the unavailability of the pair and of each route.
    pub fn joint(
        &mut self,
        first: &Path,
        second: &Path,
        meter: &mut Meter,
    ) -> Result<Joint, Exhausted> {
        self.read([first, second]);
        self.solve_joint(meter)
    }

    /// As [`joint`](Self::joint), for two things that are given by their cut sets: each is down
    /// when all the causes of any one of its sets occur. Empty sets are ignored.
    ///
    /// A search can bound unfinished routes with this.
    pub fn joint_of_cuts<'c>(
        &mut self,
        first: impl IntoIterator<Item = &'c [Cause]>,
        second: impl IntoIterator<Item = &'c [Cause]>,
        meter: &mut Meter,
    ) -> Result<Joint, Exhausted> {
        self.formula.clear();
        self.formula.begin_route();
        first.into_iter().for_each(|cut| self.formula.add_cut(self.model, cut));
        self.formula.begin_route();
        second.into_iter().for_each(|cut| self.formula.add_cut(self.model, cut));
        self.solve_joint(meter)
    }

    /// The downtime that each cause brings: how far the unavailability of the routes would fall if
    /// that cause never occurred. Causes come in order of id, without those that bring none.
    ///
    /// It takes about twice as long as [`unavailability`](Self::unavailability). The figures add up
    /// to more than the whole, since an outage that needs two causes counts for both. Each is
    /// precise relative to the whole, not to itself.
    pub fn downtime_by_cause<'p>(
        &mut self,
        routes: impl IntoIterator<Item = &'p Path>,
        meter: &mut Meter,
    ) -> Result<Vec<(Cause, f64)>, Exhausted> {
        self.read(routes);
        self.run(Goal::Sensitivity, meter)?;
        let mut slopes = vec![0.0; self.order.sequence().len()];
        for (&variable, slope) in self.order.sequence().iter().zip(self.sweep.slopes()) {
            slopes[variable as usize] = slope;
        }
        let shares = self.formula.downtime(slopes).into_iter().filter(|&(_, share)| share > 0.0);
        let mut shares: Vec<_> =
            shares.map(|(index, share)| (self.model.cause(index), share)).collect();
        shares.sort_unstable_by_key(|&(cause, _)| cause);
        Ok(shares)
    }

    fn read<'p>(&mut self, routes: impl IntoIterator<Item = &'p Path>) {
        self.formula.clear();
        for route in routes {
            self.formula.begin_route();
            let nodes = if self.ends == Ends::Perfect { route.interior() } else { route.nodes() };
            nodes.iter().for_each(|&node| self.formula.add_element(self.model, node.into()));
            for &link in route.links() {
                self.formula.add_element(self.model, link.into());
            }
        }
    }

    fn solve_joint(&mut self, meter: &mut Meter) -> Result<Joint, Exhausted> {
        if self.formula.is_plain_pair() {
            return Ok(self.formula.plain_joint());
        }
        self.run(Goal::EveryState, meter)?;
        let [both, only_second, only_first, neither] =
            [0, 1, 2, 3].map(|up| self.sweep.mass_of(up));
        Ok(Joint { both, only_first, only_second, neither })
    }

    fn run(&mut self, goal: Goal, meter: &mut Meter) -> Result<(), Exhausted> {
        self.formula.merge();
        self.order.choose(&self.formula, meter)?;
        self.program.compile(&self.formula, &self.order, meter)?;
        self.sweep.run(&self.program, goal, meter)
    }
}
