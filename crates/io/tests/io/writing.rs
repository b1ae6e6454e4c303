//! What is written is safe to open, and is there whole or not at all.

use std::fs;
use std::io::Write;

use relroute_io::{ErrorKind, OutputFormat, WholeFile, csv_cell};

use crate::*;

#[test]
fn a_name_like_a_formula_stays_text_in_csv() {
    for name in ["=1+1", "+47", "-2+3", "@SUM(A1)", "=HYPERLINK(A1)"] {
        let file = format!(
            r#"{{"relroute": 1, "name": "{name}", "risks": [{{"id": "{name}", "name": "{name}"}}],
            "nodes": [{{"id": "{name}", "lon": -1, "lat": -2}}, {{"id": "b", "risks": ["{name}"]}}],
            "links": [{{"id": "{name}", "source": "{name}", "target": "b"}}]}}"#
        );
        let table = written(&network(&file), OutputFormat::Csv);
        assert_eq!(table.matches(&format!("'{name}")).count(), 7, "{table}");
        assert_eq!(table.matches(name).count(), 7, "{table}");
        assert!(table.contains(",-1,-2,"), "numbers stay numbers: {table}");
        assert_eq!(network(table), network(file));
    }
    assert_eq!(csv_cell(" =1"), "' =1");
    assert_eq!(csv_cell("a;=1"), "\"a;=1\"");
}

#[test]
fn csv_marks_text_that_is_not_ascii() {
    let table = |name| written(&network(format!("from,to\nOslo,{name}\n")), OutputFormat::Csv);
    assert!(table("Bodø").starts_with('\u{feff}') && table("Bergen").starts_with("record,"));
}

#[test]
fn dot_quotes_names_and_keeps_the_figures() {
    let network = network("from,to,km,srlg\n\"say \"\"hi\"\"\",back\\,4,duct\n");
    let expected = r#"graph "network" {
  "say \"hi\"" [label="say \"hi\""];
  "back\\" [label="back\\"];
  "say \"hi\"" -- "back\\" [id="L1", length_km="4", risks="duct"];
}
"#;
    assert_eq!(written(&network, OutputFormat::Dot), expected);
}

#[test]
fn an_extension_names_a_format() {
    let formats = ["a.JSON", "a.gv", "a.graphml", "a.xlsx", "gml"].map(OutputFormat::from_path);
    let known = [OutputFormat::Native, OutputFormat::Dot, OutputFormat::GraphMl].map(Some);
    assert_eq!(formats[..], [&known[..], &[None, None]].concat());
}

#[test]
fn a_file_is_replaced_only_on_commit() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("network.json");
    let state = || (fs::read_to_string(&path).unwrap(), fs::read_dir(&folder).unwrap().count());
    fs::write(&path, "old").unwrap();

    let [mut abandoned, mut kept] = [(); 2].map(|()| WholeFile::create(&path).unwrap());
    abandoned.write_all(&[b'x'; 100_000]).unwrap();
    kept.write_all(b"new").unwrap();
    drop(abandoned);
    assert_eq!(state(), ("old".into(), 2));
    kept.commit().unwrap();
    assert_eq!(state(), ("new".into(), 1));
}

#[test]
fn a_failure_names_the_file_and_leaves_nothing() {
    let folder = tempfile::tempdir().unwrap();
    let network = sample("links.csv").into_network();
    for path in [folder.path().join("absent/network.json"), folder.path().to_owned()] {
        let error = network.save(OutputFormat::Native, &path).unwrap_err();
        assert_eq!((error.kind(), error.file()), (ErrorKind::Io, path.to_str()));
    }
    let path = folder.path().join("taken");
    let file = WholeFile::create(&path).unwrap();
    fs::create_dir(&path).unwrap();
    assert!(file.commit().is_err());
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 1);

    let full: &mut [u8] = &mut [0; 10];
    assert!(network.write(OutputFormat::Gml, full).is_err());
}

#[cfg(unix)]
#[test]
fn a_symbolic_link_and_the_permissions_survive() {
    use std::os::unix::fs::{PermissionsExt, symlink};

    let folder = tempfile::tempdir().unwrap();
    let [real, link] = ["real", "link"].map(|name| folder.path().join(name));
    fs::write(&real, "old").unwrap();
    fs::set_permissions(&real, fs::Permissions::from_mode(0o600)).unwrap();
    symlink(&real, &link).unwrap();

    let network = sample("links.csv").into_network();
    network.save(OutputFormat::Gml, &link).unwrap();
    assert!(link.is_symlink());
    assert_eq!(fs::read_to_string(&real).unwrap(), written(&network, OutputFormat::Gml));
    assert_eq!(fs::metadata(&real).unwrap().permissions().mode() & 0o777, 0o600);
}

#[cfg(target_os = "linux")]
#[test]
fn a_stream_that_was_sent_to_a_file_is_added_to() {
    use std::os::fd::AsRawFd;

    let mut log = tempfile::NamedTempFile::new().unwrap();
    log.write_all(b"old ").unwrap();
    let mut stream = WholeFile::create(format!("/dev/fd/{}", log.as_raw_fd())).unwrap();
    stream.write_all(b"new").unwrap();
    stream.commit().unwrap();
    assert_eq!(fs::read_to_string(&log).unwrap(), "old new");
}
