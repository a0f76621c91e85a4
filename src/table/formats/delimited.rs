//! CSV and its kin into a grid.

use crate::Error;
use crate::table::cells::{Cell, Grid, Separator, bad_file, limits, without_single_quotes};
use std::borrow::Cow;

pub fn read(text: &str, separator: Separator) -> Result<Grid, Error> {
    let vet = |escapes: bool| Ok((escapes, vet_quotes(text.as_bytes(), separator.byte(), escapes)?));
    // Where the quotes close only under the other rule, that is the one.
    let likely = escapes_with_backslash(text, separator.byte());
    let (escapes, bytes) = vet(likely).or_else(|error: Error| vet(!likely).map_err(|_| error))?;
    let mut reader = (csv::ReaderBuilder::new().has_headers(false).flexible(true))
        .delimiter(separator.byte())
        .escape(escapes.then_some(b'\\'))
        .from_reader(&*bytes);
    let mut grid = Grid::separated_by(separator);
    let mut record = csv::StringRecord::new();
    loop {
        // The reader's position lies before the blank lines that it is about to skip.
        let position = reader.position();
        let blank_lines = bytes[position.byte() as usize..].iter().take_while(|&&byte| byte == b'\n').count();
        let line = position.line() as usize + blank_lines;
        if !reader.read_record(&mut record).map_err(|error| bad_file(format!("row {line}: {error}")))? {
            return Ok(grid);
        }
        if line > 1 || text.lines().next().and_then(Separator::declared_by).is_none() {
            grid.push_row(line, record.iter().map(without_single_quotes).map(Cell::Text))?;
        }
    }
}

/// R's `write.table` puts `\"` for a quote within a field. At a field's end it is more likely a Windows path.
fn escapes_with_backslash(text: &str, delimiter: u8) -> bool {
    let ends_field = |byte: Option<&u8>| byte.is_none_or(|&byte| byte == delimiter || byte == b'\n');
    let mut rests = text.split("\\\"").skip(1).map(str::as_bytes).filter(|rest| !rest.is_empty());
    rests.any(|rest| if rest[0] == b'"' { ends_field(rest.get(1)) } else { !ends_field(rest.first()) })
}

/// Does what the CSV reader does not: refuses a quote that is never closed, which would swallow the rest of
/// the file, and a row too long to hold, and takes out spaces before an opening quote.
fn vet_quotes(bytes: &[u8], delimiter: u8, escapes: bool) -> Result<Cow<'_, [u8]>, Error> {
    let (mut tidied, mut copied) = (Vec::new(), 0);
    let (mut at, mut line_start, mut column) = (0, 0, 1);
    while at < bytes.len() {
        let spaces = bytes[at..].iter().take_while(|&&byte| byte == b' ').count();
        if bytes.get(at + spaces) == Some(&b'"') {
            if spaces > 0 {
                tidied.extend_from_slice(&bytes[copied..at]);
                copied = at + spaces;
            }
            at = after_closing_quote(bytes, at + spaces + 1, delimiter, escapes).ok_or_else(|| {
                let line = 1 + bytes[..line_start].iter().filter(|&&byte| byte == b'\n').count();
                bad_file(format!("row {line}, column {column}: a quote is opened and never closed"))
            })?;
        }
        at += bytes[at..].iter().take_while(|&&byte| byte != delimiter && byte != b'\n').count() + 1;
        (line_start, column) =
            if bytes.get(at - 1) == Some(&b'\n') { (at, 1) } else { (line_start, column + 1) };
        if column > limits::MAX_RAW_CELLS {
            return Err(limits::too_many_cells());
        }
    }
    if copied == 0 {
        return Ok(bytes.into());
    }
    tidied.extend_from_slice(&bytes[copied..]);
    Ok(tidied.into())
}

fn after_closing_quote(bytes: &[u8], mut at: usize, delimiter: u8, escapes: bool) -> Option<usize> {
    let mut spans_lines = false;
    loop {
        match (*bytes.get(at)?, bytes.get(at + 1).copied()) {
            (b'"', Some(b'"')) => at += 1,
            (b'\\', _) if escapes => at += 1,
            (b'"', next) => {
                // A quote on a later line that ends no field is the opening quote of another.
                let ends_field = next.is_none_or(|byte| [delimiter, b'\n', b' '].contains(&byte));
                return (ends_field || !spans_lines).then_some(at + 1);
            }
            (byte, _) => spans_lines |= byte == b'\n',
        }
        at += 1;
    }
}
