//! The KD-ld1 algorithm: a link-disjoint partner for the path that KD has just given.

use relroute_graph::{Exhausted, Meter, Path};

use crate::Kd;
use crate::kd::deviate_within;

impl Kd<'_> {
    /// The first of the paths still to come that shares no link with the path given last, by the
    /// KD-ld1 algorithm of Gomes and Craveirinha (2007). The ranking is left where it was.
    ///
    /// Paths given earlier are not considered. The search is quick when a partner is near in the
    /// ranking, but makes O(degree^D) candidates at worst, as it may when there is none.
    ///
    /// ```
    /// use relroute_graph::{Budget, Costs, Graph, Rules};
    /// use relroute_ksp::Kd;
    ///
    /// let graph = Graph::undirected(3, [(0, 1), (1, 2), (1, 2), (0, 2)])?;
    /// let costs = Costs::new([1.0, 1.0, 2.0, 5.0])?;
    /// let (mut kd, meter) = (Kd::new(&graph, &costs, Rules::default()), &mut Budget::default().start());
    /// kd.start(0, 2);
    /// assert_eq!(kd.next_path(meter)?.map(|path| path.cost(&costs)), Some(2.0));
    /// assert_eq!(kd.disjoint_path(meter)?.map(|path| path.cost(&costs)), Some(5.0));
    /// assert_eq!(kd.next_path(meter)?.map(|path| path.cost(&costs)), Some(3.0));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn disjoint_path(&mut self, meter: &mut Meter) -> Result<Option<&Path>, Exhausted> {
        let checkpoint = self.deviations.checkpoint(meter)?;
        self.working.links().iter().for_each(|&link| self.used.block(link));
        let found = self.select_disjoint(meter);
        self.working.links().iter().for_each(|&link| self.used.unblock(link));
        self.deviations.restore(checkpoint);
        Ok(found?.then(|| self.deviations.path()))
    }

    fn select_disjoint(&mut self, meter: &mut Meter) -> Result<bool, Exhausted> {
        let Self { rules, deviations, used, .. } = self;
        while deviations.select(meter)? {
            let path = deviations.path();
            let first_used = path.links().iter().position(|&link| used.blocks(link));
            if first_used.is_none() && deviations.is_loopless() && rules.admits(path) {
                return Ok(true);
            }
            // A deviation past a used link would keep that link.
            let max_depth = first_used.unwrap_or(usize::MAX);
            deviate_within(deviations, rules, max_depth, |hop| !used.blocks(hop.link));
        }
        Ok(false)
    }
}
