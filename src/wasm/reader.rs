//! The reader's module: the public `readTable`, and the tables of the page.

use super::convert::{Float64Array, Indices, NumberList, Reply, floats, from_js, plain, to_js};
use super::input::Fields;
use crate::error::Error;
use crate::problem::Units;
use crate::problem::picture::PHOTO_SIDE;
use crate::table::{
    self, Choice, DIABETES, Features, MAX_BYTES, Preparation, Prepared, Preview, Reading, SparseTable,
};
use js_sys::Uint8Array;
use serde::Serialize;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

#[derive(Serialize, Tsify)]
#[serde(untagged)]
pub enum RowsOrCsr {
    Rows(Vec<NumberList>),
    Csr { shape: [usize; 2], indptr: NumberList, indices: NumberList, data: NumberList },
}

#[derive(Serialize, Tsify)]
pub struct Table {
    #[serde(rename = "A")]
    a: RowsOrCsr,
    b: NumberList,
    features: Vec<String>,
    response: String,
    notices: Vec<String>,
}

#[wasm_bindgen(js_name = readTable)]
pub fn read_table(bytes: JsValue, options: JsValue) -> Reply<Table> {
    let bytes: Uint8Array = bytes.dyn_into().map_err(|_| Error::new("bytes", "must be a Uint8Array"))?;
    let options = Fields::options(options, &["response", "sparse"])?;
    let response: Option<String> = options.maybe("response", Fields::word)?;
    // One byte past the limit is enough for the reader to refuse.
    let bytes = bytes.subarray(0, MAX_BYTES as u32 + 1).to_vec();
    if options.maybe("sparse", Fields::flag)? == Some(true) {
        let SparseTable { a, b, features, response, notices } =
            crate::read_sparse_table(&bytes, response.as_deref())?;
        let [indptr, indices] =
            [a.indptr, a.indices].map(|list| plain(&Vec::from_iter(list.iter().map(|&k| k as f64))));
        let a = RowsOrCsr::Csr { shape: a.shape, indptr, indices, data: plain(&a.data) };
        return to_js(&Table { a, b: plain(&b), features, response, notices });
    }
    let crate::Table { rows, b, features, response, notices } =
        crate::read_table(&bytes, response.as_deref())?;
    let a = RowsOrCsr::Rows(rows.iter().map(|row| plain(row)).collect());
    to_js(&Table { a, b: plain(&b), features, response, notices })
}

/// The greys of scikit-image's `camera`, by Lav Varshney (CC0), averaged down to 256 × 256.
#[wasm_bindgen]
pub fn camera() -> Vec<u8> {
    let file = include_bytes!("camera.pgm");
    file[file.len() - PHOTO_SIDE * PHOTO_SIDE..].to_vec()
}

/// What a choice of columns gives.
#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct Selection {
    rows: usize,
    features: usize,
    notices: Vec<String>,
    has_two_levels: bool,
    /// Counted only for a table that stays sparse.
    nonzeros: Option<usize>,
}

/// The arguments of the solver's `loadTable`.
#[derive(Serialize, Tsify)]
pub struct PreparedTable {
    /// By columns: all of them, or with `sparse` the nonzeros.
    values: Float64Array,
    /// Where each column starts, and the row of each value.
    sparse: Option<[Indices; 2]>,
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
            nonzeros: if let Features::Sparse(a) = &table.a { Some(a.nonzeros()) } else { None },
        })
    }

    pub fn prepare(&self, choice: Ts<Choice>, preparation: Ts<Preparation>) -> Reply<PreparedTable> {
        let table = self.0.table(&from_js("choice", &choice)?)?;
        let Prepared { a, b, units } = table.prepare(&from_js("preparation", &preparation)?)?;
        let (values, sparse) = match &a {
            Features::Dense(a) => (floats(a.entries()), None),
            Features::Sparse(a) => {
                let (starts, rows, values) = a.parts();
                (floats(values), Some([starts, rows].map(|list| Indices(list.into()))))
            }
        };
        to_js(&PreparedTable { values, sparse, b: floats(&b), names: table.features, units })
    }
}
