//! The title, legend and parameters that make an exported figure stand on its own.

use super::figure::{Annotation, Figure};
use super::legend;
use super::pen::{Pen, Surface, paint, text_width};

/// Some programs ignore the font that an SVG carries, and the one that they take instead may be this much wider.
const WIDER_FONT: f64 = 1.2;

/// Draws them, and returns the heights that they take above and below the plot.
pub fn draw(surface: &mut impl Surface, figure: &Figure, annotation: &Annotation) -> (f64, f64) {
    let (look, em) = (&figure.look, figure.look.font_size);
    let (left, room, leading) = (em, figure.width - 2.0 * em, 1.5 * em);
    let entry_width = |text: &str| 4.0 * em + WIDER_FONT * text_width(text, em);
    let legend = wrapped(annotation.legend.iter(), room, |mark| entry_width(&mark.text));
    let caption = wrapped(annotation.caption.split_inclusive(' '), room, |word| {
        WIDER_FONT * text_width(word, 0.9 * em)
    });
    let below = leading * (legend.len() + caption.len()) as f64 + em;

    Pen::on(surface, look, &[]).text(&annotation.title, [left, 1.4 * em], 1, 1.25 * em, paint(look.ink, 1.0));
    let mut y = figure.height - below + em;
    for row in legend {
        let mut x = left;
        for mark in row {
            legend::entry(surface, look, mark, &mark.text, [x, y]);
            x += entry_width(&mark.text);
        }
        y += leading;
    }
    for words in caption {
        Pen::on(surface, look, &[]).text(&words.concat(), [left, y], 1, 0.9 * em, paint(look.muted, 1.0));
        y += leading;
    }
    (if annotation.title.is_empty() { 0.2 * em } else { 2.4 * em }, below)
}

fn wrapped<Item>(
    items: impl Iterator<Item = Item>,
    room: f64,
    width: impl Fn(&Item) -> f64,
) -> Vec<Vec<Item>> {
    let mut rows: Vec<Vec<Item>> = Vec::new();
    let mut used = 0.0;
    for item in items {
        used += width(&item);
        match rows.last_mut().filter(|_| used <= room) {
            Some(row) => row.push(item),
            None => {
                used = width(&item);
                rows.push(vec![item]);
            }
        }
    }
    rows
}
