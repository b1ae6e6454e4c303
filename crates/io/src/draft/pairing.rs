//! One link from a fibre that is listed once per direction.
//!
//! Read as two links, such a fibre would give a "disjoint" pair that a single cut takes down.

use std::cmp::Ordering;
use std::sync::Arc;

use relroute_risk::RiskId;

use super::finish::Gone;
use super::{Draft, Listed};
use crate::element::{Link, distinct};
use crate::error::quoted;
use crate::note::{Tally, counted};
use crate::options::Directions;

impl Draft<'_> {
    pub(super) fn settle_directions(&mut self, gone: &mut Gone) {
        let forced = match self.options.directions {
            Directions::Auto if self.habits.verbatim => return,
            Directions::Auto => self.habits.lists_both_directions,
            Directions::Pair => true,
            Directions::Separate => return,
            Directions::OneWay => return self.network.directed = true,
        };
        let count = self.links.len();
        let pairs = pairs(&self.links);
        let single = count - 2 * pairs.len();
        if forced || single == 0 && count > 0 {
            self.merge(&pairs, gone);
        } else if !self.network.directed && 2 * pairs.len() > single {
            let message = format!(
                "{} of {count} links are also listed the other way round, and count as separate parallel links; \
                 if each such couple is one fibre, give --directions pair",
                2 * pairs.len()
            );
            self.notes.warn("some-reversed", 2 * pairs.len(), message);
        }
    }

    fn merge(&mut self, pairs: &[(usize, usize)], gone: &mut Gone) {
        let (count, mut unequal) = (self.links.len(), Tally::default());
        let (mut kept, mut fed_apart) = (vec![true; count], Tally::default());
        for &(first, second) in pairs {
            let [listed, reverse] =
                self.links.get_disjoint_mut([first, second]).expect("a link is in one pair");
            let (ours, theirs) = (&listed.link.supplies, &reverse.link.supplies);
            if !ours.is_empty() && !theirs.is_empty() && sorted(ours) != sorted(theirs) {
                fed_apart.add(|| format!("lines {} and {}", listed.place.line, reverse.place.line));
            }
            if absorb(&mut listed.link, &reverse.link) {
                let [a, b] = [listed.link.source, listed.link.target]
                    .map(|end| quoted(self.network.node(end).label()));
                unequal.add(|| {
                    format!("{a} to {b}, lines {} and {}", listed.place.line, reverse.place.line)
                });
            }
            kept[second] = false;
        }
        let before = kept
            .iter()
            .scan(0, |next, &kept| Some(std::mem::replace(next, *next + usize::from(kept))));
        let positions: Vec<usize> = before.collect();
        for &(first, second) in
            pairs.iter().filter(|&&(_, second)| !self.links[second].link.id.is_empty())
        {
            gone.insert(Arc::clone(&self.links[second].link.id), Some(positions[first]));
        }
        let mut kept = kept.into_iter();
        self.links.retain(|_| kept.next() == Some(true));

        if !pairs.is_empty() {
            let (listed, paired) = (2 * pairs.len(), counted(pairs.len(), "two-way link"));
            let message = format!(
                "{listed} links are listed once per direction: paired into {paired} (--directions)"
            );
            self.notes.assume("paired-directions", pairs.len(), message);
        }
        let single = count - 2 * pairs.len();
        if single > 0 && self.network.directed {
            let message = format!(
                "{} without a reverse: taken as two-way (--directions)",
                counted(single, "one-way link")
            );
            self.notes.assume("made-two-way", single, message);
        }
        let what = "whose two directions state different figures: the larger is taken";
        self.notes.assumptions.extend(unequal.note("unequal-directions", "link", what));
        let what = "whose two directions state different supplies: those listed first are kept";
        self.notes.warnings.extend(fed_apart.note("unequal-supplies", "link", what));
        self.network.directed = false;
    }
}

fn sorted(risks: &[RiskId]) -> Vec<RiskId> {
    let mut risks = risks.to_vec();
    risks.sort_unstable();
    risks
}

/// Makes `link` stand for both directions, and tells whether their figures differed.
fn absorb(link: &mut Link, reverse: &Link) -> bool {
    let mut differed = false;
    let mut larger = |ours: Option<f64>, theirs: Option<f64>| match ours.zip(theirs) {
        Some((ours, theirs)) => {
            differed |= (ours - theirs).abs() > 1e-9 * ours.max(theirs);
            Some(ours.max(theirs))
        }
        None => ours.or(theirs),
    };
    link.length_km = larger(link.length_km, reverse.length_km);
    link.cost = larger(link.cost, reverse.cost);
    link.unavailability = larger(link.unavailability, reverse.unavailability);
    link.risks = distinct(link.risks.iter().chain(&reverse.risks).copied());
    if link.supplies.is_empty() {
        link.supplies = reverse.supplies.clone();
    }
    differed
}

/// As many links as can be, each with a reverse, as `(earlier, later)`.
///
/// Among parallel links, those that the file couples are paired first, then those with the same id,
/// then those with the same figures and risks, and the rest in order of length.
fn pairs(links: &[Listed]) -> Vec<(usize, usize)> {
    let ends = |index: usize| {
        let [from, to] =
            [links[index].link.source, links[index].link.target].map(|end| end.index() as u64);
        // One word sorts much faster: both ends, and last whether the link runs backward.
        (from.min(to) << 32 | from.max(to)) << 1 | u64::from(from > to)
    };
    let mut order: Vec<_> = (0..links.len()).map(|index| (ends(index), index)).collect();
    order.sort_unstable();

    let figures = |a: &Link, b: &Link| {
        let numbers = |link: &Link| {
            [link.length_km, link.cost, link.unavailability].map(|figure| figure.map(f64::to_bits))
        };
        numbers(a).cmp(&numbers(b)).then_with(|| a.risks.cmp(&b.risks))
    };
    let mut pairs = Vec::new();
    for group in order.chunk_by(|(a, _), (b, _)| a >> 1 == b >> 1).filter(|group| group.len() > 1) {
        let side = |backward| {
            group.iter().filter(|(ends, _)| ends & 1 == backward).map(|&(_, index)| index).collect()
        };
        let mut sides: [Vec<usize>; 2] = [side(0), side(1)];
        if group.len() > 2 {
            let link = |index: usize| &links[index].link;
            let coupled = |index: usize| links[index].couple != 0;
            pair_equals(&mut sides, &mut pairs, coupled, |a, b| {
                links[a].couple.cmp(&links[b].couple)
            });
            pair_equals(
                &mut sides,
                &mut pairs,
                |index| !link(index).id.is_empty(),
                |a, b| link(a).id.cmp(&link(b).id),
            );
            pair_equals(&mut sides, &mut pairs, |_| true, |a, b| figures(link(a), link(b)));
        }
        pairs.extend(sides[0].iter().zip(&sides[1]).map(|(&a, &b)| (a.min(b), a.max(b))));
    }
    pairs.sort_unstable();
    pairs
}

/// Moves to `pairs` the links of the two sides that `compare` finds equal, and leaves the rest in
/// its order.
fn pair_equals(
    sides: &mut [Vec<usize>; 2],
    pairs: &mut Vec<(usize, usize)>,
    eligible: impl Fn(usize) -> bool,
    compare: impl Fn(usize, usize) -> Ordering,
) {
    let [mut forward, mut backward] = std::mem::take(sides).map(|mut side| {
        side.sort_unstable_by(|&a, &b| compare(a, b).then(a.cmp(&b)));
        side.into_iter().peekable()
    });
    while let (Some(&a), Some(&b)) = (forward.peek(), backward.peek()) {
        match compare(a, b) {
            Ordering::Equal if eligible(a) => {
                pairs.push((a.min(b), a.max(b)));
                forward.next();
                backward.next();
            }
            Ordering::Greater => sides[1].extend(backward.next()),
            _ => sides[0].extend(forward.next()),
        }
    }
    sides[0].extend(forward);
    sides[1].extend(backward);
}
