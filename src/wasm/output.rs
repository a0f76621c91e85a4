//! Results with long lists of numbers, which serde would hand over one number at a time.

use js_sys::{Array, Float64Array, Object, Reflect};
use wasm_bindgen::prelude::*;

pub fn object<const N: usize>(fields: [(&str, JsValue); N]) -> Object {
    let object = Object::new();
    for (key, value) in fields {
        Reflect::set(&object, &key.into(), &value).ok();
    }
    object
}

pub fn typed(values: &[f64]) -> JsValue {
    Float64Array::from(values).into()
}

pub fn plain(values: &[f64]) -> JsValue {
    Array::from(&typed(values)).into()
}
