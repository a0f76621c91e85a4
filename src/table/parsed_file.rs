//! Stage 5: the stages before it, in turn. A parsed file knows what each column holds, but has no response yet.

use crate::Error;
use crate::linalg::Sparse;
use crate::table::cells::{
    DecimalMark, Grid, Reading, Separator, bad_file, count, limits, list, names, quote,
};
use crate::table::columns::{Cells, Column, Evidence, Kind, Reason, Verdict, shared_mark};
use crate::table::formats::{aligned, arff, decode, delimited, foreign, gzip, libsvm, workbook};
use crate::table::layout::rows::Layout;

/// In a shorter table, a feature may well run 1, 2, 3.
const ROWS_TO_TRUST_A_COUNT: usize = 10;

#[derive(Default)]
pub struct ParsedFile {
    /// How the file was understood, in words.
    pub format: String,
    pub columns: Vec<Column>,
    /// The features of a LIBSVM file.
    pub sparse: Option<Sparse>,
    /// Where each row stands in the file.
    pub lines: Vec<u32>,
    pub notices: Vec<String>,
    /// The visible sheets of a workbook.
    pub sheets: Vec<String>,
}

impl ParsedFile {
    pub fn parse(bytes: &[u8]) -> Result<Self, Error> {
        Self::parse_as(bytes, &Reading::default())
    }

    pub fn parse_as(bytes: &[u8], reading: &Reading) -> Result<Self, Error> {
        if bytes.len() > limits::MAX_BYTES {
            return Err(limits::too_many_bytes("it"));
        }
        let bytes = &*gzip::unpacked(bytes)?;
        if bytes.starts_with(b"PK\x03\x04") {
            let worksheet = workbook::read(bytes, reading.sheet.as_deref())?;
            let origin = format!("xlsx, sheet {}", quote(&worksheet.name));
            let mut file = Self::from_grid(&worksheet.grid, &origin, reading)?;
            file.notices.extend(worksheet.notices);
            return Ok(Self { sheets: worksheet.all_names, ..file });
        }
        foreign::vet_bytes(bytes)?;
        let (text, encoding) = decode::decode(bytes, reading.encoding.as_deref())?;
        if text.trim().is_empty() {
            return Err(bad_file("it is empty"));
        }
        foreign::vet_text(&text)?;
        if reading.separator.is_none() && libsvm::recognises(&text) {
            return Ok(Self::from_samples(libsvm::read(&text)?, encoding));
        }
        let (grid, reading, origin) = if arff::recognises(&text) {
            let (grid, declared) = arff::read(&text, reading)?;
            (grid, declared, format!("ARFF, {encoding}"))
        } else {
            let separator = reading.separator.unwrap_or_else(|| Separator::detect(&text));
            limits::check_text(&text, separator)?;
            let grid = match separator {
                Separator::Spaces => aligned::read(&text)?,
                _ => delimited::read(&text, separator)?,
            };
            (grid, reading.clone(), format!("Text, {encoding}, separated by {}", separator.name()))
        };
        let is_garbled = text.contains(char::REPLACEMENT_CHARACTER);
        drop(text);
        let mut file = Self::from_grid(&grid, &origin, &reading)?;
        if is_garbled {
            file.notices.push(format!("Some bytes are not valid {encoding}, and show as \u{FFFD}."));
        } else if !encoding.starts_with("UTF") && reading.encoding.is_none() {
            file.notices
                .push(format!("Guessed the encoding {encoding}. If names look wrong, save as UTF-8."));
        }
        Ok(file)
    }

    fn from_samples(samples: libsvm::Samples, encoding: &str) -> Self {
        let libsvm::Samples { features, labels, lines, first_index } = samples;
        let feature = |j: usize| Column::of_sparse(format!("X{}", first_index + j as u64), &features, j);
        let mut columns = Vec::from_iter((0..features.columns()).map(feature));
        columns.push(Column::numeric("label".into(), labels));
        let format = format!("LIBSVM, {encoding}, indices from {first_index}");
        Self { format, columns, sparse: Some(features), lines, ..Self::default() }
    }

    fn from_grid(grid: &Grid, origin: &str, reading: &Reading) -> Result<Self, Error> {
        let Layout { body, width, names: given, header_line, mut notices } = Layout::of(grid, reading)?;
        let given_name = |position: usize| given.as_ref().map(|names| names[position].as_str());
        // Separators at the edge of every row make no column.
        let is_real = |cells: &Cells| {
            given_name(cells.position).is_some_and(|name| !name.is_empty())
                || !cells.iter().all(|cell| cell.is_empty())
        };
        let sources: Vec<Cells> =
            (0..width).map(|position| Cells { body: &body, position }).filter(is_real).collect();
        let name =
            |(cells, number): (&Cells, usize)| match names::tidy(given_name(cells.position).unwrap_or("")) {
                blank if blank.is_empty() => format!("X{number}"),
                name => name,
            };
        let mut column_names: Vec<String> = sources.iter().zip(1..).map(name).collect();
        names::make_unique(&mut column_names);

        let (mut columns, has_commas) = read_columns(&sources, column_names, grid, reading, &mut notices);
        let unnamed = sources.iter().map(|cells| given_name(cells.position).is_some_and(names::is_blank));
        leave_out_indices(&mut columns, &unnamed.collect::<Vec<_>>(), reading);

        let mark = match grid.separator {
            None => "",
            Some(_) if has_commas => ", decimal comma",
            Some(_) => ", decimal point",
        };
        let header = header_line.map_or("no header".to_owned(), |line| format!("names in row {line}"));
        let lines: Vec<u32> = body.iter().map(|row| row.line()).collect();
        let hidden =
            Vec::from_iter(lines.iter().filter(|line| grid.hidden_lines.binary_search(line).is_ok()));
        if !hidden.is_empty() {
            let (how_many, which) =
                (count(hidden.len(), "hidden row"), list(hidden.iter().map(|line| line.to_string())));
            notices.push(format!("Read {how_many} of the workbook like any other: {which}."));
        }
        Ok(Self { format: format!("{origin}{mark}, {header}"), columns, lines, notices, ..Self::default() })
    }
}

/// The columns, and whether any of them has decimal commas.
fn read_columns(
    sources: &[Cells],
    names: Vec<String>,
    grid: &Grid,
    reading: &Reading,
    notices: &mut Vec<String>,
) -> (Vec<Column>, bool) {
    let evidence: Vec<Evidence> = sources.iter().map(|cells| Evidence::gather(cells.iter())).collect();
    let (shared, kinds) = (shared_mark(&evidence), reading.kinds_by_name());
    let (mut columns, mut has_commas, mut assumption) = (Vec::new(), false, None);
    for ((&cells, evidence), name) in sources.iter().zip(&evidence).zip(names) {
        let verdict =
            reading.decimal_mark.map_or_else(|| evidence.verdict(shared, grid.separator), Verdict::Sure);
        let mark = match verdict {
            Verdict::Sure(mark) | Verdict::Assumed(mark, _) => mark,
            Verdict::Ambiguous(_) => DecimalMark::Point,
        };
        let forced = kinds.get(name.as_str()).copied();
        let mut column = Column::read(name, cells, mark, forced);
        column.is_hidden = forced.is_none() && grid.hidden_columns.binary_search(&cells.position).is_ok();
        if column.kind == Kind::Number {
            has_commas |= mark == DecimalMark::Comma;
            match verdict {
                Verdict::Sure(_) => {}
                Verdict::Assumed(_, row) => {
                    let place = cells.locate(row, &column.name);
                    assumption.get_or_insert(format!("In {place} was read as {}.", column.values[row]));
                }
                Verdict::Ambiguous(row) => {
                    let cause = "may have a decimal mark or a thousands mark (save it as xlsx, or without thousands marks)";
                    column.flaw = Some(format!("{} {cause}", cells.locate(row, &column.name)));
                }
            }
        }
        columns.push(column);
    }
    notices.extend(assumption);
    (columns, has_commas)
}

fn leave_out_indices(columns: &mut [Column], unnamed: &[bool], reading: &Reading) {
    let kinds = reading.kinds_by_name();
    let usable = columns.iter().filter(|column| !matches!(column.kind, Kind::LeftOut(_))).count();
    for (position, column) in
        columns.iter_mut().enumerate().filter(|(_, column)| !kinds.contains_key(&*column.name))
    {
        // With two columns, 1, 2, 3, … is the only feature there is.
        let is_counter = position == 0 && usable > 2 && column.values.len() >= ROWS_TO_TRUST_A_COUNT;
        let is_unnamed = (position == 0 && unnamed[0]) || names::is_blank(&column.name);
        if (is_unnamed && column.could_be_index())
            || (names::suggests_identifier(&column.name) && column.could_identify_rows())
            || ((is_counter || unnamed[position]) && column.counts_rows())
        {
            column.leave_out(Reason::RowIndex);
        }
    }
}
