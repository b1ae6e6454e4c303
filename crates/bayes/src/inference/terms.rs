//! Regroups the inputs of "any" gates so that the circuit stays narrow.
//!
//! Chained in the order of their elements, two routes that meet the same risks in different orders
//! would tie every link of one chain to a distant link of the other. But an "any" gate does not
//! care about order. All gates can therefore take their inputs in one common order, and inputs that
//! feed the same gates can be merged first.

use std::collections::{BTreeMap, BTreeSet};

use smallvec::SmallVec;

/// Independent events, by rising number, that take a gate down when all of them occur.
pub(super) type Cut = SmallVec<[usize; 4]>;

/// Cuts of which any one takes down all of `gates`.
pub(super) struct Term {
    pub(super) cuts: Vec<Cut>,
    pub(super) gates: Vec<usize>,
}

/// The gates' cuts as terms, in the order in which to chain them.
pub(super) fn arrange(gates: &[Vec<Cut>], event_count: usize) -> Vec<Term> {
    let mut fed = BTreeMap::<&Cut, Vec<usize>>::new();
    for (gate, cuts) in gates.iter().enumerate() {
        let distinct: BTreeSet<&Cut> = cuts.iter().collect();
        let is_cut_alone = |&event: &usize| distinct.contains(&Cut::from_slice(&[event]));
        for &cut in distinct.iter().filter(|cut| cut.len() == 1 || !cut.iter().any(is_cut_alone)) {
            fed.entry(cut).or_default().push(gate);
        }
    }
    let mut uses = vec![0usize; event_count];
    fed.keys().copied().flatten().for_each(|&event| uses[event] += 1);

    let mut terms: Vec<Term> = Vec::new();
    let mut merged = BTreeMap::new();
    for (cut, gates) in fed {
        let stands_alone = cut.iter().all(|&event| uses[event] == 1);
        let fresh = terms.len();
        let term = if stands_alone { *merged.entry(gates.clone()).or_insert(fresh) } else { fresh };
        if term == fresh {
            terms.push(Term { cuts: Vec::new(), gates });
        }
        terms[term].cuts.push(cut.clone());
    }

    let ties = |term: &Term| -> Vec<usize> {
        let events = term.cuts.iter().flatten().copied().filter(|&event| uses[event] > 1);
        events.chain(term.gates.iter().map(|gate| event_count + gate)).collect()
    };
    let order =
        narrow_order(&terms.iter().map(ties).collect::<Vec<_>>(), event_count + gates.len());
    let mut terms: Vec<Option<Term>> = terms.into_iter().map(Some).collect();
    order.into_iter().filter_map(|term| terms[term].take()).collect()
}

/// Orders terms so that few ties (shared events and gates) are open at a time. A tie is open from
/// its first term to its last. The next term is always the one that adds least to the open ties.
fn narrow_order(ties: &[Vec<usize>], tie_count: usize) -> Vec<usize> {
    let mut members = vec![Vec::new(); tie_count];
    for (term, ties) in ties.iter().enumerate() {
        ties.iter().for_each(|&tie| members[tie].push(term));
    }
    let mut left: Vec<usize> = members.iter().map(Vec::len).collect();
    let rank = |term: usize, left: &[usize]| {
        let count = |test: &dyn Fn(usize) -> bool| {
            ties[term].iter().filter(|&&tie| test(tie)).count() as isize
        };
        let opened = count(&|tie| left[tie] == members[tie].len());
        let already_open = ties[term].len() as isize - opened;
        (opened - count(&|tie| left[tie] == 1), -already_open, term)
    };
    let mut ranks: Vec<_> = (0..ties.len()).map(|term| rank(term, &left)).collect();
    let mut waiting: BTreeSet<_> = ranks.iter().copied().collect();
    let mut order = Vec::with_capacity(ties.len());
    while let Some((_, _, term)) = waiting.pop_first() {
        order.push(term);
        ties[term].iter().for_each(|&tie| left[tie] -= 1);
        let changed = |&&tie: &&usize| left[tie] == 1 || left[tie] + 1 == members[tie].len();
        for &other in ties[term].iter().filter(changed).flat_map(|&tie| &members[tie]) {
            if waiting.remove(&ranks[other]) {
                ranks[other] = rank(other, &left);
                waiting.insert(ranks[other]);
            }
        }
    }
    order
}
