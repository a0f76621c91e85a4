use serde_json::{Value, json};

use super::ColumnUse;
use crate::table::{Choice, ParsedFile, Table};

fn fault(name: &str) -> Vec<u8> {
    std::fs::read(format!("{}/tests/faults/{name}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

fn read_as(bytes: &[u8], reading: Value) -> Table {
    ParsedFile::parse_as(bytes, &serde_json::from_value(reading).unwrap())
        .unwrap()
        .table(&Choice::default())
        .unwrap()
        .dense()
        .unwrap()
}

#[test]
fn describes_the_format_and_every_column() {
    let preview = ParsedFile::parse(b";y;site\n1;0,5;a\n2;;b\n3;1,5;a\n").unwrap().preview();
    assert_eq!(preview.format, "Text, UTF-8, separated by semicolons, decimal comma, names in row 1");
    assert_eq!((preview.rows, preview.proposed_response.as_deref()), (3, Some("y")));
    let columns = preview
        .columns
        .iter()
        .map(|each| (&*each.name, each.kind, &*each.note, each.missing, each.can_respond));
    assert_eq!(
        Vec::from_iter(columns),
        [
            ("X1", ColumnUse::LeftOut, "row index", 0, false),
            ("y", ColumnUse::Number, "", 1, true),
            ("site", ColumnUse::Levels, "2 levels", 0, true)
        ]
    );
    assert_eq!(preview.columns[1].first, ["0,5", "", "1,5"]);
}

#[test]
fn proposes_a_class_that_comes_last_and_the_head_of_a_spectrum() {
    let proposed = |bytes: &[u8]| ParsedFile::parse(bytes).unwrap().preview().proposed_response.unwrap();
    assert_eq!(proposed(&fault("class-last.csv")), "X4");
    let rows = "\n1,5,T\n4,2,F\n2,9,T\n";
    for (names, expected) in
        [("a,b,ill", "ill"), ("a,b,train", "b"), ("a,y,ill", "y"), ("a,y,Class", "Class")]
    {
        assert_eq!(proposed(format!("{names}{rows}").as_bytes()), expected);
    }
    let line = |first: &str, cell: &dyn Fn(usize) -> String| {
        format!("{first},{}\n", Vec::from_iter((0..30).map(cell)).join(","))
    };
    let rows = (1..5).map(|i| line(&format!("8{i}.5"), &|j| format!("0.{}", (i * i + j) % 7)));
    assert_eq!(
        proposed((line("octane", &|j| format!("NIR.{j} nm")) + &rows.collect::<String>()).as_bytes()),
        "octane"
    );
}

#[test]
fn na_can_be_a_level_and_then_costs_no_rows() {
    let bytes = fault("na-means-none.csv");
    let missing = Vec::from_iter(
        ParsedFile::parse(&bytes).unwrap().preview().columns.iter().map(|column| column.missing),
    );
    assert_eq!((missing[3], missing[4], read_as(&bytes, json!({})).b.len()), (5, 1, 6));
    let table = read_as(
        &bytes,
        json!({ "kinds": [["Fireplace", "levels-and-missing"], ["Garage", "levels-and-missing"]] }),
    );
    assert_eq!(table.features, ["Area", "Fireplace=NA", "Fireplace=TA", "Garage=Det", "Garage=NA"]);
    assert_eq!((table.b.len(), &table.rows[6][..]), (12, &[1008.0, 0.0, 0.0, 0.0, 1.0][..]));
}

#[test]
fn every_guess_can_be_overruled() {
    let years = b"2019,2020,2021\n1.5,2,7\n3,1,4\n2,5,1\n";
    assert_eq!((read_as(years, json!({})).b.len(), read_as(years, json!({ "namesRow": 0 })).b.len()), (3, 4));
    assert_eq!(read_as(b"title,x\n5,3\n1,2\n4,9\n2,1\n", json!({ "namesRow": 2 })).response, "3");
    assert_eq!(
        read_as(b"a\tb\n1,234\t1\n2,500\t5\n", json!({ "decimalMark": "comma" })).rows,
        [[1.234], [2.5]]
    );
    assert_eq!(
        read_as(b"1,5 2\n2,5 7\n4,5 3\n", json!({ "separator": "comma", "kinds": [["X2", "levels"]] })).b,
        [1.0, 2.0, 4.0]
    );
    assert_eq!(read_as(b"\xE6,y\n1,2\n4,3\n", json!({ "encoding": "windows-1251" })).features, ["ж"]);

    let file = b"id,cyl,dose,y\n4,4,1,2\n9,6,oops,7\n2,8,3,1\n7,4,5,3\n22,22,9,13\n";
    let kinds = json!([["id", "number"], ["cyl", "levels"], ["dose", "number"]]);
    let table = read_as(file, json!({ "kinds": kinds, "keepsTotals": true }));
    assert_eq!(table.features, ["id", "cyl=4", "cyl=8", "dose"]);
    assert_eq!(table.b, [2.0, 1.0, 3.0, 13.0]);
    assert!(table.notices.iter().any(|notice| notice.contains("Took 1 value for missing")));
    assert_eq!(
        read_as(&fault("hidden.xlsx"), json!({ "kinds": [["scratch", "number"]] })).response,
        "scratch"
    );
}
