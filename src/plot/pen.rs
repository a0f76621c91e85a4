//! Drawing in CSS pixels on a plotters backend, whose own coordinates are integers.

use super::clip::Spot;
use super::figure::{Colour, Look, Mark};
use plotters::prelude::{
    Color, DrawingBackend, FontDesc, FontFamily, FontStyle, FontTransform, RGBAColor, ShapeStyle,
};
use plotters::style::text_anchor::{HPos, Pos, VPos};

/// plotters has integer coordinates, so it draws this many times too large, and the surface scales that down.
pub const SCALE: f64 = 8.0;

/// A backend, and the one thing that plotters cannot do well with it.
pub trait Surface {
    type Backend<'a>: DrawingBackend
    where
        Self: 'a;

    /// A backend whose lines have round joins and this dash pattern, in backend pixels.
    fn layer(&mut self, dash: &[f64]) -> Self::Backend<'_>;
}

pub struct Pen<'a, Backend> {
    backend: Backend,
    look: &'a Look,
}

pub fn paint(Colour([red, green, blue]): Colour, opacity: f64) -> RGBAColor {
    RGBAColor(red, green, blue, opacity)
}

impl Mark {
    pub fn paint(&self) -> RGBAColor {
        paint(self.colour, self.opacity.unwrap_or(1.0))
    }

    /// A line's width or a dot's radius.
    pub fn size_in(&self, look: &Look) -> f64 {
        self.size.unwrap_or(2.0) * look.weight
    }
}

/// A guess on the wide side: measuring would touch the DOM, and SVG cannot measure at all.
pub fn text_width(text: &str, size: f64) -> f64 {
    let width = |letter: char| match letter {
        ' ' | '.' | ',' | ':' | ';' | '|' | 'i' | 'j' | 'l' | 'I' | '·' | '’' => 0.27,
        'f' | 'r' | 't' | '(' | ')' | '/' | '-' => 0.35,
        'm' | 'w' | 'M' | 'W' | '%' | '@' => 0.85,
        // East Asian scripts and emoji.
        '\u{2e80}'.. => 1.25,
        _ if letter.is_uppercase() => 0.65,
        _ => 0.55,
    };
    text.chars().map(width).sum::<f64>() * size
}

fn pixel([x, y]: Spot) -> (i32, i32) {
    ((x * SCALE).round() as i32, (y * SCALE).round() as i32)
}

fn pixels(spots: impl IntoIterator<Item = Spot>) -> Vec<(i32, i32)> {
    let mut pixels: Vec<_> = spots.into_iter().map(pixel).collect();
    pixels.dedup();
    pixels
}

fn stroke(colour: RGBAColor, width: f64) -> ShapeStyle {
    colour.stroke_width((width * SCALE).round().max(1.0) as u32)
}

// Neither backend can fail: one writes to a string, the other to a canvas that exists.
impl<'a, Backend: DrawingBackend> Pen<'a, Backend> {
    pub fn on<'s, S: Surface<Backend<'s> = Backend>>(
        surface: &'s mut S,
        look: &'a Look,
        dash: &[f64],
    ) -> Self {
        let dash: Vec<f64> = dash.iter().map(|length| length * SCALE * look.weight).collect();
        Self { backend: surface.layer(&dash), look }
    }

    pub fn line(&mut self, spots: impl IntoIterator<Item = Spot>, colour: RGBAColor, width: f64) {
        self.backend.draw_path(pixels(spots), &stroke(colour, width)).ok();
    }

    pub fn area(&mut self, spots: impl IntoIterator<Item = Spot>, colour: RGBAColor) {
        self.backend.fill_polygon(pixels(spots), &colour).ok();
    }

    pub fn rectangle(&mut self, top_left: Spot, bottom_right: Spot, colour: RGBAColor) {
        self.backend.draw_rect(pixel(top_left), pixel(bottom_right), &colour, true).ok();
    }

    /// Filled, unless it has an outline of some width.
    pub fn circle(&mut self, centre: Spot, radius: f64, colour: RGBAColor, outline: Option<f64>) {
        let style = stroke(colour, outline.unwrap_or(0.0));
        self.backend
            .draw_circle(pixel(centre), (radius * SCALE).round() as u32, &style, outline.is_none())
            .ok();
    }

    /// Text that is centred on `at` vertically, and extends to the left, both sides or the right as `side` says.
    pub fn text(&mut self, text: &str, at: Spot, side: i8, size: f64, colour: RGBAColor) {
        self.turned_text(text, at, side, size, colour, FontTransform::None);
    }

    pub fn turned_text(
        &mut self,
        text: &str,
        at: Spot,
        side: i8,
        size: f64,
        colour: RGBAColor,
        turn: FontTransform,
    ) {
        let anchor = [HPos::Right, HPos::Center, HPos::Left][(side.signum() + 1) as usize];
        let font = FontDesc::new(FontFamily::Name(&self.look.font), size * SCALE, FontStyle::Normal);
        let style = font.transform(turn).color(&colour).pos(Pos::new(anchor, VPos::Center));
        // XML has no way to write a control character.
        let text = text
            .replace(|letter: char| letter.is_control() || matches!(letter, '\u{fffe}' | '\u{ffff}'), " ");
        self.backend.draw_text(&text, &style, pixel(at)).ok();
    }
}
