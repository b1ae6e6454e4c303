//! What docs/formats.md shows is true.

use relroute_io::{InputFormat, ReadOptions};

use crate::*;

fn manual() -> String {
    std::fs::read_to_string(repository().join("docs/formats.md")).unwrap().replace('\r', "")
}

#[test]
fn there_is_an_example_of_each_format_and_it_loads() {
    let (manual, mut shown) = (manual(), vec![InputFormat::Workbook]);
    for block in manual.split("```").skip(1).step_by(2) {
        let (language, example) = block.split_once('\n').unwrap();
        if language != "sh" {
            let reading = read(example);
            assert!(reading.warnings().is_empty(), "{example}\n{:?}", reading.warnings());
            assert_eq!(reading.network().nodes().len(), 2, "{example}");
            assert_eq!(reading.network().links().len(), 1, "{example}");
            shown.push(reading.format());
        }
    }
    for format in InputFormat::ALL {
        assert!(shown.contains(format) && manual.contains(&format!("`{format}`")), "{format}");
    }
}

/// What `header` is read as in a table of links, or failing that in one of risks.
fn field_under(header: &str) -> &'static str {
    let risks = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&risks, format!("R,{header}\nr,\n")).unwrap();
    let options = ReadOptions::new().column("id", "R").risks(&risks);
    let links = [
        format!("P,Q,{header}\np,q,\n"),
        format!("{header},Q\np,q\n"),
        format!("P,{header}\np,q\n"),
    ];
    let ends = [&[("from", "P"), ("to", "Q")][..], &[("to", "Q")], &[("from", "P")]];
    let field = |(links, ends): (&String, &[(&str, &str)])| {
        let options = ends.iter().fold(options.clone(), |all, &(end, name)| all.column(end, name));
        let reading = read_bytes("net", links.as_bytes(), &options).ok()?;
        let mut columns = reading.columns().iter().filter(|column| column.header() == header);
        columns.find(|column| column.field() != "ignored").map(|column| column.field())
    };
    links.iter().zip(ends).rev().find_map(field).unwrap_or("ignored")
}

#[test]
fn every_header_that_is_listed_is_known() {
    let manual = manual();
    let table = manual.split_once("| Field | Headers |").unwrap().1.lines().skip(2);
    let rows = Vec::from_iter(table.take_while(|row| row.starts_with('|')));
    assert!(rows.len() > 10);
    for row in rows {
        let mut names = row.split('`').skip(1).step_by(2);
        let field = match names.next().unwrap() {
            "from" => "source",
            "to" => "target",
            other => other,
        };
        names.for_each(|header| assert_eq!(field_under(header), field, "{header}"));
    }
}
