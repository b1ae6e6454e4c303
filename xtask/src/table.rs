//! Small tables, as aligned text and as CSV.

use std::fmt;

use anyhow::Result;

/// The cells of one row, from anything that can be displayed.
macro_rules! row {
    ($($cell:expr),* $(,)?) => { [$($cell.to_string()),*] };
}
pub(crate) use row;

/// A titled table.
///
/// ```text
/// let mut table = Table::new("table-2", "First pair is best", ["nodes", "share", "us a demand"])
///     .times(["us a demand"]);
/// table.push(row![500, percent(0.912), fixed(3.14, 1)]);
/// ```
pub(crate) struct Table {
    name: String,
    title: String,
    columns: Vec<String>,
    times: Vec<String>,
    rows: Vec<Vec<String>>,
}

impl Table {
    /// An empty table. Its `name` goes into the names of its files.
    pub(crate) fn new(
        name: impl Into<String>,
        title: impl Into<String>,
        columns: impl IntoIterator<Item = impl Into<String>>,
    ) -> Self {
        let columns = columns.into_iter().map(Into::into).collect();
        Self {
            name: name.into(),
            title: title.into(),
            columns,
            times: Vec::new(),
            rows: Vec::new(),
        }
    }

    /// Names the columns that hold times, which snapshots leave out.
    pub(crate) fn times(mut self, columns: impl IntoIterator<Item = impl Into<String>>) -> Self {
        self.times.extend(columns.into_iter().map(Into::into));
        assert!(self.times.iter().all(|time| self.columns.contains(time)), "no such column");
        self
    }

    /// Adds a row with a cell for every column, times included.
    pub(crate) fn push(&mut self, cells: impl IntoIterator<Item = String>) {
        let cells: Vec<_> = cells.into_iter().collect();
        assert_eq!(cells.len(), self.columns.len(), "a row of {} has the wrong length", self.name);
        self.rows.push(cells);
    }

    pub(crate) fn name(&self) -> &str {
        &self.name
    }

    pub(crate) fn without_times(mut self) -> Self {
        let kept: Vec<_> = self.columns.iter().map(|name| !self.times.contains(name)).collect();
        for line in self.rows.iter_mut().chain([&mut self.columns]) {
            let mut kept = kept.iter();
            line.retain(|_| kept.next() == Some(&true));
        }
        self
    }

    pub(crate) fn to_csv(&self) -> Result<Vec<u8>> {
        let mut writer = csv::Writer::from_writer(Vec::new());
        self.lines().try_for_each(|line| writer.write_record(line))?;
        Ok(writer.into_inner()?)
    }

    fn lines(&self) -> impl Iterator<Item = &Vec<String>> {
        [&self.columns].into_iter().chain(&self.rows)
    }
}

impl fmt::Display for Table {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let width = |column: usize| self.lines().map(|line| line[column].chars().count()).max();
        let widths: Vec<_> = (0..self.columns.len()).filter_map(width).collect();
        let is_number =
            |cell: &str| cell.chars().next().is_none_or(|c| c.is_ascii_digit() || c == '-');
        let pad = |(column, cell): (usize, &String)| match self
            .rows
            .iter()
            .all(|row| is_number(&row[column]))
        {
            true => format!("{cell:>0$}", widths[column]),
            false => format!("{cell:<0$}", widths[column]),
        };
        let rule: Vec<_> = widths.iter().map(|&width| "-".repeat(width)).collect();
        writeln!(f, "{}\n", self.title)?;
        for line in [&self.columns, &rule].into_iter().chain(&self.rows) {
            let cells: Vec<_> = line.iter().enumerate().map(pad).collect();
            writeln!(f, "{}", cells.join("  ").trim_end())?;
        }
        Ok(())
    }
}

/// A number with this many decimals.
pub(crate) fn fixed(value: f64, decimals: usize) -> String {
    format!("{value:.decimals$}")
}

/// A probability to four significant digits, such as `1.039e-4`.
pub(crate) fn scientific(value: f64) -> String {
    format!("{value:.3e}")
}

/// A share from 0 to 1 as a percentage with two decimals.
pub(crate) fn percent(share: f64) -> String {
    format!("{:.2}%", 100.0 * share)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_align_right_and_times_can_be_left_out() {
        let mut table = Table::new("t", "Title", ["method", "ms", "nodes"]).times(["ms"]);
        table.push(row!["a, b", fixed(1.25, 1), 50]);
        assert_eq!(table.to_csv().unwrap(), b"method,ms,nodes\n\"a, b\",1.2,50\n");
        let text = "Title\n\nmethod  nodes\n------  -----\na, b       50\n";
        assert_eq!(table.without_times().to_string(), text);
    }
}
