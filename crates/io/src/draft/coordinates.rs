//! Whether coordinates are degrees. Those that are not must never become kilometres.

use super::Draft;
use crate::check;
use crate::element::{Position, on_earth};
use crate::error::{Result, quoted};
use crate::note::counted;
use crate::options::Coordinates;
use crate::resolve::median;

/// A cable is about this many times as long as the great circle between its ends.
const DETOUR: std::ops::Range<f64> = 0.8..3.0;

fn geographic(position: Position) -> Position {
    let (lon, lat) = position.xy();
    Position::Geographic { lon, lat }
}

fn planar(position: Position) -> Position {
    let (x, y) = position.xy();
    Position::Planar { x, y }
}

impl Draft<'_> {
    pub(super) fn settle_coordinates(&mut self) -> Result<()> {
        match self.options.coordinates {
            Coordinates::Degrees => self.convert(|position| Some(geographic(position))),
            Coordinates::Planar => self.convert(|position| Some(planar(position))),
            Coordinates::Auto if self.habits.verbatim => {}
            Coordinates::Auto if self.network.is_geographic() => self.judge_degrees(),
            Coordinates::Auto => self.judge_plane(),
        }
        if !self.habits.verbatim
            && self.detour().is_some_and(|detour| DETOUR.contains(&(detour / 1000.0)))
        {
            let message = "the lengths, read as km, are about a thousand times the distances between the ends; \
                           if they are metres, give --column length_m=HEADER";
            self.notes.warn("lengths-in-metres", self.network.links.len(), message);
        }
        let nodes = self
            .network
            .nodes
            .iter()
            .map(|node| ("node", node.id(), node.position))
            .zip(&self.node_places);
        let risks = self
            .network
            .risks
            .iter()
            .map(|risk| ("risk", risk.id(), risk.position))
            .zip(&self.risk_places);
        nodes.chain(risks).try_for_each(|((noun, id, position), &place)| {
            check::position(position).map_err(|error| {
                self.fault(place, error.about(format_args!("{noun} {}", quoted(id))))
            })
        })
    }

    /// The median of stated length over great-circle distance, if the coordinates can be degrees.
    fn detour(&self) -> Option<f64> {
        if !self.positions().all(|position| on_earth(position.xy())) {
            return None;
        }
        // A sample spread over the file is enough to tell a unit by.
        let links = self.network.links.iter().step_by(1 + self.network.links.len() / 500);
        let detours = links.filter_map(|link| {
            let [source, target] = [link.source, link.target]
                .map(|end| self.network.node(end).position.map(geographic));
            Some(link.length_km? / source?.distance_km(target?).filter(|&km| km > 0.0)?)
        });
        median(detours.collect())
    }

    fn convert(&mut self, change: impl Fn(Position) -> Option<Position>) {
        let nodes = self.network.nodes.iter_mut().map(|node| &mut node.position);
        for position in nodes.chain(self.network.risks.iter_mut().map(|risk| &mut risk.position)) {
            *position = position.and_then(&change);
        }
    }

    fn positions(&self) -> impl Iterator<Item = Position> {
        self.network.nodes.iter().filter_map(|node| node.position)
    }

    /// The file speaks of longitude and latitude. A few out of range are slips, but most mean a
    /// drawing.
    fn judge_degrees(&mut self) {
        self.convert(|position| position.is_geographic().then_some(position));
        let count = self.positions().count();
        let outside = self.positions().filter(|position| !on_earth(position.xy())).count();
        if 2 * outside > count {
            self.convert(|position| Some(planar(position)));
            let message = format!(
                "the longitude or latitude of {outside} of {} is out of range (are they swapped?): \
                 all are taken as a drawing, which gives no lengths",
                counted(count, "node")
            );
            self.notes.warn("not-degrees", count, message);
        }
    }

    /// The file speaks of x and y, which are degrees only if something shows it.
    fn judge_plane(&mut self) {
        let count = self.positions().count();
        if count == 0 {
            return;
        }
        let in_range = self.positions().all(|position| on_earth(position.xy()));
        let whole =
            self.positions().map(Position::xy).all(|(x, y)| x.fract() == 0.0 && y.fract() == 0.0);
        let degrees = match self.detour() {
            Some(detour) => DETOUR.contains(&detour),
            None => in_range && !whole && self.habits.favours_degrees,
        };
        if degrees {
            self.convert(|position| Some(geographic(position)));
        }
        let matters = self
            .network
            .links
            .iter()
            .any(|link| link.length_km.is_none() && link.unavailability.is_none());
        let nodes = counted(count, "node");
        if matters && !degrees {
            let advice = if in_range {
                " (--coordinates degrees if they are longitude and latitude)"
            } else {
                ""
            };
            let message = format!(
                "the coordinates of {nodes} are taken as a drawing, which gives no lengths{advice}"
            );
            self.notes.assume("planar-coordinates", count, message);
        } else if matters && !self.habits.favours_degrees {
            let message = format!(
                "the coordinates of {nodes} are taken as degrees, as the lengths agree (--coordinates)"
            );
            self.notes.assume("geographic-coordinates", count, message);
        }
    }
}
