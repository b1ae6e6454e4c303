//! What has been observed.

use crate::Variable;

/// Observations of a network's variables, taken to be independent given those variables' states.
///
/// Observing a [`Cause`](relroute_risk::Cause) says whether that event has occurred. Observing an
/// [`Element`](relroute_graph::Element) or a route says whether it works, for whatever reason.
///
/// ```
/// use relroute_bayes::{Evidence, Variable};
/// use relroute_risk::RiskId;
///
/// // The first route is down, and a storm warning makes risk 0 twenty times as likely.
/// let evidence = Evidence::new().down(Variable::Route(0)).likelihood(RiskId::new(0), 20.0);
/// assert_ne!(evidence, Evidence::new());
/// ```
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Evidence {
    /// Each observation's likelihood if its variable is up, and if it is down.
    pub(crate) observations: Vec<(Variable, [f64; 2])>,
}

impl Evidence {
    /// No observations.
    pub fn new() -> Self {
        Self::default()
    }

    /// A cause has occurred, or another variable is down.
    #[must_use]
    pub fn down(self, variable: impl Into<Variable>) -> Self {
        self.observe(variable.into(), [0.0, 1.0])
    }

    /// A cause has not occurred, or another variable is up.
    #[must_use]
    pub fn up(self, variable: impl Into<Variable>) -> Self {
        self.observe(variable.into(), [1.0, 0.0])
    }

    /// Something was seen that is `ratio` times as likely if the variable is down as if it is up.
    /// Several ratios for one variable multiply.
    #[must_use]
    pub fn likelihood(self, variable: impl Into<Variable>, ratio: f64) -> Self {
        self.observe(variable.into(), [1.0, ratio])
    }

    fn observe(mut self, variable: Variable, likelihood: [f64; 2]) -> Self {
        self.observations.push((variable, likelihood));
        self
    }
}
