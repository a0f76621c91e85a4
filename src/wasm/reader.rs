//! The reader's module: the public `readTable`, and the tables of the page.

use super::convert::{Float64Array, NumberList, Reply, from_js, plain, to_js, typed};
use super::input::Fields;
use crate::error::Error;
use crate::problem::Units;
use crate::table::{self, Choice, DIABETES, MAX_BYTES, Preparation, Prepared, Preview, Reading};
use js_sys::Uint8Array;
use serde::Serialize;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

#[derive(Serialize, Tsify)]
pub struct Table {
    #[serde(rename = "A")]
    a: Vec<NumberList>,
    b: NumberList,
    features: Vec<String>,
    response: String,
    notices: Vec<String>,
}

#[wasm_bindgen(js_name = readTable)]
pub fn read_table(bytes: JsValue, options: JsValue) -> Reply<Table> {
    let bytes: Uint8Array = bytes.dyn_into().map_err(|_| Error::new("bytes", "must be a Uint8Array"))?;
    let response: Option<String> =
        Fields::optional("options", options, &["response"])?.maybe("response", Fields::word)?;
    // One byte past the limit is enough for the reader to refuse.
    let crate::Table { rows, b, features, response, notices } =
        crate::read_table(&bytes.subarray(0, MAX_BYTES as u32 + 1).to_vec(), response.as_deref())?;
    to_js(&Table {
        a: rows.iter().map(|row| plain(row)).collect(),
        b: plain(&b),
        features,
        response,
        notices,
    })
}

/// What a choice of columns gives.
#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct Selection {
    rows: usize,
    features: usize,
    notices: Vec<String>,
    has_two_levels: bool,
}

/// The arguments of the solver's `loadTable`.
#[derive(Serialize, Tsify)]
pub struct PreparedTable {
    columns: Float64Array,
    b: Float64Array,
    names: Vec<String>,
    units: Units,
}

#[wasm_bindgen]
pub struct ParsedFile(table::ParsedFile);

#[wasm_bindgen]
impl ParsedFile {
    #[wasm_bindgen(constructor)]
    pub fn new(bytes: &[u8], reading: Ts<Reading>) -> Result<Self, JsError> {
        Ok(Self(table::ParsedFile::parse_as(bytes, &from_js("reading", &reading)?)?))
    }

    pub fn diabetes() -> Result<Self, JsError> {
        Ok(Self(table::ParsedFile::parse(DIABETES)?))
    }

    pub fn preview(&self) -> Reply<Preview> {
        to_js(&self.0.preview())
    }

    pub fn selection(&self, choice: Ts<Choice>) -> Reply<Selection> {
        let table = self.0.table(&from_js("choice", &choice)?)?;
        let has_two_levels = table.has_two_levels();
        to_js(&Selection {
            rows: table.b.len(),
            features: table.features.len(),
            notices: table.notices,
            has_two_levels,
        })
    }

    pub fn prepare(&self, choice: Ts<Choice>, preparation: Ts<Preparation>) -> Reply<PreparedTable> {
        let table = self.0.table(&from_js("choice", &choice)?)?;
        let Prepared { columns, b, units } = table.prepare(&from_js("preparation", &preparation)?)?;
        to_js(&PreparedTable { columns: typed(&columns), b: typed(&b), names: table.features, units })
    }
}
