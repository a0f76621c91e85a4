//! Figures as SVG, for export.

use super::figure::Figure;
use super::pen::{SCALE, Surface};
use plotters::prelude::SVGBackend;

/// Each layer is a document of its own, because plotters cannot write a dash pattern.
#[derive(Default)]
pub struct Layers(Vec<(String, String)>);

impl Surface for Layers {
    type Backend<'a> = SVGBackend<'a>;

    fn layer(&mut self, dash: &[f64]) -> SVGBackend<'_> {
        let pattern: Vec<String> = dash.iter().map(|length| format!("{length:.1}")).collect();
        self.0.push((pattern.join(" "), String::new()));
        let last = self.0.len() - 1;
        SVGBackend::with_string(&mut self.0[last].1, (1, 1))
    }
}

pub fn to_svg(figure: &Figure) -> String {
    let mut layers = Layers::default();
    super::draw(&mut layers, figure);
    let (width, height) = (figure.width, figure.height);
    let mut svg = format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" viewBox=\"0 0 {} {}\" \
         stroke-linejoin=\"round\" stroke-linecap=\"round\">\n<style>rect {{ shape-rendering: crispEdges }}</style>\n",
        width * SCALE,
        height * SCALE
    );
    for (pattern, document) in &layers.0 {
        let body =
            document.split_once('>').map_or("", |(_, rest)| rest.trim_end().trim_end_matches("</svg>"));
        let dash =
            if pattern.is_empty() { String::new() } else { format!(" stroke-dasharray=\"{pattern}\"") };
        svg += &format!("<g{dash}>{}</g>\n", with_true_font_sizes(body));
    }
    svg + "</svg>\n"
}

/// plotters-svg divides each font size by 1.24, which the canvas does not.
fn with_true_font_sizes(body: &str) -> String {
    const ATTRIBUTE: &str = "font-size=\"";
    let mut parts = body.split(ATTRIBUTE);
    let start = parts.next().unwrap_or_default().to_string();
    parts.fold(start, |done, part| {
        let (size, rest) = part.split_once('"').unwrap_or(("0", part));
        format!("{done}{ATTRIBUTE}{:.1}\"{rest}", 1.24 * size.parse().unwrap_or(0.0))
    })
}
