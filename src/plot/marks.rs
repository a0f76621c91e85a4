//! Drawing each kind of mark within the plotting area.

use super::Frame;
use super::axis::Axis;
use super::clip::{self, Spot};
use super::figure::{Look, Mark, Shape};
use super::pen::{Pen, Surface, paint, text_width};
use plotters::prelude::DrawingBackend;

pub fn draw(surface: &mut impl Surface, look: &Look, frame: &Frame, axes: [&Axis; 2], mark: &Mark) {
    let mut pen = Pen::on(surface, look, &mark.dash);
    let mut spots: Vec<Spot> =
        mark.x.0.iter().zip(&mark.y.0).map(|(&x, &y)| [axes[0].share(x), axes[1].share(y)]).collect();
    let colour = paint(mark.colour, mark.opacity.unwrap_or(1.0));
    let size = mark.size.unwrap_or(2.0) * look.weight;
    let placed = |spots: Vec<Spot>| spots.into_iter().map(|spot| frame.place(spot));
    if mark.shape != Shape::Line {
        spots.retain(|spot| !spot[0].is_nan() && !spot[1].is_nan());
    }
    match mark.shape {
        Shape::Line | Shape::Series => {
            // Iteration 0 has no place on a logarithmic axis, and no line comes from it.
            spots.retain(|spot| mark.shape == Shape::Line || spot[0] > -1e8);
            let spots = if mark.shape == Shape::Series { clip::thinned(&spots, frame.width) } else { spots };
            clip::line(&spots).into_iter().for_each(|stretch| pen.line(placed(stretch), colour, size));
        }
        Shape::Arrow => {
            let Some(&[from, to]) = clip::line(&spots).first().and_then(|stretch| stretch.first_chunk())
            else {
                return;
            };
            let ([x0, y0], [x1, y1]) = (frame.place(from), frame.place(to));
            let length = (x1 - x0).hypot(y1 - y0).max(1e-9);
            let head = if clip::is_inside(spots[1]) { (4.5 * size).min(length) } else { 0.0 };
            let (dx, dy) = ((x1 - x0) / length * head, (y1 - y0) / length * head);
            pen.line([[x0, y0], [x1 - 0.9 * dx, y1 - 0.9 * dy]], colour, size);
            pen.area(
                [
                    [x1, y1],
                    [x1 - dx - 0.4 * dy, y1 - dy + 0.4 * dx],
                    [x1 - dx + 0.4 * dy, y1 - dy - 0.4 * dx],
                ],
                colour,
            );
        }
        Shape::Area => pen.area(placed(clip::polygon(spots)), colour),
        Shape::Dots | Shape::Rings => {
            let outline = (mark.shape == Shape::Rings).then_some(1.5 * look.weight);
            spots.retain(|&spot| clip::is_inside(spot));
            placed(spots).for_each(|centre| pen.circle(centre, size, colour, outline));
        }
        Shape::Text => {
            let Some(&spot) = spots.first().filter(|&&spot| clip::is_inside(spot)) else { return };
            label(&mut pen, look, frame, frame.place(spot), mark);
        }
        Shape::Cells => {
            spots.first_chunk().into_iter().for_each(|&corners| cells(&mut pen, frame, corners, mark))
        }
    }
}

/// Text beside a point, kept within the plotting area.
fn label(pen: &mut Pen<impl DrawingBackend>, look: &Look, frame: &Frame, [x, y]: Spot, mark: &Mark) {
    let size = look.font_size * mark.size.unwrap_or(1.0);
    let (width, (across, up)) = (text_width(&mark.text, size), mark.side);
    let (margin, reach) = (0.55 * size, width * f64::from(1 - across) / 2.0);
    let x = (x + f64::from(across) * margin)
        .min(frame.left + frame.width - (width - reach))
        .max(frame.left + reach + 2.0);
    let y = (y - f64::from(up) * 1.6 * margin).min(frame.top + frame.height - margin).max(frame.top + margin);
    pen.text(&mark.text, [x, y], across, size, paint(mark.colour, mark.opacity.unwrap_or(1.0)));
}

fn cells(pen: &mut Pen<impl DrawingBackend>, frame: &Frame, [from, to]: [Spot; 2], mark: &Mark) {
    let columns = mark.columns.max(1);
    let rows = mark.shades.0.len() / columns;
    let corner = |column: usize, row: usize| {
        let shares = [column as f64 / columns as f64, row as f64 / rows as f64];
        frame
            .place([0, 1].map(|axis| (from[axis] + shares[axis] * (to[axis] - from[axis])).clamp(0.0, 1.0)))
            .map(f64::round)
    };
    for (row, shades) in mark.shades.0.chunks_exact(columns).enumerate() {
        let mut column = 0;
        for stretch in shades.chunk_by(|a, b| a == b) {
            if let Some(&colour) = mark.palette.get(stretch[0] as usize).filter(|_| stretch[0] >= 0.0) {
                pen.rectangle(
                    corner(column, row + 1),
                    corner(column + stretch.len(), row),
                    paint(colour, mark.opacity.unwrap_or(1.0)),
                );
            }
            column += stretch.len();
        }
    }
}
