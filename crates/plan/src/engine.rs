//! Picks the engine for a request.

use std::fmt::Display;

use relroute_bayes::published as bayes;
use relroute_graph::{Budget, Disjoint, Graph, NodeId, Outcome, Query, Routing};
use relroute_interdep::{ApproxPairSolver, ApproxPathSolver};
use relroute_pair::published as pair;
use relroute_risk::{Evaluator, Model};
use relroute_srlg::published as srlg;

use crate::single::PathSolver;
use crate::{Algorithm, Answer, Assessor, MixedSolver, PlanError, Planner, Routes, Status, outage};

/// Answers a source and a target, without saying why there is no route.
pub(crate) type Engine<'a> = Box<dyn FnMut(NodeId, NodeId) -> Answer + 'a>;

/// The richest kind of failure that a model has.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Failures {
    Links,
    Nodes,
    Risks,
    Supplies,
}

impl Failures {
    pub(crate) fn of(model: &Model) -> Self {
        if model.has_supplies() {
            Self::Supplies
        } else if model.has_risks() {
            Self::Risks
        } else if model.node_unavailability().iter().any(|&own| own > 0.0) {
            Self::Nodes
        } else {
            Self::Links
        }
    }
}

/// The engine of a solver that has a method `solve`, and is right about its own figure and status.
macro_rules! engine {
    ($solver:expr) => {{
        let mut solver = $solver;
        Box::new(move |from, to| Answer::new(from, to, solver.solve(from, to)))
    }};
}

pub(crate) fn choose<'a>(planner: &'a Planner<'a>) -> Result<Engine<'a>, PlanError> {
    let (graph, model, request) = (planner.graph(), planner.model, &planner.request);
    let (algorithm, rules) = (request.algorithm, request.rules);
    let refuse = |reason: &dyn Display| unsupported(algorithm, reason);
    if !algorithm.finds(request.routes) {
        return Err(refuse(&"it does not find this number of routes"));
    }
    let telecontrol =
        |search| bayes::Solver::new(graph, model, rules, search).map_err(|error| refuse(&error));
    Ok(match algorithm {
        Algorithm::Auto => exact(planner).map_err(|error| refuse(&error))?,
        Algorithm::A1 => under_groups(planner, srlg::a1)?,
        Algorithm::Oa1 => under_groups(planner, srlg::oa1)?,
        Algorithm::Oa2 => under_groups(planner, srlg::oa2)?,
        Algorithm::Ha1 => under_groups(planner, srlg::ha1)?,
        Algorithm::Ha2 => under_groups(planner, srlg::ha2)?,
        Algorithm::OptDp => under_links(planner, pair::Algorithm::OptDp)?,
        Algorithm::NopDp { pairs } => under_links(planner, pair::Algorithm::NopDp { pairs })?,
        Algorithm::Dpsp { paths } => under_links(planner, pair::Algorithm::Dpsp { paths })?,
        Algorithm::Rldpc => under_links(planner, pair::Algorithm::Rldpc)?,
        Algorithm::RldpcBf => under_links(planner, pair::Algorithm::RldpcBf)?,
        Algorithm::Suurballe => under_links(planner, pair::Algorithm::Suurballe)?,
        Algorithm::Hops => engine!(telecontrol(bayes::Algorithm::Hops)?),
        Algorithm::Availability => engine!(telecontrol(bayes::Algorithm::Availability)?),
        Algorithm::Bhandari => engine!(telecontrol(bayes::Algorithm::Bhandari)?),
        Algorithm::Connectivity { paths } => {
            engine!(telecontrol(bayes::Algorithm::Connectivity { paths })?)
        }
        Algorithm::Approx if request.routes == Routes::One => {
            marking_samples(planner, engine!(ApproxPathSolver::new(graph, model, rules)))
        }
        Algorithm::Approx => marking_samples(planner, node_disjoint_approximation(planner)?),
        Algorithm::Ilp => marking_samples(planner, integer_program(planner)?),
    })
}

fn node_disjoint_approximation<'a>(planner: &'a Planner<'a>) -> Result<Engine<'a>, PlanError> {
    let rules = planner.request.rules;
    let mut solver = ApproxPairSolver::new(planner.graph(), planner.model, rules)
        .map_err(|error| unsupported(Algorithm::Approx, error))?;
    Ok(Box::new(move |source, target| {
        let outcome = match solver.solve(source, target) {
            // That no pair is node-disjoint says nothing of those that may share a node.
            Outcome::NoRoute if !rules.disjoint.nodes() => Outcome::GaveUp,
            outcome => outcome,
        };
        Answer::new(source, target, outcome)
    }))
}

/// For a method that samples what it cannot evaluate within the default budget, and does not say
/// so.
fn marking_samples<'a>(planner: &'a Planner<'a>, mut engine: Engine<'a>) -> Engine<'a> {
    let mut exact = Evaluator::new(planner.model, planner.request.rules.ends);
    Box::new(move |source, target| {
        let mut answer = engine(source, target);
        answer.sampled = answer.status() == Status::Heuristic
            && exact.unavailability(answer.paths(), &mut Budget::default().start()).is_err();
        answer
    })
}

fn unsupported(algorithm: Algorithm, reason: impl Display) -> PlanError {
    PlanError::Unsupported { algorithm: algorithm.name(), reason: reason.to_string() }
}

/// The fastest engine that is exact for the model.
fn exact<'a>(planner: &'a Planner<'a>) -> Result<Engine<'a>, relroute_srlg::Error> {
    let (graph, model, rules) = (planner.graph(), planner.model, planner.request.rules);
    Ok(match (planner.request.routes, planner.failures) {
        (Routes::One, Failures::Links | Failures::Nodes) => engine!(path_solver(planner, graph)),
        (Routes::Two, Failures::Links | Failures::Nodes) => match &planner.survivors {
            Some(survivors) => outage::pair(planner, survivors),
            None => independent_pair(planner, graph),
        },
        (Routes::One, Failures::Risks) => {
            engine!(relroute_srlg::RouteSolver::new(graph, model, rules)?)
        }
        (Routes::Two, Failures::Risks) => {
            engine!(relroute_srlg::PairSolver::new(graph, model, rules)?)
        }
        (routes, Failures::Supplies) => {
            let mut solver = MixedSolver::new(graph, model, rules);
            let solve = if routes == Routes::One { MixedSolver::path } else { MixedSolver::pair };
            Box::new(move |source, target| {
                let outcome = solve(&mut solver, source, target);
                // An exact search is a heuristic only when it could not evaluate its routes.
                let sampled = matches!(outcome, Outcome::Heuristic { .. });
                Answer { sampled, ..Answer::new(source, target, outcome) }
            })
        }
    })
}

pub(crate) fn path_solver<'a>(planner: &'a Planner<'a>, graph: &'a Graph) -> PathSolver<'a> {
    let nodes = planner.model.node_unavailability();
    PathSolver::new(graph, &planner.link_costs, nodes, planner.request.rules)
}

pub(crate) fn independent_pair<'a>(planner: &'a Planner<'a>, graph: &'a Graph) -> Engine<'a> {
    let solver = relroute_pair::PairSolver::new(graph, &planner.link_costs, planner.request.rules);
    if planner.failures == Failures::Links {
        return engine!(solver);
    }
    let nodes = planner.model.node_unavailability();
    engine!(solver.with_node_unavailability(nodes).expect("the model is checked"))
}

/// A method for link-disjoint pairs that sees the links' own causes alone.
fn under_links<'a>(
    planner: &'a Planner<'a>,
    method: pair::Algorithm,
) -> Result<Engine<'a>, PlanError> {
    let mut rules = planner.request.rules;
    let may_share = rules.disjoint == Disjoint::None;
    if may_share {
        rules.disjoint = Disjoint::Link;
    }
    let mut solver = pair::Solver::new(planner.graph(), &planner.link_costs, rules, method)
        .map_err(|error| unsupported(planner.request.algorithm, error))?;
    let finds_more = matches!(method, pair::Algorithm::Dpsp { paths: 3.. });
    if planner.failures == Failures::Links && !may_share && !finds_more {
        return Ok(engine!(solver));
    }
    let mut assessor = Assessor::new(planner.model, rules.ends);
    Ok(Box::new(move |source, target| {
        let outcome = match solver.solve(source, target) {
            // What is proven of disjoint pairs says nothing of those that share a link.
            outcome if may_share => match outcome.into_best() {
                Some(best) => Outcome::Heuristic { best, lower_bound: None },
                None => Outcome::GaveUp,
            },
            outcome => outcome,
        };
        // DPSP's whole set comes best first. The figure is worked out again for the two kept.
        let outcome = outcome.map(|set| {
            let unavailability = set.unavailability();
            Routing::new(set.into_paths().take(2), unavailability)
        });
        under_whole_model(Answer::new(source, target, outcome), &mut assessor)
    }))
}

type GroupMethod = fn(&Graph, &Model, Query<'_>) -> Result<Outcome<Routing>, relroute_srlg::Error>;

/// A method for one route that sees everything but supplies.
fn under_groups<'a>(
    planner: &'a Planner<'a>,
    method: GroupMethod,
) -> Result<Engine<'a>, PlanError> {
    let (graph, rules) = (planner.graph(), planner.request.rules);
    let mut seen = planner.model.clone();
    for element in seen.elements() {
        seen.set_supplies(element, []).expect("the element is the model's");
    }
    // A method refuses a network, whatever the demand.
    if let Some(node) = graph.nodes().next() {
        let trial = method(graph, &seen, rules.between(node, node));
        drop(trial.map_err(|error| unsupported(planner.request.algorithm, error))?);
    }
    let mut assessor = Assessor::new(planner.model, rules.ends);
    Ok(Box::new(move |source, target| {
        let outcome = method(graph, &seen, rules.between(source, target));
        let answer = Answer::new(source, target, outcome.unwrap_or(Outcome::GaveUp));
        match planner.failures {
            Failures::Supplies => under_whole_model(answer, &mut assessor),
            _ => answer,
        }
    }))
}

/// Evaluates an answer that was chosen under part of the model. More causes only add downtime, so
/// what was proven there is still a lower bound.
fn under_whole_model(mut answer: Answer, assessor: &mut Assessor<'_>) -> Answer {
    if answer.paths().is_empty() {
        return answer;
    }
    let (lower_bound, whole) = (answer.outcome.lower_bound(), assessor.assess(answer.paths()));
    let alone = |path| (assessor.assess(std::slice::from_ref(path)).unavailability, path);
    let mut paths: Vec<_> = answer.paths().iter().map(alone).collect();
    paths.sort_by(|(one, _), (other, _)| one.total_cmp(other));
    let best = Routing::new(paths.into_iter().map(|(_, path)| path.clone()), whole.unavailability);
    let lower_bound = lower_bound.map(|bound| bound.min(whole.unavailability));
    (answer.outcome, answer.sampled) = (Outcome::Heuristic { best, lower_bound }, whole.sampled);
    answer
}

#[cfg(feature = "cbc")]
fn integer_program<'a>(planner: &'a Planner<'a>) -> Result<Engine<'a>, PlanError> {
    use relroute_interdep::ilp;
    let program = match planner.request.routes {
        Routes::One => ilp::fewest_cuts_path,
        Routes::Two => ilp::fewest_cuts_pair,
    };
    Ok(Box::new(move |source, target| {
        let query = planner.request.rules.between(source, target);
        let solution = program(planner.graph(), planner.model, query);
        let indicators_proven = solution.is_proven();
        Answer { indicators_proven, ..Answer::new(source, target, solution.into_outcome()) }
    }))
}

#[cfg(not(feature = "cbc"))]
fn integer_program<'a>(_: &'a Planner<'a>) -> Result<Engine<'a>, PlanError> {
    Err(PlanError::NoIntegerSolver)
}
