//! The formulas of Feijoo and others (2011) for nodes and links that fail independently.
//!
//! They read only the elements' own causes, and leave out risks and supplies. Each gives a
//! probability of being down, to full relative precision. The first-order forms are never below
//! the exact value, and can exceed 1 where failures are common; only [`shared_only`] can be below.
//!
//! ```
//! use relroute_bayes::closed_form;
//! use relroute_graph::{Ends, Graph, LinkId, NodeId, Path};
//! use relroute_risk::Model;
//!
//! let graph = Graph::undirected(2, [(0, 1), (0, 1)])?;
//! let mut model = Model::new(&graph);
//! graph.links().try_for_each(|link| model.set_probability(link, 0.5))?;
//! let route = |link| Path::from_links(&graph, NodeId::new(0), [LinkId::new(link)]);
//! assert_eq!(closed_form::pair(&model, &route(0)?, &route(1)?, Ends::Fallible), 0.25);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

use relroute_graph::{Element, Ends, Path};
use relroute_risk::Model;

/// One route's unavailability: equation (2).
pub fn route(model: &Model, route: &Path, ends: Ends) -> f64 {
    any_down(model, route.elements(ends))
}

/// The loss of connectivity over routes that share only their ends: equation (7).
///
/// `None` if there is no route, or if they differ in their ends or share anything else.
pub fn disjoint(model: &Model, routes: &[Path], ends: Ends) -> Option<f64> {
    let (source, target) = routes.first().map(|first| (first.source(), first.target()))?;
    let mut inner: Vec<_> = routes.iter().flat_map(|route| route.elements(Ends::Perfect)).collect();
    inner.sort_unstable();
    let shares = inner.windows(2).any(|pair| pair[0] == pair[1]);
    if shares || routes.iter().any(|route| (route.source(), route.target()) != (source, target)) {
        return None;
    }
    let at_ends = routes[0].elements(ends).filter(|&e| e == source.into() || e == target.into());
    let all_down = routes.iter().map(|path| route(model, path, Ends::Perfect)).product();
    Some(either(any_down(model, at_ends), all_down))
}

/// The loss of connectivity over two routes that may share elements: equation (8), read as
/// `A(shared) · (1 − U(own part of one) · U(own part of the other))`.
pub fn pair(model: &Model, one: &Path, other: &Path, ends: Ends) -> f64 {
    let [shared, one, other] = parts(one, other, ends).map(|part| any_down(model, part));
    either(shared, one * other)
}

/// [`route`] to first order, the sum of its elements' unavailabilities: equation (3).
pub fn first_order_route(model: &Model, route: &Path, ends: Ends) -> f64 {
    sum(model, route.elements(ends))
}

/// [`pair`] with each of its three parts to first order: equation (9).
pub fn first_order_pair(model: &Model, one: &Path, other: &Path, ends: Ends) -> f64 {
    let [shared, one, other] = parts(one, other, ends).map(|part| sum(model, part));
    shared + one * other
}

/// [`first_order_pair`] without the product of the routes' own parts: equation (10).
pub fn shared_only(model: &Model, one: &Path, other: &Path, ends: Ends) -> f64 {
    let [shared, ..] = parts(one, other, ends);
    sum(model, shared)
}

/// The probability that either of two independent events occurs.
#[inline]
pub(crate) fn either(one: f64, other: f64) -> f64 {
    one + (1.0 - one) * other
}

fn any_down(model: &Model, elements: impl IntoIterator<Item = Element>) -> f64 {
    elements.into_iter().fold(0.0, |down, element| either(down, model.probability(element)))
}

fn sum(model: &Model, elements: impl IntoIterator<Item = Element>) -> f64 {
    elements.into_iter().fold(0.0, |sum, element| sum + model.probability(element))
}

/// The elements on both routes, on the first alone, and on the second alone.
fn parts(one: &Path, other: &Path, ends: Ends) -> [Vec<Element>; 3] {
    let [one, mut other] = [one, other].map(|route| {
        let mut elements: Vec<Element> = route.elements(ends).collect();
        elements.sort_unstable();
        elements
    });
    let (shared, one): (Vec<_>, _) = one.into_iter().partition(|e| other.binary_search(e).is_ok());
    other.retain(|element| shared.binary_search(element).is_err());
    [shared, one, other]
}
