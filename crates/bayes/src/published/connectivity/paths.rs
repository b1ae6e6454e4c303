//! The set of active paths, held as the leaves of a tree of prefixes.

use std::ops::{ControlFlow, Range};

use relroute_graph::{Disjoint, Element, Exhausted, Hop, LinkId, Meter, NodeId, Path};
use relroute_risk::Model;

use crate::closed_form::either;

/// Holds one search under 300 MB.
const MAX_PREFIXES: usize = 1 << 22;

/// How many prefixes are looked at in one step of the budget.
const LOOKS_PER_STEP: u64 = 8;

/// The path of no links.
pub(super) const ROOT: usize = 0;

#[derive(Clone, Debug)]
pub(super) struct Prefix {
    pub(super) hop: Hop,
    pub(super) hop_count: u32,
    /// The sum of its losses when paired with each complete path that has been weighed.
    pub(super) loss_sum: f64,
    /// Counting both ends of the demand, as if a perfect link led on to the target.
    pub(super) unavailability: f64,
    parent: u32,
    children: Range<u32>,
    /// How many children lead to an active path, plus one if it is active itself.
    live: u32,
}

/// A path as far as it has been compared with the marked one.
#[derive(Clone, Copy, Debug)]
pub(super) struct Overlap {
    /// The unavailability of what both have.
    shared: f64,
    /// The unavailability of what only this path has.
    own: f64,
    /// Whether they share nothing that the rules forbid.
    pub(super) is_allowed: bool,
}

#[derive(Debug)]
pub(super) struct Paths<'a> {
    model: &'a Model,
    disjoint: Disjoint,
    target: NodeId,
    pub(super) prefixes: Vec<Prefix>,
    /// The path that others are paired with, and its elements by the model's index.
    marked: usize,
    marks: Vec<bool>,
    stack: Vec<(usize, Overlap)>,
    meter: &'a mut Meter,
    looks: u64,
}

impl<'a> Paths<'a> {
    pub(super) fn new(
        model: &'a Model,
        disjoint: Disjoint,
        [source, target]: [NodeId; 2],
        ends_down: f64,
        meter: &'a mut Meter,
    ) -> Self {
        let root = Prefix {
            hop: Hop { link: LinkId::new(0), node: source },
            hop_count: 0,
            loss_sum: 0.0,
            unavailability: ends_down,
            parent: 0,
            children: 0..0,
            live: 1,
        };
        let mut marks = vec![false; model.cause_count()];
        marks[model.index(source)] = true;
        let (prefixes, stack) = (vec![root], Vec::new());
        Self { model, disjoint, target, prefixes, marked: ROOT, marks, stack, meter, looks: 0 }
    }

    /// Charges the work since the last call, and `steps` more.
    pub(super) fn spend(&mut self, steps: u64) -> Result<(), Exhausted> {
        let looked = self.looks / LOOKS_PER_STEP;
        self.looks %= LOOKS_PER_STEP;
        if self.prefixes.len() > MAX_PREFIXES {
            return Err(Exhausted);
        }
        self.meter.spend(steps + looked)
    }

    pub(super) fn is_active(&self, path: usize) -> bool {
        self.prefixes[path].live > 0 && self.prefixes[path].children.is_empty()
    }

    /// The hops of a path, the last first.
    fn hops_back(&self, path: usize) -> impl Iterator<Item = Hop> + '_ {
        hops_back(&self.prefixes, path)
    }

    pub(super) fn path(&self, path: usize) -> Path {
        let hops: Vec<Hop> = self.hops_back(path).collect();
        Path::from_hops(self.prefixes[ROOT].hop.node, hops.into_iter().rev())
    }

    /// Replaces a path by its extensions with each of `hops`.
    pub(super) fn extend(&mut self, path: usize, hops: &[Hop]) -> Range<usize> {
        let children = self.prefixes.len()..self.prefixes.len() + hops.len();
        let Prefix { hop_count, unavailability, .. } = self.prefixes[path];
        for &hop in hops {
            let link = either(unavailability, self.model.probability(hop.link));
            self.prefixes.push(Prefix {
                hop,
                hop_count: hop_count + 1,
                loss_sum: 0.0,
                unavailability: either(link, self.inner(hop.node)),
                parent: path as u32,
                children: 0..0,
                live: 1,
            });
        }
        self.prefixes[path].children = children.start as u32..children.end as u32;
        self.prefixes[path].live += hops.len() as u32;
        self.remove(path);
        children
    }

    pub(super) fn remove(&mut self, mut path: usize) {
        loop {
            self.prefixes[path].live -= 1;
            if self.prefixes[path].live > 0 || path == ROOT {
                return;
            }
            path = self.prefixes[path].parent as usize;
        }
    }

    /// Chooses the path that others are paired with.
    pub(super) fn mark(&mut self, path: usize) {
        for (path, mark) in [(self.marked, false), (path, true)] {
            for hop in hops_back(&self.prefixes, path) {
                self.marks[self.model.index(hop.link)] = mark;
                self.marks[self.model.index(hop.node)] = mark;
                self.looks += 1;
            }
        }
        self.marked = path;
    }

    #[inline]
    pub(super) fn is_marked(&self, element: impl Into<Element>) -> bool {
        self.marks[self.model.index(element.into())]
    }

    /// Pairs one path with the marked one.
    pub(super) fn overlap(&mut self, path: usize) -> Overlap {
        self.looks += u64::from(self.prefixes[path].hop_count);
        self.hops_back(path).fold(self.at_root(), |overlap, hop| self.after(overlap, hop))
    }

    /// Equation (8), as `s + (1 − s) · own · other` where the marked path has
    /// `s + (1 − s) · other`. The difference loses digits only when `s` is most of the result.
    #[inline]
    pub(super) fn loss(&self, overlap: Overlap) -> f64 {
        let unshared = (self.prefixes[self.marked].unavailability - overlap.shared).max(0.0);
        overlap.shared + unshared * overlap.own
    }

    /// An active path, perhaps the marked one itself, that makes an allowed pair with the marked
    /// one for a loss below `cutoff`. A longer path never has a smaller loss, so most of the tree
    /// is left unseen.
    pub(super) fn partner(&mut self, cutoff: f64) -> Option<(usize, f64)> {
        let may_win = |overlap: Overlap, loss| overlap.is_allowed && loss < cutoff;
        self.walk(may_win, |path, _, loss| ControlFlow::Break((path, loss)))
    }

    /// Visits every active path with its loss when paired with the marked one.
    pub(super) fn for_each(&mut self, mut visit: impl FnMut(usize, &mut Prefix, f64)) {
        self.walk::<()>(
            |_, _| true,
            |path, prefix, loss| {
                visit(path, prefix, loss);
                ControlFlow::Continue(())
            },
        );
    }

    fn walk<T>(
        &mut self,
        enter: impl Fn(Overlap, f64) -> bool,
        mut visit: impl FnMut(usize, &mut Prefix, f64) -> ControlFlow<T>,
    ) -> Option<T> {
        self.stack.clear();
        self.stack.push((ROOT, self.at_root()));
        while let Some((path, overlap)) = self.stack.pop() {
            let loss = self.loss(overlap);
            if !enter(overlap, loss) {
                continue;
            }
            if self.is_active(path)
                && let ControlFlow::Break(found) = visit(path, &mut self.prefixes[path], loss)
            {
                return Some(found);
            }
            for child in self.prefixes[path].children.clone() {
                self.looks += 1;
                let Prefix { hop, live, .. } = self.prefixes[child as usize];
                if live > 0 {
                    self.stack.push((child as usize, self.after(overlap, hop)));
                }
            }
        }
        None
    }

    fn at_root(&self) -> Overlap {
        Overlap { shared: self.prefixes[ROOT].unavailability, own: 0.0, is_allowed: true }
    }

    #[inline]
    fn after(&self, mut overlap: Overlap, hop: Hop) -> Overlap {
        let (has_link, has_node) = (self.is_marked(hop.link), self.is_marked(hop.node));
        let parts =
            [(has_link, self.model.probability(hop.link)), (has_node, self.inner(hop.node))];
        for (is_shared, down) in parts {
            let part = if is_shared { &mut overlap.shared } else { &mut overlap.own };
            *part = either(*part, down);
        }
        overlap.is_allowed &= !(has_link && self.disjoint.links()
            || has_node && hop.node != self.target && self.disjoint.nodes());
        overlap
    }

    /// A node's unavailability, but for the target's, which the root has counted.
    #[inline]
    fn inner(&self, node: NodeId) -> f64 {
        if node == self.target { 0.0 } else { self.model.probability(node) }
    }
}

fn hops_back(prefixes: &[Prefix], path: usize) -> impl Iterator<Item = Hop> + '_ {
    let chain =
        std::iter::successors(Some(&prefixes[path]), |at| Some(&prefixes[at.parent as usize]));
    chain.take(prefixes[path].hop_count as usize).map(|prefix| prefix.hop)
}
