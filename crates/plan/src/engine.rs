//! Picks the engine for a request.

use relroute_graph::NodeId;
use relroute_risk::Model;

use crate::single::PathSolver;
use crate::{Algorithm, Answer, PlanError, Planner, Routes};

/// Answers a source and a target, without saying why there is no route.
pub(crate) type Engine<'a> = Box<dyn FnMut(NodeId, NodeId) -> Answer + 'a>;

/// The richest kind of failure that a model has.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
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

pub(crate) fn choose<'a>(planner: &'a Planner<'a>) -> Result<Engine<'a>, PlanError> {
    let Planner { model, request, link_costs, failures, .. } = planner;
    match (request.algorithm, request.routes, failures) {
        (Algorithm::Auto, Routes::One, Failures::Links | Failures::Nodes) => {
            let nodes = model.node_unavailability();
            let mut solver = PathSolver::new(planner.graph(), link_costs, nodes, request.rules);
            Ok(Box::new(move |from, to| Answer::new(from, to, solver.solve(from, to))))
        }
        (algorithm, ..) => Err(PlanError::Unsupported {
            algorithm: algorithm.name(),
            reason: "it has no engine for this model".into(),
        }),
    }
}
