//! A sheet as people really save it gives the same network as a clean one, or a message that names
//! the cause.

use encoding_rs::{WINDOWS_1250, WINDOWS_1252};
use relroute_io::{Decimal, Link, ReadOptions};

use crate::*;

const CLEAN: &str = "from,to,km,availability,srlg
Oslo,Bodø,1210.5,0.9995,E6;Saltfjellet
Oslo,New York,5900,0.9999,
";

fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes).collect()
}

#[test]
fn encodings_and_line_ends() {
    let marked = format!("\u{feff}{CLEAN}");
    for bytes in [
        marked.clone().into_bytes(),
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        utf16(CLEAN, u16::to_le_bytes),
        CLEAN.replace('\n', "\r\n").into_bytes(),
        CLEAN.replace('\n', "\r").into_bytes(),
        format!("{}\x1a", CLEAN.trim_end()).into_bytes(),
    ] {
        let reading = read(&bytes);
        assert_eq!((reading.network(), reading.assumptions()), (&network(CLEAN), &[][..]));
    }
}

#[test]
fn a_code_page_is_assumed_aloud_or_given() {
    let western = read(WINDOWS_1252.encode(CLEAN).0);
    assert_eq!(western.network(), &network(CLEAN));
    assert!(western.assumptions()[0].message().contains(r#"gives "Bodø" on line 2"#));

    let polish = WINDOWS_1250.encode("from,to\nŁódź,Gdańsk\n").0;
    let given = read_with(polish, ReadOptions::new().encoding("windows-1250"));
    assert_eq!(ends(given.network()), ["Łódź-Gdańsk"]);

    let mixed = ["from,to\nBodø,Tromsø\n".as_bytes(), b"Bod\xf8,Oslo\n"].concat();
    refused(mixed, 3, "UTF-8 but for this line");
}

#[test]
fn layouts_and_spellings() {
    for sheet in [
        "A end;Z end;Length (km);Availability;SRLG\nOslo;Bodø;1.210,5;99,95%;\"E6;Saltfjellet\"\n\
         Oslo;New York;5.900;99,99 %;\n",
        "SOURCE\tTARGET\tKM\tUNAVAILABILITY\tSRLGS\nOslo\tBodø\t1,210.5\t5E-04\tE6, Saltfjellet\n\
         OSLO\tNew York\t5,900\t1E-04\tn/a\n",
        "sep=,\nFibre routes,,,,\n,,,,\n Start Node , End Node ,Length (m),Availability (%),Risks\n\n\
         Oslo , Bodø ,1210500, 99.95 ,E6|Saltfjellet\n,,,,\nOslo, \"New York\",5900000,99.99,nan\n",
        ",From,To,Distance,Uptime,SRLG 1,SRLG 2,,\n,,,[km],[%],,,,\n\
         ,Oslo,Bodø,1 210.5,99.95,E6,Saltfjellet,,ask Kari\n,Oslo,New York,5900 km,99.99,-,,,\n",
        "from|to|km|avail|ducts\nOslo|Bodø|1210.5|.9995|['E6', 'Saltfjellet']\n\
         from|to|km|avail|ducts\n# leased\nOslo|New York|5900|.9999|[]\n",
    ] {
        let reading = read(sheet);
        assert_eq!((reading.network(), reading.warnings()), (&network(CLEAN), &[][..]), "{sheet}");
    }
}

#[test]
fn totals_and_footnotes_are_left_out_aloud() {
    let reading = read(format!("{CLEAN}Total,,7110.5,,\nExported on Monday\n"));
    assert_eq!(reading.network(), &network(CLEAN));
    assert_eq!((reading.warnings()[0].code(), reading.warnings()[0].count()), ("rows-ignored", 2));
}

#[test]
fn units_are_converted_and_kilometres_preferred() {
    let km = |sheet| stated(&network(sheet), Link::length_km);
    assert_eq!(km("from,to,Length (ft),Length (km)\np,q,34036.1,10.374\n"), [10.374]);
    assert_eq!(km("from,to,miles\np,q,1000\n"), [1609.344]);
    assert_eq!(km("from,to,length\n,,(miles)\np,q,1000\n"), [1609.344]);
    let times = network("from,to,MTBF (days),MTTR (min)\np,q,1,360\n");
    assert_eq!(stated(&times, Link::unavailability), [0.2]);
}

#[test]
fn an_availability_is_never_taken_for_a_percentage_unasked() {
    let sheet = "from,to,Avail\np,q,99.95\n";
    refused(sheet, 2, "--column availability%=HEADER");
    let told = read_with(sheet, ReadOptions::new().column("availability%", "Avail"));
    assert_eq!(stated(told.network(), Link::unavailability), [5e-4]);
    refused("from,to,Availability (%)\np,q,0.9995\n", 2, "looks like a fraction");
}

#[test]
fn a_doubtful_decimal_mark_is_asked_for() {
    let sheet = "from;to;km\np;q;1.234\n";
    refused(sheet, 2, r#""1.234" may be 1.234 or 1234"#);
    for (mark, km) in [(Decimal::Point, 1.234), (Decimal::Comma, 1234.0)] {
        let reading = read_with(sheet, ReadOptions::new().decimal(mark));
        assert_eq!(stated(reading.network(), Link::length_km), [km]);
    }
    assert_eq!(codes(read("from,to,km\np,q,\"1,234\"\n").assumptions()), ["decimal-mark"]);
}

#[test]
fn unknown_headers_are_named_with_an_option() {
    let sheet = "Von;Nach;Strecke\nBonn;Ulm;400\nUlm;Kiel;750\n";
    refused(sheet, 1, r#"this row has "Von", "Nach", "Strecke"; give --column from=HEADER"#);
    let options = ReadOptions::new().column("from", "von").column("to", "Nach");
    let reading = read_with(sheet, options.column("km", "Strecke"));
    assert_eq!(stated(reading.network(), Link::length_km), [400.0, 750.0]);
    let fields = reading.columns().iter().map(|column| column.field());
    assert_eq!(Vec::from_iter(fields), ["source", "target", "length"]);
}

#[test]
fn a_column_like_failure_data_is_not_dropped_unseen() {
    let sheet = "from,to,Availabilty,Owner\np,q,0.9,us\n";
    let reading = read(sheet);
    assert_eq!(codes(reading.warnings()), ["unknown-field"]);
    assert!(reading.warnings()[0].message().contains(r#"--column availability="Availabilty""#));
    let told = read_with(sheet, ReadOptions::new().column("ignore", "Availabilty"));
    assert!(told.warnings().is_empty());
}

#[test]
fn one_name_typed_in_two_ways_is_one_node() {
    for other in ["SAN JOSÉ", "San  José", "San\u{a0}José", "San Jose\u{301}", "Ｓａｎ José"]
    {
        let network = network(format!("from,to\nSan José,p\n{other},q\n"));
        assert_eq!(ends(&network), ["San José-p", "San José-q"], "{other}");
    }
}

#[test]
fn names_that_nearly_agree_are_warned_of() {
    let warned = |one: &str, other: &str| {
        let nodes = read(format!("from,to\n{one},p\n{other},q\n{other},r\n"));
        let risks = read(format!("from,to,srlg\np,q,{one}\nq,r,{other}\n"));
        assert_eq!((nodes.network().nodes().len(), risks.network().risks().len()), (5, 2));
        assert_eq!(codes(nodes.warnings()), codes(risks.warnings()));
        codes(nodes.warnings()) == ["similar-names"]
    };
    assert!(warned("Duct 7", "Duct-7") && warned("Oslo", "Oslo.") && warned("Zürich", "Zurich"));
    assert!(!warned("R1-11", "R11-1") && !warned("1.1", "11") && !warned("1", "-1"));
}

#[test]
fn spaces_part_a_list_only_where_each_word_is_a_name() {
    let reading = read("from,to,srlg\np,q,101 102\nq,r,Duct 7\n");
    assert_eq!(link_risks(reading.network()), ["101+102", "Duct 7"]);
    assert_eq!(codes(reading.assumptions()), ["split-at-spaces"]);
}

#[test]
fn cells_that_cannot_be_meant_are_refused() {
    refused("from,to,km\np,q,7,5\n", 2, "more cells than the header");
    refused("from,to,km,\np,q,7,5,\n", 2, "more cells than the header");
    refused("from to \nNew York Boston\n", 2, "more cells than the header");
    refused("from,to\np,q\n\"q,r\nr,s\n", 3, "never closed");
    refused("from,to,srlg\np,q,#N/A\n", 2, r#"the cell under "srlg" holds the error #N/A"#);
    refused("from,to,km,note\np,q,1,\"two\nlines\"\nq,r,far,\n", 4, "not a finite number");
}
