//! The ways that have been extended at each node, and whether one of them makes a new way useless.

use crate::bits;

/// What is needed to pass over most ways without looking at their groups.
#[derive(Clone, Copy)]
pub(super) struct Outline {
    pub(super) label: usize,
    /// The cost of its private causes.
    private: f64,
    /// Its groups that cost anything, folded into one word.
    folded: u64,
}

#[derive(Default)]
pub(super) struct Kept {
    at: Vec<Vec<Outline>>,
    /// The groups that cost anything.
    priced: Vec<u64>,
    /// The least cost of those that fold onto each bit, and last that of no group.
    lightest: Vec<f64>,
}

impl Kept {
    /// Forgets all ways, and takes the cost of each group.
    pub(super) fn reset(&mut self, node_count: usize, costs: &[f64]) {
        self.at.iter_mut().for_each(Vec::clear);
        self.at.resize(node_count, Vec::new());
        self.priced.clear();
        self.lightest.clear();
        self.lightest.resize(64, f64::INFINITY);
        for costs in costs.chunks(64) {
            self.priced.push(costs.iter().rfold(0, |set, &c| set << 1 | u64::from(c > 0.0)));
            for (lightest, &cost) in self.lightest.iter_mut().zip(costs) {
                *lightest = if cost > 0.0 && cost < *lightest { cost } else { *lightest };
            }
        }
        self.lightest.push(0.0);
    }

    pub(super) fn outline(&self, label: usize, private: f64, met: &[u64]) -> Outline {
        let folded = bits::both(met, &self.priced).fold(0, |folded, word| folded | word);
        Outline { label, private, folded }
    }

    pub(super) fn count(&self, node: usize) -> usize {
        self.at[node].len()
    }

    pub(super) fn push(&mut self, node: usize, way: Outline) {
        self.at[node].push(way);
    }

    /// The labels at a node that might dominate a way, each with what it saves on private causes.
    ///
    /// That saving must cover the groups that only it has met. One such group is known from the
    /// folded words alone.
    #[inline]
    pub(super) fn rivals(&self, node: usize, way: Outline) -> impl Iterator<Item = (usize, f64)> {
        let lightest = &self.lightest[..65];
        self.at[node].iter().filter_map(move |other| {
            let saving = way.private - other.private;
            let least = lightest[(other.folded & !way.folded).trailing_zeros() as usize];
            (least <= saving).then_some((other.label, saving))
        })
    }
}
