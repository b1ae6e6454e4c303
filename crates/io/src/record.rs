//! One node, link, risk or demand as a reader found it, before its names are looked up.

use std::borrow::Cow;

use relroute_graph::NodeId;

use crate::check;
use crate::element::{Link, Position};
use crate::error::{Error, Result, quoted};
use crate::field::{Field, Kind, Meaning, Shape, Unit};
use crate::note::Tally;
use crate::number::{self, Shortest, Size};
use crate::options::Decimal;
use crate::text::clean;

/// The rank of a field that has no value.
const UNSET: u16 = u16::MAX;

/// What people type for a figure or a list that they do not have.
pub(crate) fn is_blank(text: &str) -> bool {
    ["", "-", "--", "\u{2013}", "\u{2014}", "n/a", "na", "none", "null"]
        .iter()
        .any(|blank| text.eq_ignore_ascii_case(blank))
}

/// Whether a cell stands for an empty list. As the name of a risk, pandas's `nan` would join every
/// link that has none.
pub(crate) fn is_empty_list(text: &str) -> bool {
    is_blank(text) || text.eq_ignore_ascii_case("nan")
}

/// An entry of a list of names.
#[derive(Clone, Debug)]
pub(crate) struct Item<'a> {
    pub(crate) field: Field,
    pub(crate) text: Cow<'a, str>,
    /// It was a whole cell, so it may yet be several names with spaces between them.
    pub(crate) whole_cell: bool,
}

#[derive(Clone, Debug)]
pub(crate) struct Record<'a> {
    pub(crate) kind: Kind,
    pub(crate) line: usize,
    ranks: [u16; Field::COUNT],
    texts: [Cow<'a, str>; Field::Target as usize + 1],
    numbers: [f64; Field::Y as usize + 1],
    items: Vec<Item<'a>>,
}

fn cleaned(text: Cow<'_, str>) -> Cow<'_, str> {
    match text {
        Cow::Borrowed(text) => clean(text),
        Cow::Owned(text) => clean(&text).into_owned().into(),
    }
}

impl<'a> Record<'a> {
    pub(crate) fn new(kind: Kind, line: usize) -> Self {
        let (ranks, texts, numbers) =
            ([UNSET; Field::COUNT], Default::default(), Default::default());
        Self { kind, line, ranks, texts, numbers, items: Vec::new() }
    }

    /// A link or a demand between two nodes.
    pub(crate) fn between(
        kind: Kind,
        line: usize,
        source: &'a str,
        target: &'a str,
    ) -> Result<Self> {
        let mut record = Self::new(kind, line);
        record.set(Field::Source, source)?;
        record.set(Field::Target, target)?;
        Ok(record)
    }

    /// Takes a value as a program wrote it: a point is a decimal point, and a comma must speak for
    /// itself.
    pub(crate) fn set(
        &mut self,
        meaning: impl Into<Meaning>,
        text: impl Into<Cow<'a, str>>,
    ) -> Result<()> {
        let text = text.into();
        let mark =
            if text.bytes().any(|byte| byte == b',') { Decimal::Auto } else { Decimal::Point };
        self.set_cell(meaning.into(), text, mark)
    }

    /// Takes a value whose decimal mark is `mark`. A blank one, or one that a better header has
    /// given, is passed over.
    pub(crate) fn set_cell(
        &mut self,
        meaning: Meaning,
        text: Cow<'a, str>,
        mark: Decimal,
    ) -> Result<()> {
        let field = meaning.field;
        let outcome = match field.shape() {
            Shape::List => self.split_list(field, &text),
            _ if meaning.rank > self.ranks[field as usize] => Ok(()),
            Shape::Text => {
                let text = cleaned(text);
                check::name(&text).and_then(|()| {
                    if text.is_empty() {
                        return Ok(());
                    }
                    if self.claim(meaning, |record| record.texts[field as usize] == text)? {
                        self.texts[field as usize] = text;
                    }
                    Ok(())
                })
            }
            Shape::Number(size) if number::is_bare(&text) => {
                self.parse_number(meaning, &text, size, mark)
            }
            _ if is_blank(text.trim()) => Ok(()),
            Shape::Number(size) => self.parse_number(meaning, text.trim(), size, mark),
            Shape::Point => self.parse_point(&text),
        };
        outcome.map_err(|error| self.fault(error.about(field.name(self.kind))))
    }

    /// Whether the field is now this header's to fill. Two different values of equal standing are
    /// an error.
    fn claim(&mut self, meaning: Meaning, same: impl FnOnce(&Self) -> bool) -> Result<bool> {
        let held = self.ranks[meaning.field as usize];
        if meaning.rank == held && !same(self) {
            return Err(Error::invalid(
                "it is given twice, with different values; keep one, or choose with --column",
            ));
        }
        self.ranks[meaning.field as usize] = held.min(meaning.rank);
        Ok(meaning.rank < held)
    }

    fn parse_number(
        &mut self,
        meaning: Meaning,
        text: &str,
        size: Size,
        mark: Decimal,
    ) -> Result<()> {
        let field = meaning.field;
        let (digits, word) = number::split_unit(text);
        let unit = match word {
            _ if digits.is_empty() => return Err(number::not_a_number(text)),
            "" => meaning.unit,
            word => {
                Some(field.unit(&word.to_lowercase()).ok_or_else(|| number::not_a_number(text))?)
            }
        };
        let stated = number::parse(digits, size, mark)?;
        let value = match unit {
            None => stated,
            Some(Unit::Ratio(these, those)) => stated * these / those,
            Some(Unit::Percent) => number::from_percent(stated),
        };
        let fault = |what: &str| Err(Error::invalid(format!("{} {what}", quoted(text))));
        match field {
            Field::Availability
                if unit.is_some() && word.is_empty() && stated > 0.0 && stated <= 1.0 =>
            {
                return fault(
                    "stands under a header in percent but looks like a fraction; add a % sign, or mend the header",
                );
            }
            Field::Availability | Field::Unavailability
                if unit.is_none() && value > 1.0 && value <= 100.0 =>
            {
                let name = field.name(self.kind);
                return fault(&format!(
                    "is not a probability between 0 and 1; if it is a percentage, write {text}%, \
                     put % in the header, or give --column {name}%=HEADER"
                ));
            }
            Field::Availability | Field::Unavailability if !(0.0..=1.0).contains(&value) => {
                return fault("is not a probability between 0 and 1");
            }
            Field::Length | Field::Cost | Field::Mttf | Field::Mttr if value < 0.0 => {
                return fault("is negative");
            }
            _ if !value.is_finite() => return Err(number::not_a_number(text)),
            _ => {}
        }
        self.put(meaning, value)
    }

    fn put(&mut self, meaning: Meaning, value: f64) -> Result<()> {
        let place = meaning.field as usize;
        if self.claim(meaning, |record| record.numbers[place] == value)? {
            self.numbers[place] = value;
        }
        Ok(())
    }

    /// Takes a figure that a reader has worked out.
    pub(crate) fn set_number(&mut self, field: Field, value: f64) -> Result<()> {
        self.set(field, Shortest(value).to_string())
    }

    /// Takes `(3,4)`, `[3, 4]` or `3 4`; or one coordinate, when the field is given twice.
    fn parse_point(&mut self, text: &str) -> Result<()> {
        let parts = text
            .split(|c: char| {
                c.is_whitespace() || matches!(c, '(' | ')' | '[' | ']' | ',' | ';' | '!' | '"')
            })
            .filter(|part| !part.is_empty());
        for part in parts {
            let value = number::parse(part, Size::Any, Decimal::Point)?;
            // A third coordinate is a height.
            if let Some(field) =
                [Field::X, Field::Y].into_iter().find(|&field| self.number(field).is_none())
            {
                self.put(Meaning { rank: UNSET - 1, ..field.into() }, value)?;
            }
        }
        Ok(())
    }

    /// Takes a list in one cell: a JSON array, or names parted by semicolons, commas, bars or line
    /// breaks.
    fn split_list(&mut self, field: Field, text: &str) -> Result<()> {
        let text = text.trim();
        if is_empty_list(text) {
            return Ok(());
        }
        let bracketed = text.strip_prefix('[').and_then(|text| text.strip_suffix(']'));
        if let Some(names) = bracketed.and_then(|_| serde_json::from_str::<Vec<String>>(text).ok())
        {
            return names.into_iter().try_for_each(|name| self.push_item(field, name));
        }
        let parts: Vec<&str> = bracketed.unwrap_or(text).split([';', ',', '|', '\n']).collect();
        for part in &parts {
            let name =
                if bracketed.is_some() { part.trim().trim_matches(['\'', '"']) } else { part };
            let text = clean(name).into_owned().into();
            self.push(Item { field, text, whole_cell: parts.len() == 1 })?;
        }
        Ok(())
    }

    /// Adds one name to a list.
    pub(crate) fn push_item(&mut self, field: Field, name: impl Into<Cow<'a, str>>) -> Result<()> {
        self.push(Item { field, text: cleaned(name.into()), whole_cell: false })
    }

    fn push(&mut self, item: Item<'a>) -> Result<()> {
        if !item.whole_cell {
            check::name(&item.text)?;
        }
        if !item.text.is_empty() {
            self.items.push(item);
        }
        Ok(())
    }

    pub(crate) fn has(&self, field: Field) -> bool {
        self.ranks[field as usize] != UNSET || self.items(field).next().is_some()
    }

    pub(crate) fn text(&self, field: Field) -> Option<&str> {
        (self.ranks[field as usize] != UNSET).then(|| &*self.texts[field as usize])
    }

    /// A text that the record cannot do without.
    pub(crate) fn required(&self, field: Field) -> Result<&str> {
        self.text(field).ok_or_else(|| {
            self.fault(Error::invalid(format!("it has no {}", field.name(self.kind))))
        })
    }

    pub(crate) fn number(&self, field: Field) -> Option<f64> {
        (self.ranks[field as usize] != UNSET).then(|| self.numbers[field as usize])
    }

    pub(crate) fn items(&self, field: Field) -> impl Iterator<Item = &Item<'a>> {
        self.items.iter().filter(move |item| item.field == field)
    }

    /// The coordinates as they are named, not yet checked to be degrees.
    pub(crate) fn position(&self, tallies: &mut Oddities) -> Option<Position> {
        match [Field::Lon, Field::Lat, Field::X, Field::Y].map(|field| self.number(field)) {
            [Some(lon), Some(lat), ..] => Some(Position::Geographic { lon, lat }),
            [_, _, Some(x), Some(y)] => Some(Position::Planar { x, y }),
            [None, None, None, None] => None,
            _ => {
                tallies.half_positions.add(|| self.place());
                None
            }
        }
    }

    /// The unavailability, else what the availability gives, else what the times to fail and to
    /// repair give.
    pub(crate) fn unavailability(&self, tallies: &mut Oddities) -> Result<Option<f64>> {
        let stated = [
            self.number(Field::Unavailability),
            self.number(Field::Availability).map(number::complement),
        ];
        let fault = |message| Err(self.fault(Error::invalid(message)));
        let from_times = match (self.number(Field::Mttf), self.number(Field::Mttr)) {
            (Some(0.0), Some(0.0)) if stated == [None, None] => {
                return fault("its MTTF and MTTR are both 0");
            }
            (Some(up), Some(down)) if up + down == f64::INFINITY => Some(1.0 / (1.0 + up / down)),
            (Some(up), Some(down)) if up + down > 0.0 => Some(down / (up + down)),
            (Some(_), None) if stated == [None, None] => {
                return fault("it has an MTTF or MTBF but no MTTR");
            }
            (None, Some(_)) if stated == [None, None] => {
                tallies.lone_repair_times.add(|| self.place());
                None
            }
            _ => None,
        };
        let mut figures = stated.into_iter().chain([from_times]).flatten();
        let first = figures.next();
        if first.is_some_and(|first| {
            figures.any(|other| (other - first).abs() > 0.05 * other.max(first))
        }) {
            tallies.disagreements.add(|| self.place());
        }
        Ok(first)
    }

    /// The link that this record states, without its risks and supplies. Its id may be empty.
    pub(crate) fn link(
        &self,
        source: NodeId,
        target: NodeId,
        tallies: &mut Oddities,
    ) -> Result<Link> {
        Ok(Link {
            id: self.text(Field::Id).map_or_else(Default::default, Into::into),
            name: self.text(Field::Name).map(Box::from),
            source,
            target,
            length_km: self.number(Field::Length),
            cost: self.number(Field::Cost),
            unavailability: self.unavailability(tallies)?,
            risks: [].into(),
            supplies: [].into(),
        })
    }

    /// The record in a message: `link "L7"`, `link from "A" to "B"`, or `link`.
    fn subject(&self) -> String {
        let noun = self.kind.noun();
        match (
            self.text(Field::Id).or(self.text(Field::Name)),
            self.text(Field::Source),
            self.text(Field::Target),
        ) {
            (Some(id), ..) => format!("{noun} {}", quoted(id)),
            (None, Some(source), Some(target)) => {
                format!("{noun} from {} to {}", quoted(source), quoted(target))
            }
            _ => noun.to_owned(),
        }
    }

    /// The record and its line, for a note.
    pub(crate) fn place(&self) -> String {
        format!("{}, line {}", self.subject(), self.line)
    }

    /// Says that `error` is about this record.
    pub(crate) fn fault(&self, error: Error) -> Error {
        error.about(self.subject()).at(self.line)
    }
}

/// The doubtful records of one reading.
#[derive(Debug, Default)]
pub(crate) struct Oddities {
    half_positions: Tally,
    lone_repair_times: Tally,
    disagreements: Tally,
}

impl Oddities {
    pub(crate) fn warnings(&self) -> impl Iterator<Item = crate::Note> {
        let order = "whose failure figures disagree: unavailability is used before availability, and that before MTTF and MTTR";
        [
            self.half_positions.note(
                "half-position",
                "position",
                "with only one coordinate ignored",
            ),
            self.lone_repair_times.note("lone-mttr", "MTTR", "without an MTTF or MTBF ignored"),
            self.disagreements.note("figures-disagree", "item", order),
        ]
        .into_iter()
        .flatten()
    }
}
