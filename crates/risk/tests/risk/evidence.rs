use relroute_graph::{Graph, NodeId};
use relroute_risk::Evidence::{Down, Likelihood, Up};
use relroute_risk::{Evidence, Model, ModelError, RiskId};

fn posterior(prior: f64, evidence: &[Evidence]) -> Result<f64, ModelError> {
    let mut model = Model::new(&Graph::undirected(1, []).unwrap());
    let risk = model.add_risk(prior)?;
    evidence.iter().try_for_each(|&seen| model.observe(risk, seen))?;
    Ok(model.probability(risk))
}

#[test]
fn evidence_multiplies_the_odds() {
    assert_eq!(posterior(0.2, &[Down]), Ok(1.0));
    assert_eq!(posterior(0.2, &[Up]), Ok(0.0));
    assert_eq!(posterior(0.2, &[Likelihood(4.0), Likelihood(3.0)]), Ok(0.75));
    assert_eq!(posterior(0.2, &[Likelihood(0.0)]), Ok(0.0));
    assert_eq!(posterior(0.2, &[Likelihood(f64::INFINITY)]), Ok(1.0));
    assert_eq!(posterior(1e-30, &[Likelihood(2.0)]), Ok(2e-30));
}

#[test]
fn impossible_evidence_is_refused() {
    let impossible = Err(ModelError::ImpossibleEvidence(RiskId::new(0).into()));
    assert_eq!(posterior(0.0, &[Down]), impossible);
    assert_eq!(posterior(1.0, &[Up]), impossible);
    assert_eq!(posterior(1.0, &[Likelihood(0.0)]), impossible);
    assert_eq!(posterior(0.5, &[Down, Up]), impossible);
}

#[test]
fn bad_ratios_and_unknown_causes_are_refused() {
    assert_eq!(posterior(0.5, &[Likelihood(-1.0)]), Err(ModelError::NotARatio(-1.0)));
    assert!(matches!(posterior(0.5, &[Likelihood(f64::NAN)]), Err(ModelError::NotARatio(_))));
    let mut model = Model::new(&Graph::undirected(1, []).unwrap());
    let missing = NodeId::new(1);
    assert_eq!(model.observe(missing, Up), Err(ModelError::NoSuchCause(missing.into())));
}
