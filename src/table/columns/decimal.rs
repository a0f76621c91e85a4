//! Whether 1,234 is about one or about a thousand.

use crate::table::cells::{Cell, DecimalMark, Separator};
use DecimalMark::{Comma, Point};

/// Once so many cells have shown their mark, the rest need not be parsed under both.
const ENOUGH_CELLS: usize = 15;

/// What the cells of one column say about its decimal mark.
#[derive(Default)]
pub struct Evidence {
    only_point: usize,
    only_comma: usize,
    /// The first cell that both marks read, each in its own way: its row, and the mark it holds.
    ambiguous: Option<(usize, DecimalMark)>,
    ambiguous_cells: usize,
    has_unmarked: bool,
}

pub enum Verdict {
    Sure(DecimalMark),
    /// The usual reading, though the cell in this row could be read otherwise.
    Assumed(DecimalMark, usize),
    /// Nothing tells how to read the cell in this row.
    Ambiguous(usize),
}

impl Evidence {
    pub fn gather<'a>(cells: impl Iterator<Item = Cell<'a>>) -> Self {
        let mut evidence = Self::default();
        for (row, cell) in cells.enumerate() {
            if evidence.only_point + evidence.only_comma >= ENOUGH_CELLS {
                break;
            }
            let Cell::Text(text) = cell else { continue };
            if !text.contains(['.', ',', '．', '，']) {
                evidence.has_unmarked |= text.starts_with(|character: char| character.is_ascii_digit());
                continue;
            }
            match (cell.number_with_unit(Point), cell.number_with_unit(Comma)) {
                (Some(_), None) => evidence.only_point += 1,
                (None, Some(_)) => evidence.only_comma += 1,
                (Some(_), Some(_)) => {
                    evidence.ambiguous_cells += 1;
                    evidence.ambiguous.get_or_insert((row, if text.contains(',') { Comma } else { Point }));
                }
                (None, None) => {}
            }
        }
        evidence
    }

    fn mark(&self) -> Option<DecimalMark> {
        let commoner = if self.only_comma > self.only_point { Comma } else { Point };
        (self.only_point + self.only_comma > 0).then_some(commoner)
    }

    /// The column's own cells decide, then the other columns, then the custom that goes with the separator.
    pub fn verdict(&self, file: Option<DecimalMark>, separator: Option<Separator>) -> Verdict {
        // Whole numbers beside many with exactly three decimals look like thousands, whatever other columns do.
        let looks_grouped = self.has_unmarked && self.ambiguous_cells >= 30;
        let is_doubtful = |mark| looks_grouped && self.ambiguous.is_some_and(|(_, held)| held == mark);
        let known = self.mark().or(file.filter(|&mark| !is_doubtful(mark)));
        let (None, Some((row, held))) = (known, self.ambiguous) else {
            return Verdict::Sure(known.unwrap_or(Point));
        };
        match (held, separator) {
            (Comma, Some(Separator::Comma)) => Verdict::Assumed(Point, row),
            (Comma, Some(Separator::Semicolon)) => Verdict::Assumed(Comma, row),
            (Comma, _) => Verdict::Ambiguous(row),
            // 987 beside 1.234 suggests thousands.
            (Point, Some(Separator::Semicolon)) if self.has_unmarked => Verdict::Ambiguous(row),
            (Point, Some(Separator::Comma)) => Verdict::Sure(Point),
            (Point, _) => Verdict::Assumed(Point, row),
        }
    }
}

/// The mark on which all columns that show one agree.
pub fn shared_mark(columns: &[Evidence]) -> Option<DecimalMark> {
    let mut marks = columns.iter().filter_map(Evidence::mark);
    marks.next().filter(|&first| marks.all(|mark| mark == first))
}
