//! Files as people and programs save them read the same as a clean one.
#![cfg(all(feature = "tables", not(target_arch = "wasm32")))]

use extragradient::{Table, read_table};

const ROWS: [[f64; 3]; 6] = [
    [0.5, 1200.0, -3.0],
    [1.25, 850.5, 4.0],
    [2.0, 2400.0, 0.0],
    [0.0, 990.0, -1.0],
    [3.5, 15000.25, 7.0],
    [4.75, 310.0, 2.0],
];
const B: [f64; 6] = [10.5, 12.0, 9.25, 14.0, 20.5, 8.0];
const NAMES: [&str; 3] = ["dose", "área", "shift"];
const CLEAN: &str = include_str!("files/clean.csv");

fn read(text: &str) -> Table {
    read_table(text.as_bytes(), None).unwrap_or_else(|error| panic!("{error} in\n{text}"))
}

#[track_caller]
fn assert_clean(bytes: &[u8], names: [&str; 3], what: &str) -> Table {
    let table = read_table(bytes, None).unwrap_or_else(|error| panic!("{what}: {error}"));
    assert_eq!(table.features, names, "{what}");
    assert_eq!(table.rows, ROWS, "{what}");
    assert_eq!(table.b, B, "{what}");
    table
}

#[track_caller]
fn assert_notice(table: &Table, words: &str) {
    assert!(table.notices.iter().any(|notice| notice.contains(words)), "{words} not in {:?}", table.notices);
}

#[test]
fn reads_what_r_pandas_numpy_and_spreadsheets_write() {
    for entry in std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/files")).unwrap() {
        let path = entry.unwrap().path();
        let file = path.file_name().unwrap().to_str().unwrap();
        let names = match file {
            "numpy.txt" | "one-based.libsvm" => ["X1", "X2", "X3"],
            "zero-based.libsvm" => ["X0", "X1", "X2"],
            "pandas-numbered.csv" | "pandas-numbered-no-index.csv" => ["0", "1", "2"],
            _ => NAMES,
        };
        assert_clean(&std::fs::read(&path).unwrap(), names, file);
    }
}

#[test]
fn a_clean_file_needs_no_notice() {
    assert_eq!(read(CLEAN).notices, [""; 0]);
}

#[test]
fn separators_and_line_ends_change_nothing() {
    for separator in [",", ", ", ";", "\t", "|", " | ", " ", "   ", " \t"] {
        for end in ["\n", "\r\n", "\r", "\r\r\n", "\n\n", &format!("{separator}\n")] {
            let text = CLEAN.replace(',', separator).replace('\n', end);
            assert_clean(text.as_bytes(), NAMES, &text);
            if !separator.contains(',') {
                assert_clean(text.replace('.', ",").as_bytes(), NAMES, &text);
            }
        }
    }
}

#[test]
fn encodings_change_nothing() {
    let marked = format!("\u{FEFF}{CLEAN}");
    for text in [CLEAN, &marked] {
        assert_clean(text.as_bytes(), NAMES, "UTF-8");
        for order in [u16::to_le_bytes, u16::to_be_bytes] {
            assert_clean(&text.encode_utf16().flat_map(order).collect::<Vec<_>>(), NAMES, "UTF-16");
        }
    }
    assert_clean(
        &marked.chars().flat_map(|c| u32::from(c).to_le_bytes()).collect::<Vec<_>>(),
        NAMES,
        "UTF-32",
    );
    for (encoding, name) in
        [(encoding_rs::WINDOWS_1251, "площадь участка"), (encoding_rs::SHIFT_JIS, "畑の面積（ヘクタール）")]
    {
        let table =
            assert_clean(&encoding.encode(&CLEAN.replace("área", name)).0, ["dose", name, "shift"], name);
        assert_notice(&table, encoding.name());
    }
}

#[test]
fn what_surrounds_the_table_is_left_out_and_counted() {
    let (header, body) = CLEAN.split_once('\n').unwrap();
    for (text, notice) in [
        (format!("Field trial, 2024\n\n{CLEAN}"), "1 row above"),
        (format!("Field trial,,,\nPlots,6,,\n,,,\n{CLEAN},,,\n"), "2 rows above"),
        (format!("Inputs,,,Outputs\n{header}\n(g),(m²),(d),(t)\n{body}"), "2 rows above"),
        (format!("# by plot, in kg\n{CLEAN}#9,9,9,9\n"), "2 rows of comments: rows 1, 9"),
        (format!("{CLEAN}Total,20750.75,9,74.25\n"), "1 row of totals"),
        (format!("{CLEAN}12,20750.75,9,74.25\n"), "1 row of totals"),
        (format!("{CLEAN}\nSource: our own plots\n"), "1 row below"),
        (CLEAN.replace("\n2.0,", &format!("\n{header}\n2.0,")), "1 row repeating"),
        (format!("sep=,\n{CLEAN}1,NA,2,3\n#N/A,1,2,3\n1,2,,3\n"), "3 rows with missing values"),
    ] {
        assert_notice(&assert_clean(text.as_bytes(), NAMES, &text), notice);
    }
    let markdown = format!("```\n{header}\n---,:-:,---,---\n{body}```\n").replace(',', " | ");
    assert_clean(markdown.as_bytes(), NAMES, &markdown);
}

#[test]
fn numbers_may_be_spelled_in_many_ways() {
    for (spelling, value) in [
        ("1,234.5", 1234.5),
        ("1.234,5", 1234.5),
        ("1\u{202F}234,5", 1234.5),
        ("1'234.5", 1234.5),
        ("12,34,567", 1234567.0),
        ("−2.5", -2.5),
        ("(2.5)", -2.5),
        ("2.5-", -2.5),
        ("１２", 12.0),
        ("1,5E-03", 0.0015),
        ("1.5D+02", 150.0),
        ("+.5", 0.5),
    ] {
        assert_eq!(read(&format!("x\ty\n{spelling}\t1\n7\t2\n")).rows, [[value], [7.0]], "{spelling}");
    }
    let table = read("price,share,y\n\"$1,200.50\",5%,1 kg\n-$3,7.5%,2 kg\n");
    assert_eq!(table.rows, [[1200.5, 5.0], [-3.0, 7.5]]);
    assert_notice(&table, "\"y\" without its unit \"kg\"");
}

#[test]
fn other_cells_settle_what_1_234_means() {
    assert_eq!(read("x\ty\n1,234\t0,5\n7\t2\n").rows[0], [1.234]);
    assert_eq!(read("x\ty\n1,234\t0.5\n7\t2\n").rows[0], [1234.0]);
    assert_eq!(read("x;y\n1.234;0,5\n7;2\n").rows[0], [1234.0]);
    assert_notice(&read("x,y\n\"1,234\",5\n7,2\n"), "\"1,234\" was read as 1234");
}

#[test]
fn names_may_look_like_numbers() {
    let body = CLEAN.split_once('\n').unwrap().1;
    for (header, names) in
        [("900,902,904,y", ["900", "902", "904"]), ("2019,2020,2021,2022", ["2019", "2020", "2021"])]
    {
        assert_notice(&assert_clean(format!("{header}\n{body}").as_bytes(), names, header), "row 1 as names");
    }
    assert_eq!(read("plot,2019,2020\np,1.5,2.5\nq,3,2\nr,1,7\n").response, "2020");
    assert_notice(&assert_clean(body.as_bytes(), ["X1", "X2", "X3"], "no header"), "row 1 as data");
    assert_eq!(read("1,2,3\n4,5,6\n7,8,10\n").b, [3.0, 6.0, 10.0]);
}

#[test]
fn names_are_unique_and_only_text() {
    let table = read("a,a,a (2),\"<b>two\nlines</b>\",y\n1,2,3,4,5\n6,8,7,0,1\n");
    assert_eq!(table.features, ["a", "a (3)", "a (2)", "<b>two lines</b>"]);
}

#[test]
fn quotes_protect_separators() {
    for quoted in ["\"a, \"\"b\"\" c\"", " \"a, b\"", "\"a, \\\"b\\\", c\"", "5\" pot", "#1 plot"] {
        assert_eq!(read(&format!("name,x,y\n{quoted},1,2\nm,3,5\nn,4,9\n")).b, [2.0, 5.0, 9.0], "{quoted}");
    }
}

#[test]
fn aligned_text_may_have_blank_cells_and_spaces_in_names() {
    let table = read(
        "dry mass  leaf area  yield\n     1.5         20      3\n     2.5                 4\n     3.5         45      8\n",
    );
    assert_eq!(table.features, ["dry mass", "leaf area"]);
    assert_eq!(table.rows, [[1.5, 20.0], [3.5, 45.0]]);
}

#[test]
fn levels_are_encoded_among_the_complete_rows() {
    let table = read("soil,y\nsand,1\nclay,2\nSand,3\nnone,4\nclay,5\nchalk,NA\nnone,6\n");
    assert_eq!(table.features, ["soil=none", "soil=sand"]);
    assert_eq!(table.rows[..4], [[0.0, 1.0], [0.0, 0.0], [0.0, 1.0], [1.0, 0.0]]);
}

#[test]
fn a_level_that_may_be_misspelled_is_pointed_out() {
    let table = read(&format!("soil,y\n{}ｓａｎｄ,3\nclay.,4\nsnad,5\n", "sand,1\nclay,2\n".repeat(5)));
    assert_eq!(table.features, ["soil=sand", "soil=snad"]);
    assert_notice(&table, "level \"snad\"");
}

#[test]
fn a_response_of_two_levels_becomes_0_and_1() {
    let table = read_table(b"Ill,x\nyes,1\nno,5\nyes,2\n", Some("ill")).unwrap();
    assert_eq!(table.b, [1.0, 0.0, 1.0]);
    assert_notice(&table, "0 for \"no\" and 1 for \"yes\"");
}

#[test]
fn columns_that_are_no_features_are_left_out_and_counted() {
    let table = read(
        "plot_id,name,day,c,near,void,x,y\n17,p,2024-01-01,0.1,0.3,,1,2\n12,q,2024-01-02,0.1,0.30000000000000004,,5,3\n31,r,2024-01-02,0.1,0.3,,2,7\n",
    );
    assert_eq!(table.features, ["x"]);
    for notice in ["(row index)", "(row names)", "(dates or times)", "2 columns (constant)", "(empty)"] {
        assert_notice(&table, notice);
    }
}
