//! The field names met in one reading: the user's own choices, those understood, and those passed
//! over.

use rustc_hash::FxHashMap;

use crate::error::{Result, quoted};
use crate::field::{self, Field, Kind, Meaning, squeeze};
use crate::lookup::{nearest, unknown};
use crate::note::{Notes, counted};

/// How many unknown fields get a warning of their own.
const WARNED: usize = 20;

/// How many different names are remembered, so that a file of nothing but new names stays cheap.
const REMEMBERED: usize = 4096;

/// Fields of the native file that are for people, and change no result.
pub(crate) const REMARKS: [&str; 3] = ["description", "comment", "$schema"];

/// A `--column FIELD=HEADER`.
struct Choice {
    field: String,
    header: String,
    squeezed: String,
    used: bool,
}

struct Name {
    kind: Kind,
    text: Box<str>,
    meaning: Option<Meaning>,
    chosen: bool,
    line: usize,
    count: usize,
    /// The name that came after it last time, and most likely will again.
    follower: usize,
}

/// Which names are understood.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Dialect {
    /// Those of the native file, exactly.
    Native,
    /// All the usual ones.
    Foreign,
}

pub(crate) struct Vocabulary {
    choices: Vec<Choice>,
    dialect: Dialect,
    names: Vec<Name>,
    latest: usize,
    places: [FxHashMap<Box<str>, usize>; Kind::ALL.len()],
}

impl Vocabulary {
    pub(crate) fn new(columns: &[(String, String)]) -> Result<Self> {
        let mut choices = Vec::new();
        for (field, header) in columns {
            if field != "ignore"
                && Kind::ALL.iter().all(|&kind| field::recognise(kind, field).is_none())
            {
                let known = Kind::ALL
                    .iter()
                    .flat_map(|&kind| kind.fields().iter().map(move |field| field.name(kind)));
                return Err(unknown("field", field, known.chain(["from", "to", "km", "ignore"]))
                    .about("--column"));
            }
            choices.push(Choice {
                field: field.clone(),
                header: header.clone(),
                squeezed: squeeze(header),
                used: false,
            });
        }
        Ok(Self {
            choices,
            dialect: Dialect::Foreign,
            names: Vec::new(),
            latest: 0,
            places: Default::default(),
        })
    }

    /// Says which names the records to come may use.
    pub(crate) fn speak(&mut self, dialect: Dialect) {
        self.dialect = dialect;
    }

    /// The user's choice that bears on `name` in a record of this kind.
    fn choice(&self, kind: Kind, name: &str) -> Option<usize> {
        if self.choices.is_empty() {
            return None;
        }
        let squeezed = squeeze(name);
        let same = |choice: &Choice| {
            if squeezed.is_empty() { choice.header == name } else { choice.squeezed == squeezed }
        };
        let applies = |choice: &Choice| {
            choice.field == "ignore" || field::recognise(kind, &choice.field).is_some()
        };
        self.choices.iter().position(|choice| same(choice) && applies(choice))
    }

    /// What `name` means, without recording that it was met.
    pub(crate) fn peek(&self, kind: Kind, name: &str) -> Option<Meaning> {
        if let Some(choice) = self.choice(kind, name) {
            let chosen = field::recognise(kind, &self.choices[choice].field)?;
            let own = field::recognise(kind, name).filter(|own| own.field == chosen.field);
            // `length_km=Length (ft)` overrides the header's unit, and `length=Length (ft)` keeps
            // it.
            return Some(Meaning {
                unit: chosen.unit.or(own.and_then(|own| own.unit)),
                rank: 0,
                ..chosen
            });
        }
        match self.dialect {
            Dialect::Foreign => field::recognise(kind, name),
            Dialect::Native => kind
                .fields()
                .iter()
                .find(|field| field.native(kind) == Some(name))
                .map(|&field| field.into()),
        }
    }

    /// What `name`, met on `line`, means.
    pub(crate) fn meaning(
        &mut self,
        kind: Kind,
        name: &str,
        line: impl FnOnce() -> usize,
    ) -> Option<Meaning> {
        let fits =
            |&place: &usize| self.names[place].kind == kind && *self.names[place].text == *name;
        let expected = self.names.get(self.latest).map(|latest| latest.follower).filter(fits);
        if let Some(place) = expected.or_else(|| self.places[kind as usize].get(name).copied()) {
            self.names[self.latest].follower = place;
            self.latest = place;
            self.names[place].count += 1;
            return self.names[place].meaning;
        }
        let (meaning, choice) = (self.peek(kind, name), self.choice(kind, name));
        if let Some(choice) = choice {
            self.choices[choice].used = true;
        }
        if self.names.len() < REMEMBERED {
            self.places[kind as usize].insert(name.into(), self.names.len());
            self.names.push(Name {
                kind,
                text: name.into(),
                meaning,
                chosen: choice.is_some(),
                line: line(),
                count: 1,
                follower: 0,
            });
        }
        meaning
    }

    /// Warns of the unknown names met since the last call: in a native file all, elsewhere those
    /// like failure data.
    pub(crate) fn warn(&mut self, notes: &mut Notes) {
        let names = std::mem::take(&mut self.names);
        (self.places, self.latest) = Default::default();
        let understood = |kind, field| {
            names.iter().any(|name| {
                name.kind == kind && name.meaning.is_some_and(|meaning| meaning.field == field)
            })
        };
        let advise = |name: &Name| match self.dialect {
            Dialect::Native if REMARKS.contains(&&*name.text) => None,
            Dialect::Native => Some(native_advice(name.kind, &name.text)),
            Dialect::Foreign => {
                let field = field::resembles(name.kind, &name.text);
                let field = field
                    .filter(|&field| field != Field::Length || !understood(name.kind, field))?;
                let word = field.native(name.kind)?;
                Some(format!(
                    "; if it holds the {word}, give --column {word}={}",
                    quoted(&name.text)
                ))
            }
        };
        let unknown = names.iter().filter(|name| name.meaning.is_none() && !name.chosen);
        let advised = unknown.filter_map(|name| Some((name, advise(name)?)));
        let describe = |(name, advice): (&Name, String)| {
            let (noun, text) = (name.kind.noun(), quoted(&name.text));
            let place = match name.count {
                1 => format!("line {}", name.line),
                count => format!("{}, first on line {}", counted(count, noun), name.line),
            };
            (name.count, format!("unknown {noun} field {text} ignored ({place}){advice}"))
        };
        warn_of_unknown(advised, describe, notes);
    }

    /// Warns of each choice whose header was never met, but for the ends, which may be those of a
    /// table of demands.
    pub(crate) fn warn_of_unused_choices(&self, notes: &mut Notes) {
        for Choice { field, header, .. } in self.choices.iter().filter(|choice| !choice.used) {
            if field::recognise(Kind::Demand, field).is_none() {
                let message = format!(
                    "--column {field}={}: the network has no such column or attribute",
                    quoted(header)
                );
                notes.warn("unused-column", 1, message);
            }
        }
    }
}

/// Gives the first few unknown fields a warning each, with the count and the message from
/// `describe`, and the rest one.
pub(crate) fn warn_of_unknown<T>(
    mut fields: impl Iterator<Item = T>,
    describe: impl Fn(T) -> (usize, String),
    notes: &mut Notes,
) {
    for (count, message) in fields.by_ref().take(WARNED).map(describe) {
        notes.warn("unknown-field", count, message);
    }
    let more = fields.count();
    if more > 0 {
        let message = format!("{} ignored as well", counted(more, "other unknown field"));
        notes.warn("unknown-field", more, message);
    }
}

fn native_advice(kind: Kind, name: &str) -> String {
    let recognised = field::recognise(kind, name).and_then(|meaning| meaning.field.native(kind));
    let (near, close) = nearest(name, kind.fields().iter().filter_map(|field| field.native(kind)));
    let resembled = || field::resembles(kind, name)?.native(kind);
    did_you_mean(recognised.or(near.first().copied().filter(|_| close)).or_else(resembled))
}

pub(crate) fn did_you_mean(meant: Option<&str>) -> String {
    meant.map_or_else(String::new, |meant| format!("; did you mean \"{meant}\"?"))
}
