//! Workbooks: xlsx and ods.

use std::fs;
use std::io::{Cursor, Read, Write};

use relroute_graph::generate::Random;
use relroute_io::{ErrorKind, InputFormat, Link, ReadOptions, read_bytes, read_demands};
use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, ZipArchive, ZipWriter};

use crate::damage::{altered, survives};
use crate::*;

type Parts = Vec<(String, Vec<u8>)>;

fn unpacked(name: &str) -> Parts {
    let mut archive = ZipArchive::new(fs::File::open(sample_path(name)).unwrap()).unwrap();
    let count = archive.len();
    let part = |index| {
        let (mut part, mut bytes) = (archive.by_index(index).unwrap(), Vec::new());
        part.read_to_end(&mut bytes).unwrap();
        (String::from_utf8_lossy(part.name_raw()).into_owned(), bytes)
    };
    (0..count).map(part).collect()
}

fn packed(parts: &Parts) -> Vec<u8> {
    let mut archive = ZipWriter::new(Cursor::new(Vec::new()));
    let stored = SimpleFileOptions::default().compression_method(CompressionMethod::Stored);
    for (name, bytes) in parts {
        archive.start_file(name, stored).unwrap();
        archive.write_all(bytes).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

/// The xlsx sample with each `old` replaced once in every part that has it.
fn xlsx_with(changes: &[(&str, &str)]) -> Vec<u8> {
    let mut parts = unpacked("norway.xlsx");
    for (_, bytes) in &mut parts {
        let text = String::from_utf8_lossy(bytes).into_owned();
        *bytes = changes.iter().fold(text, |text, (old, new)| text.replacen(old, new, 1)).into();
    }
    packed(&parts)
}

/// An ods whose sheets each have a header, the ends `p` and `q`, and these cells.
fn ods(sheets: &[(&str, &str)]) -> Vec<u8> {
    let texts = |texts: &[&str]| -> String {
        texts.iter().map(|text| format!("<table-cell><p>{text}</p></table-cell>")).collect()
    };
    let (header, ends) = (texts(&["from", "to", "km", "name"]), texts(&["p", "q"]));
    let sheet = |(name, cells): &(&str, &str)| {
        let rows = format!("<table-row>{header}</table-row><table-row>{ends}{cells}</table-row>");
        format!(r#"<table name="{name}">{rows}</table>"#)
    };
    let content = format!("<body>{}</body>", String::from_iter(sheets.iter().map(sheet)));
    packed(&vec![("content.xml".into(), content.into())])
}

#[test]
fn a_workbook_holds_what_the_tables_do() {
    let mut expected = side_tables::norway();
    let demands = read_demands(sample_path("demands.csv"), &expected, &ReadOptions::new());
    let demands = demands.unwrap().into_items();
    demands.iter().for_each(|&demand| expected.add_demand(demand).unwrap());
    for name in ["norway.xlsx", "norway.ods"] {
        let reading = sample(name);
        assert_eq!((reading.format(), reading.warnings()), (InputFormat::Workbook, &[][..]));
        assert_eq!(reading.network(), &expected, "{name}");
        let own = read_demands(sample_path(name), &expected, &ReadOptions::new()).unwrap();
        assert_eq!(own.items(), demands);
    }
}

#[test]
fn the_sheet_of_links_is_found_by_its_columns_or_chosen() {
    assert_eq!(ends(&network(xlsx_with(&[("\"Links\"", "\"Ark1\"")]))), NORWAY);

    let book = ods(&[("2024", ""), ("2025", r#"<table-cell value-type="float" value="1.234"/>"#)]);
    refused(&book, None, r#"the sheets "2024", "2025" could each hold the links"#);
    let chosen = read_with(&book, ReadOptions::new().sheet("2025"));
    assert_eq!(stated(chosen.network(), Link::length_km), [1.234]);
    assert!(read_bytes("net", &book, &ReadOptions::new().sheet("2026")).is_err());
}

#[test]
fn an_error_names_the_sheet_and_the_row() {
    let error = refused(xlsx_with(&[("<v>480</v>", "<v>-480</v>")]), 4, "is negative");
    assert!(error.to_string().starts_with(r#"net, sheet "Links", row 4: link "F1": length"#));
    let failed = xlsx_with(&[(r#"t="n"><v>480</v>"#, r#"t="e"><v>#DIV/0!</v>"#)]);
    refused(failed, 4, "holds the error #DIV/0!");
    refused(ods(&[("Links", r#"<table-cell value-type="date"/>"#)]), 2, "holds a date");
}

#[test]
fn ods_text_keeps_its_order_and_leaves_out_comments() {
    let cells = "<table-cell/><table-cell><annotation><p>ask</p></annotation>\
                 <p>A<s/><span>bold</span> name</p></table-cell>";
    assert_eq!(network(ods(&[("Links", cells)])).links()[0].name(), Some("A bold name"));
}

#[test]
fn a_small_workbook_cannot_claim_much_memory() {
    let repeated = r#"<table-cell number-columns-repeated="4000000000"><p>1</p></table-cell>"#;
    let error = refused(ods(&[("Links", repeated)]), None, "repeated cells");
    assert_eq!(error.kind(), ErrorKind::Limit);

    let far = r#"<row r="1048576"><c r="XFD1048576"><v>1</v></c></row></sheetData>"#;
    assert_eq!(ends(&network(xlsx_with(&[("</sheetData>", far)]))), NORWAY);

    let mut claiming = ods(&[("Links", "")]);
    let directory = claiming.windows(4).position(|bytes| bytes == b"PK\x01\x02").unwrap();
    claiming[directory + 24..][..4].copy_from_slice(&2_000_000_000_u32.to_le_bytes());
    assert_eq!(refused(claiming, None, "1 GiB").kind(), ErrorKind::Limit);
}

#[test]
fn altered_inside_the_archive() {
    let random = &mut Random::new(1);
    for name in ["norway.xlsx", "norway.ods"] {
        let mut parts = unpacked(name);
        parts.retain(|(name, _)| !name.contains("theme") && !name.starts_with("docProps"));
        let mut read = 0;
        for _ in 0..600 {
            let (mut parts, index) = (parts.clone(), random.below(parts.len()));
            parts[index].1 = altered(&parts[index].1, random);
            read += usize::from(survives(&packed(&parts), &ReadOptions::new()));
        }
        assert!((1..600).contains(&read), "{read} copies of {name} were read");
    }
}
