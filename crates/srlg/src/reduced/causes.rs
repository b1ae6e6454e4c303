//! The causes of a reduced network.

use relroute_graph::{Disjoint, Element, Query};

use super::{Chains, SOURCE};
use crate::{bits, prices::Prices};

/// The causes on each piece. The pieces are the junctions, and then the chains.
pub(super) struct Causes {
    pub(super) group_count: usize,
    pub(super) cost: Vec<f64>,
    pub(super) exclusive: Vec<u64>,
    pub(super) end_cost: f64,
    /// The private cause of each piece.
    pub(super) private: Vec<usize>,
    /// A cause of no cost, which stands in where a piece has no private one.
    pub(super) never: usize,
    groups: Vec<Vec<usize>>,
}

/// One cause, or several that lie on the same pieces.
#[derive(Clone, Copy, Default)]
struct Merged {
    cost: f64,
    exclusive: bool,
}

impl Merged {
    fn add(&mut self, other: Self) {
        self.cost += other.cost;
        self.exclusive |= other.exclusive;
    }

    fn matters(self) -> bool {
        self.cost > 0.0 || self.exclusive
    }
}

impl Causes {
    pub(super) fn new(
        prices: &Prices<'_>,
        query: Query<'_>,
        chains: &Chains,
        disjoint: Disjoint,
    ) -> Self {
        let (mut private, members) = gather(prices, chains, disjoint);
        let at_ends = prices.at_ends(query);
        let exempt: Vec<usize> =
            prices.groups(query.source).chain(prices.groups(query.target)).collect();
        let mut spread = Vec::new();
        for (cause, pieces) in (prices.first_group()..).zip(&members) {
            let exclusive = disjoint.risks() && !exempt.contains(&cause);
            let group = Merged { cost: prices.cost[cause], exclusive };
            match pieces[..] {
                _ if !group.matters() || at_ends.binary_search(&cause).is_ok() => {}
                [] => {}
                [piece] => private[piece].add(group),
                _ => spread.push((pieces, group)),
            }
        }
        spread.sort_by_key(|&(pieces, _)| (pieces.len(), pieces));
        spread.dedup_by(|(pieces, group), (kept_pieces, kept)| {
            let same = pieces == kept_pieces;
            if same {
                kept.add(*group);
            }
            same
        });

        let mut groups = vec![Vec::new(); private.len()];
        for (group, (pieces, _)) in spread.iter().enumerate() {
            pieces.iter().for_each(|&piece| groups[piece].push(group));
        }
        let mut all: Vec<Merged> = spread.iter().map(|&(_, group)| group).collect();
        let never = 64 * bits::words_for(all.len());
        all.resize(never + 1, Merged::default());
        let number = |cause: Merged| {
            all.extend(Some(cause).filter(|cause| cause.matters()));
            if cause.matters() { all.len() - 1 } else { never }
        };
        let private = private.into_iter().map(number).collect();
        let mut exclusive = vec![0; bits::words_for(all.len())];
        (0..all.len()).filter(|&c| all[c].exclusive).for_each(|c| bits::insert(&mut exclusive, c));
        Self {
            group_count: spread.len(),
            cost: all.iter().map(|cause| cause.cost).collect(),
            exclusive,
            end_cost: prices.sum(&at_ends),
            private,
            never,
            groups,
        }
    }

    pub(super) fn groups_of(&self, piece: usize) -> &[usize] {
        &self.groups[piece]
    }
}

/// The own causes of each piece as one, and the pieces that each of the model's groups lies on.
fn gather(
    prices: &Prices<'_>,
    chains: &Chains,
    disjoint: Disjoint,
) -> (Vec<Merged>, Vec<Vec<usize>>) {
    let mut own = vec![Merged::default(); chains.nodes.len() + chains.chains.len()];
    let mut members = vec![Vec::new(); prices.model.risk_count()];
    let mut place = |piece: usize, element: Element, exclusive: bool| {
        own[piece].add(Merged { cost: prices.own(element), exclusive });
        for group in prices.model.risks(element) {
            let pieces: &mut Vec<usize> = &mut members[group.index()];
            if pieces.last() != Some(&piece) {
                pieces.push(piece);
            }
        }
    };
    for (piece, &node) in chains.nodes.iter().enumerate() {
        if piece != SOURCE && piece != chains.target {
            place(piece, node.into(), disjoint.nodes());
        }
    }
    for (piece, range) in (chains.nodes.len()..).zip(&chains.chains) {
        let hops = &chains.hops[range.clone()];
        hops.iter().for_each(|hop| place(piece, hop.link.into(), disjoint.links()));
        let inner = &hops[..hops.len() - 1];
        inner.iter().for_each(|hop| place(piece, hop.node.into(), disjoint.nodes()));
    }
    (own, members)
}
