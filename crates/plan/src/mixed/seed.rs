//! Quick first answers, so that a search has one however small its budget.

use relroute_graph::{Costs, Element, Graph, LinkId, NodeSplit, Path, Rules, min_sum_paths};

use super::field::Field;
use super::items::Items;

#[derive(Clone, Debug)]
pub(super) struct Seeds<'a> {
    rules: Rules<'a>,
    /// Present if the routes may not share a node.
    split: Option<NodeSplit>,
    /// Risk of failure first, then what each limit counts. They are for `split` if there is one.
    measures: Vec<Costs>,
}

impl<'a> Seeds<'a> {
    pub(super) fn new(graph: &Graph, items: &Items, rules: Rules<'a>) -> Self {
        let split = rules.disjoint.nodes().then(|| NodeSplit::new(graph).ok()).flatten();
        let weight = |element: usize| -> f64 {
            let shares = items.of(element).map(|id| &items.all[id]);
            shares.map(|item| item.probability / (item.elements.len() as f64).sqrt()).sum()
        };
        let failure = |link: LinkId| {
            let (tail, head) = graph.ends(link);
            let ends = weight(tail.index()) + weight(head.index());
            weight(graph.node_count() + link.index()) + ends / 2.0
        };
        let costs = |of_link: &dyn Fn(LinkId) -> f64| {
            let costs = match &split {
                Some(split) => split.costs(|element| match element {
                    Element::Link(link) => of_link(link),
                    Element::Node(_) => 0.0,
                }),
                None => Costs::new((0..graph.link_count()).map(LinkId::new).map(of_link)),
            };
            costs.expect("probabilities and lengths are costs")
        };
        let mut measures = vec![costs(&failure)];
        measures.extend(rules.max_hops.map(|_| costs(&|_| 1.0)));
        measures.extend(rules.max_length.map(|(lengths, _)| costs(&|link| lengths[link])));
        Self { rules, split, measures }
    }

    /// Pairs within the limits, of least total cost by some measure. A lone route comes twice.
    pub(super) fn for_demand(&self, field: Field<'_>) -> Vec<[Path; 2]> {
        let (source, target) = (field.source, field.target());
        let paths_by = |costs: &Costs| match &self.split {
            Some(split) => {
                let (exit, entry) = (split.exit(source), split.entry(target));
                let paths = min_sum_paths(split.graph(), costs, exit, entry, field.routes);
                paths.iter().map(|path| split.restore(path)).collect()
            }
            None => min_sum_paths(field.graph, costs, source, target, field.routes),
        };
        let pair_by = |costs: &Costs| {
            let mut paths: Vec<Path> = paths_by(costs);
            paths.retain(|path| self.rules.admits(path));
            Some([paths.first()?.clone(), paths.last()?.clone()])
        };
        self.measures.iter().filter_map(pair_by).collect()
    }
}
