//! A file that is cut or altered gives a sound network or an error, and never a panic or a hang.

use std::fs;

use relroute_graph::generate::Random;
use relroute_io::{Defaults, InputFormat, OutputFormat, ReadOptions, read_bytes};

use crate::*;

#[rustfmt::skip]
const INSERTS: &[&str] = &[
    "\"", "'", "\\", "[", "]", "{", "}", "(", ")", "<", ">", "&", "#", "@", ",", ";", ":", " ", "\t", "\n", "\r",
    "-", ".", "%", "0", "ø", "\u{3000}", "1e999", "4294967296", "18446744073709551616", "NaN", "null", "&#0;",
];

/// Every sample, and the fullest of them in each format that is written.
fn originals() -> Vec<Vec<u8>> {
    let entries = fs::read_dir(sample_path("")).unwrap().map(|entry| entry.unwrap().path());
    let mut paths = Vec::from_iter(entries);
    paths.sort();
    let full = sample("version-1.json").into_network();
    let ours = OutputFormat::ALL.iter().map(|&format| written(&full, format).into_bytes());
    paths.iter().map(|path| fs::read(path).unwrap()).chain(ours).collect()
}

/// A copy with a few pieces removed, repeated, overwritten or put in.
pub(crate) fn altered(original: &[u8], random: &mut Random) -> Vec<u8> {
    let mut bytes = original.to_vec();
    for _ in 0..=random.below(3) {
        let start = random.below(bytes.len() + 1);
        let end = bytes.len().min(start + random.below(12));
        let piece = match random.below(4) {
            0 => Vec::new(),
            1 => bytes[random.below(start + 1)..end].to_vec(),
            2 => vec![random.below(256) as u8],
            _ => INSERTS[random.below(INSERTS.len())].into(),
        };
        bytes.splice(start..end, piece);
    }
    bytes
}

/// Whether the bytes are read. If they are, the network must be fit to solve and to save.
pub(crate) fn survives(bytes: &[u8], options: &ReadOptions) -> bool {
    match read_bytes("net", bytes, options) {
        Ok(reading) => {
            reading.network().resolve(&Defaults::new()).unwrap();
            let saved = written(reading.network(), OutputFormat::Native);
            assert!(&network(&saved) == reading.network(), "{saved}");
            true
        }
        Err(error) => {
            assert_eq!(error.file(), Some("net"));
            assert!(!error.to_string().contains(char::is_control), "{error:?}");
            false
        }
    }
}

#[test]
fn cut_anywhere() {
    let options = ReadOptions::new();
    for original in originals() {
        let closed = original.trim_ascii_end().last().is_some_and(|last| b"}]>".contains(last));
        for length in (0..original.trim_ascii_end().len()).step_by(1 + original.len() / 400) {
            let read = survives(&original[..length], &options);
            // The first words of GML or DOT can pass for an edge list.
            assert!(!(read && closed && length > 30), "{}", original[..length].escape_ascii());
        }
    }
}

#[test]
fn altered_at_random() {
    let (random, mut read) = (&mut Random::new(1), 0);
    for original in originals() {
        for _ in 0..400 {
            read += usize::from(survives(&altered(&original, random), &ReadOptions::new()));
        }
    }
    assert!(read > 500, "only {read} got past the parsers");
}

#[test]
fn read_as_any_other_format() {
    for original in originals() {
        for &format in InputFormat::ALL {
            survives(&original, &ReadOptions::new().format(format));
        }
    }
}
