//! What takes each route down, with the causes that act alike merged into variables.

use std::ops::Range;

use relroute_graph::Element;

use super::Joint;
use crate::{Cause, Model};

const NONE: u32 = u32::MAX;

/// A cause that can occur and that some route meets.
#[derive(Clone, Copy, Debug)]
struct Met {
    index: u32,
    probability: f64,
    class: u32,
    in_cut: bool,
    variable: u32,
}

/// A set of routes: those of `parent`, and `route`. Class 0 is the empty set.
#[derive(Clone, Copy, Debug)]
struct Class {
    parent: u32,
    route: u32,
    /// The class last made from this one.
    child: u32,
    variable: u32,
}

/// An independent event: one cause that is in a cut, or any of the other causes of one class.
#[derive(Clone, Copy, Debug)]
pub(super) struct Variable {
    pub(super) occurs: f64,
    /// `1 - occurs`, kept apart for its precision.
    pub(super) spared: f64,
    /// The routes that it takes down on its own.
    class: u32,
}

impl Variable {
    const NEVER: Self = Self { occurs: 0.0, spared: 1.0, class: 0 };

    #[inline]
    fn include(&mut self, probability: f64) {
        self.occurs += self.spared * probability;
        self.spared *= 1.0 - probability;
    }
}

/// Two or more causes that take a route down together.
#[derive(Clone, Debug)]
pub(super) struct Cut {
    pub(super) route: u32,
    pub(super) members: Range<usize>,
}

#[derive(Clone, Debug)]
pub(super) struct Formula {
    /// Each cause's place in `met`. An entry counts only if that place points back.
    place: Vec<u32>,
    met: Vec<Met>,
    classes: Vec<Class>,
    pub(super) route_count: usize,
    pub(super) cuts: Vec<Cut>,
    /// Places in `met`, which [`merge`](Self::merge) turns into variables.
    pub(super) members: Vec<u32>,
    pub(super) variables: Vec<Variable>,
}

impl Formula {
    pub(super) fn new(cause_count: usize) -> Self {
        Self {
            place: vec![0; cause_count],
            met: Vec::new(),
            classes: Vec::new(),
            route_count: 0,
            cuts: Vec::new(),
            members: Vec::new(),
            variables: Vec::new(),
        }
    }

    pub(super) fn clear(&mut self) {
        self.met.clear();
        self.classes.clear();
        self.classes.push(Class { parent: NONE, route: NONE, child: 0, variable: NONE });
        self.route_count = 0;
        self.cuts.clear();
        self.members.clear();
    }

    pub(super) fn begin_route(&mut self) {
        self.route_count += 1;
    }

    #[inline]
    pub(super) fn add_element(&mut self, model: &Model, element: Element) {
        self.add_single(model, element.into());
        for &risk in model.risks(element) {
            self.add_single(model, risk.into());
        }
        self.add_cut(model, model.supplies(element));
    }

    #[inline]
    pub(super) fn add_cut<C: Copy + Into<Cause>>(&mut self, model: &Model, causes: &[C]) {
        match causes {
            [] => {}
            &[cause] => self.add_single(model, cause.into()),
            _ => self.add_several(model, causes),
        }
    }

    fn add_several<C: Copy + Into<Cause>>(&mut self, model: &Model, causes: &[C]) {
        if causes.iter().any(|&cause| model.probability(cause) == 0.0) {
            return;
        }
        let (route, start) = (self.route_count as u32 - 1, self.members.len());
        for &cause in causes {
            let place = self.meet(model.index(cause), model.probability(cause));
            self.met[place].in_cut = true;
            if !self.members[start..].contains(&(place as u32)) {
                self.members.push(place as u32);
            }
        }
        // Neighbours often have the same supplies.
        let repeats = |last: &Cut| {
            last.route == route && self.members[last.members.clone()] == self.members[start..]
        };
        if self.cuts.last().is_some_and(repeats) {
            self.members.truncate(start);
        } else {
            self.cuts.push(Cut { route, members: start..self.members.len() });
        }
    }

    #[inline]
    fn add_single(&mut self, model: &Model, cause: Cause) {
        let probability = model.probability(cause);
        if probability == 0.0 {
            return;
        }
        let route = self.route_count as u32 - 1;
        let place = self.meet(model.index(cause), probability);
        let parent = self.met[place].class;
        let Class { route: latest, mut child, .. } = self.classes[parent as usize];
        if latest == route {
            return;
        }
        if self.classes[child as usize].route != route {
            child = self.classes.len() as u32;
            self.classes[parent as usize].child = child;
            self.classes.push(Class { parent, route, child: 0, variable: NONE });
        }
        self.met[place].class = child;
    }

    #[inline]
    fn meet(&mut self, index: usize, probability: f64) -> usize {
        let place = self.place[index] as usize;
        if self.met.get(place).is_some_and(|met| met.index as usize == index) {
            return place;
        }
        self.place[index] = self.met.len() as u32;
        let index = index as u32;
        self.met.push(Met { index, probability, class: 0, in_cut: false, variable: NONE });
        self.met.len() - 1
    }

    /// Whether [`plain_joint`](Self::plain_joint) applies.
    pub(super) fn is_plain_pair(&self) -> bool {
        self.cuts.is_empty() && (1..=2).contains(&self.route_count)
    }

    /// The closed form for causes that all act on their own. A lone route counts as both.
    pub(super) fn plain_joint(&self) -> Joint {
        let mut groups = [Variable::NEVER; 3];
        for met in &self.met {
            let class = &self.classes[met.class as usize];
            let shared = class.parent != 0 || self.route_count == 1;
            groups[if shared { 2 } else { class.route as usize }].include(met.probability);
        }
        let [first, second, shared] = groups;
        Joint {
            both: (shared.occurs + shared.spared * first.occurs * second.occurs).min(1.0),
            only_first: shared.spared * first.occurs * second.spared,
            only_second: shared.spared * first.spared * second.occurs,
            neither: shared.spared * first.spared * second.spared,
        }
    }

    /// Makes the variables, once every route has been added.
    pub(super) fn merge(&mut self) {
        self.variables.clear();
        for met in &mut self.met {
            let merged = &mut self.classes[met.class as usize].variable;
            met.variable = *merged;
            if met.in_cut || *merged == NONE {
                met.variable = self.variables.len() as u32;
                self.variables.push(Variable { class: met.class, ..Variable::NEVER });
                if !met.in_cut {
                    *merged = met.variable;
                }
            }
            self.variables[met.variable as usize].include(met.probability);
        }
        for member in &mut self.members {
            *member = self.met[*member as usize].variable;
        }
    }

    /// The routes that a variable takes down on its own.
    pub(super) fn routes_of(&self, variable: u32) -> impl Iterator<Item = u32> + '_ {
        let first = &self.classes[self.variables[variable as usize].class as usize];
        std::iter::successors(Some(first), |class| self.classes.get(class.parent as usize))
            .map(|class| class.route)
            .take_while(|&route| route != NONE)
    }

    /// Each cause's index and downtime, from the derivative of the unavailability by each variable.
    /// A cause matters only while the others of its variable are spared.
    pub(super) fn downtime(&self, mut slopes: Vec<f64>) -> Vec<(usize, f64)> {
        let mut shares = Vec::with_capacity(self.met.len());
        for met in &self.met {
            let slope = &mut slopes[met.variable as usize];
            shares.push((met.index as usize, met.probability * *slope));
            *slope *= 1.0 - met.probability;
        }
        slopes.fill(1.0);
        for (met, (_, share)) in self.met.iter().zip(&mut shares).rev() {
            let later_spared = &mut slopes[met.variable as usize];
            *share *= *later_spared;
            *later_spared *= 1.0 - met.probability;
        }
        shares
    }
}
