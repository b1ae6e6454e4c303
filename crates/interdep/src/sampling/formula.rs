//! The failure of a service as a formula over the causes that matter to it.

use std::collections::{BTreeMap, HashMap};

use relroute_graph::{Ends, Path};
use relroute_risk::Model;
use smallvec::smallvec;

use crate::sets::{self, Set};

/// The service is down when every route has a cut set whose causes have all occurred.
pub(super) struct Formula {
    /// By the formula's own numbering of the causes. None is zero.
    pub(super) probability: Vec<f64>,
    /// Each route's cut sets.
    pub(super) routes: Vec<Vec<Set>>,
}

impl Formula {
    /// The cut sets of every element, in the order of the routes.
    pub(super) fn new(model: &Model, routes: &[Path], ends: Ends) -> Self {
        let cuts = |route: &Path| {
            route.elements(ends).flat_map(|element| sets::possible_cuts(model, element)).collect()
        };
        Self::renumbered(routes.iter().map(cuts).collect(), |cause| sets::probability(model, cause))
    }

    fn renumbered(mut routes: Vec<Vec<Set>>, chance: impl Fn(u32) -> f64) -> Self {
        let (mut number, mut probability) = (HashMap::new(), Vec::new());
        for set in routes.iter_mut().flatten() {
            for cause in set.iter_mut() {
                *cause = *number.entry(*cause).or_insert_with(|| {
                    probability.push(chance(*cause));
                    probability.len() as u32 - 1
                });
            }
            set.sort_unstable();
        }
        Self { probability, routes }
    }

    /// An equally likely formula without certain causes and redundant sets, in which the causes
    /// that each cut the same routes on their own have become one.
    pub(super) fn simplified(self) -> Self {
        let Self { mut probability, mut routes } = self;
        for set in routes.iter_mut().flatten() {
            set.retain(|cause| probability[*cause as usize] < 1.0);
        }
        let mut routes: Vec<Vec<Set>> = routes.into_iter().map(sets::minimal).collect();

        let mut cuts_alone = vec![Some(Vec::new()); probability.len()];
        for (route, cuts) in routes.iter().enumerate() {
            for set in cuts {
                match set[..] {
                    [cause] => cuts_alone[cause as usize].iter_mut().for_each(|of| of.push(route)),
                    _ => set.iter().for_each(|&cause| cuts_alone[cause as usize] = None),
                }
            }
        }
        let mut merged = BTreeMap::new();
        for (cut_routes, &chance) in cuts_alone.iter().zip(&probability) {
            if let Some(cut_routes) = cut_routes {
                let any: &mut f64 = merged.entry(cut_routes).or_default();
                *any += (1.0 - *any) * chance;
            }
        }
        for cuts in &mut routes {
            cuts.retain(|set| !matches!(set[..], [cause] if cuts_alone[cause as usize].is_some()));
        }
        for (cut_routes, any) in merged {
            let cause = probability.len() as u32;
            cut_routes.iter().for_each(|&route| routes[route].push(smallvec![cause]));
            probability.push(any);
        }
        Self::renumbered(routes, |cause| probability[cause as usize])
    }

    /// The probability that all of a set occurs, given that all of `given` has.
    pub(super) fn chance(&self, set: &[u32], given: &[u32]) -> f64 {
        let open = set.iter().filter(|&&cause| !sets::contains(given, cause));
        open.map(|&cause| self.probability[cause as usize]).product()
    }

    /// The probability of one likely way for the service to fail, and so a lower bound.
    pub(super) fn floor(&self) -> f64 {
        let (mut occurred, mut floor) = (Set::new(), 1.0);
        for cuts in &self.routes {
            let chances = cuts.iter().map(|set| (self.chance(set, &occurred), set));
            let Some((chance, set)) = chances.max_by(|a, b| a.0.total_cmp(&b.0)) else {
                return 0.0;
            };
            floor *= chance;
            occurred = sets::union(&occurred, set);
        }
        floor
    }
}
