//! The reader's module: the public `readTable`, and the tables of the page.

use super::input::Fields;
use super::output::{object, plain, typed};
use super::{from_js, to_js};
use crate::error::Error;
use crate::table::{self, Choice, DIABETES, MAX_BYTES, Prepared};
use js_sys::{Array, Object, Uint8Array};
use wasm_bindgen::prelude::*;

#[wasm_bindgen(js_name = readTable)]
pub fn read_table(bytes: JsValue, options: JsValue) -> Result<Object, JsError> {
    let bytes: Uint8Array = bytes.dyn_into().map_err(|_| Error::new("bytes", "must be a Uint8Array"))?;
    let response: Option<String> =
        Fields::optional("options", options, &["response"])?.maybe("response", Fields::word)?;
    // One byte past the limit is enough for the reader to refuse.
    let table = crate::read_table(&bytes.subarray(0, MAX_BYTES as u32 + 1).to_vec(), response.as_deref())?;
    Ok(object([
        ("A", table.rows.iter().map(|row| plain(row)).collect::<Array>().into()),
        ("b", plain(&table.b)),
        ("features", to_js(&table.features)?),
        ("response", table.response.into()),
        ("notices", to_js(&table.notices)?),
    ]))
}

/// A parsed file.
#[wasm_bindgen]
pub struct Sheet(table::Sheet);

#[wasm_bindgen]
impl Sheet {
    #[wasm_bindgen(constructor)]
    pub fn new(bytes: &[u8], reading: JsValue) -> Result<Self, JsError> {
        Ok(Self(table::Sheet::parse_as(bytes, &from_js("reading", reading)?)?))
    }

    pub fn diabetes() -> Result<Self, JsError> {
        Ok(Self(table::Sheet::parse(DIABETES)?))
    }

    pub fn preview(&self) -> Result<JsValue, JsError> {
        to_js(&self.0.preview())
    }

    /// What a choice of columns gives: rows, features, notices, and whether b has two levels.
    pub fn selection(&self, choice: JsValue) -> Result<JsValue, JsError> {
        let table = self.0.table(&from_js::<Choice>("choice", choice)?)?;
        to_js(&(table.b.len(), table.features.len(), &table.notices, table.has_two_levels()))
    }

    /// The arguments of the solver's `loadTable`.
    pub fn prepare(&self, choice: JsValue, preparation: JsValue) -> Result<Object, JsError> {
        let table = self.0.table(&from_js::<Choice>("choice", choice)?)?;
        let Prepared { columns, b, units } = table.prepare(&from_js("preparation", preparation)?)?;
        Ok(object([
            ("columns", typed(&columns)),
            ("b", typed(&b)),
            ("names", to_js(&table.features)?),
            ("units", to_js(&units)?),
        ]))
    }
}
