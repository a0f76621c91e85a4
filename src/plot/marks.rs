//! Drawing each kind of mark within the plotting area.

use super::Frame;
use super::axis::Axis;
use super::clip::{self, Spot};
use super::figure::{Look, Mark, Shape};
use super::labels::{Layout, Subject};
use super::pen::{Pen, Surface, paint, text_width};
use plotters::prelude::{DrawingBackend, RGBAColor};

/// Where a mark has been drawn, in CSS pixels.
#[derive(Default)]
struct Footprint {
    lines: Vec<Vec<Spot>>,
    /// Each with its radius.
    dots: Vec<(Spot, f64)>,
    /// The point that its text or its name belongs to, if that is not the whole line.
    anchor: Option<Spot>,
}

/// Labels come last, when it is known what they must keep clear of; those of points before those of lines.
pub fn draw_all(surface: &mut impl Surface, look: &Look, frame: Frame, axes: [&Axis; 2], marks: &[Mark]) {
    let mut exits = Vec::new();
    let drawn: Vec<(&Mark, Footprint)> =
        marks.iter().map(|mark| (mark, draw(surface, look, &frame, axes, mark, &mut exits))).collect();
    // Lines of one name share one label, and count as the first of them.
    let owner = |index: usize| {
        let name = &marks[index].name;
        marks[..index].iter().position(|other| !name.is_empty() && other.name == *name).unwrap_or(index)
    };
    let is_line = |index: usize| !marks[index].name.is_empty() && !drawn[index].1.lines.is_empty();
    let mut labelled: Vec<usize> = (0..marks.len())
        .filter(|&index| drawn[index].1.anchor.is_some() || is_line(index) && owner(index) == index)
        .collect();
    if labelled.is_empty() {
        return;
    }
    labelled.sort_by_key(|&index| drawn[index].1.anchor.is_none());
    let mut layout = Layout::new(frame, look.font_size);
    for (index, (mark, Footprint { lines, dots, .. })) in
        drawn.iter().enumerate().filter(|(_, (mark, _))| !mark.is_background)
    {
        let owner = owner(index) as u16;
        lines.iter().for_each(|line| layout.add_line(owner, line, size_of(mark, look)));
        dots.iter().for_each(|&(centre, radius)| layout.add_dot(owner, centre, radius));
    }
    let mut pen = Pen::on(surface, look, &[]);
    for index in labelled {
        let (mark, footprint) = &drawn[index];
        let namesakes = drawn.iter().filter(|(other, _)| other.name == mark.name);
        let curves = Subject::Curves(index as u16, namesakes.map(|(_, own)| &own.lines[..]).collect());
        // With no room at its arrowhead, a line is named along its length.
        let subjects = match footprint.anchor {
            Some(point) if mark.shape == Shape::Text => vec![Subject::Point(point, mark.side)],
            Some(exit) => vec![Subject::Exit(exit), curves],
            None => vec![curves],
        };
        label(&mut pen, look, &mut layout, subjects, mark);
    }
}

fn size_of(mark: &Mark, look: &Look) -> f64 {
    mark.size.unwrap_or(2.0) * look.weight
}

/// `exits` are the arrowheads of the lines that have left the plot so far.
fn draw(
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
    let (colour, size) = (paint(mark.colour, mark.opacity.unwrap_or(1.0)), size_of(mark, look));
    let placed = |spots: Vec<Spot>| spots.into_iter().map(|spot| frame.place(spot));
    let mut footprint = Footprint::default();
    if mark.shape != Shape::Line {
        spots.retain(|spot| !spot[0].is_nan() && !spot[1].is_nan());
    }
    match mark.shape {
        Shape::Line | Shape::Series => {
            // Iteration 0 has no place on a logarithmic axis, and no line comes from it.
            spots.retain(|spot| mark.shape == Shape::Line || spot[0] > -1e8);
            let spots = if mark.shape == Shape::Series { clip::thinned(&spots, frame.width) } else { spots };
            footprint.lines =
                clip::line(&spots).into_iter().map(|stretch| placed(stretch).collect()).collect();
            footprint.lines.iter().for_each(|line| pen.line(line.iter().copied(), colour, size));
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
                footprint.dots.push(([x, y], 0.5 * length));
                footprint.anchor = Some([x, y]);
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
                footprint.dots.push(([x1 - 0.7 * dx, y1 - 0.7 * dy], 0.4 * head));
            }
        }
        Shape::Area => pen.area(placed(clip::polygon(spots)), colour),
        Shape::Dots | Shape::Rings | Shape::Clearance => {
            let outline = (mark.shape == Shape::Rings).then_some(1.5 * look.weight);
            spots.retain(|&spot| clip::is_inside(spot));
            footprint.dots = placed(spots).map(|centre| (centre, size)).collect();
            if mark.shape != Shape::Clearance {
                footprint.dots.iter().for_each(|&(centre, _)| pen.circle(centre, size, colour, outline));
            }
        }
        Shape::Text => {
            footprint.anchor =
                spots.first().filter(|&&spot| clip::is_inside(spot)).map(|&spot| frame.place(spot));
        }
        Shape::Cells => {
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

/// On a patch of the ground's colour, which hides the grid and the contours. With no room, it is left out.
fn label(
    pen: &mut Pen<impl DrawingBackend>,
    look: &Look,
    layout: &mut Layout,
    subjects: Vec<Subject>,
    mark: &Mark,
) {
    let (text, scale) =
        if mark.shape == Shape::Text { (&mark.text, mark.size.unwrap_or(1.0)) } else { (&mark.name, 0.97) };
    let (size, colour) = (look.font_size * scale, paint(mark.text_colour, 1.0));
    let padding = 0.12 * size;
    let extent = [text_width(text, size) + 2.0 * padding, 1.15 * size];
    let placement = subjects.into_iter().find_map(|subject| layout.place(subject, extent));
    let Some(placement) = placement.filter(|_| !text.is_empty()) else { return };
    let (from, to) = (placement.rectangle.from, placement.rectangle.to);
    pen.rectangle(from, to, paint(look.ground, 0.85));
    if let Some(leader) = placement.leader {
        pen.line(leader, paint(mark.text_colour, 0.85), look.weight);
        if mark.shape != Shape::Text {
            pen.circle(leader[0], 2.25 * look.weight, colour, None);
        }
    }
    let x = (from[0] + to[0]) / 2.0 - f64::from(placement.side) * (extent[0] / 2.0 - padding);
    pen.text(text, [x, (from[1] + to[1]) / 2.0], placement.side, size, colour);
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
