//! Finds the header of a table, under whatever title stands above it.

use super::{Row, Table};
use crate::error::{Error, quoted};
use crate::field::{Field, Kind, Meaning, squeeze};
use crate::vocabulary::Vocabulary;

/// How many rows that are not blank may stand above the header.
pub(super) const SEARCHED_ROWS: usize = 50;

pub(crate) struct Header {
    /// Its position among the rows.
    pub(super) row: usize,
    /// The column that says what each row is, in a table of several kinds.
    pub(super) record_column: Option<usize>,
    known_columns: usize,
}

impl Header {
    /// Of the first rows that have the columns which `kind` needs, the first with the most known
    /// ones.
    pub(crate) fn find(table: &Table, kind: Kind, vocabulary: &Vocabulary) -> Option<Self> {
        let judge = |(index, row): (usize, Row<'_>)| {
            let known: Vec<(usize, Meaning)> = row
                .texts()
                .enumerate()
                .filter_map(|(column, name)| Some((column, vocabulary.peek(kind, name)?)))
                .collect();
            let has = |field| known.iter().any(|(_, meaning)| meaning.field == field);
            let complete = match kind {
                Kind::Link | Kind::Demand => has(Field::Source) && has(Field::Target),
                Kind::Node | Kind::Risk => has(Field::Id) || has(Field::Name),
            };
            if !complete || is_a_link(table, index, &known) {
                return None;
            }
            let is_record = |&column: &usize| {
                let mut kinds =
                    table.rows_from(index + 1).take(1).map(|row| row.text(column).to_lowercase());
                row.text(column).eq_ignore_ascii_case("record")
                    && kinds.all(|word| {
                        word == "network" || Kind::ALL.iter().any(|kind| kind.noun() == word)
                    })
            };
            Some(Self {
                row: index,
                record_column: (0..row.len()).find(is_record),
                known_columns: known.len(),
            })
        };
        let candidates = table.rows().take(SEARCHED_ROWS).enumerate().filter_map(judge);
        match kind {
            Kind::Link | Kind::Demand => candidates.into_iter().next(),
            // One known word makes a candidate here, and a title may be one.
            Kind::Node | Kind::Risk => {
                candidates.min_by_key(|header| std::cmp::Reverse(header.known_columns))
            }
        }
    }

    /// How surely this is the header. One that relroute wrote outweighs a name below it that splits
    /// into known words.
    pub(super) fn weight(&self) -> (bool, usize) {
        (self.row == 0 && self.record_column.is_some(), self.known_columns)
    }

    /// The error for a table in which no header was found. It shows the row most like one.
    pub(crate) fn missing(table: &Table, kind: Kind) -> Error {
        let (needed, flags) = match kind {
            Kind::Link | Kind::Demand => {
                ("the two ends, such as from and to", "--column from=HEADER --column to=HEADER")
            }
            Kind::Node | Kind::Risk => ("the id or the name", "--column id=HEADER"),
        };
        let Some(row) =
            table.rows().take(SEARCHED_ROWS).min_by_key(|row| std::cmp::Reverse(row.len()))
        else {
            return Error::invalid(format!("the table of {}s is empty", kind.noun()));
        };
        let names: Vec<String> =
            row.texts().filter(|name| !name.is_empty()).take(12).map(quoted).collect();
        let (noun, names) = (kind.noun(), names.join(", "));
        Error::invalid(format!(
            "no header of a table of {noun}s names {needed}; this row has {names}; give {flags}"
        ))
        .at(row.line)
    }

    /// What each column means in a row of `kind`.
    ///
    /// An end or an id comes from one column alone, lest a blank cell be filled from a column about
    /// something else.
    pub(super) fn meanings(
        &self,
        table: &Table,
        kind: Kind,
        vocabulary: &Vocabulary,
    ) -> Vec<Option<Meaning>> {
        let row = table.row(self.row);
        let mut meanings: Vec<_> = row.texts().map(|name| vocabulary.peek(kind, name)).collect();
        // Beside `From` and `To`, `Source` says where the data came from.
        let has_target = row.texts().any(|name| squeeze(name) == "target");
        for (meaning, name) in meanings.iter_mut().zip(row.texts()) {
            if let Some(meaning) = meaning
                .as_mut()
                .filter(|meaning| meaning.rank > 0 && !has_target && squeeze(name) == "source")
            {
                meaning.rank += 1000;
            }
        }
        for field in Kind::ALL.iter().flat_map(|kind| kind.fields()) {
            let best = meanings
                .iter()
                .flatten()
                .filter(|meaning| meaning.field == *field)
                .map(|meaning| meaning.rank)
                .min();
            if matches!(field, Field::Id | Field::Source | Field::Target) || best == Some(0) {
                for meaning in &mut meanings {
                    meaning
                        .take_if(|meaning| meaning.field == *field && Some(meaning.rank) != best);
                }
            }
        }
        meanings
    }
}

/// Whether a row that reads as a header is in truth a line of an edge list, whose nodes are called
/// `a`, `b`, `start` or `target`. Taking it for a header would drop it, and all above it, unseen.
fn is_a_link(table: &Table, index: usize, known: &[(usize, Meaning)]) -> bool {
    let guessed_end = |&(_, meaning): &(usize, Meaning)| {
        matches!(meaning.field, Field::Source | Field::Target) && meaning.rank > 0
    };
    if !known.iter().all(guessed_end) {
        return false;
    }
    let row = table.row(index);
    let ends = || known.iter().take(2).map(|&(column, _)| row.text(column));
    let joins_one = |other: Row<'_>| {
        other.len() > 1 && ends().any(|end| end == other.text(0) || end == other.text(1))
    };
    let lettered = ends().any(|end| end.len() == 1);
    table.rows().take(index).any(joins_one)
        || row.len() == 3 && row.text(2).parse::<f64>().is_ok()
        || row.text(2).starts_with('{')
        || lettered
            && (index > 0 && table.row(index - 1).len() == row.len()
                || index + 1 == table.rows.len()
                || table.rows_from(index + 1).take(SEARCHED_ROWS).any(joins_one))
}
