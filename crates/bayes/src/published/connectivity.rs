//! Connectivity optimisation: sections IV-B to IV-D of Feijoo and others (2011).

mod paths;

use std::ops::Range;

use relroute_graph::{
    Exhausted, Graph, Hop, Meter, NodeId, Outcome, Path, Queue, Reach, Routing, Tree, Usage,
};
use relroute_risk::Model;

use self::paths::{Paths, Prefix, ROOT};
use super::Setting;
use super::guide::Guide;

#[derive(Clone, Debug)]
pub(super) struct Connectivity<'a> {
    is_independent: bool,
    /// The paper's M.
    enough: usize,
    /// The distances of equations (16) and (17).
    hops_to_go: Tree,
    guide: Option<Guide<'a>>,
}

impl<'a> Connectivity<'a> {
    pub(super) fn new(model: &Model, enough: usize) -> Self {
        let is_independent = !model.has_risks() && !model.has_supplies();
        Self { is_independent, enough, hops_to_go: Tree::default(), guide: None }
    }

    pub(super) fn solve(
        &mut self,
        setting: &mut Setting<'a>,
        source: NodeId,
        target: NodeId,
        meter: &mut Meter,
    ) -> Outcome<Routing> {
        let Self { hops_to_go, guide, .. } = self;
        let Setting { graph, model, rules, .. } = *setting;
        if hops_to_go.target() != Some(target) {
            hops_to_go.grow(graph, target, |_, _| 1.0);
        }
        let guide = Guide::towards(guide, setting, target, |s, hop, to| s.first_order(hop, to));
        let first = match guide.cheapest(setting, source, meter) {
            Ok(Some(path)) => path,
            Ok(None) => return Outcome::NoRoute,
            Err(Exhausted) => return Outcome::GaveUp,
        };
        let ends_down = setting.ends_down(source, target);
        let mut search = Exploration {
            graph,
            hops_to_go,
            reach: &guide.reach,
            paths: Paths::new(model, rules.disjoint, [source, target], ends_down, meter),
            incomplete: Queue::default(),
            complete: Vec::new(),
            completed: 0,
            loss_per_hop: 0.0,
            best: None,
        };
        let ending = search.run(&first, self.enough);
        let least = search.best_loss();
        match (ending, search.best.map(|(pair, _)| pair.map(|path| search.paths.path(path)))) {
            (Err(Exhausted), pair) => setting.cut_short(pair),
            (Ok(_), None) => Outcome::NoRoute,
            (Ok(Ending::Early), Some(pair)) => setting.heuristic(pair),
            (Ok(Ending::Proven), Some(pair)) => setting.answer(pair, |best| {
                let lower_bound = Some(least.min(best.unavailability()));
                match self.is_independent {
                    true => Outcome::Optimal(best),
                    false => Outcome::Heuristic { best, lower_bound },
                }
            }),
        }
    }
}

enum Ending {
    Proven,
    Early,
}

struct Complete {
    path: usize,
    /// The partner that last saved it from pruning, and their loss.
    partner: Option<(usize, f64)>,
    /// Whether the active paths' `loss_sum` counts it.
    is_weighed: bool,
}

/// The search for one demand.
struct Exploration<'a> {
    graph: &'a Graph,
    hops_to_go: &'a Tree,
    reach: &'a Reach<'a>,
    paths: Paths<'a>,
    incomplete: Queue,
    complete: Vec<Complete>,
    /// How many paths have reached the target, pruned or not.
    completed: usize,
    /// The factor of the distance in equations (14) and (15).
    loss_per_hop: f64,
    best: Option<([usize; 2], f64)>,
}

impl Exploration<'_> {
    fn run(&mut self, first: &Path, enough: usize) -> Result<Ending, Exhausted> {
        let mut path = ROOT;
        for hop in first.hops() {
            self.paths.mark(path);
            let mut longer = self.extend(path)?;
            // Only rounding at a length limit can hide a hop of an admitted route.
            let Some(next) = longer.find(|&next| self.paths.prefixes[next].hop == hop) else {
                break;
            };
            path = next;
        }
        self.prune_complete()?;
        while let Some((_, path)) = self.incomplete.pop() {
            self.paths.spend(1)?;
            if !self.paths.is_active(path) {
                continue;
            }
            // A path that can be pruned saves no other and stays prunable, so an incomplete one
            // need not be tested before its turn comes.
            self.paths.mark(path);
            if self.paths.partner(self.best_loss()).is_none() {
                self.paths.remove(path);
                continue;
            }
            if self.completed >= enough && self.best.is_some() {
                return Ok(Ending::Early);
            }
            self.extend(path)?;
            self.prune_complete()?;
        }
        Ok(Ending::Proven)
    }

    fn best_loss(&self) -> f64 {
        self.best.map_or(f64::INFINITY, |(_, loss)| loss)
    }

    /// Equation (13).
    fn cost(&self, prefix: &Prefix) -> f64 {
        let to_go = self.hops_to_go.distance(prefix.hop.node);
        match self.complete.len() {
            0 => to_go + prefix.unavailability / 2.0,
            count => prefix.loss_sum / count as f64 + self.loss_per_hop * to_go,
        }
    }

    /// Extends the marked path by every hop that it can take, and evaluates the new pairs.
    fn extend(&mut self, path: usize) -> Result<Range<usize>, Exhausted> {
        let reach = self.reach;
        let used = match reach.is_limited() {
            true => {
                self.paths.path(path).hops().fold(Usage::default(), |u, h| reach.after(u, h.link))
            }
            false => Usage::default(),
        };
        let is_open = |hop: &Hop| {
            !self.paths.is_marked(hop.node)
                && self.hops_to_go.distance(hop.node).is_finite()
                && reach.allows(hop.node, reach.after(used, hop.link))
        };
        let node = self.paths.prefixes[path].hop.node;
        let hops: Vec<Hop> = self.graph.outgoing(node).iter().copied().filter(is_open).collect();

        let extensions = self.paths.extend(path, &hops);
        for longer in extensions.clone() {
            self.paths.spend(1)?;
            self.paths.mark(longer);
            let is_complete = self.paths.prefixes[longer].hop.node == reach.target();
            if is_complete {
                self.completed += 1;
                self.complete.push(Complete { path: longer, partner: None, is_weighed: false });
            }
            for other in &self.complete {
                let overlap = self.paths.overlap(other.path);
                let loss = self.paths.loss(overlap);
                if other.is_weighed {
                    self.paths.prefixes[longer].loss_sum += loss;
                }
                if is_complete && overlap.is_allowed && loss < self.best_loss() {
                    self.best = Some(([other.path, longer], loss));
                }
            }
            if !is_complete {
                self.incomplete.push(self.cost(&self.paths.prefixes[longer]), longer);
            }
        }
        Ok(extensions)
    }

    /// Prunes the complete paths, and ranks the incomplete ones anew if that set has changed.
    fn prune_complete(&mut self) -> Result<(), Exhausted> {
        let (best_loss, best) = (self.best_loss(), self.best);
        let mut has_changed = false;
        for index in (0..self.complete.len()).rev() {
            let Complete { path, partner, is_weighed } = &mut self.complete[index];
            let mut stays = best.is_some_and(|(pair, _)| pair.contains(path))
                || partner
                    .is_some_and(|(other, loss)| loss < best_loss && self.paths.is_active(other));
            if !stays {
                self.paths.mark(*path);
                *partner = self.paths.partner(best_loss);
                stays = partner.is_some();
            }
            if stays != *is_weighed {
                (*is_weighed, has_changed) = (stays, true);
                let sign = if stays { 1.0 } else { -1.0 };
                self.paths.mark(*path);
                self.paths.for_each(|_, prefix, loss| {
                    prefix.loss_sum = (prefix.loss_sum + sign * loss).max(0.0);
                });
            }
            if !stays {
                self.paths.remove(*path);
                self.complete.swap_remove(index);
            }
            self.paths.spend(0)?;
        }
        if has_changed { self.rank() } else { Ok(()) }
    }

    fn rank(&mut self) -> Result<(), Exhausted> {
        let count = self.complete.len().max(1) as f64;
        let per_hop = |complete: &Complete| {
            let prefix = &self.paths.prefixes[complete.path];
            prefix.loss_sum / count / f64::from(prefix.hop_count)
        };
        self.loss_per_hop = self.complete.iter().map(per_hop).sum::<f64>() / count;

        let (mut waiting, target) = (Vec::new(), self.reach.target());
        self.paths.for_each(|path, prefix, _| {
            waiting.extend(Some(path).filter(|_| prefix.hop.node != target));
        });
        self.incomplete.clear();
        for &path in &waiting {
            self.incomplete.push(self.cost(&self.paths.prefixes[path]), path);
        }
        self.paths.spend(waiting.len() as u64 / 4)
    }
}
