//! Checks a solver's answer against brute force.

use relroute_graph::{Disjoint, Outcome, Path, Query, Routing};

use crate::{Case, all_paths, are_disjoint, unavailability};

/// Every kind of disjointness.
pub const DISJOINT: [Disjoint; 5] =
    [Disjoint::None, Disjoint::Link, Disjoint::Node, Disjoint::Risk, Disjoint::NodeRisk];

const TOLERANCE: f64 = 1e-10;

/// Panics unless two numbers agree to a relative 1e-10.
#[track_caller]
pub fn assert_close(got: f64, expected: f64, context: impl std::fmt::Display) {
    let close =
        got == expected || (got - expected).abs() <= TOLERANCE * got.abs().min(expected.abs());
    assert!(close, "got {got:e}, expected {expected:e}: {context}");
}

impl Case {
    /// The least unavailability of one route or of a pair, if there is any.
    pub fn optimum(&self, query: Query<'_>, routes: usize) -> Option<f64> {
        let value = |paths: &[Path]| unavailability(&self.model, paths, query.rules.ends);
        let paths = all_paths(&self.graph, query);
        let mut values = Vec::new();
        for (index, one) in paths.iter().enumerate() {
            if routes == 1 || query.source == query.target {
                values.push(value(std::slice::from_ref(one)));
                continue;
            }
            for other in &paths[index..] {
                if are_disjoint(&self.model, one, other, query.rules.disjoint) {
                    values.push(value(&[one.clone(), other.clone()]));
                }
            }
        }
        values.into_iter().min_by(f64::total_cmp)
    }

    /// Panics unless the outcome is [honest](Self::assert_honest) and settles the query.
    #[track_caller]
    pub fn assert_exact(&self, query: Query<'_>, routes: usize, outcome: &Outcome<Routing>) {
        self.assert_honest(query, routes, outcome);
        let settled = matches!(outcome, Outcome::Optimal(_) | Outcome::NoRoute);
        assert!(settled, "not proven: seed {}, {query:?}, {outcome:?}", self.seed);
    }

    /// Panics unless all that the outcome claims is true: its routes are allowed and in order,
    /// their unavailability is as stated, and its proof or bound holds.
    #[track_caller]
    pub fn assert_honest(&self, query: Query<'_>, routes: usize, outcome: &Outcome<Routing>) {
        let context = format!("seed {}, {query:?}, {outcome:?}", self.seed);
        let optimum = self.optimum(query, routes);
        let Some(best) = outcome.best() else {
            assert!(
                *outcome == Outcome::GaveUp || optimum.is_none(),
                "{optimum:?} exists: {context}"
            );
            return;
        };
        for path in best.paths() {
            let rebuilt = Path::from_links(&self.graph, query.source, path.links().iter().copied());
            assert_eq!(rebuilt.as_ref(), Ok(path), "{context}");
            assert!(path.target() == query.target && query.rules.admits(path), "{context}");
        }
        let value = |paths: &[Path]| unavailability(&self.model, paths, query.rules.ends);
        assert_close(best.unavailability(), value(best.paths()), &context);
        match best.paths() {
            [_] => assert!(
                routes == 1 || !query.rules.disjoint.links() || query.source == query.target,
                "one route: {context}"
            ),
            both @ [working, protection] if routes == 2 => {
                let disjoint = are_disjoint(&self.model, working, protection, query.rules.disjoint);
                assert!(disjoint && working != protection, "not disjoint: {context}");
                let ordered = value(&both[..1]) <= value(&both[1..]) * (1.0 + TOLERANCE);
                assert!(ordered, "the worse route is first: {context}");
            }
            _ => panic!("wrong number of routes: {context}"),
        }
        let optimum = optimum.expect("a valid answer shows that there is one");
        if let Some(bound) = outcome.lower_bound() {
            assert!(bound <= optimum * (1.0 + TOLERANCE), "the optimum is {optimum:e}: {context}");
        }
    }
}
