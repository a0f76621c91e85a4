//! Drawing each kind of mark within the plotting area.

use super::Frame;
use super::axis::Axis;
use super::clip::{self, Spot};
use super::figure::{Look, Mark, Shape};
use super::pen::{Pen, Surface, paint};
use plotters::prelude::{DrawingBackend, RGBAColor};

/// Where a mark has been drawn, in CSS pixels.
#[derive(Default)]
pub struct Footprint {
    pub lines: Vec<Vec<Spot>>,
    /// Each with its radius.
    pub dots: Vec<(Spot, f64)>,
    pub arrowhead: Option<(Spot, f64)>,
    pub text_at: Option<Spot>,
    has_area: bool,
}

impl Footprint {
    pub fn is_visible(&self) -> bool {
        self.has_area || !self.lines.is_empty() || !self.dots.is_empty()
    }
}

/// `exits` are the arrowheads of the lines that have left the plot so far.
pub fn draw(
    surface: &mut impl Surface,
    look: &Look,
    frame: &Frame,
    axes: [&Axis; 2],
    mark: &Mark,
    exits: &mut Vec<Spot>,
) -> Footprint {
    let mut pen = Pen::on(surface, look, &mark.dash);
    let mut spots: Vec<Spot> =
        mark.x.0.iter().zip(&mark.y.0).map(|(&x, &y)| [axes[0].share(x), axes[1].share(y)]).collect();
    let (colour, size) = (mark.paint(), mark.size_in(look));
    let placed = |spots: Vec<Spot>| spots.into_iter().map(|spot| frame.place(spot));
    let mut footprint = Footprint::default();
    if mark.shape != Shape::Line {
        spots.retain(|spot| !spot[0].is_nan() && !spot[1].is_nan());
    }
    match mark.shape {
        Shape::Line | Shape::Series => {
            // Iteration 0 has no place on a logarithmic axis, and no line comes from it.
            spots.retain(|spot| mark.shape == Shape::Line || spot[0] > -1e8);
            spots.dedup();
            let spots = if mark.shape == Shape::Series { clip::thinned(&spots, frame.width) } else { spots };
            let simplified = |stretch| clip::simplified(&placed(stretch).collect::<Vec<_>>(), 0.1);
            footprint.lines = clip::line(&spots).into_iter().map(simplified).collect();
            footprint.lines.iter().for_each(|line| pen.line(line.iter().copied(), colour, size));
            if footprint.lines.is_empty() && !mark.name.is_empty() {
                // A run that has taken no step is still there to be named.
                let inside = spots.iter().filter(|&&spot| clip::is_inside(spot));
                footprint.dots = inside.map(|&spot| (frame.place(spot), size)).collect();
                footprint.dots.iter().for_each(|&(centre, _)| pen.circle(centre, size, colour, None));
            }
            if let Some([from, exit]) = clip::exit(&spots).filter(|_| mark.diverges) {
                let ([mut x, y], length) = (frame.place(exit), 0.95 * look.font_size);
                let [dx, dy] = heading(frame.place(from), [x, y]).map(|share| share * length);
                // Those that leave through the top together stand side by side.
                while exit[1] > 0.999
                    && exits.iter().any(|other| (other[0] - x).hypot(other[1] - y) < 0.6 * length)
                {
                    x += length;
                }
                exits.push([x, y]);
                arrowhead(&mut pen, [x + 0.7 * dx, y + 0.7 * dy], [dx, dy], 0.5, colour);
                footprint.arrowhead = Some(([x, y], 0.5 * length));
            }
        }
        Shape::Arrow => {
            if let Some(&[from, to]) = clip::line(&spots).first().and_then(|stretch| stretch.first_chunk()) {
                let ([x0, y0], [x1, y1]) = (frame.place(from), frame.place(to));
                let head =
                    if clip::is_inside(spots[1]) { (4.5 * size).min((x1 - x0).hypot(y1 - y0)) } else { 0.0 };
                let [dx, dy] = heading([x0, y0], [x1, y1]).map(|share| share * head);
                pen.line([[x0, y0], [x1 - 0.9 * dx, y1 - 0.9 * dy]], colour, size);
                arrowhead(&mut pen, [x1, y1], [dx, dy], 0.4, colour);
                footprint.lines.push(vec![[x0, y0], [x1, y1]]);
                footprint.arrowhead = Some(([x1 - 0.7 * dx, y1 - 0.7 * dy], 0.4 * head));
            }
        }
        Shape::Area => {
            let corners = clip::polygon(spots);
            footprint.has_area = !corners.is_empty();
            pen.area(placed(corners), colour);
        }
        Shape::Dots | Shape::Rings | Shape::Clearance => {
            let outline = (mark.shape == Shape::Rings).then_some(1.5 * look.weight);
            spots.retain(|&spot| clip::is_inside(spot));
            footprint.dots = placed(spots).map(|centre| (centre, size)).collect();
            if mark.shape != Shape::Clearance {
                footprint.dots.iter().for_each(|&(centre, _)| pen.circle(centre, size, colour, outline));
            }
        }
        Shape::Text => {
            footprint.text_at =
                spots.first().filter(|&&spot| clip::is_inside(spot)).map(|&spot| frame.place(spot));
        }
        Shape::Cells => {
            footprint.has_area = true;
            spots.first_chunk().into_iter().for_each(|&corners| cells(&mut pen, frame, corners, mark))
        }
    }
    footprint
}

/// Of unit length; upwards where there is no way to tell.
fn heading(from: Spot, to: Spot) -> Spot {
    let length = (to[0] - from[0]).hypot(to[1] - from[1]);
    if length > 1e-9 { [0, 1].map(|axis| (to[axis] - from[axis]) / length) } else { [0.0, -1.0] }
}

/// `along` runs from its base to its tip, and `spread` is its half-width as a share of that.
fn arrowhead(pen: &mut Pen<impl DrawingBackend>, [x, y]: Spot, along: Spot, spread: f64, colour: RGBAColor) {
    let [dx, dy] = along;
    pen.area(
        [[x, y], [x - dx - spread * dy, y - dy + spread * dx], [x - dx + spread * dy, y - dy - spread * dx]],
        colour,
    );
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
