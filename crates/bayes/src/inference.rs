//! Exact inference: the network becomes a circuit of two-input gates, whose variables are then
//! eliminated one at a time.

mod circuit;
mod eliminate;
mod order;
mod terms;
mod weight;

use std::collections::BTreeMap;

use relroute_risk::Cause;

use self::circuit::{Circuit, Signal};
use self::weight::{Weight, Weights};
use crate::{BayesError, BayesNet, Evidence, Variable};

/// How likely one cause is, before and after learning that the service is down.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Posterior {
    /// The cause.
    pub cause: Cause,
    /// Its probability in the model.
    pub prior: f64,
    /// Its probability given the evidence and that the service is down.
    pub posterior: f64,
}

impl BayesNet<'_> {
    /// The probability that every route is down, given the evidence.
    pub fn unavailability(&self, evidence: &Evidence) -> Result<f64, BayesError> {
        self.probability_down(Variable::Connectivity, evidence)
    }

    /// The probability that a variable is down, given the evidence. Both may concern causes and
    /// elements that are on none of the routes.
    pub fn probability_down(
        &self,
        variable: impl Into<Variable>,
        evidence: &Evidence,
    ) -> Result<f64, BayesError> {
        let variable = variable.into();
        self.check(variable)?;
        let mut weights = self.weights(evidence)?;
        weights.entry(variable).or_insert_with(|| self.unobserved(variable));
        Ok(self.infer(&weights)?[&variable])
    }

    /// The probability of each cause, given the evidence and that the service is down.
    ///
    /// Lists the causes that bear on a route and have a prior above 0, the likeliest first and
    /// equals by id. Several can occur at once, so the posteriors need not add up to 1. All of them
    /// together cost the same as one.
    pub fn diagnose(&self, evidence: &Evidence) -> Result<Vec<Posterior>, BayesError> {
        let observed = self.weights(evidence)?;
        let mut weights = observed.clone();
        let service = weights.entry(Variable::Connectivity).or_insert([Weight::ONE; 2]);
        service[0] = Weight::ZERO;
        let mut causes = Vec::new();
        for variable in self.variables() {
            if let Variable::Cause(cause) = variable
                && self.model().probability(cause) > 0.0
            {
                weights.entry(variable).or_insert_with(|| self.unobserved(variable));
                causes.push(cause);
            }
        }
        let down = match self.infer(&weights) {
            Err(BayesError::ImpossibleEvidence) => {
                self.infer(&observed)?;
                return Err(BayesError::NeverDown);
            }
            other => other?,
        };
        let posterior = |cause: Cause| {
            let prior = self.model().probability(cause);
            Posterior { cause, prior, posterior: down[&cause.into()] }
        };
        let mut posteriors: Vec<Posterior> = causes.into_iter().map(posterior).collect();
        // Causes in the same position differ by rounding alone, which must not order them.
        posteriors
            .sort_by_key(|entry| std::cmp::Reverse((entry.posterior.to_bits() + (1 << 11)) >> 12));
        Ok(posteriors)
    }

    /// A cause's prior. Any other variable's states are settled by its parents.
    fn unobserved(&self, variable: Variable) -> Weights {
        match variable {
            Variable::Cause(cause) => weight::of_chance(self.model().probability(cause)),
            _ => [Weight::ONE; 2],
        }
    }

    /// The weights of each observed variable's two states.
    fn weights(&self, evidence: &Evidence) -> Result<BTreeMap<Variable, Weights>, BayesError> {
        let mut weights = BTreeMap::new();
        for &(variable, [if_up, if_down]) in &evidence.observations {
            self.check(variable)?;
            if !(0.0..f64::INFINITY).contains(&if_down) {
                return Err(BayesError::NotARatio(if_down));
            }
            let [up, down] = weights.entry(variable).or_insert_with(|| self.unobserved(variable));
            (*up, *down) = (*up * Weight::new(if_up), *down * Weight::new(if_down));
            if up.is_zero() && down.is_zero() {
                return Err(BayesError::Contradiction { variable });
            }
        }
        Ok(weights)
    }

    /// The probability that each of the weighted variables is down.
    fn infer(
        &self,
        weights: &BTreeMap<Variable, Weights>,
    ) -> Result<BTreeMap<Variable, f64>, BayesError> {
        let (circuit, signals) = Circuit::of(self, weights)?;
        let order = order::cheapest(circuit.wire_count(), circuit.factors())?;
        let marginals = eliminate::marginals(circuit.factors(), &order)?;
        let down = |signal| match signal {
            Signal::Up => 0.0,
            Signal::Down => 1.0,
            Signal::Wire(wire) => marginals[wire],
        };
        Ok(signals.into_iter().map(|(variable, signal)| (variable, down(signal))).collect())
    }
}
