//! What a column header or an attribute name means. Every format shares this vocabulary.

use std::sync::OnceLock;

use crate::number::Size;

/// What a record describes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Kind {
    Node,
    Link,
    Risk,
    Demand,
}

impl Kind {
    pub(crate) const ALL: [Self; 4] = [Self::Node, Self::Link, Self::Risk, Self::Demand];

    pub(crate) fn noun(self) -> &'static str {
        match self {
            Self::Node => "node",
            Self::Link => "link",
            Self::Risk => "risk",
            Self::Demand => "demand",
        }
    }

    pub(crate) fn fields(self) -> &'static [Field] {
        use Field::*;
        match self {
            Self::Node => &[
                Id,
                Name,
                Lon,
                Lat,
                X,
                Y,
                Point,
                Unavailability,
                Availability,
                Mttf,
                Mttr,
                Risks,
                Supplies,
            ],
            Self::Link => &[
                Id,
                Name,
                Source,
                Target,
                Length,
                Cost,
                Unavailability,
                Availability,
                Mttf,
                Mttr,
                Risks,
                Supplies,
            ],
            Self::Risk => &[
                Id,
                Name,
                Lon,
                Lat,
                X,
                Y,
                Point,
                Unavailability,
                Availability,
                Mttf,
                Mttr,
                Links,
                Nodes,
            ],
            Self::Demand => &[Source, Target],
        }
    }

    /// Words that may stand before a field's name, as in `Fibre length`. Alone, one means the id.
    fn prefixes(self) -> &'static [&'static str] {
        match self {
            Self::Node => &["node", "site", "station", "pop", "vertex"],
            Self::Link => &[
                "link", "edge", "arc", "span", "fibre", "fiber", "cable", "segment", "route",
                "total",
            ],
            Self::Risk => &["risk", "srlg", "srg", "group", "riskgroup", "supply"],
            Self::Demand => &["demand"],
        }
    }
}

/// One fact about a record.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Field {
    Id,
    Name,
    Source,
    Target,
    Length,
    Cost,
    Unavailability,
    Availability,
    Mttf,
    Mttr,
    Lon,
    Lat,
    X,
    Y,
    /// Both coordinates in one value.
    Point,
    Risks,
    Supplies,
    /// The links that a risk takes down.
    Links,
    /// The nodes that a risk takes down.
    Nodes,
}

/// The shape of a field's value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Shape {
    Text,
    Number(Size),
    Point,
    List,
}

/// A unit that a header or a value names.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Unit {
    /// So many kilometres, or hours, in so many of this unit.
    Ratio(f64, f64),
    Percent,
}

impl Field {
    pub(crate) const COUNT: usize = Self::Nodes as usize + 1;

    pub(crate) fn shape(self) -> Shape {
        match self {
            Self::Id | Self::Name | Self::Source | Self::Target => Shape::Text,
            Self::Length | Self::Cost | Self::Mttf | Self::Mttr | Self::X | Self::Y => {
                Shape::Number(Size::Any)
            }
            Self::Unavailability | Self::Availability | Self::Lon | Self::Lat => {
                Shape::Number(Size::Small)
            }
            Self::Point => Shape::Point,
            Self::Risks | Self::Supplies | Self::Links | Self::Nodes => Shape::List,
        }
    }

    /// Its name in the native file, if it has one there.
    pub(crate) fn native(self, kind: Kind) -> Option<&'static str> {
        Some(match self {
            Self::Point | Self::Links | Self::Nodes => return None,
            Self::Length => "length_km",
            Self::Mttf => "mttf_hours",
            Self::Mttr => "mttr_hours",
            _ => self.name(kind),
        })
    }

    /// Its name in messages.
    pub(crate) fn name(self, kind: Kind) -> &'static str {
        match (self, kind) {
            (Self::Unavailability, Kind::Risk) => "probability",
            _ => self.spellings().next().unwrap_or_default(),
        }
    }

    /// The names it goes by, in lowercase without spaces. Of two in one record, the earlier wins.
    fn spellings(self) -> impl Iterator<Item = &'static str> {
        static SPLIT: [OnceLock<Vec<&str>>; Field::COUNT] =
            [const { OnceLock::new() }; Field::COUNT];
        SPLIT[self as usize].get_or_init(|| self.words().split(' ').collect()).iter().copied()
    }

    fn words(self) -> &'static str {
        match self {
            Self::Id => "id uid code identifier",
            Self::Name => "name label city",
            Self::Source => {
                "source from src sourcenode fromnode sourceid fromid fromnodeid sourcenodeid startnodeid aend enda \
                 startnode nodea anode sitea asite fromsite sourcesite asiteid origin originnode start node1 site1 \
                 end1 frombus aendsite alocation locationa fromlocation fromcity a"
            }
            Self::Target => {
                "target to dst targetnode tonode targetid toid tonodeid targetnodeid endnodeid zend endz bend endb \
                 endnode nodez znode nodeb bnode sitez zsite siteb bsite tosite targetsite zsiteid destination \
                 destinationnode dest end node2 site2 end2 tobus zendsite bendsite zlocation locationz \
                 locationb tolocation tocity z b"
            }
            Self::Length => "length dist distance len",
            Self::Cost => "cost price capex weight",
            Self::Unavailability => {
                "unavailability unav unavail failureprobability probabilityoffailure failureprob failprob pfail"
            }
            Self::Availability => "availability avail uptime reliability",
            Self::Mttf => "mttf mtbf meantimetofail meantimetofailure meantimebetweenfailures",
            Self::Mttr => "mttr meantimetorepair repairtime repair",
            Self::Lon => "lon longitude lng long",
            Self::Lat => "lat latitude",
            Self::X => "x xcoord xcoordinate coordinatesx",
            Self::Y => "y ycoord ycoordinate coordinatesy",
            Self::Point => "pos coords coordinates",
            Self::Risks => {
                "risks srlgs srlg srlgids srlgid srgs srg riskgroups riskgroup sharedrisks sharedrisk \
                 sharedriskgroups sharedriskgroup sharedrisklinkgroups sharedrisklinkgroup risk ducts duct"
            }
            Self::Supplies => "supplies supply powersupplies powersupply",
            Self::Links => "links linkids edges members link linkid",
            Self::Nodes => "nodes nodeids sites node nodeid",
        }
    }

    /// The unit that `word`, in lowercase, names for this field.
    pub(crate) fn unit(self, word: &str) -> Option<Unit> {
        let (these, those) = match (self, word) {
            (Self::Unavailability | Self::Availability, "%" | "percent" | "pct") => {
                return Some(Unit::Percent);
            }
            (Self::Length, "km" | "kms" | "kilometres" | "kilometers") => (1.0, 1.0),
            (Self::Length, "m" | "metres" | "meters") => (1.0, 1000.0),
            (Self::Length, "mi" | "mile" | "miles") => (1.609_344, 1.0),
            (Self::Length, "ft" | "feet") => (0.3048, 1000.0),
            (Self::Mttf | Self::Mttr, "h" | "hr" | "hrs" | "hour" | "hours") => (1.0, 1.0),
            (Self::Mttf | Self::Mttr, "min" | "mins" | "minutes") => (1.0, 60.0),
            (Self::Mttf | Self::Mttr, "d" | "day" | "days") => (24.0, 1.0),
            (Self::Mttf | Self::Mttr, "y" | "yr" | "yrs" | "year" | "years") => (8760.0, 1.0),
            (Self::Lon | Self::Lat, "°" | "deg" | "degrees") => (1.0, 1.0),
            (Self::Cost, "€" | "$" | "£" | "¥" | "eur" | "usd" | "gbp" | "chf") => (1.0, 1.0),
            _ => return None,
        };
        Some(Unit::Ratio(these, those))
    }

    /// Whether leaving it out by mistake would change a result unseen.
    pub(crate) fn bears_on_failure(self) -> bool {
        use Field::*;
        matches!(self, Length | Unavailability | Availability | Mttf | Mttr | Risks | Supplies)
    }
}

/// The field that a header names, and in what unit.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Meaning {
    pub(crate) field: Field,
    pub(crate) unit: Option<Unit>,
    /// Of two headers for one field the lower rank wins. The user's own choice has rank 0.
    pub(crate) rank: u16,
}

impl From<Field> for Meaning {
    fn from(field: Field) -> Self {
        Self { field, unit: None, rank: 1 }
    }
}

/// A header in lowercase, without spaces and punctuation.
pub(crate) fn squeeze(header: &str) -> String {
    header
        .chars()
        .filter(|&c| c.is_alphanumeric() || c == '%')
        .flat_map(char::to_lowercase)
        .collect()
}

/// What `header` means in a record of this kind.
pub(crate) fn recognise(kind: Kind, header: &str) -> Option<Meaning> {
    // Every cell near the top of a table is tried as a header, and most are numbers.
    if header.len() > 100 || !header.bytes().any(|byte| byte.is_ascii_alphabetic()) {
        return None;
    }
    let squeezed = squeeze(header);
    let prefixed = || {
        kind.prefixes().iter().filter_map(|prefix| squeezed.strip_prefix(prefix)).find_map(|rest| {
            match rest {
                "" if !matches!(
                    &*squeezed,
                    "total" | "route" | "fibre" | "fiber" | "cable" | "pop"
                ) =>
                {
                    Some(Meaning { rank: 900, ..Field::Id.into() })
                }
                // `Link A` is no end of a link.
                _ if rest.len() == 1 && kind != Kind::Node => None,
                _ => {
                    bare(kind, rest).map(|meaning| Meaning { rank: meaning.rank + 400, ..meaning })
                }
            }
        })
    };
    // A remark in brackets may be dropped only where it cannot be a unit that matters.
    let remarked = || {
        let meaning = recognise(kind, header.split_once(['(', '['])?.0)?;
        matches!(meaning.field.shape(), Shape::List)
            .then_some(meaning)
            .or((meaning.field == Field::Cost).then_some(meaning))
    };
    // `SRLG 1`, `SRLG 2`... add up to one list.
    let numbered = || {
        let meaning = bare(kind, squeezed.trim_end_matches(|c: char| c.is_ascii_digit()))?;
        (meaning.field.shape() == Shape::List).then_some(meaning)
    };
    bare(kind, &squeezed).or_else(prefixed).or_else(remarked).or_else(numbered)
}

fn bare(kind: Kind, squeezed: &str) -> Option<Meaning> {
    if kind == Kind::Risk
        && let Some(meaning) = ["probability", "prob"]
            .iter()
            .find_map(|name| spelt(Field::Unavailability, name, 0, squeezed))
    {
        return Some(meaning);
    }
    let named = kind.fields().iter().find_map(|&field| {
        (1..).zip(field.spellings()).find_map(|(place, name)| spelt(field, name, place, squeezed))
    });
    let unit_alone = || {
        (kind == Kind::Link && squeezed.len() > 1).then(|| spelt(Field::Length, "", 5, squeezed))?
    };
    named.or_else(unit_alone)
}

/// Reads `squeezed` as `name` with an optional unit. The field's own unit ranks before none, and
/// none before others.
fn spelt(field: Field, name: &str, place: u16, squeezed: &str) -> Option<Meaning> {
    let (unit, order) = match squeezed.strip_prefix(name)? {
        "" => (None, 1),
        rest => {
            let unit = field.unit(rest).or_else(|| field.unit(rest.strip_prefix("in")?))?;
            (Some(unit), if unit == Unit::Ratio(1.0, 1.0) { 0 } else { 2 })
        }
    };
    Some(Meaning { field, unit, rank: 1 + 100 * order + place })
}

/// The field of failure data that an unknown header looks like.
pub(crate) fn resembles(kind: Kind, header: &str) -> Option<Field> {
    let squeezed = squeeze(header);
    let like = |name: &str| {
        let slips = if name.len() >= 8 { 2 } else { 1 };
        name.len() >= 4 && squeezed.contains(name) && name != "unav"
            || name.len() >= 5
                && squeezed.len() < 40
                && strsim::osa_distance(&squeezed, name) <= slips
    };
    let mut fields = kind.fields().iter().copied().filter(|field| field.bears_on_failure());
    let found =
        fields.find(|field| field.spellings().filter(|name| !name.starts_with("duct")).any(like));
    let of_failure = ["probability", "failure", "outage", "downtime"].into_iter().any(like);
    let others = || (kind != Kind::Demand && of_failure).then_some(Field::Unavailability);
    let length = || (kind == Kind::Link && like("lengthkm")).then_some(Field::Length);
    found.or_else(others).or_else(length)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn usual_headers_are_known() {
        for (header, field) in [
            ("A End", Field::Source),
            ("Z-end", Field::Target),
            (" END NODE ", Field::Target),
            ("Link ID", Field::Id),
            ("km", Field::Length),
            ("Fibre length [km]", Field::Length),
            ("lengthInKm", Field::Length),
            ("Availability (%)", Field::Availability),
            ("MTBF (years)", Field::Mttf),
            ("SRLG(s)", Field::Risks),
            ("Cost (k€)", Field::Cost),
        ] {
            assert_eq!(
                recognise(Kind::Link, header).map(|meaning| meaning.field),
                Some(field),
                "{header}"
            );
        }
    }

    #[test]
    fn an_unknown_unit_is_not_taken_for_the_usual_one() {
        assert_eq!(recognise(Kind::Link, "Length (furlongs)"), None);
        assert_eq!(resembles(Kind::Link, "Length (furlongs)"), Some(Field::Length));
        assert_eq!(resembles(Kind::Link, "unavailabilty"), Some(Field::Unavailability));
        assert_eq!(resembles(Kind::Link, "LinkSpeed"), None);
    }
}
