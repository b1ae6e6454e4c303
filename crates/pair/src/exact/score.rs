//! The unavailability of a pair, apart from what no pair can avoid.

use relroute_graph::{Element, Path, Routing, unavailability_of};
use smallvec::SmallVec;

use super::network::Network;

/// A pair must be better by this share to count. The rest of the promised 1e-10 is for rounding.
const TOLERANCE: f64 = 2e-11;

/// Below this cost, nine terms of the series are exact to the last digit.
const SMALL: f64 = 0.0625;

/// [`unavailability_of`], but for the last digit, and much faster at the costs that routes have.
#[inline]
pub(super) fn down(cost: f64) -> f64 {
    if cost < SMALL {
        series(cost)
    } else if cost < 32.0 * SMALL {
        // Two equal parts in a row are down `u * (2 - u)` of the time, which magnifies no error.
        (0..5).fold(series(cost / 32.0), |half, _| half * (2.0 - half))
    } else {
        unavailability_of(cost)
    }
}

#[inline]
fn series(cost: f64) -> f64 {
    let square = cost * cost;
    let low = (1.0 / 2.0 - cost * (1.0 / 6.0)) + square * (1.0 / 24.0 - cost * (1.0 / 120.0));
    let high =
        (1.0 / 720.0 - cost * (1.0 / 5040.0)) + square * (1.0 / 40320.0 - cost * (1.0 / 362880.0));
    cost - square * (low + square * square * high)
}

/// The probability that a shared part of this cost is down, or else the rest is.
#[inline]
pub(super) fn in_series(shared: f64, rest: f64) -> f64 {
    if shared == 0.0 {
        return rest;
    }
    let shared = down(shared);
    shared + (1.0 - shared) * rest
}

/// Two routes, weighed.
#[derive(Clone, Debug)]
pub(super) struct Pair {
    pub(super) paths: [Path; 2],
    /// The cost of what each route has alone.
    pub(super) own: [f64; 2],
    /// The cost of what they share by choice.
    pub(super) shared: f64,
    /// The probability that both are down, given that nothing unavoidable is.
    pub(super) loss: f64,
}

/// Weighs the pairs of one demand.
#[derive(Clone, Debug, Default)]
pub(super) struct Scales {
    /// The cost of the ends, where they count.
    ends: f64,
    /// The cost of the links and inner nodes that every route crosses.
    pub(super) forced_cost: f64,
    forced: Vec<usize>,
    /// By element.
    is_forced: Vec<bool>,
    marks: Vec<bool>,
}

impl Scales {
    pub(super) fn new(network: &Network<'_>) -> Self {
        let unmarked = vec![false; network.element_count()];
        Self { is_forced: unmarked.clone(), marks: unmarked, ..Self::default() }
    }

    #[inline]
    pub(super) fn start(&mut self, ends: f64) {
        (self.ends, self.forced_cost) = (ends, 0.0);
        while let Some(index) = self.forced.pop() {
            self.is_forced[index] = false;
        }
    }

    pub(super) fn force(&mut self, network: &Network<'_>, elements: impl Iterator<Item = Element>) {
        for element in elements {
            self.forced_cost += network.cost(element);
            self.forced.push(network.index(element));
            self.is_forced[network.index(element)] = true;
        }
    }

    #[inline]
    pub(super) fn is_forced(&self, index: usize) -> bool {
        self.is_forced[index]
    }

    /// The elements that both routes use although they need not.
    pub(super) fn overlap(
        &mut self,
        network: &Network<'_>,
        paths: &[Path; 2],
    ) -> SmallVec<[Element; 8]> {
        let mut common = SmallVec::new();
        visit(&paths[0], |element| self.marks[network.index(element)] = true);
        visit(&paths[1], |element| {
            if self.marks[network.index(element)] && !self.is_forced[network.index(element)] {
                common.push(element);
            }
        });
        visit(&paths[0], |element| self.marks[network.index(element)] = false);
        common
    }

    /// Weighs two loopless routes that share nothing forbidden.
    #[inline]
    pub(super) fn weigh(&mut self, network: &Network<'_>, paths: [Path; 2]) -> Pair {
        let (own, shared) = match network.shares() {
            true => self.apportion(network, &paths),
            false => ([network.path_cost(&paths[0]), network.path_cost(&paths[1])], 0.0),
        };
        Pair { paths, own, shared, loss: in_series(shared, down(own[0]) * down(own[1])) }
    }

    /// Each route's own cost and the cost shared by choice, summed apart so that none cancels.
    fn apportion(&mut self, network: &Network<'_>, paths: &[Path; 2]) -> ([f64; 2], f64) {
        let (mut own, mut shared) = ([0.0; 2], 0.0);
        visit(&paths[0], |element| self.marks[network.index(element)] = true);
        visit(&paths[1], |element| {
            if !std::mem::take(&mut self.marks[network.index(element)]) {
                own[1] += network.cost(element);
            } else if !self.is_forced[network.index(element)] {
                shared += network.cost(element);
            }
        });
        visit(&paths[0], |element| {
            if std::mem::take(&mut self.marks[network.index(element)]) {
                own[0] += network.cost(element);
            }
        });
        (own, shared)
    }

    /// The service's unavailability at a given loss.
    #[inline]
    pub(super) fn total(&self, loss: f64) -> f64 {
        in_series(self.ends + self.forced_cost, loss)
    }

    /// The loss that a pair must get under to be better than this one.
    #[inline]
    pub(super) fn cutoff(&self, pair: &Pair) -> f64 {
        let fixed = down(self.ends + self.forced_cost);
        pair.loss - TOLERANCE * (pair.loss + fixed / (1.0 - fixed))
    }

    /// The answer for a pair: the better route first, and alone if the other may go and adds
    /// nothing.
    #[inline]
    pub(super) fn routing(&self, network: &Network<'_>, pair: Pair) -> Routing {
        let Pair { paths: [mut working, mut protection], mut own, shared, loss } = pair;
        if own[1] < own[0] {
            std::mem::swap(&mut working, &mut protection);
            own.swap(0, 1);
        }
        let optional = network.may_share(working.links()[0]);
        if optional
            && (own[0] == 0.0 || down(own[1].max(self.ends + self.forced_cost + shared)) == 1.0)
        {
            return Routing::single(working, self.total(loss));
        }
        Routing::pair(working, protection, self.total(loss))
    }
}

#[inline]
fn visit(path: &Path, mut each: impl FnMut(Element)) {
    path.links().iter().for_each(|&link| each(link.into()));
    path.interior().iter().for_each(|&node| each(node.into()));
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_series_is_as_exact_as_the_library() {
        for cost in (0..20_000).map(|step| 3.0 * 0.997f64.powi(step)) {
            assert!((down(cost) / unavailability_of(cost) - 1.0).abs() < 1e-15, "{cost}");
        }
    }
}
