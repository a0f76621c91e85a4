//! Values to and from JavaScript, under their generated types.

use crate::error::Error;
use serde::de::DeserializeOwned;
use serde::{Serialize, Serializer};
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

pub type Reply<T> = Result<Ts<T>, JsError>;

/// tsify's own conversion goes through JSON, which has neither NaN nor `Float64Array`.
pub fn to_js<T: Tsify + Serialize>(value: &T) -> Reply<T> {
    let serializer = serde_wasm_bindgen::Serializer::json_compatible().serialize_bytes_as_arrays(false);
    value.serialize(&serializer).map(Ts::new_unchecked).map_err(|error| JsError::new(&error.to_string()))
}

pub fn from_js<T: Tsify + DeserializeOwned>(field: &'static str, value: &Ts<T>) -> Result<T, Error> {
    from_any(field, value.js_value())
}

pub fn from_any<T: DeserializeOwned>(field: &'static str, value: JsValue) -> Result<T, Error> {
    serde_wasm_bindgen::from_value(value)
        .map_err(|error| Error::new(field, error.to_string().replace("Error: ", "")))
}

/// Crosses in one copy, where serde would hand over one number at a time. It has the name of its TypeScript type.
pub struct Float64Array(js_sys::Float64Array);

pub fn floats(values: &[f64]) -> Float64Array {
    Float64Array(values.into())
}

impl Serialize for Float64Array {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serde_wasm_bindgen::preserve::serialize(&self.0, serializer)
    }
}

/// The same as a plain array.
#[derive(Serialize, Tsify)]
pub struct NumberList(
    #[serde(with = "serde_wasm_bindgen::preserve")]
    #[tsify(type = "number[]")]
    js_sys::Array,
);

pub fn plain(values: &[f64]) -> NumberList {
    NumberList(js_sys::Array::from(&floats(values).0))
}

#[derive(Serialize, Tsify)]
pub struct Indices(
    #[serde(with = "serde_wasm_bindgen::preserve")]
    #[tsify(type = "Uint32Array")]
    pub js_sys::Uint32Array,
);
