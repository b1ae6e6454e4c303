//! The most available pair while some nodes or links are certain to be down, as in maintenance.
//!
//! Routes over such an element all tie, so a search that compares them can spend its whole budget
//! to learn nothing. Here they are set aside: a pair either has two routes that can be up, or is as
//! good as its one route that can.

use relroute_graph::{Graph, Mask, Outcome, Path, Routing};
use relroute_risk::Model;

use crate::engine::{Engine, independent_pair, path_solver};
use crate::{Answer, Assessor, Planner};

/// The graph without what is certain to be down on its own, if anything is.
pub(crate) fn survivors(graph: &Graph, model: &Model) -> Option<Graph> {
    let survives = |link| {
        let (tail, head) = graph.ends(link);
        model.probability(link).max(model.probability(tail)).max(model.probability(head)) < 1.0
    };
    (!graph.links().all(survives)).then(|| graph.retain_links(survives))
}

/// For models in which nodes and links fail independently.
pub(crate) fn pair<'a>(planner: &'a Planner<'a>, survivors: &'a Graph) -> Engine<'a> {
    let rules = planner.request.rules;
    let mut anywhere = independent_pair(planner, planner.graph());
    let mut both_up = independent_pair(planner, survivors);
    let (mut one_up, mut assessor) =
        (path_solver(planner, survivors), Assessor::new(planner.model, rules.ends));
    Box::new(move |source, target| {
        let answer = both_up(source, target);
        // Where routes may share, a route on its own was among the pairs weighed.
        if !rules.disjoint.links() && answer.outcome.best().is_some() {
            return answer;
        }
        let Outcome::Optimal(alone) = one_up.solve(source, target) else {
            return anywhere(source, target);
        };
        if source == target || answer.unavailability().is_some_and(|u| u <= alone.unavailability())
        {
            return answer;
        }
        let is_unbeaten = answer.outcome == Outcome::NoRoute
            || answer.outcome.lower_bound().is_some_and(|bound| bound >= alone.unavailability());
        let working = &alone.paths()[0];
        match is_unbeaten.then(|| any_partner(planner, working)).flatten() {
            Some(protection) => {
                let paths = [working.clone(), protection];
                let unavailability = assessor.assess(&paths).unavailability;
                Answer::new(source, target, Outcome::Optimal(Routing::new(paths, unavailability)))
            }
            None => anywhere(source, target),
        }
    })
}

fn any_partner(planner: &Planner<'_>, working: &Path) -> Option<Path> {
    let graph = planner.graph();
    let mut taken = Mask::new(graph);
    working.links().iter().for_each(|&link| taken.block(link));
    if planner.request.rules.disjoint.nodes() {
        working.interior().iter().for_each(|&node| taken.block(node));
    }
    let rest = graph.retain_links(|link| {
        let (tail, head) = graph.ends(link);
        !(taken.blocks(link) || taken.blocks(tail) || taken.blocks(head))
    });
    let partner = path_solver(planner, &rest).solve(working.source(), working.target());
    partner.into_best()?.into_paths().next()
}
