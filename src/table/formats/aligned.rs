//! Text separated or aligned by spaces into a grid.

use crate::Error;
use crate::table::cells::{
    Cell, Grid, Separator, comment_text, is_comment, is_decoration, limits, parse_loosely,
};
use std::ops::Range;

/// Text that was aligned for the eye has no longer lines.
const LONGEST_ALIGNED_LINE: usize = 100_000;

pub fn read(text: &str) -> Result<Grid, Error> {
    let alignment = Alignment::find(text);
    let mut grid = Grid::separated_by(Separator::Spaces);
    for (index, line) in text.lines().enumerate() {
        if let Some(fields) = alignment.as_ref().and_then(|alignment| alignment.fields(index, line)) {
            grid.push_row(index + 1, fields.iter().map(|field| Cell::Text(field)))?;
        } else if let Some(comment) = comment_text(line).filter(|_| line.trim_start().starts_with("# ")) {
            // The sign is joined to the first word, so that NumPy's names line up with their columns.
            grid.push_row(index + 1, words(&format!("#{comment}")).map(Cell::Text))?;
        } else if line.contains("\\\"") {
            let unescaped = Vec::from_iter(words(line).map(|word| word.replace("\\\"", "\"")));
            grid.push_row(index + 1, unescaped.iter().map(|word| Cell::Text(word)))?;
        } else {
            grid.push_row(index + 1, words(line).map(Cell::Text))?;
        }
    }
    Ok(grid)
}

fn words(line: &str) -> impl Iterator<Item = &str> {
    Separator::Spaces.fields(line)
}

fn is_content(line: &str) -> bool {
    !is_comment(line) && !is_decoration(line)
}

/// Columns told by position, for when counting words fails: a cell is blank, or a name has a space in it.
struct Alignment {
    header_line: Option<usize>,
    body_lines: Range<usize>,
    /// In characters.
    columns: Vec<Range<usize>>,
}

impl Alignment {
    fn find(text: &str) -> Option<Self> {
        let content = || text.lines().enumerate().filter(|(_, line)| is_content(line));
        let has_numbers = |line| words(line).filter(|word| parse_loosely(word).is_some()).nth(1).is_some();
        // pandas ends a printed frame with its size in brackets.
        let mut numeric = content().filter(|(_, line)| has_numbers(line) && !line.starts_with('['));
        let first = numeric.next()?.0;
        let body_lines = first..numeric.last()?.0 + 1;
        let body = || content().filter(|(index, _)| body_lines.contains(index)).map(|(_, line)| line);
        let header = content().take_while(|&(index, _)| index < first).last();

        let widths = body().map(|line| words(line).count());
        let (fewest, most) =
            widths.fold((usize::MAX, 0), |(low, high), width| (low.min(width), high.max(width)));
        let names = header.map_or(most, |(_, line)| words(line).count());
        let words_suffice = fewest == most && (names == most || names + 1 == most);
        if words_suffice || text.lines().any(|line| line.len() > LONGEST_ALIGNED_LINE) {
            return None;
        }
        let columns = inked_ranges(body());
        let header = header.filter(|(_, line)| names_fit(line, &columns));
        let alignment =
            Self { header_line: header.map(|(index, _)| index), body_lines: body_lines.clone(), columns };
        let joins_numbers =
            |field: &String| field.contains(' ') && words(field).all(|w| parse_loosely(w).is_some());
        // Cutting costs a step per column, even in a short line.
        let is_small = alignment.columns.len().saturating_mul(body().count()) <= limits::MAX_RAW_CELLS;
        let is_sound = is_small && !body().any(|line| alignment.cut(line).iter().any(joins_numbers));
        (is_sound && alignment.columns.len() >= fewest.min(names)).then_some(alignment)
    }

    fn fields(&self, index: usize, line: &str) -> Option<Vec<String>> {
        if self.header_line == Some(index) {
            return Some(names_by_position(line, &self.columns));
        }
        (self.body_lines.contains(&index) && is_content(line)).then(|| self.cut(line))
    }

    fn cut(&self, line: &str) -> Vec<String> {
        let (mut characters, mut taken) = (line.chars(), 0);
        let field = |column: &Range<usize>| {
            let field: String = characters.by_ref().take(column.end - taken).collect();
            taken = column.end;
            field.trim().trim_matches('"').to_owned()
        };
        self.columns.iter().map(field).collect()
    }
}

/// The runs of positions at which some line has a visible character.
fn inked_ranges<'a>(lines: impl Iterator<Item = &'a str>) -> Vec<Range<usize>> {
    let mut inked = Vec::new();
    for (position, character) in lines.flat_map(|line| line.chars().enumerate()) {
        inked.resize(inked.len().max(position + 1), false);
        inked[position] |= !character.is_whitespace();
    }
    let mut end = 0;
    let runs = inked.chunk_by(|left, right| left == right).filter_map(|run| {
        end += run.len();
        run[0].then_some(end - run.len()..end)
    });
    runs.collect()
}

/// A title leaves some columns without a name; names leave at most the first.
fn names_fit(line: &str, columns: &[Range<usize>]) -> bool {
    names_by_position(line, columns).iter().skip(1).all(|name| !name.is_empty())
}

/// Gives each word to the column under it. A word over a gap goes with the nearer of its neighbours.
fn names_by_position(line: &str, columns: &[Range<usize>]) -> Vec<String> {
    let places = inked_ranges(std::iter::once(line));
    let mut names = vec![String::new(); columns.len()];
    let mut previous = 0;
    for (index, (place, word)) in places.iter().zip(line.split_whitespace()).enumerate() {
        let next = columns.partition_point(|column| column.end <= place.start).min(columns.len() - 1);
        let gap_before = index.checked_sub(1).map_or(usize::MAX, |before| place.start - places[before].end);
        let gap_after = places.get(index + 1).map_or(usize::MAX, |after| after.start - place.end);
        if columns[next].start < place.end || gap_after <= gap_before {
            previous = next;
        }
        names[previous].extend([" ", word]);
    }
    names
}
