//! Two paths with the same ends may trade stretches wherever they meet.

use std::ops::Range;

use crate::{Costs, NodeId, Path};

/// Scratch space for rearranging a pair of paths.
#[derive(Clone, Debug, Default)]
pub(crate) struct Crossings {
    /// By node: how many hops along each path it lies, or 0.
    place: Vec<[u32; 2]>,
    /// The places on both paths of each common node after the source.
    meetings: Vec<[usize; 2]>,
}

impl Crossings {
    pub(crate) fn resize(&mut self, node_count: usize) {
        self.place.resize(node_count, [0; 2]);
    }

    /// Gives the first path the cheaper side of every stretch between two meetings.
    ///
    /// No link is used more often than before. The result has no loop, and no link used in both
    /// directions; a least-cost flow can hold those where costs are zero.
    pub(crate) fn gather_cheapest(&mut self, paths: &mut [Path; 2], costs: &Costs) {
        while !self.find_meetings(paths) {
            paths.iter_mut().for_each(Path::remove_loops);
            untangle(paths);
        }
        let cost = |path: &Path, range: Range<usize>| -> f64 {
            path.links()[range].iter().map(|&link| costs[link]).sum()
        };
        if let [[first, second]] = self.meetings[..] {
            if cost(&paths[1], 0..second) < cost(&paths[0], 0..first) {
                paths.swap(0, 1);
            }
            return;
        }
        let mut gathered = [Path::at(paths[0].source()), Path::at(paths[0].source())];
        let mut last = [0, 0];
        for &meeting in &self.meetings {
            let stretch = |side: usize| last[side]..meeting[side];
            let cheaper = usize::from(cost(&paths[1], stretch(1)) < cost(&paths[0], stretch(0)));
            gathered[0].append(&paths[cheaper], stretch(cheaper));
            gathered[1].append(&paths[1 - cheaper], stretch(1 - cheaper));
            last = meeting;
        }
        *paths = gathered;
    }

    /// Lists the meetings. False if a path loops or the two meet in different orders.
    fn find_meetings(&mut self, paths: &[Path; 2]) -> bool {
        self.meetings.clear();
        let (mut orderly, mut last) = (true, 0);
        for (side, path) in paths.iter().enumerate() {
            for (place, &node) in path.nodes().iter().enumerate().skip(1) {
                let places = &mut self.place[node.index()];
                orderly &= places[side] == 0 && node != path.source();
                places[side] = place as u32;
                if side == 1 && places[0] != 0 {
                    orderly &= places[0] > last;
                    last = places[0];
                    self.meetings.push([last as usize, place]);
                }
            }
        }
        for path in paths {
            path.nodes().iter().for_each(|node| self.place[node.index()] = [0; 2]);
        }
        orderly
    }
}

/// If the paths pass two nodes in opposite orders, joins each start to the other's end, which
/// drops the stretch between those nodes from both.
fn untangle(paths: &mut [Path; 2]) {
    let [first, second] = &*paths;
    let on_first = |node: NodeId| first.nodes().iter().position(|&other| other == node);
    let meetings: Vec<(usize, usize)> = second
        .nodes()
        .iter()
        .enumerate()
        .filter_map(|(place, &node)| Some((on_first(node)?, place)))
        .collect();
    if let Some(&[early, late]) = meetings.windows(2).find(|pair| pair[0].0 > pair[1].0) {
        let mut joined = paths.clone();
        joined[0].truncate(late.0);
        joined[0].append(second, late.1..second.hop_count());
        joined[1].truncate(early.1);
        joined[1].append(first, early.0..first.hop_count());
        *paths = joined;
    }
}
