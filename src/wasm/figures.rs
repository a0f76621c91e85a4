//! Drawing a figure that the page describes.

use super::canvas;
use super::convert::{Reply, from_js, to_js};
use crate::plot::{self, Drawing, Figure};
use tsify::Ts;
use wasm_bindgen::prelude::*;
use web_sys::HtmlCanvasElement;

/// Draws with `scale` canvas pixels to each CSS pixel.
#[wasm_bindgen(js_name = drawFigure)]
pub fn draw_figure(element: HtmlCanvasElement, figure: Ts<Figure>, scale: f64) -> Reply<Drawing> {
    let drawing = canvas::draw(element, &from_js("figure", &figure)?, scale);
    to_js(&drawing.ok_or_else(|| JsError::new("this canvas cannot draw in 2D"))?)
}

#[wasm_bindgen(js_name = figureToSvg)]
pub fn figure_to_svg(figure: Ts<Figure>) -> Result<String, JsError> {
    Ok(plot::to_svg(&from_js("figure", &figure)?))
}
