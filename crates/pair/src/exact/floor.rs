//! The min-sum bound, and what it leaves for a better pair to spend.

use relroute_graph::{NodeId, cost_of};

use super::guide::Guide;
use super::network::Network;
use super::score::{Scales, down};

/// A route is down less often than this if, and only if, it costs less than the result.
#[inline]
fn cost_below(unavailability: f64) -> f64 {
    if unavailability < 1.0 { cost_of(unavailability) } else { f64::INFINITY }
}

/// What the current pass proves about a demand, once its unavoidable elements are set aside.
#[derive(Clone, Copy, Debug)]
pub(super) struct Floor {
    /// No route costs less.
    shortest: f64,
    /// No two routes and their surcharges cost less.
    pub(super) total: f64,
}

impl Floor {
    #[inline]
    pub(super) fn new(
        network: &Network<'_>,
        guide: &Guide,
        scales: &Scales,
        source: NodeId,
    ) -> Self {
        let (pass, source) = (guide.pass(), network.exit(source));
        Self {
            shortest: (guide.tree.distance(source) - scales.forced_cost).max(0.0),
            total: pass.pairs.total(source) - (2.0 + pass.surcharge) * scales.forced_cost,
        }
    }

    /// No pair has a smaller loss.
    #[inline]
    pub(super) fn loss(self) -> f64 {
        down(self.shortest) * down(self.shortest.max(self.total - self.shortest))
    }

    /// The cheaper route of a pair that gets under `cutoff` costs less than this.
    fn working_limit(self, cutoff: f64) -> f64 {
        // Routes that just add up to the total have `u(a) + u(b) = u(total) + u(a) * u(b)`, so the
        // dearest working route is the smaller root of a quadratic. That root is ill-conditioned
        // where the two are close, hence the margin.
        let sum = down(self.total.max(0.0)) + cutoff;
        let spread = sum * sum - 4.0 * cutoff;
        let even = spread <= 0.0 || cutoff >= 1.0 || self.total <= cost_below(cutoff.sqrt()) * 2.0;
        let working = if even { cutoff.sqrt() } else { 2.0 * cutoff / (sum + spread.sqrt()) };
        cost_below(working * (1.0 + 1e-6))
    }

    /// What a pair can afford and still get under `cutoff`.
    pub(super) fn allowance(self, cutoff: f64) -> Allowance {
        let protection = cost_below(cutoff / down(self.shortest));
        Allowance {
            costs: [self.working_limit(cutoff), protection],
            slack: protection + self.shortest - self.total,
        }
    }
}

/// Quick tests that spare most steps the full bound.
#[derive(Clone, Copy, Debug)]
pub(super) struct Allowance {
    /// The working and the protection route each cost less than this.
    pub(super) costs: [f64; 2],
    pub(super) slack: f64,
}
