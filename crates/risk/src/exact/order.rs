//! The order in which to decide the variables, so that few questions are open at once.

use relroute_graph::{Exhausted, Meter};

use super::formula::Formula;

const END: u32 = u32::MAX;

/// How many entries of a list are looked at in one step of the budget.
const LOOKS_PER_STEP: usize = 16;

#[derive(Clone, Copy, Debug)]
struct Entry {
    /// The head of its list in `Order::neighbours`.
    first: u32,
    /// How many entries of that list are neither decided nor in the frontier.
    unseen: u32,
    seen: bool,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Order {
    entries: Vec<Entry>,
    /// Linked lists of the variables that share a cut: a variable, and the next in the list.
    neighbours: Vec<(u32, u32)>,
    seeds: Vec<u32>,
    /// The undecided variables that share a cut with a decided one.
    frontier: Vec<u32>,
    sequence: Vec<u32>,
}

impl Order {
    pub(super) fn sequence(&self) -> &[u32] {
        &self.sequence
    }

    /// Finishes each group of entangled variables before the next, and within a group takes the
    /// variable that widens the frontier least.
    pub(super) fn choose(&mut self, formula: &Formula, meter: &mut Meter) -> Result<(), Exhausted> {
        self.link(formula, meter)?;
        self.seeds.clear();
        if formula.route_count <= 2 {
            self.seeds.extend(0..formula.variables.len() as u32);
        } else {
            route_by_route(formula, &mut self.seeds, meter)?;
        }
        self.sequence.clear();
        self.frontier.clear();
        for seed in 0..self.seeds.len() {
            self.see(self.seeds[seed]);
            while let Some(variable) = self.take_narrowest() {
                meter.spend((1 + self.frontier.len() / LOOKS_PER_STEP) as u64)?;
                self.sequence.push(variable);
                let mut next = self.entries[variable as usize].first;
                while let Some(&(neighbour, after)) = self.neighbours.get(next as usize) {
                    self.see(neighbour);
                    next = after;
                }
            }
        }
        Ok(())
    }

    fn link(&mut self, formula: &Formula, meter: &mut Meter) -> Result<(), Exhausted> {
        /// Members of a larger cut are linked only to this many on either side.
        const SPAN: usize = 4;
        self.entries.clear();
        self.entries.resize(formula.variables.len(), Entry { first: END, unseen: 0, seen: false });
        self.neighbours.clear();
        for cut in &formula.cuts {
            let members = &formula.members[cut.members.clone()];
            for (place, &one) in members.iter().enumerate() {
                for &other in &members[place.saturating_sub(SPAN)..place] {
                    for (from, to) in [(one, other), (other, one)] {
                        let entry = &mut self.entries[from as usize];
                        self.neighbours.push((to, entry.first));
                        entry.first = self.neighbours.len() as u32 - 1;
                        entry.unseen += 1;
                    }
                }
            }
        }
        meter.spend((self.neighbours.len() / LOOKS_PER_STEP) as u64)
    }

    #[inline]
    fn see(&mut self, variable: u32) {
        let entry = &mut self.entries[variable as usize];
        if std::mem::replace(&mut entry.seen, true) {
            return;
        }
        self.frontier.push(variable);
        let mut next = entry.first;
        while let Some(&(neighbour, after)) = self.neighbours.get(next as usize) {
            self.entries[neighbour as usize].unseen -= 1;
            next = after;
        }
    }

    fn take_narrowest(&mut self) -> Option<u32> {
        let unseen = |&place: &usize| self.entries[self.frontier[place] as usize].unseen;
        let place = (0..self.frontier.len()).rev().min_by_key(unseen)?;
        Some(self.frontier.remove(place))
    }
}

/// Lists the variables so that routes are finished early, always the one with the fewest left. A
/// finished route no longer tells histories apart.
fn route_by_route(
    formula: &Formula,
    seeds: &mut Vec<u32>,
    meter: &mut Meter,
) -> Result<(), Exhausted> {
    let variables = 0..formula.variables.len() as u32;
    let mut routes_of: Vec<Vec<u32>> =
        variables.map(|variable| formula.routes_of(variable).collect()).collect();
    for cut in &formula.cuts {
        for &member in &formula.members[cut.members.clone()] {
            routes_of[member as usize].push(cut.route);
        }
    }
    let mut variables_of = vec![Vec::new(); formula.route_count];
    for (variable, routes) in routes_of.iter().enumerate() {
        routes.iter().for_each(|&route| variables_of[route as usize].push(variable));
    }
    let mut left: Vec<usize> = variables_of.iter().map(Vec::len).collect();
    while let Some(route) = (0..left.len()).filter(|&r| left[r] > 0).min_by_key(|&r| left[r]) {
        meter.spend((left.len() / LOOKS_PER_STEP) as u64)?;
        for &variable in &variables_of[route] {
            let routes = std::mem::take(&mut routes_of[variable]);
            seeds.extend((!routes.is_empty()).then_some(variable as u32));
            routes.into_iter().for_each(|route| left[route as usize] -= 1);
        }
    }
    Ok(())
}
