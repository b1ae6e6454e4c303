//! The work that all demands of one target share.

use relroute_graph::{MinSumTree, NodeId, Path, Separators, Tree, cost_of};

use super::network::Network;

/// Rungs to a doubling of the surcharge. More give tighter bounds and more passes.
const RUNGS_PER_DOUBLING: f64 = 4.0;

/// The passes kept for one target hold about this many nodes between them.
const CACHED_NODES: usize = 1 << 21;

/// A surcharge on sharing, as a multiple of the shared element's cost.
///
/// Routes of total costs `a <= b` that share a cost `h` are both down with probability
/// `u(a) - exp(-b) * u(a - h)`. As `ln u` is concave, that is at least `u(a) * u(b + k * h)` for
/// any `k <= 1 / expm1(a)`. The right `k` differs by demand; rounding it down to a rung of a fixed
/// ladder lets demands share a pass.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Rung(i32);

impl Rung {
    /// The highest rung that is not above a surcharge.
    pub(super) fn below(surcharge: f64) -> Self {
        Self((libm::log2(surcharge.min(1e100)) * RUNGS_PER_DOUBLING).floor() as i32)
    }

    fn surcharge(self) -> f64 {
        libm::exp2(f64::from(self.0) / RUNGS_PER_DOUBLING)
    }
}

/// The greatest surcharge that holds for every pair that is down less often than `cutoff`.
///
/// Such a pair has `u(a)^2 < cutoff`, since sharing never helps.
pub(super) fn surcharge_below(cutoff: f64) -> f64 {
    let working = cutoff.clamp(1e-200, 1.0).sqrt();
    (1.0 - working) / working
}

/// The min-sum pairs of one target at one surcharge.
#[derive(Clone, Debug, Default)]
pub(super) struct Pass {
    pub(super) rung: Rung,
    pub(super) surcharge: f64,
    pub(super) pairs: MinSumTree,
}

/// Trees towards one target. All but the first are grown when a demand first needs them.
#[derive(Clone, Debug, Default)]
pub(super) struct Guide {
    target: Option<NodeId>,
    /// In the flow graph, as are the passes.
    pub(super) tree: Tree,
    /// Each node's place in the tree's order.
    pub(super) rank: Vec<u32>,
    pub(super) first_rung: Rung,
    passes: Vec<Pass>,
    /// How many of `passes` belong to this target. The rest are spare memory.
    grown: usize,
    current: usize,
    separators: Option<Separators>,
}

impl Guide {
    #[inline]
    pub(super) fn aim(&mut self, network: &Network<'_>, target: NodeId) {
        if self.target != Some(target) {
            self.grow(network, target);
        }
    }

    fn grow(&mut self, network: &Network<'_>, target: NodeId) {
        let (graph, costs) = network.flow();
        self.tree.grow(graph, network.entry(target), |_, hop| costs[hop.link]);
        let order = self.tree.order();
        self.rank.resize(graph.node_count(), 0);
        for (rank, node) in order.iter().enumerate() {
            self.rank[node.index()] = rank as u32;
        }
        if network.shares() {
            // Any first guess is sound. One that suits the far sources is low enough for the rest.
            let alive = order.partition_point(|&node| self.tree.distance(node) < cost_of(1.0));
            let far = self.tree.distance(order[alive - 1]);
            self.first_rung = Rung::below(1.0 / libm::expm1(1.25 * far));
        }
        (self.target, self.grown, self.separators) = (Some(target), 0, None);
    }

    /// Makes the pass at this rung the current one.
    #[inline]
    pub(super) fn select(&mut self, network: &Network<'_>, rung: Rung) {
        let known = self.passes[..self.grown].iter().position(|pass| pass.rung == rung);
        self.current = known.unwrap_or_else(|| self.add_pass(network, rung));
    }

    fn add_pass(&mut self, network: &Network<'_>, rung: Rung) -> usize {
        let (graph, costs) = network.flow();
        let slot = self.grown.min(CACHED_NODES / graph.node_count());
        self.grown = slot + 1;
        if slot == self.passes.len() {
            self.passes.push(Pass::default());
        }
        let (pass, surcharge) = (&mut self.passes[slot], rung.surcharge());
        (pass.rung, pass.surcharge) = (rung, surcharge);
        pass.pairs.grow(graph, costs, &self.tree, |link| {
            match network.may_share(network.origin(link)) {
                true => surcharge * costs[link],
                false => f64::INFINITY,
            }
        });
        slot
    }

    #[inline]
    pub(super) fn pass(&self) -> &Pass {
        &self.passes[self.current]
    }

    /// A source's min-sum pair in the current pass.
    #[inline]
    pub(super) fn pair(&mut self, network: &Network<'_>, source: NodeId) -> Option<[Path; 2]> {
        let mut paths =
            self.passes[self.current].pairs.pair(network.flow().1, network.exit(source))?;
        paths.iter_mut().for_each(|path| network.restore(path));
        Some(paths)
    }

    pub(super) fn separators(&mut self, network: &Network<'_>, target: NodeId) -> &Separators {
        self.separators.get_or_insert_with(|| Separators::towards(network.graph, target))
    }
}
