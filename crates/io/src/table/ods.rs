//! The sheets of an OpenDocument workbook.
//!
//! These are read here, cell by cell, because a cell must say whether it is a percentage, and
//! because a row that is repeated a million times must not be laid out in memory.

use super::workbook::{DATE, Filler, as_percent};
use super::{Content, Table};
use crate::error::{Error, Result, excerpt};
use crate::xml::{self, Element, Step};

/// How many cells the repeats of rows and columns may add to a sheet.
const REPEATED_CELLS: usize = 1_000_000;

#[derive(Default)]
struct Reader {
    sheets: Vec<(String, Table)>,
    filler: Filler,
    row: usize,
    column: usize,
    /// The filled cells of the open row.
    cells: Vec<(usize, String, Content)>,
    /// The text of the open cell.
    text: String,
    /// For each open element, how much of its own text is in the cell's already.
    taken: Vec<usize>,
    repeated: usize,
}

/// The sheets in `content.xml`, with their names.
pub(super) fn sheets(content: &str) -> Result<Vec<(String, Table)>> {
    let mut reader = Reader::default();
    xml::walk(content, |step, element, around| {
        reader.gather_text(step, element, around);
        if step == Step::Close { reader.close(element) } else { Ok(()) }
    })?;
    Ok(reader.sheets)
}

fn repeats(element: &Element, attribute: &str) -> usize {
    element
        .get(attribute)
        .and_then(|count| count.parse::<u32>().ok())
        .map_or(1, |count| count.max(1) as usize)
}

impl Reader {
    /// Keeps the pieces of a paragraph in order, though spans and runs of spaces are elements
    /// inside it.
    fn gather_text(&mut self, step: Step, element: &Element, around: &[Element]) {
        let is_text = |element: &Element| matches!(&*element.name, "p" | "span" | "a");
        let wanted = !around.iter().any(|outer| outer.name == "annotation");
        let holder = if step == Step::Open { around.last() } else { Some(element) };
        if let (Some(holder), Some(taken)) =
            (holder.filter(|holder| wanted && is_text(holder)), self.taken.last_mut())
        {
            self.text.push_str(&holder.text[*taken..]);
            *taken = holder.text.len();
        }
        match (step, &*element.name) {
            (Step::Open, "table-cell" | "covered-table-cell") => self.text.clear(),
            (Step::Open, "s" | "tab") if wanted => self.text.push(' '),
            (Step::Close, "p" | "line-break") if wanted => self.text.push('\n'),
            _ => {}
        }
        match step {
            Step::Open => self.taken.push(0),
            Step::Close => self.taken.truncate(around.len()),
        }
    }

    fn close(&mut self, element: &Element) -> Result<()> {
        match &*element.name {
            "table-cell" | "covered-table-cell" => {
                let (count, (text, content)) =
                    (repeats(element, "number-columns-repeated"), self.value(element));
                if !text.is_empty() {
                    self.repeat(count - 1, text.len())?;
                    self.cells.extend(
                        (self.column..self.column + count)
                            .map(|column| (column, text.clone(), content)),
                    );
                }
                self.column = self.column.saturating_add(count);
            }
            "table-row" => {
                let (count, cells) =
                    (repeats(element, "number-rows-repeated"), std::mem::take(&mut self.cells));
                cells.iter().try_for_each(|(_, text, _)| self.repeat(count - 1, text.len()))?;
                for row in
                    (self.row..self.row.saturating_add(count)).take_while(|_| !cells.is_empty())
                {
                    cells.iter().try_for_each(|(column, text, content)| {
                        self.filler.put(row, *column, text, *content)
                    })?;
                }
                (self.row, self.column) = (self.row.saturating_add(count), 0);
            }
            "table" => {
                let name = element.get("name").unwrap_or_default().to_owned();
                self.sheets.push((name, std::mem::take(&mut self.filler).finish()));
                self.row = 0;
            }
            _ => {}
        }
        Ok(())
    }

    /// Allows for `count` more copies of a cell. A long cell counts as several.
    fn repeat(&mut self, count: usize, length: usize) -> Result<()> {
        self.repeated = self.repeated.saturating_add(count.saturating_mul(1 + length / 64));
        if self.repeated > REPEATED_CELLS {
            return Err(Error::limit(format!(
                "more than {REPEATED_CELLS} repeated cells, which is the limit"
            )));
        }
        Ok(())
    }

    fn value(&self, cell: &Element) -> (String, Content) {
        let text = self.text.trim();
        match (
            cell.get("value-type"),
            cell.get("value").and_then(|value| value.parse::<f64>().ok()),
        ) {
            (Some("percentage"), Some(value)) => (as_percent(value), Content::Number),
            (Some("float" | "currency"), Some(value)) => (value.to_string(), Content::Number),
            (Some("date" | "time"), _) => (DATE.to_owned(), Content::Unusable),
            _ if cell.get("formula").is_some() && text.starts_with('#') => {
                (format!("the error {}", excerpt(text, 20)), Content::Unusable)
            }
            _ => (text.to_owned(), Content::Text),
        }
    }
}
