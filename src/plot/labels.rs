//! The texts of points, and the names of curves: beside them where that leaves no doubt, and else in a legend.

use super::figure::{Figure, Look, Mark, Shape};
use super::layout::{Anchor, Cell, Layout, Placement, along};
use super::legend::Legend;
use super::marks::Footprint;
use super::pen::{Pen, Surface, paint, text_width};
use super::{Drawing, Frame};

/// A name is tried at this many places along its curve, and is wanted at this share of its length.
const PLACES_ON_CURVE: usize = 28;
const WANTED_SHARE: f64 = 0.72;
/// That of going from one end to the other, where one em of distance costs 1.
const COST_OF_WHOLE_CURVE: f64 = 3.0;
/// Left and right of the letters, in their own ems.
const PADDING: f64 = 0.12;

struct Label<'a> {
    mark: &'a Mark,
    text: &'a str,
    font_size: f64,
    /// Which curve it names. A point's text has none.
    curve: Option<u16>,
    anchors: Vec<Anchor>,
    placement: Option<Placement>,
    is_listed: bool,
}

impl<'a> Label<'a> {
    fn new(mark: &'a Mark, curve: Option<u16>, look: &Look) -> Self {
        let (text, scale) = match curve {
            Some(_) => (&mark.name, 0.97),
            None => (&mark.text, mark.size.unwrap_or(1.0)),
        };
        let font_size = scale * look.font_size;
        Self { mark, text, font_size, curve, anchors: Vec::new(), placement: None, is_listed: false }
    }

    fn place(&mut self, layout: &mut Layout) {
        let size =
            [text_width(self.text, self.font_size) + 2.0 * PADDING * self.font_size, 1.15 * self.font_size];
        self.placement = match self.curve {
            _ if self.is_listed => None,
            Some(curve) => layout.place_name(&self.anchors, curve, size),
            None => layout.place_text(&self.anchors, self.mark.side, size),
        };
    }

    /// A point's text may not, and nor may a name that an export's own legend has already.
    fn may_be_listed(&self, figure: &Figure) -> bool {
        let Mark { colour, dash, opacity, .. } = self.mark;
        let looks_alike =
            |entry: &Mark| (&entry.colour, &entry.dash, &entry.opacity) == (colour, dash, opacity);
        self.curve.is_some() && !figure.annotation.iter().flat_map(|text| &text.legend).any(looks_alike)
    }

    /// On a patch of the ground's colour, which hides the grid and the contours.
    fn draw(&self, surface: &mut impl Surface, look: &Look) {
        let Some(Placement { rectangle, side, leader }) = self.placement else { return };
        let (mut pen, from, to) = (Pen::on(surface, look, &[]), rectangle.from, rectangle.to);
        pen.rectangle(from, to, paint(look.ground, 0.85));
        if let Some(leader) = leader {
            // Thinner than any curve, and in the colour of none.
            pen.line(leader, paint(look.muted, 0.8), 0.75 * look.weight);
        }
        let half_width = (to[0] - from[0]) / 2.0 - PADDING * self.font_size;
        let start = [(from[0] + to[0]) / 2.0 - f64::from(side) * half_width, (from[1] + to[1]) / 2.0];
        pen.text(self.text, start, side, self.font_size, paint(self.mark.text_colour, 1.0));
    }
}

pub fn draw(surface: &mut impl Surface, figure: &Figure, frame: Frame, footprints: &[Footprint]) -> Drawing {
    let look = &figure.look;
    if figure.marks.iter().all(|mark| mark.name.is_empty() && mark.shape != Shape::Text) {
        return Drawing { frame, beside: Vec::new(), listed: Vec::new() };
    }
    let (marks_alone, mut labels) = survey(figure, frame, footprints);
    let (mut layout, mut legend) = (marks_alone.clone(), None);
    // If the legend is in a label's way, all choose again, and more may join it. None leaves it, so this ends.
    loop {
        let mut has_grown = false;
        for label in &mut labels {
            label.place(&mut layout);
            if label.placement.is_none() && !label.is_listed && label.may_be_listed(figure) {
                (label.is_listed, has_grown) = (true, true);
            }
        }
        if !has_grown {
            break;
        }
        // A legend of most of the curves would seem to have forgotten the others.
        let mut names = Vec::from_iter(labels.iter_mut().filter(|label| label.may_be_listed(figure)));
        if 2 * names.iter().filter(|label| label.is_listed).count() > names.len() {
            names.iter_mut().for_each(|label| (label.is_listed, label.placement) = (true, None));
        }
        layout = marks_alone.clone();
        let listed = labels.iter().rev().filter(|label| label.is_listed).map(|label| label.mark);
        let taken = legend.insert(Legend::place(listed.collect(), look, frame, &mut layout)).rectangle;
        let mut placements = labels.iter().filter_map(|label| label.placement);
        if !placements.any(|placement| placement.is_near(taken, look.font_size)) {
            break;
        }
    }
    labels.iter().for_each(|label| label.draw(surface, look));
    legend.inspect(|legend| legend.draw(surface));
    let names = |is_wanted: fn(&Label) -> bool| {
        labels.iter().rev().filter(|label| is_wanted(label)).map(|label| label.text.to_string()).collect()
    };
    let beside = names(|label| label.curve.is_some() && label.placement.is_some());
    Drawing { frame, beside, listed: names(|label| label.is_listed) }
}

/// What the marks cover, and the labels in the order in which they choose their places: texts, which have the
/// least choice, and then names from the uppermost curve down.
fn survey<'a>(figure: &'a Figure, frame: Frame, footprints: &[Footprint]) -> (Layout, Vec<Label<'a>>) {
    let look = &figure.look;
    let mut layout = Layout::new(frame, look.font_size);
    let (mut texts, mut names) = (Vec::new(), Vec::<Label>::new());
    for (index, (mark, footprint)) in figure.marks.iter().zip(footprints).enumerate() {
        let mut curve = index as u16;
        if let Some(spot) = footprint.text_at.filter(|_| !mark.text.is_empty()) {
            let anchors = vec![Anchor { spot, radius: 0.0, cost: 0.0 }];
            texts.push(Label { anchors, ..Label::new(mark, None, look) });
        }
        if !mark.name.is_empty() && (footprint.is_visible() || mark.diverges) {
            let is_alike = |label: &Label| label.text == mark.name && label.mark.colour == mark.colour;
            let first = names.iter().position(is_alike).unwrap_or_else(|| {
                names.push(Label::new(mark, Some(curve), look));
                names.len() - 1
            });
            // A solid sample stands best for lines of several dashes.
            if mark.dash.is_empty() && !names[first].mark.dash.is_empty() {
                names[first].mark = mark;
            }
            names[first].anchors.extend(anchors(mark, footprint, look, layout.cell_size));
            curve = names[first].curve.unwrap_or(curve);
        } else if mark.is_background {
            continue;
        }
        for line in &footprint.lines {
            layout.add_line(Cell::Curve(curve), line, mark.size_in(look));
        }
        let cell = if mark.name.is_empty() { Cell::Dot } else { Cell::Curve(curve) };
        for &(centre, radius) in footprint.dots.iter().chain(&footprint.arrowhead) {
            layout.add_dot(cell, centre, radius);
        }
    }
    texts.extend(names.into_iter().rev());
    (layout, texts)
}

/// Evenly along what is drawn of a mark. One that diverges is best named where it leaves.
fn anchors(mark: &Mark, footprint: &Footprint, look: &Look, spacing: f64) -> Vec<Anchor> {
    let on_lines = footprint.lines.iter().flat_map(|line| along(line, spacing));
    let mut points: Vec<_> = on_lines.map(|spot| (spot, mark.size_in(look) / 2.0)).collect();
    points.extend(&footprint.dots);
    let wanted = if mark.diverges { 1.0 } else { WANTED_SHARE };
    let count = points.len().min(PLACES_ON_CURVE);
    let anchor = |place: usize| {
        let (spot, radius) = points[place * points.len() / count - 1];
        Anchor { spot, radius, cost: COST_OF_WHOLE_CURVE * (place as f64 / count as f64 - wanted).abs() }
    };
    (1..=count).map(anchor).collect()
}
