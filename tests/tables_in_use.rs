//! Files as they turn up in use, and others of the same kinds. Nothing is dropped, invented or retyped in silence.
#![cfg(all(feature = "tables", not(target_arch = "wasm32")))]

use extragradient::{Error, Table, read_table};

fn open(name: &str, response: Option<&str>) -> Result<Table, Error> {
    read_table(
        &std::fs::read(format!("{}/tests/faults/{name}", env!("CARGO_MANIFEST_DIR"))).unwrap(),
        response,
    )
}

fn file(name: &str) -> Table {
    open(name, None).unwrap_or_else(|error| panic!("{name}: {error}"))
}

fn read(text: &str) -> Table {
    read_table(text.as_bytes(), None).unwrap_or_else(|error| panic!("{error} in\n{text}"))
}

fn refusal(text: &str) -> String {
    read_table(text.as_bytes(), None).unwrap_err().cause
}

#[track_caller]
fn assert_notice(table: &Table, words: &str) {
    assert!(table.notices.iter().any(|notice| notice.contains(words)), "{words} not in {:?}", table.notices);
}

#[test]
fn separators_at_the_ends_of_rows_cost_no_row() {
    assert_eq!(file("trailing-comma.csv").b, [2.0, 6.5, 2.5, 9.0, 4.0, 8.0]);
    let all = open("indicator-export.csv", Some("2017")).unwrap();
    assert_eq!(all.b, [1301.75, 32750.4, 9100.1, 399.9, 16100.6]);
    assert_eq!(file("indicator-export.csv"), all);
    let rows = ["n,r,k,x,y", "Ann,up,a,1,2", "Bob,down,b,4,6", "Cy,up,a,7,3", "Di,down,b,3,9"];
    for ends in [[";;"; 5], ["", ";", ";", ";", ";"], [";", ";", ";", ";", ""], [";", "", ";", ";", ";"]] {
        let text: String =
            rows.iter().zip(ends).map(|(row, end)| format!("{}{end}\n", row.replace(',', ";"))).collect();
        assert_eq!(read(&text).b, [2.0, 6.0, 3.0, 9.0], "{text}");
    }
}

#[test]
fn a_note_in_a_trailing_field_shifts_no_name() {
    let rows: String = (0..50)
        .map(|i| format!("{},{},{},{}\n", 3 * i + 2, i % 7, i % 5, if i == 9 { "check" } else { "" }))
        .collect();
    let table = read(&format!("a,b,y\n{rows}"));
    assert_eq!(
        (&table.features[..], &*table.response, table.b.len()),
        (&["a".to_owned(), "b".to_owned()][..], "y", 50)
    );
}

#[test]
fn numbers_under_a_group_name_are_names() {
    let body = "1.5,12,14,19\n2.5,31,22,17\n4.5,18,16,25\n";
    for (top, response) in [("w,Sales,,\n,2021,2022,2023", "2023"), ("w,Dose,Dose,Dose\nw,5,10,40", "40")] {
        let table = read(&format!("{top}\n{body}"));
        assert_eq!((&*table.response, &table.b[..]), (response, &[19.0, 17.0, 25.0][..]));
    }
}

#[test]
fn letters_are_marks_among_measurements_and_levels_among_codes() {
    let table = read("v,y\nx,1\n3.3,2\nx,5\nF,3\n4.5,7\nx,4\n");
    assert_eq!(table.rows, [[3.3], [4.5]]);
    assert_notice(&table, "Took 4 values for missing");
    assert_eq!(
        read("chromosome,y\nX,1\n1,2\nX,5\n2,3\n1,7\nX,4\n").features,
        ["chromosome=2", "chromosome=X"]
    );
}

#[test]
fn units_for_a_few_columns_are_no_data() {
    assert_notice(
        &read("a,b,c,d,e,price\n,-,,,,$\n1,5,2,7,1,20\n4,1,3,2,8,35\n2,2,9,4,4,18\n"),
        "1 row above",
    );
}

#[test]
fn the_marks_of_statistical_offices_are_missing_values() {
    assert_eq!(file("dots-for-missing.csv").b, [71.2, 80.1, 64.9, 75.6]);
    assert_eq!(file("colon-for-missing.tsv").b, [4.5, 4.2, 7.1, 2.0, 3.1]);
    let mostly = file("dots-mostly.csv");
    assert_eq!(mostly.features, ["gini", "gdp"]);
    assert_notice(&mostly, "8 in \"gini\"");
    for mark in ["...", "…", ": c", "(D)", "[x]", "n.p.", "**", "/"] {
        assert_eq!(read(&format!("x;y\n1,5;2\n{mark};7\n3;4\n2;{mark}\n")).b, [2.0, 4.0], "{mark}");
    }
}

#[test]
fn flags_are_dropped_with_a_notice_and_units_are_no_flags() {
    let table = file("flagged-values.tsv");
    assert_eq!((&table.b[..], &table.rows[1][..]), (&[4.5, 5.4, 4.2, 7.1, 2.0, 3.1][..], &[7.1, 6.0][..]));
    assert_notice(&table, "Dropped the flag from 1 value");
    for cells in
        [["1.5 ep", "2", "7"], ["1.5 p", "2 p", "7 e"], ["1.5*", "2 (r)", "7"], ["1.5", "2[e]", "7†"]]
    {
        let table = read(&format!("x,y\n{},1\n{},5\n{},2\n", cells[0], cells[1], cells[2]));
        assert_eq!(table.rows, [[1.5], [2.0], [7.0]]);
        assert_notice(&table, "flag");
    }
    assert!(refusal("x,y\n20.5 c,1\n68 f,5\n25 c,2\n70 f,3\n").contains("another unit"));
    assert!(refusal("x,y\n1.5,1\n2k,5\n7.5,2\n").contains("2k"));
    assert!(refusal("x,y\n1.5 s,1\n2.5 s,5\n7 d,2\n").contains("another unit"));
}

#[test]
fn a_workbook_is_read_as_it_looks() {
    let hidden = file("hidden.xlsx");
    assert_eq!(
        (&*hidden.response, &hidden.features[..], hidden.b.len()),
        ("y", &["a".to_owned(), "b".to_owned()][..], 5)
    );
    assert_notice(&hidden, "(hidden in the workbook): \"scratch\"");
    assert_notice(&hidden, "1 hidden row");
    assert_eq!(open("hidden.xlsx", Some("scratch")).unwrap().b[0], 70.0);
    let merged = file("merged.xlsx");
    assert_eq!(Vec::from_iter(merged.rows.iter().map(|row| row[0])), [10.0, 10.0, 10.0, 20.0, 20.0, 20.0]);
    assert_notice(&merged, "Filled 4 cells");
}

#[test]
fn other_formats_are_refused_by_name() {
    assert!(open("sparse.mtx", None).unwrap_err().cause.contains("Matrix Market"));
    for (text, name) in [
        ("\u{FEFF}%%MatrixMarket matrix array real general\n2 2\n1\n2\n3\n4\n", "Matrix Market"),
        ("[\n  [1, 2, 3],\n  [4, 5, 7]\n]", "JSON"),
        ("{\n  \"a\": [1, 2]\n}", "JSON"),
        ("<TABLE><tr><td>1</td></tr></TABLE>", "HTML"),
        ("\\begin{tabular}{ll}\n1 & 2\\\\\n", "LaTeX"),
        ("@relation r\n@attribute a real\n@attribute b real\n@data\n{0 1, 1 2}\n", "sparse ARFF"),
        ("# name: A\n# type: matrix\n1 2\n3 5\n# name: B\n# type: matrix\n7 1\n", "Octave"),
        ("# name: S\n# type: sparse matrix\n1 1 2\n2 3 5\n", "Octave"),
        ("$FL2@(#) IBM", "SPSS"),
    ] {
        assert!(refusal(text).contains(name), "{text}");
    }
    assert_eq!(read("ID;Price;RDX\n7;1.5;2\n3;4;1\n").b, [2.0, 1.0]);
}

#[test]
fn arff_has_its_declared_names_and_levels() {
    let plants = file("plants.arff");
    assert_eq!((&*plants.response, plants.b.len()), ("height", 6));
    assert_eq!(plants.features, ["soil=loam", "soil=sand", "water"]);
    let table = read(
        "% A note\n@RELATION 'a b'\n@ATTRIBUTE 'the grade' {1,2,3}\n@attribute k{'x, y',z}\n@attribute y REAL\n\n@DATA\n\
         1,'x, y',2\n2, z ,5 % why\n3,z,?\n3,'x, y',1\n",
    );
    assert_eq!(table.features, ["the grade=2", "the grade=3", "k=z"]);
    assert_eq!(table.b, [2.0, 5.0, 1.0]);
    assert_eq!(
        read("@relation r\n@attribute k {NA,EU}\n@attribute y real\n@data\nNA,1,\nEU,4,\n?,2,\nNA,3,\n").b,
        [1.0, 4.0, 3.0]
    );
}

#[test]
fn a_setting_in_a_comment_is_no_names() {
    let table = file("octave.txt");
    assert_eq!((&table.features[0][..], &*table.response, table.b.len()), ("X1", "X2", 4));
    for comment in ["# seed=4 n=3", "# Made by us\n# run 7"] {
        assert_eq!(read(&format!("{comment}\n1 2\n4 1\n3 9\n")).response, "X2");
    }
}

#[test]
fn quotes_of_other_programs_are_understood() {
    let labels = file("quoted-labels.csv");
    assert_eq!((&labels.b[..], &*labels.response), (&[-1.0, -1.0, 1.0, -1.0, 1.0][..], "X3"));
    let tabs =
        std::fs::read_to_string(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/faults/backslash-quote.tsv"))
            .unwrap();
    for separator in ["\t", ",", " "] {
        let table = read(&tabs.replace('\t', separator));
        assert_eq!((&table.features[0][..], table.b.len()), ("size=14\"", 4));
    }
    assert_eq!(read("path,x,y\n\"C:\\a\\\",1,2\n\"D:\\\",3,5\n").b, [2.0, 5.0]);
    assert_eq!(read("'x' 'y'\n'1.5' '2'\n'4' '3'\n").rows, [[1.5], [4.0]]);
}

#[test]
fn times_are_not_taken_for_libsvm() {
    assert!(open("clock-times.txt", None).unwrap_err().cause.contains("(dates or times): \"X2\""));
    assert_eq!(read("20.5 9:05 17:30 3\n21 8:55 16:45 1\n19 9:10 18:00 4\n").b, [3.0, 1.0, 4.0]);
    assert_eq!(read("1 2:10\n-1 1:12\n").rows, [[0.0, 10.0], [12.0, 0.0]]);
    assert_eq!(read("1 1:23 2:45\n-1 1:10 2:12\n").rows, [[23.0, 45.0], [10.0, 12.0]]);
}

#[test]
fn an_accent_is_the_same_in_either_form() {
    assert_eq!(file("accents.csv").features, ["crop=maïs", "rain"]);
    assert_eq!(read_table("x,e\u{301}t\n1,2\n4,3\n".as_bytes(), Some("ét")).unwrap().response, "ét");
}

#[test]
fn dates_as_numbers_get_a_notice() {
    for (name, first) in [("date", 45_292), ("startDate", 20_240_101), ("time_stamp", 1_700_000_000)] {
        assert_notice(&read(&format!("{name},y\n{first},2\n{},7\n", first + 3)), "looks like dates");
    }
    assert_eq!(read("income,day,y\n45292,1,2\n45300,4,7\n").notices, [""; 0]);
}
