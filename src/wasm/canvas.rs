//! Figures on a canvas.

use crate::plot::{self, Drawing, Figure, SCALE, Surface};
use plotters_canvas::CanvasBackend;
use wasm_bindgen::prelude::*;
use web_sys::{CanvasRenderingContext2d, HtmlCanvasElement};

struct Canvas {
    element: HtmlCanvasElement,
    context: CanvasRenderingContext2d,
}

impl Surface for Canvas {
    type Backend<'a> = CanvasBackend;

    fn layer(&mut self, dash: &[f64]) -> CanvasBackend {
        self.context.set_line_dash(&js_sys::Float64Array::from(dash)).ok();
        self.context.set_line_join("round");
        // Round caps are slow to draw, so plain dashes get square ones, of the same length.
        let has_plain_dashes = !dash.is_empty() && dash.iter().all(|&length| length > SCALE);
        self.context.set_line_cap(if has_plain_dashes { "square" } else { "round" });
        CanvasBackend::with_canvas_object(self.element.clone()).expect("the canvas already has a 2D context")
    }
}

/// With `ratio` canvas pixels to each CSS pixel. `None` if the canvas has no 2D context.
pub fn draw(element: HtmlCanvasElement, figure: &Figure, ratio: f64) -> Option<Drawing> {
    let (width, height) = ((figure.width * ratio).round() as u32, (figure.height * ratio).round() as u32);
    if (element.width(), element.height()) != (width, height) {
        element.set_width(width);
        element.set_height(height);
    }
    let context: CanvasRenderingContext2d = element.get_context("2d").ok()??.unchecked_into();
    context.set_transform(ratio / SCALE, 0.0, 0.0, ratio / SCALE, 0.0, 0.0).ok();
    Some(plot::draw(&mut Canvas { element, context }, figure))
}

#[cfg(test)]
mod tests {
    use super::*;
    use wasm_bindgen_test::{wasm_bindgen_test, wasm_bindgen_test_configure};

    wasm_bindgen_test_configure!(run_in_browser);

    #[wasm_bindgen_test]
    fn a_line_is_drawn_where_its_data_says_at_twice_the_css_size() {
        let document = web_sys::window().unwrap().document().unwrap();
        let element: HtmlCanvasElement = document.create_element("canvas").unwrap().unchecked_into();
        let figure = serde_json::from_str(
            r##"{ "width": 300, "height": 200,
              "look": { "font": "serif", "fontSize": 12, "weight": 1, "ground": "#ffffff", "ink": "#000000", "muted": "#555555", "grid": "#eeeeee" },
              "x": { "label": "k", "from": 0, "to": 10 }, "y": { "label": "F", "from": 1e-8, "to": 1, "log": true },
              "marks": [{ "colour": "#ff0000", "size": 4, "x": [0, 20], "y": [1, 1e-16] }] }"##,
        );
        let frame = draw(element.clone(), &figure.unwrap(), 2.0).unwrap().frame;
        assert_eq!((element.width(), element.height()), (600, 400));

        let context: CanvasRenderingContext2d = element.get_context("2d").unwrap().unwrap().unchecked_into();
        let is_red = |across: f64, down: f64| {
            let (x, y) = (2.0 * (frame.left + across * frame.width), 2.0 * (frame.top + down * frame.height));
            context.get_image_data(x as _, y as _, 1 as _, 1 as _).unwrap().data()[..3] == [255, 0, 0]
        };
        assert!(is_red(0.3, 0.3) && is_red(0.8, 0.8));
        assert!(!is_red(0.3, 0.6));
    }
}
