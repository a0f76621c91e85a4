//! The legend inside the plotting area, for the names that have no place beside their curves.

use super::Frame;
use super::clip::Spot;
use super::figure::{Look, Mark, Shape};
use super::layout::{Layout, Rectangle};
use super::pen::{Pen, Surface, paint, text_width};

/// Lengths in the legend's own ems. An entry's text starts `INDENT` after its sample does.
const SAMPLE: f64 = 2.4;
const INDENT: f64 = 2.9;
const LEADING: f64 = 1.3;
const PADDING: f64 = 0.4;
/// It shrinks to keep within these shares of the plotting area. Under a size that is still easy to read, in CSS
/// pixels, it shrinks only to fit at all.
const USUAL_SHARES: Spot = [0.6, 0.5];
const READABLE: f64 = 11.0;

pub struct Legend<'a> {
    marks: Vec<&'a Mark>,
    rows: usize,
    /// A column's width, in ems.
    width: f64,
    /// The figure's, at the legend's size.
    look: Look,
    pub rectangle: Rectangle,
}

impl<'a> Legend<'a> {
    pub fn place(marks: Vec<&'a Mark>, look: &Look, frame: Frame, layout: &mut Layout) -> Self {
        let width = INDENT + marks.iter().map(|mark| text_width(&mark.name, 1.0)).fold(0.0, f64::max);
        let ems = |rows: usize| {
            [width * marks.len().div_ceil(rows) as f64, LEADING * rows as f64]
                .map(|length| length + 2.0 * PADDING)
        };
        let (inset, usual) = (0.3 * look.font_size, 0.9 * look.font_size);
        let room = [frame.width, frame.height].map(|length| (length - 2.0 * inset).max(1.0));
        let fitting = |rows: usize, [across, down]: Spot| {
            (across * room[0] / ems(rows)[0]).min(down * room[1] / ems(rows)[1]).min(usual)
        };
        // It takes more columns only where they let its letters be larger.
        let merit = |rows: usize| (fitting(rows, [1.0, 1.0]).min(READABLE), fitting(rows, USUAL_SHARES));
        let choices = (1..=marks.len()).map(|columns| marks.len().div_ceil(columns));
        let rows =
            choices.reduce(|best, rows| if merit(rows) > merit(best) { rows } else { best }).unwrap_or(1);
        let font_size = merit(rows).0.max(merit(rows).1);
        // The samples shrink with it, so that they still hold a whole dash pattern.
        let look = Look { font_size, weight: look.weight * font_size / usual, ..look.clone() };
        let rectangle = layout.place_legend(ems(rows).map(|length| length * font_size), inset);
        Self { marks, rows, width, look, rectangle }
    }

    pub fn draw(&self, surface: &mut impl Surface) {
        let (look, em, Rectangle { from, to }) = (&self.look, self.look.font_size, self.rectangle);
        {
            let mut pen = Pen::on(surface, look, &[]);
            pen.rectangle(from, to, paint(look.ground, 0.88));
            pen.line([from, [to[0], from[1]], to, [from[0], to[1]], from], paint(look.grid, 1.0), 1.0);
        }
        for (index, mark) in self.marks.iter().enumerate() {
            let [column, row] = [index / self.rows, index % self.rows].map(|k| k as f64);
            let start = [
                from[0] + (PADDING + self.width * column) * em,
                from[1] + (PADDING + LEADING * (row + 0.5)) * em,
            ];
            entry(surface, look, mark, &mark.name, start);
        }
    }
}

/// A sample of the mark, and then its text.
pub fn entry(surface: &mut impl Surface, look: &Look, mark: &Mark, text: &str, [x, y]: Spot) {
    let (mut pen, em, colour) = (Pen::on(surface, look, &mark.dash), look.font_size, mark.paint());
    match mark.shape {
        Shape::Dots => pen.circle([x + 1.8 * em, y], 0.3 * em, colour, None),
        Shape::Rings => pen.circle([x + 1.8 * em, y], 0.3 * em, colour, Some(1.5)),
        Shape::Area | Shape::Cells => {
            pen.rectangle([x + 1.2 * em, y - 0.4 * em], [x + SAMPLE * em, y + 0.4 * em], colour)
        }
        _ => pen.line([[x, y], [x + SAMPLE * em, y]], colour, mark.size_in(look)),
    }
    pen.text(text, [x + INDENT * em, y], 1, em, paint(look.ink, 1.0));
}
