//! Input past the limits is refused, and a small file never grows into a large network.

use relroute_io::limits::{COLUMNS, FILE_BYTES, ITEMS, NAME_BYTES, NESTING};
use relroute_io::{ErrorKind, ReadOptions};

use crate::*;

#[track_caller]
fn past_a_limit(content: String, cause: &str) {
    assert_eq!(refused(content, 1, cause).kind(), ErrorKind::Limit);
}

/// A network of one node in each format that nests, with lists so deep in all.
fn nested(depth: usize) -> [String; 3] {
    let wrap = |open: &str, close: &str| open.repeat(depth - 1) + &close.repeat(depth - 1);
    [
        format!(r#"{{"relroute": 1, "nodes": [{{"id": 1}}], "comment": {}}}"#, wrap("[", "]")),
        format!("graph [ node [ id 1 ] {} ]", wrap("a [ ", "] ")),
        format!(r#"<graphml><graph><node id="1"/></graph>{}</graphml>"#, wrap("<a>", "</a>")),
    ]
}

#[test]
fn nesting() {
    for file in nested(NESTING) {
        assert_eq!(network(file).nodes().len(), 1);
    }
    for file in nested(NESTING + 1).into_iter().chain(nested(200_000)) {
        past_a_limit(file, "nested more than 64 deep");
    }
}

#[test]
fn size_is_judged_before_reading() {
    let file = tempfile::NamedTempFile::new().unwrap();
    file.as_file().set_len(FILE_BYTES + 1).unwrap();
    let error = relroute_io::read(file.path(), &ReadOptions::new()).unwrap_err();
    assert!(error.kind() == ErrorKind::Limit && error.message().contains("1 GiB"), "{error}");
}

#[test]
fn announced_counts() {
    past_a_limit(format!("p sp 2 {}\n", ITEMS + 1), "more than 10000000 links");
    past_a_limit(format!("p sp {ITEMS} 0\n"), "far more than a file of this size can join");
}

#[test]
fn names_and_columns() {
    let node = |length| format!("graph [ node [ id {} ] ]", "n".repeat(length));
    assert_eq!(network(node(NAME_BYTES)).nodes()[0].id().len(), NAME_BYTES);
    past_a_limit(node(NAME_BYTES + 1), "longer than 4096 bytes");
    past_a_limit(format!("from,to{}\n", ",x".repeat(COLUMNS)), "more than 16384 columns");
    past_a_limit(format!("<graphml{}/>", " a=''".repeat(COLUMNS + 1)), "16384 attributes");
    let default = "r;".repeat(NAME_BYTES);
    let key = format!(r#"<key id="k" attr.name="risks"><default>{default}</default></key>"#);
    past_a_limit(graphml(&key, ""), "longer than 4096 bytes");
}

#[test]
fn xml_entities_are_never_expanded() {
    let secret = tempfile::NamedTempFile::new().unwrap();
    let external = format!(r#"<!ENTITY e SYSTEM "{}">"#, secret.path().display());
    let recursive = r#"<!ENTITY d "ha"><!ENTITY e "&d;&d;&e;">"#;
    for root in ["graphml", "network"] {
        for entities in [&external, recursive] {
            let file = format!("<!DOCTYPE {root} [{entities}]>\n<{root}>&e;</{root}>");
            refused(file, 1, "defines XML entities, which are never expanded");
        }
    }
    refused(graphml("", "&e;"), 2, r#"the XML entity "e" is not expanded"#);
    refused(graphml("", r#"<node id="&e;"/>"#), 2, "not valid XML");

    let plain = graphml("", r#"<node id="&lt;&#248;&#xF8;&amp;amp;"/>"#);
    let network = network(format!(r#"<!DOCTYPE graphml SYSTEM "graphml.dtd">{plain}"#));
    assert_eq!(network.nodes()[0].id(), "<øø&amp;");
}

#[test]
fn unknown_fields_give_a_bounded_number_of_warnings() {
    let fields = Vec::from_iter((0..500).map(|number| format!("\"f{number}\": 0"))).join(",");
    let on_top = native_link(r#""id": "x""#).replacen('{', &format!("{{{fields},"), 1);
    for file in [native_link(&fields), on_top] {
        let reading = read(file);
        assert_eq!(reading.warnings().len(), 21);
        assert_eq!(reading.warnings()[20].message(), "480 other unknown fields ignored as well");
    }
}
