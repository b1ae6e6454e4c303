//! Bad input is refused with the file, the line and the cause.

use relroute_io::{ErrorKind, InputFormat, ReadOptions, read_bytes};

use crate::*;

#[test]
fn a_message_is_a_whole_sentence() {
    let file = native_link(r#""id": "L6""#).replace(r#""target": "b""#, r#""target": "bb""#);
    let error = refused(file, 2, "no node is called");
    assert_eq!(error.kind(), ErrorKind::Name);
    assert_eq!(
        error.to_string(),
        r#"net, line 2: link "L6": no node is called "bb"; the nearest are "b", "a""#
    );
}

/// One link with this attribute on line 2, in each format that has attributes.
fn in_every_format(name: &str, value: &str) -> [String; 6] {
    let key = format!(r#"<key id="k" attr.name="{name}"/>"#);
    let edge = format!(r#"<edge source="a" target="b"><data key="k">{value}</data></edge>"#);
    [
        native_link(&format!(r#""{name}": {value}"#)),
        format!("from,to,{name}\na,b,{value}\n"),
        format!("graph [ node [ id 0 ] node [ id 1 ] edge [ source 0 target 1\n{name} {value} ] ]"),
        graphml(&key, &format!(r#"<node id="a"/><node id="b"/>{edge}"#)),
        format!("{{\"edges\": [{{\"source\": 0, \"target\": 1,\n\"{name}\": {value}}}]}}"),
        format!("1 2\n2 3 {{'{name}': {value}}}"),
    ]
}

#[test]
fn an_illegal_figure_is_refused_in_every_format() {
    for (name, value, cause) in [
        ("unavailability", "NaN", "is not a finite number"),
        ("unavailability", "-0.1", "is not a probability between 0 and 1"),
        ("unavailability", "101", "is not a probability between 0 and 1"),
        ("availability", "99.95", "if it is a percentage, write 99.95%"),
        ("length_km", "-3", "is negative"),
        ("length_km", "Infinity", "is not a finite number"),
        ("length_km", "1e999", "is not a finite number"),
        ("cost", "-1", "is negative"),
    ] {
        for file in in_every_format(name, value) {
            refused(file, 2, cause);
        }
    }
}

#[test]
fn a_time_to_fail_needs_a_time_to_repair() {
    refused(native_link(r#""mttf_hours": 9"#), 2, "no MTTR");
    refused(native_link(r#""mttf_hours": 0, "mttr_hours": 0"#), 2, "both 0");
    assert_eq!(codes(read(native_link(r#""mttr_hours": 9"#)).warnings()), ["lone-mttr"]);
    let two = read(native_link(r#""unavailability": 0.1, "availability": 0.5"#));
    assert_eq!(codes(two.warnings()), ["figures-disagree"]);
    let huge = network(native_link(r#""mttf_hours": 1e308, "mttr_hours": 1e308"#));
    assert_eq!(huge.links()[0].unavailability(), Some(0.5));
}

#[test]
fn a_repeated_id_names_both_lines() {
    for file in [
        "{\"relroute\": 1, \"nodes\": [{\"id\": 1},\n{\"id\": \"1\"}]}",
        "{\"relroute\": 1, \"risks\": [{\"id\": 1},\n{\"id\": 1}]}",
        "graph [ node [ id 1 ]\nnode [ id 1 ] ]",
    ] {
        refused(file, 2, "the id is used twice, first on line 1");
    }
    refused("id,from,to\nF,a,b\nF,b,c\n", 3, r#"link "F": the id is used twice, first on line 2"#);
}

#[test]
fn a_link_to_no_node_is_refused() {
    refused("graph [ node [ id 1 ]\nedge [ source 1 target 2 ] ]", 2, r#"no node is called "2""#);
    refused(graphml("", r#"<node id="a"/><edge source="a" target="c"/>"#), 2, "no node is called");
    refused("NODES (\np\n)\nLINKS (\nL ( p q )\n)", 5, r#"link "L": no node is called "q""#);
    refused("@nodes\nlabel\n1\n@edges\nlabel\n1 2 e\n", 6, r#"no node is called "2""#);
    refused("p sp 2 1\na 1 3 1\n", 2, r#""3" is not a node from 1 to 2"#);
    refused("from,to\np,q\nq,\nq,r\n", 3, "it has no target");
}

#[test]
fn broken_json() {
    for (text, cause) in [
        ("{\"links\": [\n{\"source\": 1", "ends too soon"),
        ("{\"links\": [\n{\"source\": 1},\n]}", "no comma after the last item"),
        ("{\"links\": [{}\n{}]}", "expected a comma or ] where the JSON has {}]}"),
        ("{\n'links': []}", "expected a key in double quotes"),
        ("{\n\"links\" []}", "expected a colon"),
        ("{\n\"name\": \"cut,\n\"links\": []}", "never closed"),
        ("{\n\"name\": \"C:\\x\", \"links\": []}", "broken escape"),
        ("{\n\"size\": 1.234.567}", "where the JSON has .567"),
        ("{\n\"size\": 1e}", "expected a value"),
        ("{\n// note\n}", "cannot have comments"),
        ("{\"links\": []}\n{}", "expected the end of the JSON"),
        ("{\"links\":\n{}}", "expected a list in square brackets"),
        ("{\"links\": [\n[1, 2]]}", "expected an object in braces"),
        ("{\"relroute\": 1, \"nodes\": [],\n\"nodes\": []}", "is given twice"),
    ] {
        refused(text, 2, cause);
    }
    refused(native_link(r#""risks": [{"id": "duct"}]"#), 2, "is not a list of ids");
    refused(native_link(r#""cost": 1, "cost": 2"#), 2, "given twice, with different values");
}

#[test]
fn broken_text_formats() {
    for (text, line, cause) in [
        ("graph [\nnode [ id 1 ]", 2, "the [ of line 1 is never closed"),
        ("graph [\nlabel \"x ]", 2, "never closed"),
        ("graph [ ]\n]", 2, "closes nothing"),
        ("graph [\nnode [ id ] ]", 2, "has no value"),
        ("graph [ ]\ngraph [ ]", 2, "a second graph"),
        ("<graphml>\n<graph>\n</graphml>", 3, "not valid XML"),
        ("<graphml>\n<graph>", 2, "the <graph> of line 2 is never closed"),
        ("NODES (\np ( 1 )\n)", 2, "expected NAME ( LONGITUDE LATITUDE )"),
        ("NODES (\np\n)\nLINKS (\n", 4, "never closed"),
        ("@nodes\nlabel x\n1\n", 3, "expected 2 values"),
        ("@nodes\nlabel\n1\n2\n@edges\nlabel\n1 2 e\n@srlgs\nf\n", 9, "no link is called \"f\""),
        ("p sp 2 2\na 1 2 1\n", 1, "2 links are announced, but the file has 1"),
        ("1 2\n2 3 4 5\n", 2, "expected two nodes and perhaps a weight"),
    ] {
        refused(text, line, cause);
    }
    refused(graphml("", "<hyperedge/>"), 2, "hyperedge");
    refused(graphml("", r#"<node id="a"><data key="k"/></node>"#), 2, "no <key> has the id");
}

#[test]
fn files_of_other_kinds_are_named() {
    for (content, cause) in [
        (&b""[..], "the file is empty"),
        (b"\x1f\x8b\x08", "gzip"),
        (b"\xd0\xcf\x11\xe0", "old .xls"),
        (b"\xff\xfe\0\0a\0\0\0", "UTF-32"),
        (b"<html></html>", "starts with <html>"),
        (b"graph G { a -- b }", "DOT"),
        (br#"{"type": "FeatureCollection"}"#, "this JSON is no network"),
        (b"from,to\n", "no nodes and no links"),
        (b"hello\n", "the format is not recognised"),
    ] {
        refused(content, None, cause);
    }
    let missing = relroute_io::read(sample_path("absent"), &ReadOptions::new()).unwrap_err();
    assert!(missing.kind() == ErrorKind::Io && missing.file().unwrap().ends_with("absent"));
}

#[test]
fn a_wrong_option_is_named() {
    let options = ReadOptions::new;
    for (options, cause) in [
        (options().column("lenght", "L"), r#"no field is called "lenght"; did you mean "length"?"#),
        (options().encoding("klingon"), "no encoding is called"),
        (options().format(InputFormat::Workbook), "this is text"),
        (options().format(InputFormat::Dimacs), "expected p sp"),
    ] {
        let error = read_bytes("net", b"from,to\np,q\n", &options).unwrap_err();
        assert!(error.message().contains(cause), "{error}");
    }
    let idle = read_with("from,to\np,q\n", options().sheet("Links").column("km", "Span"));
    assert_eq!(codes(idle.warnings()), ["unused-option", "unused-column"]);
}

#[test]
fn a_message_is_short_and_harmless_to_a_terminal() {
    let error = refused(format!("from,to,km\np,q,\x1b[2J{}", "9".repeat(999)), 2, "not a finite");
    assert!(error.to_string().len() < 200 && !error.to_string().contains('\x1b'));
}
