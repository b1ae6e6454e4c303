//! A ranking as an iterator.

use relroute_graph::{Exhausted, Path};

/// Calls `next` until it has no path to give or has run out of budget, and never again after that.
pub(crate) fn until_done(
    mut next: impl FnMut() -> Result<Option<Path>, Exhausted>,
) -> impl Iterator<Item = Result<Path, Exhausted>> {
    let mut done = false;
    std::iter::from_fn(move || {
        let item = if done { None } else { next().transpose() };
        done = !matches!(item, Some(Ok(_)));
        item
    })
}
