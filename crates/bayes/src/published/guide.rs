//! What a search knows of its target.

use relroute_graph::{Exhausted, Hop, Leg, Meter, NodeId, Path, Reach, Search, Tree};

use super::Setting;

/// The cost of a hop on the way to a target.
pub(super) type Weight = fn(&Setting<'_>, Hop, NodeId) -> f64;

#[derive(Clone, Debug)]
pub(super) struct Guide<'a> {
    weight: Weight,
    pub(super) tree: Tree,
    pub(super) reach: Reach<'a>,
    pub(super) search: Search,
}

impl<'a> Guide<'a> {
    /// The guide in `kept` if it has this target, or else a new one in its place.
    pub(super) fn towards<'k>(
        kept: &'k mut Option<Self>,
        setting: &Setting<'a>,
        target: NodeId,
        weight: Weight,
    ) -> &'k mut Self {
        kept.take_if(|guide| guide.reach.target() != target);
        kept.get_or_insert_with(|| {
            let mut tree = Tree::default();
            tree.grow(setting.graph, target, |_, hop| weight(setting, hop, target));
            let reach = Reach::new(setting.graph, &setting.rules, target);
            Self { weight, tree, reach, search: Search::default() }
        })
    }

    /// The cheapest path within the limits.
    pub(super) fn cheapest(
        &mut self,
        setting: &Setting<'_>,
        source: NodeId,
        meter: &mut Meter,
    ) -> Result<Option<Path>, Exhausted> {
        let Self { weight, tree, reach, search } = self;
        match tree.path(source) {
            Some(path) if !setting.rules.admits(&path) => {
                let leg = Leg::new(setting.graph, source, reach);
                let weight = |_, hop| weight(setting, hop, reach.target());
                let found = search.find(leg, weight, |node| tree.distance(node), meter)?;
                Ok(found.map(|(_, path)| path))
            }
            path => Ok(path),
        }
    }
}
