//! Bad files are refused by place and cause, and none makes the reader panic or hang.
#![cfg(all(feature = "tables", not(target_arch = "wasm32")))]

use std::io::{Cursor, Read, Write};

use extragradient::read_table;
use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::RngSeed;
use zip::write::SimpleFileOptions;

const WORKBOOK: &[u8] = include_bytes!("files/report.xlsx");
const SHEET: &str = "xl/worksheets/sheet2.xml";
const STYLES: &str = "xl/styles.xml";

#[track_caller]
fn assert_refused(bytes: impl AsRef<[u8]>, words: &str) {
    match read_table(bytes.as_ref(), None) {
        Ok(table) => panic!("expected \"{words}\", but read {:?} with {:?}", table.features, table.notices),
        Err(error) => assert!(error.cause.contains(words), "\"{words}\" not in: {error}"),
    }
}

/// The sample workbook with one of its parts rewritten.
fn workbook_with(part: &str, edit: impl Fn(&str) -> String) -> Vec<u8> {
    let mut original = zip::ZipArchive::new(Cursor::new(WORKBOOK)).unwrap();
    let mut text = String::new();
    original.by_name(part).unwrap().read_to_string(&mut text).unwrap();
    let mut copy = zip::ZipWriter::new(Cursor::new(Vec::new()));
    copy.start_file(part, SimpleFileOptions::default().compression_level(Some(1))).unwrap();
    copy.write_all(edit(&text).as_bytes()).unwrap();
    for index in 0..original.len() {
        let other = original.by_index(index).unwrap();
        if other.name_raw() != part.as_bytes() {
            copy.raw_copy_file(other).unwrap();
        }
    }
    copy.finish().unwrap().into_inner()
}

#[test]
fn names_the_row_the_column_and_the_cause() {
    for (file, words) in [
        ("x,y\n1,2\n\n3,1O.5\n4,5\n6,7\n", "row 4, column \"y\": \"1O.5\" is not a number"),
        ("x,y\noops,2\n3,1\n4,5\n", "row 2, column \"x\": \"oops\" is not a number"),
        ("x,y\r1,2\r-Inf,3\r4,5\r", "row 3, column \"x\": \"-Inf\" is not finite"),
        ("x,y\n1 kg,2\n300 g,3\n4 kg,5\n", "row 3, column \"x\": \"300 g\" has another unit"),
        ("x;y\n1.5;2\n2,5;3\n4.5;5\n", "row 3, column \"x\": \"2,5\" has another unit or decimal mark"),
        ("x\ty\n7\t2\n1,234\t3\n", "row 3, column \"x\": \"1,234\" may have a decimal mark or a thousands"),
        ("x;y\n987;2\n1.234;3\n", "row 3, column \"x\": \"1.234\" may have"),
        ("a,b,y\n1,2,3\n4,5,6\n7,8\n", "row 4, column 3: this row has 2 fields, but the table has 3"),
        ("a,b,y\n1,2,3\n4,5,6,7\n7,8,1\n", "row 3, column 4: this row has 4 fields"),
        ("a b y\n1.5 2 3\n40 5.25\n7 8 1\n", "row 3, column 3: this row has 2 fields"),
        ("x,y\n1,5,2,5\n3,5,4,5\n", "row 1, column 3: this row has 2 fields"),
        ("x,n,y\n1,\"a,2\n3,\"b\",4\n", "row 2, column 2: a quote is opened and never closed"),
        ("1 1:2 2:3\n0 1:4 2:x\n", "row 2: \"2:x\" is not an index and a finite value"),
        ("1 1:2 1:3\n0 1:4\n", "row 1: index 1 occurs twice"),
        ("1,2 1:2\n0 1:4\n", "several labels in a row, as \"1,2\" in row 1"),
        ("x,y\n1,\n,2\n3,4\n", "fewer than 2 rows are complete"),
        ("y\n1\n5\n2\n", "no feature is left"),
        ("x,y\n", "no rows of data"),
        (" \n", "empty"),
        ("%PDF-1.7", "a PDF document"),
        ("PK\u{3}\u{4}", "damaged"),
    ] {
        assert_refused(file, words);
    }
    assert_refused(format!("x;y\n987;0.5\n{}", "1.234;2\n".repeat(40)), "\"1.234\" may have");
}

#[test]
fn refuses_a_response_that_cannot_be_one() {
    for name in ["absent", "same", "soil"] {
        let file = b"same,soil,x\n1,a,1\n1,b,5\n1,c,2\n1,a,3\n1,b,8\n";
        assert_eq!(read_table(file, Some(name)).unwrap_err().field, "response", "{name}");
    }
}

#[test]
fn refuses_text_past_the_limits() {
    assert_refused(vec![b'1'; 50 * 1024 * 1024 + 1], "50 MB");
    assert_refused("1,2,3,4,5,6,7,8,9,0\n".repeat(600_000), "5 million cells");
    assert_refused("1,".repeat(300_000), "250,000 columns");
    assert_refused("1 4000000000:1\n0 1:1\n", "250,000 columns");
    assert_refused(format!("1 0:1\n0 {}:1\n", u64::MAX), "250,000 columns");
    let levels =
        (0..20u8).map(|level| format!("{}{level}\n", format!("{},", char::from(b'a' + level)).repeat(100)));
    assert_refused(levels.collect::<String>().repeat(140), "with its levels encoded");
}

#[test]
fn refuses_a_zip_bomb_whatever_size_it_declares() {
    let size = 51 * 1024 * 1024;
    let mut bomb = workbook_with(SHEET, |_| " ".repeat(size as usize));
    assert_refused(&bomb, "once unzipped");
    while let Some(at) = bomb.windows(4).position(|window| window == u32::to_le_bytes(size)) {
        bomb[at..at + 4].copy_from_slice(&100u32.to_le_bytes());
    }
    assert_refused(&bomb, "workbook");
}

#[test]
fn refuses_a_small_workbook_that_would_fill_the_memory() {
    let letter = |place: usize| char::from(b'A' + (place % 26) as u8);
    let diagonal = (0..3000).map(|i| {
        format!("<c r=\"{}{}{}{}\"><v>1</v></c>", letter(i / 676), letter(i / 26), letter(i), i + 1)
    });
    let sheet = format!("<worksheet><sheetData>{}</sheetData></worksheet>", diagonal.collect::<String>());
    assert_refused(workbook_with(SHEET, |_| sheet.clone()), "5 million cells");

    let long_font = |styles: &str| {
        let formats = "<xf fontId=\"0\"/>".repeat(50_000) + "</cellXfs>";
        styles.replace("Calibri", &"x".repeat(100_000)).replace("</cellXfs>", &formats)
    };
    assert_refused(workbook_with(STYLES, long_font), "formats");
    assert_refused(workbook_with(STYLES, |styles| styles.replace("yyyy", &"[".repeat(300))), "formats");
}

/// Either a refusal with a cause, or a table that a solver can take.
fn check(bytes: &[u8]) {
    match read_table(bytes, None) {
        Err(error) => assert!(!error.cause.is_empty()),
        Ok(table) => {
            assert!(table.b.len() >= 2 && table.rows.len() == table.b.len() && !table.features.is_empty());
            assert!(table.rows.iter().all(|row| row.len() == table.features.len()));
            assert!(table.rows.iter().flatten().chain(&table.b).all(|value| value.is_finite()));
        }
    }
}

fn token() -> impl Strategy<Value = &'static str> {
    select(
        &[
            "1",
            "0",
            "2.5",
            "1,234",
            "-",
            "e",
            "1e999",
            "NA",
            "a",
            "é",
            "€",
            "１",
            ",",
            ",",
            ";",
            "\t",
            " ",
            "   ",
            "\n",
            "\n",
            "\r",
            "\"",
            "\\",
            "#",
            ":",
            "3:1",
            "|",
            "%",
            "(",
            ")",
            "\0",
            "\u{A0}",
            "Total",
            "sep=",
            "<",
            ">",
            "&",
            "4294967295",
            "",
        ][..],
    )
}

/// Replaces short stretches of `bytes`.
fn mutate(bytes: &[u8], edits: &[(Index, usize, &str)]) -> Vec<u8> {
    let mut bytes = bytes.to_vec();
    for (place, length, token) in edits {
        let start = place.index(bytes.len() + 1);
        bytes.splice(start..bytes.len().min(start + length), token.bytes());
    }
    bytes
}

fn edits() -> impl Strategy<Value = Vec<(Index, usize, &'static str)>> {
    prop::collection::vec((any::<Index>(), 0..4usize, token()), 1..6)
}

fn sample_files() -> Vec<Vec<u8>> {
    let entries = std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/files")).unwrap();
    let mut files: Vec<_> = entries.map(|entry| std::fs::read(entry.unwrap().path()).unwrap()).collect();
    files.sort();
    files
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

    #[test]
    fn any_bytes(bytes: Vec<u8>) {
        check(&bytes);
    }

    #[test]
    fn any_run_of_tokens(tokens in prop::collection::vec(token(), 0..60)) {
        check(tokens.concat().as_bytes());
    }

    #[test]
    fn any_damage_to_a_file(file in select(sample_files()), edits in edits()) {
        check(&mutate(&file, &edits));
    }

    #[test]
    fn any_damage_within_a_workbook(
        part in select(&[SHEET, STYLES, "xl/workbook.xml", "xl/sharedStrings.xml", "xl/theme/theme1.xml", "_rels/.rels"][..]),
        edits in edits(),
    ) {
        check(&workbook_with(part, |text| String::from_utf8_lossy(&mutate(text.as_bytes(), &edits)).into_owned()));
    }

    #[test]
    fn any_numbers_come_back_exactly(
        rows in prop::collection::vec([-1e6..1e6, -1e-6..1e-6, -1e30..1e30f64], 8..20),
        separator in select(&[",", ";", "\t", " "][..]),
    ) {
        let text: String = rows.iter().map(|row| row.map(|value| format!("{value:?}")).join(separator) + "\n").collect();
        let table = read_table(text.as_bytes(), None).unwrap();
        let read: Vec<_> = table.rows.iter().zip(table.b).map(|(row, b)| [row[0], row[1], b]).collect();
        prop_assert_eq!(read, rows);
    }
}

fn gzipped(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    std::io::Write::write_all(&mut encoder, bytes).unwrap();
    encoder.finish().unwrap()
}

#[test]
fn gzip_is_read_and_what_else_is_packed_gets_advice_that_works() {
    use extragradient::read_table;
    for file in [
        &include_bytes!("files/clean.csv")[..],
        include_bytes!("files/one-based.libsvm"),
        include_bytes!("files/pandas.xlsx"),
    ] {
        assert_eq!(read_table(&gzipped(file), None).unwrap(), read_table(file, None).unwrap());
    }
    let mut tar = [b"a.csv".to_vec(), vec![0; 600]].concat();
    tar[257..262].copy_from_slice(b"ustar");
    let whole = gzipped(include_bytes!("files/clean.csv"));
    for (file, words) in [
        (include_bytes!("faults/small.libsvm.bz2").to_vec(), "compressed with bzip2; unpack it"),
        (b"BZh11AY&SY\x01\x02".to_vec(), "compressed with bzip2; unpack it"),
        (gzipped(&tar), "a tar archive; unpack it"),
        (gzipped(&whole), "gzip twice; unpack it"),
        (whole[..whole.len() - 9].to_vec(), "damaged or cut short"),
        (gzipped(b"X\n\0\0\0\x03"), "an R .rds file"),
        (gzipped(&vec![b' '; 60_000_000]), "once unpacked"),
        (include_bytes!("faults/arrow-jpeg").to_vec(), "a JPEG picture, and no table"),
        (include_bytes!("faults/multilabel.libsvm").to_vec(), "several labels in a row"),
    ] {
        let refusal = read_table(&file, None).unwrap_err().to_string();
        assert!(refusal.contains(words), "{refusal}");
    }
}

#[test]
fn the_features_of_libsvm_lead_back_to_its_indices() {
    let table = extragradient::read_table(b"1 2:1 7:3\n2 2:5\n4 7:1\n", None).unwrap();
    assert_eq!(table.features, ["X2", "X7"]);
    assert!(table.notices.last().unwrap().contains("x[j] belongs to features[j]"));
}
