//! Figures on any plotters backend. Nothing here knows the solver or the DOM.

mod annotation;
mod axis;
mod clip;
mod figure;
mod labels;
mod layout;
mod legend;
mod marks;
mod pen;
mod svg;
#[cfg(test)]
mod tests;

pub use figure::Figure;
pub use pen::{SCALE, Surface};
pub use svg::to_svg;

use axis::{Axis, Tick};
use clip::Spot;
use figure::{AxisSpec, Look};
use pen::{Pen, paint, text_width};
use plotters::prelude::{DrawingBackend, FontTransform};
use serde::Serialize;

/// The plotting area, in CSS pixels.
#[derive(Clone, Copy, Serialize, tsify::Tsify)]
pub struct Frame {
    pub left: f64,
    pub top: f64,
    pub width: f64,
    pub height: f64,
    /// What the y axis takes to the left of it, with its label.
    pub margin: f64,
}

impl Frame {
    fn place(&self, [across, up]: Spot) -> Spot {
        [self.left + across * self.width, self.top + (1.0 - up) * self.height]
    }
}

/// Where a figure has been drawn, and how its curves are identified.
#[derive(Serialize, tsify::Tsify)]
pub struct Drawing {
    #[serde(flatten)]
    pub frame: Frame,
    /// The names that stand beside their curves.
    pub beside: Vec<String>,
    /// The names in the legend.
    pub listed: Vec<String>,
}

pub fn draw(surface: &mut impl Surface, figure: &Figure) -> Drawing {
    let (look, em) = (&figure.look, figure.look.font_size);
    Pen::on(surface, look, &[]).rectangle([0.0; 2], [figure.width, figure.height], paint(look.ground, 1.0));
    let (above, below) =
        figure.annotation.as_ref().map_or((0.0, 0.0), |text| annotation::draw(surface, figure, text));

    let (mut x_axis, mut y_axis) = (Axis::new(&figure.x), Axis::new(&figure.y));
    let is_bare = [&figure.x, &figure.y].iter().all(|axis| axis.ticks.as_ref().is_some_and(Vec::is_empty));
    let top = above + 0.8 * em;
    let axis_room = if figure.x.label.is_empty() { 1.9 } else { 3.2 };
    let height = (figure.height - top - below - if is_bare { 0.4 } else { axis_room } * em).max(1.0);
    let y_ticks = ticks(&figure.y, &y_axis, height / (2.6 * em));
    // A least width keeps the frame still as the labels change.
    let tick_room = y_ticks.iter().map(|tick| tick_width(tick, em)).fold(2.4 * em, f64::max);
    // An exported SVG may be shown in a wider font.
    let (tick_room, right) = if figure.annotation.is_some() {
        (1.2 * tick_room + 0.3 * em, 2.4 * em)
    } else {
        (tick_room, 1.7 * em)
    };
    let (left, right) = if is_bare { (0.4 * em, 0.4 * em) } else { (tick_room + 2.2 * em, right) };
    let mut frame = Frame { left, top, width: (figure.width - left - right).max(1.0), height, margin: left };
    if figure.square {
        let side = frame.width.min(height);
        let (left, top) = (left + (frame.width - side) / 2.0, top + (height - side) / 2.0);
        frame = Frame { left, top, width: side, height: side, ..frame };
    }
    if figure.equal_units {
        let unit = (x_axis.span() / frame.width).max(y_axis.span() / frame.height);
        x_axis.widen_to(unit * frame.width);
        y_axis.widen_to(unit * frame.height);
    }
    let x_ticks = ticks(&figure.x, &x_axis, frame.width / (if figure.x.log { 3.4 } else { 5.2 } * em));

    {
        let mut pen = Pen::on(surface, look, &[]);
        let (grid, muted, ink) = (paint(look.grid, 1.0), paint(look.muted, 1.0), paint(look.ink, 1.0));
        let bottom = frame.top + frame.height;
        for tick in &x_ticks {
            let x = crisp(frame.place([x_axis.share(tick.value), 0.0])[0]);
            pen.line([[x, frame.top], [x, bottom]], grid, 1.0);
            tick_label(&mut pen, look, tick, [x, bottom + em], 0);
        }
        for tick in &y_ticks {
            let y = crisp(frame.place([0.0, y_axis.share(tick.value)])[1]);
            pen.line([[frame.left, y], [frame.left + frame.width, y]], grid, 1.0);
            tick_label(&mut pen, look, tick, [frame.left - 0.5 * em, y], -1);
        }
        if !is_bare {
            let corners = [[0.0, 1.0], [0.0, 0.0], [1.0, 0.0]];
            pen.line(corners.map(|spot| frame.place(spot).map(crisp)), muted, 1.0);
        }
        if figure.annotation.is_some() {
            let [middle_x, middle_y] = frame.place([0.5, 0.5]);
            pen.text(&figure.x.label, [middle_x, bottom + 2.4 * em], 0, em, ink);
            let beside = [frame.left - left + 0.9 * em, middle_y];
            pen.turned_text(&figure.y.label, beside, 0, em, ink, FontTransform::Rotate270);
        }
    }
    let mut exits = Vec::new();
    let draw_mark = |mark| marks::draw(surface, look, &frame, [&x_axis, &y_axis], mark, &mut exits);
    let footprints: Vec<_> = figure.marks.iter().map(draw_mark).collect();
    labels::draw(surface, figure, frame, &footprints)
}

/// The middle of the pixel, so that a thin line does not straddle two.
fn crisp(position: f64) -> f64 {
    position.floor() + 0.5
}

fn ticks(spec: &AxisSpec, axis: &Axis, room: f64) -> Vec<Tick> {
    let Some(given) = &spec.ticks else { return axis.ticks(room) };
    given.iter().map(|(value, label)| Tick { value: *value, label: label.clone(), exponent: None }).collect()
}

const TICK_SIZE: f64 = 0.92;
const EXPONENT_SIZE: f64 = 0.72;

fn exponent_text(tick: &Tick) -> String {
    tick.exponent.map_or(String::new(), |power| power.to_string().replace('-', "−"))
}

fn tick_width(tick: &Tick, em: f64) -> f64 {
    text_width(&tick.label, TICK_SIZE * em) + text_width(&exponent_text(tick), EXPONENT_SIZE * em)
}

fn tick_label(pen: &mut Pen<impl DrawingBackend>, look: &Look, tick: &Tick, [x, y]: Spot, side: i8) {
    let (em, colour, exponent) = (look.font_size, paint(look.muted, 1.0), exponent_text(tick));
    if exponent.is_empty() {
        return pen.text(&tick.label, [x, y], side, TICK_SIZE * em, colour);
    }
    let joint =
        x + tick_width(tick, em) * f64::from(1 + side) / 2.0 - text_width(&exponent, EXPONENT_SIZE * em);
    pen.text(&tick.label, [joint, y], -1, TICK_SIZE * em, colour);
    pen.text(&exponent, [joint + 0.5, y - 0.36 * em], 1, EXPONENT_SIZE * em, colour);
}
