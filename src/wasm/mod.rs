//! The only place that knows JavaScript.

#[cfg(feature = "wasm-solver")]
mod api;
#[cfg(feature = "bench")]
mod bench;
#[cfg(any(test, feature = "wasm-solver"))]
mod canvas;
mod input;
mod output;
#[cfg(feature = "wasm-reader")]
mod reader;
#[cfg(feature = "wasm-solver")]
mod studies;

use crate::error::Error;
use serde::Serialize;
use serde::de::DeserializeOwned;
use wasm_bindgen::prelude::*;

fn to_js(value: &impl Serialize) -> Result<JsValue, JsError> {
    let serializer = serde_wasm_bindgen::Serializer::json_compatible();
    value.serialize(&serializer).map_err(|error| JsError::new(&error.to_string()))
}

fn from_js<T: DeserializeOwned>(field: &'static str, value: JsValue) -> Result<T, Error> {
    serde_wasm_bindgen::from_value(value)
        .map_err(|error| Error::new(field, error.to_string().replace("Error: ", "")))
}
