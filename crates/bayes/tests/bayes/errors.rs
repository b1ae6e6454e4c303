//! Routes that are none, and evidence that cannot be.

use relroute_bayes::{BayesError, BayesNet, Evidence, Variable};
use relroute_graph::{Element, Ends, Graph, LinkId, NodeId, Path};
use relroute_risk::{Cause, Model, RiskId};

use crate::through;

fn triangle() -> (Graph, Model) {
    let graph = Graph::undirected(3, [(0, 1), (1, 2), (0, 2)]).unwrap();
    let mut model = Model::new(&graph);
    graph.links().for_each(|link| model.set_probability(link, 0.1).unwrap());
    (graph, model)
}

#[test]
fn bad_routes_are_named() {
    let (graph, model) = triangle();
    let error =
        |routes: &[Path]| BayesNet::new(&model, routes, Ends::Perfect).unwrap_err().to_string();
    let direct = through(&graph, &[0, 2]);
    assert_eq!(error(&[]), "a service needs at least one route");
    assert_eq!(
        error(&[direct, through(&graph, &[0, 1])]),
        "route 2 has different ends from route 1"
    );
    assert_eq!(
        error(&[through(&graph, &[0, 1, 0, 2])]),
        "route 1 has a loop: it visits node 0 twice"
    );
    assert_eq!(error(&[Path::at(NodeId::new(3))]), "node 3 is not part of the network");
}

#[test]
fn bad_evidence_is_named() {
    let (graph, model) = triangle();
    let net = BayesNet::new(&model, &[through(&graph, &[0, 2])], Ends::Fallible).unwrap();
    let error = |evidence: Evidence| net.diagnose(&evidence).unwrap_err();
    let (link, seen) = (Cause::Link(LinkId::new(2)), Evidence::new);
    assert_eq!(
        error(seen().down(link).up(link)).to_string(),
        "the evidence is impossible: it leaves the own cause of link 2 neither up nor down"
    );
    let never_fails = Cause::Node(NodeId::new(1));
    assert!(matches!(error(seen().down(never_fails)), BayesError::Contradiction { .. }));
    assert_eq!(error(seen().down(link).up(Variable::Route(0))), BayesError::ImpossibleEvidence);
    let apart = seen().up(Element::Link(LinkId::new(2))).down(Variable::Branch(0));
    assert_eq!(error(apart), BayesError::ImpossibleEvidence);
    assert_eq!(error(seen().up(link)), BayesError::NeverDown);
    assert_eq!(error(seen().up(Variable::Connectivity)), BayesError::NeverDown);
    for ratio in [-1.0, f64::INFINITY, f64::NAN] {
        assert!(matches!(error(seen().likelihood(link, ratio)), BayesError::NotARatio(_)));
    }
    for unknown in [RiskId::new(0).into(), Variable::Route(1), Variable::Branch(1)] {
        assert_eq!(error(seen().up(unknown)), BayesError::NoSuchVariable(unknown));
    }
}

#[test]
fn bad_effects_are_named() {
    let (graph, mut model) = triangle();
    let risk = model.add_risk(0.5).unwrap();
    let net = BayesNet::new(&model, &[through(&graph, &[0, 2])], Ends::Fallible).unwrap();
    let error = |on: Variable, chance| net.clone().with_effect(risk, on, chance).unwrap_err();
    assert_eq!(error(Variable::Route(0), 1.5), BayesError::NotAProbability(1.5));
    assert_eq!(error(risk.into(), 0.5), BayesError::NotAffectable(risk.into()));
}
